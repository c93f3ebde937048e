import random

from solver import Scan, Status
from solver.scan.result import Doubt
from tests.solver.scan.drawing import SMALL, drawn, misprinted
from tests.support import KEEN_ID, TUTORIAL
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.screens.routes import scan_screen
from tui.storage.store import Store


async def test_opening_an_image_offers_its_mathdoku_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    drawn(SMALL, random.Random(1)).save("a.png")
    async with playing(KEEN_ID) as player:
        await player.type("o/a.png\n")
        await player.sees("This image holds a MathDoku")
        await player.type("n")
        await player.sees("Threshold")
        await player.press("escape", *"/a.png\n")
        await player.sees("This image holds a MathDoku")
        await player.type("y")
        await player.sees("MathDoku 3×3")
        assert player.game.puzzle == SMALL


def test_a_partial_reading_is_mended_in_the_editor_and_kept(tmp_path):
    (path := tmp_path / "a.png").write_bytes(misprinted())
    with ForkedTerminal("scan", path, "--play") as terminal:
        terminal.wait_for("1 doubt to check")
        assert Store().last_design().doubts == {(1, 0): "r2c1: read 97+."}
        terminal.send("\t")
        terminal.wait_for("r2c1: read 97+.")
        terminal.send("5+")
        terminal.wait_for("Unique solution")
        assert "doubt" not in terminal.text


async def test_a_scanned_game_keeps_its_doubts_until_they_are_checked():
    store, scan = Store(), Scan(TUTORIAL, Status.UNIQUE, (Doubt((1, 3), "27+", "21+"),))
    async with running(lambda: scan_screen(store, scan), store) as player:
        await player.type("6")
    async with playing(TUTORIAL) as player:
        await player.sees("e shows the scan's 1 doubt")
        await player.press("e", "tab")
        await player.sees("r2c4: read 27+, but took 21+.")
        await player.press("enter", "escape")
        await player.sees("Cage 30×")
    assert Store().last_game().doubts == {}
