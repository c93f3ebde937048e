"""Starting the app in a terminal."""

import gc
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from puzzles.text import plain
from tui.drawing.ascii import locale_is_ascii

if TYPE_CHECKING:
    from tui.app.application import MathdokuApp
    from tui.screens.base import BaseScreen
    from tui.storage.store import Store


def launch(
    opening: Callable[[], "BaseScreen"], store: "Store", ascii_only: bool, engine: str | None = None
) -> int:
    gc.disable()  # imports make no garbage, and looking for it is a tenth of the start-up
    _import_textual()
    from tui.app.application import MathdokuApp

    app = MathdokuApp(opening, store, engine, ascii_only or locale_is_ascii())
    run(app)
    for fault in app.keys.faults:
        print(f"mathdoku-tui: {fault}", file=sys.stderr)
    if app.exit_message and sys.stderr.isatty():
        print(plain(app.exit_message), file=sys.stderr)
    if app.crash:
        raise app.crash
    return app.return_code or 0


def _import_textual() -> None:
    """Import Textual without two slow modules that it doesn't need.

    The app makes no connection, and asyncio does without TLS. Of `textual.types`, which imports
    several widgets, Textual takes only a name that is in `textual._types` too.
    """
    if "ssl" not in sys.modules:
        sys.modules["ssl"] = None  # type: ignore[assignment]
        import asyncio  # noqa: F401

        del sys.modules["ssl"]
    if "textual.types" not in sys.modules:
        import textual._types

        sys.modules["textual.types"] = textual._types
        import textual.app

        del sys.modules["textual.types"]


def run(app: "MathdokuApp") -> None:
    """Run the app until it quits, crashes, gets a signal or loses its terminal."""
    from tui.app import terminal, textual_overrides

    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    textual_overrides.install()
    terminal.end_on_signals(lambda status: app.exit(return_code=status))
    terminal.end_with_terminal()
    try:
        app.run()
    finally:
        app.queues.close()
