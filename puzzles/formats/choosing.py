"""Choosing among the ways in which a file can be read."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from puzzles.errors import PuzzleError, Unrecognised
from puzzles.kinds import Puzzle

P = TypeVar("P", bound=Puzzle, covariant=True)


class Reading(NamedTuple, Generic[P]):
    """One way to read a file, or why that way fails and how much it made sense of first.

    `fits` says that most of the file has this layout, so that the fault is worth reporting.
    """

    outcome: P | PuzzleError
    description: str
    understood: float = 0
    fits: bool = False
    notes: tuple[str, ...] = ()


def choose(readings: Sequence[Reading[P]], first_line: int) -> tuple[P, tuple[str, ...]]:
    """Return the puzzle that the readings agree on, and its notes; or raise the likeliest error."""
    working: dict[P, Reading[P]] = {}
    for reading in readings:
        if not isinstance(reading.outcome, PuzzleError):
            working.setdefault(reading.outcome, reading)
    if len(working) > 1:
        first, second, *_ = (reading.description for reading in working.values())
        raise PuzzleError(
            f"this reads as two different puzzles, {first} or {second}; "
            "write it as a labelled grid with labelled clues to settle it",
            first_line,
        )
    for puzzle, reading in working.items():
        return puzzle, reading.notes
    fitting = (reading for reading in readings if reading.fits)
    best = max(fitting, key=lambda reading: reading.understood, default=None)
    if best and isinstance(best.outcome, PuzzleError):
        raise best.outcome.at(first_line)
    raise Unrecognised(line=first_line)
