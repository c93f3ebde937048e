"""The engines that solve a MathDoku as an integer program: `mip` and `mip-combos`."""

from collections.abc import Generator, Iterator
from math import log2

from puzzles.grid import Grid
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.backends.linear import Program, Terms, combine, total
from solver.mathdoku.cages.combinations import is_largest_first
from solver.mathdoku.cages.fillings import cage_combinations
from solver.mathdoku.engines.one_hot import LOG_SLACK, OneHotModel, add_cages_by_combinations
from solver.verdict import EngineError, Request


def solutions(puzzle: Mathdoku, request: Request) -> Generator[Grid, None, None]:
    """Yield solutions by `mip`: sums on the cells' values, and products on their logarithms."""
    program = Program(request.backend)
    model = OneHotModel(puzzle, program, request.deadline)
    for cage in puzzle.cages:
        _add_cage(model, cage)
    yield from _search(model, program)


def _add_cage(model: OneHotModel, cage: Cage) -> None:
    cells, target, rules = cage.cells, cage.target, model.rules
    if not all(model.x[cell] for cell in cells):
        return  # the cage has no filling, so "one digit a cell" already fails
    if rules.distinct_cages:
        for k in rules.digits:
            model.require(model.count(cells, k), high=1)
    is_linear = cage.operation in (Operation.ADD, Operation.GIVEN, Operation.SUBTRACT)
    if not is_linear and not is_largest_first(cage.operation, target, rules.digits):
        model.add_combinations(cage, cage_combinations(cage, rules))  # logarithms can't serve
        return
    match cage.operation, cells:
        case Operation.ADD | Operation.GIVEN, _:
            model.equal(combine((1, model.value(cell)) for cell in cells), target)
        case Operation.MULTIPLY, _:
            logarithms = combine((1, model.logarithm(cell)) for cell in cells)
            model.equal(logarithms, log2(target), LOG_SLACK)
        case Operation.SUBTRACT, (first, second):
            _add_either_order(model, model.value(first), model.value(second), target, 0)
        case Operation.DIVIDE, (first, second):
            one, other = model.logarithm(first), model.logarithm(second)
            _add_either_order(model, one, other, log2(target), LOG_SLACK)
        case _:
            model.add_any_reading(cage, exact=False)


def _add_either_order(model: OneHotModel, one: Terms, other: Terms, t: float, slack: float) -> None:
    """one − other = t·(2δ − 1)"""
    delta = {model.program.binary(): 1}
    model.equal(combine([(1, one), (-1, other), (-2 * t, delta)]), -t, slack)


def solutions_by_combinations(puzzle: Mathdoku, request: Request) -> Generator[Grid, None, None]:
    """Yield solutions by `mip-combos`: a binary for each combination that makes a clue."""
    program = Program(request.backend)
    model = OneHotModel(puzzle, program, request.deadline)
    add_cages_by_combinations(model)
    yield from _search(model, program)


def _search(model: OneHotModel, program: Program) -> Iterator[Grid]:
    """Yield solutions, solving again for each, and after any answer that rounding made wrong."""
    made_exact: set[Cage] = set()
    while (ones := program.solve(model.deadline)) is not None:
        grid = model.grid(ones.__contains__)
        near_misses = [
            cage
            for cage in model.puzzle.cages
            if not cage.accepts([grid[row][col] for row, col in cage.cells])
        ]
        for cage in near_misses:
            # Counting prime factors is exact, and ends every near miss of this cage at once.
            if cage in made_exact:
                raise EngineError(f"the MIP solver keeps breaking cage {cage.name}")
            made_exact.add(cage)
            model.add_any_reading(cage, exact=True)
        if not near_misses:
            yield grid
            # Two Latin squares differ in at least four cells.
            same = total(xs[grid[row][col]] for (row, col), xs in model.x.items())
            program.require(same, high=len(model.x) - 4)
