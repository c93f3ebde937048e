"""Making the next puzzle before it is asked for."""

import asyncio

from puzzles.kinds import Puzzle
from solver import Recipe, generate
from solver.generation import new_seed
from tui.workers.job_queue import JobQueue


class PuzzlePrefetcher:
    def __init__(self, queue: JobQueue) -> None:
        self._queue = queue
        self._next: tuple[Recipe, asyncio.Task[Puzzle]] | None = None

    def prepare(self, recipe: Recipe) -> None:
        if not self._next or self._next[0] != recipe:
            self._next = recipe, self._start(recipe, new_seed())

    def take(self, recipe: Recipe, seed: int | None = None) -> "asyncio.Task[Puzzle]":
        if seed is not None:
            return self._start(recipe, seed)
        self.prepare(recipe)
        assert self._next
        (_, task), self._next = self._next, None
        return task

    def _start(self, recipe: Recipe, seed: int) -> "asyncio.Task[Puzzle]":
        if self._next:
            self._next[1].cancel()
            self._next = None
        task = asyncio.create_task(self._queue.run(generate, recipe, seed))
        # A failure matters only if the puzzle is taken; until then asyncio shouldn't log it.
        task.add_done_callback(lambda done: done.cancelled() or done.exception())
        return task
