"""A MathDoku on paper. A Killer's boxes are thick, and its cages dashed, as in newspapers."""

from collections.abc import Callable, Iterator

from puzzles.grid import Cell, Grid, all_cells
from puzzles.mathdoku import VARIANT_KIND, Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import MAX_SIZE, digits_text
from puzzles.sheets.paper import THICK_COLOUR, THIN_COLOUR, Figure, Lines, Segment, Shape, Text

_PRINT_SIGNS = {Operation.SUBTRACT: "−", Operation.DIVIDE: "÷"}
_MEANINGS = {
    Operation.REMAINDER: "% is the remainder",
    Operation.POWER: "^ is a power",
    Operation.OR: "| is bitwise or",
}
_DIGIT_WIDTH = 0.68  # of its size, with some to spare
_INSET = 0.085  # of a cell, between its side and a dashed cage
_LEGEND = 0.06  # of the grid's side, below it


def figure(
    puzzle: Mathdoku, solution: Grid | None, width: float, height: float, _: float
) -> Figure:
    below = _LEGEND * (puzzle.kind == VARIANT_KIND)
    side = min(width, height / (1 + below))
    unit, values = side / puzzle.size, puzzle.given_values
    shapes = list(_killer(puzzle, unit) if puzzle.box else _mathdoku(puzzle, unit))
    if solution:
        values = {
            (row, col): solution[row][col] for row, col in all_cells(puzzle.size, puzzle.size)
        }
    for (row, col), digit in values.items():
        text, baseline = _printed(digit), row + (0.72 if puzzle.box else 0.8)
        shapes.append(
            Text((col + 0.5) * unit, baseline * unit, text, unit * min(0.5, 1.3 / len(text)))
        )
    if below:
        used = {cage.operation for cage in puzzle.cages}
        legend = [f"Digits: {digits_text(puzzle.rules.digits)}".replace("-", "−")]
        text = " · ".join(legend + [words for each, words in _MEANINGS.items() if each in used])
        shapes.append(
            Text(side / 2, side * (1 + 0.9 * below), text, side * min(0.032, 1.9 / len(text)))
        )
    return Figure(side, side * (1 + below), shapes)


def _printed(number: int) -> str:
    return str(number).replace("-", "−")


def _grid(size: int, unit: float, area_of: Callable[[Cell], object]) -> Iterator[Shape]:
    """Thick lines part the areas."""
    owner = {cell: area_of(cell) for cell in all_cells(size, size)}
    thin, thick = list[Segment](), list[Segment]()
    for row, col in all_cells(size + 1, size + 1):
        x, y, here = col * unit, row * unit, owner.get((row, col))
        if col < size:
            (thin if owner.get((row - 1, col)) == here else thick).append((x, y, x + unit, y))
        if row < size:
            (thin if owner.get((row, col - 1)) == here else thick).append((x, y, x, y + unit))
    wall = max(1.8, min(4, unit / 19))
    yield Lines(thin, wall / 4, THIN_COLOUR)
    yield Lines(thick, wall, THICK_COLOUR)


def _mathdoku(puzzle: Mathdoku, unit: float) -> Iterator[Shape]:
    yield from _grid(puzzle.size, unit, puzzle.cage_at)
    for cage in puzzle.cages:
        row, col = cage.cells[0]
        clue = f"{_printed(cage.target)}{_PRINT_SIGNS.get(cage.operation, cage.operation.sign)}"
        run = next(n for n in range(1, MAX_SIZE + 1) if (row, col + n) not in cage.cells)
        size = min(unit * 0.27, 7 + unit / 8, (run - 0.14) * unit / (_DIGIT_WIDTH * len(clue)))
        yield Text((col + 0.08) * unit, (row + 0.04) * unit + size, clue, size, centred=False)


def _killer(puzzle: Mathdoku, unit: float) -> Iterator[Shape]:
    assert puzzle.box
    height, width = puzzle.box
    yield from _grid(puzzle.size, unit, lambda cell: (cell[0] // height, cell[1] // width))
    size, dashed = min(unit * 0.25, 6 + unit / 9), list[Segment]()
    for cage in puzzle.cages:
        (row, col), clue = cage.cells[0], str(cage.target)
        left, top = (col + 0.06) * unit, (row + 0.06) * unit
        yield Text(left, top + 0.78 * size, clue, size, centred=False)
        right, bottom = left + _DIGIT_WIDTH * size * len(clue), top + size
        for x1, y1, x2, y2 in (tuple(unit * at for at in side) for side in _outline(cage)):
            if x1 < right and y1 < bottom:  # the sum takes the place of the first corner
                x1, y1 = (right, y1) if y1 == y2 else (x1, bottom)
            dashed.append((x1, y1, x2, y2))
    yield Lines(dashed, max(0.5, unit / 70), THICK_COLOUR, dash=unit / 22)


def _outline(cage: Cage) -> Iterator[Segment]:
    """A little inside its walls, measured in cells. Each side runs rightwards or downwards."""
    for is_turned in False, True:
        cells = {cell[::-1] if is_turned else cell for cell in cage.cells}
        for line, at in sorted(cells):
            for outward in (step for step in (-1, 1) if (line + step, at) not in cells):
                across, ends = line + 0.5 + outward * (0.5 - _INSET), []
                for step in -1, 1:
                    # It stops short at an outer corner, and reaches on round an inner one.
                    is_inner = (line + outward, at + step) in cells
                    beyond = is_inner * _INSET if (line, at + step) in cells else -_INSET
                    ends.append(at + 0.5 + step * (0.5 + beyond))
                start, end = ends
                yield (across, start, across, end) if is_turned else (start, across, end, across)
