"""A Killer's cages as areas of colour, so that the only lines are those of the boxes."""

from collections.abc import Collection
from functools import lru_cache
from itertools import product

from puzzles.grid import Cell, all_cells
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import FADED, FILLS, OVER_FILL
from tui.drawing.mathdoku.geometry import Geometry, Shapes

_SIDE = 100  # what a fill shared along a side costs, where one shared at a corner costs 1
_MOST_PASSES = 40


@lru_cache(maxsize=4)
def choose_fills(shapes: Shapes) -> dict[Cell, int]:
    """Return each cell's fill. Cages differ along a side, and at a corner where they can."""
    fills: dict[Cell, int] = {}
    for attempt in range(_MOST_PASSES):
        is_settled = True
        for shape in shapes:
            costs = [0] * len(FILLS)
            for (row, col), down, right in product(shape, (-1, 0, 1), (-1, 0, 1)):
                if (other := (row + down, col + right)) in fills and other not in shape:
                    costs[fills[other]] += 1 if down and right else _SIDE
            if shape[0] not in fills or costs[fills[shape[0]]]:
                # Ties go by the cage's place, so that editing one cage recolours few others.
                order = sorted(range(len(FILLS)), key=lambda n: hash((n, attempt, *shape[0])))
                fill = min(order, key=costs.__getitem__)
                fills |= dict.fromkeys(shape, fill)
                is_settled &= not costs[fill]
        if is_settled:
            break
    return fills


@lru_cache(maxsize=4)
def areas(geometry: Geometry, shapes: Shapes, is_faded: bool) -> Canvas:
    """Return a shared canvas, to be copied. A fill runs under any line that it crosses."""
    canvas, fills = Canvas(geometry.width, geometry.height), choose_fills(shapes)
    for shape in shapes:
        paper = FILLS[fills[shape[0]]] + FADED * is_faded
        for (row, col), (down, right) in product(shape, all_cells(2, 2)):
            block = product((row, row + down), (col, col + right))
            if all(cell in shape for cell in block):
                x, y, width, height = geometry.area((row, col))
                last_x, last_y, *_ = geometry.area((row + down, col + right))
                canvas.tint(x, y, last_x - x + width, last_y - y + height, paper)
    _put_box_lines(canvas, geometry)
    return canvas


def _put_box_lines(canvas: Canvas, geometry: Geometry) -> None:
    assert geometry.rules.box
    rows, cols = (range(side, geometry.size, side) for side in geometry.rules.box)
    across = [geometry.corner((row, 0))[1] - 1 for row in rows]
    for y in across:
        canvas.put(1, y, "━" * geometry.width, "box")
    for col, y in product(cols, range(geometry.height)):
        canvas.put(geometry.corner((0, col))[0], y, "╋" if y in across else "┃", "box")


def highlight(canvas: Canvas, geometry: Geometry, cells: Collection[Cell], paper: str) -> None:
    """Tint only the inside of each cell, so that its cage still shows above and beside it."""
    if paper not in ("cage", "near"):  # these only point out a cage, as its fill does
        for cell in cells:
            canvas.tint(*geometry.inside(cell), paper + OVER_FILL)


def hatch(canvas: Canvas, geometry: Geometry, cells: Collection[Cell], ink: str) -> None:
    """Shade what a highlight leaves of each cell, on the page, as a fill would change the hue."""
    for cell in cells:
        x, y, width, height = geometry.area(cell)
        canvas.tint(x, y, width, height, "page")
        canvas.put(x, y, "▒" * width, ink)
        for down in range(1, height):
            canvas.put(x + width - 1, y + down, "▒", ink)
