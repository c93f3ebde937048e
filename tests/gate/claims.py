"""What a line or a clause can claim about some cells."""

from dataclasses import dataclass, replace
from math import prod


@dataclass(frozen=True)
class Count:
    """From `least` to `most` of the cells have one of the digits."""

    cells: frozenset
    digits: frozenset
    least: int
    most: int

    def negated(self):
        if self.least:
            return Count(self.cells, self.digits, 0, self.least - 1)
        return holds(self.cells, self.digits, self.most + 1)


@dataclass(frozen=True)
class Ways:
    """The cells' digits, in ascending order, are one of the ways."""

    cells: frozenset
    ways: frozenset
    is_true: bool = True

    def negated(self):
        return replace(self, is_true=not self.is_true)

    def accepts(self, way):
        return (way in self.ways) == self.is_true


@dataclass(frozen=True)
class Total:
    """The product of `plus`, or else its sum less that of `minus`, compares so with the values."""

    plus: frozenset
    values: frozenset = frozenset()
    relation: str = "one-of"
    minus: frozenset = frozenset()
    is_product: bool = False
    is_true: bool = True

    @property
    def cells(self):
        return self.plus | self.minus

    def negated(self):
        return replace(self, is_true=not self.is_true)

    def accepts(self, added, taken=()):
        total = prod(added) if self.is_product else sum(added) - sum(taken)
        if self.relation == "at-least":
            return (total >= min(self.values)) == self.is_true
        if self.relation == "at-most":
            return (total <= min(self.values)) == self.is_true
        return ((total % 2 if self.relation == "parity" else total) in self.values) == self.is_true


CLASH = Ways(frozenset(), frozenset())


def holds(cells, digits, least=1):
    return Count(frozenset(cells), frozenset(digits), least, len(cells))


def lacks(cells, digits):
    return Count(frozenset(cells), frozenset(digits), 0, 0)


def is_denial(claim):
    return isinstance(claim, Count) and not claim.most


def is_placement(claim):
    return isinstance(claim, Count) and len(claim.cells) == len(claim.digits) == claim.least == 1


def simplified(claim):
    """Return the one form of a claim that has two."""
    if isinstance(claim, Total) and len(claim.cells) == 1 and claim.relation == "one-of":
        return holds(claim.plus, claim.values)
    return CLASH if isinstance(claim, Ways) and claim.is_true and not claim.ways else claim


def cells_from_json(pairs):
    return frozenset((row - 1, col - 1) for row, col in pairs)


def claim_from_json(data):
    cells = cells_from_json(data["cells"])
    if "holds" in data:
        return holds(cells, data["holds"], data.get("at_least", 1))
    if "lacks" in data:
        return lacks(cells, data["lacks"])
    if "ways" in data:
        return simplified(Ways(cells, frozenset(map(tuple, data["ways"]))))
    values, less = data.get("sum", data.get("product")), cells_from_json(data.get("less", ()))
    return Total(cells, frozenset(values), data["is"], less, "product" in data)
