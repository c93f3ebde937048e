"""Making the next puzzle or exercise before it is asked for."""

import asyncio
from collections.abc import Callable
from typing import Generic, TypeVar

from tui.workers.job_queue import JobQueue

Order = TypeVar("Order")
T = TypeVar("T")


class Prefetcher(Generic[Order, T]):
    def __init__(
        self, queue: JobQueue, make: Callable[[Order, int], T], seed_for: Callable[[Order], int]
    ) -> None:
        """`make` takes an order and a seed, and runs in the queue's worker."""
        self._queue = queue
        self._make = make
        self._seed_for = seed_for
        self._next: tuple[Order, asyncio.Task[T]] | None = None

    def prepare(self, order: Order) -> None:
        if not self._next or self._next[0] != order:
            self._next = order, self._start(order, self._seed_for(order))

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
