"""Drawing a puzzle of any kind, outside play."""

from collections.abc import Collection

from puzzles.grid import Cell, Grid
from puzzles.kinds import Puzzle
from tui.drawing import mathdoku
from tui.drawing.canvas import Canvas


def printed(puzzle: Puzzle, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    return mathdoku.printed(puzzle, grid, starred)
