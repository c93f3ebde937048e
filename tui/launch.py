"""Starting the app in a terminal."""

import gc
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from puzzles.text import plain
from tui.cli.common import UsageError
from tui.drawing.ascii import locale_is_ascii

if TYPE_CHECKING:
    from tui.game.store import Store
    from tui.screens.base import BaseScreen


def require_terminal() -> None:
    """When a puzzle was piped in, keys come from the terminal itself."""
    posix = os.name == "posix"
    usable = sys.stdout.isatty() and sys.stderr.isatty()
    if usable and posix and not os.isatty(0):
        try:
            os.dup2(os.open("/dev/tty", os.O_RDONLY), 0)
        except OSError:
            usable = False
    if not usable or (posix and os.environ.get("TERM", "dumb") in ("dumb", "unknown", "")):
        raise UsageError(
            "playing needs a terminal that can move its cursor (over SSH, use ssh -t). "
            "Without one, try: mathdoku-tui solve PUZZLE, or mathdoku-tui explain PUZZLE"
        )


def launch(
    opening: Callable[[], "BaseScreen"], store: "Store", ascii_only: bool, engine: str | None = None
) -> int:
    gc.disable()  # imports make no garbage, and looking for it is a tenth of the start-up
    from tui import terminal
    from tui.app import MathdokuApp

    app = MathdokuApp(opening, store, engine, ascii_only or locale_is_ascii())
    gc.freeze()
    gc.enable()
    terminal.tolerate_stray_bytes()
    terminal.end_on_signals(lambda status: app.exit(return_code=status))
    terminal.end_with_terminal()
    try:
        app.run()
    finally:
        app.lanes.close()
    if app.farewell and sys.stderr.isatty():
        print(plain(app.farewell), file=sys.stderr)
    if app.crash:
        raise app.crash
    return app.return_code or 0
