"""Laying out a nonogram's clues: what fits of each, and column numbers that never touch."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from puzzles.nonogram import Blocks
from tui.drawing.colours.swatches import Swatches
from tui.game.nonogram.rules import LineStatus

Place = tuple[int, int]  # characters right of a column's start, and lines above the grid


class Number(NamedTuple):
    text: str
    ink: str
    at: int | None = None  # its place in the clue, unless it is only a sign


def numbers_of(
    blocks: Blocks, status: LineStatus | None, swatches: Swatches, ticked: Collection[int] = ()
) -> list[Number]:
    """Return a clue's numbers. If only their inks show colours, a broken line keeps the inks."""
    is_broken, numbers = bool(status and status.broken), []
    for at, (length, colour, _) in enumerate(blocks):
        ink = swatches.clues[colour] if swatches.colours else "clue"
        if is_broken and (swatches.lettered or not swatches.colours):
            ink = "error"
        ink = "ticked" if at in ticked else "done" if status and at in status.done else ink
        letter = swatches.letters[colour] if swatches.lettered else ""
        numbers.append(Number(f"{length}{letter}", ink, at))
    return numbers or [Number("0", "error" if is_broken else "done")]


def stack_numbers(
    widths: Sequence[int], touching: set[int], step: int
) -> tuple[list[Place], set[int]]:
    """Return places for a column's numbers, top to bottom, in a width of `step` characters.

    `touching` has the lines on which the column before reaches its right edge. On such a line a
    number moves right, or if it has no room to, up. The same set is returned for the next column.
    """
    places, reaching, line = list[Place](), set[int](), 0
    for width in reversed(widths):
        while width >= step and line in touching:
            line += 1
        places.append((int(line in touching), line))
        reaching |= {line} if width + (line in touching) >= step else set()
        line += 1
    return places[::-1], reaching


def clue_height(columns: Sequence[Sequence[int]]) -> int:
    """Return how many lines the columns' clues take at their narrowest."""
    height, touching = 1, set[int]()
    for clue in columns:
        places, touching = stack_numbers([len(str(block)) for block in clue or [0]], touching, 2)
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
    """Return as much of a clue as fits, from the first block that may reach the cells in view."""

    def cost(start: int, end: int) -> int:
        return sum(costs[start:end]) + ellipsis_cost * ((start > 0) + (end < len(costs)))

    start, end = sum(last < first_cell for last in status.ends) if status else 0, len(costs)
    while start and cost(start - 1, end) <= room:
        start -= 1
    start = 0 if sum(costs) <= room else start
    while end > start and cost(start, end) > room:
        end -= 1
    cut = [Number("…", "muted")]
    return cut * (start > 0) + numbers[start:end] + cut * (end < len(costs))
