"""The compact zoom of a nonogram, character by character."""

import pytest

from puzzles import Nonogram
from solver.steps import Level, Step
from tests.support import colour_picture
from tui.drawing.colours.palette import DARK, LIGHT, TERMINAL
from tui.drawing.colours.swatches import swatches_for
from tui.drawing.nonogram.compact import CompactView, draw
from tui.drawing.nonogram.scene import Scene
from tui.game.nonogram.rules import LineStatus

SMALL = Nonogram(((1, 2), (3,), (4,), (5, 6)), ((1, 2), (3, 4), (5,), (6,), (7,)))
BIG = Nonogram(((),) * 12, ((),) * 22)
BROKEN = LineStatus(True, frozenset(), ())


def drawn(scene, rows=None, cols=None, beside=0, above=0, palette=TERMINAL):
    rows, cols = rows or range(scene.puzzle.height), cols or range(scene.puzzle.width)
    return draw(scene, CompactView(rows, cols, beside, above, above), palette)


def text(scene, *layout, **options):
    return ["".join(line) for line in drawn(scene, *layout, **options)[0]._chars]


def places(layer, *names):
    return {(x, y) for y, row in enumerate(layer) for x, name in enumerate(row) if name in names}


def step(**facts):
    return Step("overlap", Level.EASY, "", "", **facts)


def test_lines_take_turns_to_have_their_clues_on_each_side():
    scene = Scene(SMALL, {(0, 0): 1, (1, 0): 1, (0, 1): 0, (1, 2): 0, (2, 3): 0, (3, 3): 0})
    assert text(scene, beside=4, above=2) == [
        "     1         ",
        "     2 5 7     ",
        "    ┌─────┐    ",
        "1 2 │⣿⠄⠁⠅⠅│ 3  ",
        "  4 │⠅⠅⠅⠀⠅│ 5 6",
        "    └─────┘    ",
        "      3 6      ",
        "      4        ",
    ]
    canvas, spots = drawn(scene, beside=4, above=2)
    assert [spots.get((x, 3)) for x in range(5)] == [(0, 0), (0, 0), (0, 1), (0, 1), None]
    assert [spots.get((x, 0)) for x in range(4, 8)] == [None, (4, 0), (4, 0), None]
    assert (spots[12, 3], spots[14, 4], spots[6, 7], spots[8, 6]) == (
        (1, 0),
        (3, 1),
        (5, 1),
        (7, 0),
    )
    assert places(canvas._papers, "band") == {(7, 1), (8, 1), (8, 6), (9, 6)}
    assert places(canvas._inks, "other clue") == {(7, 1), (8, 6)}
    assert len(places(canvas._inks, "wall")) == 18 and len(places(canvas._inks, "fill")) == 10
    assert len(places(canvas._papers, "page")) == 15 * 8 - 4


@pytest.mark.parametrize(
    ("cursor", "lines", "pointed"),
    [
        ((0, 2), ["    ┌──▼──┐", "1 2 ▀⠅⠅⠅⠅⠅▀", "  4 │⠅⠅⠅⠅⠅│", "    └──▲──┘"],
         {(0, 2), (1, 2), (2, 2), (3, 2), (7, 0), (8, 0)}),
        ((3, 3), ["    ┌───▼─┐", "1 2 │⠅⠅⠅⠅⠅│", "  4 ▄⠅⠅⠅⠅⠅▄", "    └───▲─┘"],
         {(12, 3), (13, 3), (14, 3), (8, 5), (9, 5)}),
    ],
)  # fmt: skip
def test_signs_lead_to_the_cursor_and_its_clues_are_lit(cursor, lines, pointed):
    scene = Scene(SMALL, {}, cursor=cursor)
    assert [line[:11] for line in text(scene, beside=4, above=1)[1:5]] == lines
    canvas = drawn(scene, beside=4, above=1)[0]
    assert places(canvas._papers, "pointer") == pointed and len(places(canvas._inks, "key")) == 4
    assert places(canvas._papers, "cursor") == {(5 + cursor[1], 2 + cursor[0] // 2)}


def test_a_scrolled_board_has_dotted_edges_where_it_goes_on():
    def frame(rows, cols, **scene):
        lines = text(Scene(BIG, {}, **scene), rows, cols)
        return [line.translate({ord("⠅"): ".", ord("⠁"): "'"}) for line in lines]

    assert frame(range(3), range(3)) == ["┌───┐", "│...┊", "│'''┊", "└┈┈┈┘"]
    assert frame(range(10, 12), range(19, 22)) == ["┌┈┈┈┐", "┊...│", "└───┘"]
    assert frame(range(10, 12), range(8, 21))[-1] == "└10────────20─┘"
    assert frame(range(2, 8), range(2, 6), cursor=(7, 3)) == [
        *("┌┈▼┈┈┐", "┊....┊", "┊....┊", "▄....▄", "└┈▲┈┈┘")
    ]
    broken = dict.fromkeys([0, 4, 7, 12, 12 + 3, 12 + 4], BROKEN)
    assert frame(range(2, 8), range(2, 6), statuses=broken) == [
        *("┌┈┈!┈┐", "┊....┊", "!....┊", "┊....!", "└┈!┈┈┘")
    ]
    canvas = drawn(Scene(BIG, {}, broken), range(2, 8), range(2, 12))[0]
    assert len(places(canvas._inks, "error")) == 4
    assert places(canvas._inks, "done") == {(7, 4), (8, 4)}
    across = step(cells=((5, 0), (5, 9)))  # a hint's line takes the cursor's signs
    assert frame(range(2, 6), range(2), cursor=(2, 0), step=across) == [
        *("┌┈┈┐", "│..┊", "▄..▄", "└┈┈┘")
    ]


def test_a_scrolled_board_shows_the_part_of_each_clue_that_can_be_in_view():
    puzzle = Nonogram(((1, 2, 3, 4),) * 20, ((1, 2, 3, 4),) * 20)
    statuses = dict.fromkeys(range(40), LineStatus(False, frozenset(), (2, 5, 9, 19)))
    scene = Scene(puzzle, {}, statuses)
    lines = text(scene, range(10, 14), range(2), beside=4, above=2)
    assert [line[:4] for line in lines[3:5]] == ["1 … "] * 2
    assert [line[5:7] for line in lines[:2]] == ["3↑", "4 "]
    lines = text(scene, range(2), range(10, 12), beside=4, above=2)
    assert lines[3][:4] == "… 4 " and [line[5:7] for line in lines[:2]] == ["1 ", "2↓"]
    spots = drawn(scene, range(2), range(10, 12), beside=4, above=2)[1]
    assert (spots[5, 0], spots[5, 1]) == ((30, 0), (30, 1))


def test_numbers_of_two_digits_do_not_run_into_the_next_if_there_is_room():
    def above(*clues):
        columns = tuple(each for clue in clues for each in (clue, (1,)))
        return [line.rstrip() for line in text(Scene(Nonogram(((),), columns), {}), above=2)[:2]]

    assert above((10,), (2,), (3,)) == ["   2", " 10  3"]
    assert above((10,), (2, 3)) == ["   2", " 103"]
    assert above((100,)) == ["", " …"]


def test_a_click_finds_both_cells_of_a_character():
    layout = CompactView(range(2, 7), range(10, 13), 4, 2, 2)
    assert layout.size == (13, 9)
    assert layout.cells_at(5, 3) == [(2, 10), (3, 10)] and layout.cells_at(7, 5) == [(6, 12)]
    assert layout.cells_at(6, 4) == [(4, 11), (5, 11)]
    assert not any(layout.cells_at(*at) for at in [(4, 3), (8, 3), (5, 2), (5, 1), (5, 6)])


def test_dots_take_the_ink_of_what_is_going_on():
    hint = step(place=((0, 0, 1), (3, 1, 0)), remove=((0, 1, 1),))
    roles = {"guesses": [(1, 2)], "ghosts": [(0, 3)], "doubtful": [(2, 0)]}
    puzzle = Nonogram(SMALL.rows, SMALL.columns, givens=((2, 2, 1),))
    canvas = drawn(Scene(puzzle, {}, step=hint, cursor=(2, 4), **roles))[0]
    assert [row[1:6] for row in canvas._inks[1:3]] == [
        ["offer", "error", "guess", "ghost", "fill"],
        ["warn", "offer", "given", "fill", "fill"],
    ]
    assert places(canvas._papers, "target") == {(1, 1), (2, 2)}
    assert canvas._chars[1][1] + canvas._chars[2][2] == "⠟⠁"


def shades(scene, palette, rows=None):
    """The colour of each cell."""
    canvas = drawn(scene, rows, beside=1, above=1, palette=palette)[0]
    halves = {}
    for y in range(2, canvas.height - 2):
        for x in range(2, canvas.width - 2):
            assert canvas._chars[y][x] == "▀"
            upper, lower = canvas._inks[y][x].split(" on ")
            halves |= {(2 * y - 4, x - 2): upper, (2 * y - 3, x - 2): lower}
    return halves


def is_dark(colour):
    return sum(bytes.fromhex(colour.removeprefix("#"))) < 3 * 128


@pytest.mark.parametrize("palette", [DARK, LIGHT], ids=["dark", "light"])
def test_every_state_of_a_cell_has_a_shade_of_its_own(palette):
    plain = shades(Scene(BIG, {}), palette)
    squares = {cell for cell, shade in plain.items() if shade == plain[0, 0]}
    assert squares == {(r, c) for r, c in plain if (r in range(5, 10)) == (c % 10 >= 5)}
    values = {(3, 0): 0, (3, 2): 1, (4, 0): 0, (4, 1): 0, (4, 2): 1}
    seen = shades(Scene(BIG, values, cursor=(3, 1)), palette)
    assert seen[3, 2] == seen[4, 2] == palette.colour("fill")
    assert seen[3, 0] == seen[4, 1] and seen[3, 9] == seen[9, 1]  # in the cursor's lines
    quiet = [seen[cell] for cell in [(0, 0), (0, 5), (3, 9), (3, 0), (4, 0)]]
    assert all(is_dark(shade) == palette.dark for shade in quiet)
    cursors = [
        shades(Scene(BIG, values, cursor=cell, pen_down=is_down), palette)[cell]
        for cell, is_down in [((0, 0), False), ((3, 0), True), ((3, 2), False)]
    ]
    assert len({*quiet, *cursors, seen[3, 2]}) == 9 and all(len(c) == 7 for c in quiet + cursors)
    assert shades(Scene(BIG, {}), palette, range(3))[3, 0] == palette.papers["page"].split()[-1]


def test_a_hint_and_a_guess_have_their_inks():
    hint = step(place=((0, 0, 1), (0, 1, 0)), remove=((0, 2, 1),), cells=((0, 0), (0, 9)))
    roles = {"doubtful": [(0, 3)], "guesses": [(0, 4)], "ghosts": [(0, 5)]}
    seen = shades(Scene(BIG, {(0, 4): 1, (0, 5): 1}, step=hint, cursor=(8, 8), **roles), DARK)
    inks = "offer", "bad", "error", "warn", "guess", "ghost"
    assert [seen[0, col] for col in range(6)] == list(map(DARK.colour, inks))
    assert seen[0, 10] != seen[8, 15] == seen[1, 1]  # the hint's line is lit, not the cursor's


def test_a_guess_in_colour_keeps_its_colour():
    puzzle = colour_picture("12", "21")
    swatches = swatches_for(puzzle.colours, DARK)
    seen = shades(Scene(puzzle, {(0, 0): 1, (0, 1): 2}, swatches=swatches, guesses=[(0, 0)]), DARK)
    assert [f"{seen[0, col]} on {seen[0, col]}" for col in (0, 1)] == list(swatches.solids[1:3])
