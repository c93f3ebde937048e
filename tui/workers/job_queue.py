"""Running jobs in a worker process from async code: one at a time, or ahead of need."""

import asyncio
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast

from tui.workers.worker import Process, Worker, WorkerDied

Order = TypeVar("Order")
T = TypeVar("T")


class JobQueue:
    def __init__(
        self, grace: float, start: Callable[[], Process] | None = None, linger: float | None = None
    ) -> None:
        """An abandoned job may run for `grace` seconds, as a new process costs about as much.

        With `linger`, the process ends so many seconds after its last job, to free its memory.
        """
        self._grace, self._start, self._linger = grace, start, linger
        self._worker = Worker(start)
        self._lock = asyncio.Lock()
        self._job: asyncio.Future[tuple[bool, Any]] | None = None
        self._started = 0.0

    async def run(self, function: Callable[..., T], *arguments: object) -> T:
        async with self._lock:
            await self._end_abandoned_job()
            self._started = time.monotonic()
            self._job = job = asyncio.get_running_loop().create_future()
            job.add_done_callback(self._rest_later)
            call = (self._worker, job, function, arguments)
            try:
                threading.Thread(target=_call, args=call, daemon=True).start()
            except RuntimeError:
                job.set_result((False, WorkerDied("out of memory")))
            succeeded, result = await asyncio.shield(job)
        if not succeeded:
            raise result
        return cast(T, result)

    async def _end_abandoned_job(self) -> None:
        if self._job and not self._job.done():
            patience = max(0, self._started + self._grace - time.monotonic())
            await asyncio.wait([self._job], timeout=patience)
            if not self._job.done():
                self._replace_worker()

    def _rest_later(self, job: "asyncio.Future[tuple[bool, Any]]") -> None:
        def rest() -> None:
            if self._job is job:
                self._replace_worker()

        if self._linger is not None:
            job.get_loop().call_later(self._linger, rest)

    def _replace_worker(self) -> None:
        self._worker.close()
        self._worker, self._job = Worker(self._start), None

    def close(self) -> None:
        self._worker.close()


def _call(
    worker: Worker,
    job: "asyncio.Future[tuple[bool, Any]]",
    function: Callable[..., object],
    arguments: tuple[object, ...],
) -> None:
    try:
        outcome = True, worker.call(function, *arguments)
    except Exception as error:
        outcome = False, error
    with suppress(RuntimeError):  # the app has gone
        job.get_loop().call_soon_threadsafe(job.set_result, outcome)


class JobQueues:
    """Separate queues, so that a hint or a preview never waits behind slower work."""

    def __init__(self, fork: Callable[[], Process] | None = None) -> None:
        """Processes that come from `fork` cost little to start, so they aren't kept for long."""
        briefly, a_while = (1, 10) if fork else (None, None)
        self.solver = JobQueue(1.5, fork, briefly)  # the only one that loads OR-Tools for MathDoku
        self.hints = JobQueue(0.3, fork, a_while)
        self.generator = JobQueue(0.1, fork, briefly)
        self.pictures = JobQueue(1.5, fork, briefly)

    def close(self) -> None:
        for queue in self.solver, self.hints, self.generator, self.pictures:
            queue.close()


class Prefetcher(Generic[Order, T]):
    """Makes the next puzzle or exercise before it is asked for."""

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
