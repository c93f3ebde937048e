"""Painting runs of cells by keys or by dragging, in play and in the editor."""

from collections.abc import Sequence
from dataclasses import dataclass

from puzzles.drafts import Draft
from puzzles.grid import Cell
from puzzles.kinds import Position
from tui.screens.board_screen import BoardScreen
from tui.screens.keys import bindings
from tui.screens.nonogram import keys
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph


@dataclass
class _Stroke:
    value: int | None
    like: int | None  # only cells that hold this are changed
    cells: list[Cell]
    result: Position | Draft | None = None  # what its move left, if it has made one


class PaintScreen(BoardScreen):
    """A stroke changes only cells like the one where it began, and is undone as one move."""

    BINDINGS = bindings(*keys.BRUSH)
    board: NonogramBoard
    pen_down = False
    _stroke: _Stroke | None = None

    @property
    def mode(self) -> str:
        modes = "overview" * self.board.shows_overview, "pen down" * self.pen_down
        return " · ".join(filter(None, modes))

    def value_at(self, cell: Cell) -> int | None:
        raise NotImplementedError

    @property
    def painted(self) -> Position | Draft:
        """What is being painted. It is replaced by each move, and by an undo."""
        raise NotImplementedError

    def paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> bool:
        """Make one move, perhaps in place of the last one. Returns whether anything changed."""
        raise NotImplementedError

    def _begin_stroke(self, value: int | None) -> None:
        self._stroke = _Stroke(value, self.value_at(self.cursor), [])
        self._add(self._stroke, [self.cursor])

    def _add(self, stroke: _Stroke, cells: Sequence[Cell]) -> None:
        if stroke.result and stroke.result is not self.painted:  # an undo, say, came between
            self.end_stroke()
            stroke, cells = _Stroke(stroke.value, stroke.like, []), [self.cursor]
        stroke.cells += [cell for cell in cells if self.value_at(cell) == stroke.like]
        if not stroke.cells:
            return
        moved = self.paint(stroke.cells, stroke.value, replaces_last=stroke.result is not None)
        stroke.result = self.painted if moved else None

    def end_stroke(self) -> None:
        self._stroke, self.pen_down = None, False

    def _stroke_to(self, cell: Cell) -> None:
        self._stroke = self._stroke or _Stroke(self.value_at(self.cursor), None, [self.cursor])
        (top, bottom), (left, right) = (sorted(pair) for pair in zip(self.cursor, cell))
        self.cursor = cell
        self._add(
            self._stroke, [(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)]
        )
        self.redraw()

    def move_to(self, cell: Cell) -> None:
        self._stroke = None
        super().move_to(cell)

    def action_move(self, rows: int, cols: int) -> None:
        (self._stroke_to if self.pen_down else self.move_to)(self.stepped(rows, cols))

    def action_drag(self, rows: int, cols: int) -> None:
        self._stroke_to(self.stepped(rows, cols))

    def action_toggle_cell(self, value: int) -> None:
        self._begin_stroke(None if self.value_at(self.cursor) == value else value)

    def action_clear(self) -> None:
        self._begin_stroke(None)

    def action_overview(self) -> None:
        self.board.shows_overview = not self.board.shows_overview
        self.redraw()

    def overview_lines(self) -> list[Paragraph]:
        if self.board.shows_overview:
            return [BLANK, Paragraph("goes back to the clues", "muted", "O")]
        return [BLANK, Paragraph("shows the whole picture", "muted", "O")] * self.board.scrolls

    def action_pen(self) -> None:
        self.pen_down = not self.pen_down
        self.redraw()

    def on_board_pointed(self, event: Board.Pointed) -> None:
        if not event.dragged:
            self.move_to(event.cell)
            if event.button == 2:
                self.action_clear()
            else:
                self.action_toggle_cell(int(event.button == 1))
        elif self._stroke:
            # A drag keeps to the line that it set out along.
            (row, col), (to_row, to_col) = self._stroke.cells[0], event.cell
            sideways = self.cursor[1] != col or (self.cursor[0] == row and to_col != col)
            self._stroke_to((row, to_col) if sideways and self.cursor[0] == row else (to_row, col))
