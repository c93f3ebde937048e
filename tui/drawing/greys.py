"""Grey pictures in a terminal, two cells to a character."""

from collections.abc import Sequence

from puzzles.grid import Grid
from tui.drawing.canvas import Canvas

_DENSITIES = "@%#*+=-:. "
_GAP = 2


def side_by_side(
    views: Sequence[tuple[str, Grid | None]], width: int, height: int, shades: bool
) -> Canvas:
    """Captioned pictures of one size, scaled to fit. Without `shades`, characters stand in."""
    first = views[0][1]
    assert first
    rows, cols = len(first), len(first[0])
    room = max(1, (width + _GAP) // len(views) - _GAP)
    scale = min(room / cols, 2 * max(1, height - 1) / rows)
    scale = min(4, int(scale)) if scale >= 1 else scale
    across, down = max(1, int(cols * scale)), max(1, int(rows * scale))
    slot = min(room, max(across, *(len(caption) for caption, _ in views))) + _GAP
    canvas = Canvas(len(views) * slot - _GAP, 1 + (down + 1) // 2)
    for at, (caption, greys) in enumerate(views):
        canvas.put(at * slot, 0, caption[: slot - 1], "heading")
        for y in range(0, down, 2) if greys else ():
            for x in range(across):
                upper, lower = (_mean(greys, x, min(y + dy, down - 1), scale) for dy in (0, 1))
                place = at * slot + x, 1 + y // 2
                if not shades:
                    canvas.put(*place, _DENSITIES[(upper + lower) * len(_DENSITIES) // 512])
                    continue
                canvas.put(*place, "▀", _colour(upper))
                if y + 1 < down:
                    canvas.tint(*place, 1, 1, f"on {_colour(lower)}")
    return canvas


def _mean(greys: Grid | None, x: int, y: int, scale: float) -> int:
    assert greys
    left, top = int(x / scale), int(y / scale)
    right, bottom = max(left + 1, int((x + 1) / scale)), max(top + 1, int((y + 1) / scale))
    covered = [grey for row in greys[top:bottom] for grey in row[left:right]]
    return sum(covered) // len(covered)


def _colour(grey: int) -> str:
    """The nearest on the 256-colour palette's grey ramp."""
    return f"color({232 + max(0, min(23, (grey - 3) // 10))})"
