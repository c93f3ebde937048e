import random
from dataclasses import replace

from puzzles import Nonogram, load_puzzle
from puzzles.drafts import blank_draft
from solver import Recipe, generate
from tests.support import random_picture
from tests.tui.driver import playing, running
from tui.game.design import Design
from tui.game.nonogram.rules import line_statuses
from tui.screens.routes import edit_screen

BOAT = load_puzzle("nonogram-01")


async def test_a_whole_game_with_no_crosses_shows_the_picture_and_its_title():
    async with playing(BOAT) as player:
        await player.sees("Unique solution")
        assert "Boat" not in player.text
        for row in BOAT.goal:
            await player.press(*"l".join(" " * value for value in row), "home", "j")
        await player.sees("Solved")
        assert "Boat" in player.text and "╭" in player.text


async def test_a_game_by_hints():
    async with playing(load_puzzle("nonogram-05")) as player:
        await player.follow_hints()
        await player.sees("Solved")


async def test_runs_by_keys_are_one_move_each():
    async with playing(BOAT) as player:
        player.app.change_settings(replace(player.app.settings, cross_finished=False))
        await player.type(" dllldj")
        assert player.values == {(0, col): 1 for col in range(4)}
        await player.press("x", "shift+left", "shift+left")
        await player.sees("crossed run 3 across, 1 down")
        assert [player.values[1, col] for col in (1, 2, 3)] == [0, 0, 0] and "██" in player.text
        await player.type("u")
        assert len(player.values) == 4
        await player.type("k  0u")
        assert len(player.values) == 4


async def test_dragging_keeps_to_a_line():
    async with playing(BOAT) as player:
        board = player.app.screen.board
        for cell, dragged in ((1, 0), False), ((1, 1), True), ((2, 4), True):
            board.post_message(board.Pointed(cell, 3, dragged))
        await player.sees(lambda: player.values == {(1, col): 0 for col in range(5)})
        y = next(y for y, line in enumerate(player.lines) if "·" in line and "│" in line)
        await player.pilot.click(offset=(player.lines[y].index("│") + 1, y))
        assert player.values[0, 0] == 1


async def test_a_15x15_fits_80x24():
    async with playing(generate(Recipe("nonogram", 15, 15), 1)) as player:
        assert player.text.count("· ") >= 15 * 15 - 1 and "▼" not in player.text


async def test_givens_are_locked():
    async with playing(Nonogram.of_picture(BOAT.goal, [(0, 0), (0, 2)])) as player:
        await player.type(" ")
        await player.sees("This cell is given")
        await player.type("llx0R")
        assert player.values == {(0, 0): 0, (0, 2): 1}


def test_a_number_dims_only_when_its_block_is_certainly_done():
    puzzle = Nonogram([[1, 1]], [[]] * 7)
    assert line_statuses(puzzle, {(0, 3): 1, (0, 2): 0, (0, 4): 0})[0].done == set()
    assert line_statuses(puzzle, {(0, 0): 1})[0].done == {0}
    assert line_statuses(puzzle, {(0, 0): 1, (0, 1): 1})[0].broken


async def test_clues_stay_in_view_on_the_largest_board():
    picture = [list(row) for row in random_picture(random.Random(1), 200, 200, 0.9)]
    picture[-1] = [0] * 77 + [1] * 123
    async with playing(Nonogram.of_picture(tuple(map(tuple, picture)))) as player:
        player.app.screen.pad.move(199, 199)
        await player.type("k")
        assert "[]" in player.text and "◀" in player.text and "▲" in player.text
        assert any(line.lstrip().startswith("123 ") for line in player.lines)
        await player.type("Vy")
        await player.sees("Solved")
        assert "╰" in player.text and "⣿" in player.text


async def test_the_editor_paints_judges_and_makes_fair():
    async with running(lambda: edit_screen(Design.of(blank_draft("nonogram")))) as player:
        await player.type(" jjll ")
        await player.sees("Two of them differ in the 4 marked cells")
        await player.type("f")
        await player.sees("with 1 given")
        await player.sees("Unique solution")
        await player.type("p")
        assert len(player.game.puzzle.givens) == 1 and player.game.puzzle.rows[:3] == (
            (1,),
            (),
            (1,),
        )


async def test_a_new_nonogram_from_the_dialog():
    async with playing(load_puzzle("tutorial")) as player:
        await player.press("n", "up", "right", "enter")
        await player.sees("Nonogram 15×15 · medium")
