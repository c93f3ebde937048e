"""The type of an exercise."""

from typing import NamedTuple

from puzzles.grid import Grid
from puzzles.kinds import Position, Puzzle
from solver.steps import CellValue, Step


class Exercise(NamedTuple):
    """A position where one technique is the easiest way on, and every move that it allows."""

    puzzle: Puzzle
    position: Position
    solution: Grid
    steps: tuple[Step, ...]  # one right use, as a hint
    place: frozenset[CellValue] = frozenset()
    remove: frozenset[CellValue] = frozenset()
