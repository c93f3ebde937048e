"""Routes: the deductions that lead to a goal. Several are found, and the easiest is told."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from solver.mathdoku.explain.parts import tell_in_parts
from solver.mathdoku.explain.working.knowledge import Log
from solver.mathdoku.explain.working.worksheet import Worksheet
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement
from solver.mathdoku.logic.ladder import Rung
from solver.mathdoku.logic.pruning import prune
from solver.mathdoku.logic.techniques.cages import CageCombinations
from solver.mathdoku.logic.techniques.leftovers import Leftover
from solver.mathdoku.logic.techniques.singles import NakedSingle
from solver.mathdoku.logic.techniques.totals import LineTotal, Method
from solver.mathdoku.logic.techniques.two_cages import CagePair, CagesShareDigit
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Fact, Step

# The search is bounded in steps, never in seconds, so a position always has the same hint.
_ROUTES_WORDED = 5
_MOST_COMPARED = 400  # the cost beyond which wording a second route takes too long
_MOST_RECHECKED = 25  # deductions in a route that is tried without each of them

Route = list[Entry]  # its last entry is the goal
Cost = Callable[[Route], int]
Goals = Callable[[Board], Sequence[Deduction]]  # those that hold on a board, the likeliest first
Ending = Callable[[list[Step]], tuple[list[Step], Sequence[Fact]]]  # an answer, and what it removes


def cost(route: Iterable[Entry]) -> int:
    return sum(_cost(deduction) for deduction, _ in route)


def _cost(deduction: Deduction) -> int:
    """Roughly how much effort it takes to follow."""
    if isinstance(deduction, WhatIf):
        return 30 + sum(map(_cost, deduction.chain)) * 2
    if isinstance(deduction, LineTotal):
        is_exact = deduction.method in (Method.SUM, Method.PRODUCT)
        return 18 + len(deduction.band.pieces) * (4 if is_exact else 9)
    if isinstance(deduction, Leftover):
        return 4 * (len(deduction.cages) + len(deduction.units)) + 9 * len(deduction.hidden.cells)
    if isinstance(deduction, CagePair):
        rows, columns = zip(*deduction.first.cage.cells, *deduction.second.cage.cells)
        return 55 if 1 in (len(set(rows)), len(set(columns))) else 90
    if links := getattr(deduction, "branches", ()):
        return 12 * sum(map(len, links))
    if not deduction.technique:  # a goal that isn't told
        return 0
    return 10 if isinstance(deduction, CageCombinations | NakedSingle) else 22


def apply_all(board: Board, deductions: Iterable[Deduction], log: list[Entry]) -> bool:
    """Returns whether any of them changed the board."""
    done = len(log)
    for deduction in deductions:
        if (removed := deduction.apply(board)) is not None:
            log.append(Entry(deduction, removed))
    return len(log) > done


def found_by(board: Board, rungs: Sequence[Rung]) -> list[Entry]:
    """All that any of the rungs finds, the cheapest first. A single has no removals."""
    found = dict.fromkeys(use for rung in rungs for use in _widened(rung.find(board)))
    return [Entry(use, use.removals(board)) for use in sorted(found, key=_cost)]


def apply_round(board: Board, found: Iterable[Entry], log: list[Entry]) -> bool:
    """Nothing builds on what the same round found, so each candidate goes by a shallow argument."""
    done = len(log)
    for deduction, removals in found:
        if isinstance(deduction, Placement):
            apply_all(board, [deduction], log)
        elif (removed := board.present(removals)) and deduction.justifies(board, removed):
            board.remove(removed)
            log.append(Entry(deduction, removed))
    return len(log) > done


def _widened(deductions: Iterable[Deduction]) -> Iterator[Deduction]:
    """Two cages take all their digits in one step."""
    for use in deductions:
        yield replace(use, digits=-1) if isinstance(use, CagesShareDigit) else use


def pruned(
    board: Board, log: Sequence[Entry], goals: Sequence[Deduction], cost: Cost = cost
) -> list[Route]:
    """A route to each goal, the cheapest first."""
    routes = []
    for goal in goals:
        routes.append([*prune(board, log, goal), Entry(goal, {})])
        if len(routes[-1]) <= 2:
            break
    return sorted(routes, key=cost)


def shortened(seen: Board, route: Route, goals: Goals, cost: Cost = cost) -> Route:
    """Without each deduction that some goal can do without, the costliest first."""
    if len(route) > _MOST_RECHECKED:
        return route
    for spare, _ in sorted(route[:-1], key=lambda entry: -cost([entry, route[-1]])):
        kept = [deduction for deduction, _ in route[:-1] if deduction is not spare]
        if len(kept) < len(route) - 1:
            board, log = seen.copy(), list[Entry]()
            apply_all(board, _widened(kept), log)
            route = min([route, *pruned(board, log, goals(board)[:2], cost)], key=cost)
    return route


def best_few(routes: Sequence[Route]) -> list[Route]:
    """Those that are worth wording."""
    distinct = {tuple(deduction for deduction, _ in route): route for route in routes}
    cheapest = sorted(distinct.values(), key=cost)[:_ROUTES_WORDED]
    most = min(1.5 * cost(cheapest[0]) + 10, _MOST_COMPARED)
    return [cheapest[0], *(route for route in cheapest[1:] if cost(route) <= most)]


def tell_easiest(
    board: Board,
    unmarked: Board | None,
    routes: Sequence[Route],
    log: Log,
    ending: Ending | None = None,
    is_asked: bool = False,
) -> Worksheet:
    """The route whose working is the easiest to check. Its steps are made on both boards."""

    def told(route: Route, unmarked: Board | None) -> tuple[Worksheet, Board, Route]:
        steps = tell_in_parts(after := board.copy(), route, unmarked, is_asked)
        return Worksheet(board, log, *(ending(steps) if ending else (steps, ()))), after, route

    ways = [told(route, None if routes[1:] else unmarked) for route in routes]
    sheet, after, route = min(ways, key=lambda way: way[0].effort)
    if unmarked and routes[1:]:
        sheet, after, _ = told(route, unmarked)
    board.candidates, board.written = after.candidates, after.written
    return sheet
