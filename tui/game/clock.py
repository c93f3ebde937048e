"""A game's stopwatch."""

import time


class Clock:
    def __init__(self, seconds: float = 0) -> None:
        self._earlier = seconds
        self._since: float | None = None

    @property
    def seconds(self) -> float:
        return self._earlier + (0 if self._since is None else time.monotonic() - self._since)

    def run(self, running: bool) -> None:
        self._earlier = self.seconds
        self._since = time.monotonic() if running else None

    def catch_up(self, seconds: float) -> None:
        """Go forward to this time, if the clock is behind it."""
        self._earlier += max(0, seconds - self.seconds)


def duration(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:{minute:02}:{second:02}" if hours else f"{minute:02}:{second:02}"
