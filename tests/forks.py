"""Processes forked from a server that has imported everything. A new Python takes a second.

What depends on a fresh interpreter, such as the locale or what is imported, needs a real one.
"""

import atexit
import importlib
import os
import pkgutil
import sys
import threading
from contextlib import suppress
from functools import partial
from pathlib import Path
from unittest.mock import patch

from tui.cli import main
from tui.workers import child, worker
from tui.workers.forking import ForkedWorker, ForkServer, take_terminal

CAN_FORK = sys.platform == "linux" and "MATHDOKU_PYTHON" not in os.environ
_PYTHON = sys.executable
_PRELOADED = "puzzles", "solver", "tui"
_new_python = worker.new_python
_server = None
_starting = threading.Lock()


def _preload():
    for package in map(importlib.import_module, _PRELOADED):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.startswith(("tui.__main__", "tui.serve")):
                with suppress(ModuleNotFoundError):  # it needs an extra that isn't installed
                    importlib.import_module(module.name)


def _the_server():
    global _server
    with _starting:
        if not _server:
            # First on its path, as a dependency installs a package that is also called `tests`.
            with patch.dict(os.environ, PYTHONPATH=str(Path(__file__).parents[1])):
                _server = ForkServer.start(_preload)
            atexit.register(_server.close)
    return _server


def _as_if_started(env, folder, job, server, descriptors):
    global _server
    _server = server  # for workers of its own
    os.environ.clear()
    os.environ.update(env)
    os.chdir(folder)
    return job(*descriptors)


def _work(requests, replies):
    os.dup2(1, 2)  # which is /dev/null
    child.work(requests, replies)


def new_worker():
    """In place of `worker.new_python`."""
    if not CAN_FORK or sys.executable != _PYTHON:
        return _new_python()
    return ForkedWorker(
        _the_server(), partial(_as_if_started, dict(os.environ), os.getcwd(), _work)
    )


def _command(words, real_workers, terminal):
    take_terminal(terminal)
    os.dup2(1, 2)
    if not real_workers:
        worker.new_python = new_worker
    sys.argv = ["mathdoku-tui", *words]
    return main()


def command(words, real_workers, terminal, env):
    """`mathdoku-tui` on a terminal. Only real workers are its children."""
    job = partial(_command, words, real_workers)
    return _the_server().fork(partial(_as_if_started, dict(env), os.getcwd(), job), terminal)
