from dataclasses import replace

from textual import events

from puzzles import load_puzzle, read_puzzle, write_puzzle
from tests.support import KEEN_ID, TUTORIAL, colour_picture
from tests.tui.driver import playing


async def test_pasting_opens_a_puzzle_and_rubbish_does_not():
    async with playing(KEEN_ID) as player:
        await player.type("2")
        player.app.post_message(events.Paste("[/]rubbish\rq"))
        await player.sees("Not opened: the text: not a puzzle in any format")
        assert player.values == {(0, 0): 2}
        player.app.post_message(events.Paste(write_puzzle(TUTORIAL).replace("\n", "\r")))
        await player.sees("MathDoku 6×6")
        assert player.game.puzzle == TUTORIAL


async def test_sharing_shows_what_it_copies():
    async with playing(KEEN_ID) as player:
        await player.type("S")
        assert KEEN_ID in player.text and player.app.clipboard == KEEN_ID
    async with playing(load_puzzle("6x6-hidden")) as player:
        await player.type("S")
        assert read_puzzle(player.app.clipboard) == load_puzzle("6x6-hidden")


async def test_the_browser_previews_and_opens(tmp_path, monkeypatch):
    (tmp_path / "files").mkdir()
    monkeypatch.chdir(tmp_path / "files")
    (tmp_path / "files/a [bad].txt").write_text("a a\nb b\na 3+")
    (tmp_path / "files/ids").write_text(write_puzzle(TUTORIAL, "keen") + KEEN_ID)
    async with playing(load_puzzle("4x4-easy")) as player:
        await player.type("o")
        await player.sees("120×")
        await player.press("end", "up", "enter")
        await player.sees("cage 'b' has no clue")
        await player.press("down", "enter")
        await player.sees("Puzzle 2")
        await player.press("down", "enter")
        await player.sees("H Hint")
        assert player.game.puzzle == read_puzzle(KEEN_ID)


async def test_the_share_page_saves_a_sheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with playing(TUTORIAL) as player:
        await player.type("Sw\n")
        await player.sees("Saved as mathdoku.pdf")
        await player.type("wa.png\n")
        await player.sees("We don't write .png files")
    assert (tmp_path / "mathdoku.pdf").read_bytes().startswith(b"%PDF")


async def test_a_saved_sheet_has_no_seed_and_a_saved_text_keeps_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with playing(replace(TUTORIAL, title="Hard, seed 12")) as player:
        await player.type("Swa.svg\n")
        await player.sees("Saved as a.svg")
        await player.type("wa.txt\n")
        await player.sees("Saved as a.txt")
    assert "seed" not in (tmp_path / "a.svg").read_text()
    assert "Hard, seed 12" in (tmp_path / "a.txt").read_text()


async def test_the_share_page_says_why_a_sheet_would_be_unreadable(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with playing(colour_picture(*["12" * 30] * 2)) as player:
        await player.type("Sw\n")
        await player.sees("Not saved. The puzzle is too large")
    assert not list(tmp_path.glob("*.pdf"))
