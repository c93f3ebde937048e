"""A guest's process as the host holds it: on a pseudo-terminal, which it reads and writes."""

import asyncio
import fcntl
import os
import signal
import struct
import termios
import tty
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from tui.serve.visit import Visit
from tui.workers.forking import Forked, ForkServer

_QUIT = b"\x11"  # Ctrl-Q


def start_fork_server() -> ForkServer:
    return ForkServer.start(_preload)


# These two run in the fork server and its children. The listener never imports the game.
def _preload() -> None:
    from tui.serve import preload  # noqa: F401


def _play(visit: Visit, server: ForkServer, descriptors: list[int]) -> int:
    from tui.serve import guest

    return guest.play(visit, server, descriptors)


class GuestProcess:
    _child: Forked

    def __init__(self, show: Callable[[bytes], object]) -> None:
        """`show` is given whatever the game draws."""
        self._show, self._loop = show, asyncio.get_running_loop()
        self._terminal, their_terminal = os.openpty()
        their_notices, self._notices = os.pipe()
        self._theirs = [their_terminal, their_notices]
        self._unsent = b""
        self.ended: asyncio.Future[int] = self._loop.create_future()  # with the exit status
        for descriptor in self._terminal, self._notices:
            os.set_blocking(descriptor, False)
        # Keys that come before the game has started must neither echo nor send signals.
        output_modes = termios.tcgetattr(their_terminal)[tty.OFLAG]
        tty.setraw(their_terminal)
        modes = termios.tcgetattr(their_terminal)
        modes[tty.OFLAG] = output_modes
        termios.tcsetattr(their_terminal, termios.TCSANOW, modes)

    async def start(self, server: ForkServer, visit: Visit) -> None:
        self._child = await asyncio.to_thread(server.fork, partial(_play, visit), *self._theirs)
        while self._theirs:
            os.close(self._theirs.pop())
        self._loop.add_reader(self._terminal, self._read)
        self._loop.add_reader(self._child.fileno(), self._note_end)

    def _read(self) -> bool:
        try:
            output = os.read(self._terminal, 1 << 16)
        except BlockingIOError:
            return False
        except OSError:  # the game has closed its end
            output = b""
        if output:
            self._show(output)
        else:
            self._loop.remove_reader(self._terminal)
        return bool(output)

    def _note_end(self) -> None:
        self._loop.remove_reader(self._child.fileno())
        while self._read():
            pass
        self.ended.set_result(self._child.wait())

    def type(self, keys: bytes = b"") -> None:
        self._unsent += keys
        try:
            self._unsent = self._unsent[os.write(self._terminal, self._unsent) :]
        except BlockingIOError:
            pass
        except OSError:
            self._unsent = b""
        if self._unsent:
            self._loop.add_writer(self._terminal, self.type)
        else:
            self._loop.remove_writer(self._terminal)

    def tell(self, notice: str) -> None:
        with suppress(OSError):
            os.write(self._notices, f"{notice}\n".encode())

    def resize(self, columns: int, lines: int) -> None:
        fcntl.ioctl(self._terminal, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    async def stop(self, patience: float) -> None:
        """Stop the game by a key, which comes after every typed move, and then by force."""
        if not self.ended.done():
            self.type(_QUIT)
        for number, seconds in (signal.SIGHUP, patience), (signal.SIGKILL, patience / 2):
            await asyncio.wait([self.ended], timeout=seconds)
            if not self.ended.done():
                with suppress(ProcessLookupError):
                    os.kill(self._child.pid, number)
        await self.ended

    def close(self) -> None:
        self._loop.remove_reader(self._terminal)
        self._loop.remove_writer(self._terminal)
        for descriptor in self._terminal, self._notices, *self._theirs:
            os.close(descriptor)
