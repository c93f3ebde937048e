"""The ways in: a hint, an answer to a question about a cell, and an example of a technique."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.facts import Fact, Lacks, Sum, cell_is_not, placed_by
from solver.mathdoku.explain import suppose
from solver.mathdoku.explain.knowledge import (
    UNBOUNDED,
    Budget,
    Goal,
    Knowledge,
    OutOfSteps,
    striking,
)
from solver.mathdoku.explain.proof import PRESS, Known, Line, Witness
from solver.mathdoku.explain.recall import Recalled, recall
from solver.mathdoku.explain.rules.total import Ledger
from solver.mathdoku.explain.search import Search
from solver.mathdoku.explain.telling import Ending, tell
from solver.mathdoku.explain.view import View
from solver.mathdoku.explain.words.names import cell_blank
from solver.mathdoku.explain.words.reasons import MOST_WORDS
from solver.steps import Step
from solver.verdict import Deadline, OutOfTime

HINT_STEPS = 18_000
_CONCLUDING = 4  # for going on to say what a fact strikes
_DIGIT_IS_WORTH = 3 * PRESS  # more reading than a removal, in an answer about a cell
_FIRST_LOOK = 3 * PRESS  # the cost of the facts with which a digit in question is first supposed


def _search(view: View, goal: Goal, budget: Budget, shown: Iterable[Fact] = ()) -> Search:
    knowledge = Knowledge(view, goal)
    for known in recall(view, shown):
        knowledge.offer(*known)
    return Search(knowledge, budget)


def steps_from(
    puzzle: Mathdoku,
    position: Position,
    deadline: Deadline,
    unique: bool,
    shown: Iterable[Fact] = (),
    is_brief: bool = False,
) -> Iterator[list[Step]]:
    """Yield the steps to each digit in turn, for as long as logic gives one.

    Facts that earlier hints have `shown` are cited, and not proved again. A search that `is_brief`
    is bounded in steps, and if it finds no digit it ends with the steps to its best other fact.
    """
    values, facts, ids = dict(position.values), dict.fromkeys(shown), count(1)
    while (view := View(puzzle, Position(values, position.marks))).candidates:
        budget = Budget(HINT_STEPS if is_brief else UNBOUNDED, deadline)
        search = _search(view, lambda known: 0 if placed_by(known.fact) else None, budget, facts)
        with suppress(OutOfSteps, *[OutOfTime] * is_brief):
            suppose.prove(search, may_nest=unique)
        found = search.knowledge.found or (_best_fact(search.knowledge) if is_brief else None)
        if not found:
            return
        yield (steps := tell(view, found, Ending(found.fact), ids))
        if not (placed := placed_by(found.fact)):
            return
        values.update([placed])
        facts.update((n.fact, None) for step in steps for n in step.lines if n.fact and n.lasts)


def _best_fact(knowledge: Knowledge) -> Known | None:
    """Return a hidden cage, if one was found, or else the removal that is most worth having."""

    def rank(known: Known) -> tuple[bool, int]:
        is_hidden_cage = isinstance(known.fact, Sum) and known.fact.is_exact
        gain = len(set(knowledge.view.strikes(known.fact)))
        return not is_hidden_cage, known.line.cost + PRESS * len(known.fact.cells) - gain

    useful = (
        known
        for known in knowledge.learnt.values()
        if (isinstance(known.fact, Sum) and known.fact.is_exact)
        or (isinstance(known.fact, Lacks) and any(knowledge.view.strikes(known.fact)))
    )
    fresh = (known for known in useful if not isinstance(known.line.witness, Recalled))
    return min(fresh, key=rank, default=None)


def why_not(
    puzzle: Mathdoku, cell: Cell, digit: int, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """Return the simplest steps that rule the digit out of an empty cell; none if logic can't."""
    marks = dict(position.marks)
    if marks.get(cell):
        marks[cell] |= {digit}  # the player's own mark is no reason
    view, fact = View(puzzle, Position(position.values, marks)), cell_is_not(cell, digit)
    asked = f"Why can't {cell_blank(cell)} be {digit}?"
    if digit not in view.candidates[cell]:
        return tell(view, Known(fact, Line(Witness(), PRESS)), Ending(fact, asked), count(1))
    search = _search(view, striking(view, cell, digit, _CONCLUDING), Budget(UNBOUNDED, deadline))
    for ceiling in _FIRST_LOOK, UNBOUNDED:
        search.run(ceiling)
        suppose.refute(search, cell, digit, charge=PRESS)  # the player has supposed it already
    if not search.knowledge.found and unique:
        suppose.refute(search, cell, digit, lambda branch: suppose.prove(branch, may_nest=True))
    found = search.knowledge.found or suppose.prove(search, may_nest=False)
    return tell_removal(view, found, fact, asked) if found else []


def about(
    puzzle: Mathdoku, cell: Cell, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """Return the simplest steps that settle an empty cell, or take a digit from it."""
    view = View(puzzle, position)

    def lost(fact: Fact) -> frozenset[int]:
        return frozenset(digit for at, digit in view.strikes(fact) if at == cell)

    def goal(known: Known) -> int | None:
        if placed_by(known.fact) and known.fact.cells == {cell}:
            return 0
        return _DIGIT_IS_WORTH + _CONCLUDING - len(gone) if (gone := lost(known.fact)) else None

    found = suppose.prove(_search(view, goal, Budget(UNBOUNDED, deadline)), may_nest=unique)
    if not found:
        return []
    if found.fact.cells == {cell} and not isinstance(found.fact, Lacks):
        return tell(view, found, Ending(found.fact), count(1))
    return tell_removal(view, found, Lacks(frozenset([cell]), lost(found.fact)))


def tell_removal(view: View, known: Known, fact: Lacks, question: str = "") -> list[Step]:
    """Return the steps of a proof, up to a line that says what it strikes."""
    if isinstance(known.fact, Lacks):
        return tell(view, known, Ending(fact, question), count(1))
    if not isinstance(known.line.witness, Ledger | suppose.Closing):  # whose last lines are fixed
        steps = tell(view, known, Ending(known.fact, question, strikes=fact), count(1))
        if len(steps[-1].lines[-1].text.split()) <= MOST_WORDS:
            return steps
    conclusion = Known(fact, Line(Witness(), _CONCLUDING, [known]))
    return tell(view, conclusion, Ending(fact, question), count(1))
