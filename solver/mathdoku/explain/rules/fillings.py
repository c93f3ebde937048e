"""The open cells of a cage, or of a sum that acts as one, and the fillings that a fact rules out.

A set of fillings is an integer, with a bit for each.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement
from math import comb, prod

from puzzles.grid import Cell
from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.facts import Cells, Fact, Holds, Lacks, Sum, Ways
from solver.mathdoku.cages.combinations import Combination, combinations
from solver.mathdoku.cages.digits import union
from solver.mathdoku.cages.fillings import Table, cage_combinations, shape_of, tables
from solver.mathdoku.explain.proof import Known
from solver.mathdoku.explain.sight import Sighting, fewest, sightings_for
from solver.mathdoku.explain.view import View

_MOST_TRIED = 5000  # sets of digits, for the open cells of a cage with too many combinations


class OpenCage:
    """`cage` is None for a hidden cage, which the `definition` states."""

    def __init__(
        self, view: View, cells: Cells, cage: Cage | None, definition: Known | None = None
    ) -> None:
        self.view, self.cells, self.cage, self.definition = view, cells, cage, definition
        self.order = sorted(cells)
        self.written = tuple(view.written_in(cage.cells)) if cage else ()
        self.minus: Cells = frozenset()
        if cage:
            self.operation = Operation.ADD if len(cage.cells) == 1 else cage.operation
            self.target = cage.target
            self.combinations = _open_combinations(cage, view.rules, tuple(sorted(self.written)))
        else:
            total = definition and definition.fact
            assert isinstance(total, Sum)
            self.operation = Operation.MULTIPLY if total.is_product else Operation.ADD
            self.target, self.minus, count = min(total.values), total.minus, len(cells)
            self.operation = Operation.SUBTRACT if self.minus else self.operation
            digits = view.rules.digits
            self.combinations = combinations(self.operation, self.target, count, digits, count)
        self._use(self._table())

    def ignoring_shape(self) -> "OpenCage":
        """Return the same cage, as if equal digits could go in any of its cells."""
        other = copy(self)
        other._use(self._table(ignores_shape=True))
        return other

    def _use(self, table: Table | None) -> None:
        self.table = table
        self.holding = dict(zip(self.order, self.table.holding)) if self.table else {}
        self.every = union(span for _, span in self.table.spans) if self.table else 0
        self.fitting = self.every  # those that fit the visible candidates
        for cell in self.holding:
            self.fitting &= self.with_any([cell], self.view.candidates[cell])
        self.ways = tuple(self.ways_in(self.every))
        self._against: dict[Fact, int] = {}
        self._seen_against: dict[int, tuple[Sighting, ...]] = {0: ()}

    def _table(self, ignores_shape: bool = False) -> Table | None:
        view = self.view
        if self.minus:
            pairs = [(digit + self.target, digit) for digit in view.rules.digits]
            pairs = [pair for pair in pairs if pair[0] in view.digits]
            holding = {cell: dict.fromkeys(view.digits, 0) for cell in self.order}
            for at, pair in enumerate(pairs):
                for cell in self.order:
                    holding[cell][pair[cell in self.minus]] = 1 << at
            spans = [(tuple(sorted(pair)), 1 << at) for at, pair in enumerate(pairs)]
            return Table(list(holding.values()), spans)
        if self.combinations is None:
            return None
        shape = shape_of(self.order, lambda one, other: other in view.peers[one])
        found = tables(self.combinations, shape, view.rules.digits)
        return found[ignores_shape] if found else None

    @property
    def rest(self) -> int | None:
        """What the open cells must add up to, or multiply to; None for any other clue."""
        if self.operation is Operation.ADD:
            return self.target - sum(self.written)
        if self.operation is Operation.MULTIPLY and self.target and all(self.written):
            return self.target // prod(self.written)
        return None

    def ways_in(self, fillings: int) -> list[Combination]:
        return self.table.combinations(fillings) if self.table else []

    def fillings_of(self, ways: Collection[Combination]) -> int:
        return union(span for way, span in self.table.spans if way in ways) if self.table else 0

    @cached_property
    def unseen(self) -> dict[Cell, frozenset[int]]:
        """The digits that each cell may have, for a reader who looks at nothing but the cage."""
        taken = self.written if self.view.rules.distinct_cages else ()
        return dict.fromkeys(self.cells, self.view.digits.difference(taken))

    @cached_property
    def sightings(self) -> list[Sighting]:
        return sightings_for(self.view, self.cells)

    @cached_property
    def _ruled_out_in_sight(self) -> dict[Sighting, int]:
        found = {each: self.with_any(each.cells, each.digits) for each in self.sightings}
        return {each: fillings for each, fillings in found.items() if fillings}

    def sightings_against(self, fillings: int) -> tuple[Sighting, ...]:
        """Return a few sightings that rule out these fillings, which don't fit the board."""
        if fillings not in self._seen_against:
            self._seen_against[fillings] = fewest(fillings, self._ruled_out_in_sight)
        return self._seen_against[fillings]

    def with_any(self, cells: Iterable[Cell], digits: Iterable[int]) -> int:
        """Return the fillings that have one of the digits in one of the cells."""
        fillings = 0
        for cell in cells:
            holding = self.holding[cell]
            for digit in digits:
                fillings |= holding[digit]
        return fillings

    def by_total(self, cells: Cells, is_product: bool) -> dict[int, int]:
        """Return the fillings that give each sum, or product, of some of the cells."""
        places = tuple(at for at, cell in enumerate(self.order) if cell in cells)
        operation = Operation.MULTIPLY if is_product else Operation.ADD
        return self.table.by_total(places, operation) if self.table else {}

    def against(self, fact: Fact) -> int:
        """Return the fillings that can't stand beside the fact."""
        if fact not in self._against:
            self._against[fact] = self._find_against(fact) if self.table else 0
        return self._against[fact]

    def _find_against(self, fact: Fact) -> int:
        if isinstance(fact, Lacks):
            return self.with_any(fact.cells & self.cells, fact.digits)
        if isinstance(fact, Holds):
            return self._against_holds(fact)
        if isinstance(fact, Ways):
            return self.every & ~self.fillings_of(fact.ways) if fact.cells == self.cells else 0
        if fact.minus or not fact.plus <= self.cells:
            return 0
        totals = self.by_total(fact.plus, fact.is_product)
        return union(fillings for total, fillings in totals.items() if not fact.allows(total))

    def _against_holds(self, fact: Holds) -> int:
        inside, fillings = fact.cells & self.cells, 0
        if inside:
            # The cells outside the cage can make up only so many.
            needed = fact.at_least - len(fact.cells - inside)
            fits = [self.with_any([cell], fact.digits) for cell in inside]
            fillings = self.every & ~_in_at_least(fits, needed) if needed > 0 else 0
        if facing := self.view.common_peers(fact.cells) & self.cells:
            spare = len(fact.digits) - fact.at_least
            fillings |= _in_at_least([self.with_any(facing, [d]) for d in fact.digits], spare + 1)
        return fillings


def _in_at_least(sets: Sequence[int], count: int) -> int:
    """Return the fillings that are in so many of the sets."""
    reached = [-1] + [0] * count
    for fillings in sets:
        for times in range(count, 0, -1):
            reached[times] |= reached[times - 1] & fillings
    return reached[count]


@lru_cache(maxsize=2048)
def _open_combinations(
    cage: Cage, rules: Rules, written: tuple[int, ...]
) -> tuple[Combination, ...] | None:
    """Return the ways to fill the cells that aren't written, or None if there are too many."""
    whole, count = cage_combinations(cage, rules), len(cage.cells) - len(written)
    if whole is not None and not written:
        return whole
    if whole is not None:
        rests = (tuple(sorted((Counter(way) - Counter(written)).elements())) for way in whole)
        return tuple(rest for rest in rests if len(rest) == count)
    if comb(rules.size + count - 1, count) > _MOST_TRIED:
        return None
    every = combinations_with_replacement(rules.digits, count)
    return tuple(way for way in every if cage.accepts(way + written))
