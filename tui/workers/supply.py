"""Making the next puzzle before it is asked for."""

import asyncio

from puzzles.kinds import Puzzle
from solver import Recipe, generate
from solver.generation import new_seed
from tui.workers.lane import Lane


class Supply:
    def __init__(self, lane: Lane) -> None:
        self._lane = lane
        self._next: tuple[Recipe, asyncio.Task[Puzzle]] | None = None

    def prepare(self, recipe: Recipe) -> None:
        if not self._next or self._next[0] != recipe:
            self._next = recipe, self._order(recipe, new_seed())

    def take(self, recipe: Recipe, seed: int | None = None) -> "asyncio.Task[Puzzle]":
        if seed is not None:
            return self._order(recipe, seed)
        self.prepare(recipe)
        assert self._next
        (_, order), self._next = self._next, None
        return order

    def _order(self, recipe: Recipe, seed: int) -> "asyncio.Task[Puzzle]":
        if self._next:
            self._next[1].cancel()
            self._next = None
        order = asyncio.create_task(self._lane.run(generate, recipe, seed))
        # A failure matters only if the puzzle is taken; until then asyncio shouldn't log it.
        order.add_done_callback(lambda done: done.cancelled() or done.exception())
        return order
