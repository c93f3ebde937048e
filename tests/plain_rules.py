"""A cage puzzle's rules, written out again for the checkers. It shares no code with `Rules`."""

from functools import lru_cache, reduce
from itertools import permutations
from math import prod
from operator import or_

from puzzles.grid import all_cells


class PlainRules:
    def __init__(self, puzzle):
        self.puzzle, self.size = puzzle, puzzle.size
        self.digits = frozenset(puzzle.digits or range(1, self.size + 1))
        self.cells = all_cells(self.size, self.size)
        self.nouns = ("row", "column", "box", "cage") if puzzle.box else ("row", "column")
        self.peers = {cell: self.sharing(cell, self.nouns) for cell in self.cells}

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


rules_of = lru_cache(maxsize=8)(PlainRules)


def result_of(sign, numbers):
    """What the numbers make in this order, by the table in docs/rules.md; None if nothing."""
    first, *rest = numbers
    if sign == "-":
        return first - sum(rest)
    if sign == "/":
        return first // prod(rest) if prod(rest) and first % prod(rest) == 0 else None
    if sign == "%":
        return first % rest[0] if rest[0] else None
    if sign == "^":
        exponent = rest[0] ** rest[1] if rest[1:] else rest[0]
        return first**exponent if first == 1 or exponent < 30 else None
    if sign == "|":
        return reduce(or_, numbers)
    return prod(numbers) if sign == "x" else sum(numbers)


def results(sign, digits):
    """What the digits make in any order."""
    if sign == "?":
        return set().union(*(results(each, digits) for each in "+-x/"))
    orders = [digits]
    if sign == "^":
        orders = permutations(digits)
    elif sign in "-/%":
        orders = [(*digits[at:], *digits[:at]) for at in range(len(digits))]
    return {result_of(sign, order) for order in orders} - {None}
