"""Fetching hints and solutions from a worker. Each answer is posted as a message."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from textual.message import Message

from puzzles.grid import Grid
from puzzles.kinds import Position, Puzzle
from solver import Status, Step, Verdict, hint
from solver.verdict import EngineError
from tui.screens.verdict_task import VerdictTask
from tui.workers import jobs
from tui.workers.job_queue import JobQueues

T = TypeVar("T")


class HintController:
    @dataclass
    class Answered(Message):
        """`request` is the number that was given with the question."""

        request: int
        steps: list[Step]  # the hint, or the mistakes if a solution was asked for
        solution: Grid | None = None
        failure: str = ""

    def __init__(
        self, verdict_task: VerdictTask, queues: JobQueues, post: Callable[[Message], object]
    ) -> None:
        self.verdict_task = verdict_task  # replaced when the engine changes
        self._queues = queues
        self._post = post

    async def fetch_hint(self, request: int, position: Position, whole_way: bool) -> None:
        steps = await self._run(request, jobs.walk_through if whole_way else hint, position)
        if steps is not None:
            self._post(self.Answered(request, steps))

    async def fetch_solution(self, request: int, position: Position) -> None:
        if found := await self._run(request, jobs.solution_and_mistakes, position):
            self._post(self.Answered(request, found[1], found[0]))

    async def _run(
        self, request: int, job: Callable[[Puzzle, Position, Verdict], T], position: Position
    ) -> T | None:
        """None if the job failed, which is then posted."""
        task = None
        while task is not self.verdict_task:
            task = self.verdict_task
            verdict = await task.decided()
        # Among several solutions, finding the player's takes the solver.
        queue = self._queues.hints if verdict.status is Status.UNIQUE else self._queues.solver
        try:
            return await queue.run(job, self.verdict_task.puzzle, position, verdict)
        except EngineError as error:
            self._post(self.Answered(request, [], failure=str(error)))
            return None
