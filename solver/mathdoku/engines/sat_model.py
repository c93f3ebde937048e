"""What the two CP-SAT models of a MathDoku share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from ortools.sat.python import cp_model

from puzzles.grid import Cell, Grid
from solver.backends import sat
from solver.verdict import Deadline

Values = cp_model.CpSolver | cp_model.CpSolverSolutionCallback  # that holds a solution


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
