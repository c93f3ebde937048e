"""Finding the mistyped clue of a nonogram that has no solution."""

from puzzles.nonogram import Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.state import State
from solver.verdict import Deadline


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
