"""Tests in this process reuse idle workers, whose caches are warm, and fork any others."""

import os
import sys
from collections import defaultdict

from tests.forks import new_worker
from tui.workers.worker import Worker

_idle = defaultdict(list)  # by the Python that runs them


def share_workers(monkeypatch):
    call, close = Worker.call, Worker.close

    def shared_call(worker, function, *arguments):
        worker.is_idle = False
        with worker._lock:
            if not worker._process and not worker._closed and _idle[sys.executable]:
                worker._process = _idle[sys.executable].pop()
        call(worker, os.chdir, os.getcwd())
        try:
            return call(worker, function, *arguments)
        finally:
            worker.is_idle = True

    def shared_close(worker):
        with worker._lock:
            if worker._process and worker.is_idle and not worker._closed:
                _idle[sys.executable].append(worker._process)
                worker._process = None
        close(worker)

    monkeypatch.setattr("tui.workers.worker.new_python", new_worker)
    monkeypatch.setattr(Worker, "call", shared_call)
    monkeypatch.setattr(Worker, "close", shared_close)
