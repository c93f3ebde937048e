"""Finding where a MathDoku's solution first needs a technique."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.explain.parts import tell_alone
from solver.mathdoku.explain.working.knowledge import Log
from solver.mathdoku.explain.working.worksheet import Worksheet
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry, Placement
from solver.mathdoku.logic.ladder import ELIMINATIONS, SINGLES, Rung, advance, apply_easiest
from solver.mathdoku.logic.techniques.chains import ForcingChain
from solver.mathdoku.logic.techniques.what_if import Trial, WhatIf, shortest_what_ifs
from solver.practice.exercise import Exercise
from solver.practice.plain_routes import plain_routes
from solver.steps import Fact, Level
from solver.verdict import Deadline, EngineError

_WHAT_IF = Rung(Level.EXTREME, partial(shortest_what_ifs, deadline=Deadline()))
_RUNGS = (*SINGLES, *ELIMINATIONS, _WHAT_IF)
_COMPARED = 8  # uses, of which the easiest to check is the hint


def exercise_in(puzzle: Mathdoku, technique: str) -> Exercise | None:
    """Singles are practised with no marks, which would give them away."""
    is_marked = not technique.endswith("-single")
    for board in _boards(puzzle):
        board = board if is_marked else Board.of(puzzle, _position(board, is_marked))
        found = (list(rung.find(board)) for rung in (_RUNGS if is_marked else SINGLES))
        easiest = next(filter(None, found), [])
        if uses := [deduction for deduction in easiest if deduction.technique == technique]:
            return _exercise(puzzle, board, uses, is_marked)
    return None


def techniques_on_route(puzzle: Mathdoku) -> Iterator[str]:
    for route in plain_routes(Board.of(puzzle), Deadline(), unique=True):
        yield from (deduction.technique for deduction, _ in route)


def _boards(puzzle: Mathdoku) -> Iterator[Board]:
    """The board after each round of the easiest technique."""
    board = Board.of(puzzle)
    yield board
    while not board.full and apply_easiest(board, _RUNGS, []):
        yield board


def _position(board: Board, is_marked: bool) -> Position:
    cells = list(map(board.layout.cell, range(len(board.written))))
    values = {cell: board.digit(at) for at, cell in enumerate(cells) if board.written[at]}
    marks = {cell: frozenset(digits_of(mask)) for cell, mask in zip(cells, board.candidates)}
    return Position(values, {c: m for c, m in marks.items() if is_marked and c not in values})


def _worked(board: Board, use: Deduction) -> Worksheet:
    """It shows all that the technique takes from one cell."""
    removals = use.removals(board)
    steps = tell_alone(board, Entry(use, removals))
    asked = [
        (*board.layout.cell(c), d) for c in sorted(removals)[:1] for d in digits_of(removals[c])
    ]
    return Worksheet(board, Log(), steps, asked)


def _exercise(
    puzzle: Mathdoku, board: Board, uses: Sequence[Deduction], is_marked: bool
) -> Exercise:
    sheets = (_worked(board, use) for use in islice(uses, _COMPARED))
    steps = min(sheets, key=lambda sheet: sheet.effort).steps()
    position, cell = _position(board, is_marked), board.layout.cell
    place = {(*cell(use.cell), use.digit) for use in uses if isinstance(use, Placement)}
    remove = set(_removable(board, uses[0])) if is_marked else set()
    for (row, col), marks in position.marks.items():
        if len(left := [digit for digit in marks if (row, col, digit) not in remove]) == 1:
            place.add((row, col, left[0]))
    solved = board.copy()
    advance(solved, Level.EXTREME, Deadline())
    if not puzzle.is_solution(solved.grid()):
        raise EngineError("an exercise's solution fails the rule check")
    return Exercise(
        puzzle, position, solved.grid(), tuple(steps), frozenset(place), frozenset(remove)
    )


def _removable(board: Board, like: Deduction) -> Iterator[Fact]:
    """What any use of the same technique removes."""
    if isinstance(like, ForcingChain | WhatIf):
        # The finders give only the shortest chains, and a player may follow a longer one.
        for cell, mask in enumerate(board.candidates):
            for digit in () if board.written[cell] else digits_of(mask):
                trial = Trial(board, cell, digit)
                trial.finish()
                if trial.ends:
                    yield *board.layout.cell(cell), digit
    for use in (use for rung in ELIMINATIONS for use in rung.find(board)):
        if use.technique == like.technique:
            for cell, mask in use.removals(board).items():
                yield from ((*board.layout.cell(cell), digit) for digit in digits_of(mask))
