"""A puzzle of either family as shapes on paper, and the words that go with it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from puzzles.grid import Grid
from puzzles.kinds import KIND_NAMES, KINDS, Puzzle
from puzzles.sheets import cages, nonograms
from puzzles.sheets.paper import Figure


class _Family(NamedTuple):
    figure: Callable[[Any, Grid | None, float, float, float], Figure]
    letters_fit: Callable[[Any, float, float, float], bool]
    answer: Callable[[Any, Grid, float, float], Figure]
    small_side: int  # the most cells along a side that are legible in the smallest answers


_FAMILIES = {
    "mathdoku": _Family(cages.figure, lambda *_: True, cages.answer, 10),
    "nonogram": _Family(nonograms.figure, nonograms.letters_fit, nonograms.answer, 30),
}


def figure(
    puzzle: Puzzle, solution: Grid | None, width: float, height: float, point: float = 1
) -> Figure:
    """Return the puzzle or its solution, as large as fits in this room. `point` is 1/72 inch."""
    return _FAMILIES[puzzle.family].figure(puzzle, solution, width, height, point)


def answer(puzzle: Puzzle, solution: Grid, width: float, height: float) -> Figure:
    """Return the solution without the clues, as large as fits in this room."""
    return _FAMILIES[puzzle.family].answer(puzzle, solution, width, height)


def has_small_answer(puzzle: Puzzle) -> bool:
    return max(puzzle.width, puzzle.height) <= _FAMILIES[puzzle.family].small_side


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


def heading(puzzle: Puzzle, solution: Grid | None, level: str) -> str:
    """Return the puzzle's title, or else its kind and size, and then any level."""
    kind = f"{KIND_NAMES[puzzle.kind]} {puzzle.width}×{puzzle.height}"
    return " · ".join(filter(None, [printed_title(puzzle, solution) or kind, level]))
