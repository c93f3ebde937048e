"""The statements that hints are made of. Each is data that words itself, so tests can check it.

A `Fact` can be seen on the player's board. Any other claim follows from the claims before it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Cage
from solver.english import a, either, listed
from solver.mathdoku.explain.phrases import (
    Digits,
    LineName,
    digit_list,
    line_names,
    names,
    some,
)

Tries = tuple[tuple[tuple[Cell, ...], Digits], ...]  # any of these digits in any of these cells
_MOST_NAMED = 3


class NamedCage(NamedTuple):
    cage: Cage
    name: str  # the clue, and its place too if another cage has the same
    placed: Digits = ()  # the digits written in it, if the claim rests on them

    def __str__(self) -> str:
        held = listed(self.placed) if 0 < len(self.placed) <= _MOST_NAMED else "digits"
        return f"{self.name} (with its {held})" if self.placed else self.name


class Claim:
    @property
    def named(self) -> Sequence[NamedCage]:
        """The cages that it speaks of."""
        found = vars(self).get("cage") or vars(self).get("cages", ())
        return [found] if isinstance(found, NamedCage) else list(found)


class Fact(Claim):
    pass


@dataclass(frozen=True)
class LinesHave(Fact):
    lines: tuple[LineName, ...]
    digits: Digits

    def __str__(self) -> str:
        verb = "have" if len(self.lines) > 1 else "has"
        return f"{line_names(self.lines)} already {verb} {some(self.digits, 'and')}"


@dataclass(frozen=True)
class Sees(Fact):
    """Each digit is written in the cell's row or column."""

    cell: Cell
    digits: Digits

    def __str__(self) -> str:
        which = digit_list(self.digits, "and") if len(self.digits) <= _MOST_NAMED else "the rest"
        return f"the row and column of {names([self.cell])} have {which}"


@dataclass(frozen=True)
class _Digits(Claim):
    cells: tuple[Cell, ...]
    digits: Digits
    allowed: bool
    subject: str = ""  # in place of the cells' names

    def __str__(self) -> str:
        verb = "can't be" if not self.allowed else "must be" if len(self.cells) > 1 else "is"
        return f"{self.subject or names(self.cells)} {verb} {digit_list(self.digits)}"


class Candidates(_Digits, Fact):
    """The cells hold only these digits, or none of them."""


class Conclusion(_Digits):
    pass


@dataclass(frozen=True)
class HadLeft(Fact):
    """A cell's candidates before this part."""

    cell: Cell
    digits: Digits

    def __str__(self) -> str:
        return f"{names([self.cell])} has only {digit_list(self.digits, 'and')} left"


@dataclass(frozen=True)
class Excluded(Fact):
    """A line's other cells can't hold a digit, by their crossing lines or else as told before."""

    line: LineName
    digit: int
    cells: tuple[Cell, ...]
    by_crossing: bool

    def __str__(self) -> str:
        if self.by_crossing:
            return f"the other empty cells have {a(self.digit)} in their {self.line.across}s"
        if len(self.cells) <= _MOST_NAMED:
            return f"{names(self.cells)} can't be {self.digit}"
        return f"no other cell of {self.line} can still be {self.digit}"


@dataclass(frozen=True)
class Places(Fact):
    line: LineName
    digits: Digits
    cells: tuple[Cell, ...]

    def __str__(self) -> str:
        cells = names(self.cells, "and" if len(self.digits) > 1 else "or")
        return f"{self.line}'s {listed(self.digits)} can only go in {cells}"


@dataclass(frozen=True)
class Confined(Fact):
    """In each of some lines, a digit fits only where they cross some others."""

    digit: int
    lines: tuple[LineName, ...]
    crossing: tuple[LineName, ...]

    def __str__(self) -> str:
        places = line_names(self.crossing)
        return f"in {line_names(self.lines)}, {a(self.digit)} fits only in {places}"


@dataclass(frozen=True)
class Takes(Claim):
    """The lines of a `Confined` use the digit of every crossing line."""

    confined: Confined

    def __str__(self) -> str:
        digit, lines, crossing = vars(self.confined).values()
        return f"those {lines[0].noun}s take the {digit} of each of those {crossing[0].noun}s"


@dataclass(frozen=True)
class Fills(Claim):
    """Some cells of a line hold exactly these digits between them."""

    line: LineName
    digits: Digits
    cells: tuple[Cell, ...]

    def __str__(self) -> str:
        return f"those cells hold {self.line}'s {listed(self.digits)} between them"


@dataclass(frozen=True)
class OnlyPlace(Claim):
    """With no cell, the digit has no place."""

    line: LineName
    digit: int
    cell: Cell | None
    is_brief: bool = False

    def __str__(self) -> str:
        if not self.cell:
            return f"{self.line} has no place left for its {self.digit}"
        name = names([self.cell])
        return (
            f"that leaves {name}" if self.is_brief else f"{self.line}'s {self.digit} is in {name}"
        )


@dataclass(frozen=True)
class Displaced(Claim):
    """A digit that has just been placed, in this cell or in its lines, rules this one out."""

    cell: Cell
    digit: int

    def __str__(self) -> str:
        return f"{names([self.cell])} can't be {self.digit}"


@dataclass(frozen=True)
class NoDigit(Claim):
    cell: Cell

    def __str__(self) -> str:
        return f"no digit is left for {names([self.cell])}"


@dataclass(frozen=True)
class Forces(Fact):
    """One link of a chain: if `before` holds, the cell has the digit."""

    before: tuple[Cell, int]
    cell: Cell
    digit: int
    line: LineName | None  # the cell is then the line's last place for the digit
    cage: NamedCage | None  # the cage then needs it; with neither, the cell has no other digit
    instead_of: str

    def __str__(self) -> str:
        name = names([self.cell])
        if self.line:
            return f"{self.line}'s {self.digit} can't be in {self.instead_of}, so it is in {name}"
        if self.cage:
            return f"{self.cage} needs {a(self.digit)} in {name}"
        return f"{name} can't be {self.instead_of}, so it is {self.digit}"


@dataclass(frozen=True)
class OneOf(Claim):
    """At least one of two cells has its digit."""

    ends: tuple[tuple[Cell, int], ...]

    def __str__(self) -> str:
        return either(f"{names([cell])} is {digit}" for cell, digit in self.ends)


@dataclass(frozen=True)
class Refutes(Claim):
    """The step's chain leads from this assumption to a contradiction."""

    cell: Cell
    digit: int
    trouble: str

    def __str__(self) -> str:
        return f"supposing that {names([self.cell])} is {self.digit} leaves {self.trouble}"
