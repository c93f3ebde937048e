"""Drawing the columns' clues, in either zoom. Every number stands over its own column."""

from collections.abc import Sequence

from tui.drawing.canvas import Canvas
from tui.drawing.colours.palette import NOT_UNDERLINED, UNDERLINED
from tui.drawing.nonogram.clues import column_window
from tui.drawing.nonogram.scene import Scene, Spots

_FEWEST = 3  # of its numbers that a clue must still show, or it leaves no gaps


def put_column_clues(
    canvas: Canvas,
    scene: Scene,
    cols: range,
    xs: Sequence[int],
    width: int,
    ys: range,
    first_row: int,
) -> Spots:
    """Draw the clue of each column at its x, on the lines `ys`, which lead away from the grid.

    With `scene.keeps_apart`, numbers that would touch take different lines if there is room.
    Those that do touch never look alike.
    """
    spots: Spots = {}
    swatches = scene.swatches
    touching: dict[tuple[int, int], str] = {}  # the ink that ends just before an x, on a line
    for col, x in zip(cols, xs):
        line = scene.puzzle.height + col
        numbers, status = scene.numbers_in(line), scene.statuses.get(line)
        free = [y for y in ys if (x, y) not in touching]
        places = free if scene.keeps_apart and len(free) >= min(len(numbers), _FEWEST) else ys
        shown = column_window(numbers, len(places), width, status, first_row)
        for y, (text, ink, at) in zip(places, shown[:: ys.step]):
            is_on_colour = ink in swatches.labels
            if is_on_colour and not swatches.lettered:
                canvas.put(x, y, " " * width, ink)
            if ink == "clue" and width == 2 and col // cols.step % 2:
                ink = "other clue"
            if touching.get((x, y)) == ink:
                ink += NOT_UNDERLINED if ink == "error" else UNDERLINED
            canvas.put(x + (width - len(text)) // 2, y, text, ink)
            if text[-1] in "↑↓" and not is_on_colour:
                canvas.recolour(x + (width + len(text)) // 2 - 1, y, 1, 1, "done")
            if len(text) == width and text[-1].isalnum():
                touching[x + width, y] = ink
            spots |= {(x + n, y): (line, at) for n in range(width) if at is not None}
    return spots
