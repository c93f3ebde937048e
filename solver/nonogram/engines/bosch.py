"""Bosch's integer program, which the `mip` and `bosch-sat` engines both solve.

x is 1 where a cell has a colour. y[t][j] is 1 when cluster t of a line starts at cell j,
which lies between its leftmost start l and its rightmost start r.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Protocol

from puzzles.grid import Grid, all_cells, to_grid
from puzzles.nonogram import Blocks, Nonogram, room_needed
from solver.steps import CellValue
from solver.verdict import Deadline, TooLarge

# The ordering rule grows with the square of a line's slack. Past this many terms the solvers
# need gigabytes and never finish, so the answer is "unknown" at once.
_MOST_TERMS = 4_000_000


class ProgramBuilder(Protocol):
    def binary(self) -> int: ...
    def fix(self, variable: int, value: int) -> None: ...
    def exactly_one(self, variables: Sequence[int]) -> None: ...
    def only_if_any(self, variable: int, others: Sequence[int]) -> None:
        """variable ≤ Σ others"""

    def if_any(self, others: Sequence[int], variable: int) -> None:
        """Σ others ≤ variable, where at most one of the others can be 1"""


def add_program(
    puzzle: Nonogram, program: ProgramBuilder, deadline: Deadline
) -> dict[CellValue, int]:
    """Add the whole program. Returns x, whose variables come first."""
    height, width, colours = puzzle.height, puzzle.width, puzzle.values[1:]
    lines = [[(row, col) for col in range(width)] for row in range(height)]
    lines += [[(row, col) for row in range(height)] for col in range(width)]
    terms = sum(
        len(blocks) * (len(cells) - room_needed(blocks) + 1) ** 2 // 2
        for blocks, cells in zip(puzzle.lines, lines)
    )
    if terms > _MOST_TERMS:
        raise TooLarge
    x = {(*cell, c): program.binary() for cell in all_cells(height, width) for c in colours}
    for cell, value in puzzle.given_values.items():
        for colour in colours:
            program.fix(x[*cell, colour], int(value == colour))
    for blocks, cells in zip(puzzle.lines, lines):
        deadline.check()
        _add_line(program, blocks, [{c: x[*cell, c] for c in colours} for cell in cells])
    return x


def _add_line(program: ProgramBuilder, blocks: Blocks, x: Sequence[dict[int, int]]) -> None:
    slack = len(x) - room_needed(blocks)
    y: list[dict[int, int]] = []
    left = 0
    for size, _, gap in blocks:
        y.append({j: program.binary() for j in range(left, left + slack + 1)})
        program.exactly_one(list(y[-1].values()))  # each cluster appears once
        left += size + gap
    for (size, _, gap), (this, following) in zip(blocks, pairwise(y)):  # ordering
        for j, start in this.items():
            later = [variable for k, variable in following.items() if k >= j + size + gap]
            program.only_if_any(start, later)
    for j, variables in enumerate(x):  # double coverage: this runs for the rows and the columns
        for colour, cell in variables.items():
            covering = [
                [starts[k] for k in range(j - block.length + 1, j + 1) if k in starts]
                for block, starts in zip(blocks, y)
                if block.colour == colour
            ]
            program.only_if_any(cell, [start for starts in covering for start in starts])
            for starts in filter(None, covering):
                program.if_any(starts, cell)


def picture(puzzle: Nonogram, filled: Iterable[CellValue]) -> Grid:
    colours = {(row, col): colour for row, col, colour in filled}
    cells = all_cells(puzzle.height, puzzle.width)
    return to_grid([colours.get(cell, 0) for cell in cells], puzzle.width)
