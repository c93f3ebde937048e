"""Choosing among a nonogram's solutions."""

from puzzles.grid import Grid
from puzzles.kinds import Position
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.nonogram.engines.cpsat import completed
from solver.nonogram.engines.encoding import encode
from solver.nonogram.logic.state import State
from solver.verdict import Deadline, EngineError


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
