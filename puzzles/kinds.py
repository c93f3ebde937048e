"""The kinds of puzzle. They share a few attributes, such as `height` and `is_solution`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from puzzles.errors import SUGGESTION, PuzzleError
from puzzles.grid import Cell
from puzzles.mathdoku import KILLER_KIND, VARIANT_KIND, Mathdoku
from puzzles.nonogram import COLOUR_KIND, Nonogram

Puzzle = Mathdoku | Nonogram

_MOST_SLICES = 64


class Kind(NamedTuple):
    name: str
    usual_side: int
    family: str  # the kind whose engines, keys, manual and lessons it has

    @property
    def is_nonogram(self) -> bool:
        """A nonogram's title and its editor give the solution away."""
        return self.family == Nonogram.kind


KINDS = {
    Mathdoku.kind: Kind("MathDoku", 6, Mathdoku.kind),
    Nonogram.kind: Kind("Nonogram", 15, Nonogram.kind),
    COLOUR_KIND: Kind("Colour nonogram", 15, Nonogram.kind),
    KILLER_KIND: Kind("Killer Sudoku", 9, Mathdoku.kind),
    VARIANT_KIND: Kind("MathDoku variant", 6, Mathdoku.kind),
}
KIND_NAMES = {kind: about.name for kind, about in KINDS.items()}
# Those that can be asked for by name. A variant is asked for by its digits or its operators.
OFFERED_KINDS = [kind for kind in KINDS if kind != VARIANT_KIND]


def family(kind: str) -> str:
    """A kind that we don't know, as a later release may have stored, is its own."""
    return KINDS[kind].family if kind in KINDS else kind


def offered_as(kind: str) -> str:
    return Mathdoku.kind if kind == VARIANT_KIND else kind


def kind_spelled(text: str) -> str:
    """A kind's name as we spell it."""
    name = text.strip().lower().replace("color", "colour")
    return KILLER_KIND if re.fullmatch("killer[-_ ]?(sudoku)?", name) else name


def check_kind(found: str, asked: str | None) -> None:
    """Raise `PuzzleError` if a puzzle was read under other rules than were asked for."""
    if asked and KINDS[found].is_nonogram:
        raise PuzzleError("this is a nonogram, so --kind has no effect")
    if asked and offered_as(found) != asked:
        raise PuzzleError(
            f"this is a {KIND_NAMES[found]}, and --kind is only for a file that states no rules"
        )


@dataclass(frozen=True)
class Position:
    """What a player has written: values, and pencil marks in cells that have no value."""

    values: Mapping[Cell, int] = field(default_factory=dict)
    marks: Mapping[Cell, frozenset[int]] = field(default_factory=dict)


class Challenge(NamedTuple):
    """How somebody solved a puzzle, for a friend to beat."""

    seconds: int
    hints: int
    had_head_start: bool
    pace: tuple[int, ...]  # how many cells were filled after each equal slice of the time

    @classmethod
    def of(cls, items: Sequence[Any]) -> "Challenge":
        """Return the challenge that JSON gave as a list. Raises `ValueError` or `TypeError`."""
        seconds, hints, had_head_start, pace = items
        if not all(type(n) is int and n in range(10**8) for n in (seconds, hints, *pace)):
            raise ValueError("a challenge holds only counts")
        if len(pace) > _MOST_SLICES:
            raise ValueError("a challenge's pace is too long")
        return cls(seconds, hints, bool(had_head_start), tuple(pace))

    def filled_at(self, seconds: float) -> float:
        """Return about how many cells the solver had filled in by then."""
        counts = 0, *self.pace
        slices, share = divmod(len(self.pace) * seconds / max(1, self.seconds), 1)
        if (at := int(slices)) >= len(self.pace):
            return counts[-1]
        return counts[at] + share * (counts[at + 1] - counts[at])


@dataclass(frozen=True)
class Loaded:
    """A puzzle as it was read, with any progress that its file held.

    `notes` are remarks for the user on how it was read. Like errors, they start with their place.
    """

    puzzle: Puzzle
    progress: Position = field(default_factory=Position)
    notes: tuple[str, ...] = field(default=(), compare=False)
    challenge: Challenge | None = None
    source: str | None = field(default=None, compare=False)
    solving_seconds: float = field(default=0, compare=False)  # spent in settling its rules

    def with_notes(self, *notes: str) -> "Loaded":
        return replace(self, notes=(*self.notes, *notes))

    def transpose(self) -> "Loaded":
        """Return it with rows and columns swapped, and without any note that suggests that."""
        progress = Position(
            {(col, row): value for (row, col), value in self.progress.values.items()},
            {(col, row): marks for (row, col), marks in self.progress.marks.items()},
        )
        notes = tuple(note for note in self.notes if not note.endswith(SUGGESTION))
        return replace(self, puzzle=self.puzzle.transpose(), progress=progress, notes=notes)
