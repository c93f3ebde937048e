"""Drawing a nonogram's cells, rules and clues, whole or scrolled."""

from collections.abc import Collection
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from puzzles.grid import Cell, Grid, all_cells
from puzzles.nonogram import Nonogram
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import TERMINAL
from tui.drawing.colours.swatches import swatches_for
from tui.drawing.nonogram.cells import Role, look_of, put_cell, ruled_out_sign
from tui.drawing.nonogram.clues import clue_height
from tui.drawing.nonogram.columns import put_column_clues
from tui.drawing.nonogram.scene import Scene, Spots

NUMBERS_WIDTH = 3  # right of the grid, for row numbers
_GROUP = 5


class Ruling(Enum):
    """Which grid lines are drawn. Fewer are, in this order, where that saves scrolling."""

    ALL = auto()
    EDGES = auto()
    NONE = auto()


class Axis(NamedTuple):
    """The lines of one direction that are in view, and where each is drawn."""

    first: int
    offsets: tuple[int, ...]
    rules: tuple[int, ...]
    start: int  # where the clues end
    end: int
    step: int

    @classmethod
    def lay_out(
        cls, first: int, total: int, start: int, room: int, step: int, ruling: Ruling = Ruling.ALL
    ) -> "Axis":
        edge = int(ruling is not Ruling.NONE)
        offsets, rules, at = list[int](), [start] * edge, start + edge
        for line in range(first, total):
            ruled = ruling is Ruling.ALL and line > first and line % _GROUP == 0
            if offsets and at + ruled + step + edge > room:
                break
            rules += [at] * ruled
            offsets.append(at + ruled)
            at += ruled + step
        return cls(first, tuple(offsets), (*rules, *[at] * edge), start, at + edge, step)

    @property
    def lines(self) -> range:
        return range(self.first, self.first + len(self.offsets))

    def at(self, line: int) -> int:
        return self.offsets[line - self.first]

    def line_at(self, position: int) -> int | None:
        spans = zip(self.lines, self.offsets)
        return next((line for line, at in spans if at <= position < at + self.step), None)


def extent(total: int, step: int, ruling: Ruling) -> int:
    """Return the room that so many lines take, with their grid lines."""
    inner = (total - 1) // _GROUP if ruling is Ruling.ALL else 0
    return total * step + inner + 2 * (ruling is not Ruling.NONE)


@lru_cache(maxsize=8)
def clue_room(
    puzzle: Nonogram, lettered: bool = False, keeps_apart: bool = True
) -> tuple[int, int]:
    """Return the columns and lines that all of the clues would take."""
    widest = max(len(" ".join(map(str, clue))) + lettered * len(clue) for clue in puzzle.rows)
    return max(1, widest) + 2, clue_height(puzzle.columns, keeps_apart)


def draw(scene: Scene, rows: Axis, cols: Axis) -> tuple[Canvas, Spots]:
    canvas = Canvas(cols.end + NUMBERS_WIDTH, rows.end)
    _put_rules(canvas, scene, rows, cols)
    spots = _put_clues(canvas, scene, rows, cols)
    for col in cols.lines[cols.first % 2 :: 2]:
        canvas.tint(cols.at(col), 0, cols.step, rows.start, "band")
    puzzle, step, cursor = scene.puzzle, scene.step, scene.cursor
    if lit := scene.lit_lines:
        _tint_lines(canvas, rows, cols, lit, "lit")
    elif cursor:
        _tint_lines(canvas, rows, cols, cursor, "near")
    if puzzle.colours:
        for line, status in scene.statuses.items():
            if status.broken:
                _tint_lines(canvas, rows, cols, _through(line, puzzle), "alarm")
    if scene.line is not None:
        through = _through(scene.line, puzzle)
        _tint_lines(canvas, rows, cols, through, "lit")
        _tint_clues(canvas, rows, cols, through)
    elif cursor and not step and (scene.swatches.lettered or not puzzle.colours):
        _tint_clues(canvas, rows, cols, cursor)
    _put_cells(canvas, scene, rows, cols)
    return canvas, spots


def _put_cells(canvas: Canvas, scene: Scene, rows: Axis, cols: Axis) -> None:
    step, values, swatches = scene.step, scene.values, scene.swatches
    lit = set(step.cells) if step else set()
    offered, roles = scene.offered, scene.roles()
    removed = {(r, c) for r, c, _ in step.remove} if step else set()
    ruled_out = {c: set(scene.puzzle.values) - scene.marks[c] for c in lit if c in scene.marks}
    if step and swatches.colours:
        for row, col, gone in step.remove:
            if (row, col) not in values:
                ruled_out.setdefault((row, col), set()).add(gone)
    for row, y in zip(rows.lines, rows.offsets):
        for col, x in zip(cols.lines, cols.offsets):
            cell = row, col
            value = offered[cell] if cell in offered else values.get(cell)
            if value is None and cell in ruled_out:
                sign, ink = ruled_out_sign(ruled_out[cell], swatches), "warn"
                paper = "target" if cell in removed else ""
            elif value is None and cell in scene.notes.ruled_out:
                sign, ink, paper = ruled_out_sign(scene.notes.ruled_out[cell], swatches), "mark", ""
                ink, paper = ("key", "cursor") if cell == scene.cursor else (ink, paper)
            else:
                sign, ink, paper = look_of(value, roles.get(cell, Role.PLAIN), swatches)
            put_cell(canvas, x, y, cols.step, rows.step, sign, ink)
            if paper or cell in lit:
                canvas.tint(x, y, cols.step, rows.step, paper or "lit")
        if (row + 1) % _GROUP == 0 and y + rows.step not in rows.rules:
            left, right = cols.rules[0], cols.rules[-1]
            canvas.underline(left + 1, y + rows.step - 1, right - left - 1)


def _through(line: int, puzzle: Nonogram) -> Cell:
    return (line, -1) if line < puzzle.height else (-1, line - puzzle.height)


def _tint_lines(canvas: Canvas, rows: Axis, cols: Axis, through: Cell, paper: str) -> None:
    if through[0] in rows.lines:
        canvas.tint(0, rows.at(through[0]), cols.end - 1, rows.step, paper)
    if through[1] in cols.lines:
        canvas.tint(cols.at(through[1]), 0, cols.step, rows.offsets[-1] + rows.step, paper)


def _tint_clues(canvas: Canvas, rows: Axis, cols: Axis, through: Cell) -> None:
    """Tint the two lines' clues, which shows where the cursor is even without colour."""
    if through[0] in rows.lines:
        canvas.tint(0, rows.at(through[0]), cols.start, rows.step, "pointer")
    if through[1] in cols.lines:
        canvas.tint(cols.at(through[1]), 0, cols.step, rows.start, "pointer")


def _put_rules(canvas: Canvas, scene: Scene, rows: Axis, cols: Axis) -> None:
    """Draw the grid lines. An edge beyond which the board goes on is dotted, with an arrow."""
    left, right, top, bottom = cols.rules[0], cols.rules[-1], rows.start, rows.end - 1
    more_y = {top: "▲" * (rows.first > 0), bottom: "▼" * (rows.lines.stop < scene.puzzle.height)}
    more_x = {left: "◀" * (cols.first > 0), right: "▶" * (cols.lines.stop < scene.puzzle.width)}
    for x in cols.rules:
        for y in range(top, bottom + 1):
            canvas.put(x, y, "┊" if more_x.get(x) else "│", "wall")
    for y in rows.rules:
        canvas.put(left, y, ("┈" if more_y.get(y) else "─") * (right - left), "wall")
        joints = "┌┬┐" if y == top else "└┴┘" if y == bottom else "├┼┤"
        for x in cols.rules:
            canvas.put(x, y, joints[(x > left) + (x == right)], "wall")
    for row in rows.lines[-(rows.first + 1) % _GROUP :: _GROUP]:
        canvas.put(right + 1, rows.at(row), str(row + 1), "done")
    if rows.rules:
        for col in cols.lines[-(cols.first + 1) % _GROUP :: _GROUP]:
            canvas.put(cols.at(col) + cols.step - len(str(col + 1)), bottom, str(col + 1), "done")
    for y, arrow in more_y.items():
        canvas.put(left + 3, y, arrow, "key")
    for x, arrow in more_x.items():
        canvas.put(x, (top + bottom) // 2, arrow, "key")


def _put_clues(canvas: Canvas, scene: Scene, rows: Axis, cols: Axis) -> Spots:
    left, top = cols.start, rows.start
    spots: Spots = {}
    for row, y in zip(rows.lines, rows.offsets):
        shown = scene.row_clue(row, left, cols.first)
        x = left - sum(len(number.text) + 1 for number in shown)
        spots |= scene.put_row_clue(canvas, row, shown, x, y + (rows.step - 1) // 2)
    ys = range(top)[::-1]
    return spots | put_column_clues(
        canvas, scene, cols.lines, cols.offsets, cols.step, ys, rows.first
    )


def _draw_whole(scene: Scene) -> Canvas:
    """Draw it with nothing cut, in cells so wide that the columns' clues stand apart."""
    puzzle, lettered = scene.puzzle, scene.swatches.lettered
    left, top = clue_room(puzzle, lettered)[0], max(1, *map(len, puzzle.columns))
    step = 1 + len(str(max((block for clue in puzzle.columns for block in clue), default=0)))
    rows = Axis.lay_out(0, puzzle.height, top, 10**6, 1)
    return draw(scene, rows, Axis.lay_out(0, puzzle.width, left, 10**6, step + lettered))[0]


def draw_for_output(
    puzzle: Nonogram, grid: Grid | None = None, starred: Collection[Cell] = ()
) -> Canvas:
    cells = all_cells(puzzle.height, puzzle.width)
    values = {
        **puzzle.given_values,
        **{(r, c): grid[r][c] for r, c in cells if grid and grid[r][c]},
    }
    swatches = swatches_for(puzzle.colours, TERMINAL)
    return _draw_whole(Scene(puzzle, values, doubtful=set(starred), swatches=swatches))
