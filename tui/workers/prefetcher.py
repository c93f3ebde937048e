"""Making the next puzzle or exercise before it is asked for."""

import asyncio
from collections.abc import Callable
from itertools import count
from typing import Generic, TypeVar

from solver.generation import new_seed
from tui.workers.job_queue import JobQueue

Order = TypeVar("Order")
T = TypeVar("T")


class Prefetcher(Generic[Order, T]):
    def __init__(self, queue: JobQueue, make: Callable[[Order, int], T]) -> None:
        """`make` takes an order and a seed, and runs in the queue's worker."""
        self._queue = queue
        self._make = make
        self._seeds = count(new_seed())
        self._next: tuple[Order, asyncio.Task[T]] | None = None

    def prepare(self, order: Order) -> None:
        if not self._next or self._next[0] != order:
            self._next = order, self._start(order, next(self._seeds))

    def take(self, order: Order, seed: int | None = None) -> "asyncio.Task[T]":
        if seed is not None:
            return self._start(order, seed)
        self.prepare(order)
        assert self._next
        (_, task), self._next = self._next, None
        return task

    def _start(self, order: Order, seed: int) -> "asyncio.Task[T]":
        if self._next:
            self._next[1].cancel()
            self._next = None
        task = asyncio.create_task(self._queue.run(self._make, order, seed))
        # A failure matters only if the result is taken; until then asyncio shouldn't log it.
        task.add_done_callback(lambda done: done.cancelled() or done.exception())
        return task
