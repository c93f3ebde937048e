"""A puzzle as lines, squares and text, on white. y grows downwards."""

from collections.abc import Iterator
from typing import NamedTuple

from puzzles.colours import BLACK, WHITE, brightness, letters_of
from puzzles.grid import Grid, all_cells
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import MAX_SIZE, Mathdoku, Operation
from puzzles.nonogram import Block, Nonogram

Segment = tuple[float, float, float, float]

_PRINT_SIGNS = {Operation.SUBTRACT: "−", Operation.DIVIDE: "÷"}
_THIN_COLOUR, _THICK_COLOUR = "#999999", "#000000"
_LARGEST_NONOGRAM_CELL = 1 / 14  # of the width
_DIGIT_WIDTH = 0.68  # of its size, with some to spare


class Text(NamedTuple):
    x: float
    baseline: float
    text: str
    size: float
    centred: bool = True
    colour: str = BLACK


class Lines(NamedTuple):
    segments: list[Segment]
    width: float
    colour: str


class Square(NamedTuple):
    x: float
    y: float
    side: float
    colour: str = BLACK


Shape = Text | Lines | Square


class Figure(NamedTuple):
    width: float
    height: float
    shapes: list[Shape]


def printed_credit(puzzle: Puzzle) -> str:
    """Who made a nonogram's picture, and under what licence."""
    credits = dict(puzzle.credits) if isinstance(puzzle, Nonogram) else {}
    parts = [credits.get(key) for key in ("by", "copyright", "license")]
    return f"Picture: {' · '.join(filter(None, parts))}" if any(parts) else ""


def figure(puzzle: Puzzle, solution: Grid | None, width: float, height: float) -> Figure:
    """The puzzle or its solution, as large as fits in this much room."""
    if isinstance(puzzle, Mathdoku):
        side = min(width, height)
        return Figure(side, side, list(_mathdoku(puzzle, solution, side / puzzle.size)))
    left, above = (max(1, *map(len, clues)) for clues in (puzzle.rows, puzzle.columns))
    across, down = left + puzzle.width, above + puzzle.height
    unit = min(width * _LARGEST_NONOGRAM_CELL, width / across, height / down)
    return Figure(unit * across, unit * down, list(_nonogram(puzzle, solution, unit, left, above)))


def _nonogram(
    puzzle: Nonogram, solution: Grid | None, unit: float, left: int, above: int
) -> Iterator[Shape]:
    """`left` and `above` are the cells' worth of room that the clues take."""
    letters = letters_of(puzzle.colours) if puzzle.colours else ("", "")
    for at, blocks in enumerate(puzzle.lines):
        for back, (size, colour, _) in enumerate(reversed(blocks or [Block(0, 0, 0)]), 1):
            col, row = (
                (left - back, above + at)
                if at < puzzle.height
                else (left + at - puzzle.height, above - back)
            )
            ink = BLACK
            if puzzle.colours and size:
                yield from _filled(puzzle, col * unit, row * unit, unit, colour, letters[colour])
                ink = _ink_on(puzzle.colours[colour])
            height = unit * (0.45 if size > 99 else 0.54 if puzzle.colours else 0.64)
            baseline = row + (0.62 if puzzle.colours else 0.73)
            yield Text((col + 0.5) * unit, baseline * unit, str(size), height, colour=ink)
    for row, col in all_cells(puzzle.height, puzzle.width):
        x, y = (left + col) * unit, (above + row) * unit
        value = solution[row][col] if solution else puzzle.given_values.get((row, col))
        if value:
            yield from _filled(puzzle, x, y, unit, value, "" if solution else letters[value])
        elif solution and puzzle.colours and puzzle.colours[0] != WHITE:
            yield Square(x, y, unit, puzzle.colours[0])
        elif value == 0 and not solution:
            yield Text(x + unit / 2, y + unit * 0.8, "×", unit * 0.9)
    right, bottom = (left + puzzle.width) * unit, (above + puzzle.height) * unit
    thin, thick = list[Segment](), list[Segment]()
    for n in range(puzzle.height + 1):
        y = (above + n) * unit
        (thin if n % 5 and n < puzzle.height else thick).append((0, y, right, y))
    for n in range(puzzle.width + 1):
        x = (left + n) * unit
        (thin if n % 5 and n < puzzle.width else thick).append((x, 0, x, bottom))
    yield Lines(thin, max(0.2, unit / 40), _THIN_COLOUR)
    yield Lines(thick, max(0.5, unit / 16), _THICK_COLOUR)


def _filled(
    puzzle: Nonogram, x: float, y: float, unit: float, value: int, letter: str
) -> Iterator[Shape]:
    """A small letter tells the colours apart on a black and white printer."""
    colour = puzzle.colours[value] if puzzle.colours else BLACK
    yield Square(x, y, unit, colour)
    if letter:
        yield Text(x + unit * 0.8, y + unit * 0.9, letter, unit * 0.3, colour=_ink_on(colour))


def _ink_on(colour: str) -> str:
    return BLACK if brightness(colour) > 135 else WHITE


def _mathdoku(puzzle: Mathdoku, solution: Grid | None, unit: float) -> Iterator[Shape]:
    owner = {cell: cage for cage in puzzle.cages for cell in cage.cells}
    thin, thick = list[Segment](), list[Segment]()
    for row, col in all_cells(puzzle.size + 1, puzzle.size + 1):
        x, y, here = col * unit, row * unit, owner.get((row, col))
        if col < puzzle.size:
            (thin if owner.get((row - 1, col)) is here else thick).append((x, y, x + unit, y))
        if row < puzzle.size:
            (thin if owner.get((row, col - 1)) is here else thick).append((x, y, x, y + unit))
    wall = max(1.8, min(4, unit / 19))
    yield Lines(thin, wall / 4, _THIN_COLOUR)
    yield Lines(thick, wall, _THICK_COLOUR)
    for cage in puzzle.cages:
        row, col = cage.cells[0]
        clue = f"{cage.target}{_PRINT_SIGNS.get(cage.operation, cage.operation.sign)}"
        run = next(n for n in range(1, MAX_SIZE + 1) if (row, col + n) not in cage.cells)
        size = min(unit * 0.27, 7 + unit / 8, (run - 0.14) * unit / (_DIGIT_WIDTH * len(clue)))
        yield Text((col + 0.08) * unit, (row + 0.04) * unit + size, clue, size, centred=False)
    for row, digits in enumerate(solution or ()):
        for col, digit in enumerate(digits):
            yield Text((col + 0.5) * unit, (row + 0.8) * unit, str(digit), unit * 0.5)


def printed_title(puzzle: Puzzle, solution: Grid | None) -> str:
    """A nonogram's title would give its picture away."""
    return puzzle.title if solution or not KINDS[puzzle.kind].is_picture else ""
