"""Answers to the player's own questions: why not this digit, and what is known of this cell."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from math import inf
from typing import cast

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.cages.units import indexes
from solver.mathdoku.explain.claims import Conclusion, Displaced
from solver.mathdoku.explain.hints import last_resorts, singles_on, without_marks
from solver.mathdoku.explain.phrases import compose
from solver.mathdoku.explain.routes import (
    Route,
    apply_round,
    best_few,
    cost,
    found_by,
    pruned,
    shortened,
    tell_easiest,
)
from solver.mathdoku.explain.wording.units import seen_from
from solver.mathdoku.explain.working.knowledge import Log
from solver.mathdoku.logic.board import Board, Layout
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.ladder import ELIMINATIONS, SINGLES, apply_easiest
from solver.mathdoku.logic.techniques.contradictions import Contradiction, contradictions
from solver.mathdoku.logic.techniques.what_if import WhatIf
from solver.steps import Fact, Level, Step, parts_of
from solver.verdict import Deadline

_EVERY_RUNG = *ELIMINATIONS, *SINGLES
_ROUNDS_SUPPOSED, _ROUNDS_TRIED = 2, 4
_SIMPLE_RUNGS = 5  # that are followed after supposing a digit
_ENDS_COMPARED = 8
_PLAIN = 20  # the cost of a route that leaves no reason to look for another


@dataclass(frozen=True)
class _RuledOut(Deduction):
    """A goal, and never a step: the cell has lost these candidates."""

    technique = ""
    cell: int
    digits: Mask

    def scope(self, board: Board) -> Sequence[int]:
        return (self.cell,)

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return not board.candidates[self.cell] & self.digits


def why_not(
    puzzle: Mathdoku, cell: Cell, digit: int, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """The simplest steps that rule the digit out of an empty cell; none if logic can't."""
    board, index = Board.of(puzzle, position), cell[0] * puzzle.size + cell[1]
    if steps := _by_its_peers(board, index, digit):
        return steps
    board.restore({index: BIT[digit]})  # the player's own mark is no reason
    if not (routes := _routes(board, _RuledOut(index, BIT[digit]), deadline, unique)):
        return []

    def ending(steps: list[Step]) -> tuple[list[Step], list[Fact]]:
        return _ending_in(board.layout, steps, cell, digit), [(*cell, digit)]

    unmarked = without_marks(puzzle, position)
    return tell_easiest(board, unmarked, routes, Log(), ending, is_asked=True).steps()


def about(
    puzzle: Mathdoku, cell: Cell, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """The simplest steps that settle an empty cell, or take a digit from it."""
    seen, index = Board.of(puzzle, position), cell[0] * puzzle.size + cell[1]

    def singles(board: Board) -> list[Deduction]:
        return [single for single in singles_on(board) if getattr(single, "cell", None) == index]

    board, log = seen.copy(), list[Entry]()
    while not singles(board) and board.candidates[index] == seen.candidates[index]:
        deadline.check()
        moved = apply_round(board, found_by(board, _EVERY_RUNG), log)
        if not (moved or apply_easiest(board, last_resorts(deadline, unique), log)):
            return []
    lost = digits_of(seen.candidates[index] & ~board.candidates[index])
    losses = (_RuledOut(index, BIT[digit]) for digit in lost)
    routes = [_without_goal(route) for goal in losses for route in pruned(board, log, [goal])]
    cheapest = min(map(cost, routes), default=inf)
    # Its digit is worth a little more reading than a removal is.
    settling = [r for r in pruned(board, log, singles(board)) if cost(r) <= cheapest + 2 * _PLAIN]

    def ending(steps: list[Step]) -> tuple[list[Step], list[Fact]]:
        if cell in (fact[:2] for fact in steps[-1].place):
            return steps, []
        if removed := [fact for fact in steps[-1].remove if fact[:2] == cell]:
            return steps, removed
        gone = {fact[2] for step in steps for fact in step.remove if fact[:2] == cell}
        placed = [fact for step in steps for fact in step.place]
        gone |= {d for d in lost for fact in placed if _displaces(seen.layout, fact, (*cell, d))}
        digit = next(d for d in lost if d in gone)
        return _ending_in(seen.layout, steps, cell, digit), [(*cell, digit)]

    unmarked = without_marks(puzzle, position)
    return tell_easiest(seen, unmarked, best_few(settling or routes), Log(), ending).steps()


def _by_its_peers(board: Board, index: int, digit: int) -> list[Step]:
    layout, cell = board.layout, board.layout.cell(index)
    if not (holders := [at for at in layout.peers[index] if board.written[at] == BIT[digit]]):
        return []
    claims = seen_from(board, index, BIT[digit]), Conclusion((cell,), (digit,), False)
    text, cells = compose([claims[0], ", so", claims[1]]), (cell, layout.cell(holders[0]))
    step = Step("rule", Level.EASY, "", text, cells=cells, digit=digit, claims=claims)
    return _ending_in(layout, [replace(step, remove=((*cell, digit),), goal="?")], cell, digit)


def _without_goal(route: Route) -> Route:
    return route[:-1]


def _routes(seen: Board, goal: _RuledOut, deadline: Deadline, unique: bool) -> list[Route]:
    """By every technique in each round, and by supposing the digit before each early round."""
    board, log, routes = seen.copy(), list[Entry](), list[Route]()
    asked = {goal.cell: goal.digits}
    for rounds in count():
        deadline.check()
        if goal.justifies(board, {}):  # by a digit that was placed, or by a what-if
            routes += pruned(board, log, [goal])
            break
        found = found_by(board, _EVERY_RUNG)
        ends = [use for use, removals in found if removals.get(goal.cell, 0) & goal.digits]
        for end in ends[:_ENDS_COMPARED]:
            routes += _ending_with(board, log, Entry(end, asked), goal)
        best = min(map(cost, routes), default=inf)
        if best > _PLAIN and (rounds < _ROUNDS_SUPPOSED or not routes):
            routes += _by_supposing(board, log, goal, deadline)
        if routes and (rounds >= _ROUNDS_TRIED or best <= _PLAIN * (rounds + 1)):
            break
        # The digit itself stays, as a later round may find a shorter way to it.
        others = [Entry(use, _without(removals, asked)) for use, removals in found]
        last_resort = [] if routes else last_resorts(deadline, unique)
        if not (apply_round(board, others, log) or apply_easiest(board, last_resort, log)):
            break

    def reached(board: Board) -> list[Deduction]:
        return [goal] if goal.justifies(board, {}) else []

    routes = routes and best_few([shortened(seen, route, reached) for route in best_few(routes)])
    return [_without_goal(route) for route in routes]


def _by_supposing(
    board: Board, log: Sequence[Entry], goal: _RuledOut, deadline: Deadline
) -> list[Route]:
    [digit] = digits_of(goal.digits)
    supposed, chain = board.copy(), list[Entry]()
    supposed.place(goal.cell, digit)
    start, rungs = supposed.copy(), [*SINGLES, *ELIMINATIONS[:_SIMPLE_RUNGS]]
    while not (ends := contradictions(supposed)):
        deadline.check()
        if not apply_round(supposed, found_by(supposed, rungs), chain):
            return []
    route = shortened(start, pruned(supposed, chain, ends[:_ENDS_COMPARED])[0], contradictions)
    *links, end = (deduction for deduction, _ in route)
    what_if = WhatIf(goal.cell, digit, tuple(links), cast(Contradiction, end))
    removed = what_if.removals(board)
    return _ending_with(board, log, Entry(what_if, removed), goal) if removed else []


def _ending_with(board: Board, log: Sequence[Entry], last: Entry, goal: _RuledOut) -> list[Route]:
    after = board.copy()
    after.remove(last.removed)
    return pruned(after, [*log, last], [goal])


def _without(removals: Removals, spared: Removals) -> Removals:
    return {cell: mask & ~spared.get(cell, 0) for cell, mask in removals.items()}


def _ending_in(layout: Layout, steps: Sequence[Step], cell: Cell, digit: int) -> list[Step]:
    """The steps as far as the one that rules the digit out, with that as the last part's goal."""
    asked, kept = (*cell, digit), list[Step]()
    for step in steps:
        kept.append(step)
        if asked in step.remove:
            break
        if any(_displaces(layout, fact, asked) for fact in step.place):
            claim = Displaced(cell, digit)
            text, claims = f"{step.text} So {claim}.", (*step.claims, claim)
            kept[-1] = replace(step, text=text, claims=claims, remove=(*step.remove, asked))
            break
    *earlier, (first, *rest) = parts_of(kept)
    goal = f"Why can't {cell_name(cell)} be {digit}?"
    last = [replace(first, goal=goal, goal_cells=(cell,)), *rest]
    return [*(step for part in earlier for step in part), *(replace(s, where=goal) for s in last)]


def _displaces(layout: Layout, placed: Fact, asked: Fact) -> bool:
    """In the same cell with another digit, or in a peer with the same digit."""
    one, other = indexes(layout.size, [placed[:2], asked[:2]])
    return one in layout.peers[other] if placed[2] == asked[2] else one == other
