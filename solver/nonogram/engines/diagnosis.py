"""Choosing among a nonogram's solutions, and finding what is mistyped if it has none."""

from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice

from puzzles.grid import Grid
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.bits import bits_of
from solver.nonogram.engines.cpsat import grid_with, solutions
from solver.nonogram.engines.encoding import encode
from solver.nonogram.logic.state import State
from solver.verdict import Deadline, EngineError, OutOfTime, Request, Suspects

_FEW = 3  # lines


def nearest_solution(puzzle: Nonogram, position: Position, deadline: Deadline) -> Grid:
    """Return a solution that agrees best with the player's cells."""
    state = State(puzzle)
    state.propagate(state.lines, deadline)
    program, facts = encode(state, deadline)
    model = program.model(deadline)
    holds = {fact: model.get_bool_var_from_proto_index(index) for fact, index in facts.items()}
    wishes = [
        variable if wish else -variable
        for (row, col, colour), variable in holds.items()
        if (wish := position.values.get((row, col))) in (0, colour)
    ]
    model.maximize(sum(wishes))
    solver = sat.optimise(model, deadline, optimize_with_core=True, linearization_level=0)
    grid = grid_with(state, (fact for fact, variable in holds.items() if solver.value(variable)))
    if not puzzle.is_solution(grid):
        raise EngineError("the nearest solution fails the rule check")
    return grid


def find_mistyped(puzzle: Nonogram, deadline: Deadline) -> Suspects:
    """Return the lines that may be mistyped. If they are many, suppose more of the mistake."""
    lines = _suspect_lines(puzzle, deadline)
    if len(lines) <= _FEW:
        return Suspects(lines)
    with suppress(OutOfTime):
        counts = {
            line: {_count_to_two(each, deadline) for each in _with_one_number_changed(puzzle, line)}
            for line in lines
        }
        solvable = [line for line, found in counts.items() if found - {0}]
        unique = [line for line, found in counts.items() if 1 in found]
        if len(solvable) > _FEW and unique:
            return Suspects(unique, "one number is mistyped in a puzzle with one solution")
        if solvable:
            return Suspects(solvable, "one number is mistyped")
    return Suspects(lines)


def _count_to_two(puzzle: Nonogram, deadline: Deadline) -> int:
    with closing(solutions(puzzle, Request(2, deadline, ""))) as found:
        return len(list(islice(found, 2)))


def _suspect_lines(puzzle: Nonogram, deadline: Deadline) -> list[int]:
    """Return the lines that could be at fault if just one clue is wrong. Raises `OutOfTime`.

    Each line's clue is left out in turn. If line logic then finds no contradiction, it is one.
    """
    start = State(puzzle)
    return [line for line in start.lines if _holds_without(start.copy(), line, deadline)]


def _holds_without(state: State, spared: int, deadline: Deadline) -> bool:
    waiting = set(state.lines) - {spared}
    while waiting:
        deadline.check()
        line = waiting.pop()
        if (known := state.answer(line)) is None:
            return False
        waiting |= set(bits_of(state.learn(line, known))) - {spared}
    return True


def _with_one_number_changed(puzzle: Nonogram, line: int) -> Iterator[Nonogram]:
    """Yield the puzzles in which one changed number of this line makes the totals agree."""
    is_row = line < puzzle.height
    side, index = ("rows", line) if is_row else ("columns", line - puzzle.height)
    excess = sum(map(sum, puzzle.rows)) - sum(map(sum, puzzle.columns))
    if not excess:
        return
    clues = getattr(puzzle, side)
    for at, length in enumerate(clues[index]):
        if (right := length - excess if is_row else length + excess) > 0:
            clue = (*clues[index][:at], right, *clues[index][at + 1 :])
            changed = (*clues[:index], clue, *clues[index + 1 :])
            other = replace(puzzle, rows=changed) if is_row else replace(puzzle, columns=changed)
            if not other.plain_fault():
                yield other
