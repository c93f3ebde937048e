"""The rules Suppose and Cases: the direct search again, under an assumed digit.

The ladder's quick finders only propose what to assume. Every line comes from the search.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from puzzles.grid import Cell
from puzzles.kinds import Position
from solver.facts import Fact, Holds, cell_is, cell_is_not, is_clash, placed_by
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.explain.knowledge import UNBOUNDED, Knowledge, striking
from solver.mathdoku.explain.proof import PRESS, Known, Line, Witness
from solver.mathdoku.explain.search import Search
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.chains import ForcingChain, forcing_chains
from solver.mathdoku.logic.techniques.what_if import nested_what_ifs, short_what_ifs
from solver.verdict import Deadline

_SUPPOSING = 6 * PRESS  # the charge for a supposition, besides its lines
_TAKING_CASES = 2 * PRESS
_WORTH_SUPPOSING = 16 * PRESS  # the cost of a direct proof from which a shorter one is looked for
_FIRST_LOOK = 16 * PRESS  # the cost of the facts with which suppositions are first tried
_QUICK_ROUNDS = 2
_TRIED_AT_ONCE = 3
_STEPS_IN_A_TRIAL = 10  # for each round of one of the ladder's trials


@dataclass(frozen=True)
class Assumption(Witness):
    case: int = 0  # 1 or 2, if it is one of two cases


@dataclass(frozen=True)
class Closing(Witness):
    """The end of one assumption that came to a clash, or of two that came to the same.

    The line's last premises are the last lines under each.
    """

    assumptions: tuple[Known, ...]


class _Trials(Deadline):
    """Charges the ladder's trials to a budget, as they check their deadline once a round."""

    def __init__(self, search: Search) -> None:
        super().__init__()
        largest = max(len(cage.cells) for cage in search.knowledge.view.puzzle.cages)
        self._budget = search.budget
        self._steps = _STEPS_IN_A_TRIAL * max(1, largest - 4) ** 2  # large cages are slow to try

    def check(self) -> None:
        self._budget.spend(self._steps)


def prove(search: Search, may_nest: bool) -> Known | None:
    """Return the cheapest proof of the search's goal that is found. Raises `OutOfSteps`.

    Nesting is for a puzzle with one solution: on any other it would search in vain.
    """
    knowledge = search.knowledge
    search.run(_FIRST_LOOK)
    if knowledge.bound > _WORTH_SUPPOSING:
        # A quick try on a branch, as any proof that it finds bounds the slow search that follows.
        quick = search.branch(knowledge.goal, knowledge.bound)
        for _ in range(1 if knowledge.found else _QUICK_ROUNDS):
            if not _offer_round(quick) or quick.run():
                break
        if quick.knowledge.found:
            knowledge.offer(*quick.knowledge.found)
    while not search.run():
        if not _offer_round(search) and not (may_nest and _offer_nested(search)):
            break
    return knowledge.found


def _offer_round(search: Search) -> bool:
    return bool(offer_cases(search) + offer_refutations(search))


def refute(
    search: Search,
    cell: Cell,
    digit: int,
    then: Callable[[Search], Known | None] = Search.run,
    ceiling: int = UNBOUNDED,
    charge: int = _SUPPOSING,
) -> Line | None:
    """Offer that the cell isn't the digit, if supposing so lets `then` find a clash."""
    fact = cell_is_not(cell, digit)
    bound = min(ceiling, search.knowledge.cost_so_far(fact)) - charge
    branch = search.branch(lambda known: 0 if is_clash(known.fact) else None, bound)
    assumption = _assume(branch.knowledge, cell, digit, Assumption())
    if not (clash := then(branch)) or assumption.line not in clash.lines:
        return None
    line = Line(Closing((assumption,)), charge, [assumption, clash])
    search.knowledge.offer(fact, line)
    return line


def _assume(knowledge: Knowledge, cell: Cell, digit: int, witness: Assumption) -> Known:
    assumption = Known(cell_is(cell, digit), Line(witness, PRESS))
    knowledge.offer(*assumption)
    return assumption


def _board(knowledge: Knowledge) -> Board:
    """Return the board with all that has been learnt pencilled in."""
    view = knowledge.view
    marks = {cell: knowledge.digits_left(cell) for cell in view.candidates}
    values = {cell: min(digits) for cell, digits in marks.items() if len(digits) == 1}
    return Board.of(view.puzzle, Position({**view.values, **values}, marks))


def offer_refutations(search: Search) -> int:
    """Offer what the shortest what-ifs rule out, and return how many there were."""
    board, costs = _board(search.knowledge), list[int]()
    for tried, (at, digit) in enumerate(short_what_ifs(board, _Trials(search)), 1):
        ceiling = min(costs, default=UNBOUNDED) + 2 * PRESS
        if line := refute(search, board.puzzle.cell(at), digit, ceiling=ceiling):
            costs.append(line.cost)
        if tried >= _TRIED_AT_ONCE and (costs or search.knowledge.bound < UNBOUNDED):
            break
    return len(costs)


def _offer_nested(search: Search) -> bool:
    board = _board(search.knowledge)
    return any(
        refute(search, board.puzzle.cell(at), digit, lambda s: prove(s, may_nest=True))
        for at, digit in nested_what_ifs(board, _Trials(search))
    )


def offer_cases(search: Search) -> int:
    """Offer what the shortest forcing chains rule out, and return how many there were."""
    board = _board(search.knowledge)
    search.budget.spend(10 * _STEPS_IN_A_TRIAL)
    return sum(_take_cases(search, board, c) for c in islice(forcing_chains(board), _TRIED_AT_ONCE))


def _take_cases(search: Search, board: Board, chain: ForcingChain) -> bool:
    knowledge, cell_at = search.knowledge, board.puzzle.cell
    starts = [(cell_at(at), digit) for at, digit in chain.starts]
    cells, digits = frozenset(cell for cell, _ in starts), frozenset(d for _, d in starts)
    fork = knowledge.learnt.get(Holds(cells, digits))
    struck = [
        (cell_at(at), d) for at, mask in chain.removals(board).items() for d in digits_of(mask)
    ]
    if not fork or not struck:
        return False
    cases = []
    for number, (cell, digit) in enumerate(starts, 1):
        branch = search.branch(striking(knowledge.view, *struck[0], extra=0), knowledge.bound)
        assumption = _assume(branch.knowledge, cell, digit, Assumption(number))
        if not (last := branch.run()) or assumption.line not in last.lines:
            return False
        cases.append((assumption, last))
    (first, one), (second, other) = cases
    is_same_digit = one.fact == other.fact and placed_by(one.fact)
    fact: Fact = one.fact if is_same_digit else cell_is_not(*struck[0])
    knowledge.offer(fact, Line(Closing((first, second)), PRESS + _TAKING_CASES, [fork, one, other]))
    return True
