"""Running a program in a pseudo-terminal, and reading its screen as a person would."""

import fcntl
import os
import re
import select
import struct
import subprocess
import termios
import time
from contextlib import suppress

import psutil
import pyte

from tests import forks
from tests.support import COMMAND

ARROWS = {"up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D"}
_STYLE = re.compile(rb"\x1b\[[0-9;]*m")


class Terminal:
    def __init__(self, *arguments, command=COMMAND, size=(80, 24), env=None, controlling=True):
        self.master, slave = os.openpty()
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.received = bytearray()
        self._emulated, self._text = 0, ""
        self.resize(*size)
        self.modes_at_start = termios.tcgetattr(self.master)
        env = os.environ | {"TERM": "xterm-256color"} | (env or {})
        self.started = time.perf_counter()
        self.process = self._start(slave, command, list(map(str, arguments)), env, controlling)
        os.close(slave)

    def _start(self, slave, command, words, env, controlling):
        return subprocess.Popen(
            [*command, *words],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=env,
            start_new_session=True,
            preexec_fn=(lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) if controlling else None,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    def ready(self, timeout):
        return bool(select.select([self.master], [], [], timeout)[0])

    def read(self, timeout):
        data = b""
        if self.ready(timeout):
            with suppress(OSError):  # the other end has closed
                data = os.read(self.master, 1 << 16)
                self.last_read = time.perf_counter()
        self.received += data
        return len(data)

    def settle(self, quiet=0.05):
        """Read until the program falls silent. Returns how many bytes came."""
        total = 0
        while count := self.read(quiet):
            total += count
        return total

    @property
    def text(self):
        """Emulated only when asked for, so that it costs a measurement nothing."""
        if self._emulated < len(self.received):
            self._stream.feed(_STYLE.sub(b"", self.received[self._emulated :]))
            self._emulated = len(self.received)
            columns, cells = range(self.screen.columns), self.screen.buffer
            lines = ("".join([cells[y][x].data for x in columns]) for y in range(self.screen.lines))
            self._text = "\n".join(lines)
        return self._text

    def wait_for(self, wanted, timeout=40):
        holds = wanted if callable(wanted) else lambda: wanted in self.text
        deadline = time.monotonic() + timeout
        while not holds():
            assert time.monotonic() < deadline, f"never saw {wanted!r} in\n{self.text}"
            self.read(0.02)

    def exit_status(self, timeout=20):
        self.wait_for(lambda: self.process.poll() is not None, timeout)
        self.settle()
        return self.process.returncode

    def family(self):
        parent = psutil.Process(self.process.pid)
        return [parent, *parent.children(recursive=True)]


class ForkedTerminal(Terminal):
    """Our command, forked from a process that has imported it. Most tests need no more."""

    def __init__(self, *arguments, real_workers=False, **options):
        self._real_workers = real_workers
        super().__init__(*arguments, **options)

    def _start(self, slave, command, words, env, controlling):
        if not forks.CAN_FORK:
            return super()._start(slave, command, words, env, controlling)
        return forks.command(words, self._real_workers, slave, env)


def survivors(processes, timeout=10):
    """Those still running after a wait. The wait is generous: `make bench` measures the time."""

    def alive(process):
        with suppress(psutil.NoSuchProcess):
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        return False

    deadline = time.monotonic() + timeout
    while (left := [p for p in processes if alive(p)]) and time.monotonic() < deadline:
        time.sleep(0.01)
    return left
