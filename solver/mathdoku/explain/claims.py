"""The statements that hints are made of. Each is data that words itself, so tests can check it.

A `Fact` can be seen on the player's board. Any other claim follows from the claims before it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Cage
from puzzles.rules import Digits, UnitName
from solver.english import a, either, listed
from solver.mathdoku.explain.phrases import (
    digit_list,
    names,
    some,
    unit_names,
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
class UnitsHave(Fact):
    units: tuple[UnitName, ...]
    digits: Digits

    def __str__(self) -> str:
        verb = "have" if len(self.units) > 1 else "has"
        return f"{unit_names(self.units)} already {verb} {some(self.digits, 'and')}"


@dataclass(frozen=True)
class Sees(Fact):
    """Each digit is written in the cell's row or column, or whatever else the nouns name."""

    cell: Cell
    digits: Digits
    nouns: tuple[str, ...] = ("row", "column")

    def __str__(self) -> str:
        which = digit_list(self.digits, "and") if len(self.digits) <= _MOST_NAMED else "the rest"
        if not self.nouns[1:]:
            return f"the {self.nouns[0]} of {names([self.cell])} has {some(self.digits, 'and')}"
        return f"the {listed(self.nouns)} of {names([self.cell])} have {which}"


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
    """A unit's other cells can't hold a digit, by their crossing lines or else as told before."""

    unit: UnitName
    digit: int
    cells: tuple[Cell, ...]
    by_crossing: bool

    def __str__(self) -> str:
        if self.by_crossing:
            across = "columns" if self.unit.noun == "row" else "rows"
            return f"the other empty cells have {a(self.digit)} in their {across}"
        if len(self.cells) <= _MOST_NAMED:
            return f"{names(self.cells)} can't be {self.digit}"
        return f"no other cell of {self.unit} can still be {self.digit}"


@dataclass(frozen=True)
class Places(Fact):
    unit: UnitName
    digits: Digits
    cells: tuple[Cell, ...]

    def __str__(self) -> str:
        cells = names(self.cells, "and" if len(self.digits) > 1 else "or")
        return f"{self.unit}'s {listed(self.digits)} can only go in {cells}"


@dataclass(frozen=True)
class Confined(Fact):
    """In each of some units, a digit fits only where they cross some others."""

    digit: int
    units: tuple[UnitName, ...]
    crossing: tuple[UnitName, ...]

    def __str__(self) -> str:
        places = unit_names(self.crossing)
        return f"in {unit_names(self.units)}, {a(self.digit)} fits only in {places}"


@dataclass(frozen=True)
class Takes(Claim):
    """The units of a `Confined` use the digit of every crossing unit."""

    confined: Confined

    def __str__(self) -> str:
        digit, units, crossing = vars(self.confined).values()
        if not units[1:]:
            return f"that is {crossing[0]}'s {digit}"
        return f"those {units[0].noun}s take the {digit} of each of those {crossing[0].noun}s"


@dataclass(frozen=True)
class Fills(Claim):
    """Some cells of a unit hold exactly these digits between them."""

    unit: UnitName
    digits: Digits
    cells: tuple[Cell, ...]

    def __str__(self) -> str:
        return f"those cells hold {self.unit}'s {listed(self.digits)} between them"


@dataclass(frozen=True)
class OnlyPlace(Claim):
    """With no cell, the digit has no place."""

    unit: UnitName
    digit: int
    cell: Cell | None
    is_brief: bool = False

    def __str__(self) -> str:
        if not self.cell:
            return f"{self.unit} has no place left for its {self.digit}"
        name = names([self.cell])
        return (
            f"that leaves {name}" if self.is_brief else f"{self.unit}'s {self.digit} is in {name}"
        )


@dataclass(frozen=True)
class Displaced(Claim):
    """A digit that has just been placed, in this cell or in a peer, rules this one out."""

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
    unit: UnitName | None  # the cell is then the unit's last place for the digit
    cage: NamedCage | None  # the cage then needs it; with neither, the cell has no other digit
    instead_of: str

    def __str__(self) -> str:
        name = names([self.cell])
        if self.unit:
            return f"{self.unit}'s {self.digit} can't be in {self.instead_of}, so it is in {name}"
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
