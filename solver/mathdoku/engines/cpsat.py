"""The `cpsat` engine, which chooses a model by the puzzle's rules and lists its solutions."""

from collections.abc import Generator
from concurrent.futures import wait
from queue import Empty, SimpleQueue

from ortools.sat.python import cp_model

from puzzles.drafts import CageDraft
from puzzles.grid import Grid
from puzzles.mathdoku import Mathdoku
from solver.backends import sat
from solver.backends.background import OVERRUN, in_background
from solver.mathdoku.engines.sat_model import IntegerModel, SatModel
from solver.verdict import Deadline, OutOfTime, Request


def model_of(puzzle: Mathdoku | CageDraft, deadline: Deadline) -> SatModel:
    if puzzle.kind == Mathdoku.kind:
        return IntegerModel(puzzle.size, puzzle.cages, deadline)
    from solver.mathdoku.engines.booleans import BooleanModel

    return BooleanModel(puzzle, deadline)


class _Collector(cp_model.CpSolverSolutionCallback):
    def __init__(self, model: SatModel, wanted: int) -> None:
        super().__init__()
        self.grids: dict[Grid, None] = {}
        self.stopped = False
        self._fresh: SimpleQueue[Grid | None] = SimpleQueue()  # None when the search is over
        self._model = model
        self._wanted = wanted

    def on_solution_callback(self) -> None:
        grid = self._model.grid(self)
        # A grid comes again when only a hidden operator's reading differs, and could come
        # exponentially often: start over without it.
        repeated = grid in self.grids
        if not repeated:
            self.grids[grid] = None
            self._fresh.put(grid)
        if repeated or len(self.grids) == self._wanted:
            self.stopped = True
            self.stop_search()

    def search(self, deadline: Deadline) -> Generator[Grid, None, cp_model.CpSolverStatus]:
        """Yield each grid as it is found, so that checking it is within the time limit too."""
        model = self._model
        solver = sat.new_solver(deadline, enumerate_all_solutions=True, **model.parameters)
        solving = in_background(lambda: sat.run(solver, model.model, self))
        solving.add_done_callback(lambda _: self._fresh.put(None))
        try:
            while grid := self._fresh.get(timeout=deadline.left()):
                yield grid
        except Empty:
            raise OutOfTime from None
        finally:
            solver.stop_search()
            wait([solving], OVERRUN)  # loading a huge model can't be stopped
        return solving.result()


def solutions(puzzle: Mathdoku, request: Request) -> Generator[Grid, None, None]:
    model = model_of(puzzle, request.deadline)
    wanted = request.wanted
    while wanted:
        collector = _Collector(model, wanted)
        status = yield from collector.search(request.deadline)
        if not collector.stopped:
            if status in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
                return
            raise OutOfTime
        wanted -= len(collector.grids)
        for grid in collector.grids:
            model.exclude(grid)
