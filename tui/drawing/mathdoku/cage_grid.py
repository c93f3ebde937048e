"""The walls and clues of a MathDoku. In low cells, a clue sits in the top wall."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import NamedTuple

from puzzles.grid import Cell, all_cells, neighbours
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import TINTS
from tui.drawing.mathdoku.geometry import Geometry, Shapes

# Indexed by the walls that meet: up 1, down 2, left 4, right 8.
_HEAVY_JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"
# Inside a box, on its top edge, on its left edge, and at its corner.
_KILLER_JOINTS = "·  │ ┘┐┤ └┌├─┴┬┼", "·  │ ╛╕╡ ╘╒╞═╧╤╪", ":  ║ ╜╖╢ ╙╓╟─╨╥╫", "·  ║ ╝╗╣ ╚╔╠═╩╦╬"


@lru_cache(maxsize=4)
def walls(geometry: Geometry, shapes: Shapes) -> Canvas:
    """Return a shared canvas, to be copied. Cells in no shape have no walls between them."""
    canvas, size = Canvas(geometry.width, geometry.height), geometry.size
    owner: dict[Cell, int] = dict.fromkeys(all_cells(size, size), -1)
    owner |= {cell: index for index, shape in enumerate(shapes) for cell in shape}
    for row, col in all_cells(size + 1, size + 1):
        nw, ne, sw, se = (owner.get((r, c)) for r in (row - 1, row) for c in (col - 1, col))
        cage = _Walls(nw != ne, sw != se, nw != sw, ne != se)
        if geometry.rules.box:
            _put_killer_walls(canvas, geometry, (row, col), cage, is_caged=se != -1)
        else:
            _put_walls(canvas, geometry, (row, col), cage)
    return canvas


class _Walls(NamedTuple):
    """The walls that leave a cell's top left corner."""

    up: bool
    down: bool
    left: bool
    right: bool

    @property
    def joint(self) -> int:
        return self.up + 2 * self.down + 4 * self.left + 8 * self.right


def _put_walls(canvas: Canvas, geometry: Geometry, cell: Cell, cage: _Walls) -> None:
    """Draw the corner, top and left of a cell. Cages have heavy walls."""
    (x, y), (row, col) = geometry.corner(cell), cell
    canvas.put(x, y, *((_HEAVY_JOINTS[cage.joint], "wall") if cage.joint else ("·", "faint")))
    if col < geometry.size:
        sign, ink = ("━", "wall") if cage.right else ("┈", "faint")
        canvas.put(x + 1, y, sign * geometry.cell_width, ink)
    if row < geometry.size:
        for down in range(1, geometry.cell_height + 1):
            canvas.put(x, y + down, *(("┃", "wall") if cage.down else ("┊", "faint")))


def _put_killer_walls(
    canvas: Canvas, geometry: Geometry, cell: Cell, cage: _Walls, is_caged: bool
) -> None:
    """Draw solid lines only for cages' walls. A box's edge is double there, and else dotted."""
    assert geometry.rules.box
    (x, y), (row, col), width = geometry.corner(cell), cell, geometry.cell_width
    across, down = (line % side == 0 for line, side in zip(cell, geometry.rules.box))
    joint = _KILLER_JOINTS[across + 2 * down][cage.joint]
    canvas.put(x, y, joint, "box" if across or down else "wall" if cage.joint else "faint")
    top, left = (" ", " ") if is_caged else ("┈", "┊")
    if col < geometry.size:
        wall, gap = ("═", "·") if across else ("─", top)
        ink = "box" if across else "wall" if cage.right else "faint"
        canvas.put(x + 1, y, (wall if cage.right else gap) * width, ink)
    if row < geometry.size:
        wall, gap = ("║", ":") if down else ("│", left)
        ink = "box" if down else "wall" if cage.down else "faint"
        for line in range(1, geometry.cell_height + 1):
            canvas.put(x, y + line, wall if cage.down else gap, ink)


def put_clues(
    canvas: Canvas,
    geometry: Geometry,
    clues: Mapping[Cell, tuple[str, str]],
    columns: range,
    gap: str,
) -> None:
    """Draw each (text, ink) as far as the next clue, with an ellipsis if it is cut.

    Only the `columns` in view count, so that scrolling can't crop a clue to another number.
    The `gap` parts a clue from the wall after it.
    """
    for (row, col), (text, ink) in clues.items():
        if col not in columns:
            continue
        (x, y), text = geometry.corner((row, col)), geometry.clue_text(text)
        if geometry.clue_is_inside and len(text) <= geometry.cell_width:
            canvas.put(x + 1, y + 1, text, ink)
            continue
        stop = next((c for c in range(col + 1, columns.stop) if (row, c) in clues), columns.stop)
        room = (stop - col) * (geometry.cell_width + 1) - 1
        if len(text) > room:
            text = f"{text[: room - 2]}…{text[-1]}"
        canvas.put(x + 1, y, text, ink)
        if len(text) < room and not geometry.has_areas:
            canvas.put(x + 1 + len(text), y, gap)


def tint_cells(canvas: Canvas, geometry: Geometry, cells: Collection[Cell], paper: str) -> None:
    """Tint the cells and the lines between them, so that they make one shape.

    Without shades, most papers are underlined, which between a Killer's cells would be a wall.
    """
    joined = set(cells) if not geometry.rules.box or paper == "cage" else set()
    for row, col in cells:
        x, y, width, height = geometry.inside((row, col))
        right, below = (row, col + 1) in joined, (row + 1, col) in joined
        canvas.tint(x, y, width + right, height, paper)
        if below:
            is_square = right and (row + 1, col + 1) in cells
            canvas.tint(x, y + height, width + is_square, 1, paper)


@lru_cache(maxsize=4)
def tinted_walls(geometry: Geometry, shapes: Shapes) -> Canvas:
    """Return `walls`, with each cage in the tint that the fewest of its neighbours have."""
    canvas = walls(geometry, shapes).copy()
    tints: dict[Cell, str] = {}
    for shape in shapes:
        beside = [tints.get(other) for cell in shape for other in neighbours(cell)]
        used = list(tints.values())
        tint = min(TINTS, key=lambda tint: (beside.count(tint), used.count(tint)))
        tints |= dict.fromkeys(shape, tint)
        tint_cells(canvas, geometry, shape, tint)
    return canvas


def colour_walls(canvas: Canvas, geometry: Geometry, cells: Collection[Cell], ink: str) -> None:
    width, height = geometry.cell_width + 2, geometry.cell_height + 2
    for row, col in cells:
        x, y = geometry.corner((row, col))
        for beside, wall in (
            ((row - 1, col), (x, y, width, 1)),
            ((row + 1, col), (x, y + height - 1, width, 1)),
            ((row, col - 1), (x, y, 1, height)),
            ((row, col + 1), (x + width - 1, y, 1, height)),
        ):
            if beside not in cells:
                canvas.recolour(*wall, ink)
