"""Making givens of a Killer's large digits where it needs them. The rest are the player's."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.engines import solve
from solver.scan.cages.digits import Digits
from solver.verdict import Deadline, OutOfTime, Status, Verdict


def with_givens(
    puzzle: Mathdoku, verdict: Verdict, digits: Digits, deadline: Deadline
) -> tuple[Mathdoku, Verdict]:
    """Return the puzzle with givens that leave one solution, if it needs any and some do."""
    if verdict.status is not Status.MULTIPLE or not digits.values:
        return puzzle, verdict
    with suppress(OutOfTime):
        for givens in _candidates(puzzle, digits, deadline):
            given = replace(puzzle, givens=tuple((*cell, d) for cell, d in givens.items()))
            if (found := solve(given, time_limit=deadline.left())).status is Status.UNIQUE:
                return given, found
    return puzzle, verdict


def _candidates(
    puzzle: Mathdoku, digits: Digits, deadline: Deadline
) -> Iterator[Mapping[Cell, int]]:
    """Yield the digits of each style, and then the most that any one solution agrees with."""
    for style in sorted(set(digits.styles.values())):
        yield {cell: digit for cell, digit in digits.values.items() if digits.styles[cell] == style}
    # Imported late, as it loads OR-Tools.
    from solver.mathdoku.engines.diagnosis import nearest_solution

    grid = nearest_solution(puzzle, Position(digits.values), deadline)
    yield {(row, col): d for (row, col), d in digits.values.items() if grid[row][col] == d}
