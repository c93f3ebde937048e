"""MathDoku and its variants: what a puzzle is, and the rule check that every answer must pass."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from puzzles.errors import PuzzleError
from puzzles.grid import (
    Cell,
    Givens,
    Grid,
    all_cells,
    cell_name,
    regions,
    transpose_cells,
    transpose_givens,
)
from puzzles.operations import LEAST_DIGIT, MOST_CELLS, Operation
from puzzles.rules import Box, Digits, Rules, digits_text, usual_box
from puzzles.text import plain_title, quoted

KILLER_KIND = "killer-sudoku"
VARIANT_KIND = "mathdoku-variant"
MAX_TARGET_DIGITS = 220  # the product of a whole 16×16 has 214
_DIAGONALS = (-1, -1), (-1, 1), (1, -1), (1, 1)


@dataclass(frozen=True)
class Cage:
    """Joined cells and their clue. Cells are kept in reading order; a single is always GIVEN."""

    operation: Operation
    target: int
    cells: tuple[Cell, ...]

    def __post_init__(self) -> None:
        if not abs(self.target) < 10**MAX_TARGET_DIGITS:
            raise PuzzleError(f"a target is a whole number of at most {MAX_TARGET_DIGITS} digits")
        try:
            object.__setattr__(self, "operation", Operation(self.operation))
        except ValueError:
            cause = (
                f"{quoted(str(self.operation))} is not an operator: use one of + - x / = ? % ^ |"
            )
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
        if len(self.cells) > (most := MOST_CELLS.get(self.operation, len(self.cells))):
            raise PuzzleError(
                f"cage {self.name} has {len(self.cells)} cells, "
                f"and {self.operation.sign} takes at most {most}"
            )
        for cell, following in zip(self.cells, self.cells[1:]):
            if cell == following:
                raise PuzzleError(f"cage {self.name} lists {cell_name(cell)} twice")
        if len(parts := regions(self.cells)) > 1:
            corners = ((r + down, c + side) for r, c in parts[1] for down, side in _DIAGONALS)
            how = "cut off" if set(parts[0]).isdisjoint(corners) else "joined only at a corner"
            raise PuzzleError(
                f"cage {self.name} is not connected: {cell_name(parts[1][0])} is {how}"
            )

    @property
    def clue(self) -> str:
        return f"{self.target}{self.operation.sign}"

    @property
    def name(self) -> str:
        return f"{self.clue} at {cell_name(self.cells[0])}"

    def accepts(self, digits: Sequence[int]) -> bool:
        return self.operation.makes(self.target, digits)

    def check_under(self, rules: Rules) -> None:
        """Raises `PuzzleError` if the rules have no such clue."""
        operation, digits, count = self.operation, rules.digits, len(self.cells)
        can_be_low = Operation.SUBTRACT in operation.readings or digits[0] < 1
        least, these = LEAST_DIGIT.get(operation, digits[0]), f"the digits {digits_text(digits)}"
        if rules.box and operation not in (Operation.ADD, Operation.GIVEN):
            fault = "isn't a sum, as every cage of a Killer Sudoku is"
        elif rules.distinct_cages and count > rules.size:
            fault = f"has {count} cells, and there are only {rules.size} different digits"
        elif rules.distinct_cages and self.target not in (sums := distinct_sums(digits, count)):
            making = f"{count} different digits make" if count > 1 else "the digits are"
            fault = f"can't be made: {making} {sums[0]} to {sums[-1]}"
        elif digits[0] < least:
            fault = f"needs digits from {least} up, and these are {digits_text(digits)}"
        elif self.target < 0 and not can_be_low:
            fault = f"has a negative target, which only subtraction gives with {these}"
        elif self.target == 0 and not can_be_low and operation is not Operation.REMAINDER:
            fault = f"has a target of 0, which only subtraction gives with {these}"
        else:
            return
        raise PuzzleError(f"cage {self.name} {fault}")


def distinct_sums(digits: Digits, count: int) -> range:
    """Return the range from the least sum of so many different digits to the greatest."""
    return range(sum(digits[:count]), sum(digits[-count:]) + 1)


class CageError(PuzzleError):
    """A cage doesn't fit among the others. `index` is its place in the list that was given."""

    index = 0


@dataclass(frozen=True)
class Mathdoku:
    """Cages that tile a square, kept in the reading order of their first cells.

    With a `box` it is a Killer Sudoku, which may have `givens`. With other `digits` than 1 to its
    size, a negative target or one of % ^ |, it is a variant. Each has its own `kind`.

    `rules_are_guessed` if its file may mean other boxes, which only solving tells: see
    `solver.settle_rules`.
    """

    kind: ClassVar[str] = "mathdoku"
    family: ClassVar[str] = kind  # which Killers and variants share
    blank: ClassVar[None] = None  # no value stands for an empty cell
    goal: ClassVar[None] = None  # only a nonogram keeps its maker's picture, and credits for it
    credits: ClassVar[tuple[tuple[str, str], ...]] = ()
    size: int
    cages: tuple[Cage, ...]
    title: str = field(default="", compare=False)
    digits: Digits = ()  # empty for 1 to the size
    box: Box | None = None
    givens: Givens = ()
    rules_are_guessed: bool = field(default=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        rules = self.rules
        covered = check_placement(rules, self.cages)
        for cell in all_cells(self.size, self.size):
            if cell not in covered:
                raise PuzzleError(f"{cell_name(cell)} is in no cage{_beside(cell, covered)}")
        settled = {
            "cages": tuple(sorted(self.cages, key=lambda cage: cage.cells)),
            "title": plain_title(self.title),
            "digits": () if rules.has_usual_digits else rules.digits,
            "box": rules.box,
            "givens": checked_givens(rules, self.givens),
            "kind": kind_of(rules, self.cages),
        }
        for name, value in settled.items():
            object.__setattr__(self, name, value)
        if self.rules_are_guessed and not (self.box or could_be_killer(self)):
            object.__setattr__(self, "rules_are_guessed", False)

    @cached_property
    def rules(self) -> Rules:
        return Rules.of(self.size, self.digits, self.box)

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    @property
    def given_values(self) -> Mapping[Cell, int]:
        """A single isn't among them: it is a clue, and the player writes its digit."""
        return {(row, col): digit for row, col, digit in self.givens}

    @property
    def values(self) -> Sequence[int]:
        return self.digits or range(1, self.size + 1)

    @property
    def cells_to_fill(self) -> int:
        return self.size**2

    def cage_at(self, cell: Cell) -> Cage:
        return self._cage_of[cell]

    @cached_property
    def _cage_of(self) -> Mapping[Cell, Cage]:
        return {cell: cage for cage in self.cages for cell in cage.cells}

    def peers(self, cell: Cell) -> tuple[Cell, ...]:
        """The cells that must differ from this one."""
        peers = self.rules.peers(cell)
        mates = self.cage_at(cell).cells if self.rules.distinct_cages else ()
        return peers + tuple(mate for mate in mates if mate != cell and mate not in peers)

    def value_name(self, value: int) -> str:
        return str(value)

    def transpose(self) -> "Mathdoku":
        cages = tuple(replace(cage, cells=transpose_cells(cage.cells)) for cage in self.cages)
        box = self.box and self.box[::-1]
        return replace(self, cages=cages, box=box, givens=transpose_givens(self.givens))

    def with_goal(self, goal: Grid | None) -> "Mathdoku":
        return self

    def plain_fault(self) -> str:
        """Return "", as only a nonogram's clues show at a glance that there is no solution."""
        return ""

    def is_solution(self, grid: Sequence[Sequence[int]]) -> bool:
        rules = self.rules
        if len(grid) != self.size or any(len(row) != self.size for row in grid):
            return False
        units = (tuple(sorted(grid[r][c] for r, c in cells)) for cells in rules.units.values())
        held = [[grid[r][c] for r, c in cage.cells] for cage in self.cages]
        return (
            all(digits == rules.digits for digits in units)
            and all(cage.accepts(digits) for cage, digits in zip(self.cages, held))
            and not any(map(rules.repeats_in_cage, held))
            and all(grid[row][col] == digit for row, col, digit in self.givens)
        )


def kind_of(rules: Rules, cages: Iterable[Cage]) -> str:
    if rules.box:
        return KILLER_KIND
    is_usual = all(cage.target >= 0 and cage.operation not in LEAST_DIGIT for cage in cages)
    return Mathdoku.kind if is_usual and rules.has_usual_digits else VARIANT_KIND


def grid_total(size: int) -> int:
    """Return the sum of all the digits in a grid that has the digits 1 to its size."""
    return size * size * (size + 1) // 2


def could_be_killer(puzzle: Mathdoku) -> bool:
    """Return whether it is a plain MathDoku whose cages are also those of a Killer Sudoku."""
    if puzzle.kind != Mathdoku.kind:
        return False
    try:
        check_placement(Rules.of(puzzle.size, box=usual_box(puzzle.size)), puzzle.cages)
    except PuzzleError:
        return False
    return sum(cage.target for cage in puzzle.cages) == grid_total(puzzle.size)


def checked_givens(rules: Rules, givens: Iterable[Sequence[int]]) -> Givens:
    """Return the givens in reading order. Raises `PuzzleError`."""
    held: dict[Cell, int] = {}
    for row, col, digit in givens:
        name = cell_name((row, col))
        if not rules.box:
            raise PuzzleError("only a Killer Sudoku has givens: use cages of one cell")
        if not (0 <= row < rules.size and 0 <= col < rules.size):
            raise PuzzleError(f"the given in {name} is outside the {rules.size}×{rules.size} grid")
        if digit not in rules.digits:
            raise PuzzleError(f"the given in {name} is {digit}, not {digits_text(rules.digits)}")
        if held.setdefault((row, col), digit) != digit:
            raise PuzzleError(f"{name} has two givens")
    return tuple((*cell, digit) for cell, digit in sorted(held.items()))


def check_placement(rules: Rules, cages: Sequence[Cage]) -> dict[Cell, Cage]:
    """Return each cell's cage. Raises `CageError` if one breaks the rules or doesn't fit."""
    covered: dict[Cell, Cage] = {}
    for index, cage in enumerate(cages):
        try:
            cage.check_under(rules)
            _cover(covered, cage, rules.size)
        except PuzzleError as fault:
            error = CageError(fault.cause)
            error.index = index
            raise error from None
    return covered


def _cover(covered: dict[Cell, Cage], cage: Cage, size: int) -> None:
    for cell in cage.cells:
        if not (0 <= cell[0] < size and 0 <= cell[1] < size):
            fault = f"has {cell_name(cell)}, which is outside the {size}×{size} grid"
        elif cell in covered:
            fault = f"overlaps cage {covered[cell].name} in {cell_name(cell)}"
        else:
            covered[cell] = cage
            continue
        raise PuzzleError(f"cage {cage.name} {fault}")


def _beside(cell: Cell, covered: Mapping[Cell, Cage]) -> str:
    row, col = cell
    for other in (row, col - 1), (row - 1, col), (row, col + 1), (row + 1, col):
        if other in covered:
            return f" (it is beside cage {covered[other].name})"
    return ""
