"""Linear programs over 0/1 variables, on the HiGHS or SCIP inside OR-Tools."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import inf

from ortools.linear_solver import linear_solver_pb2 as pb
from ortools.linear_solver import pywraplp

from solver.verdict import Deadline, EngineError, OutOfTime

Terms = Mapping[int, float]  # a variable's index, and its coefficient

_OVERRUN = 0.3
_BACKENDS = {
    "highs": (pb.MPModelRequest.HIGHS_MIXED_INTEGER_PROGRAMMING, "output_flag=false"),
    "scip": (pb.MPModelRequest.SCIP_MIXED_INTEGER_PROGRAMMING, "misc/catchctrlc = FALSE"),
}


def total(variables: Iterable[int]) -> Terms:
    return dict.fromkeys(variables, 1)


def combine(parts: Iterable[tuple[float, Terms]]) -> Terms:
    """The sum of expressions, each times its factor."""
    result: dict[int, float] = defaultdict(float)
    for factor, terms in parts:
        for variable, coefficient in terms.items():
            result[variable] += factor * coefficient
    return result


class Program:
    """A feasibility problem, written straight into the request that the solver reads."""

    def __init__(self, backend: str) -> None:
        solver_type, options = _BACKENDS[backend]
        self._request = pb.MPModelRequest(
            solver_type=solver_type, solver_specific_parameters=options
        )
        self._model = self._request.model
        self._impossible = False

    def binary(self) -> int:
        self._model.variable.add(lower_bound=0, upper_bound=1, is_integer=True)
        return len(self._model.variable) - 1

    def require(self, terms: Terms, low: float = -inf, high: float = inf) -> None:
        kept = {variable: factor for variable, factor in terms.items() if factor}
        if kept:
            self._model.constraint.add(
                var_index=kept.keys(), coefficient=kept.values(), lower_bound=low, upper_bound=high
            )
        elif not low <= 0 <= high:
            self._impossible = True

    def equal(self, terms: Terms, value: float, slack: float = 0) -> None:
        self.require(terms, value - slack, value + slack)

    def solve(self, deadline: Deadline) -> set[int] | None:
        """The variables that are 1 in some solution, or None when there is proved to be none."""
        if self._impossible:
            return None
        self._request.solver_time_limit_seconds = deadline.left()
        response = pb.MPSolutionResponse()
        # HiGHS can't be interrupted, and reads no clock in presolve. If it overruns, it is left
        # to finish alone.
        call = (self._request, response)
        solving = threading.Thread(target=pywraplp.Solver.SolveWithProto, args=call, daemon=True)
        solving.start()
        solving.join(self._request.solver_time_limit_seconds + _OVERRUN)
        if solving.is_alive():
            raise OutOfTime
        if response.status in (pb.MPSOLVER_OPTIMAL, pb.MPSOLVER_FEASIBLE):
            return {index for index, value in enumerate(response.variable_value) if value > 0.5}
        if response.status == pb.MPSOLVER_INFEASIBLE:
            return None
        if response.status in (pb.MPSOLVER_NOT_SOLVED, pb.MPSOLVER_UNKNOWN_STATUS):
            raise OutOfTime
        raise EngineError(f"the MIP solver failed with status {response.status}")
