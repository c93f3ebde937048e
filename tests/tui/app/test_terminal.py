"""The real command in a real pseudo-terminal."""

import ast
import io
import os
import random
import re
import signal
import subprocess
import sys
import termios
import time
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pytest

from puzzles import Nonogram, write_puzzle
from tests.support import COMMAND, ROOT, program, random_picture, run, sampled
from tests.terminal import ForkedTerminal, Terminal, survivors
from tui.app.appearance import automatic_theme
from tui.cli import terminal as cli_terminal
from tui.cli.errors import UsageError
from tui.drawing.ascii import locale_is_ascii, to_ascii
from tui.storage.store import Store

NOISE = Nonogram.of_picture(random_picture(random.Random(1), 60, 60, 0.4))
HARD = write_puzzle(NOISE, "pattern").strip()


def busy(terminal):
    """The app or command and its workers, once a worker has a native solver's thread at work."""

    def is_solving():
        threads = (t for worker in terminal.family()[1:] for t in sorted(worker.threads())[2:])
        return any(thread.user_time > 0.05 for thread in threads)

    terminal.wait_for(is_solving)
    return terminal.family()


@pytest.mark.parametrize(
    ("ending", "engine"),
    [
        *(("q", "cpsat"), ("\x03", "mip"), (signal.SIGTERM, "cpsat"), (signal.SIGHUP, "mip")),
        # Only here does the worker end itself, which it must do whichever solver is running.
        *((signal.SIGKILL, "cpsat"), (signal.SIGKILL, "mip")),
    ],
)
def test_nothing_is_left_or_lost_in_the_middle_of_a_solve(ending, engine):
    with ForkedTerminal(HARD, "--engine", engine, real_workers=True) as terminal:
        terminal.wait_for("Checking")
        terminal.send(" l")
        terminal.wait_for("r1c2")
        family = busy(terminal)
        if isinstance(ending, str):
            terminal.send(ending)
        else:
            terminal.process.send_signal(ending)
        status = terminal.exit_status()
        assert not survivors(family)
        if ending != signal.SIGKILL:
            assert status == (0 if isinstance(ending, str) else 128 + ending)
            assert b"\x1b[?1049l" in terminal.received and b"Traceback" not in terminal.received
            assert termios.tcgetattr(terminal.master) == terminal.modes_at_start
    assert Store().last_game().position.values == {(0, 0): 1}


@pytest.mark.parametrize("with_signal", [True, False])
def test_the_terminal_closing_ends_everything(with_signal):
    with Terminal("tutorial", controlling=with_signal) as terminal:
        terminal.wait_for("Unique solution")
        family = terminal.family()
        terminal.hang_up()
        assert len(family) > 1 and not survivors(family)


@pytest.mark.parametrize(
    "arguments",
    [
        ("solve", HARD),
        ("solve", HARD, "--engine", "mip"),
        ("explain", HARD, HARD, "--jobs", 2),
        ("generate", "--size", 12, "--level", "expert", "--count", 999, "--jobs", 2, "--json"),
    ],
    ids=["solve", "mip", "explain", "generate"],
)
def test_ctrl_c_ends_a_command_that_shows_progress(arguments):
    with ForkedTerminal(*arguments, real_workers=True) as terminal:
        terminal.wait_for(lambda: re.search(rb"ing.* \d+ s", terminal.received))
        terminal.wait_for(lambda: any(p.cpu_times().user > 0.3 for p in terminal.family()[1:]))
        family = terminal.family() if arguments[0] == "generate" else busy(terminal)
        terminal.send("\x03")
        assert terminal.exit_status() == -signal.SIGINT and not survivors(family)
        assert b"Traceback" not in terminal.received


def test_a_worker_that_dies_is_replaced():
    with ForkedTerminal("tutorial", real_workers=True) as terminal:
        terminal.wait_for("Unique solution")
        for worker in terminal.family()[1:]:
            worker.kill()
        terminal.send("EH")
        terminal.wait_for("MIP,")
        terminal.wait_for("What goes in")


def test_stray_bytes_are_ignored_and_escape_parts_from_the_next_key(home):
    home.mkdir()
    (home / "config.toml").write_text('[keys]\npause = "ctrl+space"\n')
    malformed = b"\x1b[9999999u\x1b[55296u\x1b[99~\x1b[" + b"4" * 50 + b"u"
    bare_alt = b"\x1b[57443;3u"
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Quit")
        terminal.send(b"\xe9\xff\x1b[M \xa0\xb0" + malformed + b"6ly\x1b5y\x1bf")
        terminal.wait_for("which digit?")
        terminal.send(b"\x1b\x00")
        terminal.wait_for("Paused")
        terminal.send(bare_alt + b"1j3q")  # the 1 only ends the pause
        assert terminal.exit_status() == 0
    moves = Store().last_game().moves.history.entries
    assert [(cell, new.value) for move in moves for cell, _, new in move.changes] == [
        ((0, 0), 6),
        ((0, 1), 5),
        ((1, 1), 3),
    ]


def test_on_windows_a_file_gets_ascii_and_a_piped_game_a_reason(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    for encoding, is_ascii in ("cp1252", True), ("utf-8", False):
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
        assert locale_is_ascii() == is_ascii
    monkeypatch.setattr(cli_terminal, "os", mock.Mock(isatty=lambda _: False))
    monkeypatch.setattr(cli_terminal, "sys", mock.Mock())
    with pytest.raises(UsageError, match="give the puzzle as a file"):
        cli_terminal.require_terminal()


def test_closing_the_pipe_prints_no_traceback():
    command = [*COMMAND, "generate", "--count", "9999"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


def test_with_no_terminal_or_a_dumb_one_it_points_to_the_commands():
    result = run("tutorial")
    assert result.returncode == 2 and "solve" in result.stderr and "explain" in result.stderr
    with ForkedTerminal("edit", env={"TERM": "dumb"}) as terminal:
        assert terminal.exit_status() == 2 and b"\x1b" not in terminal.received


def test_a_puzzle_can_be_piped_in_and_played():
    script = f"{' '.join(COMMAND)} convert tutorial --to keen | {' '.join(COMMAND)} -"
    with Terminal(script, command=["sh", "-c"]) as terminal:
        terminal.wait_for("Quit")
        terminal.send("6l")
        terminal.wait_for("   6   ")
        terminal.send("q")
        assert terminal.exit_status() == 0


def tour(terminal, closing_key="q"):
    terminal.wait_for("Unique solution")
    for keys, sign in ("p1pHH", "Enter"), ("?", "Rules"), ("?o", "Bundled"), ("on", "Daily"):
        terminal.send(keys)
        terminal.wait_for(sign)
    terminal.send(closing_key)
    assert terminal.exit_status() == 0


@pytest.mark.parametrize("puzzle", ["tutorial", "nonogram-12"])
def test_ascii_covers_everything(puzzle):
    with ForkedTerminal(puzzle, "--ascii") as terminal:
        tour(terminal)
        assert terminal.received.isascii()
        assert b"+==" in terminal.received or b"+--" in terminal.received
        assert b"??" not in terminal.received
    for command in "solve", "explain":
        result = run(command, puzzle, "4:_a_7a4_a3,a6", "--ascii")
        assert result.stdout and (result.stdout + result.stderr).isascii()
        assert not re.search(r"\?\?|\d\?\d", result.stdout)


def test_the_c_locale_is_as_good_as_the_flag():
    with Terminal("tutorial", env={"LC_ALL": "C"}) as terminal:
        terminal.wait_for("Quit")
        assert terminal.received.isascii() and b"+==" in terminal.received
    words = "explain", "tutorial", "4:_a_7a4_a3,a6"
    result, flagged = run(*words, env=os.environ | {"LC_ALL": "C"}), run(*words, "--ascii")
    assert (result.stdout, result.stderr) == (flagged.stdout, flagged.stderr)


def test_every_sign_that_we_draw_has_an_ascii_stand_in():
    files = [path for package in ("tui", "solver") for path in (ROOT / package).rglob("*.*")]
    texts = [path.read_text() for path in files if path.suffix == ".md"]
    for path in files:
        is_drawn = path.suffix == ".py" and path.stem not in ("ascii", "recogniser")
        tree = ast.parse(path.read_text() if is_drawn else "")
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        constants = {node for node in ast.walk(tree) if isinstance(node, ast.Constant)}
        texts += [node.value for node in constants - docstrings if isinstance(node.value, str)]
    signs = set("".join(texts)) - {"?"}
    assert {"┏", "×"} < signs and {sign for sign in signs if to_ascii(sign) == "?"} == set()


@pytest.mark.parametrize("puzzle", ["tutorial", "nonogram-12"])
def test_the_app_itself_never_loads_or_tools_or_imaging(puzzle):
    program = f"""
import sys, tui.cli
tui.cli.main(["{puzzle}"])
print("loaded:", sorted({{"ortools", "numpy", "PIL", "textual"}} & set(sys.modules)))"""
    with Terminal(command=[sys.executable, "-c", program]) as terminal:
        terminal.wait_for("Unique solution")
        tour(terminal, "\x1beyq" if puzzle != "tutorial" else "\x1beq")
        assert b"loaded: ['textual']" in terminal.received


@pytest.mark.parametrize(
    ("env", "expected", "unwanted"),
    [
        ({"COLORTERM": "truecolor"}, rb"38;2;", None),
        ({"TERM": "xterm-256color"}, rb"38;5;", rb"38;2;"),
        ({"TERM": "xterm"}, rb"[\[;]36[;m]", rb"[34]8;[25];"),
        ({"NO_COLOR": "1"}, rb"[\[;]7[;m]", rb"\[([0-9]+;)*([349][0-7]|[34]8)[;m]"),
    ],
    ids=["truecolor", "256", "16", "none"],
)
def test_colours_suit_the_terminal(env, expected, unwanted):
    with ForkedTerminal("tutorial", env=env) as terminal:
        tour(terminal)
        assert re.search(expected, terminal.received)
        assert not (unwanted and re.search(unwanted, terminal.received))


def test_resizing_in_mid_game():
    with ForkedTerminal("9x9-hard") as terminal:
        terminal.wait_for("Quit")
        terminal.resize(140, 45)
        terminal.wait_for(
            lambda: "[       ]" in terminal.text and "Quit" in terminal.screen.display[44]
        )


@pytest.mark.parametrize("name", ["tmux", "screen"])
def test_inside_a_multiplexer(name, tmp_path):
    (tmp_path / "s").mkdir(mode=0o700)
    options = {
        "tmux": ["-S", tmp_path / "s/tmux", "-f", os.devnull, "new"],
        "screen": ["-c", os.devnull, "-q", "-m"],
    }
    command = [program(name, name), *options[name], *COMMAND]
    with Terminal(
        "tutorial", command=command, env={"SCREENDIR": str(tmp_path / "s"), "TMUX": ""}
    ) as terminal:
        tour(terminal)


def test_killed_at_random_moments_it_loses_at_most_the_move_in_flight(home):
    kills = sampled(15, 50)  # of each of two players

    def player(number):
        folder, rng = home / str(number), random.Random(number)
        seen = 0
        for _ in range(kills):
            with ForkedTerminal("tutorial", env={"MATHDOKU_HOME": str(folder)}) as terminal:
                sent = seen
                if rng.random() < 0.2:
                    time.sleep(rng.uniform(0, 0.15))  # while it starts, and opens the store
                else:
                    terminal.wait_for("Quit")
                    for waits in [True] * rng.randint(0, 3) + [False]:
                        seen, digit = sent, 1 + sent % 6
                        terminal.send(str(digit))
                        sent += 1
                        if waits:
                            terminal.wait_for(lambda d=digit, t=terminal: f"[  {d}" in t.text)
                    time.sleep(rng.uniform(0, 0.01))
            store = Store(folder)
            game = store.last_game()
            moves = game.moves.history.entries if game else []
            assert seen <= len(moves) <= sent and store.database.take_warning() is None
            assert [move.changes[0].after.value for move in moves] == [
                1 + n % 6 for n in range(len(moves))
            ]
            store.database.close()
            seen = len(moves)
        return seen

    with ThreadPoolExecutor(2) as pool:
        assert min(pool.map(player, range(2))) > 0.6 * kills


def test_a_burst_of_keys_acts_in_order_across_dialogs_and_clicks():
    click = "\x1b[<0;15;4M\x1b[<0;15;4m"
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Quit")
        terminal.send(f"6s\x1b[C\r{click}5?\x1bjeTquick\r")
        terminal.wait_for("editor 6×6 · quick")
    store = Store()
    assert store.last_game().position.values == {(0, 0): 6, (0, 1): 5}
    assert not store.settings().tidy_marks


@pytest.mark.parametrize("keys", ["qi", "q?", "qnd", "eqo"])
def test_keys_that_follow_q_are_dropped(keys):
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Quit")
        terminal.send(keys)
        assert terminal.exit_status() == 0 and b"Traceback" not in terminal.received


@pytest.mark.parametrize("part", ["write", "find_verdict"], ids=["key", "background"])
def test_a_crash_prints_no_variables_and_is_not_status_1(part):
    program = f"""
import os, sys, tui.cli
from tui.screens.play.screen import PlayScreen
def fail(*_, secret=os.environ["SECRET"]):
    raise KeyError("planted")
PlayScreen.{part} = fail
sys.exit(tui.cli.main(["tutorial"]))"""
    with Terminal(command=[sys.executable, "-c", program], env={"SECRET": "hush"}) as terminal:
        terminal.wait_for(lambda: b"Quit" in terminal.received or b"planted" in terminal.received)
        terminal.send("1")
        assert terminal.exit_status() == 3
        assert b"KeyError: 'planted'" in terminal.received and b"hush" not in terminal.received


def test_a_terminal_that_says_it_is_light_gets_the_light_theme(monkeypatch):
    monkeypatch.setenv("COLORFGBG", "0;15")
    assert automatic_theme("256") == "light"
