"""Small charts of one line."""

from collections.abc import Sequence
from math import ceil

from puzzles.kinds import Puzzle
from tui.game.move_log import Event, is_filled

_BARS = "·▁▂▃▄▅▆▇█"


def bars(values: Sequence[float]) -> str:
    most = max(values, default=0) or 1
    return "".join(_BARS[ceil(max(0, value) / most * (len(_BARS) - 1))] for value in values)


def slice_of(seconds: float, events: Sequence[Event], width: int) -> int:
    """Which of so many equal slices of the game's time this is in."""
    return max(0, min(width - 1, int(width * seconds / (events[-1].seconds or 1))))


def pace(puzzle: Puzzle, events: Sequence[Event], width: int) -> str:
    """How many cells were filled in each slice of time; "" if the moves' times aren't known."""
    if not events or any(event.seconds is None for event in events):
        return ""
    filled = [0] * width
    for move, _, seconds in events:
        filled[slice_of(seconds or 0, events, width)] += sum(
            is_filled(puzzle, now.value) and not is_filled(puzzle, before.value)
            for _, before, now in move.changes
        )
    return bars(filled)
