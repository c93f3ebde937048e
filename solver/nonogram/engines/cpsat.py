"""The `cpsat` engine: line logic, a little probing, and CP-SAT on whatever is left."""

from collections.abc import Generator, Iterable
from contextlib import closing
from itertools import compress

from puzzles.grid import Grid
from puzzles.nonogram import Nonogram
from solver.backends import clauses
from solver.nonogram.engines.encoding import encode
from solver.nonogram.logic import switching
from solver.nonogram.logic.probing import probe
from solver.nonogram.logic.state import State
from solver.steps import Fact
from solver.verdict import Request

_MOST_MISSES = 100  # probing either cracks a puzzle soon, or costs more than it saves


def solutions(puzzle: Nonogram, request: Request) -> Generator[Grid, None, None]:
    state = State(puzzle)
    if not state.propagate(state.lines, request.deadline):
        return
    if not (probed := probe(state, request.deadline, _MOST_MISSES)):
        return
    if not probed.count_unknown():
        yield probed.grid()
        return
    program, facts = encode(probed, request.deadline)
    seen: set[Grid] = set()
    with closing(clauses.search(program, len(facts), request)) as found:
        for values in found:
            grid = completed(probed, compress(facts, values))
            if grid not in seen:
                seen.add(grid)
                yield grid
            if len(seen) == 1 and (other := switching.neighbour(grid, puzzle.is_solution)):
                seen.add(other)
                yield other


def completed(state: State, filled: Iterable[Fact]) -> Grid:
    """With these cells filled, and the other unknown ones empty."""
    whole = state.copy()
    for fact in filled:
        whole.set(*fact)
    return whole.grid()
