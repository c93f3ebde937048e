"""The rule Count: separate facts between them use up some digits, some cells or some lines."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from puzzles.rules import UnitName
from solver.facts import Holds, cell_is, cell_is_not
from solver.mathdoku.explain.knowledge import Knowledge
from solver.mathdoku.explain.proof import (
    MOST_USED,
    PRESS,
    InSight,
    Known,
    Line,
    Together,
    Witness,
    lines_used,
)
from solver.mathdoku.explain.rules.place import LARGEST_SET, DigitsLeft, PlacesLeft


class UsedUp(Enum):
    DIGITS = auto()  # of a unit: a naked or a killer set
    CELLS = auto()  # of a unit: a hidden set
    LINES = auto()  # for one digit: a fish


@dataclass(frozen=True)
class ByCount(Witness):
    used_up: UsedUp
    units: tuple[UnitName, ...]
    digits: frozenset[int]


class _Claim(NamedTuple):
    """A fact takes so many of some things. Claims that share none of their `own` are separate."""

    known: Known
    things: frozenset[Hashable]
    takes: int
    own: frozenset[Hashable]


class Counter:
    """The learnt `Holds`, by the units that they lie in and by their digit."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._claims: dict[tuple[UsedUp, Hashable], dict[Holds, _Claim]] = {}
        self._fresh: dict[tuple[UsedUp, Hashable], list[_Claim]] = {}

    def notice(self, known: Known) -> None:
        fact, view = known.fact, self._knowledge.view
        if not isinstance(fact, Holds) or len(fact.digits) == fact.at_least > 1:
            return
        if len(fact.digits) > 1:
            if isinstance(known.line.witness, DigitsLeft) and not known.line.premises:
                known = Known(fact, Line(InSight(), known.line.cost - PRESS + 3))
            for unit in view.units_around(fact.cells):
                self._add(
                    UsedUp.DIGITS, unit, fact, _Claim(known, fact.digits, fact.at_least, fact.cells)
                )
            return
        [digit] = fact.digits
        for unit in view.units_around(fact.cells):
            # A hidden set looks at one unit, so its digits' visible places need no lines.
            is_seen = known.line.witness == PlacesLeft(unit, digit) and not known.line.premises
            seen = Known(fact, Line(InSight(), 1 + len(fact.cells))) if is_seen else known
            self._add(UsedUp.CELLS, unit, fact, _Claim(seen, fact.cells, 1, fact.digits))
        for axis, noun in enumerate(("row", "column")):
            lines = frozenset(UnitName(noun, cell[axis] + 1) for cell in fact.cells)
            self._add(UsedUp.LINES, (digit, noun), fact, _Claim(known, lines, 1, fact.cells))

    def _add(self, used_up: UsedUp, where: Hashable, fact: Holds, claim: _Claim) -> None:
        if 1 < len(claim.things) <= LARGEST_SET:
            self._claims.setdefault((used_up, where), {})[fact] = claim
            self._fresh.setdefault((used_up, where), []).append(claim)

    def offer_all(self) -> int:
        """Offer what the newly learnt facts allow. Return how many sets were tried."""
        fresh, self._fresh, tried = self._fresh, {}, 0
        for (used_up, where), news in fresh.items():
            claims = sorted(self._claims[used_up, where].values(), key=lambda c: c.known.line.cost)
            for things in _sets_to_try(news, claims):
                tried += 1
                if premises := _using_up(things, claims):
                    self._offer(used_up, where, things, premises)
        return tried

    def _offer(
        self, used_up: UsedUp, where: Hashable, things: frozenset[Hashable], premises: list[Known]
    ) -> None:
        knowledge, view = self._knowledge, self._knowledge.view
        inside = frozenset().union(*(known.fact.cells for known in premises))
        digits = frozenset().union(*(k.fact.digits for k in premises if isinstance(k.fact, Holds)))
        units = tuple(sorted(u for u in (where, *things) if isinstance(u, UnitName)))
        cost = PRESS + len(things) + (8 if used_up is UsedUp.LINES else 0)
        if used_up is UsedUp.LINES and len(premises) > MOST_USED:
            both = Holds(premises[0].fact.cells | premises[1].fact.cells, digits, 2)
            premises = [Known(both, Line(Together(), PRESS, premises[:2])), *premises[2:]]
        if len(lines_used(premises)) > MOST_USED:
            return
        line = Line(ByCount(used_up, units, digits), cost, premises)
        if used_up is UsedUp.CELLS:
            if any(view.candidates[cell] - digits for cell in inside):
                knowledge.offer(Holds(inside, digits, len(digits)), line)
            return
        for cell in sorted(frozenset().union(*map(view.units.__getitem__, units)) - inside):
            visible = view.candidates[cell]
            if visible & digits:
                for digit in sorted(visible & digits):
                    knowledge.offer(cell_is_not(cell, digit), line)
                if len(visible - digits) == 1:
                    ending = Line(line.witness, cost + 3, premises)
                    knowledge.offer(cell_is(cell, *visible - digits), ending)


def _sets_to_try(news: Sequence[_Claim], claims: Sequence[_Claim]) -> list[frozenset[Hashable]]:
    """Return the small sets of things that a new claim and another one span."""
    spans = dict.fromkeys(claim.things for claim in claims)
    sets = (
        things | other
        for things in dict.fromkeys(claim.things for claim in news)
        for other in spans
        if not things.isdisjoint(other)
    )
    return [things for things in dict.fromkeys(sets) if len(things) <= LARGEST_SET]


def _using_up(things: frozenset[Hashable], claims: Sequence[_Claim]) -> list[Known]:
    """Return separate claims that take all of the things, or none. The cheapest come first."""
    within = [claim for claim in claims if claim.things <= things]
    for start in range(min(2, len(within) - 1)):
        chosen: list[_Claim] = []
        for claim in within[start:]:
            if all(claim.own.isdisjoint(other.own) for other in chosen):
                chosen.append(claim)
                if sum(each.takes for each in chosen) == len(things):
                    return [each.known for each in chosen]
    return []
