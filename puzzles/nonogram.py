"""Nonograms: what a puzzle is, and the plain rule check that every answer must pass."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import ClassVar

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Grid, cell_name
from puzzles.text import plain_title

Clue = tuple[int, ...]

MAX_SIDE = 200
EMPTY, FILLED = 0, 1
CELL_STATES = ("empty", "filled")


def runs(line: Iterable[int]) -> Clue:
    return tuple(len(list(run)) for value, run in groupby(line) if value)


def check_sides(width: int, height: int) -> None:
    if not (1 <= width <= MAX_SIDE and 1 <= height <= MAX_SIDE):
        raise PuzzleError(f"a nonogram's sides are 1 to {MAX_SIDE}, not {width}×{height}")


@dataclass(frozen=True)
class Nonogram:
    """Clues that can't be met are still a puzzle: one with no solution."""

    kind: ClassVar[str] = "nonogram"
    values: ClassVar[range] = range(2)
    rows: tuple[Clue, ...]
    columns: tuple[Clue, ...]
    givens: tuple[tuple[int, int, int], ...] = ()  # row, column, value
    title: str = field(default="", compare=False)
    # Its maker's picture, which only the editor looks at; and credits, such as "by".
    goal: Grid | None = field(default=None, compare=False, repr=False)
    credits: tuple[tuple[str, str], ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        check_sides(self.width, self.height)
        for name in "rows", "columns":
            clues = tuple(tuple(block for block in clue if block) for clue in getattr(self, name))
            if any(block < 0 for clue in clues for block in clue):
                raise PuzzleError(f"a clue of the {name} has a negative number")
            object.__setattr__(self, name, clues)
        object.__setattr__(self, "givens", tuple(sorted(set(map(tuple, self.givens)))))
        for row, col, value in self.givens:
            if not (0 <= row < self.height and 0 <= col < self.width) or value not in self.values:
                raise PuzzleError(
                    f"the given at {cell_name((row, col))} is off the grid, or not 0 or 1"
                )
            if self.given_values[row, col] != value:
                raise PuzzleError(f"{cell_name((row, col))} is given as both filled and empty")
        object.__setattr__(self, "title", plain_title(self.title))
        object.__setattr__(self, "credits", tuple((k, plain_title(v)) for k, v in self.credits))
        if self.goal and not self.is_solution(self.goal):
            object.__setattr__(self, "goal", None)

    @classmethod
    def of_picture(
        cls, picture: Grid, given_cells: Iterable[Cell] = (), title: str = ""
    ) -> "Nonogram":
        givens = tuple((row, col, picture[row][col]) for row, col in given_cells)
        return cls(
            tuple(map(runs, picture)), tuple(map(runs, zip(*picture))), givens, title, picture
        )

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @cached_property
    def given_values(self) -> Mapping[Cell, int]:
        return {(row, col): value for row, col, value in self.givens}

    @cached_property
    def cells_to_fill(self) -> int:
        return sum(map(sum, self.rows))

    def value_name(self, value: int) -> str:
        return CELL_STATES[value]

    def is_solution(self, grid: Sequence[Sequence[int]]) -> bool:
        return (
            all(len(row) == self.width and set(row) <= {EMPTY, FILLED} for row in grid)
            and tuple(map(runs, grid)) == self.rows
            and tuple(map(runs, zip(*grid))) == self.columns
            and all(grid[row][col] == value for row, col, value in self.givens)
        )

    def plain_fault(self) -> str:
        """Why there can be no solution, if the clues show it at a glance."""
        for noun, clues, room in (
            ("row", self.rows, self.width),
            ("column", self.columns, self.height),
        ):
            for number, clue in enumerate(clues, 1):
                if (needed := sum(clue) + len(clue) - 1) > room:
                    return f"{noun} {number}'s clue is too long: it needs {needed} cells of {room}"
        by_rows, by_columns = self.cells_to_fill, sum(map(sum, self.columns))
        if by_rows != by_columns:
            return f"the totals differ: the rows fill {by_rows} cells and the columns {by_columns}"
        return ""
