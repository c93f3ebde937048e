"""A worker process's main loop: call what arrives on standard input, and reply."""

import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from typing import Any, BinaryIO, NoReturn

ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1"}
OUT_OF_TIME = -getattr(signal, "SIGPROF", 27)  # the status of a worker whose job took too long
_ROOT = str(Path(__file__).resolve().parents[2])


def python_command(function: Callable[[], object]) -> list[str]:
    """Return the command for a new Python that calls one of our functions."""
    module, name = function.__module__, function.__name__
    program = f"import sys; sys.path.append(sys.argv[1]); from {module} import {name}; {name}()"
    # -P keeps a stray solver.py in the current folder from standing in for ours.
    return [sys.executable, "-P", "-c", program, _ROOT]


def main() -> None:
    requests, replies = os.dup(0), os.dup(1)
    # On Windows, importing NumPy hangs while another thread is reading standard input.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # solvers print banners
    work(requests, replies)


def work(source: int, sink: int, job_seconds: float | None = None) -> NoReturn:
    """Run jobs for ever. One that takes over `job_seconds` of the processor ends the process."""
    replies = os.fdopen(sink, "wb")
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(os.fdopen(source, "rb"), requests), daemon=True).start()
    while True:
        reply: tuple[bool, Any]
        try:
            function, arguments = pickle.loads(requests.get())
            if job_seconds:
                signal.setitimer(signal.ITIMER_PROF, job_seconds)
            reply = True, function(*arguments)
        except Exception as error:
            error.add_note(f"In the worker:\n{traceback.format_exc()}")
            reply = False, error
        send(replies, reply)


def _listen(source: BinaryIO, requests: SimpleQueue[bytes]) -> None:
    """Queue the requests. Exit when the pipe closes, as it does even if the parent is killed."""
    try:
        while True:
            requests.put(receive(source))
    finally:
        os._exit(0)


def send(pipe: BinaryIO, message: object) -> None:
    data = pickle.dumps(message)
    pipe.write(len(data).to_bytes(8) + data)
    pipe.flush()


def receive(pipe: BinaryIO) -> bytes:
    header = pipe.read(8)
    data = pipe.read(int.from_bytes(header))
    if len(header) < 8 or len(data) < int.from_bytes(header):
        raise EOFError
    return data
