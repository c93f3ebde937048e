"""A host's data folder as version 0.3.0 left it, but for the host's key.

On its day, ada solved the short daily, and bob did with a hint and then became Robert. Each began
another game. carol's only request was refused, which then left her a name and an empty folder.
"""

import shutil
from datetime import date

import pytest

from puzzles import Position
from tests.hosting import Host
from tests.support import ROOT, run
from tui.storage.dailies import Series, daily_streak
from tui.storage.guests import Register
from tui.storage.store import Store

DAY = date(2026, 12, 31)
ADA = "SHA256:18X0UN2F20oCJfVsuvLj3ZgpVIxtNeKpuCIo1v+4Pdc"
BOB = "SHA256:pOFYONeRL07H3T9tf0FhwK1slkJs5kvkcnOnf+vGgXA"
CAROL = "SHA256:fw8YS1jLRFPv61bKxSwx+1PRkYi+gXIIutriFmX8Bic"


@pytest.fixture
def data(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/host-v1", tmp_path / "data")
    (tmp_path / "data/guests/fa4856fa6eb5d2dc9fd611df").mkdir()  # git keeps no empty folder
    return tmp_path / "data"


def test_names_times_and_games_are_all_there(data):
    assert run("serve", "--data", data, "--list-guests").stdout.splitlines() == [
        f"ada           2026-12-31  {ADA}  guests/e098a43fdeb4ed43b55edddd",
        f"carol         2026-12-31  {CAROL}  guests/fa4856fa6eb5d2dc9fd611df",
        f"Robert        2026-12-31  {BOB}  guests/129db0cd91f4390967f286af",
    ]
    register = Register(data)
    assert register.results(DAY, Series("mathdoku", "short")) == [
        (ADA, "ada", pytest.approx(3.7, abs=0.01), True, 1),
        (BOB, "Robert", pytest.approx(2.54, abs=0.01), False, 1),
    ]
    assert register.standings(DAY) == [(ADA, "ada", 1, 2), (BOB, "Robert", 1, 1)]
    ada, bob = (Store(register.folder_of(key)) for key in (ADA, BOB))
    for store, hints in (ada, 0), (bob, 1):
        daily = store.game(1)
        assert (daily.solved, daily.daily, daily.length, daily.hints) == (True, DAY, "short", hints)
        assert daily_streak(store, DAY) == 1 and store.database.take_warning() is None
    assert ada.last_game().position == Position({(0, 0): 2, (0, 1): 1}, {(1, 1): {3, 4}})
    assert ada.settings().theme == "light"
    assert (bob.last_game().puzzle.title, bob.last_game().position.values) == ("Boat", {(0, 0): 0})


def test_its_guests_come_back_to_their_games_and_names(data):
    with Host(data.parent) as host:
        with host.guest("ada") as ada:
            ada.wait_for("MathDoku 4×4")
            ada.send("jj3q")
            assert ada.exit_status() == 0
        with host.guest("Robert", "today", key=host.key("stranger")) as stranger:
            stranger.wait_for("Robert2")
    values = Store(Register(data).folder_of(ADA)).last_game().position.values
    assert values == {(0, 0): 2, (0, 1): 1, (2, 0): 3}
