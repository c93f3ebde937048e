"""The facts that a search has proved, each with its cheapest proof, and those that wait."""

from collections.abc import Callable
from copy import copy
from heapq import heappop, heappush
from itertools import count

from puzzles.grid import Cell
from solver.facts import Fact, Lacks, is_clash
from solver.mathdoku.explain.proof import Known, Line
from solver.mathdoku.explain.view import View
from solver.verdict import Deadline

# What must be added to a proof of this fact to reach the goal; None if it isn't the goal.
Goal = Callable[[Known], int | None]

UNBOUNDED = 10**9
_REASONS_KEPT = 3  # for a struck candidate, as a dearer one may serve other cells too


def striking(view: View, cell: Cell, digit: int, extra: int) -> Goal:
    """Return the goal of ruling out a candidate. A fact that only implies it costs `extra`."""

    def goal(known: Known) -> int | None:
        if (cell, digit) not in view.strikes(known.fact):
            return None
        return 0 if isinstance(known.fact, Lacks) else extra

    return goal


class OutOfSteps(Exception):
    """The search has done as much as it may."""


class Budget:
    """Counts steps and not seconds, so that a position has the same hint on every machine."""

    def __init__(self, steps: int, deadline: Deadline) -> None:
        self.steps, self._deadline = steps, deadline

    def spend(self, steps: int) -> None:
        self._deadline.check()
        self.steps -= steps
        if self.steps < 0:
            raise OutOfSteps


class Knowledge:
    """Rules offer facts, which are learnt cheapest first. Only learnt facts are built on."""

    def __init__(self, view: View, goal: Goal) -> None:
        self.view, self.goal = view, goal
        self.accepts: Callable[[Known], bool] | None = None  # a lesson keeps to some techniques
        self.found: Known | None = None  # the cheapest proof of the goal so far
        self.bound = UNBOUNDED  # its cost, which any other must beat
        self.learnt: dict[Fact, Known] = {}
        self.struck: dict[tuple[Cell, int], tuple[Known, ...]] = {}  # the cheapest reason first
        self._offered: dict[Fact, Known] = {}
        self._waiting: list[tuple[int, int, Known]] = []
        self._order = count()

    def branch(self, goal: Goal, bound: int) -> "Knowledge":
        """Return a copy that can go on under a supposition, with a goal of its own."""
        other = copy(self)
        other.goal, other.bound, other.found, other._waiting = goal, bound, None, []
        other.learnt, other._offered = dict(self.learnt), dict(self.learnt)
        other.struck = dict(self.struck)
        return other

    def cost_so_far(self, fact: Fact) -> int:
        """Return the cost that a new proof of the fact would have to beat."""
        known = self._offered.get(fact)
        return min(known.line.cost, self.bound) if known else self.bound

    def offer(self, fact: Fact, line: Line) -> None:
        if line.cost >= self.cost_so_far(fact):
            return
        known = Known(fact, line)
        if self.accepts and not self.accepts(known):
            return
        self._offered[fact] = known
        if not is_clash(fact):  # anything would follow from that
            heappush(self._waiting, (line.cost, next(self._order), known))
        if (extra := self.goal(known)) is not None and line.cost + extra < self.bound:
            self.found, self.bound = known, line.cost + extra

    @property
    def next_cost(self) -> int:
        """The cost of the cheapest fact that waits to be learnt."""
        return self._waiting[0][0] if self._waiting else UNBOUNDED

    def learn_up_to(self, cost: int) -> list[tuple[Known, list[tuple[Cell, int]]]]:
        """Learn the waiting facts of up to that cost. Return each with the candidates it struck."""
        news = []
        while self.next_cost <= cost:
            known = heappop(self._waiting)[2]
            if self._offered[known.fact] is known:
                self.learnt[known.fact] = known
                news.append(
                    (known, [c for c in self.view.strikes(known.fact) if self._strike(c, known)])
                )
        return news

    def _strike(self, candidate: tuple[Cell, int], known: Known) -> bool:
        reasons = self.struck.get(candidate, ())
        if any(known.lines >= other.lines for other in reasons):
            return False
        kept = sorted((*reasons, known), key=lambda each: each.line.cost)[:_REASONS_KEPT]
        self.struck[candidate] = tuple(kept)
        return known in kept

    def is_struck(self, cell: Cell, digit: int, within: int) -> bool:
        """Whether the candidate is ruled out by a proof that costs no more than that."""
        reasons = self.struck.get((cell, digit))
        return reasons is not None and reasons[0].line.cost <= within

    def digits_left(self, cell: Cell) -> frozenset[int]:
        return frozenset(d for d in self.view.candidates[cell] if (cell, d) not in self.struck)
