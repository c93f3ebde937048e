"""Laying out a nonogram's clues: what fits of each, and the lines that a column's numbers take."""

from collections.abc import Collection, Sequence
from itertools import count
from typing import NamedTuple

from puzzles.nonogram import Blocks
from tui.drawing.colours.swatches import Swatches
from tui.game.nonogram.rules import LineStatus


class Number(NamedTuple):
    text: str
    ink: str
    at: int | None = None  # its place in the clue, unless it is only a sign


_CUT = Number("…", "muted")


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


def clue_height(columns: Sequence[Sequence[int]], keeps_apart: bool) -> int:
    """Return how many lines the columns' clues take, at two characters to a column."""
    height, taken = 1, set[int]()
    for clue in columns:
        free = (line for line in count() if line not in taken)
        placed = list(zip(free, clue[::-1] or [0]))
        taken = {line for line, block in placed if block > 9 and keeps_apart}
        height = max(height, placed[-1][0] + 1)
    return height


def column_window(
    numbers: list[Number], room: int, width: int, status: LineStatus | None, first_row: int
) -> list[Number]:
    """Return as much of a column's clue as fits. An arrow after a number says that it goes on."""
    shown = window(numbers, [1] * len(numbers), room, 0, status, first_row)
    for end, arrow in (0, "↑"), (-1, "↓"):
        if shown and shown[end] == _CUT:
            del shown[end]
            if shown:
                shown[end] = shown[end]._replace(text=shown[end].text + arrow)
    return [each if len(each.text) <= width else _CUT for each in shown]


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
    return [_CUT] * (start > 0) + numbers[start:end] + [_CUT] * (end < len(costs))
