"""A position from elsewhere: pasted, typed, in JSON or from a scan; and the hint that follows."""

import json

import pytest
from textual import events

from puzzles import PuzzleError, load_puzzle, read_puzzle, write_puzzle
from puzzles.drafts import CageDraft
from puzzles.formats import read_all
from puzzles.nonogram_drafts import ClueDraft
from solver import Recipe, Scan, Status, generate
from solver.scan.result import WHOLE_LINE, Doubt, PartlyRead
from tests.other_rules import KILLER
from tests.support import KEEN_ID, TUTORIAL, TUTORIAL_SOLUTION
from tests.tui.driver import playing, running
from tui.screens.routes import edit_screen, scan_screen
from tui.storage.store import Store

SOME = {(0, 0): 2, (0, 2): 3, (3, 3): 3}


async def paste(player, text):
    player.app.post_message(events.Paste(text))
    await player.settle()


def scanned(result):
    store = Store()
    return running(lambda: scan_screen(store, result), store)


@pytest.mark.parametrize(
    "text",
    [
        "2.3............3",
        "2030000000000003\r\n",
        "2 . 3 .\n. . . .\n. . . .\n. . . 3",
        "2_|3_\n__|__\n--+--\n__|__\n__|_3",
        "[[2,0,3,0],[0,0,0,0],[0,0,0,0],[0,0,0,3]]",
    ],
)
async def test_a_pasted_position_is_one_move_and_a_head_start(text):
    async with playing(KEEN_ID) as player:
        await player.type("j4")
        await paste(player, text)
        assert player.values == SOME | {(1, 0): 4} and player.game.head_start
        await player.type("u")
        assert player.values == {(1, 0): 4}


@pytest.mark.parametrize(
    ("puzzle", "text", "cause"),
    [
        (KEEN_ID, "2.3...........3", "that has 15 cells, and this grid has 16"),
        (KEEN_ID, "2.5............3", "r1c3 would be 5, and the digits are 1 to 4"),
        (KILLER, "2...............", "r1c1 would be 2, but it is given as 1"),
    ],
)
async def test_a_paste_that_does_not_fit_changes_nothing(puzzle, text, cause):
    async with playing(puzzle) as player:
        before = player.values
        await paste(player, text)
        assert cause in player.words and player.values == before


async def test_a_pasted_puzzle_still_opens():
    async with playing(TUTORIAL) as player:
        await paste(player, KEEN_ID)
        await player.sees("MathDoku 4×4")


async def test_long_digits_are_pasted_as_words_or_letters_and_typed_with_space():
    wanted = {(0, 0): 1, (0, 1): 12, (0, 2): 3, (0, 4): 10}
    async with playing(generate(Recipe(width=12, height=12, level="easy"), 1)) as player:
        for text in "1 12 3 . 10" + " ." * 139, "1C3.A" + "." * 139:
            await paste(player, text)
            assert player.values == wanted
            await player.type("u")
        await player.type(":type in\n1 123.10\n")
        assert player.values == wanted


async def test_a_typed_position_moves_the_cursor_and_is_one_move():
    async with playing(KEEN_ID) as player:
        await player.type("jj:type in\n2.41")
        await player.press("backspace", "backspace", *"3 0jj...3", "enter", "h", "4")
        assert player.values == SOME | {(3, 2): 4}
        await player.type("uu")
        assert not player.values and player.game.head_start


async def test_a_wrong_digit_in_a_position_is_explained_and_only_it_is_taken_off():
    rows = [list(row) for row in TUTORIAL_SOLUTION[:3]]
    rows[0][0], rows[2][5] = 4, 1
    async with playing(TUTORIAL) as player:
        await paste(player, "".join(str(digit) for row in rows for digit in row) + "." * 18)
        await player.type("HH")
        await player.sees(
            "r1c1 shouldn't be 4. It is one of your mistakes. The reason takes 1 line"
        )
        await player.press("enter")
        assert len(player.values) == 17 and (0, 0) not in player.values


def test_entries_in_json_are_progress():
    data = json.loads(write_puzzle(TUTORIAL, "json")) | {"entries": [[1, 2, 6]]}
    [loaded] = read_all(json.dumps(data))
    assert loaded.progress.values == {(0, 1): 6} and not loaded.notes
    with pytest.raises(PuzzleError, match=r"\[7, 1, 1\], which doesn't fit"):
        read_puzzle(json.dumps(data | {"entries": [[7, 1, 1]]}))


async def test_a_scans_digits_are_on_the_board_and_a_doubtful_one_is_named():
    doubt = Doubt((1, 1), "7", "", is_digit=True)
    async with scanned(Scan(TUTORIAL, Status.UNIQUE, (doubt,), entries={(0, 0): 5})) as player:
        assert player.values == {(0, 0): 5} and not player.game.doubts
        assert "r2c2: a digit was hard to read, and it was left out" in player.words


async def test_a_scan_of_a_finished_grid_is_not_called_a_reveal():
    entries = {(r, c): n for r, row in enumerate(TUTORIAL_SOLUTION) for c, n in enumerate(row)}
    async with scanned(Scan(TUTORIAL, Status.UNIQUE, entries=entries)) as player:
        await player.sees("★ Solved already when it was opened")


async def test_a_partial_scan_keeps_its_digits_until_it_is_mended_and_played():
    error = PartlyRead("partly")
    error.draft, error.entries = CageDraft.of(TUTORIAL), {(0, 0): 5}
    error.doubts = (Doubt((0, 0), "30x", "30x"),)
    async with scanned(error) as player:
        await player.sees("1 doubt to check")
    store = Store()
    async with running(lambda: edit_screen(store.last_design()), store) as player:
        await player.type("p")
        assert player.values == {(0, 0): 5}


async def test_a_nonograms_doubtful_lines_open_in_the_clue_editor():
    puzzle = ClueDraft.of(load_puzzle("nonogram-01")).puzzle()
    doubts = Doubt((2, WHOLE_LINE), "1 1", "1 1"), Doubt((WHOLE_LINE, 1), "7", "1")
    async with scanned(Scan(puzzle, Status.UNIQUE, doubts)) as player:
        await player.sees("e shows the scan's 2 doubts")
        await player.type("e")
        assert "Row 3" in player.words and "row 3: 1 1 was hard to read" in player.words
        await player.press("enter")
        assert "Column 2" in player.words and "1 doubt to check column 2: read 7" in player.words
        await player.press("enter", "escape")
        assert not player.game.doubts and not player.game.revealed
