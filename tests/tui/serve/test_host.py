"""`serve`, with OpenSSH's own client, on loopback."""

import os
import shutil
import signal
import socket
import subprocess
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
from tests.hosting import ON_LOOPBACK, Host, public_key
from tests.support import KEEN_ID, ROOT, TUTORIAL, fill_store, random_picture, run
from tests.terminal import Terminal, survivors
from tui.storage.guests import Register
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
    key = fingerprint(host.folder / "known")
    assert host.first_line == f"Listening on 127.0.0.1:{host.port} with the key {key}\n"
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
        guest.wait_for("this key is ada's")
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
    key = fingerprint(host.key("words"))
    assert f"{key} was refused: this host has only the game" in host.log
    assert key not in run("serve", "--data", host.data, "--list-guests").stdout
    assert not Register(host.data).folder_of(key).exists()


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
        assert b"saved" not in unlucky.received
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


def test_a_private_host_lets_in_only_its_keys_and_logs_the_others(tmp_path):
    ada, bob = (public_key(tmp_path, name) for name in ("ada", "bob"))
    keys = tmp_path / "keys"
    keys.write_text(f'// {bob}\nexpiry-time="20200101" {bob}\n{ada} zoë@laptop\n')
    with Host(tmp_path, "--authorized-keys", keys) as host:
        assert [host.run(name).returncode for name in ("ada", "bob")] == [2, 255]
        assert "keys, line 1: '//' is not an option" in host.log
        keys.write_text(bob)
        assert [host.run(name).returncode for name in ("ada", "bob")] == [255, 2]
        refused = f"{fingerprint(host.key('ada'))} from 127.0.0.1, as 'ada', was refused: it isn't"
        assert refused in host.log


def test_it_runs_for_a_user_with_no_home_and_no_entry_in_passwd(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import pwd\npwd.getpwuid = {}.__getitem__\n")
    monkeypatch.delenv("HOME", raising=False)
    env = {"PYTHONPATH": os.pathsep.join(map(str, [tmp_path, ROOT]))}
    with Host(tmp_path, env=env) as host, at_the_board(host, "ada") as guest:
        guest.send("H")
        guest.wait_for("Esc Close")
    assert "Traceback" not in host.log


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
            assert host.process.wait() == 0
            assert b"The host is stopping. Your moves are saved." in guest.received
    assert position_of(host, "ada").values == {(0, 0): 2, (0, 1): 1}
    assert run("serve", "--data", host.data, "--remove-guest", "ADA").returncode == 0
    assert not run("serve", "--data", host.data, "--list-guests").stdout
    assert not list(host.data.glob("guests/*"))


def test_a_port_in_use_is_a_clear_error(host, tmp_path):
    command = [*ON_LOOPBACK, "serve", "--port", str(host.port), "--data", tmp_path]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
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
        with at_the_board(host, "ada", "9x9-hard") as guest:
            guest.send("mu" * 10 + "?")
            guest.wait_for(lambda: "Unique solution" not in guest.text)  # so the moves are made
            host.process.terminate()
            assert guest.exit_status() == 3 and b"last moves were not saved" in guest.received
            assert b"The host is stopping" in guest.received and b"are saved" not in guest.received
    assert "are saved" not in host.log and "games.sqlite3: database or disk is full" in host.log
    lost = f"{fingerprint(host.key('ada'))} lost their last moves: your 1 MB on this host are full"
    assert host.log.count(lost) == 2


def test_every_process_of_a_guest_has_a_limit_on_memory(host):
    with at_the_board(host, "limited") as guest:
        guest.send("H")
        guest.wait_for("Esc Close")
        app, worker = process_of(host, "limited"), max(host.family(), key=lambda p: p.create_time())
        assert worker != app and worker.nice() == 19
        assert {each.rlimit(psutil.RLIMIT_DATA) for each in (app, worker)} == {(2**29, 2**29)}
        scores = [Path(f"/proc/{each.pid}/oom_score_adj").read_text() for each in (app, worker)]
        assert scores == ["500\n", "1000\n"]


def test_the_log_has_each_visit_with_the_guests_name(host):
    key = fingerprint(host.key("logged"))
    with host.guest("logged", "today") as guest:
        guest.wait_for("Nobody has solved")
        guest.send("NRenamed\r")
        guest.wait_for("You are Renamed")
        guest.send("q")
        assert guest.exit_status() == 0
    lines = [line.split(" ", 3)[3] for line in host.log.splitlines() if key in line]
    renamed = "changed name from logged to Renamed"
    assert lines == ["came from 127.0.0.1", "is a new guest, logged", renamed, "left"]


@pytest.mark.parametrize("on_hang_up", [signal.SIG_DFL, signal.SIG_IGN], ids=["usual", "nohup"])
def test_a_hang_up_stops_it_tidily_unless_that_is_ignored(tmp_path, on_hang_up):
    usual = signal.signal(signal.SIGHUP, on_hang_up)
    try:
        host = Host(tmp_path)
    finally:
        signal.signal(signal.SIGHUP, usual)
    with host:
        host.process.send_signal(signal.SIGHUP)
        if on_hang_up is signal.SIG_IGN:
            assert "use ssh -t" in host.run("ada").stderr
            host.process.send_signal(signal.SIGINT)
        assert host.process.wait(20) == 0


def test_the_host_ends_if_it_can_fork_no_more_games(tmp_path):
    with Host(tmp_path) as host:
        host.family()[1].kill()
        assert host.process.wait(20) == 3
    died = "the process that forks games has died; is the machine out of memory?"
    assert host.log == f"mathdoku-tui: {died}\n"


def test_a_guests_game_can_pause_when_their_window_loses_focus(host):
    with at_the_board(host, "away") as guest:
        assert b"\x1b[?1004h" in guest.received  # which asks the terminal to report its focus
        guest.send("sjjjjjl\r\x1b[O")
        guest.wait_for("Paused at")
        guest.send("\x1b[I ")
        guest.wait_for("Unique solution")
