"""Bosch's integer program, which the `mip` and `bosch-sat` engines both solve.

x is 1 for a filled cell. y[t][j] is 1 when cluster t of a line starts at cell j, which lies
between its leftmost start l and its rightmost start r.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Protocol

from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.nonogram import Clue, Nonogram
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


def add_program(puzzle: Nonogram, program: ProgramBuilder, deadline: Deadline) -> dict[Cell, int]:
    """Add the whole program. Returns x."""
    height, width = puzzle.height, puzzle.width
    terms = sum(
        len(clue) * (length - sum(clue) - len(clue) + 2) ** 2 // 2
        for clues, length in ((puzzle.rows, width), (puzzle.columns, height))
        for clue in clues
    )
    if terms > _MOST_TERMS:
        raise TooLarge
    x = {cell: program.binary() for cell in all_cells(height, width)}
    for cell, value in puzzle.given_values.items():
        program.fix(x[cell], value)
    lines = [[x[row, col] for col in range(width)] for row in range(height)]
    lines += [[x[row, col] for row in range(height)] for col in range(width)]
    for clue, cells in zip(puzzle.rows + puzzle.columns, lines):
        deadline.check()
        _add_line(program, clue, cells)
    return x


def _add_line(program: ProgramBuilder, clue: Clue, x: Sequence[int]) -> None:
    slack = len(x) - sum(clue) - len(clue) + 1
    y: list[dict[int, int]] = []
    left = 0
    for size in clue:
        y.append({j: program.binary() for j in range(left, left + slack + 1)})
        program.exactly_one(list(y[-1].values()))  # each cluster appears once
        left += size + 1
    for size, (this, following) in zip(clue, pairwise(y)):  # ordering
        for j, start in this.items():
            program.only_if_any(start, [later for k, later in following.items() if k > j + size])
    for j, cell in enumerate(x):  # double coverage: this runs for the rows and for the columns
        covering = [
            [starts[k] for k in range(j - size + 1, j + 1) if k in starts]
            for size, starts in zip(clue, y)
        ]
        program.only_if_any(cell, [start for starts in covering for start in starts])
        for starts in filter(None, covering):
            program.if_any(starts, cell)


def picture(puzzle: Nonogram, x: dict[Cell, int], ones: Collection[int]) -> Grid:
    return to_grid([int(variable in ones) for variable in x.values()], puzzle.width)
