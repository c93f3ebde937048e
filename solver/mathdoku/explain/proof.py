"""A proof: lines that each rest on a few others, and the one cost by which proofs are compared."""

import math
from collections.abc import Iterable, Sequence
from operator import attrgetter, itemgetter
from typing import NamedTuple

from solver.facts import Fact

PRESS = 10  # the cost of one plain line; every other cost is a charge in the same unit
OBVIOUS = 4  # a line that costs no more, and uses no other, is shown only when asked for
MOST_USED = 3  # lines that one line may rest on
MOST_CASES = 6  # that one line may list
_COMPARED = 4  # reasons, at each turn of choosing some
_CITING = 2  # for each line that is used

_own_cost = attrgetter("own_cost")


class Witness:
    """How a line is argued. Each rule has its own, from which the line's words are made."""

    __slots__ = ()


class InSight(Witness):
    """The board shows it. The line that uses it says so, and it needs no line of its own."""


class Together(Witness):
    """Several facts of one kind, said as one so that a later line can use them all."""


class Line:
    """One inference. A line may give several facts, of which the hint says those that it uses."""

    __slots__ = ("cost", "lines", "own_cost", "premises", "witness")

    def __init__(self, witness: Witness, cost: int, premises: Iterable["Known"] = ()) -> None:
        self.witness, self.premises = witness, tuple(premises)
        self.own_cost = cost + _CITING * len(lines_used(self.premises))
        # The whole proof as a set, so that a line which is used twice counts once.
        self.lines: frozenset[Line] = frozenset([self]).union(*(p.lines for p in self.premises))
        self.cost = cost_of(self.lines)

    @property
    def is_obvious(self) -> bool:
        """Whether a player takes it in at a glance, so that it is shown only when asked for."""
        if isinstance(self.witness, Together):
            return all(premise.line.is_obvious for premise in self.premises)
        return self.own_cost <= OBVIOUS and not self.premises


class Known(NamedTuple):
    """A fact, and the line that proves it."""

    fact: Fact
    line: Line

    @property
    def lines(self) -> frozenset[Line]:
        return self.line.lines


def cost_of(lines: Iterable[Line]) -> int:
    return sum(map(_own_cost, lines))


def lines_used(premises: Iterable[Known]) -> set[Line]:
    return {line for _, line in premises if not isinstance(line.witness, InSight)}


def cheapest_cover(
    wanted: int, options: Sequence[tuple[int, Known]], paid: frozenset[Line] = frozenset()
) -> list[Known] | None:
    """Choose facts that between them rule out every wanted bit, or return None if none do.

    Each option is the bits that a fact rules out. The lines in `paid` are free.
    """
    if not wanted:
        return []
    useful = [(_price(known, paid), b & wanted, known) for b, known in options if b & wanted]
    most, _, best = min(
        (each for each in useful if each[1] == wanted),
        key=itemgetter(0),
        default=(math.inf, 0, None),
    )
    # Several facts may be cheaper than the one that does it alone, but only if each is.
    useful = [each for each in useful if each[0] < most]
    chosen: list[tuple[int, Known]] = []
    left, lines = wanted, paid
    while left:
        useful = [each for each in useful if each[1] & left]
        if not useful:
            return [best] if best else None
        useful.sort(key=lambda each: each[0] / (each[1] & left).bit_count())
        _, bits, known = useful[0]
        if (
            chosen and len(useful) > 1
        ):  # what shares lines with those chosen is cheaper than it seems
            _, bits, known = min(
                useful[:_COMPARED], key=lambda o: _price(o[2], lines) / (o[1] & left).bit_count()
            )
        chosen.append((bits, known))
        left &= ~bits
        lines |= known.lines
    several = [known for _, known in without_spares(chosen, wanted)]
    together = cost_of(frozenset().union(*(known.lines for known in several)) - paid)
    return [best] if best and most <= together + _CITING * (len(several) + 1) else several


def _price(known: Known, paid: frozenset[Line]) -> int:
    line = known.line
    return _CITING + (line.cost - cost_of(line.lines & paid) if paid else line.cost)


def without_spares(chosen: list[tuple[int, Known]], wanted: int) -> list[tuple[int, Known]]:
    """Drop each fact that the others can do without, the dearest first."""
    for option in sorted(chosen, key=lambda option: -option[1].line.cost):
        others, covered = [other for other in chosen if other is not option], 0
        for bits, _ in others:
            covered |= bits
        if covered == wanted:
            chosen = others
    return chosen
