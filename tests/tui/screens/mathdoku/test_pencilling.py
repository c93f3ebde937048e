"""The short ways to pencil, and playing by mouse alone."""

import re

from puzzles import read_puzzle
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL
from tests.tui.driver import playing


async def test_symbol_keys_mark_without_the_pencil():
    async with playing(TUTORIAL) as player:
        await player.type("!@%@(")
        assert (player.values, player.marks) == ({}, {(0, 0): {1, 5}})
        await player.sees("The digits here are 1 to 6")


async def test_a_digit_marks_every_selected_cell_as_one_move():
    async with playing(TUTORIAL) as player:
        await player.press("#", "shift+right", "shift+down", "3", "4")
        assert player.marks == {cell: {3, 4} for cell in [(0, 0), (0, 1), (1, 1)]}
        await player.type("3")
        assert player.marks == {cell: {4} for cell in [(0, 0), (0, 1), (1, 1)]}
        await player.press("backspace")
        assert not player.marks
        await player.type("ul2")
        assert len(player.marks) == 3 and player.values == {(1, 2): 2}


async def test_dragging_selects():
    async with playing(TUTORIAL) as player:
        await player.drag((6, 3), (14, 3), (22, 3))
        await player.type("5")
        assert player.marks == {cell: {5} for cell in [(0, 0), (0, 1), (0, 2)]}


async def test_tab_goes_round_the_unfinished_cages():
    async with playing("a a b\nc d b\nc e e\na 3+\nb 4+\nc 5+\nd 3\ne 3+\n") as player:
        await player.type("jl3kl3hh")
        visited = []
        for _ in range(4):
            await player.press("tab")
            visited.append(player.app.screen.pad.cursor)
        assert visited == [(1, 2), (1, 0), (2, 1), (0, 0)]


async def test_crossing_off_takes_the_marks_that_only_it_allowed_and_gives_them_back():
    async with playing(TUTORIAL) as player:
        await player.type("mxlx")  # 30× is 1·5·6 or 2·3·5
        assert [player.marks[0, col] for col in range(3)] == [{1, 5, 6}] * 3
        await player.sees("1·5·6 [×2·3·5]")
        await player.type("x")
        assert player.marks[0, 1] == {1, 2, 3, 5, 6}
        await player.type("\nuuuxx\nm")
        assert player.marks[0, 1] == {2, 3, 5}


async def test_clearing_a_digit_gives_the_cell_its_own_marks_back():
    async with playing(TUTORIAL) as player:
        await player.type("!@%23j5k0")
        assert player.marks == {(0, 0): {1, 2}}
        await player.type("0")
        assert not player.marks


async def test_the_panel_counts_digits():
    async with playing(TUTORIAL) as player:
        await player.type("6l5j6k")
        await player.sees("1 2 3 4 5 6 6 6 6 6 5 4 Pencil")
        await player.sees("Unique solution")
        assert "✓" not in player.text


async def test_a_game_can_be_played_by_mouse_alone():
    async with playing(read_puzzle(KEEN_ID)) as player:

        async def click_on(label, button=1):
            y = next(y for y, line in enumerate(player.lines) if "how many" in line) + 1
            y += 0 if label.isdigit() else 2
            x = [*re.finditer(label, player.lines[y])][-1].start()
            await player.drag((x, y), button=button)

        await click_on("3", button=3)
        assert player.marks == {(0, 0): {3}}
        await click_on("Clear")
        assert not player.marks
        for row, digits in enumerate(KEEN_SOLUTION):
            for col, digit in enumerate(digits):
                await player.drag((8 + 12 * col, 4 + 5 * row))
                await click_on(str(digit))
        await player.sees("Solved")
