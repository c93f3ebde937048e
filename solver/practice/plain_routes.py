"""The routes to each digit of a MathDoku, easiest first and with no short cuts.

These decide which puzzle `generate --technique` gives for a seed. So their costs are fixed, and so
is the number of words in each step's `text`.
"""

from collections.abc import Iterator
from functools import partial

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.explain.hints import climbed, last_resorts, likeliest_singles, without_marks
from solver.mathdoku.explain.parts import tell_in_parts, words_in
from solver.mathdoku.explain.routes import Route, shortened, tell_easiest
from solver.mathdoku.explain.working.knowledge import Log
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.ladder import ELIMINATIONS
from solver.mathdoku.logic.techniques.cages import CageCombinations
from solver.mathdoku.logic.techniques.totals import LineTotal, OutrightTotal
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Level, Step
from solver.verdict import Deadline


def plain_steps(
    puzzle: Mathdoku, position: Position, deadline: Deadline, unique: bool
) -> Iterator[list[Step]]:
    """Hints that meet the technique for which the puzzle was chosen."""
    board, unmarked = Board.of(puzzle, position), without_marks(puzzle, position)
    log = Log()
    for route in plain_routes(board, deadline, unique):
        sheet = tell_easiest(board.copy(), unmarked, [route], log)
        yield sheet.steps()
        log = sheet.log_after()


def plain_routes(board: Board, deadline: Deadline, unique: bool) -> Iterator[Route]:
    """Each route is made on the board once it is taken."""
    rungs = [rung for rung in ELIMINATIONS if rung.weight] + last_resorts(deadline, unique)
    while not board.full:
        routes, level = climbed(board, rungs, deadline, _fixed_cost)
        routes = sorted(routes, key=_fixed_cost)[: 1 if level is Level.EXTREME else 3]
        near = [r for r in routes if _fixed_cost(r) <= 1.5 * _fixed_cost(routes[0]) + 10]
        if not near:
            return
        if len(near[0]) > 2 or len(near) > 1:
            near = [
                shortened(board, r, partial(likeliest_singles, board), _fixed_cost) for r in near
            ]
        if len(near) > 1:
            near.sort(key=lambda route: words_in(tell_in_parts(board.copy(), route)))
        yield near[0]
        for _, removed in near[0]:
            board.remove(removed)
        near[0][-1].deduction.apply(board)


def _fixed_cost(route: Route) -> int:
    def cost(deduction: Deduction) -> int:
        if isinstance(deduction, WhatIf):
            return 30 + sum(map(cost, deduction.chain)) * 2
        return {CageCombinations: 7, LineTotal: 35, OutrightTotal: 30}.get(type(deduction), 20)

    return sum(cost(deduction) for deduction, _ in route[:-1])
