"""A worker's own process."""

import os
from contextlib import closing

from tests.forks import _new_python
from tui.workers.worker import Worker


def test_requests_do_not_come_by_standard_input():
    """On Windows, importing NumPy hangs while a thread is reading that."""
    with closing(Worker(_new_python)) as worker:
        assert os.path.samestat(worker.call(os.fstat, 0), os.stat(os.devnull))
        assert worker.call(pow, 2, 5) == 32
