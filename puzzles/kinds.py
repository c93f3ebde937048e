"""The kinds of puzzle. They share a few attributes, such as `height` and `is_solution`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram

Puzzle = Mathdoku | Nonogram
KIND_NAMES = {Mathdoku.kind: "MathDoku", Nonogram.kind: "Nonogram"}


@dataclass(frozen=True)
class Position:
    """What a player has written: values, and pencil marks in cells that have no value."""

    values: Mapping[Cell, int] = field(default_factory=dict)
    marks: Mapping[Cell, frozenset[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Loaded:
    """A puzzle as it was read, with any progress that its file held.

    `notes` are remarks for the user on how it was read. Like errors, they start with their place.
    """

    puzzle: Puzzle
    progress: Position = field(default_factory=Position)
    notes: tuple[str, ...] = field(default=(), compare=False)
