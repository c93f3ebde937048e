"""The article's integer program for translucent squares, on CP-SAT.

x is 1 for a filled cell, and z ≥ |shade − g| is a cell's error. Errors are counted in 255ths of
a shade, in which every g is whole, so nothing is rounded.
"""

from collections.abc import Callable
from concurrent.futures import wait

import numpy as np
from ortools.sat.python import cp_model

from solver import sat
from solver.background import in_background
from solver.picture.shading import DARKEST, Array, shade
from solver.verdict import Deadline

_UNIT = 255


def improve(
    board: Array,
    wanted: Array,
    window: tuple[slice, slice],
    seconds: float,
    should_stop: Callable[[], bool],
    plain: bool = False,
) -> tuple[Array, float]:
    """The best board found that differs only in the window, and a bound on all such boards.

    `plain` is the program as published: no starting board, and no chords.
    """
    free = np.zeros(board.shape, int)
    free[window] = 1
    fixed_shade, reached = shade(board * (1 - free)), shade(free) > 0
    goals = np.rint(wanted * _UNIT).astype(int)
    model = cp_model.CpModel()
    x = {(int(r), int(c)): model.new_bool_var("") for r, c in np.argwhere(free)}
    errors, now = [], shade(board)
    for row, col in np.argwhere(reached).tolist():
        around = [(row + dr, col + dc) for dr in (-1, 0, 1) for dc in (-1, 0, 1)]
        total = int(fixed_shade[row, col]) + sum(x[cell] for cell in around if cell in x)
        g, z = int(goals[row, col]), model.new_int_var(0, DARKEST * _UNIT, "")
        model.add(z >= _UNIT * total - g)
        model.add(z >= g - _UNIT * total)
        if not plain:
            below, part = divmod(g, _UNIT)
            model.add(z >= part + (_UNIT - 2 * part) * (total - below))  # the chord
            model.add_hint(z, abs(_UNIT * int(now[row, col]) - g))
        errors.append(z)
    for cell, filled in x.items() if not plain else ():
        model.add_hint(filled, int(board[cell]))
    model.minimize(sum(errors))
    # With no board to start from, it takes CP-SAT's whole portfolio to get anywhere.
    strategy = {"num_workers": 8} if plain else {"linearization_level": 2}
    solver = sat.new_solver(Deadline(max(0.01, seconds)), **strategy)
    solving = in_background(lambda: sat.run(solver, model))
    while wait([solving], 0.02).not_done:
        if should_stop():
            solver.stop_search()
    if solving.result() not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return board, 0
    better = board.copy()
    for cell, filled in x.items():
        better[cell] = solver.value(filled)
    outside = np.abs(_UNIT * fixed_shade - goals)[~reached].sum()
    return better, float(solver.best_objective_bound + outside) / _UNIT
