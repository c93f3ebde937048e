"""Finding the deductions that lead to the next digit most simply."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.explain.routes import (
    Cost,
    Route,
    apply_all,
    apply_round,
    best_few,
    cost,
    found_by,
    pruned,
    shortened,
    tell_easiest,
)
from solver.mathdoku.explain.working.drafts import by_cell, candidates_in
from solver.mathdoku.explain.working.knowledge import Log
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.ladder import (
    ELIMINATIONS,
    LEFTOVERS,
    LINE_TOTALS,
    SINGLES,
    Rung,
    apply_easiest,
)
from solver.mathdoku.logic.techniques.singles import HiddenSingle, places_for
from solver.mathdoku.logic.techniques.totals import LineTotal, OutrightTotal
from solver.mathdoku.logic.techniques.what_if import WhatIf, nested_what_ifs, shortest_what_ifs
from solver.steps import Fact, Level, Step
from solver.verdict import Deadline

_DIGITS_COMPARED = 8
_SHORT_CUT_ROUNDS = 6
_WORTH_ROUNDS = 50  # the cost of a route from which every rung is tried, in search of a shorter
_WORTH_EXPERT = 110
_SHORT_CUT = 0.75  # a harder technique is taken only if it brings the cost down this far


def last_resorts(deadline: Deadline, unique: bool) -> list[Rung]:
    """Nested what-ifs are tried only on a `unique` puzzle: elsewhere they would search in vain."""
    rungs = [Rung(Level.EXTREME, partial(shortest_what_ifs, deadline=deadline))]
    if unique:
        nested = partial(nested_what_ifs, deadline=deadline)
        rungs.append(Rung(Level.EXTREME, nested, one_at_a_time=True))
    return rungs


def without_marks(puzzle: Mathdoku, position: Position) -> Board | None:
    return Board.of(puzzle, Position(position.values)) if position.marks else None


def steps_from(
    puzzle: Mathdoku,
    position: Position,
    deadline: Deadline,
    unique: bool,
    shown: Iterable[Fact] = (),
) -> Iterator[list[Step]]:
    """The steps to each digit in turn, for as long as logic gives one.

    What earlier hints have `shown` to be ruled out is cited, and not proved again.
    """
    board, unmarked = Board.of(puzzle, position), without_marks(puzzle, position)
    gone = board.present(by_cell((row * puzzle.size + col, digit) for row, col, digit in shown))
    for each in filter(None, [board, unmarked]):
        each.remove(gone)
    log, rungs = (
        Log(shown=frozenset(candidates_in(gone))),
        [*ELIMINATIONS, *last_resorts(deadline, unique)],
    )
    while not board.full and (routes := _routes(board, rungs, deadline)):
        sheet = tell_easiest(board, unmarked, routes, log)
        yield sheet.steps()
        log = sheet.log_after()


def singles_on(board: Board) -> list[Deduction]:
    return [single for rung in SINGLES for single in rung.find(board)]


def likeliest_singles(seen: Board, board: Board) -> list[Deduction]:
    return sorted(singles_on(board), key=partial(_effort, seen))[:_DIGITS_COMPARED]


def climbed(
    seen: Board, rungs: Sequence[Rung], deadline: Deadline, cost: Cost
) -> tuple[list[Route], Level]:
    """Routes by the easiest techniques, and by totals before the medium ones; and the level."""
    board, log, hardest = seen.copy(), list[Entry](), Level.EASY
    while not singles_on(board):
        deadline.check()
        if not (rung := apply_easiest(board, rungs, log)):
            return [], hardest
        hardest = max(hardest, rung.level)
    goals = likeliest_singles(seen, board)[: 2 if hardest is Level.EXTREME else None]
    routes = pruned(board, log, goals, cost)
    if len(routes[0]) <= 2:
        return routes[:1], hardest
    return routes + (_by_line_totals(seen, cost) if hardest > Level.EASY else []), hardest


def _routes(seen: Board, rungs: Sequence[Rung], deadline: Deadline) -> list[Route]:
    """The few routes to a digit that are worth wording."""
    routes, hardest = climbed(seen, rungs, deadline, cost)
    if not routes or (len(routes[0]) <= 2 and cost(routes[0]) <= _WORTH_ROUNDS):
        return routes[:1]
    goals = partial(likeliest_singles, seen)
    if hardest > Level.EASY:
        best = min(routes, key=cost)
        if cost(best) > _WORTH_ROUNDS:
            short_cuts = _in_rounds(seen, best, hardest, deadline)
            routes += [route for route in short_cuts if cost(route) <= _SHORT_CUT * cost(best)]
    return best_few([shortened(seen, route, goals) for route in best_few(routes)])


def _in_rounds(seen: Board, rival: Route, hardest: Level, deadline: Deadline) -> list[Route]:
    """Routes that apply every rung in each round. The only what-ifs are those of the rival."""
    ceiling = max(hardest, Level.EXPERT if cost(rival) > _WORTH_EXPERT else Level.HARD)
    rungs = [rung for rung in ELIMINATIONS if rung.level <= ceiling]
    what_ifs = [deduction for deduction, _ in rival if isinstance(deduction, WhatIf)]
    board, log = seen.copy(), list[Entry]()
    apply_easiest(board, rungs[:1], log)
    while not singles_on(board):
        deadline.check()
        if not (apply_round(board, found_by(board, rungs), log) or apply_all(board, what_ifs, log)):
            return []
    first = likeliest_singles(seen, board)
    routes = pruned(board, log, first[: 2 if what_ifs else None])
    if not what_ifs:  # a digit that comes a round later may still take fewer steps
        apply_round(board, found_by(board, rungs), log)
        later = [single for single in singles_on(board) if single not in first]
        routes += pruned(board, log, sorted(later, key=partial(_effort, seen))[:_DIGITS_COMPARED])
    return routes


def _by_line_totals(seen: Board, cost: Cost) -> list[Route]:
    """Routes that try the sums and products of units before the medium techniques."""
    board, log = seen.copy(), list[Entry]()
    rungs = [rung for rung in ELIMINATIONS if rung.level is Level.EASY]
    rungs += [LEFTOVERS, Rung(LINE_TOTALS.level, _outright_totals)]
    for _ in range(_SHORT_CUT_ROUNDS):
        if not apply_easiest(board, rungs, log) or singles_on(board):
            break
    return pruned(board, log, likeliest_singles(seen, board), cost)


def _outright_totals(board: Board) -> Iterator[Deduction]:
    for total in LINE_TOTALS.find(board):
        assert isinstance(total, LineTotal)
        yield OutrightTotal(total.band, total.piece, total.method)


def _effort(seen: Board, single: Deduction) -> tuple[int, int]:
    """A cheap guess at how hard a single is to see, to choose the ones worth comparing."""
    if isinstance(single, HiddenSingle):
        return 9, len(places_for(seen, single.unit, single.digit))
    [cell] = single.scope(seen)
    unplaced = len(seen.open_cells(seen.layout.region_at[cell].cells))
    return min(unplaced, 8), seen.candidates[cell].bit_count()
