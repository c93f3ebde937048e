"""The direct search: apply the rules to the facts learnt so far, cheapest first."""

from collections.abc import Iterable
from copy import copy

from puzzles.grid import Cell
from solver.facts import Cells, Holds, Sum, Ways
from solver.mathdoku.explain.knowledge import UNBOUNDED, Budget, Goal, Knowledge
from solver.mathdoku.explain.proof import OBVIOUS, PRESS, Known
from solver.mathdoku.explain.rules import place, total
from solver.mathdoku.explain.rules.cage import CageProver
from solver.mathdoku.explain.rules.count import Counter
from solver.mathdoku.explain.rules.fillings import OpenCage

_TWO_LINES = OBVIOUS + PRESS + 4  # about the least that a proof of more than one line costs


class Search:
    """One search for a goal. Under a supposition it keeps to Cage and Place, as people do."""

    def __init__(self, knowledge: Knowledge, budget: Budget) -> None:
        self.knowledge, self.budget, view = knowledge, budget, knowledge.view
        self._cages = {
            cage: CageProver(OpenCage(view, cells, cage))
            for cage in view.puzzle.cages
            if (cells := view.open_cells(cage.cells))
        }
        self._provers = list(self._cages.values())
        self._counter: Counter | None = Counter(knowledge)
        self._totals: total.Totals | None = None
        self._level = -1  # the cost up to which facts have been learnt

    def branch(self, goal: Goal, bound: int) -> "Search":
        """Return a search that starts from what this one has learnt."""
        other = copy(self)
        other.knowledge = self.knowledge.branch(goal, bound)
        other._provers = [prover.branch() for prover in self._provers]
        other._counter = other._totals = None
        return other

    def run(self, ceiling: int = UNBOUNDED) -> Known | None:
        """Go on until no proof of the goal can be cheaper, or facts cost more than the ceiling."""
        knowledge = self.knowledge
        if self._level < 0 and self._start():
            return knowledge.found
        while not (self._counter is None and knowledge.found):
            most = min(
                ceiling, knowledge.bound - PRESS - 1
            )  # a fact is of use only with a line after it
            if knowledge.next_cost > most or knowledge.next_cost == UNBOUNDED:
                self._add_up(min(ceiling, knowledge.bound))
                if knowledge.next_cost > most or knowledge.next_cost == UNBOUNDED:
                    return knowledge.found
            cheapest = knowledge.next_cost
            self._level = min(most, cheapest + max(4, cheapest // (6 if self._counter else 3)))
            self._take(knowledge.learn_up_to(self._level))
            self._add_up(self._level + PRESS)
        return knowledge.found

    def _start(self) -> bool:
        """Try the proofs of one line. Return whether one of them can't be beaten."""
        knowledge, view = self.knowledge, self.knowledge.view
        for prover in self._provers:
            prover.offer_digits(knowledge)
        place.offer_singles(knowledge)
        # A digit that only implies the goal may lose to a line that says just the goal.
        if knowledge.found and knowledge.found.line.cost == knowledge.bound <= _TWO_LINES:
            return True
        self._level = 0
        place.offer_all(
            knowledge, ((c, d) for c, digits in view.candidates.items() for d in digits)
        )
        self._take([])
        return False

    def _take(self, news: list[tuple[Known, list[tuple[Cell, int]]]]) -> None:
        """Apply the rules, but for Total, to facts that were just learnt."""
        is_direct = self._counter is not None
        for known, struck in news:
            reach = self._reach(known, struck)
            for prover in self._provers:
                if not reach.isdisjoint(prover.cage.cells):
                    prover.notice(known)
            if self._counter:
                self._counter.notice(known)
                self._add_hidden_cage(known)
        struck = [candidate for _, candidates in news for candidate in candidates]
        place.offer_all(self.knowledge, struck)
        tried = sum(prover.offer_all(self.knowledge, is_direct) for prover in self._provers)
        tried += self._counter.offer_all() // 4 if self._counter else 0
        self.budget.spend(len(news) + len(struck) + tried)

    def _reach(self, known: Known, struck: Iterable[tuple[Cell, int]]) -> Cells:
        """Return the cells whose cages the fact may have something new for."""
        fact = known.fact
        if isinstance(fact, Holds) and len(fact.digits) > fact.at_least:
            return fact.cells | self.knowledge.view.common_peers(fact.cells)
        cells = frozenset(cell for cell, _ in struck)
        return cells | fact.cells if isinstance(fact, Holds | Sum | Ways) else cells

    def _add_hidden_cage(self, known: Known) -> None:
        fact = known.fact
        if not isinstance(fact, Sum) or not fact.is_exact or len(fact.cells) < 2:
            return
        prover = CageProver(OpenCage(self.knowledge.view, fact.cells, None, known))
        for other in self.knowledge.learnt.values():
            if other is not known:
                prover.notice(other)
        self._provers = [p for p in self._provers if not (d := p.cage.definition) or d.fact != fact]
        self._provers.append(prover)

    def _add_up(self, cost: int) -> None:
        if self._counter and cost >= total.LEAST_COST:
            self._totals = self._totals or total.Totals(self.knowledge, self._cages)
            self.budget.spend(self._totals.offer_up_to(cost))
