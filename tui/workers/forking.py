"""A server that has imported everything, and forks a process for each request.

A fork starts in milliseconds and shares the server's memory. Forking is safe only with one
thread, so neither the host nor a guest's app forks by itself. The server is a new Python, which
holds none of its owner's secrets, and never reads what it is asked to run.
"""

import fcntl
import gc
import os
import pickle
import select
import signal
import socket
import subprocess
import sys
import termios
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, NoReturn, Self, cast

from tui.workers.child import ENVIRONMENT, python_command, receive, send

# What a child runs. It is given the server and its own descriptors, and returns its exit status.
Job = Callable[["ForkServer", list[int]], int]

_MOST_DESCRIPTORS = 8
_WITHOUT_COLUMNS = {"PYTHONNODEBUGRANGES": "1"}  # in tracebacks, which saves megabytes
_GRACE = 1.5  # seconds for the children to end, once the server's owner has


class Forked:
    """A child of the server, with as much of `Popen` as we use."""

    def __init__(self, reports: socket.socket) -> None:
        """The server writes the child's id on `reports`, and then its status."""
        self._reports, self._lock = reports, threading.Lock()
        self.returncode: int | None = None
        self.pid = int.from_bytes(reports.recv(8, socket.MSG_WAITALL))
        if not self.pid:
            reports.close()
            raise OSError(0, "no process can be forked")

    def fileno(self) -> int:
        """Return a descriptor that becomes readable when the child ends."""
        return self._reports.fileno()

    def poll(self) -> int | None:
        with suppress(OSError):  # nothing has come, or `wait` has closed the socket
            self._reports.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
            self.wait()
        return self.returncode

    def wait(self) -> int:
        with self._lock:
            if self.returncode is None:
                status = b""
                with self._reports, suppress(ConnectionError):
                    status = self._reports.recv(8, socket.MSG_WAITALL)
                self.returncode = int.from_bytes(status, signed=True) if status else -signal.SIGKILL
            return self.returncode

    def send_signal(self, number: int) -> None:
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)


class ForkedWorker:
    """A forked `Process` for a `Worker`. The job's descriptors are for requests and replies."""

    def __init__(self, server: "ForkServer", job: Job) -> None:
        (requests, stdin), (stdout, replies) = os.pipe(), os.pipe()
        self.stdin, self.stdout = os.fdopen(stdin, "wb"), os.fdopen(stdout, "rb")
        try:
            child = server.fork(job, requests, replies)
        finally:
            os.close(requests)
            os.close(replies)
        self.kill, self.wait = child.kill, child.wait


class ForkServer:
    """The way to the server, for its owner or for one of its children."""

    def __init__(
        self, requests: socket.socket, process: subprocess.Popen[bytes] | None = None
    ) -> None:
        self._requests, self._process = requests, process

    @classmethod
    def start(cls, preload: Callable[[], object]) -> Self:
        """Start a server, and wait until it has run `preload`. Raises `OSError` if it can't."""
        ours, theirs = socket.socketpair()
        with theirs:
            process = subprocess.Popen(
                python_command(serve),
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                env=os.environ | ENVIRONMENT | _WITHOUT_COLUMNS,
                start_new_session=True,
            )
        _send(ours, preload)
        if not ours.recv(1):
            raise OSError(0, "the process that forks games didn't start")
        return cls(ours, process)

    def is_running(self) -> bool:
        """Return whether the server runs. Only its owner can tell."""
        return self._process is not None and self._process.poll() is None

    def fork(self, job: Job, *descriptors: int) -> Forked:
        ours, theirs = socket.socketpair()
        with theirs:
            socket.send_fds(self._requests, [b"f"], [theirs.fileno(), *descriptors])
        child = Forked(ours)
        _send(ours, job)
        return child

    def close(self) -> None:
        """Let go of the server. If its owner does so, or dies, it ends with its children."""
        self._requests.close()
        if self._process:
            self._process.wait()


def _send(channel: socket.socket, message: object) -> None:
    with channel.makefile("wb") as pipe:
        send(cast(BinaryIO, pipe), message)


def _receive(channel: socket.socket) -> object:
    with channel.makefile("rb") as pipe:
        return pickle.loads(receive(cast(BinaryIO, pipe)))


def serve() -> None:
    """Run the server, whose owner is on standard input."""
    owner = socket.socket(fileno=os.dup(0))
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # its owner needs it while stopping
    gc.disable()
    cast(Callable[[], object], _receive(owner))()
    gc.freeze()  # or each child's collections would write to, and so copy, every object
    with suppress(OSError):  # the owner has gone, as the loop will find
        owner.sendall(b"r")
    _Server(owner).run()


class _Server:
    def __init__(self, owner: socket.socket) -> None:
        self._owner = owner
        self._from_children, self._for_children = socket.socketpair()
        self._wakings, self._waker = socket.socketpair()
        self._reports: dict[int, socket.socket] = {}  # by the child's id

    def run(self) -> NoReturn:
        self._waker.setblocking(False)
        signal.set_wakeup_fd(self._waker.fileno(), warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)
        sources = self._wakings, self._owner, self._from_children
        while True:
            for ready in select.select(sources, [], [])[0]:
                if ready is self._wakings:
                    ready.recv(4096)
                    self._report_ends()
                    continue
                try:
                    request, descriptors, *_ = socket.recv_fds(ready, 1, _MOST_DESCRIPTORS)
                except ConnectionError:
                    self._end()
                if not request:
                    self._end()
                if descriptors:
                    self._fork(socket.socket(fileno=descriptors[0]), descriptors[1:])

    def _fork(self, reports: socket.socket, descriptors: list[int]) -> None:
        try:
            pid = os.fork()
        except OSError:
            reports.close()
        else:
            if not pid:
                self._be_child(reports, descriptors)
            self._reports[pid] = reports
            _report(reports, pid)
        for descriptor in descriptors:
            os.close(descriptor)

    def _be_child(self, reports: socket.socket, descriptors: list[int]) -> NoReturn:
        status = 1
        try:
            signal.set_wakeup_fd(-1)
            for number in signal.SIGCHLD, signal.SIGTERM, signal.SIGHUP:
                signal.signal(number, signal.SIG_DFL)
            own = self._owner, self._from_children, self._wakings, self._waker
            for other in *own, *self._reports.values():
                other.close()
            gc.enable()
            with reports:
                job = cast(Job, _receive(reports))
            status = job(ForkServer(self._for_children), descriptors)
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else 0
        except BaseException:
            traceback.print_exc()
        finally:
            with suppress(OSError):
                sys.stdout.flush()
            os._exit(status)

    def _report_ends(self) -> None:
        while self._reports and (ended := os.waitpid(-1, os.WNOHANG))[0]:
            with self._reports.pop(ended[0]) as reports:
                _report(reports, os.waitstatus_to_exitcode(ended[1]))

    def _end(self) -> NoReturn:
        for number in signal.SIGHUP, signal.SIGKILL:
            for pid in self._reports:
                os.kill(pid, number)
            deadline = time.monotonic() + _GRACE
            while self._reports and time.monotonic() < deadline:
                time.sleep(0.01)
                self._report_ends()
        os._exit(0)


def _report(reports: socket.socket, number: int) -> None:
    with suppress(OSError):  # nobody is listening
        reports.sendall(number.to_bytes(8, signed=True))


def take_terminal(terminal: int) -> None:
    """Make it this child's own, in a new session. Errors still go where the server's go."""
    os.setsid()
    fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)
    for number in 0, 1:
        os.dup2(terminal, number)
    os.close(terminal)
    stdin = os.fdopen(0, "r", 1, "utf-8", closefd=False)
    stdout = os.fdopen(1, "w", 1, "utf-8", "replace", closefd=False)
    vars(sys).update(stdin=stdin, __stdin__=stdin, stdout=stdout, __stdout__=stdout)
    vars(sys).update(__stderr__=stdout)  # on which Textual draws
