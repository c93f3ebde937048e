"""Crossing a large board quickly, and filling a block by its length."""

import re

import pytest

from puzzles import Nonogram
from tests.support import colour_picture
from tests.tui.driver import playing
from tui.drawing.colours.palette import DARK


def picture(*rows):
    return Nonogram.of_picture(tuple(tuple(map(int, row)) for row in rows))


STRIPES = picture(*["110111011011", "011011101101"] * 6)


async def visited(player, *keys):
    cells = []
    for key in keys:
        await player.press(key)
        cells.append(player.app.screen.pad.cursor)
    return cells


async def test_tab_skips_finished_lines_and_goes_on_from_rows_to_columns():
    async with playing(picture("110", "000", "011", "101")) as player:
        await player.type("jjxkk")
        assert await visited(player, "tab", "tab", "tab") == [(2, 1), (3, 0), (0, 0)]
        assert "by columns" in player.lines[0]
        assert await visited(player, "tab", "tab", "tab") == [(0, 1), (0, 2), (0, 0)]
        assert "by columns" not in player.lines[0]
        await player.type("f2l")
        assert await visited(player, "shift+tab", "tab") == [(2, 2), (2, 1)]


async def test_tab_follows_the_last_stroke_and_lifts_the_pen():
    async with playing(STRIPES) as player:
        await player.type("l dj")
        assert await visited(player, "tab") == [(0, 2)]
        assert player.values == {(0, 1): 1, (1, 1): 1} and "pen down" not in player.lines[0]


async def test_ctrl_with_an_arrow_goes_from_the_end_of_one_run_to_the_next():
    async with playing(STRIPES) as player:
        await player.press(*"lllf3llx", "home")
        ends = await visited(player, *["ctrl+right"] * 5, *["ctrl+left"] * 4)
        assert [col for _, col in ends] == [2, 5, 6, 11, 11, 7, 6, 3, 0]
        assert await visited(player, "ctrl+down", "ctrl+up") == [(11, 0), (0, 0)]
        await player.press("x", "d", "ctrl+right")
        assert [player.values[0, col] for col in range(4)] == [0, 0, 0, 1]


async def test_a_block_is_typed_shown_in_the_key_bar_and_undone_as_one_move():
    async with playing(STRIPES) as player:
        assert "f Block" in player.lines[-1]
        await player.press(*"f17", "backspace", "0")
        assert "Length: 10" in player.lines[-1] and not player.values
        await player.press("down")
        assert player.values == {(row, 0): 1 for row in range(10)}
        await player.type("f2luu")
        assert not player.values
        await player.press("f", "3", "escape", "right")
        assert not player.values


async def test_a_blocks_digits_do_not_change_the_colour():
    async with playing(colour_picture("2221", "1133", "3312")) as player:
        await player.type("2f3l")
        assert player.values == {(0, 0): 2, (0, 1): 2, (0, 2): 2}
        await player.type("l1f2h")
        await player.sees("r1c3 is in the way")


@pytest.mark.parametrize(
    ("keys", "told"),
    [("f4l", "r1c4 is in the way"), ("f13j", "the edge is in the way"), ("fl", "length first")],
)
async def test_a_block_that_does_not_fit_changes_nothing(keys, told):
    async with playing(STRIPES) as player:
        await player.type(f"lllxhhh{keys}")
        await player.sees(told)
        assert player.values == {(0, 3): 0}


@pytest.mark.parametrize("key", ["escape", "enter"])
async def test_closing_a_hint_leaves_its_line_in_view(key):
    rows = [[int(col == row) for col in range(40)] for row in range(40)]
    rows[34] = [1] * 40
    async with playing(picture(*rows)) as player:
        await player.type("HH")
        await player.sees(lambda: "row 35" in player.words.lower())
        await player.press(key)
        await player.sees("Row: 40")
        await player.sees(lambda: re.search(r"40 [│┊◀].*[│┊▶]35", player.text))


async def test_a_finished_number_dims_in_the_panel():
    async with playing(STRIPES) as player:
        await player.type("f2l")
        y = next(y for y, line in enumerate(player.lines) if "Row: 2 3 2 2" in line)
        x, strip = (
            player.lines[y].index("Row: ") + 5,
            player.app.screen._compositor.render_strips()[y],
        )
        inks = [next(iter(strip.crop(at, at + 1))).style.color.name for at in (x, x + 2)]
        assert inks == [DARK.colour("done"), DARK.colour("clue")]
