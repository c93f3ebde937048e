"""The threshold method: a cell is filled if it is darker than some grey."""

import numpy as np

from solver.picture.shading import Array

_MIDDLE = 128


def automatic(grey: Array) -> int:
    """Otsu's method: the cut that leaves the dark and the light cells furthest apart."""
    counts = np.bincount(grey.ravel(), minlength=256).astype(float)
    darker = counts.cumsum()[:-1]
    darker_sum = (counts * np.arange(256)).cumsum()[:-1]
    lighter = grey.size - darker
    apart = (float(grey.mean()) * darker - darker_sum) ** 2 / np.maximum(1, darker * lighter)
    apart[(darker == 0) | (lighter == 0)] = 0
    if not apart.any():
        return _MIDDLE
    best = np.flatnonzero(apart == apart.max())
    return int(best[len(best) // 2]) + 1


def board(grey: Array, threshold: int) -> Array:
    return (grey.astype(int) < threshold).astype(int)
