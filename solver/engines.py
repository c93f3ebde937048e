"""`solve`, which runs one of a family's engines and checks each answer against the rules.

An engine is a generator function of a puzzle and a `Request`, which yields different solutions.
To end with fewer than `request.wanted` is to claim that there are no more; an engine that
can't tell raises `OutOfTime`.
"""

import time
from dataclasses import replace
from itertools import islice
from typing import TypeGuard

from puzzles.errors import PuzzleError
from puzzles.grid import Grid
from puzzles.kinds import KINDS, Loaded, Puzzle
from puzzles.mathdoku import Mathdoku
from solver.families import FAMILIES
from solver.guessed_rules import RulesUndecided, decide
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

DEFAULT_ENGINE = "cpsat"
BACKENDS = ("highs", "scip")
MIP_ENGINES = ("mip", "mip-combos")  # which run on one of the backends
# For each kind, the names of its engines and their labels.
ENGINES = {kind: FAMILIES[about.family].engines for kind, about in KINDS.items()}
ENGINE_NAMES = list(dict.fromkeys(name for engines in ENGINES.values() for name in engines))


def check_engine(kind: str, name: str) -> None:
    """Raise `ValueError` if this kind of puzzle has no such engine."""
    if name not in ENGINES[kind]:
        raise ValueError(f"the engines for a {kind} are {', '.join(ENGINES[kind])}, not {name}")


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
    check_engine(puzzle.kind, engine)
    if has_guessed_rules(puzzle):
        deadline = Deadline(time_limit)
        try:
            puzzle, time_limit = settle_rules(puzzle, time_limit), deadline.remaining
        except RulesUndecided as error:
            return Verdict(Status.UNKNOWN, (), engine, time_limit, True, str(error))
    if reason := puzzle.plain_fault():
        return Verdict(Status.NONE, (), engine, 0, reason=reason)
    solutions = FAMILIES[puzzle.family].load_engine(engine)
    started = time.perf_counter()
    request = Request(max_solutions, Deadline(time_limit), backend)
    found: dict[Grid, None] = {}
    timed_out = False
    search = solutions(puzzle, request)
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


def has_guessed_rules(puzzle: Puzzle) -> TypeGuard[Mathdoku]:
    return isinstance(puzzle, Mathdoku) and puzzle.rules_are_guessed


def settle_rules(puzzle: Puzzle, time_limit: float = DEFAULT_TIME_LIMIT) -> Puzzle:
    """Return the puzzle under the rules that its file means, if reading could only guess them.

    Raises `RulesUndecided` if time runs out first.
    """
    if not has_guessed_rules(puzzle):
        return puzzle
    return decide(puzzle, solve, Deadline(time_limit))[0]


def settle_loaded(
    item: Loaded | PuzzleError, time_limit: float = DEFAULT_TIME_LIMIT
) -> Loaded | PuzzleError:
    """Return what was read, with its rules settled and notes that say how."""
    if not isinstance(item, Loaded) or not has_guessed_rules(item.puzzle):
        return item
    started = time.perf_counter()
    puzzle, remarks = decide(item.puzzle, solve, Deadline(time_limit))
    notes = (str(PuzzleError(remark, source=item.source)) for remark in remarks)
    seconds = time.perf_counter() - started
    return replace(item, puzzle=puzzle, notes=(*item.notes, *notes), solving_seconds=seconds)


def _status(count: int, exhausted: bool) -> Status:
    if count > 1:
        return Status.MULTIPLE
    if count == 1:
        return Status.UNIQUE if exhausted else Status.SOLVED
    return Status.NONE if exhausted else Status.UNKNOWN
