"""The player's own questions about a cell, for any kind of puzzle."""

from collections.abc import Callable
from functools import partial

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position, Puzzle
from puzzles.rules import digits_text
from solver.advice import HINT_TIME_LIMIT, solution_for
from solver.engines import settle_rules, solve
from solver.english import listed
from solver.families import FAMILIES
from solver.mistakes import without_mistakes
from solver.steps import Level, Step, notice, with_line_ids
from solver.verdict import Deadline, OutOfTime, Status, Verdict

_Prove = Callable[[Position, Deadline, bool], list[Step]]
_SOLVING_SHARE = 0.75  # of the time limit; a proof can do without the verdict


def why_not(
    puzzle: Puzzle,
    cell: Cell,
    value: int,
    position: Position | None = None,
    verdict: Verdict | None = None,
    time_limit: float = HINT_TIME_LIMIT,
) -> list[Step]:
    """Return the simplest proof that the cell can't hold the value. The last step removes it.

    If it can't be ruled out, there is one step that says so and removes nothing. The proof uses
    neither what is written in the cell, nor the position's mistakes. Raises `ValueError` if the
    puzzle has no such cell or value.
    """
    _check(puzzle, cell, value)
    puzzle = settle_rules(puzzle)
    (row, col), deadline = cell, Deadline(time_limit)
    verdict = verdict or solve(puzzle, time_limit=_SOLVING_SHARE * time_limit)
    name, said = cell_name(cell), puzzle.value_name(value)
    if any(grid[row][col] == value for grid in verdict.solutions):
        return [notice("possible", f"It can't be ruled out that {name} is {said}.", (cell,))]
    prove = partial(FAMILIES[puzzle.family].load_answers().why_not, puzzle, (row, col), value)
    unproved = f"It can't be ruled out that {name} is {said}: no reason against it was found."
    return _answer(puzzle, (row, col), prove, unproved, position, verdict, deadline)


def about_cell(
    puzzle: Puzzle,
    cell: Cell,
    position: Position | None = None,
    verdict: Verdict | None = None,
    time_limit: float = HINT_TIME_LIMIT,
) -> list[Step]:
    """Return the simplest steps that settle the cell or take a value from it, like `why_not`."""
    _check(puzzle, cell)
    puzzle = settle_rules(puzzle)
    deadline = Deadline(time_limit)
    verdict = verdict or solve(puzzle, time_limit=_SOLVING_SHARE * time_limit)
    prove = partial(FAMILIES[puzzle.family].load_answers().about, puzzle, cell)
    unproved = f"Nothing more can be worked out about {cell_name(cell)}."
    return _answer(puzzle, cell, prove, unproved, position, verdict, deadline)


def _check(puzzle: Puzzle, cell: Cell, value: int | None = None) -> None:
    if cell[0] not in range(puzzle.height) or cell[1] not in range(puzzle.width):
        raise ValueError(f"{cell_name(cell)} is off the {puzzle.width}×{puzzle.height} grid")
    if value is not None and value not in puzzle.values:
        raise ValueError(f"the values are {digits_text(tuple(puzzle.values))}, not {value}")


def _answer(
    puzzle: Puzzle,
    cell: Cell,
    prove: _Prove,
    unproved: str,
    position: Position | None,
    verdict: Verdict,
    deadline: Deadline,
) -> list[Step]:
    if verdict.status is Status.NONE:
        return [notice("no-solution", "This puzzle has no solution, so no answer could be right.")]
    if (given := puzzle.given_values.get(cell)) is not None:
        text = f"{cell_name(cell)} is given as {puzzle.value_name(given)}."
        others = tuple((*cell, value) for value in puzzle.values if value != given)
        return [Step("given", Level.EASY, text, text, remove=others, cells=(cell,))]
    position = position or Position()
    values = {at: v for at, v in {**puzzle.given_values, **position.values}.items() if at != cell}
    own = Position(values, position.marks)
    solution = solution_for(puzzle, own, verdict, deadline.remaining)
    if not solution and own != Position(puzzle.given_values):
        return [notice("unknown", "No solution is known yet, so your work can't be checked.")]
    sound = without_mistakes(own, solution) if solution else own
    try:
        steps = prove(sound, deadline, verdict.status is Status.UNIQUE)
    except OutOfTime:
        return [notice("unknown", "No answer was found in time.", (cell,))]
    left_out = ["your wrong entries"] * (sound.values != own.values)
    left_out += ["your marks where they miss the right digit"] * (sound.marks != own.marks)
    if steps and left_out:
        steps.insert(0, notice("left-out", f"This leaves out {listed(left_out)}."))
    return with_line_ids(steps) or [notice("possible", unproved, (cell,))]
