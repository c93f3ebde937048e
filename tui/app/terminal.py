"""Ending the app on a signal, or when its terminal has closed."""

import asyncio
import os
import signal
import sys
import threading
import time
from collections.abc import Callable

_GRACE = 1.2  # seconds to end tidily; a stalled terminal can block that for ever
_POLL = 0.25
_HUNG_UP = 129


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
    """Exit if the terminal closes with no hang-up, as Textual would spin. Moves are saved."""

    def watch() -> None:
        while os.isatty(0):
            time.sleep(_POLL)
        os._exit(_HUNG_UP)

    threading.Thread(target=watch, daemon=True).start()
