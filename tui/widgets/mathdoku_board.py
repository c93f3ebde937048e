"""A MathDoku on screen, with row and column numbers that stay put while it scrolls."""

from puzzles.grid import Cell
from tui.drawing.canvas import Canvas
from tui.drawing.mathdoku.board import Scene, draw
from tui.drawing.mathdoku.cage_grid import Geometry
from tui.widgets.board import Board, scrolled_to_show
from tui.widgets.frame import Line


class MathdokuBoard(Board):
    def __init__(self, size: int) -> None:
        super().__init__()
        self.geometry = Geometry(size)
        self._scene: Scene | None = None
        self._focus: Cell = (0, 0)
        self._first: Cell = (0, 0)
        self._left, self._top = 2, 1  # the margins, which hold the numbers of rows and columns

    def set_size(self, size: int) -> None:
        if size != self.geometry.size:
            self.geometry, self._scene = Geometry(size), None

    def show(self, scene: Scene, focus: Cell) -> None:
        self._scene, self._focus = scene, focus
        self.redraw()

    def fit(self, width: int, height: int) -> tuple[int, int]:
        size = self.geometry.size
        self._left, self._top = 2, 1
        self.geometry = Geometry.fitting(size, width - 2, height - 1)
        # Where it gives low cells another line, the columns' numbers move into the bottom wall.
        tight = Geometry.fitting(size, width - len(str(size)), height)
        if self.geometry.cell_height < tight.cell_height <= 3:
            self.geometry, self._top = tight, 0
            self._left = min(2, width - tight.width)
        rows, cols = self._visible(width, height)
        right, bottom = self.geometry.corner((rows, cols))
        self.scrolls = min(rows, cols) < self.geometry.size
        return right + 1 + self._left, bottom + 1 + self._top

    def _visible(self, width: int, height: int) -> tuple[int, int]:
        geometry = self.geometry
        rows = (height - self._top - 1) // (geometry.cell_height + 1)
        cols = (width - self._left - 1) // (geometry.cell_width + 1)
        return max(1, min(geometry.size, rows)), max(1, min(geometry.size, cols))

    def cell_at(self, x: int, y: int) -> Cell | None:
        left, top = self.geometry.corner(self._first)
        x, y = x - self._left, y - self._top
        return self.geometry.cell_at(x + left, y + top) if min(x, y) >= 0 else None

    def draw(self, width: int, height: int) -> list[Line]:
        if not self._scene:
            return []
        geometry, size = self.geometry, self.geometry.size
        rows, cols = self._visible(width, height)
        row = scrolled_to_show(self._first[0], self._focus[0], rows, size)
        col = scrolled_to_show(self._first[1], self._focus[1], cols, size)
        self._first = row, col
        left, top = geometry.corner(self._first)
        right, bottom = geometry.corner((rows, cols))
        canvas = Canvas(right + 1 + self._left, bottom + 1 + self._top)
        whole = draw(geometry, self._scene, range(col, col + cols))
        canvas.paste(whole, self._left, self._top, (left, top, right + 1, bottom + 1))
        cursor = self._scene.cursor or (-1, -1)
        for line in range(size):
            x, y = geometry.middle((line, line))
            if col <= line < col + cols:
                ink = "heading" if line == cursor[1] else "done"
                label = str(line + 1) if self._top else f" {line + 1} "
                at = x - left + self._left - (not self._top)
                canvas.put(at, 0 if self._top else bottom, label, ink)
            if row <= line < row + rows:
                ink = "heading" if line == cursor[0] else "done"
                canvas.put(
                    0, y - top + self._top, f"{line + 1:>2}" if size > 9 else str(line + 1), ink
                )
        for hidden, x, y, arrow in (
            (col, self._left, 0, "◀"),
            (size - col - cols, right + self._left, 0, "▶"),
            (row, 1, self._top, "▲"),
            (size - row - rows, 1, bottom + self._top, "▼"),
        ):
            if hidden:
                canvas.put(x, y, arrow, "key")
        return canvas.segments(self.palette)
