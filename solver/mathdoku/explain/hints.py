"""Finding the deductions that lead to the next digit in the fewest words."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.explain.parts import tell_in_parts, words_in
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.ladder import ELIMINATIONS, LINE_TOTALS, SINGLES, Rung, apply_easiest
from solver.mathdoku.logic.pruning import prune
from solver.mathdoku.logic.techniques.cages import CageCombinations
from solver.mathdoku.logic.techniques.singles import HiddenSingle, places_for
from solver.mathdoku.logic.techniques.totals import LineTotal, OutrightTotal
from solver.mathdoku.logic.techniques.what_if import WhatIf, nested_what_ifs, shortest_what_ifs
from solver.steps import Level, Step
from solver.verdict import Deadline

# The search is bounded in steps, never in seconds, so a position always has the same hint.
_DIGITS_COMPARED = 8
_ROUTES_WORDED = 3
_MOST_RECHECKED = 24  # deductions in a route that is tried without each of them
_SHORT_CUT_ROUNDS = 6


class _Route(NamedTuple):
    log: list[Entry]
    single: Deduction

    @property
    def cost(self) -> int:
        return sum(_cost(deduction) for deduction, _ in self.log)


def _cost(deduction: Deduction) -> int:
    """Roughly how many words it takes."""
    if isinstance(deduction, WhatIf):
        return 30 + sum(map(_cost, deduction.chain)) * 2
    return {CageCombinations: 7, LineTotal: 35, OutrightTotal: 30}.get(type(deduction), 20)


def steps_from(
    puzzle: Mathdoku, position: Position, deadline: Deadline, unique: bool
) -> Iterator[list[Step]]:
    """The steps to each digit in turn, for as long as logic gives one.

    Nested what-ifs are tried only on a `unique` puzzle: elsewhere they would search in vain.
    """
    board = Board.of(puzzle, position)
    rungs = [*ELIMINATIONS, Rung(Level.EXTREME, partial(shortest_what_ifs, deadline=deadline))]
    if unique:
        nested = partial(nested_what_ifs, deadline=deadline)
        rungs.append(Rung(Level.EXTREME, nested, one_at_a_time=True))
    while not board.full and (routes := _routes(board, rungs, deadline)):
        told = [(tell_in_parts(after := board.copy(), *route), after) for route in routes]
        steps, board = min(told, key=lambda way: words_in(way[0]))
        yield steps


def _singles(board: Board) -> list[Deduction]:
    return [single for rung in SINGLES for single in rung.find(board)]


def _routes(seen: Board, rungs: Sequence[Rung], deadline: Deadline) -> list[_Route]:
    """The few routes to a digit that are worth wording."""
    board, log, hardest = seen.copy(), list[Entry](), Level.EASY
    while not _singles(board):
        deadline.check()
        if not (rung := apply_easiest(board, rungs, log)):
            return []
        hardest = max(hardest, rung.level)
    routes = _pruned(seen, board, log, 2 if hardest is Level.EXTREME else _DIGITS_COMPARED)
    if len(routes[0].log) <= 1:
        return routes[:1]
    if hardest > Level.EASY:
        routes += _by_line_totals(seen)
    routes.sort(key=lambda route: route.cost)
    near = [route for route in routes[:_ROUTES_WORDED] if route.cost <= 1.5 * routes[0].cost + 10]
    return [_shortened(seen, route) for route in near[: 1 if hardest is Level.EXTREME else None]]


def _pruned(seen: Board, board: Board, log: Sequence[Entry], most: int) -> list[_Route]:
    """A route to each of the likeliest singles on the board, the cheapest first."""
    routes = []
    for single in sorted(_singles(board), key=lambda single: _effort(seen, single))[:most]:
        routes.append(_Route(prune(board, log, single), single))
        if len(routes[-1].log) <= 1:
            break
    return sorted(routes, key=lambda route: route.cost)


def _by_line_totals(seen: Board) -> list[_Route]:
    """Routes that try the sums and products of lines before the medium techniques."""
    board, log = seen.copy(), list[Entry]()
    rungs = [rung for rung in ELIMINATIONS if rung.level is Level.EASY]
    rungs.append(Rung(LINE_TOTALS.level, _outright_totals))
    for _ in range(_SHORT_CUT_ROUNDS):
        if not apply_easiest(board, rungs, log) or _singles(board):
            break
    return _pruned(seen, board, log, _DIGITS_COMPARED)


def _outright_totals(board: Board) -> Iterator[Deduction]:
    for total in LINE_TOTALS.find(board):
        assert isinstance(total, LineTotal)
        yield OutrightTotal(total.band, total.piece, total.method)


def _shortened(seen: Board, route: _Route) -> _Route:
    """Without each deduction that some digit can do without, the costliest first."""
    if len(route.log) > _MOST_RECHECKED:
        return route
    for spare, _ in sorted(route.log, key=lambda entry: -_cost(entry.deduction)):
        board, log = seen.copy(), list[Entry]()
        for deduction, _ in route.log:
            if deduction is not spare and (removed := deduction.apply(board)):
                log.append(Entry(deduction, removed))
        route = min([route, *_pruned(seen, board, log, 2)], key=lambda route: route.cost)
    return route


def _effort(seen: Board, single: Deduction) -> tuple[int, int]:
    """A cheap guess at how hard a single is to see, to choose the ones worth comparing."""
    if isinstance(single, HiddenSingle):
        return 9, len(places_for(seen, single.line, single.digit))
    [cell] = single.scope(seen)
    unplaced = sum(not seen.digits[mate] for mate in seen.layout.region_at[cell].cells)
    return min(unplaced, 8), seen.candidates[cell].bit_count()
