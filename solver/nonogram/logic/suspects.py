"""Finding the mistyped clue of a nonogram that has no solution."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from puzzles.nonogram import Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.state import State
from solver.verdict import Deadline


class Suspects(NamedTuple):
    lines: list[int]
    premise: str = "one clue is mistyped"  # if this is so, it is on one of the lines


def suspects(puzzle: Nonogram, deadline: Deadline) -> list[int]:
    """If just one clue is wrong, it is among these lines. Raises `OutOfTime`.

    Each line's clue is left out in turn. If line logic then finds no contradiction, it is one.
    """
    start = State(puzzle)
    return [line for line in start.lines if _holds_without(start.copy(), line, deadline)]


def _holds_without(state: State, spared: int, deadline: Deadline) -> bool:
    waiting = set(state.lines) - {spared}
    while waiting:
        deadline.check()
        line = waiting.pop()
        if (known := state.answer(line)) is None:
            return False
        waiting |= set(bits_of(state.learn(line, known))) - {spared}
    return True


def with_one_number_changed(puzzle: Nonogram, line: int) -> Iterator[Nonogram]:
    """Each way to do so in this line after which the rows' totals are the columns'."""
    is_row = line < puzzle.height
    side, index = ("rows", line) if is_row else ("columns", line - puzzle.height)
    excess = sum(map(sum, puzzle.rows)) - sum(map(sum, puzzle.columns))
    clues = getattr(puzzle, side)
    for at, length in enumerate(clues[index] if excess else ()):
        if (right := length - excess if is_row else length + excess) > 0:
            clue = (*clues[index][:at], right, *clues[index][at + 1 :])
            changed = (*clues[:index], clue, *clues[index + 1 :])
            other = replace(puzzle, rows=changed) if is_row else replace(puzzle, columns=changed)
            yield from [] if other.plain_fault() else [other]
