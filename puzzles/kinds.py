"""The kinds of puzzle. They share a few attributes, such as `height` and `is_solution`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram

Puzzle = Mathdoku | Nonogram


class Kind(NamedTuple):
    name: str
    usual_side: int
    is_picture: bool  # if so, its title and its editor give the solution away


KINDS = {Mathdoku.kind: Kind("MathDoku", 6, False), Nonogram.kind: Kind("Nonogram", 15, True)}
KIND_NAMES = {kind: about.name for kind, about in KINDS.items()}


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
