"""Translucent squares: each filled cell shades its 3×3 neighbourhood by one."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

DARKEST = 9
_PRIMAL_STEP, _DUAL_STEP = 0.11, 0.11  # their product must stay below 1 / 9²
_ITERATIONS = 4000
_ROUNDING = 1e-7


def darkness(grey: Array) -> Array:
    """Return the shade that each cell should have: 0 for white, 9 for black."""
    return np.asarray(DARKEST * (255 - grey.astype(float)) / 255)


def shade(board: Array) -> Array:
    padded = np.zeros((board.shape[0] + 2, board.shape[1] + 2), board.dtype)
    padded[1:-1, 1:-1] = board
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return np.asarray(rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:])


def cost(board: Array, wanted: Array) -> float:
    return float(np.abs(shade(board) - wanted).sum())


def lower_bound(wanted: Array, should_stop: Callable[[], bool]) -> float:
    """Return a lower bound on the cost, from the linear relaxation with chords.

    Shades are whole, so between the two whole numbers around a wanted shade the error can be drawn
    as a straight chord. For any prices λ on "shade = the sum of nine cells", the best whole shades
    and the best cells, each chosen freely, give a valid bound. The best prices give the value of
    that linear program; a primal-dual iteration closes in on them, and may be stopped at any time.
    """
    below = np.floor(wanted)
    chord = 1 - 2 * (wanted - below)
    cells, prices, best = wanted / DARKEST, np.zeros_like(wanted), 0.0
    for iteration in range(_ITERATIONS):
        if iteration % 50 == 0:
            best = max(best, _bound_at(prices, wanted))
            if should_stop():
                break
        moved = (cells - _PRIMAL_STEP * shade(prices)).clip(0, 1)
        pushed = prices + _DUAL_STEP * (shade(2 * moved - cells) - below)
        prices = np.minimum(pushed, np.maximum(chord, pushed - _DUAL_STEP)).clip(-1, 1)
        cells = moved
    return max(0.0, best - _ROUNDING)


def _bound_at(prices: Array, wanted: Array) -> float:
    shades = np.arange(DARKEST + 1)[:, None, None]
    by_shade = (np.abs(shades - wanted) - prices * shades).min(axis=0)
    return float(by_shade.sum() + np.minimum(0, shade(prices)).sum())
