"""A cage puzzle's rules, written out again for the checkers. It shares no code with `Rules`."""

from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

from puzzles.grid import all_cells


class Sum(NamedTuple):
    """Cells that a hint has shown to have a total, and then treats as a cage."""

    cells: tuple
    target: int
    operation: str = "+"

    def accepts(self, digits):
        return sum(digits) == self.target


class PlainRules:
    def __init__(self, puzzle):
        self.puzzle, self.size = puzzle, puzzle.size
        self.digits = frozenset(puzzle.digits or range(1, self.size + 1))
        self.cells = all_cells(self.size, self.size)
        self.nouns = ("row", "column", "box", "cage") if puzzle.box else ("row", "column")
        self.peers = {cell: self.sharing(cell, self.nouns) for cell in self.cells}
        self.every_filling = cache(self._every_filling)

    def place_of(self, cell, noun):
        """The number of its row, column or box; or its cage."""
        if noun == "box":
            height, width = self.puzzle.box
            return cell[0] // height * (self.size // width) + cell[1] // width + 1
        return self.puzzle.cage_at(cell) if noun == "cage" else cell[noun == "column"] + 1

    def unit(self, noun, number):
        return [cell for cell in self.cells if self.place_of(cell, noun) == number]

    def sharing(self, cell, nouns):
        assert set(nouns) <= set(self.nouns)
        return {c for noun in nouns for c in self.unit(noun, self.place_of(cell, noun))} - {cell}

    def differ(self, one, other):
        return other in self.peers[one]

    def _every_filling(self, cage):
        found = [()]
        for at, cell in enumerate(cage.cells):
            clashing = [before for before in range(at) if self.differ(cell, cage.cells[before])]
            found = [
                (*way, digit)
                for way in found
                for digit in self.digits
                if all(way[before] != digit for before in clashing)
                and self._may_go_on(cage, (*way, digit))
            ]
        return [dict(zip(cage.cells, way)) for way in found if cage.accepts(way)]

    def _may_go_on(self, cage, digits):
        if cage.operation == "x" and cage.target:
            return prod(digits) and cage.target % prod(digits) == 0
        least = sum(digits) + min(self.digits) * (len(cage.cells) - len(digits))
        return cage.operation != "+" or least <= cage.target


rules_of = lru_cache(maxsize=8)(PlainRules)
