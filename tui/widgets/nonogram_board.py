"""A nonogram on screen. Only the cells scroll; their clues stay beside them."""

from dataclasses import replace

from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.nonogram import Nonogram
from tui.drawing.canvas import Canvas
from tui.drawing.colours.swatches import Swatches, swatches_for
from tui.drawing.nonogram.board import (
    NUMBERS_WIDTH,
    Axis,
    Ruling,
    Scene,
    clue_room,
    draw,
    least_step,
)
from tui.drawing.nonogram.pictures import framed_picture
from tui.widgets.board import Board
from tui.widgets.frame import Line

_CLUE_SHARE = 0.37  # of the room, at most, once the board has to scroll
_RULED = Ruling.ALL, Ruling.ALL
# A cell's lines and columns, and the grid lines across and down. The first that fits is taken.
_SCALES = (
    *((lines, 2 * lines, _RULED) for lines in (4, 3, 2)),
    (2, 4, (Ruling.EDGES, Ruling.ALL)),
    *((1, 3, (across, Ruling.ALL)) for across in Ruling),  # only to keep numbers from touching
    *((1, 2, (across, down)) for down in (Ruling.ALL, Ruling.EDGES) for across in Ruling),
    (1, 2, (Ruling.EDGES, Ruling.ALL)),  # also the one to scroll with
)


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
        self._zoom, self._step, self._rulings = _SCALES[-1]
        self.shows_overview = self._lacks_width = False
        self._axes: tuple[Axis, Axis] | None = None

    @property
    def swatches(self) -> Swatches:
        return swatches_for(self.puzzle.colours, self.palette, self.services.ascii_only)

    def show(self, scene: Scene, focus: Cell) -> None:
        self._scene, self._focus = scene, focus
        self.redraw()

    def fit(self, width: int, height: int) -> tuple[int, int]:
        width -= NUMBERS_WIDTH
        self._room, puzzle = (width, height), self.puzzle
        if self.finished:
            picture = self._picture(self.finished, *self._room)
            self.scrolls = self._lacks_width = False
            return picture.width, picture.height
        lettered = self.swatches.lettered
        left, top = clue_room(puzzle, lettered)
        if self._growing_clues:  # colours may touch, so their clues can outgrow this
            least = puzzle.width + 2, (puzzle.height + 1) // 2
            left, top = (max(left, least[0]), max(top, least[1])) if puzzle.colours else least
        self.scrolls = True
        longest = max(1, *map(len, puzzle.columns))
        are_wide = lettered or any(block > 9 for clue in puzzle.columns for block in clue)
        narrowest = least_step(puzzle, lettered)
        for self._zoom, step, self._rulings in _SCALES:
            if step == 3 and (self._growing_clues or not are_wide):
                continue
            self._step = max(step, narrowest)
            cells_high = Axis.laid_out(0, puzzle.height, 0, 10**6, self._zoom, self._rulings[0]).end
            cells_wide = Axis.laid_out(0, puzzle.width, 0, 10**6, self._step, self._rulings[1]).end
            tall = top if self._step == 2 or self._growing_clues else longest
            if left + cells_wide <= width and tall + cells_high <= height:
                self.scrolls, top = False, tall
                break
        self._lacks_width = left + cells_wide > width
        left = min(left, max(width - cells_wide, int(width * _CLUE_SHARE)))
        top = min(top, max(height - cells_high, int(height * _CLUE_SHARE)))
        self._margins = left, top
        return min(width, left + cells_wide) + NUMBERS_WIDTH, min(height, top + cells_high)

    def fit_above_panel(self, width: int, height: int) -> tuple[int, int] | None:
        return (width, self.fit(width, height)[1]) if self._lacks_width else None

    def _picture(self, grid: Grid, width: int, height: int) -> Canvas:
        return framed_picture(grid, width - 2, height - 2, self.swatches, self.services.ascii_only)

    def _overview(self, scene: Scene, width: int, height: int) -> Canvas:
        """The filled cells, small enough to fit, with arrows at the cursor's row and column."""
        rows, cols = self.puzzle.height, self.puzzle.width
        grid = to_grid([scene.values.get(cell, 0) for cell in all_cells(rows, cols)], cols)
        canvas, (row, col) = self._picture(grid, width, height), self._focus
        right, bottom = canvas.width - 1, canvas.height - 1
        x, y = 1 + col * (right - 1) // cols, 1 + row * (bottom - 1) // rows
        for place, arrow in zip(((x, 0), (0, y), (x, bottom), (right, y)), "▼▶▲◀"):
            canvas.put(*place, arrow, "key")
        return canvas

    def cell_at(self, x: int, y: int) -> Cell | None:
        if self.finished or self.shows_overview or not self._axes:
            return None
        row, col = self._axes[0].line_at(y), self._axes[1].line_at(x)
        return None if row is None or col is None else (row, col)

    def draw(self, width: int, height: int) -> list[Line]:
        if self.finished:
            return self._picture(self.finished, *self._room).segments(self.palette)
        if not self._scene:
            return []
        if self.shows_overview:
            return self._overview(self._scene, width, height).segments(self.palette)
        puzzle, (left, top) = self._scene.puzzle, self._margins
        row, col = (axis.first for axis in self._axes) if self._axes else (0, 0)
        self._axes = (
            _scrolled(
                row,
                self._focus[0],
                puzzle.height,
                (top, self._room[1], self._zoom, self._rulings[0]),
            ),
            _scrolled(
                col,
                self._focus[1],
                puzzle.width,
                (left, self._room[0], self._step, self._rulings[1]),
            ),
        )
        scene = replace(self._scene, swatches=self.swatches)
        return draw(scene, *self._axes).segments(self.palette)


def _scrolled(first: int, wanted: int, total: int, layout: tuple[int, int, int, Ruling]) -> Axis:
    """Scrolls by five lines at a time: the grid lines stay put, and most keys repaint little."""
    stride = 5 if len(Axis.laid_out(0, total, *layout).offsets) >= 5 else 1
    first = min(first, wanted) // stride * stride
    while wanted not in (axis := Axis.laid_out(first, total, *layout)).lines:
        first += stride
    while first and (earlier := Axis.laid_out(first - stride, total, *layout)).lines.stop == total:
        axis, first = earlier, first - stride
    return axis
