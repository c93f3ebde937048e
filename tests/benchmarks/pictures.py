"""Translucent squares and fairness, on four of scikit-image's photographs."""

from importlib.resources import files
from importlib.util import find_spec

import numpy as np
import pytest
from ortools.linear_solver import pywraplp

from puzzles.grid import all_cells
from solver.backends import sat
from solver.nonogram.generate.fairness import fair_givens
from solver.picture import program
from solver.picture.convert import convert
from solver.picture.looks import cell_greys
from solver.picture.options import Options, Size
from solver.picture.reading import open_image
from solver.picture.shading import cost, darkness
from solver.picture.translucent import shade_like
from solver.verdict import Deadline
from tests.benchmarks.report import show, timed

PHOTOGRAPHS = ("astronaut", "camera", "chelsea", "coffee")
SECONDS = 15


def chord_lp(wanted):
    """By the simplex method, apart from the bound that we report."""
    solver = pywraplp.Solver.CreateSolver("CLP")
    x = {cell: solver.NumVar(0, 1, "") for cell in all_cells(*wanted.shape)}
    errors = []
    for row, col in x:
        shade = sum(x.get((row + dr, col + dc), 0) for dr in (-1, 0, 1) for dc in (-1, 0, 1))
        g, z = float(wanted[row, col]), solver.NumVar(0, 9, "")
        solver.Add(z >= shade - g)
        solver.Add(z >= g - shade)
        solver.Add(z >= g % 1 + (1 - 2 * (g % 1)) * (shade - int(g)))
        errors.append(z)
    solver.Minimize(solver.Sum(errors))
    assert solver.Solve() == solver.OPTIMAL
    return solver.Objective().Value()


def plain_program(wanted, seconds):
    """As published: no chords and no starting board, so it takes CP-SAT's whole portfolio."""
    published = program.Program(np.zeros(wanted.shape, int), wanted, (slice(None), slice(None)))
    solver = sat.new_solver(Deadline(seconds), num_workers=8)
    assert sat.is_feasible(solver, published.model)
    return np.reshape([solver.value(filled) for filled in published.x.values()], wanted.shape)


def run():
    if not find_spec("skimage"):
        pytest.skip("needs scikit-image, for its photographs")
    for name in PHOTOGRAPHS:
        image = open_image(str(files("skimage") / "data" / f"{name}.png"))
        wanted = darkness(cell_greys(image, Size(50, 50)))
        ours, bound = shade_like(wanted, SECONDS, 0), chord_lp(wanted)
        plain = plain_program(wanted, 4 * SECONDS)
        show(f"{name}: cost in {SECONDS} s", ours.cost)
        show(f"{name}: above the LP bound", 100 * (ours.cost / bound - 1), "%", at_most=10)
        show(f"{name}: our bound, below the LP's", 100 * (1 - ours.bound / bound), "%")
        show(
            f"{name}: cost ÷ the plain program's in {4 * SECONDS} s",
            ours.cost / cost(plain, wanted),
            "×",
            at_most=1,
        )
        for side in 50, 100:
            seconds, cells = timed(fair_givens, convert(image, Options(Size(side, side))).board)
            show(f"{name}: fair at {side}×{side}, with {len(cells)} givens", seconds, "s")
