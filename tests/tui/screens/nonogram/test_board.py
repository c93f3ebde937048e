import random
import re

import pytest

from puzzles import Nonogram, load_puzzle
from solver import Recipe, generate
from solver.nonogram.generate.picture_index import pictures_for
from tests.support import random_picture
from tests.tui.driver import playing
from tui.drawing.colours.palette import DARK
from tui.drawing.nonogram.board import Axis, clue_room, draw
from tui.drawing.nonogram.scene import Scene
from tui.widgets.nonogram_board import NonogramBoard

BOAT = load_puzzle("nonogram-01")


@pytest.mark.parametrize("seed", range(6))
def test_column_clues_can_be_read_back_from_plain_text(seed):
    puzzle = Nonogram.of_picture(random_picture(random.Random(seed), 20, 40, 0.88))
    left, top = clue_room(puzzle)
    rows, cols = Axis.lay_out(0, 40, top, 999, 1), Axis.lay_out(0, 20, left, 999, 2)
    read = [[] for _ in puzzle.columns]
    for line in draw(Scene(puzzle, {}), rows, cols)[0].segments(DARK)[:top]:
        for number in re.finditer(r"\S+", "".join(segment.text for segment in line)):
            assert number.start() in cols.offsets
            read[cols.line_at(number.start())].append(int(number[0]))
    assert tuple(map(tuple, read)) == puzzle.columns


def column_clues_shown(player):
    """Each column's numbers from the grid upwards, as their text and their look."""
    top = next(y for y, line in enumerate(player.lines) if "┌" in line)
    xs = [found.start() for found in re.finditer(r"· |\[]|× |██|▐▌", player.lines[top + 1])]
    strips = player.app.screen._compositor.render_strips()[top - 1 : 0 : -1]
    crops = ([strip.crop(x, x + 2) for strip in strips] for x in xs)
    return [[(crop.text, next(iter(crop)).style) for crop in column] for column in crops]


@pytest.mark.parametrize(
    ("keys", "ink"), [("", "other clue"), (f"{'j' * 36}f12kl", "done"), (f"{'j' * 36}xl", "error")]
)
async def test_column_clues_stand_in_straight_stacks_and_neighbours_never_look_alike(keys, ink):
    picture = random_picture(random.Random(1), 40, 24, 0.9)
    puzzle = Nonogram.of_picture((*picture, (0,) * 40, *[(1,) * 40] * 12))
    async with playing(puzzle, size=(140, 60)) as player:
        await player.type(keys * 3)
        shown = column_clues_shown(player)
        for clue, column in zip(puzzle.columns, shown, strict=True):
            assert [text for text, _ in column[: len(clue)]] == [f"{n:<2}" for n in clue[::-1]]
        first, second, third = ((s.color.name, bool(s.underline)) for (_, s), *_ in shown[:3])
        assert first != second != third and second[0] == DARK.colour(ink)


async def test_every_default_picture_fits_80x24_whole():
    recipe = Recipe("nonogram", 15, 15, pictures=True)
    puzzles = [generate(recipe, seed) for seed in range(len(pictures_for(recipe)))]
    async with playing(max(puzzles, key=lambda puzzle: clue_room(puzzle)[1])) as player:
        for puzzle in puzzles:
            (board := NonogramBoard(puzzle)).fit(57, 22)
            assert not board.scrolls, puzzle.title
        await player.sees("Unique solution")
        assert len(re.findall("[·×] ", player.text)) >= 15 * 15 - 1
        assert not set("…▼▶") & set(player.text)


async def test_a_board_that_scrolls_offers_an_overview():
    async with playing(generate(Recipe("nonogram", 30, 30), 1)) as player:
        await player.type("xu")
        await player.sees("O overview")
        await player.type(" j O")
        assert "overview" in player.lines[0] and player.lines[2].lstrip().startswith("▶█")
        await player.press("escape")
        assert "overview" not in player.lines[0]


async def test_without_colour_the_cursor_shows_what_its_cell_holds(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with playing(BOAT) as player:
        for key, sign in ("0", "[]"), (" ", "▐▌"), ("x", "><"):
            await player.type(key)
            strips = player.app.screen._compositor.render_strips()
            cursor = [segment for strip in strips for segment in strip if sign[0] in segment.text]
            assert cursor and not any(segment.style.reverse for segment in cursor)


async def test_a_stroke_changes_only_cells_like_its_first():
    async with playing(BOAT) as player:
        await player.type("llxhh dlllld")
        assert [player.values[0, col] for col in range(5)] == [1, 1, 0, 1, 1]
        await player.press("0", *["shift+left"] * 4)
        assert player.values == {(0, 2): 0}


async def test_the_panel_folds_for_a_wide_board_and_opens_for_a_hint():
    async with playing(generate(Recipe("nonogram", 25, 25, pictures=True), 3)) as player:
        await player.type("xu")
        await player.sees("Unique solution · z makes")
        assert "▶" not in player.text and "25┘" in player.text
        await player.type("H")
        await player.sees("H tells why")
        assert "▶" in player.text
        await player.press("escape")
        assert "▶" not in player.text


async def test_cells_widen_so_that_large_clues_stand_in_one_line():
    puzzle = Nonogram.of_picture(((1, 1, 1),) * 11)
    async with playing(puzzle) as player:
        assert "11 11 11" in player.text


async def test_a_finished_line_crosses_itself_out_unless_a_setting_says_otherwise():
    async with playing(Nonogram.of_picture(((1, 0, 0), (1, 1, 0), (0, 1, 1)))) as player:
        await player.type(" j")
        top = [line for line in player.lines if "│" in line][1]
        assert top.count("×") == 2 and player.values == {(0, 0): 1}
        await player.type("HH")
        await player.sees("So ")
        assert "row 1" not in player.words
        await player.type("u")
        assert "×" not in "".join(player.lines[1:])
        await player.press("r", "s", *["up"] * 5, "right", "enter")
        assert "×" not in "".join(player.lines[1:])
