import random
import threading
from math import factorial, prod
from unittest import mock

import pytest

from puzzles import Cage, Mathdoku, Operation, read_puzzle
from puzzles.grid import all_cells
from solver import Status, solve
from solver.mathdoku.engines import booleans, cpsat, mip, one_hot
from solver.verdict import Deadline, EngineError, Request
from tests.support import (
    AMBIGUOUS,
    IMPOSSIBLE,
    TUTORIAL,
    TUTORIAL_SOLUTION,
    brute_force,
    one_cage_among_givens,
    random_puzzle,
    sampled,
    shuffled_square,
)

every_engine = pytest.mark.parametrize(
    "engine",
    [
        {"engine": "cpsat"},
        {"engine": "mip", "backend": "highs"},
        {"engine": "mip", "backend": "scip"},
        {"engine": "mip-combos", "backend": "highs"},
        {"engine": "mip-combos", "backend": "scip"},
    ],
    ids=lambda options: "-".join(options.values()),
)


@every_engine
def test_the_three_verdicts(engine):
    verdict = solve(TUTORIAL, **engine)
    assert (verdict.status, verdict.solutions) == (Status.UNIQUE, (TUTORIAL_SOLUTION,))
    assert solve(read_puzzle(AMBIGUOUS), **engine).status is Status.MULTIPLE
    assert solve(read_puzzle(IMPOSSIBLE), **engine).status is Status.NONE


@every_engine
def test_one_solution_is_not_called_unique(engine):
    assert solve(TUTORIAL, max_solutions=1, **engine).status is Status.SOLVED


@every_engine
def test_agrees_with_brute_force(engine):
    rng, counts = random.Random(1), set()
    for _ in range(sampled(40, 120)):
        puzzle = random_puzzle(rng, rng.randint(2, 4), largest=rng.choice([2, 4, 9]), wrong=0.05)
        truth = brute_force(puzzle)
        verdict = solve(puzzle, max_solutions=12, **engine)
        assert set(verdict.solutions) <= truth
        assert len(verdict.solutions) == min(12, len(truth)), puzzle
        assert not verdict.timed_out
        counts.add(min(2, len(truth)))
    assert counts == {0, 1, 2}


@every_engine
@pytest.mark.parametrize("operation", ["+", "x", "?"])
@pytest.mark.parametrize(("size", "count"), [(9, 14), (16, 20), *sampled([], [(9, 24)])])
def test_large_cages(engine, operation, size, count):
    solution = shuffled_square(random.Random(count), size)
    cells = all_cells(size, 4)[:count]
    target = (sum if operation == "+" else prod)(solution[r][c] for r, c in cells)
    right = one_cage_among_givens(solution, cells, Operation(operation), target)
    assert solution in solve(right, max_solutions=50, **engine).solutions
    wrong = one_cage_among_givens(solution, cells, Operation(operation), target * 2)
    assert solve(wrong, **engine).status is Status.NONE


@every_engine
def test_hopeless_targets_are_no_solution(engine):
    for operation in "+-x/?":
        whole = Mathdoku(3, (Cage(Operation(operation), 10**50, tuple(all_cells(3, 3))),))
        assert solve(whole, **engine).status is Status.NONE


def full_row(target):
    rest = Cage(Operation.ADD, 55 * 9, tuple(all_cells(10, 10)[10:]))
    return Mathdoku(10, (Cage(Operation.MULTIPLY, target, tuple(all_cells(1, 10))), rest))


@every_engine
def test_the_logarithm_near_miss(engine):
    assert solve(full_row(factorial(10) + 1), **engine).status is Status.NONE
    assert solve(full_row(factorial(10)), **engine).status is Status.MULTIPLE


@pytest.mark.parametrize("backend", ["highs", "scip"])
def test_a_near_miss_that_reaches_the_solver_costs_one_more_solve(backend, monkeypatch):
    monkeypatch.setattr(one_hot.OneHotModel, "usable", lambda _, cage: [range(1, 11)] * 100)
    solves, solve_once = [], mip.Program.solve
    monkeypatch.setattr(
        mip.Program, "solve", lambda *args: solves.append(solve_once(*args)) or solves[-1]
    )
    assert not list(mip.solutions(full_row(factorial(10) + 1), Request(2, Deadline(), backend)))
    assert [answer is None for answer in solves] == [False, True]


@every_engine
def test_a_time_out_is_never_a_proof(engine):
    puzzle = random_puzzle(random.Random(3), 16, largest=7)
    for limit in 1e-6, sampled(0.35, 0.7):
        verdict = solve(puzzle, time_limit=limit, max_solutions=10**6, **engine)
        assert verdict.timed_out
        assert verdict.status not in (Status.UNIQUE, Status.NONE)


@every_engine
def test_no_row_is_added_to_a_model_once_the_time_is_up(engine, monkeypatch):
    """On a clock that each row moves by a second. The one cage would take thousands."""
    digits = (-3, -2, 2, 3, 5, 7, 11, 13)
    cage = Cage(Operation.HIDDEN, prod(digits) ** 8, tuple(all_cells(8, 8)))
    rows = []
    for program in mip.Program, booleans._WholeProgram:
        monkeypatch.setattr(program, "require", lambda *row: rows.append(row))
    monkeypatch.setattr("solver.verdict.time", mock.Mock(monotonic=lambda: len(rows)))
    verdict = solve(Mathdoku(8, (cage,), digits=digits), time_limit=500, **engine)
    assert (verdict.status, verdict.timed_out, len(rows)) == (Status.UNKNOWN, True, 500)


def test_a_solver_that_reads_no_clock_is_given_up(monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(cpsat.sat, "run", lambda *_: released.wait(30) or cpsat.cp_model.INFEASIBLE)
    verdict = solve(TUTORIAL, time_limit=0.2)
    released.set()
    assert (verdict.status, verdict.timed_out) == (Status.UNKNOWN, True)


def test_a_wrong_answer_never_gets_out(monkeypatch):
    monkeypatch.setattr(cpsat, "solutions", lambda *_: (grid for grid in [TUTORIAL_SOLUTION[::-1]]))
    with pytest.raises(EngineError, match="rule check"):
        solve(TUTORIAL)


class Modulo:
    """An operator that was added to the puzzles and to no engine."""

    @property
    def readings(self):
        return (self,)


@every_engine
@pytest.mark.parametrize("cells", [2, 9])
def test_an_unknown_operator_is_an_error_and_never_a_verdict(engine, cells):
    solution = shuffled_square(random.Random(1), 9)
    puzzle = one_cage_among_givens(solution, all_cells(1, cells), Operation.ADD, 17)
    object.__setattr__(puzzle.cages[0], "operation", Modulo())
    with pytest.raises(EngineError, match="no engine has a rule"):
        solve(puzzle, **engine)
