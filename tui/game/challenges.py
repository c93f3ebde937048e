"""A game's pace, and how it stands against a friend's challenge."""

from collections.abc import Sequence
from itertools import accumulate

from puzzles.kinds import Challenge, Puzzle
from tui.game.clock import duration
from tui.game.game import Game
from tui.game.move_log import Event, is_filled


def time_slice(seconds: float, events: Sequence[Event], width: int) -> int:
    """Return which of `width` equal slices of the game's time a moment is in."""
    return max(0, min(width - 1, int(width * seconds / (events[-1].seconds or 1))))


def pace(puzzle: Puzzle, events: Sequence[Event], width: int) -> tuple[int, ...]:
    """Return how many cells were filled after each slice of time, or () if times are unknown."""
    if not events or any(event.seconds is None for event in events):
        return ()
    gained = [0] * width
    for move, _, seconds in events:
        gained[time_slice(seconds or 0, events, width)] += sum(
            is_filled(puzzle, now.value) - is_filled(puzzle, before.value)
            for _, before, now in move.changes
        )
    return tuple(accumulate(gained))


def challenge_status(game: Game, challenge: Challenge) -> str:
    """Say how the game stands. Wrong cells count too, so that this gives nothing away."""
    seconds, to_beat = game.clock.seconds, f"to beat {duration(challenge.seconds)}"
    if seconds >= challenge.seconds + 1:
        return f"past {duration(challenge.seconds)}"
    if not challenge.pace:
        return to_beat
    puzzle = game.puzzle
    own = game.position.values.items() - puzzle.given_values.items()
    lead = int(sum(is_filled(puzzle, value) for _, value in own) - challenge.filled_at(seconds))
    if not lead:
        return f"{to_beat}, even"
    return f"{to_beat}, {abs(lead)} {'ahead' if lead > 0 else 'behind'}"
