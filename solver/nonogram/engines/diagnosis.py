"""Choosing among a nonogram's solutions, and finding what is mistyped if it has none."""

from contextlib import closing, suppress
from itertools import islice

from puzzles.grid import Grid
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.nonogram.engines.cpsat import completed, solutions
from solver.nonogram.engines.encoding import encode
from solver.nonogram.logic.state import State
from solver.nonogram.logic.suspects import Suspects, suspects, with_one_number_changed
from solver.verdict import Deadline, EngineError, OutOfTime, Request

_FEW = 3  # lines


def nearest_solution(puzzle: Nonogram, position: Position, deadline: Deadline) -> Grid:
    """Of several solutions, one that agrees best with the player's cells."""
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
    solver = sat.best(model, deadline, optimize_with_core=True, linearization_level=0)
    grid = completed(state, (fact for fact, variable in holds.items() if solver.value(variable)))
    if not puzzle.is_solution(grid):
        raise EngineError("the nearest solution fails the rule check")
    return grid


def mistyped(puzzle: Nonogram, deadline: Deadline) -> Suspects:
    """The more that is supposed of the mistake, the fewer lines it can be on."""
    lines = suspects(puzzle, deadline)
    with suppress(OutOfTime):
        counts = {
            line: {_count_to_two(each, deadline) for each in with_one_number_changed(puzzle, line)}
            for line in (lines if len(lines) > _FEW else ())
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
