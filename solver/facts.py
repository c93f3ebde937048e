"""The four kinds of fact that a line of a cage puzzle's hint can state."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, NamedTuple

from puzzles.grid import Cell

Cells = frozenset[Cell]


class Ways(NamedTuple):
    """The cells' digits, in ascending order, are one of the ways. With no ways, it is a clash."""

    cells: Cells
    ways: frozenset[tuple[int, ...]] = frozenset()


class Holds(NamedTuple):
    """At least so many of the cells have one of the digits."""

    cells: Cells
    digits: frozenset[int]
    at_least: int = 1


class Lacks(NamedTuple):
    """None of the cells has any of the digits."""

    cells: Cells
    digits: frozenset[int]


class Relation(StrEnum):
    """How a total compares with a `Sum`'s values."""

    ONE_OF = "one-of"
    AT_LEAST = "at-least"
    AT_MOST = "at-most"
    PARITY = "parity"  # its remainder by 2 is the value


class Sum(NamedTuple):
    """What some cells add up to, less those of `minus`; or else what they multiply to."""

    plus: Cells
    values: frozenset[int]
    relation: Relation = Relation.ONE_OF
    minus: Cells = frozenset()
    is_product: bool = False

    @property
    def cells(self) -> Cells:
        return self.plus | self.minus

    @property
    def is_exact(self) -> bool:
        return self.relation is Relation.ONE_OF and len(self.values) == 1

    def allows(self, total: int) -> bool:
        if self.relation is Relation.AT_LEAST:
            return total >= min(self.values)
        if self.relation is Relation.AT_MOST:
            return total <= min(self.values)
        return (total % 2 if self.relation is Relation.PARITY else total) in self.values


class PlayersSum(Sum):
    """A sum that the player has kept. A hint cites it as theirs."""


Fact = Ways | Holds | Lacks | Sum


def cell_is(cell: Cell, *digits: int) -> Holds:
    """Return the fact that the cell has one of the digits."""
    return Holds(frozenset([cell]), frozenset(digits))


def cell_is_not(cell: Cell, digit: int) -> Lacks:
    return Lacks(frozenset([cell]), frozenset([digit]))


def placed_by(fact: Fact | None) -> tuple[Cell, int] | None:
    """Return the cell and its digit, if that is what the fact states."""
    if isinstance(fact, Holds) and len(fact.cells) == len(fact.digits) == 1:
        return min(fact.cells), min(fact.digits)
    return None


def is_clash(fact: Fact | None) -> bool:
    return isinstance(fact, Ways) and not fact.ways


def cells_to_json(cells: Iterable[Cell]) -> list[list[int]]:
    return [[row + 1, col + 1] for row, col in cells]


def fact_to_json(fact: Fact) -> dict[str, Any]:
    if isinstance(fact, Sum):
        data: dict[str, Any] = {"product" if fact.is_product else "sum": sorted(fact.values)}
        data |= {"is": str(fact.relation), "cells": cells_to_json(sorted(fact.plus))}
        return data | ({"less": cells_to_json(sorted(fact.minus))} if fact.minus else {})
    cells = {"cells": cells_to_json(sorted(fact.cells))}
    if isinstance(fact, Ways):
        return {"ways": sorted(map(list, fact.ways))} | cells
    if isinstance(fact, Lacks):
        return {"lacks": sorted(fact.digits)} | cells
    at_least = {"at_least": fact.at_least} if fact.at_least > 1 else {}
    return {"holds": sorted(fact.digits)} | cells | at_least
