"""Keen 9×9s of levels n, h, x and u, five of each, against the first article's MIP on HiGHS."""

from math import log2

from ortools.linear_solver import pywraplp

from puzzles import Operation
from puzzles.grid import all_cells
from solver import Status, solve
from tests.benchmarks.report import forget, show, timed
from tests.support import TUTORIAL, keen_puzzles


def article_mip(puzzle):
    """The model as published: nothing fixed beforehand, and the first solution only."""
    solver = pywraplp.Solver.CreateSolver("HIGHS")
    solver.SetSolverSpecificParametersAsString("output_flag=false")
    span, digits = range(puzzle.size), range(1, puzzle.size + 1)
    cells = all_cells(puzzle.size, puzzle.size)
    x = {(*cell, k): solver.BoolVar("") for cell in cells for k in digits}
    for i, j in cells:
        solver.Add(sum(x[i, j, k] for k in digits) == 1)
        solver.Add(sum(x[i, col, j + 1] for col in span) == 1)
        solver.Add(sum(x[row, i, j + 1] for row in span) == 1)
    for cage in puzzle.cages:
        scale = log2 if cage.operation in (Operation.MULTIPLY, Operation.DIVIDE) else float
        terms = [sum(scale(k) * x[i, j, k] for k in digits) for i, j in cage.cells]
        if cage.operation in (Operation.SUBTRACT, Operation.DIVIDE):
            solver.Add(terms[0] - terms[1] == scale(cage.target) * (2 * solver.BoolVar("") - 1))
        else:
            solver.Add(sum(terms) == scale(cage.target))
    assert solver.Solve() == solver.OPTIMAL
    grid = [
        [sum(k * round(x[i, j, k].solution_value()) for k in digits) for j in span] for i in span
    ]
    assert puzzle.is_solution(grid)


def run():
    puzzles = [puzzle for level in "nhxu" for puzzle in keen_puzzles(f"9d{level}", 5)]
    baseline = sum(timed(article_mip, puzzle)[0] for puzzle in puzzles)
    show("the article's MIP, first solution, mean", baseline / len(puzzles) * 1000, "ms")
    for engine, backend, target in (
        ("cpsat", "highs", 150),
        ("mip", "highs", 20),
        ("mip", "scip", None),
        ("mip-combos", "highs", None),
    ):
        solve(TUTORIAL, engine, backend=backend)
        forget()
        results = [timed(solve, puzzle, engine, backend=backend) for puzzle in puzzles]
        assert all(verdict.status is Status.UNIQUE for _, verdict in results)
        total = sum(seconds for seconds, _ in results)
        name = engine if engine == "cpsat" else f"{engine} on {backend}"
        show(f"{name}, uniqueness proved, mean", total / len(puzzles) * 1000, "ms")
        show(f"{name}, times faster", baseline / total, "×", at_least=target)
