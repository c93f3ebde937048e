"""What stands beside a cell's clue: corner marks, kept sums, a hint's notes, a colour's sign."""

from collections import defaultdict
from collections.abc import Sequence

from puzzles.grid import Cell
from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import CELL_COLOURS, COLOUR_SIGNS
from tui.drawing.mathdoku.digits import MANY, RAISED, Pieces
from tui.drawing.mathdoku.geometry import Geometry
from tui.drawing.mathdoku.scene import Scene

_LOWERED = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")


class TopLines:
    """Shares out the room in each cell's top line, to what matters most first."""

    def __init__(self, geometry: Geometry, scene: Scene) -> None:
        self._geometry, self._scene = geometry, scene
        self._pieces: dict[Cell, Pieces] = defaultdict(list)  # from the right
        self.hidden_corners: dict[Cell, frozenset[int]] = {}
        for cell, colour in scene.colours.items():
            self._add(cell, COLOUR_SIGNS[colour - 1], CELL_COLOURS[colour - 1])
        for cell, letter in scene.letters.items():
            if has_letter_above(geometry, scene, cell):
                self._add(cell, letter, "heading")
        self.struck_inside = {
            cell: digits
            for cell, digits in scene.struck.items()
            if not self._add_struck(cell, digits)
        }
        for cells, name, _ in scene.kept:
            for cell in cells:
                self._add(cell, name, "kept")
        for cell, digits in scene.corners.items():
            if digits and not self._add(cell, self._corner_text(digits), "corner"):
                self._add(cell, MANY, "corner")
                self.hidden_corners[cell] = digits
        if not scene.letters:  # beside which a total would be misread
            for cells, name, total in scene.kept:
                self._add_total(cells, name, total)

    def _add_struck(self, cell: Cell, digits: set[int]) -> bool:
        """Put a hint's struck digits here, if they would push a Killer's marks out of the cell."""
        geometry, marks = self._geometry, self._scene.position.marks.get(cell, frozenset())
        is_full = len(marks | digits) >= geometry.cell_width and not geometry.mark_places
        text = "×" + "".join(map(str, sorted(digits))).translate(RAISED)
        return bool(geometry.rules.box and marks and is_full) and self._add(cell, text, "bad")

    def _add_total(self, cells: Sequence[Cell], name: str, total: int) -> None:
        """Put the total after the name, in the cell that has most room and no other sum's name."""
        alone = [
            c for c in sorted(cells) if [t for t, i in self._pieces[c] if i == "kept"] == [name]
        ]
        cell, label = max(alone, key=self._room, default=None), f"{name}={total}"
        gaps = (cell in self._scene.clues) + self._geometry.has_areas  # from the clues each side
        if cell and len(label) - len(name) + gaps <= self._room(cell):
            pieces = self._pieces[cell]
            pieces[pieces.index((name, "kept"))] = label, "kept"

    def _corner_text(self, digits: frozenset[int]) -> str:
        text = ("" if self._geometry.has_short_digits else ",").join(map(str, sorted(digits)))
        return f"'{text}" if self._scene.ascii_only else text.translate(_LOWERED)

    def _room(self, cell: Cell) -> int:
        """Return the columns that are left. A long clue may run on from a cell before."""
        geometry, (row, col), clues = self._geometry, cell, self._scene.clues
        taken = [
            len(geometry.clue_text(clues[row, at][0])) - (col - at) * (geometry.cell_width + 1)
            for at in range(col + 1)
            if (row, at) in clues
        ]
        # Some of a wall must show, unless a clue says that there is one.
        free = geometry.cell_width + geometry.has_areas - max([not geometry.has_areas, *taken])
        return free - sum(len(text) for text, _ in self._pieces[cell])

    def _add(self, cell: Cell, text: str, ink: str) -> bool:
        if fits := len(text) <= self._room(cell):
            self._pieces[cell].append((text, ink))
        return fits

    def put(self, canvas: Canvas) -> None:
        geometry = self._geometry
        for cell, pieces in self._pieces.items():
            (x, y), room = geometry.corner(cell), self._room(cell)
            # A letter is centred if it can be, and an area's last column parts it from the next.
            has_letter = any(ink == "heading" for _, ink in pieces)
            wanted = geometry.has_areas + has_letter * (geometry.cell_width // 2)
            spare = max(0, min(wanted, room - len(pieces)))
            x += 1 + geometry.cell_width + geometry.has_areas - spare
            gap = room - spare >= len(pieces)
            for text, ink in pieces:
                canvas.put(x - len(text), y + geometry.clue_is_inside, text, ink)
                x -= len(text) + gap
        for cell, colour in self._scene.colours.items():
            sign = COLOUR_SIGNS[colour - 1], CELL_COLOURS[colour - 1]
            if sign not in self._pieces[cell]:  # a long clue is there, so use the right wall
                x, y = geometry.corner(cell)
                canvas.put(x + geometry.cell_width + 1, y + 1, *sign)


def has_letter_above(geometry: Geometry, scene: Scene, cell: Cell) -> bool:
    """Return whether the letter goes in the top line. In a wall, only to spare a Killer's marks."""
    is_full = len(scene.position.marks.get(cell, ())) == geometry.cell_width
    return geometry.has_areas or bool(geometry.rules.box and is_full and not geometry.mark_places)
