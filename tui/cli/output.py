"""Printing results and progress, in colour only where a terminal will show it."""

import argparse
import json
import os
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from tui.drawing.ascii import locale_is_ascii, to_ascii

if TYPE_CHECKING:
    from tui.drawing.canvas import Canvas

_BAR = 24


class Output:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.ascii_only = arguments.ascii or locale_is_ascii()
        self._dumb = os.environ.get("TERM") == "dumb"
        self._live = sys.stderr.isatty() and not self._dumb
        self._lock = threading.RLock()
        self._status_width = 0
        self.done = 0
        self.detail = ""

    def has_colour(self, file: TextIO) -> bool:
        return file.isatty() and not self._dumb and not os.environ.get("NO_COLOR")

    def line(self, text: str = "", file: TextIO | None = None) -> None:
        with self.quiet():
            print(to_ascii(text) if self.ascii_only else text, file=file, flush=True)

    def note(self, text: str) -> None:
        self.line(text, sys.stderr)

    def json(self, data: Mapping[str, object]) -> None:
        self.line(json.dumps(data))

    def canvas(self, canvas: "Canvas", file: TextIO | None = None) -> None:
        from tui.drawing.palette import TERMINAL

        colour = self.has_colour(file or sys.stdout)
        for segments in canvas.segments(TERMINAL):
            parts = (s.render(text) if s and colour else text for text, s, _ in segments)
            self.line("".join(parts).rstrip(), file)

    @contextmanager
    def quiet(self) -> Iterator[None]:
        """Takes the progress line away while something else is printed."""
        with self._lock:
            self._status("")
            yield

    @contextmanager
    def progress(self, label: str, total: int | None = None) -> Iterator[None]:
        """Once work has taken a moment, a line on standard error shows `done` and the time."""
        started, stop, self.detail = time.monotonic(), threading.Event(), ""

        def show() -> None:
            while not stop.wait(0.4):
                count = f" {self.done}" if self.done else ""
                if total and total > 1:
                    count = f" [{'#' * (_BAR * self.done // total):.<{_BAR}}] {self.done}/{total}"
                with self._lock:
                    self._status(f"{label}{count} {time.monotonic() - started:.0f} s {self.detail}")

        ticker = threading.Thread(target=show, daemon=True)
        if self._live:
            ticker.start()
        try:
            yield
        finally:
            stop.set()
            if self._live:
                ticker.join()
            self._status("")

    def _status(self, text: str) -> None:
        if text or self._status_width:
            print(f"\r{text:<{self._status_width}}\r", end="", file=sys.stderr, flush=True)
            self._status_width = len(text)
