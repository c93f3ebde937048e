"""The ways to argue a fact from one cage, and what each costs a reader."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from puzzles.operations import Operation
from solver.facts import Fact, Holds, Lacks, Sum, Ways, is_clash, placed_by
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import union
from solver.mathdoku.explain.proof import MOST_CASES, OBVIOUS, PRESS, Known, Witness
from solver.mathdoku.explain.rules.bounds import by_bound, by_factor, narrowed
from solver.mathdoku.explain.rules.fillings import OpenCage
from solver.mathdoku.explain.sight import Sighting, clause_count

FEW_WAYS = 3  # that a line names even if the board rules them out
_EASY_TO_HOLD = 2  # reasons in one line; each further one is charged for
_WORTH_A_BOUND = 2  # ways; a list of more may be harder than a bound


class Form(Enum):
    ARITHMETIC = auto()  # 10 − 5 − 2 is 3
    LIST = auto()  # 17+ is 3+6+8 or 4+5+8, so…
    DENIAL = auto()  # with a 7, 11+ would be 1+1+2+7, but…
    BOUND = auto()  # with no 7 or 9, 19+ would be at most 3+4+5+6
    FACTOR = auto()  # 5 doesn't divide 12×
    DIFFERENCE = auto()  # A can't be 6: as B−A is 1, B would be 7, but…


class Grounds(NamedTuple):
    premises: tuple[Known, ...] = ()
    sightings: tuple[Sighting, ...] = ()

    @property
    def clauses(self) -> int:
        return len(self.premises) + (clause_count(self.sightings) if self.sightings else 0)


NO_GROUNDS = Grounds()


@dataclass(frozen=True, eq=False)
class ByCage(Witness):
    """`before` leaves only the listed ways, and `after` rules out where their digits might go."""

    cage: OpenCage
    form: Form
    cost: int
    ways: tuple[Combination, ...] = ()
    before: Grounds = NO_GROUNDS
    after: Grounds = NO_GROUNDS

    @property
    def premises(self) -> list[Known]:
        definition = [self.cage.definition] if self.cage.definition else []
        return list(dict.fromkeys([*definition, *self.before.premises, *self.after.premises]))

    @property
    def has_ways_already(self) -> bool:
        """Whether an earlier line has listed the same ways."""
        return [fact for fact, _ in self.before.premises] == [self.listed]

    @property
    def is_known_by_heart(self) -> bool:
        """Whether it rests only on the one way to make a cage of two cells, such as 17+."""
        cage = self.cage
        return (
            bool(cage.cage)
            and len(cage.cells) == 2
            and len(cage.ways) == 1
            and not cage.written
            and not (self.before.clauses or self.after.clauses)
        )

    def is_only_a_list(self, fact: Fact) -> bool:
        """Whether the fact can be read straight from the listed ways."""
        is_whole = fact.cells == self.cage.cells and isinstance(fact, Holds | Lacks)
        return self.form is Form.LIST and is_whole and bool(self.cage.table)

    def fits_a_label(self, fact: Fact) -> bool:
        """Whether a ledger's term can show the whole argument, by naming the ways."""
        is_plain = self.form is Form.LIST and len(self.ways) <= FEW_WAYS
        return (
            is_plain
            and fact.cells == self.cage.cells
            and (self.has_ways_already or not self.premises)
        )

    @property
    def listed(self) -> Ways:
        return Ways(self.cage.cells, frozenset(self.ways))


def is_blocker(cage: OpenCage, fact: Fact) -> bool:
    """Whether the fact is that other cells take one of some digits, so the cage can't have all."""
    is_unsure = isinstance(fact, Holds) and len(fact.digits) > fact.at_least
    return is_unsure and not fact.cells <= cage.cells


def easiest_argument(cage: OpenCage, fact: Fact, premises: Sequence[Known]) -> ByCage | None:
    """Return how best to argue the fact, given premises that rule out all fillings against it."""
    wrong = cage.against(fact)
    is_absent = isinstance(fact, Lacks) and not cage.with_any(cage.cells, fact.digits)
    if len(cage.cells) == 1 and cage.rest is not None and placed_by(fact):
        return ByCage(cage, Form.ARITHMETIC, PRESS - 4)
    if cage.minus and isinstance(fact, Lacks):
        after = _grounds(cage, wrong, premises)
        return ByCage(cage, Form.DIFFERENCE, PRESS + _cost_of_reasons(cage, after), after=after)
    if (is_absent or len(cage.ways) > 2) and by_factor(cage, fact):
        return ByCage(cage, Form.FACTOR, OBVIOUS if is_absent else PRESS)
    if is_absent and (obvious := _as_obvious(cage, fact)):
        return obvious
    found = [*_as_list(cage, fact, premises), *_as_denial(cage, fact, wrong, premises)]
    if all(len(each.ways) > _WORTH_A_BOUND for each in found):
        found += as_bound(cage, fact, premises)
    return min(found, key=lambda each: each.cost, default=None)


def _as_obvious(cage: OpenCage, fact: Fact) -> ByCage | None:
    """Argue that no way at all has a digit."""
    if len(cage.ways) <= FEW_WAYS:
        return ByCage(cage, Form.LIST, OBVIOUS, cage.ways)
    if by_bound(cage, cage.unseen, fact):
        return ByCage(cage, Form.BOUND, OBVIOUS)
    return ByCage(cage, Form.DENIAL, OBVIOUS) if len(cage.cells) == 2 else None


def _grounds(cage: OpenCage, fillings: int, premises: Sequence[Known]) -> Grounds:
    """Return the premises, and a few sightings, that rule out these fillings."""
    used = tuple(each for each in premises if cage.against(each.fact) & fillings & cage.fitting)
    left = fillings & ~union(cage.against(each.fact) for each in used)
    return Grounds(used, cage.sightings_against(left))


def _cost_of_reasons(cage: OpenCage, *stages: Grounds) -> int:
    facts = [fact for stage in stages for fact, _ in stage.premises]
    blockers = sum(is_blocker(cage, fact) for fact in facts)
    seen = sum(1 + 2 * bool(each.group) for stage in stages for each in stage.sightings) // 2
    extra = max(0, sum(stage.clauses for stage in stages) - _EASY_TO_HOLD)
    blocking = 2 * blockers**3 + sum(_cost_of_blocking(cage, stage) for stage in stages)
    return seen + blocking + extra * (6 + 2 * extra) + _cost_of_hiding(cage)


def _cost_of_hiding(cage: OpenCage) -> int:
    """Return what it takes to hold a hidden cage in mind: more if its digits may repeat."""
    if not cage.definition:
        return 0
    count = len(cage.cells)
    return count * (count - 1) * (2 if cage.view.all_differ(cage.cells) else 3) // 2


def _cost_of_tangles(cage: OpenCage, fillings: int, grounds: Grounds) -> int:
    """Charge for each way that no one reason rules out, so that its placings have to be tried."""
    if not fillings or not cage.table or len(cage.cells) < 3:
        return 0
    reasons = [cage.against(fact) for fact, _ in grounds.premises]
    reasons += [cage.with_any(each.cells, each.digits) for each in grounds.sightings]
    cost = 0
    for way, span in cage.table.spans:
        if span & fillings:
            has_repeats = len(set(way)) < len(way)
            is_simple = not reasons or any(not span & fillings & ~each for each in reasons)
            cost += (0 if is_simple else 6) + (2 + 4 * len(grounds.premises)) * has_repeats
    return cost * (2 if cage.definition else 1)


def _cost_of_blocking(cage: OpenCage, grounds: Grounds) -> int:
    """Charge for a blocker that depends on where in the cage its digits go."""
    blockers = (fact for fact, _ in grounds.premises if is_blocker(cage, fact))
    partial = sum(not cage.cells <= cage.view.common_peers(fact.cells) for fact in blockers)
    # So does a total of only some of its cells.
    totals = (fact for fact, _ in grounds.premises if isinstance(fact, Sum))
    partial += sum(1 < len(fact.cells) < len(cage.cells) and len(cage.cells) > 3 for fact in totals)
    return partial * (2 * PRESS if cage.definition else PRESS - 2)


def _cost_of_placing(cage: OpenCage, ways: int) -> int:
    """Return what it takes to try where the digits of so many ways could go."""
    return ways * max(1, 2 * len(cage.cells) - 3) + (ways > 1) * 2


def _cost_of_seeing(fact: Fact, ways: int, is_placed: bool) -> int:
    """Return what it takes to see, in a list of ways, that each has one of some digits."""
    if not isinstance(fact, Holds) or len(fact.cells) == 1 or len(fact.digits) == 1:
        return 0
    spare = len(fact.digits) - fact.at_least
    return ways * (ways - 2) * spare**2 * (ways > 2) + 2 * PRESS * (is_placed and ways > 1)


def _as_list(cage: OpenCage, fact: Fact, premises: Sequence[Known]) -> Iterator[ByCage]:
    if not is_clash(fact):
        yield from _listing_after(cage, fact, premises, premises)
        return
    # A clash leaves no ways, so it lists those that there were before one of its premises.
    for last in premises:
        yield from _listing_after(cage, fact, [p for p in premises if p is not last], premises)


def _listing_after(
    cage: OpenCage, fact: Fact, narrowing: Sequence[Known], premises: Sequence[Known]
) -> Iterator[ByCage]:
    left = cage.fitting & ~union(cage.against(each.fact) for each in narrowing)
    ways = tuple(cage.ways_in(left))
    if not 0 < len(ways) <= MOST_CASES:
        return
    listed = cage.fillings_of(ways)
    before = _grounds(cage, cage.every & ~listed, narrowing)
    misplaced = cage.against(fact) & listed
    after = _grounds(cage, misplaced, premises)
    argument = ByCage(cage, Form.LIST, 0, ways, before, after)
    is_part = isinstance(fact, Sum) and fact.cells != cage.cells
    if not (is_part and len(fact.cells) > 1 and len(ways) > 2):  # too much to try in one's head
        yield replace(argument, cost=_cost_of_list(fact, argument))


def listing_of(argument: ByCage) -> ByCage:
    """Return the first half of a list's argument, which ends with the ways."""
    listing = replace(argument, after=Grounds())
    return replace(listing, cost=_cost_of_list(argument.listed, listing))


def given_ways(fact: Fact, argument: ByCage, ways: Known) -> ByCage:
    """Return the second half of a list's argument, which starts from the ways."""
    rest = replace(argument, before=Grounds((ways,)))
    return replace(rest, cost=_cost_of_list(fact, rest))


def _cost_of_list(fact: Fact, argument: ByCage) -> int:
    cage, count = argument.cage, len(argument.ways)
    cost = PRESS - 2 + _cost_of_reasons(cage, argument.before, argument.after)
    if not argument.has_ways_already:
        # The reader starts from the ways that have the digits which the cage is known to hold.
        facts = (fact for fact, _ in argument.before.premises if not isinstance(fact, Lacks))
        held = union(cage.against(fact) for fact in facts if fact.cells <= cage.cells)
        start = len(cage.ways_in(cage.every & ~held) if held else cage.ways)
        cost += (start - count) * max(2, min(len(cage.cells), 5) - 1) // 2
        cost += count * min(len(cage.cells), 4) // 2 + 2 * max(0, count - FEW_WAYS)
        if argument.before.premises:
            dropped = cage.ways_in(cage.fitting & ~cage.fillings_of(argument.ways))
            cost += _cost_of_tangles(cage, cage.fillings_of(dropped), argument.before) // 2
    is_part = isinstance(fact, Holds | Sum) and 1 < len(fact.cells) < len(cage.cells)
    misplaced = cage.against(fact) & cage.fillings_of(argument.ways)
    cost += _cost_of_placing(cage, count if is_part else len(cage.ways_in(misplaced)))
    cost += _cost_of_tangles(cage, misplaced, argument.after) + 2 * count * is_clash(fact)
    return cost + _cost_of_seeing(fact, count, is_part)


def _as_denial(
    cage: OpenCage, fact: Fact, wrong: int, premises: Sequence[Known]
) -> Iterator[ByCage]:
    is_held = isinstance(fact, Holds) and fact.cells == cage.cells and len(fact.digits) == 1
    if not wrong or not (isinstance(fact, Lacks) or (is_held and len(cage.cells) > 1)):
        return
    every = cage.ways_in(wrong)
    ways = tuple(every if len(every) <= FEW_WAYS else cage.ways_in(wrong & cage.fitting))
    if 0 < len(ways) <= FEW_WAYS:
        listed = cage.fillings_of(ways)
        before, after = (
            _grounds(cage, wrong & ~listed, ()),
            _grounds(cage, wrong & listed, premises),
        )
        cost = PRESS - 2 + len(every) + len(ways) * (1 + after.clauses)
        cost += 4 * is_held + 3 * bool(before.sightings) + 4 * (len(ways) > 1 < after.clauses)
        cost += _cost_of_tangles(cage, wrong & listed, after)
        yield ByCage(
            cage, Form.DENIAL, cost + _cost_of_reasons(cage, before, after), ways, before, after
        )


def as_bound(cage: OpenCage, fact: Fact, premises: Sequence[Known]) -> Iterator[ByCage]:
    facts = [each.fact for each in premises]

    def holds_with(sightings: Sequence[Sighting]) -> bool:
        return bool(by_bound(cage, narrowed(cage, facts, sightings), fact))

    if cage.operation is not Operation.ADD or not holds_with(cage.sightings):
        return
    kept = [] if holds_with([]) else cage.sightings
    for sighting in reversed(kept):
        if holds_with(fewer := [other for other in kept if other is not sighting]):
            kept = fewer
    before = Grounds(tuple(premises), tuple(kept))
    cost = PRESS + len(cage.cells) + _cost_of_reasons(cage, before)
    cost += 2 * len(kept) // 3 + (PRESS // 2) * (1 < len(fact.cells) < len(cage.cells))
    # A bound that has the very digit which it does without, in another cell, is confusing.
    cost += PRESS * (
        isinstance(fact, Holds)
        and fact.cells != cage.cells
        and not cage.view.all_differ(cage.cells)
    )
    yield ByCage(cage, Form.BOUND, cost, before=before)
