"""The symmetries that a puzzle's cages may have."""

from collections.abc import Iterable
from enum import StrEnum

from puzzles.grid import Cell


class Symmetry(StrEnum):
    NONE = "none"
    HALF_TURN = "half-turn"
    MIRROR = "mirror"  # left to right

    def image(self, cells: Iterable[Cell], size: int) -> list[Cell]:
        """Return where the symmetry takes each cell of a square grid."""
        if self is Symmetry.NONE:
            return list(cells)
        is_turned = self is Symmetry.HALF_TURN
        return [(size - 1 - row if is_turned else row, size - 1 - col) for row, col in cells]
