"""Arguments about a cage that list no ways: by its least or greatest sum, or by a factor."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.operations import Operation
from solver.facts import Cells, Fact, Holds, Lacks, Relation, Sum, is_clash
from solver.mathdoku.cages.digits import primes_in
from solver.mathdoku.explain.rules.fillings import OpenCage
from solver.mathdoku.explain.sight import Sighting
from solver.mathdoku.explain.view import View

Digits = Mapping[Cell, frozenset[int]]  # those that each cell may have


class Extreme(NamedTuple):
    """The digits of the least, or the greatest, sum that some cells can have."""

    cells: Cells
    digits: tuple[int, ...]
    is_least: bool


def extreme(view: View, allowed: Digits, cells: Cells, is_least: bool) -> Extreme | None:
    """Return a bound on the cells' sum, or None if they plainly can't be filled at all."""
    cuts = [[cells]] if view.all_differ(cells) else [_cut(cells, axis) for axis in (0, 1)]
    sign, best = 1 if is_least else -1, None
    for parts in cuts:
        digits: list[int] = []
        for part in parts:
            least = _least_different([{sign * digit for digit in allowed[cell]} for cell in part])
            if least is None:
                return None
            digits += least
        best = max(best or digits, digits, key=sum)
    return Extreme(cells, tuple(sorted(sign * digit for digit in best or ())), is_least)


def _cut(cells: Cells, axis: int) -> list[Cells]:
    return [frozenset(c for c in cells if c[axis] == line) for line in {c[axis] for c in cells}]


def _least_different(sets: list[set[int]]) -> list[int] | None:
    """The nth smallest digit is above the one before, and at least the nth smallest minimum."""
    if not all(sets):
        return None
    every, least = sorted(set().union(*sets)), list[int]()
    for low in sorted(map(min, sets)):
        above = [digit for digit in every if digit >= low and (not least or digit > least[-1])]
        if not above:
            return None
        least.append(above[0])
    return least


def narrowed(cage: OpenCage, facts: Iterable[Fact], sightings: Iterable[Sighting]) -> Digits:
    """Return the digits that these facts and sightings leave for the cage's cells."""
    left = dict(cage.unseen)
    for sighting in sightings:
        for cell in sighting.cells:
            left[cell] -= sighting.digits
    for fact in facts:
        for cell, digit in cage.view.strikes(fact, cage.unseen):
            left[cell] -= {digit}
    return left


def by_bound(cage: OpenCage, allowed: Digits, fact: Fact) -> Extreme | None:
    """Return the extreme sum that would miss a sum cage's clue if the fact were false."""
    if cage.operation is not Operation.ADD or (rest := cage.rest) is None:
        return None
    if isinstance(fact, Sum):
        return _of_the_other_cells(cage, allowed, fact, rest)
    cases = _cases_against(cage.view, allowed, fact)
    for is_least in True, False:
        sign = 1 if is_least else -1
        found = [each for case in cases if (each := extreme(cage.view, case, cage.cells, is_least))]
        nearest = min(found, key=lambda each: sign * sum(each.digits), default=None)
        if nearest and sign * sum(nearest.digits) > sign * rest:
            # People see that a cage needs a high digit or a low one, but not one in between.
            beyond = fact.digits if isinstance(fact, Holds) else ()
            is_between = any(min(nearest.digits) < d < max(nearest.digits) for d in beyond)
            is_split = len({digit < min(nearest.digits) for digit in beyond}) > 1
            return None if is_between or is_split else nearest
    return None


def _cases_against(view: View, allowed: Digits, fact: Fact) -> list[Digits]:
    """Return the cells' digits in each way that the fact could be false."""
    if is_clash(fact):
        return [allowed]
    if isinstance(fact, Holds) and fact.at_least == 1:
        return [{c: left - fact.digits if c in fact.cells else left for c, left in allowed.items()}]
    if isinstance(fact, Lacks):
        return [
            {c: left - fact.digits if c in view.peers[at] else left for c, left in allowed.items()}
            | {at: fact.digits}
            for at in sorted(fact.cells)
            if fact.digits <= allowed[at]
        ]
    return []


def _of_the_other_cells(cage: OpenCage, allowed: Digits, fact: Sum, rest: int) -> Extreme | None:
    others = cage.cells - fact.plus
    if not others or fact.relation not in (Relation.AT_LEAST, Relation.AT_MOST):
        return None
    found = extreme(cage.view, allowed, others, fact.relation is Relation.AT_MOST)
    return found if found and fact.allows(rest - sum(found.digits)) else None


def by_factor(cage: OpenCage, fact: Fact) -> int | None:
    """Return the digit that doesn't divide a product cage, or the prime that it has to supply."""
    if cage.operation is not Operation.MULTIPLY or (rest := cage.rest) is None:
        return None
    if isinstance(fact, Lacks):
        [digit] = fact.digits
        return digit if digit and rest % digit else None
    if isinstance(fact, Holds) and fact.cells == cage.cells and fact.at_least == 1:
        digits = cage.view.rules.digits
        for prime in primes_in(digits):
            if rest % prime == 0 and fact.digits == {d for d in digits if d and d % prime == 0}:
                return prime
    return None
