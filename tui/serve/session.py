"""A guest's SSH session, from asking for a seat to the last word on why the game ended."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import asyncssh

from tui.serve import limits
from tui.serve.input_filter import Flood, InputFilter
from tui.serve.log import log
from tui.serve.process import GuestProcess
from tui.serve.visit import Ending, Visit, environment_for
from tui.workers.forking import ForkServer

_STOPPING = "The host is stopping."
_PATIENCE_ON_STOPPING = 6  # seconds, as every game ends at once
_USUAL_WINDOW = 80, 24
_PATIENCE = 1.1  # seconds for a game to end by itself
_STOPPED = 3  # the exit status for a guest whom a limit or a fault stops
# A game that was killed leaves on its mouse, focus, paste and key reports, and its own screen.
_RESET = "".join(f"\x1b[?{mode}l" for mode in (1000, 1003, 1004, 1006, 1015, 1016, 2004, 2048))
_RESET += "\x1b[<u\x1b[0m\x1b[?1049l\x1b[?7h\x1b[?25h"


class Seats:
    """Keeps to so many guests at most, and one game for each key."""

    def __init__(self, most: int, fork_server: ForkServer) -> None:
        self._most, self.fork_server = most, fork_server
        # By key: what ends the guest's session, and whether they have left.
        self._taken: dict[str, tuple[Callable[..., object], asyncio.Event]] = {}
        self._is_closed = False

    async def take(self, key: str, end: Callable[..., object]) -> str:
        """Return why there is no seat, or "". An earlier session ends: its link may be dead."""
        while key in self._taken:
            end_earlier, has_left = self._taken[key]
            end_earlier("You have come in from another window.")
            await has_left.wait()
        if self._is_closed:
            return _STOPPING
        if len(self._taken) >= self._most:
            return f"This host is full: its limit of guests is {self._most}. Try again later."
        self._taken[key] = end, asyncio.Event()
        return ""

    def leave(self, key: str) -> None:
        self._taken.pop(key)[1].set()

    async def close(self) -> None:
        """End every game, and wait until all have."""
        self._is_closed, taken = True, list(self._taken.values())
        for end, _ in taken:
            end(_STOPPING, _PATIENCE_ON_STOPPING)
        for _, has_left in taken:
            await has_left.wait()


class Session(asyncssh.SSHServerSession[bytes]):
    _channel: asyncssh.SSHServerChannel[bytes]
    _address: str

    def __init__(self, seats: Seats, visit: Visit, unsent: Callable[[], int]) -> None:
        """`unsent` counts the bytes that wait in the connection."""
        self._seats, self._visit, self._unsent = seats, visit, unsent
        self._process: GuestProcess | None = None
        self._filter = InputFilter(self._refuse_paste)
        self._typed_ahead = b""
        self._window = _USUAL_WINDOW
        self._last_input = time.monotonic()
        self._leaving: asyncio.Future[tuple[str, float]] = asyncio.Future()
        self._task: asyncio.Task[None] | None = None

    @property
    def is_running(self) -> bool:
        return self._task is not None and not self._task.done()

    @property
    def is_over(self) -> bool:
        return self._task is not None and self._task.done()

    def connection_made(self, channel: asyncssh.SSHServerChannel[bytes]) -> None:
        self._channel, self._address = channel, channel.get_extra_info("peername")[0]

    def pty_requested(self, term: str, size: tuple[int, int, int, int], modes: object) -> bool:
        self.terminal_size_changed(*size)
        return True

    def shell_requested(self) -> bool:
        return True

    def exec_requested(self, command: str) -> bool:
        return True

    def session_started(self) -> None:
        self._task = self._task or asyncio.create_task(self._run())

    def eof_received(self) -> bool:
        return True  # the game goes on

    def connection_lost(self, error: Exception | None) -> None:
        self.end("")

    def data_received(self, data: bytes, datatype: asyncssh.DataType) -> None:
        if self._leaving.done():
            return
        self._last_input = time.monotonic()
        try:
            keys = self._filter.feed(data)
        except Flood:
            size, seconds = limits.MOST_TYPED // 1024, limits.TYPING_SECONDS
            self.end(f"Too much input: the limit is {size} KB in {seconds} s.")
        else:
            if self._process:
                self._process.type(keys)
            else:
                self._typed_ahead += keys

    def _refuse_paste(self) -> None:
        if self._process:
            self._process.tell(
                f"Not opened: a paste here is at most {limits.MOST_PASTED // 1024} KB."
            )

    def terminal_size_changed(self, width: int, height: int, *_: int) -> None:
        """Take the new size. A 0 means that the client doesn't know, so the last one stands."""
        self._window = width or self._window[0], height or self._window[1]
        self._fit_window()

    def _fit_window(self) -> None:
        if not self._process:
            return
        (columns, lines), (most_columns, most_lines) = self._window, limits.LARGEST_WINDOW
        self._process.resize(min(columns, most_columns), min(lines, most_lines))
        if columns > most_columns or lines > most_lines:
            self._process.tell(f"This host draws at most {most_columns}×{most_lines} of a window.")

    def end(self, reason: str, patience: float = _PATIENCE) -> None:
        """Stop the game, and then tell the guest this. The first reason stands."""
        if not self._leaving.done():
            self._leaving.set_result((reason, patience))

    def check_limits(self) -> None:
        minutes = self._visit.limits.idle_minutes
        if time.monotonic() - self._last_input > 60 * minutes:
            self.end(f"Nothing was typed for {minutes:g} min, which is this host's limit.")
        if len(self._channel.get_environment_bytes()) > limits.MOST_VARIABLES:
            self._drop("the client sent too many variables.")

    def _show(self, output: bytes) -> None:
        with suppress(BrokenPipeError):  # the guest has gone, and the game is about to
            self._channel.write(output)
            if self._channel.get_write_buffer_size() + self._unsent() > limits.MOST_UNREAD:
                self._drop("the client has stopped reading.")

    def _drop(self, reason: str) -> None:
        """Cut the connection with no last word, which wouldn't be read."""
        self.end(reason)
        if link := self._channel.get_extra_info("connection"):
            link.abort()

    async def _run(self) -> None:
        status: int
        key, fault = self._visit.key, self._fault_in_request()
        if farewell := fault or await self._seats.take(key, self.end):
            status = Ending.REFUSED if fault else _STOPPED
            log(f"{key} from {self._address} was refused: {farewell}")
        else:
            log(f"{key} came from {self._address}")
            try:
                farewell, status = await self._play()
            except OSError as error:
                log(f"{key}: {error.strerror}")
                farewell = "This host can't start your game just now. Try again later."
                status = _STOPPED
            finally:
                self._seats.leave(key)
            log(f"{key} left{farewell and ': '}{farewell}")
        with suppress(BrokenPipeError):
            if farewell and self._channel.get_terminal_type() is None:
                self._channel.write_stderr(f"{farewell}\n".encode())
            elif farewell:
                self._channel.write(f"{farewell}\r\n".encode())
            self._channel.exit(status)

    def _fault_in_request(self) -> str:
        term = self._channel.get_terminal_type()
        if term is None:
            return "This host has only a game, which needs a terminal: use ssh -t."
        if term in ("", "dumb", "unknown"):
            return "The game needs a terminal that can move its cursor: check TERM."
        if len(self._channel.get_command() or "") > limits.MOST_PASTED:
            return f"What follows the host's name is at most {limits.MOST_PASTED // 1024} KB."
        return ""

    async def _play(self) -> tuple[str, int]:
        """Run the game. Return what to tell the guest afterwards, and their exit status."""
        channel = self._channel
        term, word = channel.get_terminal_type() or "", (channel.get_command() or "").strip()
        variables, ascii_only = environment_for(term, channel.get_environment_bytes())
        visit = self._visit._replace(word=word, variables=variables, ascii_only=ascii_only)
        self._process = process = GuestProcess(self._show)
        try:
            self._fit_window()
            process.type(self._typed_ahead)
            await process.start(self._seats.fork_server, visit)
            either: list[asyncio.Future[Any]] = [process.ended, self._leaving]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            reason = None
            if self._leaving.done():
                reason, patience = self._leaving.result()
                await process.stop(patience)
        finally:
            self._process = None
            process.close()
        return self._farewell(process.ended.result(), reason)

    def _farewell(self, ending: int, reason: str | None) -> tuple[str, int]:
        """Return the last words and the exit status. `reason` is why we ended the game, if we did.

        Only the game knows whether its moves are saved, and it says so by how it ends.
        """
        if ending not in (Ending.QUIT, Ending.REFUSED, Ending.UNSAVED):
            self._show(_RESET.encode())
        if reason and ending == Ending.QUIT:
            return f"{reason} Your moves are saved.", _STOPPED
        if reason is not None:
            return reason, _STOPPED
        match ending:
            case Ending.QUIT | Ending.UNSAVED:
                return "", Ending.QUIT
            case Ending.REFUSED:
                return "", Ending.REFUSED
            case Ending.OUT_OF_MEMORY:
                return (
                    f"Your game needed more than its {self._visit.limits.max_memory} MB.",
                    _STOPPED,
                )
        return "Sorry: a fault has ended your game.", _STOPPED
