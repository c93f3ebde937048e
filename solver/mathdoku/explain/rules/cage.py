"""The rule Cage: from one clue and a few facts, its ways, or what it holds or lacks."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import cached_property, partial
from itertools import combinations

from puzzles.grid import Cell
from solver.facts import Cells, Fact, Holds, Lacks, Sum, Ways, cell_is, is_clash
from solver.mathdoku.explain.knowledge import UNBOUNDED, Knowledge
from solver.mathdoku.explain.proof import (
    MOST_CASES,
    MOST_USED,
    OBVIOUS,
    PRESS,
    Known,
    Line,
    cheapest_cover,
    cost_of,
    lines_used,
)
from solver.mathdoku.explain.rules.arguments import (
    ByCage,
    Form,
    as_bound,
    easiest_argument,
    given_ways,
    listing_of,
)
from solver.mathdoku.explain.rules.bounds import by_factor
from solver.mathdoku.explain.rules.fillings import OpenCage
from solver.mathdoku.explain.rules.place import LARGEST_SET

IsStruck = Callable[[Cell, int], bool]

_MOST_FACTS = 4  # that one line may cite


class CageProver:
    """One cage, with the learnt facts that rule out some of its fillings."""

    def __init__(self, cage: OpenCage) -> None:
        self.cage = cage
        self.left = cage.fitting
        self._limits: list[tuple[int, Known]] = []  # each such fact, and what it rules out
        self._changed = -1  # the fillings that have a new reason against them
        self._cheapest_change = 0  # the cost of the cheapest such reason
        self._lines: dict[object, Line] = {}
        self._paid = cage.definition.lines if cage.definition else frozenset()

    @cached_property
    def _groups(self) -> list[Cells]:
        """The cage's cells in each unit that has several."""
        cage, view = self.cage, self.cage.view
        pieces = (cage.cells & view.units[unit] for c in cage.order for unit in view.units_of[c])
        return [cells for cells in dict.fromkeys(pieces) if len(cells) > 1]

    def branch(self) -> "CageProver":
        other = copy(self)
        other._limits = list(self._limits)
        return other

    def notice(self, known: Known) -> None:
        """Take a learnt fact into account, unless a cheaper one rules out as much."""
        if not (gone := self.cage.against(known.fact) & self.cage.fitting):
            return
        cost = known.line.cost
        if not any(gone & ~bits == 0 and other.line.cost <= cost for bits, other in self._limits):
            self._limits.append((gone, known))
            self.left &= ~gone
            self._cheapest_change = min(cost, self._cheapest_change if self._changed else cost)
            self._changed |= gone

    def offer_digits(self, knowledge: Knowledge) -> None:
        """Offer only the digits that the cage settles."""
        for cell, holding in self.cage.holding.items():
            digits = [digit for digit in holding if holding[digit] & self.left]
            if len(digits) == 1:
                self._offer(knowledge, cell_is(cell, *digits))

    def offer_all(self, knowledge: Knowledge, with_sets: bool) -> int:
        """Offer all that may have a cheaper proof now, and return how many facts were tried.

        Facts such as "has a 1 or a 2" are many, and come only `with_sets`.
        """
        changed, self._changed, tried = self._changed, 0, 0
        least = self._cheapest_change + PRESS + 2  # what a proof by the changes would cost
        if changed and not self.cage.table:
            self._offer_without_fillings(knowledge)
        elif changed and least < knowledge.bound:
            for fact in self._true_facts(with_sets, partial(knowledge.is_struck, within=least)):
                is_touched = changed < 0 or self.cage.against(fact) & changed
                if is_touched and (changed < 0 or knowledge.cost_so_far(fact) > least):
                    self._offer(knowledge, fact)
                    tried += 1
        return tried

    def _offer(self, knowledge: Knowledge, fact: Fact) -> None:
        if line := self.prove(fact, knowledge.cost_so_far(fact)):
            knowledge.offer(fact, line)

    def _true_facts(self, with_sets: bool, is_struck: IsStruck) -> Iterator[Fact]:
        """Yield the facts that every remaining filling meets, but none that strike nothing new."""
        cage, left = self.cage, self.left
        if not left:
            yield Ways(cage.cells)
            return
        lacking: dict[int, set[Cell]] = {}  # for each digit, the cells that newly lack it
        for cell, holding in cage.holding.items():
            visible = cage.view.candidates[cell]
            kept = [digit for digit in visible if holding[digit] & left]
            gone = [d for d in visible.difference(kept) if not is_struck(cell, d)]
            if len(kept) == 1 or (gone and len(kept) <= LARGEST_SET):
                yield cell_is(cell, *kept)
            for digit in gone:
                lacking.setdefault(digit, set()).add(cell)
        if len(cage.cells) == 1:
            return
        for digit, cells in sorted(lacking.items()):
            one, having = frozenset([digit]), cage.with_any(cage.cells, [digit])
            if not having & left and not cage.minus:
                yield Lacks(cage.cells, one)
            if having or cage.minus:
                yield from (Lacks(frozenset([cell]), one) for cell in sorted(cells))
                yield from (Lacks(g, one) for g in self._groups if g != cage.cells and g <= cells)
        ways = cage.ways_in(left)
        if len(ways) <= MOST_CASES and len(ways) < len(cage.ways_in(cage.fitting)):
            yield Ways(cage.cells, frozenset(ways))
        for group in dict.fromkeys([*self._groups, cage.cells]):
            yield from self._held_by(
                group, with_sets and group == cage.cells and group in self._groups, len(ways)
            )
        if with_sets and len(ways) == 1 and len(set(ways[0])) == len(cage.cells) <= LARGEST_SET:
            parts = (group for group in self._groups if group != cage.cells)
            yield from (Holds(group, frozenset(ways[0]), len(group)) for group in parts)

    def _held_by(self, group: Cells, with_sets: bool, ways: int) -> Iterator[Holds]:
        cage, left = self.cage, self.left
        without = {d: left & ~cage.with_any(group, [d]) for d in cage.view.rules.digits}
        for digit in (digit for digit, fillings in without.items() if not fillings):
            yield Holds(group, frozenset([digit]))
            places = frozenset(cell for cell in group if cage.holding[cell][digit] & left)
            if 1 < len(places) < len(group):
                yield Holds(places, frozenset([digit]))
        if not with_sets:
            return
        unsure = [digit for digit, fillings in without.items() if 0 != fillings != left]
        pairs = {(a, b) for a, b in combinations(unsure, 2) if not without[a] & without[b]}
        yield from (Holds(group, frozenset(pair)) for pair in sorted(pairs))
        if not 2 < ways <= LARGEST_SET:
            return
        for a, b, c in combinations(unsure, 3):
            known = ((a, b) in pairs) + ((a, c) in pairs) + ((b, c) in pairs)
            if known == 3:
                yield Holds(group, frozenset([a, b, c]), 2)
            elif not known and not without[a] & without[b] & without[c] and ways == 3:
                yield Holds(group, frozenset([a, b, c]))

    def prove(self, fact: Fact, ceiling: int = UNBOUNDED) -> Line | None:
        """Return the cheapest line that gives the fact, if one that a person can check does."""
        cage = self.cage
        premises = cheapest_cover(cage.against(fact) & cage.fitting, self._limits, self._paid)
        if premises is None or len(premises) > _MOST_FACTS:
            return None
        if len(lines_used(premises)) + bool(cage.definition) > MOST_USED:
            return None
        if (
            cost_of(self._paid.union(*(each.lines for each in premises)))
            + (PRESS if premises else OBVIOUS)
            >= ceiling
        ):
            return None
        argument = easiest_argument(cage, fact, premises)
        if not argument:
            return None
        return self._line(fact, self._after_listing(fact, argument) or argument)

    def _after_listing(self, fact: Fact, argument: ByCage) -> ByCage | None:
        """Return a crowded argument's second half, which uses a line that lists the ways."""
        before, after = argument.before, argument.after
        is_new = after.sightings or not set(after.premises) <= set(before.premises)
        is_crowded = before.clauses and is_new
        if argument.form is not Form.LIST or argument.has_ways_already:
            return None
        if not is_crowded and not (isinstance(fact, Sum) and before.premises):
            return None
        if len(lines_used(after.premises)) + bool(self.cage.definition) >= MOST_USED:
            return None
        listing = listing_of(argument)
        return given_ways(
            fact, argument, Known(argument.listed, self._line(argument.listed, listing))
        )

    def _line(self, fact: Fact, argument: ByCage) -> Line:
        # One list of the ways serves for all that can be read straight from it.
        is_whole = fact.cells == self.cage.cells and isinstance(fact, Holds | Lacks | Ways)
        is_plain = len(argument.ways) <= 2 or len(getattr(fact, "digits", ())) < 2
        is_shared = argument.form is Form.LIST and is_whole and is_plain and not is_clash(fact)
        cost = argument.cost
        if isinstance(fact, Sum):  # a ledger's row holds it, or else comes after it
            cost += -3 if argument.fits_a_label(fact) else PRESS
        key = cost, tuple(argument.premises), None if is_shared else fact
        if key not in self._lines:
            self._lines[key] = Line(argument, cost, argument.premises)
        return self._lines[key]

    def _offer_without_fillings(self, knowledge: Knowledge) -> None:
        """A cage with too many fillings to list still has its bounds, and perhaps few ways."""
        cage, ways = self.cage, self.cage.combinations or ()
        for digit in cage.view.rules.digits:
            having = sum(digit in way for way in ways)
            for kind, count in (Lacks, 0), (Holds, len(ways)):
                fact = kind(cage.cells, frozenset([digit]))
                arguments = list(as_bound(cage, fact, []))
                if by_factor(cage, fact):
                    arguments.append(ByCage(cage, Form.FACTOR, PRESS))
                if having == count and 0 < len(ways) <= MOST_CASES:
                    arguments.append(ByCage(cage, Form.LIST, PRESS + 2 * len(ways), ways))
                for argument in arguments:
                    knowledge.offer(fact, Line(argument, argument.cost, argument.premises))
