"""The host's log, on standard error. No guest sees it."""

import sys
import time
from contextlib import suppress


def log(text: str) -> None:
    with suppress(OSError):
        print(f"{time.strftime('%Y-%m-%d %H:%M:%S')} {text}", file=sys.stderr, flush=True)
