"""A MathDoku on screen, with row and column numbers that stay put while it scrolls."""

from puzzles.grid import Cell
from puzzles.rules import Rules
from tui.drawing.canvas import Canvas
from tui.drawing.mathdoku.board import draw, hidden_marks
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.scene import Scene
from tui.drawing.mathdoku.top_line import TopLines
from tui.drawing.mathdoku.zooms import BoardFit, usual_zoom, zooms
from tui.game.settings import Zoom
from tui.widgets.board import Board, scroll_to_show
from tui.widgets.frame import Line


class MathdokuBoard(Board):
    folded_lines = 3

    def __init__(self, rules: Rules, zoom: Zoom | None = None) -> None:
        super().__init__()
        self.zoom = zoom  # as the player chose it, which this window may have no use for
        self._layout = BoardFit(Geometry(rules), 0, 0)
        self._zooms = {Zoom.BESIDE: self._layout}
        self._scene: Scene | None = None
        self._focus: Cell = (0, 0)
        self._first: Cell = (0, 0)

    @property
    def geometry(self) -> Geometry:
        return self._layout.geometry

    def set_rules(self, rules: Rules) -> None:
        if rules != self.geometry.rules:
            self._layout, self._scene = BoardFit(Geometry(rules), 0, 0), None

    def show(self, scene: Scene, focus: Cell) -> None:
        self._scene, self._focus = scene, focus
        self.redraw()

    def fit(self, width: int, height: int) -> tuple[int, int]:
        walled = BoardFit.fitting(self.geometry.rules, width, height)
        wanted = BoardFit.fitting(self.geometry.rules, width, height, self._has_areas)
        # Walls need a little less room, and seeing the whole board matters more than its look.
        return self._take(walled if wanted.scrolls and not walled.scrolls else wanted)

    @property
    def _has_areas(self) -> bool:
        """Whether cages may be areas of colour. Even with 16 colours, any theme can be chosen."""
        services = self.services
        has_shades = self.app.is_headless or self.app.console.color_system in ("256", "truecolor")
        may_fill = has_shades and services.theme_name != "terminal" and not services.ascii_only
        return bool(self.geometry.rules.box) and may_fill and services.settings.tint_cages

    def fit_above_panel(self, width: int, height: int) -> tuple[int, int] | None:
        self._zooms = zooms(self._layout, width, height - self.folded_lines)
        if self._zoom_in_use is Zoom.BESIDE:
            return None
        return width, self._take(self._zooms[self._zoom_in_use])[1]

    def _take(self, layout: BoardFit) -> tuple[int, int]:
        self._layout, self.scrolls = layout, layout.scrolls
        return layout.taken

    @property
    def _zoom_in_use(self) -> Zoom:
        return self.zoom if self.zoom in self._zooms else usual_zoom(self._zooms)

    @property
    def next_zoom(self) -> Zoom | None:
        """The zoom to switch to, or None if no other would show more."""
        order = list(self._zooms)
        following = order[(order.index(self._zoom_in_use) + 1) % len(order)]
        return following if len(order) > 1 else None

    def hidden_marks(self) -> dict[Cell, frozenset[int]]:
        """Return the cells whose marks aren't all drawn, and their marks."""
        return hidden_marks(self.geometry, self._scene) if self._scene else {}

    def hidden_corners(self) -> dict[Cell, frozenset[int]]:
        """Return the cells whose corner marks aren't all drawn, and those marks."""
        scene = self._scene
        return TopLines(self.geometry, scene).hidden_corners if scene and scene.corners else {}

    @property
    def hides_marks(self) -> bool:
        """Whether some marks have no room. The cells are looked at only if that can happen."""
        return not self._layout.shows_every_mark and bool(self.hidden_marks())

    @property
    def _margins(self) -> tuple[int, int]:
        """The room to the left and above. Over a folded panel, the board is centred."""
        layout = self._layout
        return layout.left + max(0, self.size.width - layout.taken[0]) // 2, layout.top

    def cell_at(self, x: int, y: int) -> Cell | None:
        left, top = self.geometry.corner(self._first)
        x, y = x - self._margins[0], y - self._margins[1]
        return self.geometry.cell_at(x + left, y + top) if min(x, y) >= 0 else None

    def draw(self, width: int, height: int) -> list[Line]:
        if not self._scene:
            return []
        geometry, size, (margin, above) = self.geometry, self.geometry.size, self._margins
        rows, cols = self._layout.visible
        row = scroll_to_show(self._first[0], self._focus[0], rows, size)
        col = scroll_to_show(self._first[1], self._focus[1], cols, size)
        self._first = row, col
        left, top = geometry.corner(self._first)
        right, bottom = geometry.corner((row + rows, col + cols))
        right = min(right, geometry.width - 1) - left
        bottom = min(bottom - geometry.has_areas, geometry.height - 1) - top
        x, y = geometry.middle(self._focus)
        self.focus_offset = x - left + margin, y - top + above
        canvas, edge = Canvas(right + 1 + margin, bottom + 1 + above), margin - self._layout.left
        whole = draw(geometry, self._scene, range(col, col + cols))
        canvas.paste(whole, margin, above, (left, top, right + 1, bottom + 1))
        if not above and row + rows < size:  # the clues of the next row would run into the numbers
            canvas.put(margin, bottom, " " * (right + 1))
            canvas.tint(margin, bottom, right + 1, 1, "page")
        cursor = self._scene.cursor or (-1, -1)
        for line in range(size):
            x, y = geometry.middle((line, line))
            if col <= line < col + cols:
                ink = "heading" if line == cursor[1] else "done"
                label = str(line + 1) if above else f" {line + 1} "
                canvas.put(x - left + margin - (not above), 0 if above else bottom, label, ink)
            if row <= line < row + rows:
                ink = "heading" if line == cursor[0] else "done"
                canvas.put(edge, y - top + above, str(line + 1).rjust(len(str(size))), ink)
        for hidden, x, y, arrow in (
            (col, margin, 0, "◀"),
            (size - col - cols, right + margin, 0, "▶"),
            (row, edge + 1, above, "▲"),
            (size - row - rows, edge + 1, bottom + above, "▼"),
        ):
            if hidden:
                canvas.put(x, y, arrow, "key")
        return canvas.segments(self.palette)
