"""Drawing a puzzle of any kind, outside play."""

from collections.abc import Callable, Collection
from functools import singledispatch

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft, Draft
from puzzles.grid import Cell, Grid
from puzzles.kinds import KIND_NAMES, Position, Puzzle
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import Palette
from tui.drawing.colours.swatches import swatches_for
from tui.drawing.mathdoku import board as mathdoku
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.scene import Scene, outline
from tui.drawing.nonogram import board as nonogram
from tui.drawing.nonogram.pictures import framed_picture
from tui.drawing.nonogram.scene import Scene as NonogramScene

_PREVIEW = 100, 44
_PRINTERS: dict[str, Callable[..., Canvas]] = {
    Mathdoku.family: mathdoku.draw_for_output,
    Nonogram.family: nonogram.draw_for_output,
}


def draw_for_output(
    puzzle: Puzzle, grid: Grid | None = None, starred: Collection[Cell] = ()
) -> Canvas:
    return _PRINTERS[puzzle.family](puzzle, grid, starred)


def caption(subject: Puzzle | Draft) -> str:
    """Return the kind, size and title. A nonogram's title would give its picture away."""
    title = "" if isinstance(subject, Nonogram) else subject.title
    name = f"{KIND_NAMES[subject.kind]} {subject.width}×{subject.height}"
    return f"{name} · {title}" if title else name


@singledispatch
def preview(
    subject: Puzzle | Draft, position: Position, palette: Palette, ascii_only: bool
) -> Canvas:
    """Draw a puzzle or a draft small, for the list of things to open."""
    raise NotImplementedError


@preview.register
def _mathdoku(puzzle: Mathdoku, position: Position, palette: Palette, ascii_only: bool) -> Canvas:
    return _cages(CageDraft.of(puzzle), position, palette, ascii_only)


@preview.register
def _cages(draft: CageDraft, position: Position, palette: Palette, ascii_only: bool) -> Canvas:
    position = Position({**draft.given_values, **position.values}, position.marks)
    scene = Scene(tuple(draft.clues), outline(draft.cages)[1], position)
    has_areas = bool(draft.box) and palette.has_shades and not ascii_only
    return mathdoku.draw(Geometry(draft.rules, 5 - (draft.size > 7), 1, has_areas), scene)


@preview.register
def _nonogram(puzzle: Nonogram, position: Position, palette: Palette, ascii_only: bool) -> Canvas:
    swatches = swatches_for(puzzle.colours, palette, ascii_only)
    left, top = nonogram.clue_room(puzzle, swatches.lettered)
    rows = nonogram.Axis.lay_out(0, puzzle.height, min(top, 7), _PREVIEW[1], 1)
    step = 2 + swatches.lettered
    cols = nonogram.Axis.lay_out(0, puzzle.width, min(left, 20), _PREVIEW[0], step)
    values = {**puzzle.given_values, **position.values}
    return nonogram.draw(NonogramScene(puzzle, values, swatches=swatches), rows, cols)[0]


@preview.register
def _clues(draft: ClueDraft, position: Position, palette: Palette, ascii_only: bool) -> Canvas:
    return _nonogram(draft.so_far(), position, palette, ascii_only)


@preview.register
def _picture(draft: PictureDraft, _: Position, palette: Palette, ascii_only: bool) -> Canvas:
    swatches = swatches_for(draft.colours, palette, ascii_only)
    return framed_picture(draft.picture, 52, 18, swatches, ascii_only)
