"""The cells, walls and clues of a MathDoku. In low cells, a clue sits in the top wall."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from math import ceil, sqrt
from typing import NamedTuple

from puzzles.grid import Cell, all_cells, neighbours
from puzzles.rules import Rules
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import TINTS

Shapes = tuple[tuple[Cell, ...], ...]

# Indexed by the walls that meet: up 1, down 2, left 4, right 8.
_HEAVY_JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"
_LIGHT_JOINTS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼"
_DOUBLE_JOINTS = "   ║ ╝╗╣ ╚╔╠═╩╦╬"
ACROSS = "━─═┈ "  # what a top wall is made of
_TALLEST_CELL = 11


@dataclass(frozen=True)
class Geometry:
    """The size of a board's cells in characters, and so the place of each."""

    rules: Rules
    cell_width: int = 5
    cell_height: int = 1

    @classmethod
    def fitting(cls, rules: Rules, width: int, height: int) -> "Geometry":
        """Return the largest squarish cells that fit, or the smallest if the board must scroll."""
        size = rules.size
        marks = size if rules.has_usual_digits else sum(len(str(digit)) for digit in rules.digits)
        widest = (width - 1) // size - 1
        widest -= 1 - widest % 2  # odd, so that a digit has a middle to stand in
        for lines in range(min(_TALLEST_CELL, (height - 1) // size - 1), 1, -1):
            geometry = cls(rules, min(widest, max(9, marks + 1 | 1, 2 * lines + 3)), lines)
            if geometry.cell_width >= max(7, 2 * lines + 1) and geometry.mark_places:
                return geometry
        return cls(rules, max(5, min(widest, 7 if marks == size else marks + size - 1 | 1)), 1)

    @property
    def size(self) -> int:
        return self.rules.size

    @property
    def has_short_digits(self) -> bool:
        """Return whether each digit is one character, so that marks need no gaps."""
        return self.rules.digits[0] >= 0 and self.rules.digits[-1] <= 9

    @property
    def clue_is_inside(self) -> bool:
        return self.cell_height >= 4

    @property
    def mark_places(self) -> Mapping[int, tuple[int, int]]:
        """Return where in a cell each mark goes, or nothing if they can't all have a place."""
        return _mark_places(self)

    @property
    def width(self) -> int:
        return self.size * (self.cell_width + 1) + 1

    @property
    def height(self) -> int:
        return self.size * (self.cell_height + 1) + 1

    def corner(self, cell: Cell) -> tuple[int, int]:
        """Return the place of the joint at a cell's top left."""
        return cell[1] * (self.cell_width + 1), cell[0] * (self.cell_height + 1)

    def inside(self, cell: Cell) -> tuple[int, int, int, int]:
        x, y = self.corner(cell)
        return x + 1, y + 1, self.cell_width, self.cell_height

    def middle(self, cell: Cell) -> tuple[int, int]:
        x, y = self.corner(cell)
        return x + 1 + self.cell_width // 2, y + 1 + (self.cell_height - 1) // 2

    def cell_at(self, x: int, y: int) -> Cell | None:
        if not (0 <= x < self.width - 1 and 0 <= y < self.height - 1):
            return None
        return y // (self.cell_height + 1), x // (self.cell_width + 1)


@cache
def _mark_places(geometry: Geometry) -> dict[int, tuple[int, int]]:
    size, digits, top = geometry.size, geometry.rules.digits, int(geometry.clue_is_inside)
    lines = geometry.cell_height - top
    across = max(ceil(size / lines), ceil(sqrt(size)))
    rows = ceil(size / across)
    gap, down = (3, 2) if lines > 2 * rows - 1 and geometry.has_short_digits else (1, 1)
    widths = [max(len(str(digit)) for digit in digits[column::across]) for column in range(across)]
    spare = geometry.cell_width - sum(widths) - gap * (across - 1)
    if spare < 2 and geometry.has_short_digits and geometry.cell_height == 2:
        gap, spare = 0, geometry.cell_width - across  # or they run into the next cell's
    if lines < 2 or spare < 0:
        return {}
    top = max(top, (geometry.cell_height - (rows - 1) * down) // 2 * top)
    places = {}
    for at, digit in enumerate(digits):
        row, column = divmod(at, across)
        right = spare // 2 + sum(widths[: column + 1]) + gap * column
        places[digit] = right - len(str(digit)), top + row * down
    return places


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
    """Draw single walls for cages, and double ones for boxes, broken where a cage crosses."""
    assert geometry.rules.box
    (x, y), (row, col), size = geometry.corner(cell), cell, geometry.size
    across, down = (line % side == 0 for line, side in zip(cell, geometry.rules.box))
    if across and down:
        joint = _DOUBLE_JOINTS[_Walls(row > 0, row < size, col > 0, col < size).joint]
    elif across or down:
        joint = "═╧╤╪"[cage.joint % 4] if across else "║╢╟╫"[cage.joint // 4]
    else:
        joint = _LIGHT_JOINTS[cage.joint] if cage.joint else "·"
    canvas.put(x, y, joint, "box" if across or down else "wall" if cage.joint else "faint")
    width = geometry.cell_width
    # Inside a cage, dashes would pass for a single wall where there is no colour.
    top, left = ("·".center(width), "·") if is_caged else ("┈" * width, "┊")
    if col < size:
        wall, gap = ("═", (" ═" * width)[:width]) if across else ("─", top)
        ink = "box" if across else "wall" if cage.right else "faint"
        canvas.put(x + 1, y, wall * width if cage.right else gap, ink)
    wall, gap = ("║", "┊") if down else ("│", left)
    ink = "box" if down else "wall" if cage.down else "faint"
    if row < size:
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
        x, y = geometry.corner((row, col))
        if geometry.clue_is_inside and len(text) <= geometry.cell_width:
            canvas.put(x + 1, y + 1, text, ink)
            continue
        stop = next((c for c in range(col + 1, columns.stop) if (row, c) in clues), columns.stop)
        room = (stop - col) * (geometry.cell_width + 1) - 1
        if len(text) > room:
            text = f"{text[: room - 2]}…{text[-1]}"
        canvas.put(x + 1, y, text, ink)
        if len(text) < room:
            canvas.put(x + 1 + len(text), y, gap)


def tint_cells(canvas: Canvas, geometry: Geometry, cells: Collection[Cell], paper: str) -> None:
    """Tint the cells and the lines between them, so that they make one shape."""
    cells = set(cells)
    for row, col in cells:
        x, y, width, height = geometry.inside((row, col))
        right, below = (row, col + 1) in cells, (row + 1, col) in cells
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


def colour_walls(canvas: Canvas, geometry: Geometry, cells: Sequence[Cell], ink: str) -> None:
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
