"""Drawing a puzzle of any kind, outside play."""

from collections.abc import Collection

from puzzles.drafts import CageDraft, Draft
from puzzles.grid import Cell, Grid
from puzzles.kinds import Position, Puzzle
from tui.drawing import mathdoku
from tui.drawing.cage_grid import Geometry
from tui.drawing.canvas import Canvas


def printed(puzzle: Puzzle, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    return mathdoku.printed(puzzle, grid, starred)


def caption(subject: Puzzle | Draft) -> str:
    return " · ".join(filter(None, [f"MathDoku {subject.width}×{subject.height}", subject.title]))


def preview(subject: Puzzle | Draft, position: Position) -> Canvas:
    shapes, clues = mathdoku.outline(subject.cages)
    shapes = tuple(subject.clues) if isinstance(subject, CageDraft) else shapes
    return mathdoku.draw(Geometry(subject.size), mathdoku.Scene(shapes, clues, position))
