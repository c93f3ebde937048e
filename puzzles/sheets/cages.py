"""A MathDoku on paper. A Killer's boxes are thick, and its cages dashed, as in newspapers."""

from collections.abc import Iterator, Mapping

from puzzles.grid import Cell, Grid, all_cells
from puzzles.mathdoku import VARIANT_KIND, Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import MAX_SIZE, digits_text
from puzzles.sheets.paper import (
    LEAST_CLUE,
    THICK_COLOUR,
    THIN_COLOUR,
    WIDE_DIGIT,
    Figure,
    Lines,
    Segment,
    Shape,
    Text,
)

_PRINT_SIGNS = {Operation.SUBTRACT: "−", Operation.DIVIDE: "÷"}
_MEANINGS = {
    Operation.REMAINDER: "% is the remainder",
    Operation.POWER: "^ is a power",
    Operation.OR: "| is bitwise or",
}
_NARROWEST_DIGIT = 0.4  # of its size, which is about 70% of its width in a PDF
_LARGEST_CLUE = 0.4  # of a cell, which leaves the rest for pencil marks
_INSET = 0.085  # of a cell, between its side and a dashed cage
_LEGEND = 0.06  # of the grid's side, below it


def figure(
    puzzle: Mathdoku, solution: Grid | None, width: float, height: float, point: float
) -> Figure:
    below = _LEGEND * (puzzle.kind == VARIANT_KIND)
    side = min(width, height / (1 + below))
    unit = side / puzzle.size
    least = min(LEAST_CLUE * point, _LARGEST_CLUE * unit)
    draw_cages = _dashed_cages if puzzle.box else _corner_clues
    values = _by_cell(solution) if solution else puzzle.given_values
    shapes = [
        *_grid(puzzle, unit),
        *draw_cages(puzzle, unit, least),
        *_digits(values, unit, size=0.5, baseline=0.76 if puzzle.box else 0.82),
    ]
    if below:
        used = {cage.operation for cage in puzzle.cages}
        legend = [f"Digits: {digits_text(puzzle.rules.digits)}".replace("-", "−")]
        text = " · ".join(legend + [words for each, words in _MEANINGS.items() if each in used])
        shapes.append(
            Text(side / 2, side * (1 + 0.9 * below), text, side * min(0.032, 1.9 / len(text)))
        )
    return Figure(side, side * (1 + below), shapes)


def answer(puzzle: Mathdoku, solution: Grid, width: float, height: float) -> Figure:
    """Return the solution in its grid, without the clues."""
    side = min(width, height)
    unit = side / puzzle.size
    digits = _digits(_by_cell(solution), unit, size=0.62, baseline=0.72)
    return Figure(side, side, [*_grid(puzzle, unit), *digits])


def _by_cell(grid: Grid) -> dict[Cell, int]:
    return {(row, col): grid[row][col] for row, col in all_cells(len(grid), len(grid))}


def _digits(
    values: Mapping[Cell, int], unit: float, size: float, baseline: float
) -> Iterator[Text]:
    """Yield each cell's digit. `size` and `baseline` are shares of a cell."""
    for (row, col), digit in values.items():
        text = _printed(digit)
        yield Text(
            (col + 0.5) * unit, (row + baseline) * unit, text, unit * min(size, 1.3 / len(text))
        )


def _printed(number: int) -> str:
    return str(number).replace("-", "−")


def _grid(puzzle: Mathdoku, unit: float) -> Iterator[Shape]:
    """Yield the lines, which are thick round a Killer's boxes or a MathDoku's cages."""
    size, box = puzzle.size, puzzle.box
    owner = {
        (row, col): (row // box[0], col // box[1]) if box else puzzle.cage_at((row, col))
        for row, col in all_cells(size, size)
    }
    thin, thick = list[Segment](), list[Segment]()
    for row, col in all_cells(size + 1, size + 1):
        x, y, here = col * unit, row * unit, owner.get((row, col))
        if col < size:
            (thin if owner.get((row - 1, col)) == here else thick).append((x, y, x + unit, y))
        if row < size:
            (thin if owner.get((row, col - 1)) == here else thick).append((x, y, x, y + unit))
    wall = max(min(1.8, unit / 13), min(4, unit / 19))
    yield Lines(thin, wall / 4, THIN_COLOUR)
    yield Lines(thick, wall, THICK_COLOUR)


def _corner_clues(puzzle: Mathdoku, unit: float, least: float) -> Iterator[Shape]:
    """Yield each clue in its cage's first cell, or in its widest row if it is too long for that."""
    for cage in puzzle.cages:
        clue = f"{_printed(cage.target)}{_PRINT_SIGNS.get(cage.operation, cage.operation.sign)}"
        rooms = {cell: (_cells_rightwards(cage, cell) - 0.18) * unit for cell in cage.cells}
        fitting = {
            cell: min(least, room / (_NARROWEST_DIGIT * len(clue))) for cell, room in rooms.items()
        }
        row, col = max(fitting, key=fitting.__getitem__)
        room = rooms[row, col]
        usual = min(unit * 0.27, 7 + unit / 8, room / (WIDE_DIGIT * len(clue)))
        size = max(usual, fitting[row, col])
        left, top = (col + 0.09) * unit, (row + 0.08) * unit
        yield Text(left, top + 0.85 * size, clue, size, centred=False, room=room)


def _cells_rightwards(cage: Cage, cell: Cell) -> int:
    """Return how many of the cage's cells are side by side, starting with this one."""
    row, col = cell
    return next(n for n in range(1, MAX_SIZE + 1) if (row, col + n) not in cage.cells)


def _dashed_cages(puzzle: Mathdoku, unit: float, least: float) -> Iterator[Shape]:
    size, dashed = max(least, min(unit * 0.25, 6 + unit / 9)), list[Segment]()
    for cage in puzzle.cages:
        (row, col), clue = cage.cells[0], str(cage.target)
        left, top = (col + 0.07) * unit, (row + 0.07) * unit
        yield Text(left, top + 0.78 * size, clue, size, centred=False)
        right, bottom = left + WIDE_DIGIT * size * len(clue), top + size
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
