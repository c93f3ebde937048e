"""Translucent squares: each filled cell shades its 3×3 neighbourhood by one."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

DARKEST = 9


def darkness(grey: Array) -> Array:
    """The shade that each cell should have: 0 for white, 9 for black."""
    return np.asarray(DARKEST * (255 - grey.astype(float)) / 255)


def shade(board: Array) -> Array:
    padded = np.zeros((board.shape[0] + 2, board.shape[1] + 2), board.dtype)
    padded[1:-1, 1:-1] = board
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return np.asarray(rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:])


def cost(board: Array, wanted: Array) -> float:
    return float(np.abs(shade(board) - wanted).sum())
