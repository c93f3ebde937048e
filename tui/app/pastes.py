"""Taking pastes out of a terminal's input, so that no part of one is read as keys."""

import re
from typing import NamedTuple

_START, _END = "\x1b[200~", "\x1b[201~"  # which a terminal puts round a paste
_ESCAPE, _CTRL_C = "\x1b", "\x03"
_BURST = 0.08  # seconds of silence that end what a terminal sends in one go
_STALLED = 1.0  # seconds after which the rest of a marker or a paste may never come
_NOT_TEXT = re.compile(
    r"\x1b\[[0-?]*[ -/]*[@-~]"  # colours and other control sequences
    r"|\x1b\][^\x00-\x1f]*(\x07|\x1b\\)"  # links and titles
    r"|\x1b[()][0-~]"  # character sets, as in `tput sgr0`
    r"|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]"
)


class Pasted(NamedTuple):
    text: str


class PasteSplitter:
    """Divides input, however it is cut up, into keys (as strings) and pastes.

    A paste may hold the end marker itself, so it ends at the last one of a burst.
    """

    def __init__(self) -> None:
        self._held = ""  # what may be the beginning of the start marker
        self._paste: list[str] | None = None
        self._last_input = 0.0
        self._gave_escape = self._has_just_read = False

    def feed(self, data: str, now: float) -> str:
        """Take some input, and return the keys that come before any paste in it."""
        silence, self._last_input = now - self._last_input, now
        self._has_just_read = True
        if self._paste is not None:
            if data != _CTRL_C or silence < _STALLED:
                self._paste.append(data)
                return ""
            self._paste = None  # its end was lost, and the player must be able to leave
        if self._gave_escape and data.startswith(_START[1:]):
            data = _ESCAPE + data
        self._gave_escape = False
        keys, start, rest = (self._held + data).partition(_START)
        if start:
            self._held, self._paste = "", [rest]
            return keys
        beginnings = (_START[:length] for length in range(1, len(_START)))
        self._held = next(filter(keys.endswith, beginnings), "")
        return keys.removesuffix(self._held)

    def release(self, now: float) -> list[str | Pasted]:
        """Return what the silence since the last input has shown to be complete."""
        # Straight after a read, more may be waiting, however long a busy machine has taken.
        silence = 0 if self._has_just_read else now - self._last_input
        self._has_just_read = False
        if self._held and silence >= (_BURST if self._held == _ESCAPE else _STALLED):
            keys, self._held, self._gave_escape = self._held, "", self._held == _ESCAPE
            return [keys]
        if self._paste is None or silence < _BURST:
            return []
        text, end, rest = "".join(self._paste).rpartition(_END)
        if not end:
            return []
        self._paste = None
        return [Pasted(_NOT_TEXT.sub("", text)), self.feed(rest, now)]
