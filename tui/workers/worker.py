"""A child process to call functions in. It starts on demand and is replaced if it dies."""

import os
import pickle
import subprocess
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, BinaryIO, Protocol, TypeVar, cast

from solver.verdict import EngineError, is_out_of_memory
from tui.workers import child
from tui.workers.child import receive, send

T = TypeVar("T")


class Process(Protocol):
    @property
    def stdin(self) -> IO[bytes] | None: ...
    @property
    def stdout(self) -> IO[bytes] | None: ...
    def kill(self) -> None: ...
    def wait(self) -> int: ...


def new_python() -> Process:
    return subprocess.Popen(
        child.python_command(child.main),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | child.ENVIRONMENT,
        start_new_session=True,
    )


class WorkerDied(EngineError):
    """A worker ran out of memory, died, or couldn't start."""


class Worker:
    def __init__(self, start: Callable[[], Process] | None = None) -> None:
        self._start = start or new_python
        self._process: Process | None = None
        self._lock = threading.Lock()
        self._closed = False

    def call(self, function: Callable[..., T], *arguments: object) -> T:
        """Wait for the answer. A worker that died is replaced, and asked once more."""
        for _ in range(2):
            try:
                process = self._start_if_needed()
            except OSError as error:
                raise WorkerDied(f"the solver's process can't start: {error.strerror}") from None
            try:
                send(cast(BinaryIO, process.stdin), (function, arguments))
                succeeded, result = pickle.loads(receive(cast(BinaryIO, process.stdout)))
            except (EOFError, OSError):
                if self._discard(process) == child.OUT_OF_TIME:
                    raise WorkerDied("that takes more solver time than this host allows") from None
                continue
            if succeeded:
                return cast(T, result)
            if not is_out_of_memory(result):
                raise result
            self._discard(process)  # which gives its memory back
            raise WorkerDied("out of memory")
        raise WorkerDied("the solver's process keeps dying; is the machine out of memory?")

    def _start_if_needed(self) -> Process:
        with self._lock:
            if self._closed:
                raise WorkerDied("the worker was stopped")
            self._process = self._process or self._start()
            return self._process

    def _discard(self, process: Process) -> int:
        """End the process, and return its exit status."""
        with self._lock:
            self._process = None
        process.kill()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        return process.wait()

    def close(self) -> None:
        """End the process at once, from any thread, whatever it is doing."""
        with self._lock:
            self._closed = True
            if self._process:
                self._process.kill()
                self._process.wait()


def parallel_map(
    function: Callable[[Any], T], items: Iterable[Any], jobs: int = 1
) -> Iterator[T | EngineError]:
    """Yield results in input order, from `jobs` processes, with an error for each failure.

    Even one job gets a process, as native code that runs out of memory may end its own.
    """
    workers = [Worker() for _ in range(jobs)]
    idle: SimpleQueue[Worker] = SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def run(item: Any) -> T | EngineError:
        worker = idle.get()
        try:
            return worker.call(function, item)
        except EngineError as error:
            return error
        finally:
            idle.put(worker)

    pending: deque[Future[T | EngineError]] = deque()
    pool = ThreadPoolExecutor(jobs)
    try:
        if jobs == 1:
            yield from map(run, items)
            return
        for item in items:
            pending.append(pool.submit(run, item))
            while pending and (pending[0].done() or len(pending) > 16 * jobs):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.close()
