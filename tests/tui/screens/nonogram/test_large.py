"""Large boards, and the player's pencil."""

import re

import pytest

from puzzles import Nonogram
from solver import Recipe, generate
from tests.support import colour_picture
from tests.tui.driver import playing
from tui.drawing.colours.palette import DARK

BARS = Nonogram.of_picture(((1, 0, 1, 1, 0, 1, 1, 1), (1,) * 8, (0, 0, 1, 0, 0, 0, 0, 1)))


def clue_text(clue):
    return " ".join(map(str, clue))


def segment_at(player, x, y):
    return next(iter(player.app.screen._compositor.render_strips()[y].crop(x, x + 1)))


def frame_of(player):
    """The compact grid's first column and line."""
    y = next(at for at, line in enumerate(player.lines) if "┌" in line)
    return player.lines[y].index("┌") + 1, y + 1


@pytest.mark.parametrize(("side", "window"), [(40, (80, 24)), (45, (140, 45))])
async def test_the_compact_zoom_shows_every_cell_in_its_place(side, window):
    puzzle = generate(Recipe("nonogram", side, side), 1)
    async with playing(puzzle, size=window) as player:
        await player.press("z", *"j" * side, "end", "space", "h", "k", "space", "home")
        (left, top), fill = frame_of(player), DARK.colour("fill")
        shown = {
            (2 * y + half, x)
            for y in range((side + 1) // 2)
            for x in range(side)
            for half, colour in enumerate(("color", "bgcolor"))
            if getattr(segment_at(player, left + x, top + y).style, colour).name == fill
        }
        assert shown == {(side - 1, side - 1), (side - 2, side - 2)}
        assert not set("┈┊…") & set(player.text.replace("Checking solutions…", ""))
        if side == 45:
            for row, clue in enumerate(puzzle.rows):
                line = player.lines[top + row // 2]
                part = line[left + side + 1 :] if row % 2 else line[: left - 1]
                assert f" {clue_text(clue or [0])} " in part
    async with playing(puzzle, size=window) as player:
        assert "goes back to large cells" in player.words


@pytest.mark.parametrize("keys", ["", "z"])
async def test_the_cursors_lines_show_their_whole_clues_and_counts(keys):
    puzzle = generate(Recipe("nonogram", 45, 45), 1)
    row, col = (
        max(range(45), key=lambda at: len(side[at])) for side in (puzzle.rows, puzzle.columns)
    )
    async with playing(puzzle) as player:
        await player.type(f"{keys}{'j' * row}{'l' * col} ")
        for noun, clue in ("Row", puzzle.rows[row]), ("Column", puzzle.columns[col]):
            await player.sees(f"{noun}: {clue_text(clue)} (1 of {sum(clue)} filled)")


async def test_at_80x24_a_compact_30x30_shows_column_clues_that_follow_the_cursor():
    rows = [0, 2, 3, 5, 6, 7, 9, 10, 11, 12, 25, 26, 27, 28, 29]  # 1 2 3 4 5
    puzzle = Nonogram.of_picture(tuple((int(row in rows),) * 30 for row in range(30)))
    async with playing(puzzle) as player:

        def clues():
            left, top = frame_of(player)
            above = [line[left : left + 2] for line in player.lines[1 : top - 1]]
            return above, [line[left + 29 : left + 31] for line in player.lines[top + 16 : -1]]

        await player.type("z")
        assert clues() == (["1 ", "2 ", "3↓"], ["1 ", "2↓"])
        await player.type("j" * 29)
        assert clues() == (["3↑", "4 ", "5 "], ["4↑", "5 "])


async def test_with_no_colour_the_compact_zoom_tells_open_crossed_and_filled(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing(generate(Recipe("nonogram", 40, 40), 1)) as player:
        await player.type("z lxl j xk")
        left, top = frame_of(player)
        assert player.lines[top][left : left + 4] == "⠟⠄⠛⠅"


async def test_the_compact_zoom_marks_the_lines_that_cannot_be_met():
    async with playing(colour_picture("11", "22")) as player:
        await player.type("z2 ")  # blue, in the red row
        left, top = frame_of(player)
        assert player.lines[top][left - 1] == "!" == player.lines[top - 1][left]
        await player.type("u")
        assert "!" not in player.text


async def test_a_hints_sketch_has_its_whole_line():
    async with playing(generate(Recipe("nonogram", 45, 45), 1)) as player:
        await player.type("HH")
        await player.sees("from cell 24")
        assert len("".join(re.findall(r"\bso +([·×■]+)", player.text))) == 45


async def test_a_number_is_ticked_off_by_key_or_click_and_that_is_a_move():
    async with playing(BARS) as player:
        y = next(at for at, line in enumerate(player.lines) if "1 2 3 │" in line)
        x = player.lines[y].index("1 2 3")

        def struck():
            return [n for n in range(3) if segment_at(player, x + 2 * n, y).style.strike]

        await player.press("end", "_", "enter")  # the one that can be under the cursor
        assert struck() == [2]
        await player.press("_", "left", "_")
        assert struck() == [1, 2] and not player.values
        await player.drag((x, y))
        await player.drag((x + 4, y))
        assert struck() == [0, 1]
        await player.press("u", "_", "escape")
        assert struck() == [0, 1, 2] and player.game.position.values == {}
    async with playing(BARS) as player:
        assert struck() == [0, 1, 2]
        await player.type("R")
        assert struck() == []


async def test_not_this_colour_is_noted_and_undone():
    async with playing(colour_picture("123", "321", "112")) as player:
        await player.type("2Xl")
        assert "≠b" in player.text
        await player.type("h3X")
        await player.sees("Not blue or yellow")
        await player.type("uu")
        assert "≠" not in player.text
        await player.type("r1 ")
        assert "≠" not in player.text and player.values == {(0, 0): 1}


@pytest.mark.parametrize("kind", ["nonogram", "colour-nonogram"])
async def test_new_game_offers_detailed_pictures(kind):
    async with playing(BARS if kind == "nonogram" else colour_picture("12", "21")) as player:
        await player.press("n", "up", "up", "right")
        await player.sees("40 cells")
        await player.press("enter")
        await player.sees(lambda: re.search(r"(40×\d+|×40) · medium", player.text))
        assert player.game.puzzle.kind == kind and player.game.puzzle.title
