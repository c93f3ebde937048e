"""Checking that there is a terminal to play in."""

import os
import sys

from tui.cli.errors import UsageError


def require_terminal() -> None:
    """When a puzzle was piped in, keys come from the terminal itself."""
    posix = os.name == "posix"
    usable = sys.stdout.isatty() and sys.stderr.isatty()
    if usable and not posix and not os.isatty(0):
        raise UsageError("on Windows, keys can't be read after a pipe: give the puzzle as a file")
    if usable and not os.isatty(0):
        try:
            os.dup2(os.open("/dev/tty", os.O_RDONLY), 0)
        except OSError:
            usable = False
    if not usable or (posix and os.environ.get("TERM", "dumb") in ("dumb", "unknown", "")):
        raise UsageError(
            "playing needs a terminal that can move its cursor (over SSH, use ssh -t). "
            "Without one, try: mathdoku-tui solve PUZZLE, or mathdoku-tui explain PUZZLE"
        )
