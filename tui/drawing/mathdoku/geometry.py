"""Where the cells of a MathDoku's or a Killer's board are, in characters."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from math import ceil, sqrt

from puzzles.grid import Cell
from puzzles.rules import Rules

Shapes = tuple[tuple[Cell, ...], ...]

_TALL_CELL, _TALLEST_CELL = 4, 11


@dataclass(frozen=True)
class Geometry:
    """The size of a board's cells in characters, and so the place of each.

    With `has_areas`, the line above a cell and the column after it are part of the cell, where
    they would be walls, and the lines between boxes take room of their own.
    """

    rules: Rules
    cell_width: int = 5
    cell_height: int = 1
    has_areas: bool = False

    @classmethod
    def fitting(cls, rules: Rules, width: int, height: int, has_areas: bool = False) -> "Geometry":
        """Return the largest squarish cells that fit, or the smallest if the board must scroll."""
        size, smallest = rules.size, cls(rules, has_areas=has_areas)
        marks = size if rules.has_usual_digits else sum(len(str(digit)) for digit in rules.digits)
        widest = (width - smallest.frame[0]) // size - 1
        tallest = min(_TALLEST_CELL, (height - smallest.frame[1]) // size - 1)
        widest -= 1 - widest % 2  # odd, so that a digit has a middle to stand in
        for lines in range(tallest, 1, -1):
            columns = min(widest, max(9, marks + 1 | 1, 2 * lines + 3))
            geometry = cls(rules, columns, lines, has_areas)
            if geometry.cell_width >= max(7, 2 * lines + 1) and geometry.mark_places:
                return geometry
        columns = min(widest, 7 if marks == size else marks + size - 1 | 1)
        return replace(smallest, cell_width=max(5, columns))

    @property
    def size(self) -> int:
        return self.rules.size

    @property
    def has_short_digits(self) -> bool:
        """Return whether each digit is one character, so that marks need no gaps."""
        return self.rules.digits[0] >= 0 and self.rules.digits[-1] <= 9

    @property
    def clue_is_inside(self) -> bool:
        return self.cell_height >= _TALL_CELL and not self.has_areas

    def clue_text(self, clue: str) -> str:
        """Return the clue as it is drawn. A Killer has only sums, so they need no sign."""
        return clue.replace("+", "") if self.rules.box else clue

    @property
    def mark_places(self) -> Mapping[int, tuple[int, int]]:
        """Return where in a cell each mark goes, or nothing if they can't all have a place."""
        return _mark_places(self)

    @property
    def frame(self) -> tuple[int, int]:
        """Return the columns and lines that the board takes besides those of each cell."""
        down, across = self._boxes_before((self.size, self.size))
        return (across, down - 1) if self.has_areas else (1, 1)

    @property
    def width(self) -> int:
        return self.size * (self.cell_width + 1) + self.frame[0]

    @property
    def height(self) -> int:
        return self.size * (self.cell_height + 1) + self.frame[1]

    def _boxes_before(self, cell: Cell) -> tuple[int, int]:
        """Return how many lines of boxes, with room of their own, are above and to the left."""
        box = self.rules.box
        return (cell[0] // box[0], cell[1] // box[1]) if box and self.has_areas else (0, 0)

    def corner(self, cell: Cell) -> tuple[int, int]:
        """Return the place of the joint at a cell's top left."""
        down, across = self._boxes_before(cell)
        return cell[1] * (self.cell_width + 1) + across, cell[0] * (self.cell_height + 1) + down

    def area(self, cell: Cell) -> tuple[int, int, int, int]:
        x, y = self.corner(cell)
        return x + 1, y, self.cell_width + 1, self.cell_height + 1

    def inside(self, cell: Cell) -> tuple[int, int, int, int]:
        x, y = self.corner(cell)
        return x + 1, y + 1, self.cell_width, self.cell_height

    def middle(self, cell: Cell) -> tuple[int, int]:
        x, y = self.corner(cell)
        return x + 1 + self.cell_width // 2, y + 1 + (self.cell_height - 1) // 2

    def cell_at(self, x: int, y: int) -> Cell | None:
        x -= self.has_areas
        starts = [self.corner((line, line)) for line in range(self.size + 1)]
        row, col = sum(y >= top for _, top in starts), sum(x >= left for left, _ in starts)
        return (row - 1, col - 1) if 0 < min(row, col) <= max(row, col) <= self.size else None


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
    if geometry.cell_height >= _TALL_CELL:
        top = max(top, (geometry.cell_height - (rows - 1) * down - geometry.has_areas) // 2)
    places = {}
    for at, digit in enumerate(digits):
        row, column = divmod(at, across)
        right = spare // 2 + sum(widths[: column + 1]) + gap * column
        places[digit] = right - len(str(digit)), top + row * down
    return places
