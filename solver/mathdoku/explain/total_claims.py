"""The claims about the sums and products of whole lines."""

from dataclasses import dataclass
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Operation
from solver.english import either
from solver.mathdoku.explain.claims import Claim, Fact, NamedCage
from solver.mathdoku.explain.phrases import LineName, line_names, names


class Amount(NamedTuple):
    """One of some values, a parity, or a range."""

    values: tuple[int, ...] = ()
    parity: int | None = None
    low: int | None = None
    high: int | None = None

    def __str__(self) -> str:
        if self.parity is not None:
            return f"an {'odd' if self.parity else 'even'} number"
        if self.values:
            return either(f"{value:,}" for value in self.values)
        if self.low is None or self.high is None:
            return f"at most {self.high}" if self.low is None else f"at least {self.low}"
        return f"between {self.low} and {self.high}" if self.low < self.high else str(self.low)


@dataclass(frozen=True)
class Total(Claim):
    lines: tuple[LineName, ...]
    operation: Operation
    total: int

    def __str__(self) -> str:
        verbs = (
            ("add up", "adds up") if self.operation is Operation.ADD else ("multiply", "multiplies")
        )
        return f"{line_names(self.lines)} {verbs[len(self.lines) == 1]} to {self.total:,}"


@dataclass(frozen=True)
class Gives(Fact):
    """Each group of cells adds or multiplies to the amount."""

    groups: tuple[tuple[Cell, ...], ...]
    amount: Amount
    subject: str  # with its verb
    cages: tuple[NamedCage, ...] = ()

    def __str__(self) -> str:
        return f"{self.subject} {self.amount}"


@dataclass(frozen=True)
class Leaves(Claim):
    """What a `Total` leaves for the cells that no `Gives` covers."""

    cells: tuple[Cell, ...]
    amount: Amount
    taken: Amount | None = None  # what those come to, if there are many to add

    def __str__(self) -> str:
        subject = f"together that is {self.taken}, which" if self.taken else "that"
        return f"{subject} leaves {self.amount} for {names(self.cells)}"
