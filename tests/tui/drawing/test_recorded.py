"""Boards in each of their states, character by character and colour by colour, as released."""

import random
from dataclasses import replace
from itertools import product

import pytest

from puzzles import Nonogram, Position, read_puzzle
from puzzles.drafts import CageDraft
from puzzles.grid import all_cells
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from puzzles.rules import Rules
from solver.picture.options import View
from solver.steps import Level, Step
from tests.records import assert_as_recorded, digest_of
from tests.support import KEEN_ID, KEEN_SOLUTION, colour_picture, random_picture, random_puzzle
from tests.tui.drawing.pictures import THEME, pictured, styles_of, text_of
from tui.drawing import previews
from tui.drawing.colours.palette import DARK, LIGHT, PALETTES, TERMINAL, in_true_colour
from tui.drawing.colours.swatches import Swatches, stand_ins, swatches_for
from tui.drawing.mathdoku import board as mathdoku
from tui.drawing.mathdoku.digits import large_number
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.nonogram import board as nonogram
from tui.drawing.nonogram.board import Axis, Ruling
from tui.drawing.nonogram.pictures import framed_picture
from tui.drawing.nonogram.scene import Scene as NonogramScene
from tui.drawing.nonogram.side_by_side import side_by_side
from tui.game.nonogram.rules import line_statuses

KEEN = read_puzzle(KEEN_ID)
ROWS = "1110220", "0112020", "3301100", "0000000", "1213121", "0220033"
COLOURED = colour_picture(*ROWS, given_cells=[(5, 0), (5, 1)])
PLAIN = Nonogram.of_picture(
    tuple(tuple(int(sign != "0") for sign in row) for row in ROWS), [(5, 0), (5, 1)]
)
INKS = [
    *("text", "muted", "faint", "heading", "key", "wall", "clue", "done", "digit", "twin", "mark"),
    *("ghost", "offer", "struck", "twin mark", "error", "bad", "warn", "good", "fill", "ink"),
    *("given", "error~", "text_"),
    *(f"cage{number}{part}" for number in range(1, 6) for part in ("", " wall")),
]
PAPERS = [
    *("page", "bar", "near", "cage", "band", "tint1", "tint2", "tint3", "tint4", "stripe"),
    *("filled", "pointer", "sheet", "lit", "target", "alarm", "cursor", "pencil", "chosen"),
]


def step(technique="any", **fields):
    return Step(technique, Level.EASY, "", "", **fields)


def marks(*digits):
    return frozenset(digits)


def summary(canvases):
    """A digest of many, for the sizes and the mixtures that there is no room to show."""
    looks = [(text_of(each), [list(map(str, row)) for row in styles_of(each)]) for each in canvases]
    return f"{len(looks)} more: {digest_of(looks)}"


def test_mathdoku_boards():
    noted = {(0, 2): marks(1, 3, 4), (1, 0): marks(4), (1, 1): marks(1, 2, 3, 4), (2, 0): marks(2)}
    position = Position({(0, 0): 2, (0, 1): 2, (3, 3): 3, (3, 0): 1}, noted)
    playing = mathdoku.Scene(
        *mathdoku.outline(KEEN.cages),
        position,
        inks={(0, 1): "error", (3, 3): "twin", (2, 0): "ghost"},
        papers=[([(2, 2), (2, 3), (3, 2), (3, 3)], "cage")],
        twin=3,
        clashing={(1, 1): {2}, (1, 0): {1}},
        cursor=(0, 2),
        tinted=True,
    )
    hinted = replace(
        playing,
        labels={(2, 2): ("3?", "warn"), (2, 3): ("1|2|3", "good")},
        step=step(
            place=((1, 3, 1),),
            remove=((1, 1, 1), (1, 1, 4), (3, 0, 1), (3, 1, 4)),
            cells=((1, 2), (1, 3)),
        ),
        outlined=[([(1, 2), (2, 2), (2, 1)], "cage1 wall")],
        cursor=(2, 2),
        pencil=True,
        tinted=False,
    )
    canvases = {
        f"{name} in cells of {cell}{' and ASCII' * ascii_only}": mathdoku.draw(
            Geometry(Rules.of(4), *cell), replace(scene, ascii_only=ascii_only)
        )
        for name, scene in (("Playing", playing), ("A hint", hinted))
        for cell, ascii_only in product([(5, 1), (7, 2), (9, 4)], (False, True))
    }
    assert_as_recorded("mathdoku-boards", pictured(canvases))


def random_mathdoku_board(rng):
    size = rng.choice([3, 4, 5, 6, 9, 10, 12])
    cells, digits = all_cells(size, size), range(1, size + 1)

    def some(share):
        return [cell for cell in cells if rng.random() < share]

    def subset():
        return frozenset(rng.sample(digits, min(size, rng.choice([1, 1, 2, 3, 4, 5, size]))))

    values = {cell: rng.choice(digits) for cell in some(0.2)}
    cages = random_puzzle(rng, size, 6).cages
    scene = mathdoku.Scene(
        *mathdoku.outline([replace(c, target=c.target * rng.choice([1, 1, 999])) for c in cages]),
        Position(values, {cell: subset() for cell in some(0.8) if cell not in values}),
        inks=dict.fromkeys(some(0.1), "error"),
        labels={cell: ("12345"[: rng.randint(1, 5)], "warn") for cell in some(0.1)},
        step=step(
            place=tuple((*cell, rng.choice(digits)) for cell in some(0.1)),
            remove=tuple((*cell, digit) for cell in some(0.3) for digit in sorted(subset())),
        ),
        twin=rng.choice(digits),
        clashing={cell: subset() for cell in some(0.3)},
        cursor=rng.choice(cells),
        ascii_only=rng.random() < 0.3,
        tinted=rng.random() < 0.5,
    )
    lines = rng.choice([1, 1, 1, 2, 3, 4, 5, 7, 9] if size < 7 else [1, 1, 2, 3])
    geometry = Geometry.fitting(
        Rules.of(size), size * rng.randint(6, 9 + 2 * lines), size * (lines + 1) + 1
    )
    return mathdoku.draw(geometry, scene, rng.choice([None, range(1, size - 1)]))


def test_mathdoku_cells_of_every_size():
    rooms = list(product(range(20, 260, 3), range(8, 110, 2)))
    lines = []
    for size in range(2, 17):
        fitted = [Geometry.fitting(Rules.of(size), *room) for room in rooms]
        cells = sorted({(each.cell_height, each.cell_width) for each in fitted})
        places = [(each.cell_width, each.cell_height) for each in fitted]
        places += [
            dict(Geometry(Rules.of(size), width, height).mark_places) for height, width in cells
        ]
        lines.append(f"{size}: {' '.join(f'{w}×{h}' for h, w in cells)} {digest_of(places)}")
    rng = random.Random(1)
    lines.append(summary(random_mathdoku_board(rng) for _ in range(90)))
    assert_as_recorded("mathdoku-cells", lines)


def test_large_digits():
    rooms = (41, 3), (61, 4), (120, 8)
    lines = [line for room in rooms for line in large_number(1234567890, *room)]
    fits = product((7, 16), range(3, 26), range(1, 10))
    assert_as_recorded("large-digits", [*lines, digest_of(large_number(*each) for each in fits)])


def drawn(scene, first=(0, 0), room=(99, 99), steps=(1, 2), clues=None, ruling=Ruling.ALL):
    puzzle = scene.puzzle
    left, top = clues or nonogram.clue_room(puzzle, scene.swatches.lettered)
    rows = Axis.lay_out(first[0], puzzle.height, top, room[0], steps[0], ruling)
    cols = Axis.lay_out(first[1], puzzle.width, left, room[1], steps[1])
    return nonogram.draw(scene, rows, cols)[0]


@pytest.mark.parametrize("look", ["plain", "colour", "letters"])
def test_nonogram_boards(look):
    puzzle = PLAIN if look == "plain" else COLOURED
    values = {(r, c): puzzle.goal[r][c] for r, c in all_cells(3, 4)} | {(3, 5): 1}
    values |= puzzle.given_values
    playing = NonogramScene(
        puzzle,
        values,
        line_statuses(puzzle, values),
        ghosts=[(0, 0), (0, 3), (0, 4)],
        doubtful=[(1, 0), (1, 1), (1, 5)],
        swatches=swatches_for(puzzle.colours, THEME, look == "letters"),
    )
    row, column = tuple((4, col) for col in range(7)), tuple((row, 4) for row in range(6))
    left = {(4, 4): marks(0, 1, 2), (4, 5): marks(1, 2, 3), (4, 6): marks(1)}
    hint = step(place=((4, 0, 1), (4, 1, 0)), remove=((2, 1, 1), (2, 2, 0), (4, 2, 2)), cells=row)
    hinted = replace(playing, step=hint, marks=left if puzzle.colours else {}, cursor=(1, 2))
    scenes = {
        **{
            f"The {'pen' if pen else 'cursor'} on {name} cell": replace(
                playing, cursor=cell, pen_down=pen
            )
            for name, cell in (("an open", (4, 4)), ("a crossed", (2, 2)), ("a filled", (2, 1)))
            for pen in (False, True)
        },
        "A hint in a row": hinted,
        "A hint in a column": replace(hinted, step=step(cells=column)),
        "A what-if": replace(hinted, step=step(cells=row[:2], chain=(hint,))),
        "Two solutions": replace(hinted, step=step("ambiguity", cells=row[:2])),
        "Typing a row's clue": replace(playing, unset={2, 7}, line=2),
        "Typing a column's clue": replace(playing, line=6),
    }
    canvases = {name: drawn(scene) for name, scene in scenes.items()}
    canvases["Large cells"] = drawn(hinted, steps=(2, 4))
    canvases["Scrolled"] = drawn(playing, (1, 2), (8, 15), clues=(5, 2))
    canvases |= {f"Ruling {each.name}": drawn(playing, ruling=each) for each in Ruling}
    assert_as_recorded(f"nonogram-boards-{look}", pictured(canvases))


def random_nonogram(rng, most=24):
    picture = random_picture(rng, rng.randint(1, most), rng.randint(1, most), rng.uniform(0.4, 1))
    if rng.random() < 0.5:
        return Nonogram.of_picture(picture)
    return colour_picture(*([v * (1 + (rng.random() < 0.1)) for v in row] for row in picture))


def random_nonogram_board(rng):
    puzzle, share = random_nonogram(rng), rng.random()
    cells = all_cells(puzzle.height, puzzle.width)
    values = {(r, c): puzzle.goal[r][c] for r, c in cells if rng.random() < share}
    values[rng.choice(cells)] = 1
    swatches = swatches_for(puzzle.colours, rng.choice([THEME, TERMINAL]))
    scene = NonogramScene(
        puzzle, values, line_statuses(puzzle, values), cursor=rng.choice(cells), swatches=swatches
    )
    first = rng.choice([(0, 0), rng.choice(cells)])
    steps, clues = rng.choice([(1, 2), (1, 2), (1, 3), (2, 4), (3, 6)]), (rng.randint(3, 9), 3)
    room = rng.randint(8, 22), rng.randint(20, 50)
    return drawn(scene, first, room, steps, rng.choice([clues, None]), rng.choice(list(Ruling)))


def test_nonograms_that_scroll_and_have_long_clues():
    rng = random.Random(2)
    canvases = [random_nonogram_board(rng) for _ in range(120)]
    lines = pictured({f"Board {at}": canvas for at, canvas in enumerate(canvases[:4])})
    assert_as_recorded("nonogram-scrolling", [*lines, summary(canvases)])


def test_finished_pictures():
    looks = {
        "Plain": (PLAIN, Swatches(), False),
        "ASCII": (PLAIN, Swatches(), True),
        "Colour": (COLOURED, swatches_for(COLOURED.colours, THEME), False),
        "Letters": (COLOURED, swatches_for(COLOURED.colours, THEME, True), True),
    }
    canvases = {
        f"{name} in {room}": framed_picture(puzzle.goal, *room, *options)
        for name, (puzzle, *options) in looks.items()
        for room in ((14, 6), (7, 3), (4, 2))
    }
    rooms = [*product((0, 1, 2, 3, 6, 7, 13), (0, 1, 2, 3, 5)), (28, 12), (42, 17), (60, 30)]
    more = [
        framed_picture(grid, *room, *options)
        for puzzle, *options in looks.values()
        for grid in (puzzle.goal, tuple(zip(*puzzle.goal)))
        for room in rooms
    ]
    assert_as_recorded("finished-pictures", [*pictured(canvases), summary(more)])


def test_pictures_side_by_side():
    greys = tuple(tuple(min(255, 7 * (7 * row + col)) for col in range(7)) for row in range(6))
    views = [View("Original", greys), View("Board", COLOURED.goal, COLOURED.colours)]
    views.append(View("None yet", None))
    canvases = {
        f"In {room}{' with shades' * shades}": side_by_side(views, *room, shades)
        for room, shades in product([(30, 4), (16, 3)], (True, False))
    }
    rooms = product((1, 2, 7, 12, 16, 25, 46, 130), (1, 2, 3, 4, 7, 20), (True, False))
    more = [side_by_side(views[:count], *room) for room in rooms for count in (1, 3)]
    assert_as_recorded("side-by-side", [*pictured(canvases), summary(more)])


def test_printed_boards_and_previews():
    draft = CageDraft(3).with_cage([(0, 0), (0, 1)], ("+", 3)).with_cage([(1, 1), (2, 1)], None)
    canvases = {}
    for name, puzzle in ("MathDoku", KEEN), ("Plain", PLAIN), ("Colour", COLOURED):
        solution = puzzle.goal or KEEN_SOLUTION
        canvases[f"{name}, printed"] = previews.draw_for_output(puzzle, None, [(0, 1)])
        canvases[f"{name}, solved"] = previews.draw_for_output(puzzle, solution, [(0, 1), (1, 0)])
        canvases[name] = previews.preview(puzzle, Position({(0, 0): 1}), THEME, False)
    drafts = {
        "Cages": draft,
        "Clues": ClueDraft.of(PLAIN).with_clue(1, None),
        "Painting": PictureDraft(((1, 2), (0, 3)), colours=COLOURED.colours),
    }
    canvases |= {n: previews.preview(each, Position(), THEME, False) for n, each in drafts.items()}
    rng = random.Random(3)
    large = [random_nonogram(rng, most) for most in (3, 12, 12, 30, 30, 60, 60)]
    large += [Nonogram.of_picture(random_picture(rng, 70, 50, 0.5)), colour_picture(*["12"] * 11)]
    large += [Nonogram.of_picture(((0, 0),)), colour_picture(*["12"] * 9, "00", *["12"] * 10)]
    paintings = [PictureDraft(each.goal, colours=each.colours) for each in large]
    paintings += [PictureDraft(((1,) * across,) * down) for across, down in ((53, 1), (1, 19))]
    large += [random_puzzle(rng, size) for size in (7, 8)]
    more = [previews.draw_for_output(each) for each in large]
    for each, ascii_only in product([*large, *paintings], (False, True)):
        more.append(previews.preview(each, Position(), THEME, ascii_only))
    assert_as_recorded("previews", [*pictured(canvases), summary(more)])


def test_themes():
    lines = []
    for name, cube in PALETTES.items():
        lines += ["", f"{name}, {'dark' if cube.dark else 'light'}"]
        # A role that is added later is no change to these.
        lines += [f"{ink}: {cube.style(ink)}" for ink in INKS]
        for paper in PAPERS:
            usual, fine = (each.style("muted", paper) for each in (cube, in_true_colour(cube)))
            lines.append(f"{paper}: {usual}{f', or {fine}' * (fine != usual)}")
        lines.append(digest_of(str(cube.style(*each)) for each in product(INKS, PAPERS)))
    assert_as_recorded("themes", lines)


def test_the_colours_that_stand_in_for_a_puzzles_own():
    rng, lines = random.Random(4), []
    sets = [("#ffffff", "#cc2222", "#22aa22", "#2244cc", "#19a9a9", "#777777", "#8822aa")]
    sets[0] += "#ffaacc", "#ffdd00"
    sets += [("#ffffff", "#000000", "#444444", "#bbbbbb", "#550000", "#aa0000", "#ff5555")]
    sets += [("#ffffff", *(f"#{rng.randbytes(3).hex()}" for _ in range(6))) for _ in range(12)]
    for colours in sets:
        lines += ["", f"own   {' '.join(colours)}"]
        lines += [f"dark  {' '.join(stand_ins(colours, DARK))}"]
        lines += [f"light {' '.join(stand_ins(colours, LIGHT))}"]
    for palette, ascii_only in (DARK, False), (LIGHT, True), (TERMINAL, False):
        lines += ["", *map(str, swatches_for(sets[0], palette, ascii_only))]
    assert_as_recorded("stand-ins", lines)
