"""Running a native solver in a thread, so that its caller can stop it or give up on it."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")

OVERRUN = 0.3  # seconds to wait for a solver that should have stopped; then it is left alone


def in_background(work: Callable[[], T]) -> Future[T]:
    """Run the work in a thread which, unlike an executor's, doesn't hold up the program's end."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future
