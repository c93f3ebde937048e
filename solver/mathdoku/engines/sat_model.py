"""What the CP-SAT models of a MathDoku share, and the model for the usual rules."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar

from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.mathdoku import Cage
from puzzles.operations import ARITHMETIC, Operation
from puzzles.rules import Rules
from solver.backends import sat
from solver.mathdoku.cages.digits import PRIMES, exponent, is_product_of
from solver.mathdoku.cages.options import usable_digits
from solver.verdict import Deadline, UnknownOperator

Values = cp_model.CpSolver | cp_model.CpSolverSolutionCallback  # that holds a solution
_LARGEST_CHAIN = 2**31  # beyond this, products are compared by their prime factors


class SatModel(ABC):
    """A grid with some cages. The other cells are bound only by their units."""

    model: cp_model.CpModel
    parameters: Mapping[str, Any] = {}  # of the solver

    @abstractmethod
    def grid(self, values: Values) -> Grid: ...

    @abstractmethod
    def forbid(self, cell: Cell, digit: int, when: cp_model.IntVar) -> None: ...

    @abstractmethod
    def exclude(self, grid: Grid) -> None: ...

    def solve(self, deadline: Deadline) -> Grid | None:
        solver = sat.new_solver(deadline, **self.parameters)
        return self.grid(solver) if sat.is_feasible(solver, self.model) else None


class IntegerModel(SatModel):
    """A plain MathDoku, with one integer variable for each cell."""

    def __init__(self, size: int, cages: Iterable[Cage], deadline: Deadline) -> None:
        self.size, self.rules = size, Rules.of(size)
        self.model = model = cp_model.CpModel()
        cages = list(cages)
        domains = dict.fromkeys(all_cells(size, size), self.rules.digits)
        for cage in cages:
            deadline.check()
            usable = usable_digits(cage, self.rules)
            if all(usable):
                domains.update(zip(cage.cells, usable))
            else:
                model.add_bool_or([])
        self.cells = {
            cell: model.new_int_var_from_domain(cp_model.Domain.from_values(digits), "")
            for cell, digits in domains.items()
        }
        for line in range(size):
            model.add_all_different(self.cells[line, col] for col in range(size))
            model.add_all_different(self.cells[row, line] for row in range(size))
        for cage in cages:
            self.add_cage(cage, [])

    def add_cage(self, cage: Cage, when: list[IntVar]) -> None:
        """Add that the cage holds: always, or only `when` one variable is true."""
        digits = [self.cells[cell] for cell in cage.cells]
        readings = cage.operation.readings
        if len(readings) == 1:
            self._add_clue(readings[0], cage.target, digits, when)
            return
        chosen = [self.model.new_bool_var("") for _ in readings]
        self.model.add_exactly_one([*chosen, *(~condition for condition in when)])
        for reading, choice in zip(readings, chosen):
            self._add_clue(reading, cage.target, digits, [choice])

    def _add_clue(
        self, operation: Operation, target: int, digits: list[IntVar], when: list[IntVar]
    ) -> None:
        model = self.model
        if operation not in ARITHMETIC:
            raise UnknownOperator(operation)
        if not self._is_within_reach(operation, target, len(digits)):
            model.add_bool_or([~choice for choice in when])
        elif operation is Operation.ADD:
            model.add(sum(digits) == target).only_enforce_if(when)
        elif operation is Operation.MULTIPLY:
            self._add_product(target, digits, when)
        elif operation is Operation.SUBTRACT and len(digits) == 2:
            difference = model.new_int_var(0, self.size, "") if when else target
            model.add_abs_equality(difference, digits[0] - digits[1])
            model.add(difference == target).only_enforce_if(when)
        elif operation is Operation.SUBTRACT:
            model.add(2 * self._largest(digits) - sum(digits) == target).only_enforce_if(when)
        elif len(digits) == 2:
            first, second = digits
            first_larger = model.new_bool_var("")
            model.add(first == target * second).only_enforce_if([first_larger, *when])
            model.add(second == target * first).only_enforce_if([~first_larger, *when])
        else:
            # largest ÷ the rest = target, so largest² = target × all of them.
            largest, square = self._largest(digits), model.new_int_var(1, self.size**2, "")
            model.add_multiplication_equality(square, [largest, largest])
            product = self._product(digits, self.size**2, when)
            model.add(square == target * product).only_enforce_if(when)

    def _is_within_reach(self, operation: Operation, target: int, count: int) -> bool:
        """Return False for a hopeless target, which may not fit in the model's 64 bits."""
        if operation is Operation.MULTIPLY:
            return 0 < target <= self.size**count and is_product_of(self.rules.digits, target)
        return target <= self.size * count

    def _largest(self, digits: Sequence[IntVar]) -> IntVar:
        largest = self.model.new_int_var(1, self.size, "")
        self.model.add_max_equality(largest, digits)
        return largest

    def _add_product(self, target: int, digits: list[IntVar], when: list[IntVar]) -> None:
        if len(digits) <= 3 and not when:
            self.model.add_multiplication_equality(target, digits)
        elif len(digits) <= 6 and target <= _LARGEST_CHAIN:
            self.model.add(self._product(digits, target, when) == target).only_enforce_if(when)
        else:
            for prime in PRIMES:
                powers = sum(self._exponent(prime, digit) for digit in digits)
                self.model.add(powers == exponent(prime, target)).only_enforce_if(when)

    def _exponent(self, prime: int, digit: IntVar) -> IntVar:
        powers = [0, *(exponent(prime, value) for value in range(1, self.size + 1))]
        power = self.model.new_int_var(0, max(powers), "")
        self.model.add_element(digit, powers, power)
        return power

    def _product(self, digits: Sequence[IntVar], cap: int, when: list[IntVar]) -> IntVar:
        """Return the product, built by capped steps, as a long one would overflow the model."""
        factors = [self._one_unless(when[0], digit) for digit in digits] if when else digits
        product = factors[0]
        for factor in factors[1:]:
            grown = self.model.new_int_var(1, cap, "")
            self.model.add_multiplication_equality(grown, [product, factor])
            product = grown
        return product

    def _one_unless(self, choice: IntVar, digit: IntVar) -> IntVar:
        factor = self.model.new_int_var(1, self.size, "")
        self.model.add(factor == digit).only_enforce_if(choice)
        self.model.add(factor == 1).only_enforce_if(~choice)
        return factor

    def exclude(self, grid: Grid) -> None:
        changed = []
        for (row, col), digit in self.cells.items():
            changed.append(self.model.new_bool_var(""))
            self.model.add(digit != grid[row][col]).only_enforce_if(changed[-1])
            self.model.add(digit == grid[row][col]).only_enforce_if(~changed[-1])
        self.model.add_bool_or(changed)

    def forbid(self, cell: Cell, digit: int, when: IntVar) -> None:
        self.model.add(self.cells[cell] != digit).only_enforce_if(when)

    def grid(self, values: Values) -> Grid:
        return to_grid([values.value(digit) for digit in self.cells.values()], self.size)
