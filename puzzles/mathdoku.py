"""MathDoku: what a puzzle is, and the plain rule check that every answer must pass."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from math import prod
from typing import ClassVar

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, all_cells, cell_name, regions
from puzzles.text import plain_title, quoted

MIN_SIZE = 2
MAX_SIZE = 16
MAX_TARGET_DIGITS = 220  # the product of a whole 16×16 has 214


class Operation(StrEnum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "x"
    DIVIDE = "/"
    GIVEN = "="
    HIDDEN = "?"

    @property
    def sign(self) -> str:
        """As shown on a board. Division stays `/`: in a terminal, `÷` looks like `+`."""
        return {"x": "×", "=": ""}.get(self.value, self.value)

    @property
    def readings(self) -> tuple["Operation", ...]:
        """The kinds of arithmetic that a clue with this operation may stand for."""
        if self is Operation.HIDDEN:
            return ARITHMETIC
        return (Operation.ADD,) if self is Operation.GIVEN else (self,)

    def makes(self, target: int, digits: Sequence[int]) -> bool:
        """Subtraction and division set the largest digit against all of the rest."""
        match self:
            case Operation.ADD | Operation.GIVEN:
                return sum(digits) == target
            case Operation.MULTIPLY:
                return prod(digits) == target
            case Operation.SUBTRACT:
                return 2 * max(digits) - sum(digits) == target
            case Operation.DIVIDE:
                return max(digits) ** 2 == target * prod(digits)
            case Operation.HIDDEN:
                return any(operation.makes(target, digits) for operation in ARITHMETIC)


ARITHMETIC = (Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE)


@dataclass(frozen=True)
class Cage:
    """Joined cells and their clue. Cells are kept in reading order; a single is always GIVEN."""

    operation: Operation
    target: int
    cells: tuple[Cell, ...]

    def __post_init__(self) -> None:
        if -(10**MAX_TARGET_DIGITS) < self.target < 0:
            raise PuzzleError(f"the target {self.target} is negative, which isn't supported")
        if not 0 <= self.target < 10**MAX_TARGET_DIGITS:
            raise PuzzleError(f"a target is a whole number of at most {MAX_TARGET_DIGITS} digits")
        try:
            object.__setattr__(self, "operation", Operation(self.operation))
        except ValueError:
            cause = f"{quoted(str(self.operation))} is not an operator: use one of + - x / = ?"
            raise PuzzleError(cause) from None
        object.__setattr__(self, "cells", tuple(sorted((row, col) for row, col in self.cells)))
        if not self.cells:
            raise PuzzleError(f"cage {self.clue} has no cells")
        if len(self.cells) == 1:
            object.__setattr__(self, "operation", Operation.GIVEN)
        elif self.operation is Operation.GIVEN:
            raise PuzzleError(
                f"cage {self.name} has {len(self.cells)} cells but no operator: "
                "add one of + - x /, or ? if it is hidden"
            )
        if self.target == 0 and Operation.SUBTRACT not in self.operation.readings:
            raise PuzzleError(f"cage {self.name} has a target of 0, which only subtraction gives")
        for cell, following in zip(self.cells, self.cells[1:]):
            if cell == following:
                raise PuzzleError(f"cage {self.name} lists {cell_name(cell)} twice")
        if len(parts := regions(self.cells)) > 1:
            raise PuzzleError(
                f"cage {self.name} is not connected: {cell_name(parts[1][0])} is cut off"
            )

    @property
    def clue(self) -> str:
        return f"{self.target}{self.operation.sign}"

    @property
    def name(self) -> str:
        return f"{self.clue} at {cell_name(self.cells[0])}"

    def accepts(self, digits: Sequence[int]) -> bool:
        return self.operation.makes(self.target, digits)


class CageError(PuzzleError):
    """A cage doesn't fit among the others. `index` is its place in the list that was given."""

    index = 0


@dataclass(frozen=True)
class Mathdoku:
    """Cages that tile a square, kept in the reading order of their first cells."""

    kind: ClassVar[str] = "mathdoku"
    size: int
    cages: tuple[Cage, ...]
    title: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        check_size(self.size)
        covered = check_placement(self.size, self.cages)
        for cell in all_cells(self.size, self.size):
            if cell not in covered:
                raise PuzzleError(f"{cell_name(cell)} is in no cage{_beside(cell, covered)}")
        object.__setattr__(self, "cages", tuple(sorted(self.cages, key=lambda cage: cage.cells)))
        object.__setattr__(self, "title", plain_title(self.title))

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    @property
    def given_values(self) -> Mapping[Cell, int]:
        """None: a single is a clue, and the player writes its digit."""
        return {}

    @property
    def values(self) -> range:
        return range(1, self.size + 1)

    @property
    def cells_to_fill(self) -> int:
        return self.size**2

    def cage_at(self, cell: Cell) -> Cage:
        return self._cage_of[cell]

    @cached_property
    def _cage_of(self) -> Mapping[Cell, Cage]:
        return {cell: cage for cage in self.cages for cell in cage.cells}

    def value_name(self, value: int) -> str:
        return str(value)

    def is_solution(self, grid: Sequence[Sequence[int]]) -> bool:
        digits = list(range(1, self.size + 1))
        return (
            len(grid) == self.size
            and all(sorted(row) == digits for row in grid)
            and all(sorted(column) == digits for column in zip(*grid))
            and all(cage.accepts([grid[r][c] for r, c in cage.cells]) for cage in self.cages)
        )


def check_size(size: int) -> None:
    if not MIN_SIZE <= size <= MAX_SIZE:
        raise PuzzleError(f"a MathDoku's size is {MIN_SIZE} to {MAX_SIZE}, not {size}")


def check_placement(size: int, cages: Sequence[Cage]) -> dict[Cell, Cage]:
    """Each cell's cage, provided that no cage overlaps another or leaves the grid."""
    covered: dict[Cell, Cage] = {}
    for index, cage in enumerate(cages):
        for cell in cage.cells:
            if not (0 <= cell[0] < size and 0 <= cell[1] < size):
                fault = f"has {cell_name(cell)}, which is outside the {size}×{size} grid"
            elif cell in covered:
                fault = f"overlaps cage {covered[cell].name} in {cell_name(cell)}"
            else:
                covered[cell] = cage
                continue
            error = CageError(f"cage {cage.name} {fault}")
            error.index = index
            raise error
    return covered


def _beside(cell: Cell, covered: Mapping[Cell, Cage]) -> str:
    row, col = cell
    for other in (row, col - 1), (row - 1, col), (row, col + 1), (row + 1, col):
        if other in covered:
            return f" (it is beside cage {covered[other].name})"
    return ""
