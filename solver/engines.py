"""The table of engines, and the one way in to all of them.

An engine is a module with `solutions(puzzle, request)`, which yields different solutions.
To end with fewer than `request.wanted` is to claim that there are no more; an engine that
can't tell raises `OutOfTime`. Modules are imported on first use, as OR-Tools is slow to load.
"""

import time
from dataclasses import dataclass
from importlib import import_module
from itertools import islice

from puzzles.grid import Grid
from puzzles.kinds import Puzzle
from puzzles.nonogram import Nonogram
from solver.verdict import (
    DEFAULT_TIME_LIMIT,
    Deadline,
    EngineError,
    OutOfTime,
    Request,
    Status,
    TooLarge,
    Verdict,
)


@dataclass(frozen=True)
class Engine:
    label: str
    module: str


DEFAULT_ENGINE = "cpsat"
BACKENDS = ("highs", "scip")
ENGINES = {
    "mathdoku": {
        "cpsat": Engine("CP-SAT", "solver.mathdoku.cpsat"),
        "mip": Engine("MIP", "solver.mathdoku.mip"),
        "mip-combos": Engine("MIP combos", "solver.mathdoku.mip_combos"),
    },
    "nonogram": {
        "cpsat": Engine("CP-SAT", "solver.nonogram.cpsat"),
        "mip": Engine("Bosch MIP", "solver.nonogram.mip"),
        "bosch-sat": Engine("Bosch SAT", "solver.nonogram.bosch_sat"),
    },
}
ENGINE_NAMES = list(dict.fromkeys(name for engines in ENGINES.values() for name in engines))


def find_engine(kind: str, name: str) -> Engine:
    if name not in ENGINES[kind]:
        raise ValueError(f"the engines for a {kind} are {', '.join(ENGINES[kind])}, not {name}")
    return ENGINES[kind][name]


def solve(
    puzzle: Puzzle,
    engine: str = DEFAULT_ENGINE,
    *,
    max_solutions: int = 2,
    time_limit: float = DEFAULT_TIME_LIMIT,
    backend: str = BACKENDS[0],
) -> Verdict:
    """List up to `max_solutions` solutions. It takes two or more to decide uniqueness."""
    if max_solutions < 1 or backend not in BACKENDS:
        raise ValueError(f"max_solutions is at least 1, and the backends are {BACKENDS}")
    chosen = find_engine(puzzle.kind, engine)
    if isinstance(puzzle, Nonogram) and (reason := puzzle.plain_fault()):
        return Verdict(Status.NONE, (), engine, 0, reason=reason)
    module = import_module(chosen.module)
    started = time.perf_counter()
    request = Request(max_solutions, Deadline(time_limit), backend)
    found: dict[Grid, None] = {}
    timed_out = False
    search = module.solutions(puzzle, request)
    try:
        for grid in islice(search, max_solutions):
            if grid in found or not puzzle.is_solution(grid):
                raise EngineError(f"the {engine} engine gave an answer that fails the rule check")
            found[grid] = None
    except TooLarge:
        reason = f"the {engine} engine's model of this puzzle would be too large"
        return Verdict(Status.UNKNOWN, (), engine, time.perf_counter() - started, reason=reason)
    except OutOfTime:
        timed_out = True
    finally:
        search.close()
    status = _status(len(found), exhausted=not timed_out and len(found) < max_solutions)
    return Verdict(status, tuple(found), engine, time.perf_counter() - started, timed_out)


def _status(count: int, exhausted: bool) -> Status:
    if count > 1:
        return Status.MULTIPLE
    if count == 1:
        return Status.UNIQUE if exhausted else Status.SOLVED
    return Status.NONE if exhausted else Status.UNKNOWN
