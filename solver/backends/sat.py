"""Creating and running a CP-SAT solver with our settings and deadlines."""

from typing import Any

from ortools.sat.python import cp_model

from solver.verdict import Deadline, EngineError, OutOfTime


def new_solver(deadline: Deadline, **parameters: Any) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    # One worker is the quickest on puzzles. CP-SAT's own SIGINT handler aborts the process.
    defaults = {"num_workers": 1, "catch_sigint_signal": False}
    for name, value in (defaults | parameters).items():
        setattr(solver.parameters, name, value)
    solver.parameters.max_time_in_seconds = deadline.left()
    return solver


def run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    callback: cp_model.CpSolverSolutionCallback | None = None,
) -> cp_model.CpSolverStatus:
    status = solver.solve(model, callback)
    if status == cp_model.MODEL_INVALID:
        raise EngineError(f"CP-SAT refused the model: {model.validate()[:200]}")
    return status


def is_feasible(solver: cp_model.CpSolver, model: cp_model.CpModel) -> bool:
    """Solve, with False only when that is proved."""
    status = run(solver, model)
    if status == cp_model.UNKNOWN:
        raise OutOfTime
    return status != cp_model.INFEASIBLE


def best(model: cp_model.CpModel, deadline: Deadline, **parameters: Any) -> cp_model.CpSolver:
    """A solver that holds a proved optimum of a model which is known to be feasible."""
    solver = new_solver(deadline, **parameters)
    if run(solver, model) != cp_model.OPTIMAL:
        raise OutOfTime
    return solver
