"""A worker process's main loop: call what arrives on standard input, and reply."""

import os
import pickle
import sys
import threading
import traceback
from queue import SimpleQueue
from typing import Any, BinaryIO


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # solvers print banners
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(sys.stdin.buffer, requests), daemon=True).start()
    while True:
        reply: tuple[bool, Any]
        try:
            function, arguments = pickle.loads(requests.get())
            reply = True, function(*arguments)
        except Exception as error:
            error.add_note(f"In the worker:\n{traceback.format_exc()}")
            reply = False, error
        send(replies, reply)


def _listen(source: BinaryIO, requests: SimpleQueue[bytes]) -> None:
    """The pipe closes however the parent ends, even by SIGKILL, and then so do we."""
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
