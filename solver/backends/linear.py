"""Linear programs over 0/1 variables, on the HiGHS or SCIP inside OR-Tools."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import inf

from ortools.linear_solver.python.model_builder_helper import (
    ModelBuilderHelper,
    ModelSolverHelper,
    SolveStatus,
)

from solver.backends.background import OVERRUN, in_background
from solver.verdict import Deadline, EngineError, OutOfTime

Terms = Mapping[int, float]  # a variable's index, and its coefficient

_OPTIONS = {"highs": "output_flag=false", "scip": "misc/catchctrlc = FALSE"}


def total(variables: Iterable[int]) -> Terms:
    return dict.fromkeys(variables, 1)


def combine(parts: Iterable[tuple[float, Terms]]) -> Terms:
    """Return the sum of expressions, each times its factor."""
    result: dict[int, float] = defaultdict(float)
    for factor, terms in parts:
        for variable, coefficient in terms.items():
            result[variable] += factor * coefficient
    return result


class Program:
    """A feasibility problem.

    It goes through the model builder because that, unlike pywraplp, lets go of the GIL while it
    solves, so a worker still sees its parent die.
    """

    def __init__(self, backend: str) -> None:
        self._backend = backend
        self._model = ModelBuilderHelper()
        self._impossible = False

    def binary(self) -> int:
        variable = self._model.add_var()
        self._model.set_var_lower_bound(variable, 0)
        self._model.set_var_upper_bound(variable, 1)
        self._model.set_var_integrality(variable, True)
        return variable

    def require(self, terms: Terms, low: float = -inf, high: float = inf) -> None:
        if not any(terms.values()):
            self._impossible |= not low <= 0 <= high
            return
        row = self._model.add_linear_constraint()
        self._model.set_constraint_lower_bound(row, low)
        self._model.set_constraint_upper_bound(row, high)
        for variable, factor in terms.items():
            self._model.add_term_to_constraint(row, variable, factor)

    def equal(self, terms: Terms, value: float) -> None:
        self.require(terms, value, value)

    def solve(self, deadline: Deadline) -> set[int] | None:
        """Return the variables that are 1 in some solution, or None if there is provably none."""
        if self._impossible:
            return None
        solver, seconds = ModelSolverHelper(self._backend), deadline.left()
        solver.set_solver_specific_parameters(_OPTIONS[self._backend])
        solver.set_time_limit_in_seconds(seconds)
        # HiGHS can't be interrupted, and reads no clock in presolve. If it overruns, it is left
        # to finish alone.
        try:
            in_background(lambda: solver.solve(self._model)).result(seconds + OVERRUN)
        except TimeoutError:
            raise OutOfTime from None
        status = solver.status()
        if status in (SolveStatus.OPTIMAL, SolveStatus.FEASIBLE):
            return {index for index, value in enumerate(solver.variable_values()) if value > 0.5}
        if status == SolveStatus.INFEASIBLE:
            return None
        if deadline.passed or status in (SolveStatus.NOT_SOLVED, SolveStatus.UNKNOWN_STATUS):
            raise OutOfTime
        raise EngineError(f"the MIP solver failed: {status.name}")
