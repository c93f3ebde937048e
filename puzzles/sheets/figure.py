"""A puzzle of either family as shapes on paper, and the words that go with it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from puzzles.grid import Grid
from puzzles.kinds import KINDS, Puzzle
from puzzles.sheets import cages, nonograms
from puzzles.sheets.paper import Figure


class _Family(NamedTuple):
    figure: Callable[[Any, Grid | None, float, float, float], Figure]
    letters_fit: Callable[[Any, float, float, float], bool]


_FAMILIES = {
    "mathdoku": _Family(cages.figure, lambda *_: True),
    "nonogram": _Family(nonograms.figure, nonograms.letters_fit),
}


def figure(
    puzzle: Puzzle, solution: Grid | None, width: float, height: float, point: float = 1
) -> Figure:
    """Return the puzzle or its solution, as large as fits in this room. `point` is 1/72 inch."""
    return _FAMILIES[puzzle.family].figure(puzzle, solution, width, height, point)


def letters_fit(puzzle: Puzzle, width: float, height: float, point: float = 1) -> bool:
    """Return whether this room holds the puzzle with a readable letter for each colour, if any."""
    return _FAMILIES[puzzle.family].letters_fit(puzzle, width, height, point)


def printed_credit(puzzle: Puzzle) -> str:
    """Return who made a nonogram's picture, and under what licence."""
    parts = [dict(puzzle.credits).get(key) for key in ("by", "copyright", "license")]
    return f"Picture: {' · '.join(filter(None, parts))}" if any(parts) else ""


def printed_title(puzzle: Puzzle, solution: Grid | None) -> str:
    """A nonogram's title would give its picture away."""
    return puzzle.title if solution or not KINDS[puzzle.kind].is_nonogram else ""
