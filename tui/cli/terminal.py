"""Opening the app from a command, if there is a terminal to play in."""

import argparse
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from tui.cli.errors import UsageError

if TYPE_CHECKING:
    from tui.screens.base import BaseScreen
    from tui.storage.store import Store


def run_app(
    arguments: argparse.Namespace, opening: Callable[[], "BaseScreen"], store: "Store | None" = None
) -> int:
    """Run the app from the screen that `opening` makes, and return the exit status."""
    from tui.app.launch import launch
    from tui.storage.store import Store

    require_terminal()
    return launch(opening, store or Store(), arguments.ascii, getattr(arguments, "engine", None))


def require_terminal() -> None:
    """Raise `UsageError` if there is none. After a piped puzzle, read keys from the terminal."""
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
