"""Answers to the player's own question about one cell of a nonogram."""

from dataclasses import replace

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.nonogram.explain.hints import steps_from, steps_of, what_if_step
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import Link, Rounds, Trial
from solver.steps import Step, length_of
from solver.verdict import Deadline


def why_not(
    puzzle: Nonogram, cell: Cell, value: int, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """The simplest steps that rule the value out of an open cell; none if logic can't."""
    steps = about(puzzle, cell, position, deadline, unique)
    return steps if steps and (*cell, value) in steps[-1].remove else []


def about(
    puzzle: Nonogram, cell: Cell, position: Position, deadline: Deadline, unique: bool
) -> list[Step]:
    """The simplest steps that settle an open cell."""
    state = State(puzzle, position.values)
    ways = [_by_lines(state, cell, deadline)]
    if len(ways[0]) != 1:
        ways += [_by_supposing(state, cell, value, deadline) for value in puzzle.values]
    steps = min(filter(None, ways), key=length_of, default=[])
    if not steps:  # only a what-if elsewhere can help
        for [step] in steps_from(puzzle, position, deadline, unique):
            steps.append(step)
            if any(fact[:2] == cell for fact in step.place):
                break
    values = [fact[2] for step in steps[-1:] for fact in step.place if fact[:2] == cell]
    if not values:
        return []
    last, name = steps[-1], cell_name(cell)
    ending = "" if last.assume else f" That makes {name} {puzzle.value_name(values[0])}."
    others = tuple((*cell, value) for value in puzzle.values if value != values[0])
    goal = f"What is {name}?"
    return [*steps[:-1], replace(last, text=last.text + ending, remove=others, goal=goal)]


def _by_lines(state: State, cell: Cell, deadline: Deadline) -> list[Step]:
    rounds, (row, col) = Rounds(state, state.lines), cell
    while rounds.state.value(*cell) is None and rounds.advance():
        deadline.check()
    if (value := rounds.state.value(*cell)) is None:
        return []
    ends = Link(row, 0, 0).adding(col, value), Link(state.height + col, 0, 0).adding(row, value)
    ways = []
    for at, link in enumerate(rounds.log):
        for end in ends:
            if link.line == end.line and (link.fill & end.fill or link.cross & end.cross):
                ways.append(list(steps_of(state.copy(), [*rounds.needed_for(end, at), end])))
    shortest = min(ways, key=lambda steps: (len(steps), max(step.level for step in steps)))
    last = next(at for at, step in enumerate(shortest) if (*cell, value) in step.place)
    return shortest[: last + 1]


def _by_supposing(state: State, cell: Cell, value: int, deadline: Deadline) -> list[Step]:
    trial = Trial(state, cell, value)
    while trial.advance():
        deadline.check()
    return [] if trial.broken is None else [what_if_step(state, trial, trial.pruned())]
