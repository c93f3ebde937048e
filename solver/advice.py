"""Hints, checks and walk-throughs, for any kind of puzzle."""

from collections.abc import Collection

from puzzles.grid import Grid, all_cells, to_grid
from puzzles.kinds import Position, Puzzle
from solver.engines import settle_rules, solve
from solver.facts import Fact
from solver.families import FAMILIES
from solver.mistakes import ambiguity, mistakes, reveal
from solver.steps import Explanation, Level, Step, notice, with_line_ids
from solver.verdict import DEFAULT_TIME_LIMIT, Deadline, EngineError, OutOfTime, Status, Verdict

HINT_TIME_LIMIT = 15.0


def _with_givens(puzzle: Puzzle, position: Position | None) -> Position:
    position = position or Position()
    return Position({**puzzle.given_values, **position.values}, position.marks)


def solution_for(
    puzzle: Puzzle, position: Position, verdict: Verdict, time_limit: float = HINT_TIME_LIMIT
) -> Grid | None:
    """Return the solution to judge a position by: the player's own, if there are several.

    None if the puzzle has none, or if it can't be found in time.
    """
    for grid in verdict.solutions:
        if verdict.status is Status.UNIQUE or not any(mistakes(puzzle, position, grid)):
            return grid
    if not verdict.solutions:
        return None
    try:
        return FAMILIES[puzzle.family].nearest_solution(puzzle, position, Deadline(time_limit))
    except OutOfTime:
        return None


def hint(
    puzzle: Puzzle,
    position: Position | None = None,
    verdict: Verdict | None = None,
    time_limit: float = HINT_TIME_LIMIT,
    *,
    shown: Collection[Fact] = (),
) -> list[Step]:
    """Return a mistake if there is one, or else the steps to the next cell; none if all is done.

    If no cell is found, the last step is a reveal, and any before it prove the best that was.
    A cage puzzle's hint cites the facts that earlier ones have `shown`.
    """
    puzzle = settle_rules(puzzle)
    hints_from = FAMILIES[puzzle.family].load_hints(puzzle, shown, is_brief=True)
    deadline = Deadline(time_limit)
    position = _with_givens(puzzle, position)
    verdict = verdict or solve(puzzle, time_limit=time_limit)
    if verdict.status is Status.NONE:
        return [notice("no-solution", "This puzzle has no solution, so no hint could be right.")]
    solution = solution_for(puzzle, position, verdict, deadline.remaining)
    if solution and (mistake := next(mistakes(puzzle, position, solution), None)):
        return [mistake]
    if not solution and position != Position(puzzle.given_values):
        return [notice("unknown", "No solution is known yet, so your work can't be checked.")]
    unique = verdict.status is Status.UNIQUE
    try:
        steps = next(hints_from(position, deadline, unique), [])
    except OutOfTime:
        steps = []
    if steps and (steps[-1].place or not steps[-1].lines):
        return with_line_ids(steps)
    if not solution:
        return [*steps, notice("unknown", "No further cell was found, and no solution is known.")]
    last_resort = reveal(puzzle, position, solution)
    rivals = [grid for grid in verdict.solutions if not any(mistakes(puzzle, position, grid))]
    if last_resort and len(rivals) > 1:
        return with_line_ids([ambiguity(puzzle, *rivals[:2]), last_resort])
    return [*steps, last_resort] if last_resort else []


def explain(
    puzzle: Puzzle,
    position: Position | None = None,
    verdict: Verdict | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    shown: Collection[Fact] = (),
) -> Explanation:
    """Return every step to the end, from the start or from a position that has no mistake."""
    puzzle = settle_rules(puzzle)
    hints_from = FAMILIES[puzzle.family].load_hints(puzzle, shown)
    deadline = Deadline(time_limit)
    position = _with_givens(puzzle, position)
    verdict = verdict or solve(puzzle, time_limit=time_limit)
    if verdict.status is Status.NONE:
        return Explanation((), None, impossible=True)
    steps: list[Step] = []
    try:
        for more in hints_from(position, deadline, verdict.status is Status.UNIQUE):
            steps += more
    except OutOfTime:
        return Explanation(tuple(with_line_ids(steps)), None, timed_out=True)
    steps = with_line_ids(steps)
    values = dict(position.values) | {(r, c): v for step in steps for r, c, v in step.place}
    cells = all_cells(puzzle.height, puzzle.width)
    if len(values) == len(cells):
        grid = to_grid([values[cell] for cell in cells], puzzle.width)
        if not puzzle.is_solution(grid):
            raise EngineError("the steps lead to a grid that fails the rule check")
        if position != Position(puzzle.given_values):
            return Explanation(tuple(steps), grid)
        graded = grade(puzzle, deadline.remaining)
        return Explanation(tuple(steps), grid, not graded and deadline.passed, graded=graded)
    if verdict.status is Status.MULTIPLE:
        return Explanation((*steps, ambiguity(puzzle, *verdict.solutions[:2])), None)
    return Explanation(tuple(steps), None, timed_out=verdict.timed_out)


def grade(puzzle: Puzzle, time_limit: float = DEFAULT_TIME_LIMIT) -> Level | None:
    """Return the level of a puzzle that has one solution; None if time runs out."""
    try:
        return FAMILIES[puzzle.family].grade(settle_rules(puzzle), Deadline(time_limit))
    except OutOfTime:
        return None
