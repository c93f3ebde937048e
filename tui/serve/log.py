"""The host's log, on standard error. No guest sees it."""

import os
import time
from contextlib import suppress

from puzzles.text import plain


def log(text: str) -> None:
    """Write one line, whatever a client has put in the text."""
    line = f"{time.strftime('%Y-%m-%d %H:%M:%S')} {plain(text)}\n"
    with suppress(OSError):  # Textual replaces `sys.stderr` while a game runs
        os.write(2, line.encode(errors="replace"))
