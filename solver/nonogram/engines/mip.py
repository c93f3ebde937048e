"""The `mip` engine: Bosch's program on HiGHS or SCIP."""

from collections.abc import Generator, Sequence

from puzzles.grid import Grid
from puzzles.nonogram import Nonogram
from solver.backends.linear import Program, total
from solver.nonogram.engines import bosch
from solver.verdict import Request


class _Inequalities(Program):
    def fix(self, variable: int, value: int) -> None:
        self.equal({variable: 1}, value)

    def exactly_one(self, variables: Sequence[int]) -> None:
        self.equal(total(variables), 1)

    def only_if_any(self, variable: int, others: Sequence[int]) -> None:
        self.require({**total(others), variable: -1}, low=0)

    def if_any(self, others: Sequence[int], variable: int) -> None:
        self.require({**total(others), variable: -1}, high=0)


def solutions(puzzle: Nonogram, request: Request) -> Generator[Grid, None, None]:
    program = _Inequalities(request.backend)
    x = bosch.add_program(puzzle, program, request.deadline)
    while (ones := program.solve(request.deadline)) is not None:
        yield bosch.picture(puzzle, (fact for fact, variable in x.items() if variable in ones))
        # Every solution fills as many cells, so another must change one of these.
        filled = ones.intersection(x.values())
        program.require(total(filled), high=len(filled) - 1)
