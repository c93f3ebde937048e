import os
import re
import socket

import pytest


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    """Even broken code binds nothing else in this process, and leaves its umask as it was."""
    bind = socket.socket.bind

    def checked_bind(own, address):
        assert address[0] == "127.0.0.1", f"a test may not bind {address}"
        bind(own, address)

    monkeypatch.setattr(socket.socket, "bind", checked_bind)
    os.umask(mask := os.umask(0))
    yield
    os.umask(mask)


@pytest.fixture
def logged(capfd):
    """A function that returns the new lines of the host's log, without their times."""

    def lines():
        stamped = capfd.readouterr().err.splitlines()
        return [re.fullmatch(r"20\d\d-\d\d-\d\d \d\d:\d\d:\d\d (.*)", line)[1] for line in stamped]

    return lines
