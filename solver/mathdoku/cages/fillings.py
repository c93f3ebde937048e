"""The fillings of a cage as bit sets: bit i stands for filling i.

Fillings are never listed one by one. The arrangements of a pattern of repeats, such as
"two alike and one other", are worked out once for a shape, and shifted into place for each
combination that has that pattern.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import factorial, prod
from typing import TypeVar

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Digits, Rules
from solver.mathdoku.cages.combinations import Combination, combinations
from solver.mathdoku.cages.digits import BIT, Mask, digits_of

T = TypeVar("T")
Shape = tuple[tuple[int, ...], ...]  # for each cell, the earlier cells that it must differ from
Places = tuple[int, ...]  # some of a cage's cells, by their order in it

MAX_FILLINGS = 120_000
MAX_TABLE_CELLS = 7
_MAX_SEARCH = 3000


@dataclass(eq=False)
class Table:
    """A cage's fillings, each as one bit."""

    holding: list[dict[int, int]]  # [place][digit]: the fillings with that digit in that place
    spans: list[tuple[Combination, int]]  # each combination, and the fillings that arrange it

    def __post_init__(self) -> None:
        self._digits: dict[Places, list[tuple[Mask, int]]] = {}
        self._totals: dict[tuple[Places, Operation], dict[int, int]] = {}

    def fillings_within(self, masks: Sequence[Mask]) -> int:
        """Return the fillings that use only these candidates."""
        possible = -1
        for holding, mask in zip(self.holding, masks):
            either = 0
            for digit in digits_of(mask):
                either |= holding[digit]
            possible &= either
        return possible

    def digits_used(self, fillings: int, masks: Sequence[Mask]) -> tuple[Mask, ...]:
        """Return the candidates that at least one of these fillings uses."""
        kept = []
        for holding, mask in zip(self.holding, masks):
            for digit in digits_of(mask):
                if not holding[digit] & fillings:
                    mask ^= BIT[digit]
            kept.append(mask)
        return tuple(kept)

    def combinations(self, fillings: int) -> list[Combination]:
        """Return the combinations that at least one of these fillings arranges."""
        return [combination for combination, span in self.spans if span & fillings]

    def fillings_with_digit(self, places: Places, digit: int) -> int:
        """Return the fillings that have the digit in any of these places."""
        either = 0
        for place in places:
            either |= self.holding[place][digit]
        return either

    def by_digit(self, places: Places) -> list[tuple[Mask, int]]:
        """Return each digit as a mask, with the fillings that have it in any of these places."""
        if places not in self._digits:
            every = ((BIT[d], self.fillings_with_digit(places, d)) for d in self.holding[0])
            self._digits[places] = [(bit, fillings) for bit, fillings in every if fillings]
        return self._digits[places]

    def by_total(self, places: Places, operation: Operation) -> dict[int, int]:
        """Return the fillings, grouped by the sum or product of some of their cells."""
        if (places, operation) not in self._totals:
            adding = operation is Operation.ADD
            groups = {0 if adding else 1: -1}
            for place in places:
                previous, groups = groups, {}
                for total, fillings in previous.items():
                    for digit, holding in self.holding[place].items():
                        if both := fillings & holding:
                            grown = total + digit if adding else total * digit
                            groups[grown] = groups.get(grown, 0) | both
            self._totals[places, operation] = groups
        return self._totals[places, operation]


def shape_of(cells: Sequence[T], differ: Callable[[T, T], bool]) -> Shape:
    """Return, for each cell, the places of the earlier cells that it must differ from."""
    return tuple(
        tuple(at for at in range(place) if differ(cell, cells[at]))
        for place, cell in enumerate(cells)
    )


def cage_combinations(cage: Cage, rules: Rules) -> tuple[Combination, ...] | None:
    """Return the combinations that make the cage's clue; None if there are too many."""
    repeats = 1 if rules.distinct_cages else _repeat_limit(cage)
    return combinations(cage.operation, cage.target, len(cage.cells), rules.digits, repeats)


def _repeat_limit(cage: Cage) -> int:
    """Return how often a digit can come, as each time it needs a new row and a new column."""
    rows, cols = zip(*cage.cells)
    return min(len(set(rows)), len(set(cols)))


@lru_cache(maxsize=2048)
def tables(
    combos: tuple[Combination, ...], shape: Shape, digits: Digits
) -> tuple[Table, Table] | None:
    """Return a table of the true fillings, and one that ignores where repeats fall.

    Return None if there are too many fillings to list.
    """
    if len(shape) > MAX_TABLE_CELLS or sum(map(_count_orderings, combos)) > MAX_FILLINGS:
        return None
    exact = _table(combos, shape, digits)
    possible = [combination for combination, _ in exact.spans]
    if all(len(set(combination)) == len(shape) for combination in possible):
        return exact, exact
    return exact, _table(possible, ((),) * len(shape), digits)


def _count_orderings(combination: Combination) -> int:
    return factorial(len(combination)) // prod(map(factorial, Counter(combination).values()))


def _table(combos: Sequence[Combination], shape: Shape, every: Digits) -> Table:
    table = Table([dict.fromkeys(every, 0) for _ in shape], [])
    offset = 0
    for combination in combos:
        digits, pattern = _pattern(combination)
        count, symbols = _arrangements(pattern, shape)
        if count:
            for holding, by_symbol in zip(table.holding, symbols):
                for digit, bits in zip(digits, by_symbol.values()):
                    holding[digit] |= bits << offset
            table.spans.append((combination, ((1 << count) - 1) << offset))
            offset += count
    return table


@lru_cache(maxsize=16384)
def _pattern(combination: Combination) -> tuple[tuple[int, ...], tuple[int, ...]]:
    digits, pattern = zip(*Counter(combination).most_common())
    return digits, pattern


@lru_cache(maxsize=4096)
def _arrangements(pattern: tuple[int, ...], shape: Shape) -> tuple[int, list[dict[int, int]]]:
    """Return how many ways the symbols fit the shape, and which those are by [place][symbol]."""
    if pattern[0] == 1 and any(shape):
        return _arrangements(pattern, ((),) * len(shape))
    ways: list[tuple[int, ...]] = [()]
    for clashes in shape:
        ways = [
            (*way, symbol)
            for way in ways
            for symbol, count in enumerate(pattern)
            if symbol not in way
            or (way.count(symbol) < count and all(way[other] != symbol for other in clashes))
        ]
    return len(ways), _bit_sets(ways, len(shape), range(len(pattern)))


def _bit_sets(
    rows: Sequence[tuple[int, ...]], places: int, values: Sequence[int]
) -> list[dict[int, int]]:
    sets = [dict.fromkeys(values, 0) for _ in range(places)]
    for index, row in enumerate(rows):
        bit = 1 << index
        for by_value, value in zip(sets, row):
            by_value[value] |= bit
    return sets


def table_from_candidates(
    cage: Cage, shape: Shape, every: Digits, masks: Sequence[Mask]
) -> Table | None:
    """Return a large cage's fillings from these candidates alone; None if too many are left."""
    if prod(mask.bit_count() for mask in masks) > _MAX_SEARCH:
        return None
    found = sorted(
        (tuple(sorted(digits)), digits)
        for digits in _legal_fillings(shape, masks)
        if cage.accepts(digits)
    )
    spans: dict[Combination, int] = {}
    for index, (combination, _) in enumerate(found):
        spans[combination] = spans.get(combination, 0) | 1 << index
    holding = _bit_sets([digits for _, digits in found], len(shape), every)
    return Table(holding, list(spans.items()))


def _legal_fillings(shape: Shape, masks: Sequence[Mask]) -> Iterator[tuple[int, ...]]:
    ways: list[tuple[int, ...]] = [()]
    for clashes, mask in zip(shape, masks):
        ways = [
            (*way, digit)
            for way in ways
            for digit in digits_of(mask)
            if all(way[other] != digit for other in clashes)
        ]
    return iter(ways)
