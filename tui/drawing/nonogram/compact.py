"""The compact zoom: a cell is half of a character, so two rows share a line.

Where there is room for clues, the upper row's are on the left and the lower row's on the right.
Columns take turns likewise, above and below, which gives each number two characters.
"""

from typing import NamedTuple

from puzzles.grid import Cell
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import Palette
from tui.drawing.nonogram.cells import Role, state_of
from tui.drawing.nonogram.columns import put_column_clues
from tui.drawing.nonogram.scene import Scene, Spots

_GROUP = 5


class CompactView(NamedTuple):
    """The cells in view, and the room for clues round them."""

    rows: range  # which starts at an even one
    cols: range
    beside: int  # the room for clues, on each side
    above: int
    below: int

    @property
    def size(self) -> tuple[int, int]:
        lines = (len(self.rows) + 1) // 2
        return len(self.cols) + 2 * self.beside + 2, self.above + lines + self.below + 2

    def cells_at(self, x: int, y: int) -> list[Cell]:
        across, down = x - self.beside - 1, y - self.above - 1
        if across not in range(len(self.cols)) or down < 0:
            return []
        return [(row, self.cols[across]) for row in self.rows[2 * down : 2 * down + 2]]


class _Shades(NamedTuple):
    """Open cells take turns in squares of five, and are tinted in the lines that are lit."""

    open: tuple[str, str]
    open_lit: str
    crossed: str
    crossed_lit: str
    cursor: tuple[str, str, str]  # on an open, a crossed and a filled cell


_DARK = _Shades(
    ("#3a3a3a", "#303030"), "#5f5f87", "#080808", "#00005f", ("#ffd700", "#af5f00", "#ff5f00")
)
_LIGHT = _Shades(
    ("#dadada", "#d0d0d0"), "#afafd7", "#ffffff", "#ffffd7", ("#ff8700", "#ffd700", "#d70000")
)
_INKS = {
    Role.GIVEN: "given",
    Role.GUESS: "guess",
    Role.GHOST: "ghost",
    Role.DOUBTFUL: "warn",
    Role.STRUCK: "error",
    Role.OFFERED: "offer",
}
# With no shades to use, Braille: a dot for an open cell, none for a crossed, four for a filled one.
_DOTS = (0x01, 0, 0x1B), (0x04, 0, 0xE4)


def draw(scene: Scene, view: CompactView, palette: Palette) -> tuple[Canvas, Spots]:
    canvas = Canvas(*view.size)
    _put_frame(canvas, scene, view)
    if palette.has_shades:
        _put_shades(canvas, scene, view, palette)
    else:
        _put_dots(canvas, scene, view)
    spots = _put_rows_clues(canvas, scene, view) if view.beside else {}
    if view.above:
        spots |= _put_columns_clues(canvas, scene, view)
    return canvas, spots


def _put_shades(canvas: Canvas, scene: Scene, view: CompactView, palette: Palette) -> None:
    shades, roles = _DARK if palette.dark else _LIGHT, scene.roles()
    values, lit = {**scene.values, **scene.offered}, scene.lit_lines or scene.cursor or (-1, -1)
    solids = [ink.split()[-1] for ink in scene.swatches.solids] or [palette.colour("fill")] * 2

    def shade(row: int, col: int) -> str:
        if row not in view.rows:
            return palette.papers["page"].split()[-1]
        value, role = values.get((row, col)), roles.get((row, col))
        is_lit = row == lit[0] or col == lit[1]
        if role in (Role.CURSOR, Role.PEN):
            return shades.cursor[state_of(value)]
        if role is Role.OFFERED and not value:
            return palette.colour("bad")
        if role in (Role.OFFERED, Role.STRUCK, Role.DOUBTFUL):
            return palette.colour(_INKS[role])
        if value:
            return palette.colour(_INKS[role]) if role and len(solids) == 2 else solids[value]
        if value is None:
            return shades.open_lit if is_lit else shades.open[(row // _GROUP + col // _GROUP) % 2]
        return shades.crossed_lit if is_lit else shades.crossed

    for y, row in enumerate(view.rows[::2], view.above + 1):
        for x, col in enumerate(view.cols, view.beside + 1):
            canvas.put(x, y, "▀", f"{shade(row, col)} on {shade(row + 1, col)}")


def _put_dots(canvas: Canvas, scene: Scene, view: CompactView) -> None:
    offered, roles = scene.offered, scene.roles()
    values = {**scene.values, **offered}
    for y, row in enumerate(view.rows[::2], view.above + 1):
        for x, col in enumerate(view.cols, view.beside + 1):
            cells = view.cells_at(x, y)
            dots = sum(half[state_of(values.get(cell))] for half, cell in zip(_DOTS, cells))
            inks = (_INKS[role] for cell in cells if (role := roles.get(cell)) in _INKS and role)
            canvas.put(x, y, chr(0x2800 + dots), next(inks, "fill"))
            if scene.cursor in cells:
                canvas.tint(x, y, 1, 1, "cursor")
            elif (row, col) in offered or (row + 1, col) in offered:
                canvas.tint(x, y, 1, 1, "target")


def _put_frame(canvas: Canvas, scene: Scene, view: CompactView) -> None:
    """Draw the frame, dotted where the board goes on, with signs that point to the cursor.

    A `!` is on the side of the clue of each line that can't be met.
    """
    (rows, cols, left, top, below), puzzle = view, scene.puzzle
    right, bottom = canvas.width - 1 - left, canvas.height - 1 - below
    for y, corners, has_more in (top, "┌┐", rows.start), (bottom, "└┘", rows.stop < puzzle.height):
        canvas.put(left, y, (("┈" if has_more else "─") * len(cols)).join(corners), "wall")
    for x, has_more in (left, cols.start), (right, cols.stop < puzzle.width):
        for y in range(top + 1, bottom):
            canvas.put(x, y, "┊" if has_more else "│", "wall")
    for x, col in enumerate(cols, left + 1):
        if (col + 1) % 10 == 0 and col > cols.start:
            canvas.put(x + 1 - len(str(col + 1)), bottom, str(col + 1), "done")
    row, col = scene.lit_lines or scene.cursor or (-1, -1)
    if col in cols:
        for y, arrow in (top, "▼"), (bottom, "▲"):
            canvas.put(left + 1 + col - cols.start, y, arrow, "key")
    if row in rows:
        for x in left, right:
            canvas.put(x, top + 1 + (row - rows.start) // 2, "▄" if row % 2 else "▀", "key")
    for line in (line for line, status in scene.statuses.items() if status.broken):
        if line in rows:
            canvas.put(
                right if line % 2 else left, top + 1 + (line - rows.start) // 2, "!", "error"
            )
        elif (at := line - puzzle.height) in cols:
            canvas.put(left + 1 + at - cols.start, bottom if at % 2 else top, "!", "error")


def _put_rows_clues(canvas: Canvas, scene: Scene, view: CompactView) -> Spots:
    spots: Spots = {}
    for row in view.rows:
        y = view.above + 1 + (row - view.rows.start) // 2
        shown = scene.row_clue(row, view.beside, view.cols.start)
        width = sum(len(number.text) + 1 for number in shown)
        x = canvas.width - view.beside + 1 if row % 2 else view.beside - width
        spots |= scene.put_row_clue(canvas, row, shown, x, y)
        if scene.cursor and row == scene.cursor[0]:
            canvas.tint(x, y, width, 1, "pointer")
    return spots


def _put_columns_clues(canvas: Canvas, scene: Scene, view: CompactView) -> Spots:
    """Draw the columns' clues. Those that are cut show the part by the cursor's row."""
    spots: Spots = {}
    row, pointed = scene.cursor or (view.rows.start, -1)
    sides = range(view.above)[::-1], range(canvas.height - view.below, canvas.height)
    for side, ys in enumerate(sides):
        cols = view.cols[(view.cols.start + side) % 2 :: 2]
        xs = [view.beside + 1 + col - view.cols.start for col in cols]
        spots |= put_column_clues(canvas, scene, cols, xs, 2, ys, row)
    for (x, y), (line, _) in spots.items():
        col = line - scene.puzzle.height
        canvas.tint(x, y, 1, 1, "pointer" if col == pointed else "band" if col // 2 % 2 else "page")
    return spots
