"""The `bosch-sat` engine: Bosch's program as clauses, on CP-SAT."""

from collections.abc import Generator, Sequence
from itertools import compress

from puzzles.grid import Grid
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.nonogram.engines import bosch
from solver.verdict import Request


class _Program(sat.Clauses):
    def fix(self, variable: int, value: int) -> None:
        self.add([variable if value else ~variable])

    def only_if_any(self, variable: int, others: Sequence[int]) -> None:
        self.add([~variable, *others])

    def if_any(self, others: Sequence[int], variable: int) -> None:
        for other in others:
            self.add([~other, variable])


def solutions(puzzle: Nonogram, request: Request) -> Generator[Grid, None, None]:
    program = _Program()
    x = bosch.add_program(puzzle, program, request.deadline)
    for values in sat.search(program, len(x), request):
        yield bosch.picture(puzzle, compress(x, values))
