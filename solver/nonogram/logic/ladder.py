"""A nonogram's level: easy line reasons, all of line logic, edge logic, and then what-ifs."""

from puzzles.nonogram import EMPTY, Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.edges import exhaust_edges
from solver.nonogram.logic.findings import crossings, easy_answer
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import MOST_ROUNDS, exhaust_what_ifs
from solver.steps import Level
from solver.verdict import Deadline


def advance(state: State, ceiling: Level, deadline: Deadline) -> Level | None:
    """Go as far as the levels up to `ceiling` allow.

    Returns the hardest level that was needed, or None on a contradiction.
    """
    needed = Level.EASY
    for level in Level:
        if level <= ceiling and state.count_unknown():
            needed = level
            if not _exhaust(state, level, deadline):
                return None
    return needed


def _exhaust(state: State, level: Level, deadline: Deadline) -> bool:
    if level is Level.EASY:
        return _easy_reasons(state)
    if level is Level.MEDIUM:
        return state.propagate(state.lines, deadline)
    if level is Level.HARD:
        return exhaust_edges(state, deadline) is not None
    while True:
        before = state.options[:]
        if not exhaust_what_ifs(state, MOST_ROUNDS[level], deadline):
            return False
        if state.options == before:
            return True
        if exhaust_edges(state, deadline) is None:
            return False


def _easy_reasons(state: State) -> bool:
    waiting = set(state.lines)
    while waiting:
        line = waiting.pop()
        known = state.options[line]
        if (left := easy_answer(state.clues[line], state.length(line), known)) is None:
            return False
        if left != known:
            waiting.update(bits_of(state.learn(line, left)), [line])
        if waiting:
            continue
        for line, _, cells in list(crossings(state)):
            for place in bits_of(cells):
                waiting.update(state.set(*state.cell(line, place), EMPTY))
    return True


def grade(puzzle: Nonogram, deadline: Deadline) -> Level | None:
    """Return the level of a puzzle with one solution; None if it plainly has none."""
    state = State(puzzle)
    reached = advance(state, Level.EXPERT, deadline)
    return reached and (Level.EXTREME if state.count_unknown() else reached)
