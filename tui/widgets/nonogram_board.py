"""A nonogram on screen. Only the cells scroll; their clues stay beside them."""

from puzzles.grid import Cell, Grid
from puzzles.nonogram import Nonogram
from tui.drawing.nonogram import NUMBERS_WIDTH, Axis, Scene, clue_room, draw
from tui.drawing.pictures import framed, picture_lines
from tui.widgets.board import Board
from tui.widgets.frame import Line

_CLUE_SHARE = 0.37  # of the room, at most, once the board has to scroll


class NonogramBoard(Board):
    def __init__(self, puzzle: Nonogram, growing_clues: bool = False) -> None:
        """With `growing_clues`, room is kept for them, so that painting doesn't shift the cells."""
        super().__init__()
        self.puzzle = puzzle
        self.finished: Grid | None = None
        self._growing_clues = growing_clues
        self._scene: Scene | None = None
        self._focus: Cell = (0, 0)
        self._room = 80, 24
        self._margins = 0, 0
        self._zoom = 1
        self._tight = False
        self._axes: tuple[Axis, Axis] | None = None

    def show(self, scene: Scene, focus: Cell) -> None:
        self._scene, self._focus = scene, focus
        self.redraw()

    def fit(self, width: int, height: int) -> tuple[int, int]:
        width -= NUMBERS_WIDTH
        self._room, puzzle = (width, height), self.puzzle
        if self.finished:
            lines = self._picture()
            return len(lines[0]) + 2, len(lines) + 2
        left, top = clue_room(puzzle)
        if self._growing_clues:
            left, top = puzzle.width + 2, (puzzle.height + 1) // 2
        for self._zoom in 2, 1:
            cells_wide = Axis.laid_out(0, puzzle.width, 0, 10**6, 2 * self._zoom).end
            cells_high = Axis.laid_out(0, puzzle.height, 0, 10**6, self._zoom).end
            if left + cells_wide <= width and top + cells_high <= height:
                break
        # Underlines stand in for the rules across when that saves scrolling, as on a 15×15.
        self._tight = top + puzzle.height + 2 <= height < top + cells_high
        cells_high = puzzle.height + 2 if self._tight else cells_high
        left = min(left, max(width - cells_wide, int(width * _CLUE_SHARE)))
        top = min(top, max(height - cells_high, int(height * _CLUE_SHARE)))
        self._margins = left, top
        return min(width, left + cells_wide) + NUMBERS_WIDTH, min(height, top + cells_high)

    def _picture(self) -> list[str]:
        assert self.finished
        width, height = self._room
        return picture_lines(self.finished, width - 2, height - 2, self.host.ascii_only) or [""]

    def cell_at(self, x: int, y: int) -> Cell | None:
        if self.finished or not self._axes:
            return None
        row, col = self._axes[0].line_at(y), self._axes[1].line_at(x)
        return None if row is None or col is None else (row, col)

    def draw(self, width: int, height: int) -> list[Line]:
        if self.finished:
            return framed(self._picture()).segments(self.palette)
        if not self._scene:
            return []
        puzzle, (left, top) = self._scene.puzzle, self._margins
        row, col = (axis.first for axis in self._axes) if self._axes else (0, 0)
        self._axes = (
            _scrolled(
                row, self._focus[0], puzzle.height, (top, self._room[1], self._zoom, self._tight)
            ),
            _scrolled(
                col, self._focus[1], puzzle.width, (left, self._room[0], 2 * self._zoom, False)
            ),
        )
        return draw(self._scene, *self._axes).segments(self.palette)


def _scrolled(first: int, wanted: int, total: int, layout: tuple[int, int, int, bool]) -> Axis:
    """Scrolls by five lines at a time: the rules stay put, and most keys repaint little."""
    stride = 5 if len(Axis.laid_out(0, total, *layout).offsets) >= 5 else 1
    first = min(first, wanted) // stride * stride
    while wanted not in (axis := Axis.laid_out(first, total, *layout)).lines:
        first += stride
    while first and (earlier := Axis.laid_out(first - stride, total, *layout)).lines.stop == total:
        axis, first = earlier, first - stride
    return axis
