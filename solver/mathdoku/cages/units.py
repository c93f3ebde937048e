"""The rules' units, with each cell as its index in reading order."""

from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from puzzles.grid import Cell, all_cells
from puzzles.rules import Rules
from solver.bits import mask_of

Cells = int  # a set of them, as bits


class Unit:
    """A row, a column or a box. Rows are numbered first, and boxes last.

    Several side by side make a band, which has the index and the noun of the first.
    """

    def __init__(self, index: int, noun: str, cells: tuple[int, ...]) -> None:
        self.index, self.noun, self.cells = index, noun, cells
        self.bits = mask_of(cells)
        self.read = itemgetter(*cells)


class Geometry(NamedTuple):
    units: list[Unit]
    units_of: list[tuple[Unit, ...]]  # for each cell
    peers: list[tuple[int, ...]]


def indexes(size: int, cells: Iterable[Cell]) -> tuple[int, ...]:
    return tuple(row * size + col for row, col in cells)


@lru_cache(maxsize=64)
def geometry(rules: Rules) -> Geometry:
    size = rules.size
    units = [
        Unit(index, name.noun, indexes(size, cells))
        for index, (name, cells) in enumerate(rules.units.items())
    ]
    return Geometry(
        units,
        [tuple(unit for unit in units if cell in unit.cells) for cell in range(size**2)],
        [indexes(size, rules.peers(cell)) for cell in all_cells(size, size)],
    )
