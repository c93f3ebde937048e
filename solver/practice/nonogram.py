"""Finding where a nonogram's solution first needs a technique."""

from collections.abc import Iterator

from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.bits import bits_of
from solver.nonogram.explain import crossing, edge_steps
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.explain.routes import findings_in
from solver.nonogram.logic.edges import edge_findings
from solver.nonogram.logic.findings import crossings
from solver.nonogram.logic.probing import trial
from solver.nonogram.logic.state import State
from solver.steps import CellValue, Exercise
from solver.verdict import Deadline


def exercise_in(puzzle: Nonogram, technique: str) -> Exercise | None:
    assert puzzle.goal
    values = dict(puzzle.given_values)
    for steps in steps_from(puzzle, Position(), Deadline(), unique=False):
        is_use = [step.technique for step in steps] == [technique]
        if is_use and (place := frozenset(_allowed_moves(State(puzzle, values), technique))):
            place |= set(steps[0].place)
            return Exercise(puzzle, Position(values), puzzle.goal, tuple(steps), place)
        values |= {(row, col): value for row, col, value in steps[-1].place}
    return None


def uses_technique(puzzle: Nonogram, technique: str) -> bool:
    return exercise_in(puzzle, technique) is not None


def mirror(puzzle: Nonogram) -> Nonogram:
    """Return the puzzle with its rows in reverse order."""
    assert puzzle.goal
    return Nonogram.of_picture(puzzle.goal[::-1], colours=puzzle.colours)


def _allowed_moves(state: State, technique: str) -> Iterator[CellValue]:
    """Yield the cells that the technique gives, and all else in their lines, as reasons overlap."""
    if technique == "what-if":
        for cell in state.unknown_cells():
            yield from ((*cell, 1 - value) for value in (0, 1) if not trial(state, *cell, value))
    if technique == edge_steps.TECHNIQUE:
        for edge in edge_findings(state, Deadline()):
            yield from edge_steps.edge_step(state, edge).place
    if technique == crossing.TECHNIQUE:
        for line, _, cells in crossings(state):
            yield from ((*state.cell(line, at), 0) for at in bits_of(cells))
    for line in state.lines:
        found = findings_in(state, line) or ()
        if any(finding.reason.technique == technique for finding in found):
            for finding in found:
                yield from ((*state.cell(line, at), finding.colour) for at in bits_of(finding.fill))
                yield from ((*state.cell(line, at), 0) for at in bits_of(finding.cross))
