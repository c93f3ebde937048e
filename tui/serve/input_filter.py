"""Holding what a guest types and pastes to its limits, before their game sees it."""

import time
from collections.abc import Callable

from tui.serve.limits import MOST_PASTED, MOST_TYPED, TYPING_SECONDS

_START, _END = b"\x1b[200~", b"\x1b[201~"  # which a terminal puts round a paste
_PASTED_PER_TYPED = 4  # a pasted byte is less work than a key


class Flood(Exception):
    """More input than anybody types."""


class InputFilter:
    """A paste is passed on whole once it has ended, or else empty."""

    def __init__(self, refuse_paste: Callable[[], object]) -> None:
        self._refuse_paste = refuse_paste
        self._held = b""  # a paste so far, or what may be the start of a marker
        self._is_pasting = self._is_refused = False
        self._counted, self._counting_since = 0, 0.0

    def feed(self, data: bytes) -> bytes:
        """Take the client's bytes, and return those that the game may have. Raises `Flood`."""
        self._held += data
        passed = b""
        while (piece := self._from_paste() if self._is_pasting else self._from_keys()) is not None:
            passed += piece
        return passed

    def _from_keys(self) -> bytes | None:
        keys, start, rest = self._held.partition(_START)
        if not start:  # a lone Escape is a key, and can't wait for what may follow
            cut = next((n for n in range(len(_START) - 1, 1, -1) if keys.endswith(_START[:n])), 0)
            keys, rest = keys[: len(keys) - cut], keys[len(keys) - cut :]
        self._held, self._is_pasting = rest, bool(start)
        self._count(len(keys))
        return keys if keys or start else None

    def _from_paste(self) -> bytes | None:
        text, end, rest = self._held.partition(_END)
        if len(text) > MOST_PASTED + (0 if end else len(_END)) and not self._is_refused:
            self._is_refused = True
            self._refuse_paste()
        if not end:
            self._held = text[-len(_END) :] if self._is_refused else text
            return None
        # The markers always pass: if the paste held this one, the game must know that more follows.
        paste = _START + (b"" if self._is_refused else text) + _END
        self._held, self._is_pasting, self._is_refused = rest, False, False
        self._count(len(paste) // _PASTED_PER_TYPED)
        return paste

    def _count(self, size: int) -> None:
        if time.monotonic() > self._counting_since + TYPING_SECONDS:
            self._counted, self._counting_since = 0, time.monotonic()
        self._counted += size
        if self._counted > MOST_TYPED:
            raise Flood
