"""The rules of a cage puzzle's grid: its digits, and the cells in which they can't repeat."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, all_cells
from puzzles.text import quoted

Digits = tuple[int, ...]  # ascending
Box = tuple[int, int]  # rows, then columns

MIN_SIZE = 2
MAX_SIZE = 16
DIGIT_RANGE = range(-99, 1000)
BOXES: Mapping[int, Box] = {4: (2, 2), 6: (2, 3), 9: (3, 3)}  # for each size of Killer Sudoku
# The digit sets of the game Gauguin. A grid takes as many from the start as it needs.
DIGIT_SETS: Mapping[str, Digits] = {
    "from 1": tuple(range(1, 17)),
    "from 0": tuple(range(16)),
    "from -2": tuple(range(-2, 14)),
    "from -5": tuple(range(-5, 11)),
    "1 and primes": (1, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47),
    "Fibonacci": (1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987),
    "Padovan": (1, 2, 3, 4, 5, 7, 9, 12, 16, 21, 28, 37, 49, 65, 86, 114),
}

_DIGITS = re.compile(r"(-?[0-9]{1,9})(?:(?:\.\.\.?|…|-|–|to)(-?[0-9]{1,9}))?")


class UnitName(NamedTuple):
    """A row, a column or a box. Boxes are numbered in reading order."""

    noun: str
    number: int  # from 1

    def __str__(self) -> str:
        return f"{self.noun} {self.number}"


@dataclass(frozen=True)
class Rules:
    """Each unit holds every digit once. With a box, these are the rules of Killer Sudoku."""

    digits: Digits
    box: Box | None = None

    @classmethod
    def of(cls, size: int, digits: Iterable[int] = (), box: Box | None = None) -> "Rules":
        """Return the rules, whose digits are 1 to the size by default. Raises `PuzzleError`."""
        if box and size not in BOXES:
            raise _no_such_killer(size)
        check_size(size)
        rules = cls(checked_digits(digits) or tuple(range(1, size + 1)), box and (box[0], box[1]))
        if rules.size != size:
            raise PuzzleError(f"a {size}×{size} takes {size} digits, not {rules.size}")
        if box and sorted(box) != sorted(BOXES[size]):
            usual = "×".join(map(str, BOXES[size]))
            raise PuzzleError(f"the boxes of a {size}×{size} are {usual}, not {box[0]}×{box[1]}")
        if box and not rules.has_usual_digits:
            raise PuzzleError(f"a Killer Sudoku's digits are 1 to {size}")
        return rules

    @property
    def size(self) -> int:
        return len(self.digits)

    @property
    def has_usual_digits(self) -> bool:
        return self.digits[0] == 1 and self.digits[-1] == len(self.digits)

    @property
    def distinct_cages(self) -> bool:
        """Return whether no digit repeats in a cage."""
        return self.box is not None

    @property
    def units(self) -> Mapping[UnitName, tuple[Cell, ...]]:
        """The rows, the columns, and then any boxes."""
        return _units(self.size, self.box)

    def swappable_lines(self) -> Iterator[tuple[UnitName, UnitName]]:
        """Yield each two rows, or columns, that can change places and leave the boxes whole."""
        for noun, band in zip(("row", "column"), self.box or (self.size, self.size)):
            for one, other in combinations(range(self.size), 2):
                if one // band == other // band:
                    yield UnitName(noun, one + 1), UnitName(noun, other + 1)

    def peers(self, cell: Cell) -> tuple[Cell, ...]:
        """The other cells of its units."""
        return _peers(self.size, self.box)[cell]

    def differ_in_a_cage(self, one: Cell, other: Cell) -> bool:
        """Return whether two cells of one cage must hold different digits."""
        return self.distinct_cages or other in self.peers(one)

    def repeats_in_cage(self, digits: Sequence[int]) -> bool:
        """Return whether a cage's digits have a repeat, where the rules forbid one."""
        return self.distinct_cages and len(set(digits)) < len(digits)

    @property
    def peer_nouns(self) -> tuple[str, ...]:
        """Return what a cell shares with the cells that it must differ from."""
        return ("row", "column", "box", "cage") if self.box else ("row", "column")


@lru_cache(maxsize=8)
def _units(size: int, box: Box | None) -> dict[UnitName, tuple[Cell, ...]]:
    shapes = {"row": (1, size), "column": (size, 1)} | ({"box": box} if box else {})
    return {
        UnitName(noun, number): tuple(
            (down * height + row, across * width + col) for row, col in all_cells(height, width)
        )
        for noun, (height, width) in shapes.items()
        for number, (down, across) in enumerate(all_cells(size // height, size // width), 1)
    }


@lru_cache(maxsize=8)
def _peers(size: int, box: Box | None) -> dict[Cell, tuple[Cell, ...]]:
    found: dict[Cell, dict[Cell, None]] = {}
    for cells in _units(size, box).values():
        for cell in cells:
            found.setdefault(cell, {}).update((other, None) for other in cells if other != cell)
    return {cell: tuple(peers) for cell, peers in found.items()}


def check_size(size: int) -> None:
    if not MIN_SIZE <= size <= MAX_SIZE:
        raise PuzzleError(f"a MathDoku's size is {MIN_SIZE} to {MAX_SIZE}, not {size}")


def usual_box(size: int) -> Box:
    """Raises `PuzzleError` if no Killer Sudoku has that size."""
    if size not in BOXES:
        raise _no_such_killer(size)
    return BOXES[size]


def _no_such_killer(size: int) -> PuzzleError:
    return PuzzleError(f"a Killer Sudoku's size is 4, 6 or 9, not {size}")


def checked_digits(digits: Iterable[int]) -> Digits:
    """Return the digits in ascending order. Raises `PuzzleError`."""
    found: list[int] = []
    for digit in digits:
        if digit not in DIGIT_RANGE:
            raise PuzzleError(f"a digit is from {DIGIT_RANGE[0]} to {DIGIT_RANGE[-1]}, not {digit}")
        if digit in found:
            raise PuzzleError(f"the digit {digit} is listed twice")
        if len(found) == MAX_SIZE:
            raise PuzzleError(f"a MathDoku has at most {MAX_SIZE} digits")
        found.append(digit)
    return tuple(sorted(found))


def digits_from(text: str) -> Digits:
    """`0..5`, `-2..3`, `1,2,3,5,8` or a mixture. Raises `PuzzleError`."""
    tight = re.sub(r"\s*(\.\.\.?|…|–|to)\s*", r"\1", text.lower().replace("−", "-"))
    runs = []
    for word in re.split(r"[\s,;]+", tight.strip(" ,;[]{}()")):
        found = _DIGITS.fullmatch(word)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise PuzzleError(f"{quoted(text)} is not a set of digits, such as 0..5 or 1,2,3,5,8")
        runs.append(range(int(found[1]), int(found[2] or found[1]) + 1))
    return checked_digits(digit for run in runs for digit in run)


def digits_text(digits: Digits, joint: str = " to ", gap: str = ", ") -> str:
    """`0 to 5`, or `1, 2, 3, 5, 8`."""
    if digits[-1] - digits[0] == len(digits) - 1:
        return f"{digits[0]}{joint}{digits[-1]}"
    return gap.join(map(str, digits))
