"""Answers to the player's own question about one cell of a nonogram."""

from dataclasses import replace

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.nonogram.explain.edge_steps import edge_step
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.explain.routes import (
    findings_in,
    route_to,
    steps_of,
    what_if_step,
    with_goals_first,
)
from solver.nonogram.logic.edges import findings_along, largest
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import Link, Rounds, Trial, needed_for
from solver.steps import Step, length_of
from solver.verdict import Deadline


def why_not(
    puzzle: Nonogram, cell: Cell, value: int, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """Return the simplest steps that rule the value out of an open cell; none if logic can't."""
    if puzzle.colours:  # where ruling out one value may take less than settling the cell
        state = State(puzzle, position.values)
        ways = (
            _by_ruling_out(state, cell, value, deadline),
            [step for step in _by_edge(state, cell) if (*cell, value) not in step.place],
            _by_supposing(state, cell, value, deadline),
        )
        if steps := min(filter(None, ways), key=length_of, default=[]):
            goal = f"Can {cell_name(cell)} be {puzzle.value_name(value)}?"
            return _with_conclusion(steps, cell, [value], goal, puzzle)
    steps = about(puzzle, cell, position, deadline, unique)
    return steps if steps and (*cell, value) in steps[-1].remove else []


def about(
    puzzle: Nonogram, cell: Cell, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """Return the simplest steps that settle an open cell."""
    state = State(puzzle, position.values)
    ways = [_by_lines(state, cell, deadline), _by_edge(state, cell)]
    if len(ways[0]) != 1 and not puzzle.colours:
        ways += [_by_supposing(state, cell, value, deadline) for value in puzzle.values]
    steps = min(filter(None, ways), key=length_of, default=[])
    if not steps:  # only a step elsewhere can help
        for more in steps_from(puzzle, position, deadline, unique):
            steps += more
            if _value_given(steps[-1], cell) is not None:
                break
    if not steps or (value := _value_given(steps[-1], cell)) is None:
        return []
    others = [other for other in puzzle.values if other != value]
    return _with_conclusion(steps, cell, others, f"What is {cell_name(cell)}?", puzzle)


def _value_given(step: Step, cell: Cell) -> int | None:
    return next((fact[2] for fact in step.place if fact[:2] == cell), None)


def _with_conclusion(
    steps: list[Step], cell: Cell, removed: list[int], goal: str, puzzle: Nonogram
) -> list[Step]:
    """Return the steps, with the last one saying what becomes of the cell."""
    last, remove = steps[-1], tuple((*cell, value) for value in removed)
    if (value := _value_given(last, cell)) is not None and not last.assume:
        last = replace(
            last, text=f"{last.text} That makes {cell_name(cell)} {puzzle.value_name(value)}."
        )
    last = replace(last, remove=tuple(dict.fromkeys(last.remove + remove)), goal=goal)
    return with_goals_first([*steps[:-1], last])


def _by_lines(state: State, cell: Cell, deadline: Deadline) -> list[Step]:
    rounds = Rounds(state, state.lines)
    while rounds.state.value(*cell) is None and rounds.advance():
        deadline.check()
    return [] if rounds.state.value(*cell) is None else route_to(cell, state, rounds)


def _by_edge(state: State, cell: Cell) -> list[Step]:
    """Return an edge step that settles the cell, in a line that gives nothing by itself."""
    row, col = cell
    found = largest(
        each
        for line, place in ((row, col), (state.height + col, row))
        for each in findings_along(state, line)
        if each.left and each.cells >> place & 1 and not findings_in(state, line)
    )
    return [edge_step(state, found)] if found else []


def _by_ruling_out(state: State, cell: Cell, value: int, deadline: Deadline) -> list[Step]:
    rounds, (row, col) = Rounds(state, state.lines), cell
    while value in rounds.state.choices(*cell) and rounds.advance():
        deadline.check()
    ends = {row: value * state.width + col, state.height + col: value * state.height + row}
    ways = (
        list(steps_of(state, needed_for(Link(line, 1 << ends[line]), state, rounds.log[:at])))
        for at, (line, gone) in enumerate(rounds.log)
        if line in ends and gone >> ends[line] & 1
    )
    steps = min(ways, key=len, default=[])
    # An earlier step may settle the cell in passing.
    given = (at + 1 for at, step in enumerate(steps) if _value_given(step, cell) is not None)
    return steps[: next(given, None)]


def _by_supposing(state: State, cell: Cell, value: int, deadline: Deadline) -> list[Step]:
    trial = Trial(state, cell, value)
    while trial.advance():
        deadline.check()
    return (
        [] if trial.broken is None else [what_if_step(state, trial, trial.needed_links(state, ()))]
    )
