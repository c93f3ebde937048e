"""Finding where a nonogram's solution first needs a technique."""

from collections.abc import Iterator

from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.bits import bits_of
from solver.nonogram.explain import crossing
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.explain.routes import findings_in
from solver.nonogram.logic.findings import crossings
from solver.nonogram.logic.probing import trial
from solver.nonogram.logic.state import State
from solver.practice.exercise import Exercise
from solver.steps import CellValue
from solver.verdict import Deadline


def exercise_in(puzzle: Nonogram, technique: str) -> Exercise | None:
    assert puzzle.goal
    values = dict(puzzle.given_values)
    for steps in steps_from(puzzle, Position(), Deadline(), unique=False):
        is_use = [step.technique for step in steps] == [technique]
        if is_use and (place := frozenset(_settled(State(puzzle, values), technique))):
            return Exercise(puzzle, Position(values), puzzle.goal, tuple(steps), place)
        values |= {(row, col): value for row, col, value in steps[-1].place}
    return None


def _settled(state: State, technique: str) -> Iterator[CellValue]:
    """Reasons overlap, so all that follows counts in any line where the technique gives a cell."""
    for row, col in state.unknown_cells() if technique == "what-if" else ():
        yield from ((row, col, 1 - value) for value in (0, 1) if not trial(state, row, col, value))
    for line, _, cells in crossings(state) if technique == crossing.TECHNIQUE else ():
        yield from ((*state.cell(line, at), 0) for at in bits_of(cells))
    for line in state.lines:
        found = findings_in(state, line) or ()
        if any(finding.reason.technique == technique for finding in found):
            for finding in found:
                yield from ((*state.cell(line, at), finding.colour) for at in bits_of(finding.fill))
                yield from ((*state.cell(line, at), 0) for at in bits_of(finding.cross))
