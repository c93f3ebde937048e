"""How a MathDoku is laid out in the room that it has, at each zoom."""

from typing import NamedTuple

from puzzles.rules import Rules
from tui.drawing.mathdoku.geometry import Geometry
from tui.game.settings import Zoom

_LARGE_LINES = 3  # of a cell whose marks are full size
_WIDEST_LINE_OF_MARKS = 7  # of up to nine; more than that make ranges
_WIDEST_KILLERS_LINE = 5  # as its cells name the digits that they lack


class BoardFit(NamedTuple):
    """A size of cells, in a room for the board."""

    geometry: Geometry
    width: int  # of the room
    height: int
    left: int = 2  # the margin with the rows' numbers
    top: int = 1  # that with the columns' numbers; with none, they are in the bottom wall

    @classmethod
    def fitting(cls, rules: Rules, width: int, height: int, has_areas: bool = False) -> "BoardFit":
        if has_areas:  # which has a blank first column, and no wall for the columns' numbers
            left = len(str(rules.size))
            return cls(Geometry.fitting(rules, width - left, height - 1, True), width, height, left)
        geometry = Geometry.fitting(rules, width - 2, height - 1)
        tight = Geometry.fitting(rules, width - len(str(rules.size)), height)
        if geometry.cell_height < tight.cell_height <= _LARGE_LINES:
            return cls(tight, width, height, min(2, width - tight.width), 0)
        return cls(geometry, width, height)

    @property
    def visible(self) -> tuple[int, int]:
        """Return how many rows and columns are in view."""
        geometry = self.geometry
        rows = (self.height - self.top - geometry.frame[1]) // (geometry.cell_height + 1)
        cols = (self.width - self.left - geometry.frame[0]) // (geometry.cell_width + 1)
        return max(1, min(geometry.size, rows)), max(1, min(geometry.size, cols))

    @property
    def scrolls(self) -> bool:
        return min(self.visible) < self.geometry.size

    @property
    def taken(self) -> tuple[int, int]:
        """Return the width and height that the board needs."""
        geometry, (rows, cols) = self.geometry, self.visible
        width = geometry.width - (geometry.size - cols) * (geometry.cell_width + 1)
        height = geometry.height - (geometry.size - rows) * (geometry.cell_height + 1)
        return width + self.left, height + self.top

    @property
    def shows_every_mark(self) -> bool:
        geometry = self.geometry
        widest = _WIDEST_KILLERS_LINE if geometry.rules.box else _WIDEST_LINE_OF_MARKS
        in_a_line = min(geometry.size, widest) <= geometry.cell_width
        return bool(geometry.mark_places) or (geometry.has_short_digits and in_a_line)

    def with_most_rows(self) -> "BoardFit":
        if self.geometry.has_areas:
            return self
        return max(self, self._replace(top=0), key=lambda fit: fit.visible)


def zooms(beside: BoardFit, width: int, height: int) -> dict[Zoom, BoardFit]:
    """Return the zooms that show more than the one before, in the room above a folded panel."""
    rules, found = beside.geometry.rules, {Zoom.BESIDE: beside}
    has_areas = beside.geometry.has_areas
    wide = BoardFit.fitting(rules, width, height, has_areas).with_most_rows()
    if not beside.geometry.mark_places and (
        wide.geometry.cell_width > beside.geometry.cell_width or wide.visible[1] > beside.visible[1]
    ):
        found[Zoom.WIDE] = wide
    if all(fit.geometry.cell_height < _LARGE_LINES for fit in found.values()):
        cells = (Geometry(rules, columns, _LARGE_LINES, has_areas) for columns in range(7, 40, 2))
        # The first column stays free, or the marks would run into the next cell's.
        narrow, roomy, *_ = (n for n in cells if n.mark_places.get(rules.digits[0], (0, 0))[0])
        large = roomy if roomy.width + 2 <= width else narrow
        left = wide.left if has_areas else 2
        found[Zoom.LARGE] = BoardFit(large, width, height, left).with_most_rows()
    return found


def usual_zoom(fits: dict[Zoom, BoardFit]) -> Zoom:
    """Return the first that shows the whole board and every mark, or a variant's most marks."""
    whole = [zoom for zoom, each in fits.items() if not each.scrolls]
    is_variant = not fits[Zoom.BESIDE].geometry.rules.has_usual_digits
    best = whole[-1] if whole and is_variant else Zoom.BESIDE
    return next((zoom for zoom in whole if fits[zoom].shows_every_mark), best)
