"""How a nonogram is drawn on paper. A letter tells each colour on a black and white printer."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from puzzles.colours import BLACK, WHITE, brightness, full_name, letters_of, names_of, to_rgb
from puzzles.grid import Grid, all_cells
from puzzles.nonogram import Block, Nonogram
from puzzles.sheets.paper import THICK_COLOUR, THIN_COLOUR, Box, Figure, Lines, Segment, Shape, Text

_LARGEST_CELL = 1 / 14  # of the width
# In points.
_LEAST_LETTER = 6
_ROOMY = 14  # a clue's box is this long, so that it holds two digits and a letter
_TIGHT = 12  # or this long, where the letters wouldn't fit otherwise
_KEY_TEXT, _KEY_LINE = 8, 14
_NEAR_WHITE = 210  # in each of red, green and blue
_SIGN_WIDTH = 0.57  # of a digit or a letter, as a share of its size


class _Scale(NamedTuple):
    cell: float
    box: float  # of a clue's number, along its line
    letter: float  # 0 in black and white


def letters_fit(puzzle: Nonogram, width: float, height: float, point: float) -> bool:
    if not puzzle.colours:
        return True
    scale = _scale(puzzle, width, height - _key(puzzle, width, point).height, point)
    return scale.cell >= scale.letter


def _longest_clues(puzzle: Nonogram) -> list[int]:
    """Return the most numbers that a row has, and that a column has."""
    return [max(1, *map(len, clues)) for clues in (puzzle.rows, puzzle.columns)]


def _scale(puzzle: Nonogram, width: float, height: float, point: float) -> _Scale:
    sides = list(zip((width, height), _longest_clues(puzzle), (puzzle.width, puzzle.height)))
    cell = min(width * _LARGEST_CELL, *(room / (n + cells) for room, n, cells in sides))
    least, roomy = _LEAST_LETTER * point, _ROOMY * point
    if not puzzle.colours:
        return _Scale(cell, cell, 0)
    if cell >= roomy:
        return _Scale(cell, cell, max(least, 0.36 * cell))
    for box in roomy, _TIGHT * point:
        if (cell := min((room - n * box) / cells for room, n, cells in sides)) >= least:
            break
    return _Scale(cell, box, least)


def figure(
    puzzle: Nonogram, solution: Grid | None, width: float, height: float, point: float
) -> Figure:
    """Return the drawing, in a room for which `letters_fit`."""
    key = _key(puzzle, width, point) if puzzle.colours and not solution else Figure(0, 0, [])
    scale = _scale(puzzle, width, height - key.height, point)
    cell, (left, top) = scale.cell, (count * scale.box for count in _longest_clues(puzzle))
    right, bottom = left + puzzle.width * cell, top + puzzle.height * cell
    shapes = [*_clues(puzzle, scale, left, top), *_cells(puzzle, solution, scale, left, top)]
    shapes += _grid(puzzle, cell, left, top)
    shapes += _key(puzzle, width, point, bottom).shapes if key.shapes else []
    return Figure(max(right, key.width), bottom + key.height, shapes)


def answer(puzzle: Nonogram, solution: Grid, width: float, height: float) -> Figure:
    """Return the picture in its grid, without the clues."""
    cell = min(width / puzzle.width, height / puzzle.height)
    shapes = [*_cells(puzzle, solution, _Scale(cell, 0, 0), 0, 0), *_grid(puzzle, cell, 0, 0)]
    return Figure(puzzle.width * cell, puzzle.height * cell, shapes)


def _grid(puzzle: Nonogram, cell: float, left: float, top: float) -> Iterator[Shape]:
    """Yield the lines, which run on through the clues. Every fifth is thick."""
    thin, thick = list[Segment](), list[Segment]()
    for n in range(puzzle.height + 1):
        y = top + n * cell
        (thin if n % 5 and n < puzzle.height else thick).append(
            (0, y, left + puzzle.width * cell, y)
        )
    for n in range(puzzle.width + 1):
        x = left + n * cell
        (thin if n % 5 and n < puzzle.width else thick).append(
            (x, 0, x, top + puzzle.height * cell)
        )
    yield Lines(thin, max(0.2, cell / 40), THIN_COLOUR)
    yield Lines(thick, max(0.5, cell / 16), THICK_COLOUR)


def _clues(puzzle: Nonogram, scale: _Scale, left: float, top: float) -> Iterator[Shape]:
    cell, box, _ = scale
    for at, blocks in enumerate(puzzle.lines):
        for back, (size, colour, _) in enumerate(reversed(blocks or [Block(0, 0, 0)]), 1):
            if at < puzzle.height:
                place = Box(left - back * box, top + at * cell, box, cell)
            else:
                place = Box(left + (at - puzzle.height) * cell, top - back * box, cell, box)
            if puzzle.colours and size:
                yield from _coloured(puzzle, place, colour, str(size), scale.letter)
            else:
                yield _centred(place, str(size), cell * (0.45 if size > 99 else 0.64))


def _cells(
    puzzle: Nonogram, solution: Grid | None, scale: _Scale, left: float, top: float
) -> Iterator[Shape]:
    for row, col in all_cells(puzzle.height, puzzle.width):
        place = Box(left + col * scale.cell, top + row * scale.cell, scale.cell, scale.cell)
        value = solution[row][col] if solution else puzzle.given_values.get((row, col))
        if value and puzzle.colours:
            yield from _coloured(puzzle, place, value, "", 0 if solution else scale.letter)
        elif value:
            yield place
        elif solution and puzzle.colours and puzzle.colours[0] != WHITE:
            yield place._replace(colour=puzzle.colours[0])
        elif value == 0 and not solution:
            yield _centred(place, "×", scale.cell * 0.9)


def _coloured(
    puzzle: Nonogram, place: Box, value: int, number: str, size: float
) -> Iterator[Shape]:
    """The colour's letter has this size. It follows the number, or in a narrow box is under it."""
    colour, letter = puzzle.colours[value], letters_of(puzzle.colours, for_print=True)[value]
    ink = BLACK if brightness(colour) > 135 else WHITE
    yield place._replace(colour=colour)
    x, y, width, height, _ = place
    # An answer, which has no letters, is on the background's colour, and all else on the paper's.
    if min(to_rgb(colour) + to_rgb(WHITE if size else puzzle.colours[0])) > _NEAR_WHITE and value:
        side = min(width, height)
        yield _frame(place, side * (0.04 if size else 0.2), side / 30)
    if number and height > width:
        place, beside = Box(x, y, width, height / 2), Box(x, y + height / 2.2, width, height / 2)
    elif number:
        taken = 0.75 * size
        place, beside = (
            Box(x, y, width - taken, height),
            Box(x + width - 1.2 * taken, y, taken, height),
        )
    else:
        beside = place
    if number:
        fitting = place.width / (_SIGN_WIDTH * max(2, len(number)))
        yield _centred(place, number, min(fitting, max(size, 0.6 * place.height)), ink)
    if size:
        yield _centred(beside, letter, size, ink)


def _frame(place: Box, inset: float, thickness: float) -> Lines:
    left, right = place.x + inset, place.x + place.width - inset
    top, bottom = place.y + inset, place.y + place.height - inset
    corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
    return Lines([(*a, *b) for a, b in pairwise(corners)], thickness, THICK_COLOUR)


def _centred(place: Box, text: str, size: float, ink: str = BLACK) -> Text:
    x, y, width, height, _ = place
    return Text(x + width / 2, y + height / 2 + 0.36 * size, text, size, colour=ink)


def _key(puzzle: Nonogram, width: float, point: float, top: float = 0) -> Figure:
    """Return the key: each colour with its letter and its name, and the background's."""
    size, line, side = _KEY_TEXT * point, _KEY_LINE * point, (_KEY_LINE - 3) * point
    shapes, x, y, widest = list[Shape](), 0.0, top + line / 2, 0.0
    for value in *puzzle.values[1:], 0:
        name = (
            names_of(puzzle.colours)[value]
            if value
            else f"background ({full_name(puzzle.colours[0])})"
        )
        span = 2 * side + _SIGN_WIDTH * size * len(name)
        if x and x + span > width:
            x, y = 0, y + line
        shapes += _coloured(puzzle, Box(x, y, side, side), value, "", size if value else 0)
        shapes.append(_frame(Box(x, y, side, side), 0, 0.4 * point))
        shapes.append(Text(x + 1.3 * side, y + 0.76 * side, name, size, centred=False))
        x += span
        widest = max(widest, x)
    return Figure(widest, y + side - top, shapes)
