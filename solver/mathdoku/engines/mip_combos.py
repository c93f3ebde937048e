"""The `mip-combos` engine: a binary for each combination that makes a clue. No logarithms."""

from collections.abc import Generator

from puzzles.grid import Grid
from puzzles.mathdoku import Cage, Mathdoku, Operation
from solver.backends.linear import combine, total
from solver.mathdoku.cages.fillings import cage_combinations
from solver.mathdoku.engines.one_hot import OneHotModel
from solver.verdict import Request


def solutions(puzzle: Mathdoku, request: Request) -> Generator[Grid, None, None]:
    model = OneHotModel(puzzle, request)
    for cage in puzzle.cages:
        request.deadline.check()
        _add_cage(model, cage)
    yield from model.solutions()


def _add_cage(model: OneHotModel, cage: Cage) -> None:
    program, size = model.program, model.puzzle.size
    if not all(model.x[cell] for cell in cage.cells):
        return  # the cage has no filling, so "one digit a cell" already fails
    if cage.operation in (Operation.ADD, Operation.GIVEN):
        program.equal(combine((1, model.value(cell)) for cell in cage.cells), cage.target)
        return
    combinations = cage_combinations(cage, size)
    if combinations is None:
        model.add_any_reading(cage, exact=True)  # too many to list: count prime factors
        return
    f = {combination: program.binary() for combination in combinations}
    program.equal(total(f.values()), 1)  # exactly one combination is chosen
    for k in range(1, size + 1):
        # h·f ≤ Σ x, where the combination has h of digit k. Only one f is 1, so the rows of
        # all combinations add up to one, and as the cage is then full it is an equation.
        needed = {chosen: combination.count(k) for combination, chosen in f.items()}
        program.equal(combine([(1, model.count(cage.cells, k)), (-1, needed)]), 0)
