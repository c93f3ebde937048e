"""A nonogram's level: easy line reasons, all of line logic, then ever harder what-ifs."""

from puzzles.nonogram import EMPTY, Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.findings import crossings, easy_answer
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import MOST_OPEN, MOST_ROUNDS, assumptions, refutations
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
    if not state.propagate(state.lines, deadline):
        return False
    if level is Level.MEDIUM or state.count_unknown() > MOST_OPEN[level]:
        return True
    gained = True
    while gained:
        gained = False
        for trial in refutations(state, MOST_ROUNDS[level], deadline, assumptions(state)):
            gained = True
            if not state.propagate(state.rule_out(*trial.cell, trial.value)):
                return False
    return True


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
