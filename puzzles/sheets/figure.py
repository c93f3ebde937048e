"""A puzzle of any kind as shapes on paper, and the words that go with it."""

from puzzles.grid import Grid
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram
from puzzles.sheets.cages import cage_figure
from puzzles.sheets.nonograms import nonogram_figure
from puzzles.sheets.shapes import Figure


def printed_credit(puzzle: Puzzle) -> str:
    """Who made a nonogram's picture, and under what licence."""
    credits = dict(puzzle.credits) if isinstance(puzzle, Nonogram) else {}
    parts = [credits.get(key) for key in ("by", "copyright", "license")]
    return f"Picture: {' · '.join(filter(None, parts))}" if any(parts) else ""


def figure(
    puzzle: Puzzle, solution: Grid | None, width: float, height: float, point: float = 1
) -> Figure:
    """The puzzle or its solution, as large as fits in this much room. `point` is 1/72 inch."""
    if isinstance(puzzle, Mathdoku):
        return cage_figure(puzzle, solution, width, height)
    return nonogram_figure(puzzle, solution, width, height, point)


def printed_title(puzzle: Puzzle, solution: Grid | None) -> str:
    """A nonogram's title would give its picture away."""
    return puzzle.title if solution or not KINDS[puzzle.kind].is_nonogram else ""
