"""The `cpsat` engine's model under other rules: that of `mip-combos`, in Booleans."""

from math import ceil, floor, inf

from ortools.sat.python.cp_model import IntVar

from puzzles.drafts import CageDraft
from puzzles.grid import Cell, Grid
from puzzles.mathdoku import Mathdoku
from solver.backends.linear import Terms
from solver.backends.sat import PLAIN_SEARCH, Clauses
from solver.mathdoku.engines.one_hot import OneHotModel, add_cages_by_combinations
from solver.mathdoku.engines.sat_model import SatModel, Values
from solver.verdict import Deadline

_UNBOUNDED = 2**62


class _WholeProgram(Clauses):
    """Linear rows whose factors are whole numbers."""

    def require(self, terms: Terms, low: float = -inf, high: float = inf) -> None:
        if low == high == 1 and set(terms.values()) <= {1}:
            self.exactly_one(terms)
        else:
            bounds = ceil(max(low, -_UNBOUNDED)), floor(min(high, _UNBOUNDED))
            self.linear({x: round(factor) for x, factor in terms.items() if factor}, *bounds)


class BooleanModel(SatModel):
    def __init__(self, puzzle: Mathdoku | CageDraft, deadline: Deadline) -> None:
        program = _WholeProgram()
        self._cells = OneHotModel(puzzle, program, deadline)
        add_cages_by_combinations(self._cells)
        self.model = program.model(deadline)
        self.parameters = PLAIN_SEARCH if puzzle.rules.box else {}

    def _holds(self, cell: Cell, digit: int) -> list[IntVar]:
        x = self._cells.x[cell].get(digit)
        return [] if x is None else [self.model.get_bool_var_from_proto_index(x)]

    def grid(self, values: Values) -> Grid:
        return self._cells.grid(list(values.response_proto.solution).__getitem__)

    def forbid(self, cell: Cell, digit: int, when: IntVar) -> None:
        for holds in self._holds(cell, digit):
            self.model.add_implication(when, ~holds)

    def exclude(self, grid: Grid) -> None:
        same = [self._holds((row, col), grid[row][col]) for row, col in self._cells.x]
        if all(same):
            self.model.add_bool_or(~holds for [holds] in same)
