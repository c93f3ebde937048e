"""A Killer's board, read back from the screen as a player would read it."""

import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from puzzles import Position, read_puzzle
from puzzles.grid import all_cells, neighbours
from puzzles.rules import Rules
from solver.steps import Level, Step
from tests.support import TUTORIAL, random_puzzle
from tests.tui.drawing.pictures import text_of
from tests.tui.driver import playing
from tui.drawing.colours import palette as colours
from tui.drawing.colours.vision import least_difference
from tui.drawing.mathdoku.areas import choose_fills
from tui.drawing.mathdoku.board import draw
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.scene import Scene, outline
from tui.drawing.mathdoku.top_line import TopLines

NINE = read_puzzle(
    "3x3k:zzzc,_baa__a__a_a__aba__b_a______a______aaa__ab___aa_"
    "caaaa_ba____a___a_a__ca__ab______a_a___a_b__aa_,"
    "13_13b7a13a12a18_12a15_21_5e10c7a16d21_16c10_15c11_6_12_11a22a9j14a14_8_9_8a18b13c15a11d"
)
AREAS, WALLS = Geometry(NINE.rules, has_areas=True), Geometry(NINE.rules)
THEMES = [colours.DARK, colours.LIGHT, *map(colours.in_true_colour, (colours.DARK, colours.LIGHT))]
PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def place_of(cell):
    """The top left of a cell at 80×24: under the title and the columns' numbers, past the boxes."""
    row, col = cell
    return 2 + 6 * col + col // 3, 2 + 2 * row + row // 3


def sides(size):
    cells = all_cells(size, size)
    return [(cell, other) for cell in cells for other in neighbours(cell) if other in cells]


def assert_shows_the_cages(player):
    strips = player.app.screen._compositor.render_strips()
    papers = [[part.style.bgcolor for part in strip for _ in part.text] for strip in strips]
    fills = {cell: papers[y][x] for cell in all_cells(9, 9) for x, y in [place_of(cell)]}
    for cell, other in sides(9):
        assert (fills[cell] == fills[other]) == (other in NINE.cage_at(cell).cells)
    for cage in NINE.cages:
        x, y = place_of(cage.cells[0])
        assert player.lines[y][x : x + 3].rstrip() == str(cage.target)


async def test_cages_can_be_read_from_their_colours_under_any_highlight():
    async with playing(NINE) as player:
        for keys in "m", "C1lC2j", "=":
            await player.type(keys)
            assert_shows_the_cages(player)
        await player.press("escape", "H", "H")
        await player.sees("Outies")
        assert_shows_the_cages(player)


async def test_a_click_on_any_corner_of_an_area_goes_to_its_cell():
    async with playing(NINE) as player:
        for cell, (right, down) in product([(0, 0), (2, 3), (6, 5), (8, 8)], [(0, 0), (5, 1)]):
            x, y = place_of(cell)
            await player.drag((x + right, y + down))
            assert player.app.screen.pad.cursor == cell


@pytest.mark.parametrize(
    ("settings", "ascii_only"),
    [({"theme": "terminal"}, False), ({"tint_cages": False}, False), ({}, True)],
)
async def test_without_fills_there_are_walls_and_the_board_stays_put(settings, ascii_only):
    async with playing(NINE, ascii_only=ascii_only) as player:
        player.app.change_settings(replace(player.app.settings, **settings))
        player.app.screen.repaint()
        await player.type("m")
        top = player.lines[2][:57]
        assert top.startswith("  #13" if ascii_only else "  ╔13")
        await player.type("HH")
        await player.sees("Outies")
        assert player.lines[2][:57] == top


async def test_a_window_that_is_a_line_short_for_areas_shows_the_whole_board_in_walls():
    async with playing(NINE, size=(80, 22)) as player:
        assert "╔13" in player.text and "╝" in player.text


def test_a_solid_line_is_always_a_wall():
    lines = text_of(draw(WALLS, Scene(outline(NINE.cages)[0], {})))
    for cell, other in sides(9):
        sign = lines[cell[0] + other[0] + 1][3 * (cell[1] + other[1]) + 3]
        is_box_edge = [at // 3 for at in cell] != [at // 3 for at in other]
        walls, gaps = ("═║", "·:") if is_box_edge else ("─│", " ")
        assert sign in (gaps if other in NINE.cage_at(cell).cells else walls)


def read_marks(text):
    text = text.translate(PLAIN).strip(" A")
    if text[0] == "≠":
        return set(range(1, 10)) - set(map(int, text[1:]))
    return set(range(int(text[0]), int(text[2]) + 1) if "-" in text else map(int, text))


@pytest.mark.parametrize("geometry", [AREAS, WALLS])
def test_every_set_of_marks_shows_beside_a_letter(geometry):
    for count in range(1, 10):
        for digits in combinations(range(1, 10), count):
            position = Position({}, {(0, 0): frozenset(digits)})
            lines = text_of(
                draw(geometry, Scene(*outline(NINE.cages), position, letters={(0, 0): "A"}))
            )
            assert read_marks(lines[1][1:6]) == set(digits)
            assert "A" in lines[0][1:7] + lines[1][1:6]


def test_a_struck_digit_pushes_no_mark_out():
    position = Position({}, {(0, 0): frozenset({1, 2, 4, 6, 8})})
    step = Step("any", Level.EASY, "", "", remove=((0, 0, 4),))
    lines = text_of(draw(AREAS, Scene(*outline(NINE.cages), position, step=step)))
    assert [line[1:7] for line in lines[:2]] == ["13 ×⁴ ", "¹²⁴⁶⁸ "]


def test_cages_that_share_a_side_differ_and_few_that_share_a_corner_do_not():
    rng, alike, corners = random.Random(1), 0, 0
    for _ in range(60):
        puzzle = random_puzzle(rng, 9, rng.choice([2, 4, 6]))
        fills = choose_fills(outline(puzzle.cages)[0])
        for cell, other in combinations(fills, 2):
            apart = sorted(abs(a - b) for a, b in zip(cell, other))
            if other not in puzzle.cage_at(cell).cells and apart[1] == 1:
                assert apart[0] or fills[cell] != fills[other]
                alike, corners = alike + (fills[cell] == fills[other]), corners + apart[0]
    assert alike < corners / 50


@pytest.mark.parametrize("palette", THEMES)
def test_fills_and_highlights_differ_to_colour_blind_eyes(palette):
    def least(pairs):
        papers = ([palette.style("text", role).bgcolor.name for role in pair] for pair in pairs)
        return min(least_difference(*pair) for pair in papers)

    faded = [fill + colours.FADED for fill in colours.FILLS]
    highlights = "cursor", "pencil", "chosen", "lit", "target", "alarm", *colours.CELL_COLOURS
    over = [name + colours.OVER_FILL for name in highlights]
    assert least(combinations(colours.FILLS, 2)) > 12
    assert least(combinations(faded, 2)) > 8
    assert least(product(over, [*colours.FILLS, *faded])) > 20


NOTES = {
    "corners": {(0, 0): frozenset({3, 7}), (1, 0): frozenset(range(1, 8))},
    "kept": [([(0, 0), (0, 2), (2, 0)], "a", 17), ([(2, 0), (3, 2)], "b", 9)],
}


def test_corner_marks_and_kept_sums_share_the_top_line():
    scene = Scene(*outline(NINE.cages), **NOTES)
    lines = text_of(draw(AREAS, scene))
    assert lines[0][1:19] == "13 ₃₇a13     a=17 "
    assert (lines[2][1:7], lines[4][1:7], lines[7][13:19]) == ("    … ", "  b a ", "  b=9 ")
    assert TopLines(AREAS, scene).hidden_corners == {(1, 0): frozenset(range(1, 8))}


@pytest.mark.parametrize(("ascii_only", "marks"), [(False, "₃₇"), (True, "'37")])
def test_a_mathdokus_corner_marks_leave_its_clues_whole(ascii_only, marks):
    corners = dict.fromkeys([(0, 0), (0, 1)], frozenset({3, 7}))
    clues = {(0, 0): ("1440×", "clue")}
    scene = Scene(outline(TUTORIAL.cages)[0], clues, corners=corners, ascii_only=ascii_only)
    top, geometry = text_of(draw(Geometry(Rules.of(6)), scene))[0], Geometry(Rules.of(6))
    assert top.startswith("┏1440×") and top[7:12] == marks.rjust(5, "━")
    assert list(TopLines(geometry, scene).hidden_corners) == [(0, 0)]
