"""Laying out a nonogram's clues: what fits of each, and column numbers that never touch."""

from collections.abc import Sequence

from puzzles.nonogram import Blocks
from tui.drawing.colours.swatches import Swatches
from tui.game.nonogram_rules import LineStatus

Number = tuple[str, str]  # text and ink
Place = tuple[int, int]  # characters right of a column's start, and lines above the grid


def numbers_of(blocks: Blocks, status: LineStatus | None, swatches: Swatches) -> list[Number]:
    """A number that only its ink gives a colour keeps that ink when its line is broken."""
    is_broken, numbers = bool(status and status.broken), []
    for at, (length, colour, _) in enumerate(blocks):
        ink = swatches.clues[colour] if swatches.colours else "clue"
        if is_broken and (swatches.lettered or not swatches.colours):
            ink = "error"
        text = f"{length}{swatches.letters[colour] if swatches.lettered else ''}"
        numbers.append((text, "done" if status and at in status.done else ink))
    return numbers or [("0", "error" if is_broken else "done")]


def stacked(widths: Sequence[int], touching: set[int]) -> tuple[list[Place], set[int]]:
    """Places for a column's numbers, top to bottom, where a column is two characters wide.

    `touching` has the lines on which the column before reaches its right edge. On such a line a
    digit moves right, and a number of two moves up. The same set is returned for the next column.
    """
    places, reaching, line = list[Place](), set[int](), 0
    for width in reversed(widths):
        while width > 1 and line in touching:
            line += 1
        places.append((int(line in touching), line))
        reaching |= {line} if width > 1 or line in touching else set()
        line += 1
    return places[::-1], reaching


def clue_height(columns: Sequence[Sequence[int]]) -> int:
    """How many lines the columns' clues take."""
    height, touching = 1, set[int]()
    for clue in columns:
        places, touching = stacked([len(str(block)) for block in clue or [0]], touching)
        height = max(height, places[0][1] + 1)
    return height


def window(
    numbers: list[Number],
    costs: list[int],
    room: int,
    ellipsis_cost: int,
    status: LineStatus | None,
    first_cell: int,
) -> list[Number]:
    """As much of a clue as fits, from the first block that may reach the cells in view."""

    def cost(start: int, end: int) -> int:
        return sum(costs[start:end]) + ellipsis_cost * ((start > 0) + (end < len(costs)))

    start, end = sum(last < first_cell for last in status.ends) if status else 0, len(costs)
    while start and cost(start - 1, end) <= room:
        start -= 1
    start = 0 if sum(costs) <= room else start
    while end > start and cost(start, end) > room:
        end -= 1
    cut = [("…", "muted")]
    return cut * (start > 0) + numbers[start:end] + cut * (end < len(costs))
