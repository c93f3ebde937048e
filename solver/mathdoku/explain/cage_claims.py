"""The claims about what cages can hold."""

from dataclasses import dataclass

from puzzles.grid import Cell
from puzzles.mathdoku import Operation
from puzzles.rules import Digits, UnitName
from solver.english import either, expression, listed
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.explain.claims import Claim, Fact, NamedCage, Tries
from solver.mathdoku.explain.phrases import names, some, ways


def _tried(tries: Tries) -> str:
    return ", or ".join(f"{some(digits)} in {names(cells, 'or')}" for cells, digits in tries)


@dataclass(frozen=True)
class Ways(Claim):
    """The cage is one of these combinations. With none, it can't be made."""

    cage: NamedCage
    combinations: tuple[Combination, ...]
    now: bool = False  # it rests on an earlier step of the part

    def __str__(self) -> str:
        if not self.combinations:
            return f"there is no way to make {self.cage}"
        return f"{self.cage} must {'now ' * self.now}be {ways(self.cage.cage, self.combinations)}"


@dataclass(frozen=True)
class Making(Claim):
    """Brings in a cage's own clue."""

    cage: NamedCage

    def __str__(self) -> str:
        return f"to make {self.cage}"


@dataclass(frozen=True)
class Listed(Fact):
    """All combinations of a cage that fit the board, shown beside the text."""

    cage: NamedCage
    combinations: tuple[Combination, ...]

    def __str__(self) -> str:
        return f"{self.cage.name}: {ways(self.cage.cage, self.combinations)}"


@dataclass(frozen=True)
class Layouts(Fact):
    """All ways to fill a cage's empty cells."""

    cage: NamedCage
    cells: tuple[Cell, ...]
    fillings: tuple[tuple[int, ...], ...]

    def __str__(self) -> str:
        each = either(f"({','.join(map(str, filling))})" for filling in self.fillings)
        return f"{self.cage.name} fits {names(self.cells)} only as {each}"


@dataclass(frozen=True)
class Lacks(Claim):
    """No empty cell of any of the cages holds any of the digits."""

    cages: tuple[NamedCage, ...]
    digits: Digits

    def __str__(self) -> str:
        what, (first, *others) = some(self.digits), self.cages
        if len(others) == 1:
            return f"neither {first} nor {others[0]} can hold {what}"
        return (
            f"none of {listed(self.cages)} can hold {what}"
            if others
            else f"{first} can't hold {what}"
        )


@dataclass(frozen=True)
class Would(Claim):
    """With any of the tries, the cage is one of the combinations. With none, it can't be made."""

    cage: NamedCage
    tries: Tries
    combinations: tuple[Combination, ...]

    def __str__(self) -> str:
        if not self.combinations:
            return f"with {_tried(self.tries)}, {self.cage} can't be made"
        needed = ways(self.cage.cage, self.combinations)
        return f"{_tried(self.tries)} would need {needed} for {self.cage}"


@dataclass(frozen=True)
class Leaving(Claim):
    """With one of the digits in the cell, the cage's other empty cells hold one of the rests."""

    cage: NamedCage
    cell: Cell
    digits: Digits
    others: tuple[Cell, ...]
    rests: tuple[Digits, ...]

    def __str__(self) -> str:
        sign = {Operation.ADD: "+", Operation.MULTIPLY: "·"}.get(self.cage.cage.operation, " and ")
        rests = either(
            sign.join(map(str, rest)) if sign[1:] else expression(sign, rest) for rest in self.rests
        )
        tried = _tried((((self.cell,), self.digits),))
        return f"{tried} would leave {rests} for {names(self.others)}"


@dataclass(frozen=True)
class WouldLeave(Claim):
    """With one of the digits in the cell, the cage's other empty cells make one of the amounts."""

    cage: NamedCage
    cell: Cell
    digits: Digits
    amounts: tuple[int, ...]

    def __str__(self) -> str:
        verb = "add up" if self.cage.cage.operation is Operation.ADD else "multiply"
        tried = _tried((((self.cell,), self.digits),))
        return f"{tried} would leave the rest of {self.cage} to {verb} to {either(self.amounts)}"


@dataclass(frozen=True)
class Uses(Claim):
    """However the cages are filled, they put each of the digits in the unit."""

    cages: tuple[NamedCage, ...]
    unit: UnitName
    digits: Digits
    subject: str

    def __str__(self) -> str:
        return f"{self.subject} uses {self.unit}'s {listed(self.digits)}"


@dataclass(frozen=True)
class Case(Claim):
    """If the first cage is this combination, the second is one of those, or a unit repeats."""

    cages: tuple[NamedCage, NamedCage]
    combination: Combination
    left: tuple[Combination, ...]

    def __str__(self) -> str:
        first, second = self.cages
        supposed = f"if {first.name} is {ways(first.cage, [self.combination])}"
        if not self.left:
            return f"{supposed}, nothing is left for {second.name}"
        return f"{supposed}, {second.name} is {ways(second.cage, self.left)}"


@dataclass(frozen=True)
class Clash(Claim):
    """With any of the tries in the first cage, the two repeat a digit in one of the units."""

    cages: tuple[NamedCage, NamedCage]
    tries: Tries
    units: tuple[UnitName, ...]

    def __str__(self) -> str:
        return f"that would share a digit with {self.cages[1]} in {either(self.units)}"
