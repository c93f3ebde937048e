"""A puzzle of any kind as shapes on paper; and how a nonogram is drawn."""

from collections.abc import Iterator

from puzzles.colours import BLACK, WHITE, brightness, letters_of
from puzzles.grid import Grid, all_cells
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Block, Nonogram
from puzzles.sheets.cages import cage_figure
from puzzles.sheets.shapes import (
    THICK_COLOUR,
    THIN_COLOUR,
    Figure,
    Lines,
    Segment,
    Shape,
    Square,
    Text,
)

_LARGEST_NONOGRAM_CELL = 1 / 14  # of the width


def printed_credit(puzzle: Puzzle) -> str:
    """Who made a nonogram's picture, and under what licence."""
    credits = dict(puzzle.credits) if isinstance(puzzle, Nonogram) else {}
    parts = [credits.get(key) for key in ("by", "copyright", "license")]
    return f"Picture: {' · '.join(filter(None, parts))}" if any(parts) else ""


def figure(puzzle: Puzzle, solution: Grid | None, width: float, height: float) -> Figure:
    """The puzzle or its solution, as large as fits in this much room."""
    if isinstance(puzzle, Mathdoku):
        return cage_figure(puzzle, solution, width, height)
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
    yield Lines(thin, max(0.2, unit / 40), THIN_COLOUR)
    yield Lines(thick, max(0.5, unit / 16), THICK_COLOUR)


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


def printed_title(puzzle: Puzzle, solution: Grid | None) -> str:
    """A nonogram's title would give its picture away."""
    return puzzle.title if solution or not KINDS[puzzle.kind].is_picture else ""
