"""Handling invalid input bytes, slow lines, signals, and a terminal that has closed."""

import asyncio
import codecs
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from functools import partial

from rich.console import Console
from rich.control import Control
from textual._compositor import ChopsUpdate

_GRACE = 1.2  # seconds to end tidily; a stalled terminal can block that for ever
_POLL = 0.25
_HUNG_UP = 129


def tolerate_stray_bytes() -> None:
    """Textual's input thread dies on a byte that isn't UTF-8, such as a Latin-1 key."""
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        def lenient(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
            return partial(codecs.getincrementaldecoder(encoding), errors="replace")

        vars(linux_driver)["getincrementaldecoder"] = lenient


def send_only_changed_spans() -> None:
    """Textual would send each line from its widget's left edge: twice the bytes on a wide board."""

    def render_segments(update: ChopsUpdate, console: Console) -> str:
        output = []
        for y, left, right in update.spans:
            for end, (x, strip) in zip(update.chop_ends[y], update.chops[y].items()):
                start, stop = max(x, left), min(end, right)
                if strip is not None and start < stop:
                    output.append(Control.move_to(start, y).segment.text)
                    output.append(strip.crop(start - x, stop - x).render(console))
        return "".join(output)

    ChopsUpdate.render_segments = render_segments  # type: ignore[assignment]


def end_on_signals(leave: Callable[[int], None]) -> None:
    """Leave tidily, which restores the terminal; and leave anyway if that stalls."""

    def handle(number: int, _: object) -> None:
        status = 128 + number
        backstop = threading.Timer(_GRACE, os._exit, [status])
        backstop.daemon = True
        backstop.start()
        try:
            asyncio.get_running_loop().call_soon_threadsafe(leave, status)
        except RuntimeError:  # the app hasn't started, or has ended
            sys.exit(status)

    for name in "SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM":
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, handle)


def end_with_terminal() -> None:
    """If the terminal closes and no hang-up comes, Textual spins. Every move is saved already."""

    def watch() -> None:
        while os.isatty(0):
            time.sleep(_POLL)
        os._exit(_HUNG_UP)

    threading.Thread(target=watch, daemon=True).start()
