"""`serve`, with OpenSSH's own client, on loopback."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from random import Random

import psutil
import pytest

from puzzles import Nonogram, Position, read_puzzle, write_puzzle
from puzzles.formats import codes
from puzzles.kinds import Challenge
from solver import solve
from tests.hosting import Host, key_in
from tests.support import KEEN_ID, TUTORIAL, fill_store, random_picture, run
from tests.terminal import Terminal, survivors
from tui.storage.store import Store

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="a host has to fork")


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    """Each test has guests of its own."""
    with Host(tmp_path_factory.mktemp("host"), env={"LC_ALL": "C"}) as started:
        yield started


def fingerprint(path):
    listed = subprocess.check_output(["ssh-keygen", "-lf", path], text=True)
    return listed.split()[1]


def folder_of(host, name):
    rows = map(str.split, run("serve", "--data", host.data, "--list-guests").stdout.splitlines())
    return next(host.data / row[3] for row in rows if row[0] == name)


def position_of(host, name):
    return Store(folder_of(host, name)).last_game().position


def at_the_board(host, name, word=KEEN_ID, **options):
    guest = host.guest(name, word, **options)
    guest.wait_for("Unique solution")
    return guest


def process_of(host, name):
    """The guest's app, which has their store open."""
    store = str(folder_of(host, name) / "games.sqlite3")
    for process in host.family():
        with suppress(psutil.Error):  # a worker has just ended
            if store in (file.path for file in process.open_files()):
                return process
    raise AssertionError(f"{name} isn't playing")


def test_it_starts_with_no_set_up_and_keeps_its_folder_private(host):
    with host.guest("first") as guest:
        guest.wait_for("Quit")
        guest.send("q")
        assert guest.exit_status() == 0
    assert fingerprint(host.folder / "known") in host.first_line
    assert host.data.stat().st_mode & 0o777 == 0o700
    assert not any(path.stat().st_mode & 0o077 for path in host.data.rglob("*"))


def test_games_follow_the_key_and_not_the_name(host):
    with at_the_board(host, "ada") as guest:
        guest.send("2l1q")
        assert guest.exit_status() == 0
    with at_the_board(host, "ada", key=host.key("another")) as guest:
        guest.wait_for("ada2")
        guest.send("j4q")
        guest.exit_status()
    with at_the_board(host, "renamed", "", key=host.key("ada")) as guest:
        guest.send("jj3q")
        guest.exit_status()
    assert position_of(host, "ada") == Position({(0, 0): 2, (0, 1): 1, (2, 0): 3})
    assert position_of(host, "ada2") == Position({(1, 0): 4})


def test_resize_mouse_colours_and_hints(host):
    with at_the_board(host, "mouse", env={"TERM": "alacritty"}) as guest:
        assert b"38;2;" in guest.received and "┃" in guest.text
        guest.send("\x1b[<0;8;10M\x1b[<0;8;10m4H")  # a click on r2c1
        guest.wait_for("Esc Close")
        guest.resize(140, 45)
        guest.wait_for(lambda: "Quit" in "".join(guest.text.splitlines()[44:]))
        guest.resize(500, 130)
        guest.wait_for("at most 400×120")
    assert position_of(host, "mouse").values == {(1, 0): 4}


def test_the_clients_environment_only_chooses_the_look(host, tmp_path):
    flags = [f"-oSetEnv=LANG=C NO_COLOR=1 MATHDOKU_HOME={tmp_path} TEXTUAL_LOG={tmp_path}/log"]
    with at_the_board(host, "plain", flags=flags) as guest:
        assert guest.received.isascii() and b"38;5;" not in guest.received
    assert not list(tmp_path.iterdir())


def test_a_daily_solved_by_one_shows_for_another(host):
    puzzle = run("generate", "--daily", "--length", "short").stdout
    rows = solve(read_puzzle(puzzle)).solutions[0]
    with host.guest("solver", "today") as solver, host.guest("watcher", "today") as watcher:
        for guest in solver, watcher:
            guest.wait_for("Nobody has solved it yet")
            guest.send("j")
        solver.send("\r")
        solver.wait_for("Unique solution")
        solver.send("".join("l".join(map(str, row)) + "h" * len(row) + "j" for row in rows))
        solver.wait_for("Place 1 of 1")
        watcher.wait_for("1  solver")


@pytest.mark.parametrize(
    ("word", "shown"),
    [
        ("daily", "Daily, "),
        ("learn", "Learn"),
        ("tutorial", "MathDoku 6×6"),
        (codes.write(TUTORIAL, Challenge(61, 0, False, ())), "to beat 01:01"),
    ],
    ids=["daily", "learn", "name", "challenge"],
)
def test_the_word_after_the_hosts_name(host, word, shown):
    with host.guest(word[:5], word) as guest:
        guest.wait_for(shown)


def test_any_other_word_is_refused_whether_or_not_it_names_a_file(host):
    (host.folder / "held.txt").write_text(KEEN_ID)
    for word in "held.txt", host.folder / "held.txt", "--help", "solve tutorial", "id; ls", "-":
        with host.guest("words", word) as guest:
            assert guest.exit_status() == 2 and b"doesn't know" in guest.received
    with host.guest("words", codes.write(TUTORIAL)[:-9]) as guest:
        assert guest.exit_status() == 2 and "damaged or cut off" in guest.text


def test_there_is_no_shell_sftp_or_forwarding(host, tmp_path):
    result = host.run("tools", "echo 1")
    assert (result.returncode, result.stdout) == (2, "") and "use ssh -t" in result.stderr
    assert "subsystem request failed" in host.run("tools", "sftp", flags=["-s"]).stderr
    with socket.create_server(("127.0.0.1", 0)) as own:
        where = f"127.0.0.1:{own.getsockname()[1]}"
        assert "open failed" in host.run("tools", flags=["-W", where]).stderr
    back = ["-N", "-oExitOnForwardFailure=yes", "-R", f"{tmp_path}/socket:{where}"]
    assert "forwarding failed" in host.run("tools", flags=back).stderr


def test_with_no_key_or_only_its_public_half_there_is_no_way_in(host, tmp_path):
    public = shutil.copy(f"{host.key('owner')}.pub", tmp_path)
    os.chmod(public, 0o600)
    for key in None, public:
        result = host.run("owner", key=key)
        assert result.returncode == 255 and "Permission denied (publickey)" in result.stderr
        assert "ssh-keygen -t ed25519" in result.stderr


def test_a_second_window_takes_over(host):
    with at_the_board(host, "twice") as first:
        first.send("2")
        first.settle()
        with at_the_board(host, "twice", "") as second:
            assert first.exit_status() == 3 and b"from another window" in first.received
            second.send("l1q")
            second.exit_status()
    assert position_of(host, "twice").values == {(0, 0): 2, (0, 1): 1}


def test_a_dropped_link_loses_no_move_and_leaves_no_process(host):
    with at_the_board(host, "dropped") as guest:
        app = process_of(host, "dropped")
        guest.send("2l1H")
        guest.wait_for("Esc Close")
    assert not survivors([app])
    assert position_of(host, "dropped").values == {(0, 0): 2, (0, 1): 1}


def test_a_crash_ends_only_that_game_and_shows_nothing_of_the_host(host):
    with at_the_board(host, "unlucky") as unlucky, at_the_board(host, "lucky") as lucky:
        process_of(host, "unlucky").kill()
        assert unlucky.exit_status() == 3 and b"a fault has ended your game" in unlucky.received
        assert b"\x1b[?1049l" in unlucky.received
        lucky.send("H")
        lucky.wait_for("Esc Close")


def test_a_long_paste_is_refused_and_a_flood_ends_the_game(host):
    with at_the_board(host, "paster") as guest:
        guest.send(b"\x1b[200~" + b"1" * 70_000 + b"\x1b[201~")
        guest.wait_for("Not opened")
        guest.send(b"h" * 70_000)
        assert guest.exit_status() == 3 and b"Too much input" in guest.received
    assert position_of(host, "paster") == Position()


def test_a_reader_that_stalls_is_dropped(host, tmp_path):
    os.mkfifo(pipe := tmp_path / "never read")
    command = ["sh", "-c", 'exec "$@" 1<> "$0"', pipe, *host.client("stalled", "-t")]
    with Terminal("9x9-hard", command=command, size=(200, 60), env={"TERM": "foot"}) as guest:

        def is_dropped():
            with suppress(OSError):  # the client has ended
                guest.send("t")  # which repaints everything
            time.sleep(0.1)
            return "the client has stopped reading" in host.log

        guest.wait_for(is_dropped)


def test_it_has_no_socket_but_its_guests(host):
    with at_the_board(host, "quiet"):
        listener, *others = host.family()
        assert {each.laddr for each in listener.net_connections()} == {("127.0.0.1", host.port)}
        for process in others:
            with suppress(psutil.NoSuchProcess):
                assert not process.net_connections()


def test_a_private_host_follows_its_file(tmp_path):
    ada, bob = (Path(f"{key_in(tmp_path, name)}.pub").read_text() for name in ("ada", "bob"))
    keys = tmp_path / "keys"
    keys.write_text(f"# The class\n\nnot a key\n{ada}", "utf-16", newline="\r\n")
    with Host(tmp_path, "--authorized-keys", keys) as host:
        assert [host.run(name).returncode for name in ("ada", "bob")] == [2, 255]
        assert "It is private" in host.run("bob").stderr and "keys, line 3: this is not" in host.log
        keys.write_text(bob)
        assert [host.run(name).returncode for name in ("ada", "bob")] == [255, 2]
        keys.unlink()
        assert host.run("bob").returncode == 255


def test_limits_on_guests_connections_and_time(tmp_path):
    limits = "--max-guests", 1, "--max-per-address", 2, "--login-seconds", 3, "--idle-minutes", 0.05
    with Host(tmp_path, *limits) as host, at_the_board(host, "ada") as ada:
        with host.guest("bob") as bob:
            assert bob.exit_status() == 3 and b"its limit of guests is 1" in bob.received
        assert ada.exit_status() == 3 and b"Nothing was typed for 0.05 min" in ada.received
        with ExitStack() as stack:
            for _ in range(2):
                stack.enter_context(socket.create_connection(("127.0.0.1", host.port))).recv(1)
            assert "Too many connections from your address" in host.run("eve").stderr
        assert "No game was started in 3 s" in host.run("eve", flags=["-N"]).stderr


def test_a_long_job_is_stopped_and_the_game_goes_on(tmp_path):
    hard = write_puzzle(Nonogram.of_picture(random_picture(Random(1), 45, 45, 0.33)), "pattern")
    with (
        Host(tmp_path, "--solver-seconds", 1) as host,
        host.guest("ada", hard.strip(), size=(200, 70)) as guest,
    ):
        guest.wait_for("allows")
        guest.send(f"\x1b[200~{KEEN_ID}\x1b[201~")
        guest.wait_for("Unique solution")


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_ending_the_host_saves_every_game_and_leaves_no_process(tmp_path, ending):
    with Host(tmp_path) as host, at_the_board(host, "ada") as guest:
        guest.send("2l1H")
        guest.wait_for("Esc Close")
        assert "is playing" in run("serve", "--data", host.data, "--remove-guest", "ada").stderr
        family = host.family()
        host.process.send_signal(ending)
        guest.exit_status()
        assert not survivors(family)
        if ending == signal.SIGTERM:
            assert host.process.wait() == 0 and b"The host is stopping" in guest.received
    assert position_of(host, "ada").values == {(0, 0): 2, (0, 1): 1}
    assert run("serve", "--data", host.data, "--remove-guest", "ADA").returncode == 0
    assert not run("serve", "--data", host.data, "--list-guests").stdout
    assert not list(host.data.glob("guests/*"))


def test_where_it_cannot_start_it_says_why(tmp_path, monkeypatch):
    def said(*options):
        result = run("serve", "--port", 0, "--data", tmp_path / "data", *options)
        assert result.returncode == 2
        return result.stderr

    assert "absent: no such file" in said("--authorized-keys", tmp_path / "absent")
    assert "needs an address" in said("--listen", "games.example.org")
    monkeypatch.setitem(sys.modules, "asyncssh", None)
    assert "needs the extra 'serve'" in said()
    monkeypatch.delattr(os, "fork")
    assert "has to fork" in said()


def test_a_port_in_use_is_a_clear_error(host, tmp_path):
    result = run("serve", "--port", host.port, "--data", tmp_path, timeout=60)
    assert result.returncode == 2 and "address already in use" in result.stderr


def test_a_guest_whose_store_is_full_plays_on_and_sees_no_path(tmp_path):
    with Host(tmp_path, "--max-disk", 1) as host:
        with at_the_board(host, "ada") as guest:
            guest.send("2q")
            guest.exit_status()
        fill_store(folder_of(host, "ada"), 2000)
        with at_the_board(host, "ada", "9x9-hard") as guest:
            guest.send("mu" * 10)
            guest.wait_for("not saved")
            guest.send("q")
            assert guest.exit_status() == 0 and b"your 1 MB on this host" in guest.received
            assert bytes(tmp_path) not in guest.received and b"sqlite" not in guest.received


def test_every_process_of_a_guest_has_a_limit_on_memory(host):
    with at_the_board(host, "limited") as guest:
        guest.send("H")
        guest.wait_for("Esc Close")
        app, worker = process_of(host, "limited"), max(host.family(), key=lambda p: p.create_time())
        assert worker != app and worker.nice() == 19
        assert {each.rlimit(psutil.RLIMIT_DATA) for each in (app, worker)} == {(2**29, 2**29)}
