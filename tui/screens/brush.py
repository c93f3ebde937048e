"""Painting runs of cells by keys or by dragging, in play and in the editor."""

from collections.abc import Sequence

from puzzles.grid import Cell
from tui.screens import keys
from tui.screens.stage import Stage
from tui.widgets.board import Board


class Painting(Stage):
    """A stroke gives every cell that it passes one value, and is undone as one move."""

    BINDINGS = keys.bindings(*keys.BRUSH)
    pen_down = False
    _stroke: tuple[int | None, list[Cell]] | None = None
    _stroke_result: object = None

    @property
    def mode(self) -> str:
        return "pen down" if self.pen_down else ""

    def value_at(self, cell: Cell) -> int | None:
        raise NotImplementedError

    def paint(self, cells: Sequence[Cell], value: int | None, replacing: object) -> object:
        """Make one move, in place of `replacing` if that is still the latest. Returns the move."""
        raise NotImplementedError

    def _begin_stroke(self, value: int | None) -> None:
        self._stroke, self._stroke_result = (value, []), None
        self._add([self.cursor])

    def _add(self, cells: Sequence[Cell]) -> None:
        assert self._stroke
        value, so_far = self._stroke
        so_far += cells
        self._stroke_result = self.paint(so_far, value, self._stroke_result)

    def end_stroke(self) -> None:
        self._stroke, self.pen_down = None, False

    def _stroke_to(self, cell: Cell) -> None:
        if not self._stroke:
            self._stroke, self._stroke_result = (self.value_at(self.cursor), [self.cursor]), None
        (top, bottom), (left, right) = (sorted(pair) for pair in zip(self.cursor, cell))
        self.cursor = cell
        self._add([(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)])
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
            (row, col), (to_row, to_col) = self._stroke[1][0], event.cell
            sideways = self.cursor[1] != col or (self.cursor[0] == row and to_col != col)
            self._stroke_to((row, to_col) if sideways and self.cursor[0] == row else (to_row, col))
