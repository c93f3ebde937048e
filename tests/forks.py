"""Processes forked from a server that has imported everything. A new Python takes a second.

What depends on a fresh interpreter, such as the locale or what is imported, needs a real one.
"""

import atexit
import fcntl
import gc
import importlib
import os
import pickle
import pkgutil
import select
import signal
import socket
import subprocess
import sys
import termios
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

from tui.cli import main
from tui.workers import child, worker

CAN_FORK = sys.platform == "linux" and "MATHDOKU_PYTHON" not in os.environ
_PYTHON = sys.executable
_PRELOADED = "puzzles", "solver", "tui"
_LONGEST_REQUEST = 1 << 17
_server = None
_starting = threading.Lock()


class Fork:
    """As much of `Popen` as we use. It runs a function, in a session of its own."""

    def __init__(self, function, *arguments, streams, env):
        ours, theirs = socket.socketpair()
        with theirs:
            request = pickle.dumps((function, arguments, dict(env), os.getcwd()))
            server = _connection()  # which the child gets too, for workers of its own
            socket.send_fds(server, [request], [theirs.fileno(), *streams, server.fileno()])
        self._reports, self.returncode = ours, None
        self.pid = self._report()

    def _report(self):
        if not (report := self._reports.recv(8, socket.MSG_WAITALL)):
            raise RuntimeError("the server that forks has ended")
        return int.from_bytes(report, signed=True)

    def poll(self, timeout=0):
        if self.returncode is None and select.select([self._reports], [], [], timeout)[0]:
            self.returncode = self._report()
        return self.returncode

    def wait(self):
        return self.poll(None)

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)

    def __del__(self):
        self._reports.close()


class _ForkedWorker(Fork):
    def __init__(self, env):
        (requests, stdin), (stdout, replies) = os.pipe(), os.pipe()
        streams = requests, replies, os.open(os.devnull, os.O_WRONLY)
        super().__init__(child.main, streams=streams, env=env)
        self.stdin, self.stdout = os.fdopen(stdin, "wb"), os.fdopen(stdout, "rb")
        for stream in streams:
            os.close(stream)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.stdin, self.stdout:
            self.wait()


def _start_worker(command, **options):
    is_ours = CAN_FORK and command[0] == _PYTHON
    return _ForkedWorker(options["env"]) if is_ours else subprocess.Popen(command, **options)


# In place of the module `subprocess` in `tui.workers.worker`.
FORKED_WORKERS = SimpleNamespace(**vars(subprocess) | {"Popen": _start_worker})


def command(words, real_workers):
    """`mathdoku-tui`. Only real workers are its children."""
    if not real_workers:
        worker.subprocess = FORKED_WORKERS
    sys.argv = ["mathdoku-tui", *words]
    sys.exit(main())


def _connection():
    global _server
    with _starting:
        if not _server:
            _server, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            with theirs:
                process = subprocess.Popen(
                    [_PYTHON, "-c", f"from {__name__} import serve; serve()"],
                    stdin=theirs,
                    cwd=Path(__file__).parents[1],
                    env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
                    start_new_session=True,
                )
            atexit.register(process.wait)
            atexit.register(_server.shutdown, socket.SHUT_WR)
    return _server


def serve():
    """Forks for each request, and reports the child's id and then its status."""
    gc.disable()
    for package in map(importlib.import_module, _PRELOADED):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith("__main__"):
                importlib.import_module(module.name)
    gc.freeze()
    requests, children = socket.socket(fileno=os.dup(0)), {}
    while True:
        ready = select.select([requests, *children], [], [])[0][0]
        if ready is not requests:
            pid, reports = children.pop(ready)
            _tell(reports, os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
            os.close(ready)
            os.close(reports)
            continue
        request, descriptors, *_ = socket.recv_fds(requests, _LONGEST_REQUEST, 5)
        if not request:  # the tests have ended, however that was
            for pid, _ in children.values():
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
            os._exit(0)
        reports, *streams = descriptors
        if not (pid := os.fork()):
            requests.close()
            for descriptor in reports, *children, *(each for _, each in children.values()):
                os.close(descriptor)
            os._exit(_run(streams, *pickle.loads(request)))
        for stream in streams:
            os.close(stream)
        children[os.pidfd_open(pid)] = pid, reports
        _tell(reports, pid)


def _tell(reports, number):
    with suppress(OSError):  # nobody is listening
        os.write(reports, number.to_bytes(8, signed=True))


def _run(descriptors, function, arguments, env, folder):
    global _server
    *streams, server = descriptors
    _server = socket.socket(fileno=server)
    _server.set_inheritable(False)
    os.setsid()
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # even if the tests run under nohup
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    if os.isatty(0):
        fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        stream = os.fdopen(number, "w" if number else "r", 1, "utf-8", closefd=False)
        vars(sys).update({name: stream, f"__{name}__": stream})
    os.environ.clear()
    os.environ.update(env)
    os.chdir(folder)
    gc.enable()
    try:
        function(*arguments)
    except SystemExit as stop:
        return stop.code or 0
    except BaseException:
        traceback.print_exc()
        return 1
    finally:
        with suppress(OSError):
            sys.stdout.flush()
    return 0
