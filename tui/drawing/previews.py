"""Drawing a puzzle of any kind, outside play."""

from collections.abc import Collection

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft, Draft
from puzzles.grid import Cell, Grid
from puzzles.kinds import KIND_NAMES, Position, Puzzle
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import Palette
from tui.drawing.colours.swatches import swatches_for
from tui.drawing.mathdoku import board as mathdoku
from tui.drawing.mathdoku.cage_grid import Geometry
from tui.drawing.nonogram import board as nonogram
from tui.drawing.nonogram.pictures import framed_picture
from tui.drawing.nonogram.scene import Scene as NonogramScene

_PREVIEW = 100, 44


def printed(puzzle: Puzzle, grid: Grid | None = None, starred: Collection[Cell] = ()) -> Canvas:
    if isinstance(puzzle, Mathdoku):
        return mathdoku.printed(puzzle, grid, starred)
    return nonogram.printed(puzzle, grid, starred)


def caption(subject: Puzzle | Draft) -> str:
    """A nonogram's title would give its picture away."""
    title = "" if isinstance(subject, Nonogram) else subject.title
    name = f"{KIND_NAMES[subject.kind]} {subject.width}×{subject.height}"
    return f"{name} · {title}" if title else name


def preview(
    subject: Puzzle | Draft, position: Position, palette: Palette, ascii_only: bool
) -> Canvas:
    if isinstance(subject, PictureDraft):
        swatches = swatches_for(subject.colours, palette, ascii_only)
        return framed_picture(subject.picture, 52, 18, swatches, ascii_only)
    subject = subject.so_far() if isinstance(subject, ClueDraft) else subject
    if isinstance(subject, Nonogram):
        swatches = swatches_for(subject.colours, palette, ascii_only)
        left, top = nonogram.clue_room(subject, swatches.lettered)
        rows = nonogram.Axis.laid_out(0, subject.height, min(top, 7), _PREVIEW[1], 1)
        step = 2 + swatches.lettered
        cols = nonogram.Axis.laid_out(0, subject.width, min(left, 20), _PREVIEW[0], step)
        values = {**subject.given_values, **position.values}
        return nonogram.draw(NonogramScene(subject, values, swatches=swatches), rows, cols)[0]
    shapes, clues = mathdoku.outline(subject.cages)
    position = Position({**subject.given_values, **position.values}, position.marks)
    shapes = tuple(subject.clues) if isinstance(subject, CageDraft) else shapes
    return mathdoku.draw(
        Geometry(subject.rules, 5 - (subject.size > 7)), mathdoku.Scene(shapes, clues, position)
    )
