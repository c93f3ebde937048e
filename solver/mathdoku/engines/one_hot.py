"""What the two integer programs share: one-hot cells, and solving again to find more."""

from collections.abc import Callable, Iterator, Sequence
from math import log2
from typing import NamedTuple

from puzzles.grid import Cell, Grid, to_grid
from puzzles.mathdoku import ARITHMETIC, Cage, Mathdoku, Operation
from solver.backends.linear import Program, Terms, combine, total
from solver.mathdoku.cages.digits import PRIMES, exponent, is_product_of_digits
from solver.mathdoku.cages.options import usable_digits
from solver.verdict import EngineError, Request, UnknownOperator

# Logarithms are floats, so their equations get room: a true solution must never be cut off.
LOG_SLACK = 1e-6


class Equation(NamedTuple):
    terms: Terms
    value: float
    slack: float = 0


class OneHotModel:
    """x[cell][k] is 1 when the cell holds k. A digit that its cage rules out has no variable."""

    def __init__(self, puzzle: Mathdoku, request: Request) -> None:
        self.puzzle = puzzle
        self.request = request
        self.program = program = Program(request.backend)
        self.x: dict[Cell, dict[int, int]] = {}
        for cage in puzzle.cages:
            request.deadline.check()
            for cell, digits in zip(cage.cells, self.usable(cage)):
                self.x[cell] = {k: program.binary() for k in digits}
                program.equal(total(self.x[cell].values()), 1)  # one digit a cell
        span = range(puzzle.size)
        for line in span:
            for k in range(1, puzzle.size + 1):
                program.equal(self.count([(line, col) for col in span], k), 1)  # once a row
                program.equal(self.count([(row, line) for row in span], k), 1)  # once a column

    def usable(self, cage: Cage) -> Sequence[Sequence[int]]:
        return usable_digits(cage, self.puzzle.size)

    def count(self, cells: Sequence[Cell], k: int) -> Terms:
        return total(self.x[cell][k] for cell in cells if k in self.x[cell])

    def weighted(self, cell: Cell, weight: Callable[[int], float]) -> Terms:
        return {variable: weight(k) for k, variable in self.x[cell].items()}

    def value(self, cell: Cell) -> Terms:
        """v = Σ k·x"""
        return self.weighted(cell, float)

    def logarithm(self, cell: Cell) -> Terms:
        """ℓ = Σ log₂(k)·x"""
        return self.weighted(cell, log2)

    def add_any_reading(self, cage: Cage, exact: bool) -> None:
        """The clue in general: one binary δ for each operator and choice of largest cell."""
        choices = [
            equations
            for reading in cage.operation.readings
            for equations in self._readings(cage, reading, exact)
        ]
        if len(choices) == 1:
            for equation in choices[0]:
                self.program.equal(*equation)
            return
        deltas = [self.program.binary() for _ in choices]
        self.program.equal(total(deltas), 1)
        for delta, equations in zip(deltas, choices):
            for equation in equations:
                self._add_when(delta, equation, cage)

    def _readings(self, cage: Cage, reading: Operation, exact: bool) -> Iterator[list[Equation]]:
        if reading not in ARITHMETIC:
            raise UnknownOperator(reading)
        cells, target = cage.cells, cage.target
        against_rest = reading in (Operation.SUBTRACT, Operation.DIVIDE)
        for largest in cells if against_rest else [None]:
            signs = {cell: -1 if against_rest and cell != largest else 1 for cell in cells}
            if reading in (Operation.ADD, Operation.SUBTRACT):
                if target <= self.puzzle.size * len(cells):
                    yield [Equation(self._signed(signs, float), target)]
            elif target and not exact:
                yield [Equation(self._signed(signs, log2), log2(target), LOG_SLACK)]
            elif target and is_product_of_digits(target):
                yield [self._prime_equation(signs, prime, target) for prime in PRIMES]

    def _signed(self, signs: dict[Cell, int], weight: Callable[[int], float]) -> Terms:
        return combine((sign, self.weighted(cell, weight)) for cell, sign in signs.items())

    def _prime_equation(self, signs: dict[Cell, int], prime: int, target: int) -> Equation:
        return Equation(self._signed(signs, lambda k: exponent(prime, k)), exponent(prime, target))

    def _add_when(self, delta: int, equation: Equation, cage: Cage) -> None:
        """The equation holds if δ is 1; otherwise its side may be anywhere in its range."""
        terms, value, slack = equation
        ranges = [[terms[x] for x in self.x[cell].values()] or [0] for cell in cage.cells]
        low, high = sum(map(min, ranges)), sum(map(max, ranges))
        self.program.require({**terms, delta: high - value}, high=high + slack)
        self.program.require({**terms, delta: low - value}, low=low - slack)

    def solutions(self) -> Iterator[Grid]:
        made_exact: set[Cage] = set()
        while (ones := self.program.solve(self.request.deadline)) is not None:
            digits = {cell: k for cell, xs in self.x.items() for k, x in xs.items() if x in ones}
            near_misses = [
                cage
                for cage in self.puzzle.cages
                if not cage.accepts([digits[cell] for cell in cage.cells])
            ]
            for cage in near_misses:
                # Counting prime factors is exact, and ends every near miss of this cage at once.
                if cage in made_exact:
                    raise EngineError(f"the MIP solver keeps breaking cage {cage.name}")
                made_exact.add(cage)
                self.add_any_reading(cage, exact=True)
            if not near_misses:
                yield to_grid([digits[cell] for cell in sorted(digits)], self.puzzle.size)
                # Two Latin squares differ in at least four cells.
                same = total(self.x[cell][k] for cell, k in digits.items())
                self.program.require(same, high=len(digits) - 4)
