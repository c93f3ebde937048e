"""Running CP-SAT with our settings and deadlines, and searching problems in Booleans on it."""

import os
import threading
import time
from collections.abc import Generator, Iterable, Mapping
from queue import Empty, SimpleQueue
from typing import Any

from ortools.sat.python import cp_model

from solver.backends.background import OVERRUN
from solver.verdict import Deadline, EngineError, OutOfTime, Request

Literal = int  # a variable's index, or ~index for its negation
Values = tuple[int, ...]
# On plain clauses, everything that CP-SAT does besides search cost more than it saved.
PLAIN_SEARCH: dict[str, Any] = {
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "linearization_level": 0,
    "use_sat_inprocessing": False,
}
# Forgetting phases is often quicker to a first solution, so a second core tries that.
_SECOND_SEARCH: dict[str, Any] = {
    "use_phase_saving": False,
    "default_restart_algorithms": "LUBY_RESTART",
}
_SECOND_SEARCH_DELAY = 0.3
_SECOND_SEARCH_MOST_CLAUSES = 500_000  # a second solver doubles the memory
_BATCH = 50_000
_ROW_BATCH = 500  # a linear row may have thousands of terms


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
    """Solve, and return False only if there is proved to be no solution."""
    status = run(solver, model)
    if status == cp_model.UNKNOWN:
        raise OutOfTime
    return status != cp_model.INFEASIBLE


def optimise(model: cp_model.CpModel, deadline: Deadline, **parameters: Any) -> cp_model.CpSolver:
    """Return a solver that holds a proved optimum of a model which is known to be feasible."""
    solver = new_solver(deadline, **parameters)
    if run(solver, model) != cp_model.OPTIMAL:
        raise OutOfTime
    return solver


class Clauses:
    """A problem in Booleans. It is kept as text, as CP-SAT parses far quicker than Python adds."""

    def __init__(self) -> None:
        self.count = 0
        self.bodies: list[str] = []  # each is a clause's literals, with commas between
        self._choices: list[str] = []
        self._rows: list[str] = []

    def variables(self, count: int) -> range:
        self.count += count
        return range(self.count - count, self.count)

    def binary(self) -> int:
        return self.variables(1)[0]

    def add(self, literals: Iterable[Literal]) -> None:
        self.bodies.append(",".join(map(str, literals)))

    def exactly_one(self, variables: Iterable[Literal]) -> None:
        self._choices.append(",".join(map(str, variables)))

    def linear(self, terms: Mapping[int, int], low: int, high: int) -> None:
        self._rows.append(
            f"constraints{{linear{{vars:{list(terms)} coeffs:{list(terms.values())}"
            f" domain:[{low},{high}]}}}}"
        )

    def model(self, deadline: Deadline) -> cp_model.CpModel:
        """Return the model. The text is freed as it is parsed, so call this only once."""
        model = cp_model.CpModel()
        model.proto.merge_text_format("variables{domain:[0,1]}" * self.count)
        while self._rows:
            deadline.check()
            model.proto.merge_text_format("".join(self._rows[:_ROW_BATCH]))
            del self._rows[:_ROW_BATCH]
        for name, bodies in ("exactly_one", self._choices), ("bool_or", self.bodies):
            opening, closing = f"{{{name}{{literals:[", "]}}"
            while bodies:
                deadline.check()
                listed = f"{closing},{opening}".join(bodies[:_BATCH])
                model.proto.merge_text_format(f"constraints:[{opening}{listed}{closing}]")
                del bodies[:_BATCH]
        return model


class _Searcher(cp_model.CpSolverSolutionCallback):
    """Reports each solution, and at last whether it has seen them all."""

    def __init__(self, shown: int, reports: SimpleQueue[Values | bool | Exception]) -> None:
        super().__init__()
        self._shown = shown
        self._reports = reports

    def on_solution_callback(self) -> None:
        self._reports.put(tuple(self.response_proto.solution)[: self._shown])

    def launch(self, model: cp_model.CpModel, deadline: Deadline, options: dict[str, Any]) -> None:
        self._solver = new_solver(deadline, enumerate_all_solutions=True, **PLAIN_SEARCH | options)
        self._thread = threading.Thread(target=self._run, args=(model,), daemon=True)
        self._thread.start()

    def _run(self, model: cp_model.CpModel) -> None:
        try:
            status = run(self._solver, model, self)
            self._reports.put(status in (cp_model.OPTIMAL, cp_model.INFEASIBLE))
        except Exception as error:
            self._reports.put(error)

    def halt(self, patience: Deadline) -> None:
        """Stop the search. One that is still loading a huge model is left to its time limit."""
        while self._thread.is_alive() and not patience.passed:
            self._solver.stop_search()  # lost if the solve hasn't begun, so it is repeated
            self._thread.join(0.005)


def search(clauses: Clauses, shown: int, request: Request) -> Generator[Values, None, None]:
    """Yield each solution's first `shown` variables, which must decide all the others."""
    has_second = (os.cpu_count() or 1) > 1 and len(clauses.bodies) <= _SECOND_SEARCH_MOST_CLAUSES
    model, waiting = clauses.model(request.deadline), [{}, _SECOND_SEARCH] if has_second else [{}]
    reports: SimpleQueue[Values | bool | Exception] = SimpleQueue()
    searchers: list[_Searcher] = []
    seen: set[Values] = set()
    next_launch = 0.0
    try:
        while True:
            if waiting and time.monotonic() >= next_launch:
                searcher = _Searcher(shown, reports)
                searcher.launch(model, request.deadline, waiting.pop(0))
                searchers.append(searcher)
                next_launch = time.monotonic() + _SECOND_SEARCH_DELAY
            try:
                report = reports.get(timeout=min(_SECOND_SEARCH_DELAY, request.deadline.left()))
            except Empty:
                continue
            if report is True:
                return
            if report is False:
                raise OutOfTime
            if isinstance(report, Exception):
                raise report
            if report not in seen:
                seen.add(report)
                yield report
    finally:
        patience = Deadline(OVERRUN)
        for searcher in searchers:
            searcher.halt(patience)
