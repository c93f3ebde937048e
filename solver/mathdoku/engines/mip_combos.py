"""The `mip-combos` engine: a binary for each combination that makes a clue. No logarithms."""

from collections.abc import Generator

from puzzles.grid import Grid
from puzzles.mathdoku import Mathdoku
from puzzles.operations import Operation
from solver.backends.linear import Program, combine
from solver.mathdoku.cages.fillings import cage_combinations
from solver.mathdoku.engines.one_hot import OneHotModel, mip_solutions
from solver.mathdoku.logic.techniques.leftovers import distinct_leftovers
from solver.verdict import Request


def solutions(puzzle: Mathdoku, request: Request) -> Generator[Grid, None, None]:
    program = Program(request.backend)
    model = OneHotModel(puzzle, program, request.deadline)
    add_cages(model)
    yield from mip_solutions(model, program)


def add_cages(model: OneHotModel) -> None:
    """A Killer also gets the sums that its bands leave over, which shortens the search."""
    puzzle, rules = model.puzzle, model.rules
    for cage in (*puzzle.cages, *distinct_leftovers(rules, puzzle.cages)):
        if not all(model.x[cell] for cell in cage.cells):
            return  # the cage has no filling, so "one digit a cell" already fails
        if cage.operation in (Operation.ADD, Operation.GIVEN) and not rules.distinct_cages:
            model.equal(combine((1, model.value(cell)) for cell in cage.cells), cage.target)
        else:
            model.add_combinations(cage, cage_combinations(cage, rules))
