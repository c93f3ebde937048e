"""A nonogram on screen. Only the cells scroll; their clues stay beside them."""

from dataclasses import replace

from textual import events

from puzzles.grid import Cell, Grid
from puzzles.nonogram import Nonogram
from tui.drawing.canvas import Canvas
from tui.drawing.colours.swatches import Swatches, swatches_for
from tui.drawing.nonogram import compact
from tui.drawing.nonogram.board import NUMBERS_WIDTH, Axis, Ruling, clue_room, draw, extent
from tui.drawing.nonogram.pictures import framed_picture
from tui.drawing.nonogram.scene import Scene, Spots
from tui.game.move_log import grid_of
from tui.widgets.board import Board, scroll_to_show
from tui.widgets.frame import Line
from tui.widgets.panel import MAX_WIDTH, MIN_WIDTH

_CLUE_SHARE = 0.37  # of the room, at most, once the board has to scroll
_LEAST_BESIDE, _LEAST_BELOW = 10, 2  # with less room, the compact zoom has no clues there
_TO_STEP_ASIDE = 2  # lines, for columns' numbers that would touch
_BESIDE_SKETCH, _BESIDE_CLUE = 9, 30  # columns of the panel, for a label and the like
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
        """Keep room for `growing_clues`, so that painting doesn't shift the cells."""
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
        self.wants_compact = False
        self._layout = compact.CompactView(range(0), range(0), 0, 0, 0)
        self._spots: Spots = {}
        if not growing_clues:  # so that a hint's sketch wraps only once
            half = (max(puzzle.width, puzzle.height) + 1) // 2
            self.least_panel = max(MIN_WIDTH, min(MAX_WIDTH, half + _BESIDE_SKETCH))

    @property
    def notice_lines(self) -> int:
        return 0  # the others are for the cursor's clues

    @property
    def may_be_compact(self) -> bool:
        """Whether cells can be half a character, which has no room for a letter."""
        return not (self.swatches.lettered or self.services.ascii_only)

    @property
    def is_compact(self) -> bool:
        return self.wants_compact and self.may_be_compact

    @property
    def swatches(self) -> Swatches:
        return swatches_for(self.puzzle.colours, self.palette, self.services.ascii_only)

    @property
    def _keeps_apart(self) -> bool:
        """Whether columns' numbers need a gap, as they can't take turns in two inks."""
        return bool(self.puzzle.colours) or not self.palette.has_shades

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
        if self.is_compact:
            return self._fit_compact(width + NUMBERS_WIDTH, height)
        lettered = self.swatches.lettered
        left, top = clue_room(puzzle, lettered, self._keeps_apart)
        if self._growing_clues:  # colours may touch, so their clues can outgrow this
            least = puzzle.width + 2, (puzzle.height + 1) // 2
            left, top = (max(left, least[0]), max(top, least[1])) if puzzle.colours else least
        self.scrolls = True
        longest = max(1, *map(len, puzzle.columns))
        are_wide = lettered or any(block > 9 for clue in puzzle.columns for block in clue)
        narrowest = 2 + lettered
        for self._zoom, step, self._rulings in _SCALES:
            if step == 3 and (self._growing_clues or not are_wide):
                continue
            self._step = max(step, narrowest)
            cells_high = extent(puzzle.height, self._zoom, self._rulings[0])
            cells_wide = extent(puzzle.width, self._step, self._rulings[1])
            tall = top if self._step == narrowest or self._growing_clues else longest
            if left + cells_wide <= width and tall + cells_high <= height:
                self.scrolls, top = False, tall
                break
        self._lacks_width = left + cells_wide > width
        left = min(left, max(width - cells_wide, int(width * _CLUE_SHARE)))
        top = min(top, max(height - cells_high, int(height * _CLUE_SHARE)))
        self._margins = left, top
        return min(width, left + cells_wide) + NUMBERS_WIDTH, min(height, top + cells_high)

    def _fit_compact(self, width: int, height: int) -> tuple[int, int]:
        puzzle = self.puzzle
        cols, rows = (
            min(puzzle.width, max(1, width - 2)),
            min(puzzle.height, 2 * max(1, height - 2)),
        )
        beside, spare = (width - 2 - cols) // 2, height - 2 - (rows + 1) // 2
        wide, tall = clue_room(puzzle)[0], max(1, *map(len, puzzle.columns))
        tall += _TO_STEP_ASIDE * self._keeps_apart
        beside = min(wide, beside) if beside >= min(wide, _LEAST_BESIDE) else 0
        spare = min(2 * tall, spare) if spare // 2 >= min(tall, _LEAST_BELOW) else 0
        top, left = self._layout.rows.start, self._layout.cols.start
        self._layout = compact.CompactView(
            range(top, top + rows), range(left, left + cols), beside, spare - spare // 2, spare // 2
        )
        self.scrolls, self._lacks_width = (rows, cols) != (puzzle.height, puzzle.width), False
        return self._layout.size

    def fit_above_panel(self, width: int, height: int) -> tuple[int, int] | None:
        """Fit the whole window. If it still scrolls, the cursor's clues must fit a line each."""
        if not self._lacks_width:
            return None
        is_colour, room = bool(self.puzzle.colours), self._room
        longest = max(
            sum(len(str(n)) + 1 + is_colour for n in clue)
            for clue in self.puzzle.rows + self.puzzle.columns
        )
        for self.folded_lines in 1, 3:
            lines = self.fit(width, height - self.folded_lines)[1]
            if not self.scrolls or (self.folded_lines > 1 and longest + _BESIDE_CLUE <= width):
                return width, lines
        self.fit(room[0] + NUMBERS_WIDTH, room[1])
        return None

    def _picture(self, grid: Grid, width: int, height: int) -> Canvas:
        return framed_picture(grid, width - 2, height - 2, self.swatches, self.services.ascii_only)

    def _overview(self, scene: Scene, width: int, height: int) -> Canvas:
        """Draw the filled cells small enough to fit, with arrows at the cursor's lines."""
        rows, cols = self.puzzle.height, self.puzzle.width
        grid = grid_of(self.puzzle, scene.values)
        canvas, (row, col) = self._picture(grid, width, height), self._focus
        right, bottom = canvas.width - 1, canvas.height - 1
        x, y = 1 + col * (right - 1) // cols, 1 + row * (bottom - 1) // rows
        self.focus_offset = x, y
        for place, arrow in zip(((x, 0), (0, y), (x, bottom), (right, y)), "▼▶▲◀"):
            canvas.put(*place, arrow, "key")
        return canvas

    def cell_at(self, x: int, y: int) -> Cell | None:
        if self.finished or self.shows_overview:
            return None
        if self.is_compact:  # a click goes to the upper cell, and another to the lower
            cells = self._layout.cells_at(x, y)
            return (cells[-1] if cells[0] == self._focus else cells[0]) if cells else None
        if not self._axes:
            return None
        row, col = self._axes[0].line_at(y), self._axes[1].line_at(x)
        return None if row is None or col is None else (row, col)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if number := self._spots.get((event.x, event.y)):
            self.post_message(self.CluePressed(*number))

    def draw(self, width: int, height: int) -> list[Line]:
        self._spots = {}
        if self.finished:
            return self._picture(self.finished, *self._room).segments(self.palette)
        if not self._scene:
            return []
        if self.shows_overview:
            return self._overview(self._scene, width, height).segments(self.palette)
        scene = replace(self._scene, swatches=self.swatches, keeps_apart=self._keeps_apart)
        canvas, self._spots = self._compact(scene) if self.is_compact else self._in_full(scene)
        return canvas.segments(self.palette)

    def _compact(self, scene: Scene) -> tuple[Canvas, Spots]:
        (rows, cols, *_), (row, col), puzzle = self._layout, self._focus, self.puzzle
        lines = (len(rows) + 1) // 2
        top = 2 * scroll_to_show(rows.start // 2, row // 2, lines, (puzzle.height + 1) // 2)
        left = scroll_to_show(cols.start, col, len(cols), puzzle.width)
        rows, cols = range(top, min(puzzle.height, top + 2 * lines)), range(left, left + len(cols))
        self._layout = self._layout._replace(rows=rows, cols=cols)
        beside, above = self._layout.beside, self._layout.above
        self.focus_offset = beside + 1 + col - left, above + 1 + (row - top) // 2
        return compact.draw(scene, self._layout, self.palette)

    def _in_full(self, scene: Scene) -> tuple[Canvas, Spots]:
        puzzle, (left, top) = scene.puzzle, self._margins
        row, col = (axis.first for axis in self._axes) if self._axes else (0, 0)
        down = top, self._room[1], self._zoom, self._rulings[0]
        across = left, self._room[0], self._step, self._rulings[1]
        self._axes = (
            _scroll_axis(row, self._focus[0], puzzle.height, down),
            _scroll_axis(col, self._focus[1], puzzle.width, across),
        )
        y, x = (axis.at(at) + (axis.step - 1) // 2 for axis, at in zip(self._axes, self._focus))
        self.focus_offset = x, y
        return draw(scene, *self._axes)


def _scroll_axis(first: int, wanted: int, total: int, layout: tuple[int, int, int, Ruling]) -> Axis:
    """Scroll by five lines at a time, so the grid lines stay put and most keys repaint little."""
    stride = 5 if len(Axis.lay_out(0, total, *layout).offsets) >= 5 else 1
    first = min(first, wanted) // stride * stride
    while wanted not in (axis := Axis.lay_out(first, total, *layout)).lines:
        first += stride
    while first and (earlier := Axis.lay_out(first - stride, total, *layout)).lines.stop == total:
        axis, first = earlier, first - stride
    return axis
