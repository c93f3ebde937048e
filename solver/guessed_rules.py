"""Telling a Killer Sudoku from a MathDoku by their solutions, where a file states no rules.

Every solution of a Killer is also one of the MathDoku that has the same cages.
"""

from collections.abc import Callable
from dataclasses import replace

from puzzles.mathdoku import Mathdoku
from puzzles.rules import usual_box
from solver.verdict import Deadline, EngineError, Status, Verdict

Solve = Callable[..., Verdict]  # `solver.solve`, which calls this module

_SECONDS_FOR_A_NOTE = 2  # where the answer changes only a note
_AS_KILLER = (
    "this was read as a Killer Sudoku, as only its boxes give it one solution; "
    "--kind mathdoku reads it without them"
)
_AS_TITLED = "this was read as a Killer Sudoku, as its title says"
_AS_MATHDOKU = "this was read as a MathDoku; --kind killer reads it as a Killer Sudoku, with boxes"
_OUT_OF_TIME = "time ran out in finding which rules this puzzle has: state them, as with --kind"
_TALL_BOXES = "the boxes were taken as 3 rows by 2 columns, as 2 by 3 give no solution"


class RulesUndecided(EngineError):
    """Time ran out before the puzzle's rules were known."""


def decide(puzzle: Mathdoku, solve: Solve, deadline: Deadline) -> tuple[Mathdoku, list[str]]:
    """Return the puzzle under the rules that its file means, and notes on the choice."""
    puzzle = replace(puzzle, rules_are_guessed=False)
    killer, status, notes = _as_killer(puzzle, solve, deadline)
    if puzzle.box:
        return killer, notes
    if status is Status.NONE:
        plain = solve(puzzle, time_limit=min(_SECONDS_FOR_A_NOTE, deadline.remaining))
        return puzzle, [_AS_MATHDOKU] if plain.status is Status.MULTIPLE else []
    if status is Status.MULTIPLE and "killer" in puzzle.title.lower():
        return killer, [_AS_TITLED]
    if status is Status.UNIQUE:
        plain = solve(puzzle, time_limit=deadline.remaining)
        if plain.status is Status.MULTIPLE:
            return killer, [_AS_KILLER, *notes]
        status = plain.status
    if status not in (Status.UNIQUE, Status.MULTIPLE):
        raise RulesUndecided(_OUT_OF_TIME)
    return puzzle, [_AS_MATHDOKU]


def _as_killer(
    puzzle: Mathdoku, solve: Solve, deadline: Deadline
) -> tuple[Mathdoku, Status, list[str]]:
    """Return the Killer, its status and notes. A 6×6 typed columns first has tall boxes."""
    height, width = usual_box(puzzle.size)
    killer = replace(puzzle, box=(height, width))
    status = solve(killer, time_limit=deadline.remaining).status
    if status is Status.NONE and height != width:
        turned = replace(puzzle, box=(width, height))
        if solve(turned, time_limit=deadline.remaining).status is Status.UNIQUE:
            return turned, Status.UNIQUE, [_TALL_BOXES]
    return killer, status, []
