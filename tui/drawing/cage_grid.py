"""The walls and clues of a MathDoku. Clues sit in the top wall, so a cell can be one line high."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from puzzles.grid import Cell, all_cells
from tui.drawing.canvas import Canvas

Shapes = tuple[tuple[Cell, ...], ...]

# Indexed by the walls that meet: up 1, down 2, left 4, right 8.
_JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"
_CELL_SIZES = ((11, 5), (9, 4), (7, 3), (7, 2), (5, 1))


@dataclass(frozen=True)
class Geometry:
    size: int
    cell_width: int = 5
    cell_height: int = 1

    @classmethod
    def fitting(cls, size: int, width: int, height: int) -> "Geometry":
        """The largest cells with which the board fits; the smallest if it has to scroll."""
        for cell in _CELL_SIZES:
            geometry = cls(size, *cell)
            if geometry.width <= width and geometry.height <= height:
                break
        return geometry

    @property
    def width(self) -> int:
        return self.size * (self.cell_width + 1) + 1

    @property
    def height(self) -> int:
        return self.size * (self.cell_height + 1) + 1

    def corner(self, cell: Cell) -> tuple[int, int]:
        """The joint at a cell's top left."""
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


@lru_cache(maxsize=4)
def walls(geometry: Geometry, shapes: Shapes) -> Canvas:
    """Shared, so copy it before drawing on it. Cells in no shape have no walls between them."""
    canvas, size = Canvas(geometry.width, geometry.height), geometry.size
    owner: dict[Cell, int] = dict.fromkeys(all_cells(size, size), -1)
    owner |= {cell: index for index, shape in enumerate(shapes) for cell in shape}
    for row, col in all_cells(size + 1, size + 1):
        x, y = geometry.corner((row, col))
        nw, ne, sw, se = (owner.get((r, c)) for r in (row - 1, row) for c in (col - 1, col))
        joint = (nw != ne) + 2 * (sw != se) + 4 * (nw != sw) + 8 * (ne != se)
        canvas.put(x, y, *((_JOINTS[joint], "wall") if joint else ("·", "faint")))
        if col < size:
            sign, ink = ("━", "wall") if ne != se else ("┈", "faint")
            canvas.put(x + 1, y, sign * geometry.cell_width, ink)
        for down in range(1, geometry.cell_height + 1) if row < size else ():
            canvas.put(x, y + down, *(("┃", "wall") if sw != se else ("┊", "faint")))
    return canvas


def put_clues(
    canvas: Canvas, geometry: Geometry, clues: Mapping[Cell, tuple[str, str]], columns: range
) -> None:
    """Each (text, ink) runs on along its wall up to the next clue, and says so if it is cut.

    Only the `columns` in view count, so that scrolling can't crop a clue to another number.
    """
    for (row, col), (text, ink) in clues.items():
        if col not in columns:
            continue
        stop = next((c for c in range(col + 1, columns.stop) if (row, c) in clues), columns.stop)
        room = (stop - col) * (geometry.cell_width + 1) - 1
        if len(text) > room:
            text = f"{text[: room - 2]}…{text[-1]}"
        x, y = geometry.corner((row, col))
        canvas.put(x + 1, y, text, ink)


def tint_cells(canvas: Canvas, geometry: Geometry, cells: Sequence[Cell], paper: str) -> None:
    for cell in cells:
        canvas.tint(*geometry.inside(cell), paper)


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
