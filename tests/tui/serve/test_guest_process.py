"""What a guest's process inherits, and how it reports its end, with no SSH."""

import os
import re
import subprocess
import sys
from types import SimpleNamespace

import pytest

from solver.verdict import EngineError
from tests.support import ROOT
from tests.tui.game.moves import move
from tests.tui.storage.test_keeping import begun, change
from tui.serve import guest
from tui.serve.limits import Limits
from tui.serve.visit import Visit

RARELY_NEEDED = re.compile(
    r"\.(generate\.(emoji|icons|pictures|detailed|few_colours)"
    r"|engines\.(mip|bosch)|pages\.picture)"
)


@pytest.fixture
def play(tmp_path, monkeypatch):
    """Run `guest.play` in this process, with a function in place of running the app."""
    monkeypatch.setattr(os, "environ", {"TZ": "UTC0", "SECRET": "x"})
    monkeypatch.setattr(guest, "take_terminal", lambda terminal: None)
    monkeypatch.setattr(guest, "_limit_memory", lambda limits, is_worker: None)

    def played(run, columns=80, **fields):
        monkeypatch.setattr(guest, "run", run)
        variables = {"TERM": "xterm", "COLUMNS": str(columns)}
        visit = Visit("key", "ada", "ssh", tmp_path, Limits(), variables=variables, **fields)
        return guest.play(visit, None, [0, 99])

    return played


def test_a_game_has_only_the_guests_variables_and_the_hosts_time_zone(play, capfd):
    apps = []
    assert play(apps.append, ascii_only=True) == 0 and not capfd.readouterr().out
    assert os.environ == {"TZ": "UTC0", "TERM": "xterm", "COLUMNS": "80"}
    [app] = apps
    assert (app.guest.name, app.files, app.ascii_only, app.notices) == ("ada", None, True, 99)


@pytest.mark.parametrize(
    ("columns", "ascii_only", "lines"),
    [
        (22, False, ["4×4 is a size, and so", "is 6×6."]),
        (21, True, ["4x4 is a size, and", "so is 6x6."]),
        (5, False, ["4×4 is a size, and", "so is 6×6."]),
    ],
)
def test_the_last_message_fits_the_guests_terminal(play, capfd, columns, ascii_only, lines):
    def run(app):
        app.exit_message = "4×4 is a size,\x1b[2J and so is 6×6."

    assert play(run, columns, ascii_only=ascii_only) == 0
    assert capfd.readouterr().out.splitlines() == lines


def test_a_crash_is_raised_unless_it_has_words_or_a_status_of_its_own(play, capfd):
    def crash_with(error):
        return play(lambda app: setattr(app, "crash", error))

    assert crash_with(MemoryError()) == 3
    assert crash_with(EngineError("it took too long")) == 2
    assert capfd.readouterr().out == "It took too long.\n"
    with pytest.raises(KeyError):
        crash_with(KeyError())


@pytest.mark.parametrize("has_moved", [True, False])
def test_a_game_whose_store_is_failing_never_ends_as_saved(play, logged, has_moved):
    def run(app):
        game = begun(app.store)
        change(app.store.database.path.parent, "DROP TABLE events")
        if has_moved:
            move(game, r1c2=2)
        app.store.save(game)

    assert play(run) == 4
    lost = "key lost their last moves: this host can't write them just now"
    assert (logged()[-1] == lost) == has_moved


async def test_the_latest_notice_is_shown_and_a_closed_pipe_is_let_go(monkeypatch):
    notices, writer = os.pipe()
    told, removed = [], []
    app = SimpleNamespace(notices=notices, tell=told.append, call_later=lambda f, text: f(text))
    loop = SimpleNamespace(remove_reader=removed.append)
    monkeypatch.setattr(guest, "asyncio", SimpleNamespace(get_running_loop=lambda: loop))
    os.write(writer, b"one\ntwo\n400\xc3")
    os.close(writer)
    for _ in range(2):
        guest.GuestApp._show_notice(app)
    os.close(notices)
    assert (told, removed) == (["400\ufffd"], [notices])


def test_the_fork_server_imports_what_games_need_and_the_listener_none_of_it():
    program = """import sys
from tui.serve import listener, process
from tui.storage import register_file
print("textual" in sys.modules)
process._preload()
print(*sys.modules)"""
    printed = subprocess.check_output([sys.executable, "-Wignore", "-c", program], text=True)
    has_textual, *modules = printed.split()
    assert has_textual == "False"
    folders = "puzzles/formats solver/mathdoku solver/nonogram solver/practice tui/screens"
    paths = (path for folder in folders.split() for path in (ROOT / folder).rglob("[!_]*.py"))
    names = {".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths}
    rare = {name for name in names if RARELY_NEEDED.search(name)}
    assert names - set(modules) == rare
