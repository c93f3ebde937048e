"""What a player sees, as claims."""

from functools import lru_cache
from itertools import combinations, combinations_with_replacement

from tests.gate.claims import Ways, lacks
from tests.plain_rules import results, rules_of


class Board:
    def __init__(self, puzzle, position):
        self.puzzle, self.rules = puzzle, rules_of(puzzle)
        self.digits, self.peers = self.rules.digits, self.rules.peers
        self.values = {**puzzle.given_values, **position.values}
        self.marks = {cell: marks for cell, marks in position.marks.items() if marks}

    def open(self, cells):
        return frozenset(cells).difference(self.values)

    def written(self, cells):
        return sorted(self.values[cell] for cell in cells if cell in self.values)

    def all_differ(self, cells):
        return all(other in self.peers[one] for one, other in combinations(cells, 2))

    def by_digits_in(self, cells):
        """Return what the digits that are written in these cells rule out."""
        return [lacks(self.peers[c], [self.values[c]]) for c in cells if c in self.values]

    def by_marks_in(self, cells):
        return [lacks([c], self.digits - self.marks[c]) for c in self.open(cells) & {*self.marks}]

    def clue(self, cage):
        """Return every way to fill a cage's open cells, whatever the rest of the board has."""
        cells, written = self.open(cage.cells), tuple(self.written(cage.cells))
        return Ways(cells, _ways(cage, written, self.digits, bool(self.puzzle.box)))


@lru_cache(maxsize=1024)
def _ways(cage, written, digits, is_distinct):
    count = len(cage.cells) - len(written)
    if is_distinct:
        every = combinations(sorted(digits.difference(written)), count)
    else:
        every = combinations_with_replacement(sorted(digits), count)
    sign = cage.operation.value
    return frozenset(way for way in every if cage.target in results(sign, way + written))
