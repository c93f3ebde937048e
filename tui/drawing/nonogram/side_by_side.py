"""Pictures in greys or in colour, side by side, two cells to a character."""

from collections.abc import Sequence
from statistics import mode

from puzzles.colours import Colours, brightness
from puzzles.grid import Grid
from solver.picture.options import View
from tui.drawing.canvas import Canvas

_DENSITIES = "@%#*+=-:. "
_GAP = 2


def side_by_side(views: Sequence[View], width: int, height: int, shades: bool) -> Canvas:
    """Draw captioned pictures, scaled to fit. Without `shades`, characters stand for greys."""
    first = views[0].cells
    assert first
    rows, cols = len(first), len(first[0])
    room = max(1, (width + _GAP) // len(views) - _GAP)
    scale = min(room / cols, 2 * max(1, height - 1) / rows)
    scale = min(4, int(scale)) if scale >= 1 else scale
    across, down = max(1, int(cols * scale)), max(1, int(rows * scale))
    slot = min(room, max(across, *(len(view.caption) for view in views))) + _GAP
    canvas = Canvas(len(views) * slot - _GAP, 1 + (down + 1) // 2)
    for at, (caption, cells, colours) in enumerate(views):
        canvas.put(at * slot, 0, caption[: slot - 1], "heading")
        if not cells:
            continue
        for y in range(0, down, 2):
            for x in range(across):
                (upper, upper_grey), (lower, lower_grey) = (
                    _shade(_cells_under(cells, x, min(y + dy, down - 1), scale), colours)
                    for dy in (0, 1)
                )
                place = at * slot + x, 1 + y // 2
                if not shades:
                    density = (upper_grey + lower_grey) * len(_DENSITIES) // 512
                    canvas.put(*place, _DENSITIES[density])
                    continue
                canvas.put(*place, "▀", upper)
                if y + 1 < down:
                    canvas.tint(*place, 1, 1, f"on {lower}")
    return canvas


def _cells_under(cells: Grid, x: int, y: int, scale: float) -> list[int]:
    left, top = int(x / scale), int(y / scale)
    right, bottom = max(left + 1, int((x + 1) / scale)), max(top + 1, int((y + 1) / scale))
    return [cell for row in cells[top:bottom] for cell in row[left:right]]


def _shade(cells: Sequence[int], colours: Colours) -> tuple[str, int]:
    """Return the cells' colour and its brightness. Greys take the 256 colours' grey ramp."""
    if colours:
        return (colour := colours[mode(cells)]), brightness(colour)
    grey = sum(cells) // len(cells)
    return f"color({232 + max(0, min(23, (grey - 3) // 10))})", grey
