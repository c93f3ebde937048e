"""Playing and typing in a Killer Sudoku, and a MathDoku with other digits."""

import re
from types import SimpleNamespace

import pytest

from puzzles.drafts import CageDraft
from puzzles.kinds import Loaded
from solver import Recipe, generate, solve
from tests.other_rules import KILLER, KILLER_SOLUTION
from tests.puzzles.test_other_rules import VARIANT
from tests.support import TUTORIAL
from tests.tui.driver import playing
from tests.tui.screens.mathdoku.test_edit import draft, editing
from tui.drawing.ascii import to_ascii
from tui.drawing.colours.palette import DARK
from tui.drawing.mathdoku.board import draw_for_output
from tui.storage.store import Store

FAR_APART = generate(Recipe(digits=(-12, -1, 0, 1, 12, 120), level="easy"), 1)
BOARD = """\
╔3══════════╦7══════════╗
║  1     ·  ║  3     ·  ║
╟7──────────╫3──────────╢
║  ·     ·  ║  ·     ·  ║
╠6════╤5════╩═════╤4════╣
║  2  │  ·  :  ·  │  ·  ║
║     ├5──────────┤     ║
║  ·  │  ·  :  ·  │  ·  ║
╚═════╧═══════════╧═════╝"""


def test_boxes_and_cages_have_different_walls():
    lines = ["".join(part.text for part in line) for line in draw_for_output(KILLER).segments(DARK)]
    assert lines == BOARD.splitlines()
    assert list(map(to_ascii, lines[4:7])) == [
        "#6=====5====#======4====#",
        "#  2  |  .  :  .  |  .  #",
        "#     +5----------+     #",
    ]


async def test_a_killer_keeps_its_givens_and_is_won():
    async with playing(KILLER) as player:
        await player.sees("at r1c1 1+2")
        await player.type("4")
        await player.press("backspace")
        assert player.values == KILLER.given_values
        await player.fill_in(KILLER_SOLUTION)
        await player.sees("Solved")


async def test_a_digit_clears_marks_in_its_box_and_clashes_there():
    async with playing(KILLER) as player:
        await player.type("jlp24pk2")
        assert player.marks == {(1, 1): {4}}
        await player.type("j1")
        assert len(re.findall("[█▀▄] *!", player.text)) == 2


async def test_the_ledger_adds_up_boxes():
    async with playing(generate(Recipe("killer-sudoku", 6, 6, "hard"), 1)) as player:
        await player.type("=")
        await player.sees("Box 1, 1+…+6 21")
        await player.type("=")
        await player.sees("Rows 1–2, 2×21 42")


@pytest.mark.parametrize(
    "recipe",
    [Recipe("killer-sudoku", 6, 6, "hard"), Recipe(digits=range(-2, 3), level="hard")],
    ids=["killer", "negative"],
)
async def test_hints_finish_the_game_and_it_is_reviewed(recipe):
    puzzle = generate(recipe, 1)
    async with playing(puzzle) as player:
        await player.follow_hints()
        await player.sees("Solved")
        await player.type("w")
        await player.sees("Pace, over")


async def test_long_and_negative_digits_are_typed_as_they_are_written():
    async with playing(FAR_APART) as player:
        await player.type("-12l-1l0l1l12l120")
        assert [player.values[0, col] for col in range(6)] == [-12, -1, 0, 1, 12, 120]
        await player.type("u")
        assert (0, 5) not in player.values and player.values[0, 4] == 12


async def test_a_pause_parts_two_digits_and_a_minus_is_never_dropped(monkeypatch):
    monkeypatch.setattr("tui.screens.mathdoku.digit_keys._PAUSE", -1)
    async with playing(generate(Recipe(digits=(-2, 1, 3, 13), level="easy"), 1)) as player:
        await player.type("p13pl-3")
        await player.sees("The digits here are -2, 1, 3, 13")
        assert (player.marks, player.values) == ({(0, 0): {1, 3}}, {})
        await player.type("-2")
        assert player.values == {(0, 1): -2}


async def test_the_open_list_tells_a_killer_from_a_mathdoku():
    async with playing(KILLER) as player:
        await player.sees("easy")
        await player.type("l2o")
        await player.sees("4×4 easy Killer")


async def test_the_editor_marks_givens_that_clash():
    async with editing(CageDraft(4, box=(2, 2))) as player:
        await player.type("1gjl1gl2g")
        assert player.text.count("1!") == 2 and "2!" not in player.text


async def test_such_digits_are_marked_and_stored():
    async with playing(FAR_APART) as player:
        await player.type("p-12-1l120l0pl)")
        marks = {(0, 0): {-12, -1}, (0, 1): {120}, (0, 2): {0}, (0, 3): {0}}
        assert player.marks == marks
        await player.type("jl0")
    stored = Store().game_for(Loaded(FAR_APART)).position
    assert (stored.values, stored.marks) == ({(1, 4): 0}, marks)


async def test_why_not_takes_a_negative_digit():
    [grid] = solve(FAR_APART).solutions
    digit = -12 if grid[0][0] != -12 else 120
    async with playing(FAR_APART) as player:
        await player.type(f"y{digit}")
        await player.sees(f" be {digit}?")


async def test_typing_in_a_killer():
    async with editing(CageDraft(4, box=(2, 2))) as player:
        await player.type("1g l9\n")
        await player.sees("2 different digits make 3 to 7")
        await player.press("backspace")
        await player.type("3\n3g l7\n l7\n l3\n2g j6\n l5\n j4\n l5\n")
        assert draft(player).puzzle() == KILLER
        await player.sees("Unique solution")


async def test_typing_in_a_variant():
    async with editing(CageDraft(6)) as player:
        await player.type("#")
        await player.press("ctrl+u")
        await player.type("-1..1\n l-1x j-1- j-1+ jl0/")
        assert draft(player).puzzle() == VARIANT


async def test_new_game_offers_a_killer_and_keeps_the_rest_folded():
    async with playing(TUTORIAL) as player:
        await player.type("n")
        await player.sees("More options")
        assert "Largest cage" not in player.text
        await player.press("up", "left", "down", "left", "enter")
        await player.sees("Killer Sudoku 6×6")


async def test_new_game_offers_other_digits_and_small_cages():
    async with playing(TUTORIAL) as player:
        await player.type("n")
        await player.press("up", "up", "right", "down", "right", *["down"] * 4, "right", "enter")
        await player.sees("MathDoku variant 6×6")
        puzzle = player.game.puzzle
        assert puzzle.digits == (0, 1, 2, 3, 4, 5)
        assert max(len(cage.cells) for cage in puzzle.cages) == 2


async def test_merging_a_killers_cages_adds_their_sums():
    async with editing(CageDraft.of(KILLER)) as player:
        await player.sees("Unique solution")
        await player.type("mj")
        assert "solution" not in player.words  # the board no longer shows what that was about
        await player.type("m")
        await player.sees("Cage 10+ at r1c1")
        assert len(draft(player).puzzle().cage_at((0, 0)).cells) == 4
        await player.sees("Unique solution")
        await player.type("9")
        assert "solution" not in player.words
        await player.press("escape", *"u lkh\n")  # the same cells, drawn as a new cage
        await player.sees("Cage 10+ at r1c1")


async def test_cages_that_no_sum_could_cover_are_not_merged():
    async with editing(CageDraft.of(KILLER)) as player:
        await player.type("mjmmjm")
        await player.sees("only 4 different digits")
        await player.press("escape")
        assert len(draft(player).puzzle().cage_at((0, 0)).cells) == 4


async def test_a_key_that_comes_after_the_pause_starts_a_new_digit(monkeypatch):
    now = SimpleNamespace(monotonic=lambda: 0)
    monkeypatch.setattr("tui.screens.mathdoku.digit_keys.time", now)
    async with playing(generate(Recipe(digits=(-2, 1, 3, 13), level="easy"), 1)) as player:
        await player.type("p1")
        now.monotonic = lambda: 60
        await player.type("3")
        assert player.marks == {(0, 0): {1, 3}}
