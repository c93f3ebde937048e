"""A MathDoku on screen, with row and column numbers that stay put while it scrolls."""

from puzzles.grid import Cell
from tui.drawing.cage_grid import Geometry
from tui.drawing.canvas import Canvas
from tui.drawing.mathdoku import Scene, draw
from tui.widgets.board import Board, scrolled_to_show
from tui.widgets.frame import Line

_LEFT, _TOP = 2, 1


class MathdokuBoard(Board):
    def __init__(self, size: int) -> None:
        super().__init__()
        self.geometry = Geometry(size)
        self._scene: Scene | None = None
        self._focus: Cell = (0, 0)
        self._first: Cell = (0, 0)

    def set_size(self, size: int) -> None:
        if size != self.geometry.size:
            self.geometry, self._scene = Geometry(size), None

    def show(self, scene: Scene, focus: Cell) -> None:
        self._scene, self._focus = scene, focus
        self.redraw()

    def fit(self, width: int, height: int) -> tuple[int, int]:
        self.geometry = Geometry.fitting(self.geometry.size, width - _LEFT, height - _TOP)
        rows, cols = self._visible(width, height)
        right, bottom = self.geometry.corner((rows, cols))
        self.scrolls = min(rows, cols) < self.geometry.size
        return right + 1 + _LEFT, bottom + 1 + _TOP

    def _visible(self, width: int, height: int) -> tuple[int, int]:
        geometry = self.geometry
        rows = (height - _TOP - 1) // (geometry.cell_height + 1)
        cols = (width - _LEFT - 1) // (geometry.cell_width + 1)
        return max(1, min(geometry.size, rows)), max(1, min(geometry.size, cols))

    def cell_at(self, x: int, y: int) -> Cell | None:
        left, top = self.geometry.corner(self._first)
        return self.geometry.cell_at(x - _LEFT + left, y - _TOP + top) if x >= _LEFT and y else None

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
        canvas = Canvas(right + 1 + _LEFT, bottom + 1 + _TOP)
        whole = draw(geometry, self._scene, range(col, col + cols))
        canvas.paste(whole, _LEFT, _TOP, (left, top, right + 1, bottom + 1))
        cursor = self._scene.cursor or (-1, -1)
        for line in range(size):
            x, y = geometry.middle((line, line))
            if col <= line < col + cols:
                ink = "heading" if line == cursor[1] else "done"
                canvas.put(x - left + _LEFT, 0, str(line + 1), ink)
            if row <= line < row + rows:
                ink = "heading" if line == cursor[0] else "done"
                canvas.put(0, y - top + _TOP, f"{line + 1:>2}" if size > 9 else str(line + 1), ink)
        for hidden, x, y, arrow in (
            (col, _LEFT, 0, "◀"),
            (size - col - cols, right + _LEFT, 0, "▶"),
            (row, 1, _TOP, "▲"),
            (size - row - rows, 1, bottom + _TOP, "▼"),
        ):
            if hidden:
                canvas.put(x, y, arrow, "key")
        return canvas.segments(self.palette)
