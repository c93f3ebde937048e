"""The integer program of "Nonokenken" for translucent squares, on CP-SAT.

x is 1 for a filled cell, and z ≥ |shade − g| is a cell's error. Errors are counted in 255ths of
a shade, in which every g is whole, so nothing is rounded.
"""

from collections.abc import Callable
from concurrent.futures import wait

import numpy as np
from ortools.sat.python import cp_model

from puzzles.grid import Cell
from solver.backends import sat
from solver.backends.background import in_background
from solver.picture.shading import DARKEST, Array, shade
from solver.verdict import Deadline

_UNIT = 255


class Program:
    """The program as published, over the cells of a window. The others stay as they are."""

    def __init__(self, board: Array, wanted: Array, window: tuple[slice, slice]) -> None:
        free = np.zeros(board.shape, int)
        free[window] = 1
        fixed_shade, reached = shade(board * (1 - free)), shade(free) > 0
        goals = np.rint(wanted * _UNIT).astype(int)
        self.model = model = cp_model.CpModel()
        self.x = x = {(int(r), int(c)): model.new_bool_var("") for r, c in np.argwhere(free)}
        self.errors: dict[Cell, tuple[cp_model.IntVar, cp_model.LinearExprT, int]] = {}
        for row, col in np.argwhere(reached).tolist():
            around = [(row + dr, col + dc) for dr in (-1, 0, 1) for dc in (-1, 0, 1)]
            total = int(fixed_shade[row, col]) + sum(x[cell] for cell in around if cell in x)
            g, z = int(goals[row, col]), model.new_int_var(0, DARKEST * _UNIT, "")
            model.add(z >= _UNIT * total - g)
            model.add(z >= g - _UNIT * total)
            self.errors[row, col] = z, total, g
        model.minimize(sum(z for z, _, _ in self.errors.values()))
        self.error_outside = int(np.abs(_UNIT * fixed_shade - goals)[~reached].sum())


def improve(
    board: Array,
    wanted: Array,
    window: tuple[slice, slice],
    seconds: float,
    should_stop: Callable[[], bool],
) -> tuple[Array, float]:
    """Return the best board found that differs only in the window, and a bound on all such."""
    program, now = Program(board, wanted, window), shade(board)
    model, x = program.model, program.x
    for cell, (z, total, g) in program.errors.items():
        below, part = divmod(g, _UNIT)
        model.add(z >= part + (_UNIT - 2 * part) * (total - below))  # the chord
        model.add_hint(z, abs(_UNIT * int(now[cell]) - g))
    for cell, filled in x.items():
        model.add_hint(filled, int(board[cell]))
    solver = sat.new_solver(Deadline(max(0.01, seconds)), linearization_level=2)
    solving = in_background(lambda: sat.run(solver, model))
    while wait([solving], 0.02).not_done:
        if should_stop():
            solver.stop_search()
    if solving.result() not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return board, 0
    better = board.copy()
    for cell, filled in x.items():
        better[cell] = solver.value(filled)
    return better, float(solver.best_objective_bound + program.error_outside) / _UNIT
