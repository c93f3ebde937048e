"""Finding the deductions that lead to the next digit."""

from collections.abc import Iterator, Sequence
from functools import partial

from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.mathdoku.explain.narration import narrate
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Entry
from solver.mathdoku.logic.ladder import ELIMINATIONS, SINGLES, Rung, apply_easiest
from solver.mathdoku.logic.pruning import prune
from solver.mathdoku.logic.techniques.singles import HiddenSingle, places_for
from solver.mathdoku.logic.techniques.what_if import nested_what_ifs, shortest_what_ifs
from solver.steps import Level, Step
from solver.verdict import Deadline

_DIGITS_COMPARED = 8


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
    while not board.full and (steps := _next_digit(board, rungs, deadline)):
        yield steps


def _next_digit(seen: Board, rungs: Sequence[Rung], deadline: Deadline) -> list[Step]:
    board, log = seen.copy(), list[Entry]()
    while not (singles := [single for rung in SINGLES for single in rung.find(board)]):
        deadline.check()
        if apply_easiest(board, rungs, log) is None:
            return []
    singles.sort(key=lambda single: _effort(seen, single))
    ways = []
    for single in singles[:_DIGITS_COMPARED]:
        ways.append((prune(board, log, single), single))
        if len(ways[-1][0]) <= 1:
            break
    return narrate(seen, *min(ways, key=lambda way: len(way[0])))


def _effort(seen: Board, single: Deduction) -> tuple[int, int]:
    """A cheap guess at how hard a single is to see, to choose the ones worth comparing."""
    if isinstance(single, HiddenSingle):
        return 9, len(places_for(seen, single.line, single.digit))
    [cell] = single.scope(seen)
    unplaced = sum(not seen.digits[mate] for mate in seen.layout.region_at[cell].cells)
    return min(unplaced, 8), seen.candidates[cell].bit_count()
