"""A binary for each cell and digit, and a cage's clue as linear equations or as combinations."""

from collections.abc import Callable, Iterator, Sequence
from math import inf, log2
from typing import NamedTuple, Protocol

from puzzles.drafts import CageDraft
from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.backends.linear import Terms, combine, total
from solver.mathdoku.cages.combinations import Combination
from solver.mathdoku.cages.digits import exponent, is_product_of, primes_in
from solver.mathdoku.cages.fillings import cage_combinations
from solver.mathdoku.cages.options import usable_digits
from solver.mathdoku.logic.techniques.leftovers import distinct_leftovers
from solver.verdict import Deadline, UnknownOperator

# Logarithms are floats, so their equations get room: a true solution must never be cut off.
LOG_SLACK = 1e-6

Weight = Callable[[int], float]  # of each digit


class Binaries(Protocol):
    """A problem in 0/1 variables, for any solver."""

    def binary(self) -> int: ...

    def require(self, terms: Terms, low: float = ..., high: float = ...) -> None: ...


class Equation(NamedTuple):
    terms: Terms
    low: float
    high: float


class OneHotModel:
    """x[cell][k] is 1 when the cell holds k. A digit that its cage rules out has no variable."""

    def __init__(self, puzzle: Mathdoku | CageDraft, program: Binaries, deadline: Deadline) -> None:
        self.puzzle, self.rules = puzzle, puzzle.rules
        self.program, self.deadline = program, deadline
        self.x: dict[Cell, dict[int, int]] = {}
        givens = puzzle.given_values
        for cell, digits in self._domains():
            self.x[cell] = {k: program.binary() for k in digits if givens.get(cell, k) == k}
            self.equal(total(self.x[cell].values()), 1)  # one digit a cell
        units, size = list(self.rules.units.values()), self.rules.size
        for line in range(size):
            for k in self.rules.digits:
                for cells in units[line::size]:  # once in a row, a column and a box
                    self.equal(self.count(cells, k), 1)

    def _domains(self) -> Iterator[tuple[Cell, Sequence[int]]]:
        for cage in self.puzzle.cages:
            self.deadline.check()
            yield from zip(cage.cells, self.usable(cage))
        cells = all_cells(self.rules.size, self.rules.size)
        yield from ((cell, self.rules.digits) for cell in cells if cell not in self.x)

    def usable(self, cage: Cage) -> Sequence[Sequence[int]]:
        return usable_digits(cage, self.rules)

    def require(self, terms: Terms, low: float = -inf, high: float = inf) -> None:
        """Add a row. One large cage may need thousands, so the clock is read for each."""
        self.deadline.check()
        self.program.require(terms, low, high)

    def equal(self, terms: Terms, value: float, slack: float = 0) -> None:
        self.require(terms, value - slack, value + slack)

    def count(self, cells: Sequence[Cell], k: int) -> Terms:
        return {self.x[cell][k]: 1 for cell in cells if k in self.x[cell]}

    def weighted_sum(self, cell: Cell, weight: Weight) -> Terms:
        return {variable: weight(k) for k, variable in self.x[cell].items()}

    def value(self, cell: Cell) -> Terms:
        """v = Σ k·x"""
        return self.weighted_sum(cell, float)

    def logarithm(self, cell: Cell) -> Terms:
        """ℓ = Σ log₂(k)·x"""
        return self.weighted_sum(cell, log2)

    def add_combinations(self, cage: Cage, combinations: Sequence[Combination] | None) -> None:
        """Add a binary f for each combination. If they are unknown, count prime factors."""
        if combinations is None:
            self.add_any_reading(cage, exact=True)
            return
        f = {combination: self.program.binary() for combination in combinations}
        self.equal(total(f.values()), 1)  # exactly one combination is chosen
        has_repeats = any(len(set(combination)) < len(combination) for combination in f)
        for k in self.rules.digits:
            # h·f ≤ Σ x, where the combination has h of digit k. Only one f is 1, so the rows of
            # all combinations add up to one, and as the cage is then full it is an equation.
            held = self.count(cage.cells, k)
            if has_repeats:
                needed = {chosen: combination.count(k) for combination, chosen in f.items()}
                self.equal(combine([(1, held), (-1, needed)]), 0)
                continue
            # The same as a plain choice, which solvers prefer.
            lacking = {chosen: 1 for combination, chosen in f.items() if k not in combination}
            if held or len(lacking) < len(f):
                self.equal({**held, **lacking}, 1)

    def add_any_reading(self, cage: Cage, exact: bool) -> None:
        """Add a clue of any form, with a binary δ for each operator and choice of first cell."""
        choices = [
            equations
            for reading in cage.operation.readings
            for equations in self._readings(cage, reading, exact)
        ]
        if len(choices) == 1:
            for equation in choices[0]:
                self.require(*equation)
            return
        deltas = [self.program.binary() for _ in choices]
        self.equal(total(deltas), 1)
        for delta, equations in zip(deltas, choices):
            for equation in equations:
                self._add_when(delta, equation, cage)

    def _readings(self, cage: Cage, reading: Operation, exact: bool) -> Iterator[list[Equation]]:
        cells, target = cage.cells, cage.target
        if reading is Operation.OR:
            length = max(target, *self.rules.digits).bit_length()
            yield [self._bit(cage, 1 << at) for at in range(length)]
            return
        if reading not in Operation.HIDDEN.readings:
            raise UnknownOperator(reading)
        against_rest = reading in (Operation.SUBTRACT, Operation.DIVIDE)
        for first in cells if against_rest else [None]:
            signs = {cell: -1 if against_rest and cell != first else 1 for cell in cells}
            if reading in (Operation.ADD, Operation.SUBTRACT):
                if abs(target) <= max(map(abs, self.rules.digits)) * len(cells):
                    yield [self._sum(signs, float, target)]
            elif not target:  # a product has a 0, and a quotient has one only as its first digit
                zeros = self.count(cells, 0)
                has_it = Equation(self.count([first], 0) if first else zeros, 1, len(cells))
                yield [has_it, Equation(zeros, 1, 1 if first else len(cells))]
            elif not exact:
                yield [self._sum(signs, log2, log2(target), LOG_SLACK)]
            elif is_product_of(self.rules.digits, target):
                yield from self._by_factors(signs, target)

    def _sum(
        self, signs: dict[Cell, int], weight: Weight, value: float, slack: float = 0
    ) -> Equation:
        self.deadline.check()
        terms = combine((sign, self.weighted_sum(cell, weight)) for cell, sign in signs.items())
        return Equation(terms, value - slack, value + slack)

    def _bit(self, cage: Cage, bit: int) -> Equation:
        """Return that some digit has the bit if the target has it, and else that none does."""
        having = self._sum(dict.fromkeys(cage.cells, 1), lambda k: bool(k & bit), 0)
        return having._replace(low=1, high=len(cage.cells)) if cage.target & bit else having

    def _by_factors(self, signs: dict[Cell, int], target: int) -> Iterator[list[Equation]]:
        """Yield, for each count of minuses, that each prime comes as often as in the target."""
        cells, digits = dict.fromkeys(signs, 1), self.rules.digits

        def powers_of(prime: int) -> Equation:
            return self._sum(signs, lambda k: k and exponent(prime, k), exponent(prime, target))

        equations = [*map(powers_of, primes_in(digits)), self._sum(cells, lambda k: k == 0, 0)]
        for minuses in range(target < 0, len(cells) + 1 if digits[0] < 0 else 1, 2):
            yield [*equations, self._sum(cells, lambda k: k < 0, minuses)]

    def _add_when(self, delta: int, equation: Equation, cage: Cage) -> None:
        """Add that the equation holds if δ is 1; otherwise its side may be anywhere in range."""
        terms, low, high = equation
        ranges = [[terms.get(x, 0) for x in self.x[cell].values()] or [0] for cell in cage.cells]
        least, most = sum(map(min, ranges)), sum(map(max, ranges))
        self.require({**terms, delta: most - high}, high=most + LOG_SLACK)
        self.require({**terms, delta: least - low}, low=least - LOG_SLACK)

    def grid(self, is_one: Callable[[int], object]) -> Grid:
        digits = [k for _, xs in sorted(self.x.items()) for k, x in xs.items() if is_one(x)]
        return to_grid(digits, self.rules.size)


def add_cages_by_combinations(model: OneHotModel) -> None:
    """Add each clue, and the sums that a Killer's bands leave over, which shorten the search."""
    puzzle, rules = model.puzzle, model.rules
    for cage in (*puzzle.cages, *distinct_leftovers(rules, puzzle.cages)):
        if not all(model.x[cell] for cell in cage.cells):
            return  # the cage has no filling, so "one digit a cell" already fails
        if cage.operation in (Operation.ADD, Operation.GIVEN) and not rules.distinct_cages:
            model.equal(combine((1, model.value(cell)) for cell in cage.cells), cage.target)
        else:
            model.add_combinations(cage, cage_combinations(cage, rules))
