"""Who is playing: so many guests at most, and one game for each key."""

import asyncio
from collections.abc import Callable

from tui.workers.forking import ForkServer

_STOPPING = "The host is stopping."
_PATIENCE_ON_STOPPING = 6  # seconds, as every game ends at once


class Seats:
    def __init__(self, most: int, fork_server: ForkServer) -> None:
        self._most, self.fork_server = most, fork_server
        # By key: what ends the guest's session, and whether they have left.
        self._taken: dict[str, tuple[Callable[..., object], asyncio.Event]] = {}
        self._is_closed = False

    async def take(self, key: str, end: Callable[..., object]) -> str:
        """Returns why not, or "". An earlier session gives way, as its link may be dead."""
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
