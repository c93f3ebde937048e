"""The `cpsat` engine: line logic, a little probing and guessing, and CP-SAT on whatever is left."""

from collections.abc import Generator, Iterable
from contextlib import closing
from itertools import compress

from puzzles.grid import Grid
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.nonogram.engines.encoding import encode
from solver.nonogram.logic import switching
from solver.nonogram.logic.probing import probe, trial
from solver.nonogram.logic.state import State
from solver.steps import CellValue
from solver.verdict import Deadline, Request

# Probing and guessing either crack a puzzle soon, or cost more than CP-SAT would.
_MOST_MISSES = 20
_MOST_DEAD_ENDS = 10
_MOST_OPEN = 350  # cells, for guessing to be worth a try
_VISITS = 10  # for each open cell, in looking for a second solution near the first


def solutions(puzzle: Nonogram, request: Request) -> Generator[Grid, None, None]:
    state = State(puzzle)
    if not state.propagate(state.lines, request.deadline):
        return
    if not (probed := probe(state, request.deadline, _MOST_MISSES)):
        return
    seen: set[Grid] = set()
    with closing(_search(probed, request)) as found:
        for grid in found:
            if grid not in seen:
                seen.add(grid)
                yield grid


def _search(state: State, request: Request) -> Generator[Grid, None, None]:
    """Yield every solution, and some perhaps twice."""
    if (yield from _guess(state, request.deadline)):
        return
    program, facts = encode(state, request.deadline)
    with closing(sat.search(program, len(facts), request)) as found:
        for count, values in enumerate(found):
            yield (grid := grid_with(state, compress(facts, values)))
            visits = _VISITS * len(facts)
            if not count and (other := switching.neighbour(grid, state.puzzle.is_solution, visits)):
                yield other


def _guess(state: State, deadline: Deadline) -> Generator[Grid, None, bool]:
    """Yield the solutions that a few guesses find, and return whether those are all."""
    if state.count_unknown() > _MOST_OPEN:
        return False
    waiting: list[tuple[State, CellValue | None]] = [(state, None)]
    dead_ends = 0
    while waiting and dead_ends <= _MOST_DEAD_ENDS:
        deadline.check()
        before, fact = waiting.pop()
        if not (guessed := trial(before, *fact) if fact else before):
            dead_ends += 1
        elif cell := next(guessed.unknown_cells(), None):
            waiting += [(guessed, (*cell, value)) for value in guessed.choices(*cell)[::-1]]
        else:
            yield guessed.grid()
    return not waiting


def grid_with(state: State, filled: Iterable[CellValue]) -> Grid:
    """Return the state's grid with these cells filled, and the other unknown ones empty."""
    whole = state.copy()
    for fact in filled:
        whole.set(*fact)
    return whole.grid()
