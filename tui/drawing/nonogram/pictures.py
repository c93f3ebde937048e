"""Drawing a picture as large as will fit."""

from collections.abc import Callable
from itertools import product
from math import ceil

from puzzles.grid import Grid
from tui.drawing.canvas import Canvas
from tui.drawing.colours.swatches import Swatches

_HALVES = " ▀▄█"
_BRAILLE_DOTS = (0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80)


def framed_picture(
    grid: Grid, width: int, height: int, swatches: Swatches, ascii_only: bool = False
) -> Canvas:
    """Draw the picture in a frame. The width and height are those inside it."""
    if not swatches.colours:
        return _frame(picture_lines(grid, width, height, ascii_only) or [""])
    rows, cols = len(grid), len(grid[0])
    zoom = min(3, width // (2 * cols), height // rows)
    # The cells to a column of characters, and to half a line.
    step = 1 / (2 * zoom) if zoom else max(1, cols / max(1, width), rows / (2 * max(1, height)))
    across, down = round(cols / step), ceil(round(rows / step) / 2)
    canvas = _frame([" " * across] * down)
    for y, x in product(range(down), range(across)):
        col = min(cols - 1, int((x + 0.5) * step))
        upper, lower = (
            grid[row][col] if (row := int((2 * y + half) * step)) < rows else 0
            for half in (0.5, 1.5)
        )
        if not swatches.lettered:
            ink = f"{swatches.colours[upper]} on {swatches.colours[lower]}"
            canvas.put(x + 1, y + 1, "█" if upper == lower else "▀", ink)
        elif value := upper or lower:
            canvas.put(x + 1, y + 1, swatches.letters[value].upper(), swatches.labels[value])
    return canvas


def picture_lines(grid: Grid, width: int, height: int, ascii_only: bool = False) -> list[str]:
    """Return lines of square cells if they fit, or else of half blocks or Braille dots."""
    rows, cols = len(grid), len(grid[0])
    if zoom := min(3, width // (2 * cols), height // rows):
        return [
            "".join(" █"[value] * 2 * zoom for value in row) for row in grid for _ in range(zoom)
        ]
    if ascii_only:
        return _pack(grid, width, height, (1, 2), lambda dots: ' ",#'[dots[0] + 2 * dots[1]])
    if cols <= width and rows <= 2 * height:
        return _pack(grid, width, height, (1, 2), lambda dots: _HALVES[dots[0] + 2 * dots[1]])

    def braille(dots: list[int]) -> str:
        return chr(0x2800 + sum(bit for bit, dot in zip(_BRAILLE_DOTS, dots) if dot))

    return _pack(grid, width, height, (2, 4), braille)


def _pack(
    grid: Grid, width: int, height: int, dots: tuple[int, int], sign: Callable[[list[int]], str]
) -> list[str]:
    across, down = dots
    rows, cols = len(grid), len(grid[0])
    step = max(1, cols / (across * max(1, width)), rows / (down * max(1, height)))

    def dot(y: int, x: int) -> int:
        row, col = int(y * step), int(x * step)
        return grid[row][col] if row < rows and col < cols else 0

    return [
        "".join(
            sign([dot(y + dy, x + dx) for dy in range(down) for dx in range(across)])
            for x in range(0, int(cols / step), across)
        )
        for y in range(0, int(rows / step), down)
    ]


def _frame(lines: list[str]) -> Canvas:
    """Frame the lines, dark on light in every theme, or a photograph would be a negative."""
    width = max(map(len, lines), default=0)
    canvas = Canvas(width + 2, len(lines) + 2)
    canvas.put(0, 0, f"╭{'─' * width}╮", "wall")
    canvas.put(0, len(lines) + 1, f"╰{'─' * width}╯", "wall")
    for y, line in enumerate(lines, 1):
        canvas.put(0, y, f"│{' ' * width}│", "wall")
        canvas.put(1, y, line, "ink")
    canvas.tint(1, 1, width, len(lines), "sheet")
    return canvas
