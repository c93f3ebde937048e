"""The claims about the sums and products of whole units."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Operation
from puzzles.rules import Digits, UnitName
from solver.english import either, expression, listed
from solver.mathdoku.explain.claims import Claim, Fact, NamedCage
from solver.mathdoku.explain.phrases import names, unit_names


def _times(factors: Iterable[int]) -> str:
    return "·".join(map(str, factors))


class Amount(NamedTuple):
    """One of some values, a parity, or a range."""

    values: tuple[int, ...] = ()
    parity: int | None = None
    low: int | None = None
    high: int | None = None

    @property
    def bound(self) -> int | None:
        """If it is bounded on one side alone."""
        return self.high if self.low is None else self.low if self.high is None else None

    def allows(self, value: int) -> bool:
        if self.parity is not None:
            return value % 2 == self.parity
        if self.values:
            return value in self.values
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)

    def __str__(self) -> str:
        if self.parity is not None:
            return f"an {'odd' if self.parity else 'even'} number"
        if self.values:
            return either(f"{value:,}" for value in self.values)
        if self.low is None or self.high is None:
            return f"at most {self.high}" if self.low is None else f"at least {self.low}"
        if self.high - self.low < 2:
            return either(range(self.low, self.high + 1))
        return f"between {self.low} and {self.high}"


@dataclass(frozen=True)
class Total(Claim):
    units: tuple[UnitName, ...]
    operation: Operation
    total: int
    of_digits: int = 0  # if it is given as the product of the digits up to this one

    def __str__(self) -> str:
        if self.of_digits:
            verb = "each multiply" if len(self.units) > 1 else "multiplies"
            return f"{unit_names(self.units)} {verb} to {_times(range(1, self.of_digits + 1))}"
        verbs = (
            ("add up", "adds up") if self.operation is Operation.ADD else ("multiply", "multiplies")
        )
        return f"{unit_names(self.units)} {verbs[len(self.units) == 1]} to {self.total:,}"


@dataclass(frozen=True)
class Gives(Fact):
    """Each group of cells adds or multiplies to the amount."""

    groups: tuple[tuple[Cell, ...], ...]
    amount: Amount
    subject: str  # with its verb
    cages: tuple[NamedCage, ...] = ()

    def __str__(self) -> str:
        return f"{self.subject} {self.amount}"


class Factors(NamedTuple):
    cells: tuple[Cell, ...]
    name: str
    digits: Digits  # whose product is that of the cells


@dataclass(frozen=True)
class Cancels(Fact):
    """Digits of a `Total` that make up the products of some groups of cells, and those left."""

    shares: tuple[Factors, ...]
    rest: Digits
    cages: tuple[NamedCage, ...] = ()

    def __str__(self) -> str:
        shares = listed(f"{_times(share.digits)} for {share.name}" for share in self.shares)
        return f"cancel {shares}: {_times(self.rest or (1,))} remains"


@dataclass(frozen=True)
class Tally(Fact):
    """One line of a long sum, shown beside the text."""

    label: str
    terms: tuple[int, ...]
    total: int

    def __str__(self) -> str:
        return f"{self.label}: {expression(' + ', self.terms)} = {self.total}"


@dataclass(frozen=True)
class SticksOut(Claim):
    """The cages of a `Gives` reach beyond the `Total`'s units, by these cells and known ones."""

    cells: tuple[Cell, ...]
    known: tuple[Cell, ...]
    digits: Digits  # of the known cells
    total: int  # of the cells
    is_outside: bool  # or else they are inside, and only the known ones stick out

    def __str__(self) -> str:
        held = f"{listed(self.digits)} known outside, " if self.digits else ""
        where = f"{self.total} for {names(self.cells)}{', outside' * self.is_outside}"
        return f"{'with ' * bool(held)}{held}that leaves {where}"


@dataclass(frozen=True)
class Leaves(Claim):
    """What a `Total` leaves for the cells that no `Gives` covers."""

    cells: tuple[Cell, ...]
    amount: Amount
    taken: Amount | None = None  # what those come to, if there are many to add

    def __str__(self) -> str:
        subject = "that"
        if self.taken and self.taken.parity is not None:
            subject = f"together that is {'odd' if self.taken.parity else 'even'}, which"
        elif self.taken:
            subject = f"together that is {self.taken}, which"
        return f"{subject} leaves {self.amount} for {names(self.cells)}"
