"""Making other people's text safe to show."""

import re

MAX_TITLE = 200
_ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-9;?]*[ -/]*[@-~]")
# Controls, direction overrides, lone surrogates, and the two code points that XML forbids.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# What reading drops from a file, so a title can't keep it either.
INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")


def plain(text: str) -> str:
    """Return one line of text that a terminal will show and not obey."""
    return _UNPRINTABLE.sub("", " ".join(_ESCAPE_SEQUENCE.sub("", text).split()))


def plain_title(text: str) -> str:
    """A title as every format that holds one gives it back."""
    words = INVISIBLE.sub("", plain(text[: 10 * MAX_TITLE])).split()
    return " ".join(words)[:MAX_TITLE].strip()


def quoted(text: str, limit: int = 30) -> str:
    """A piece of input, short enough for an error message."""
    shown = plain(text[: limit + 1])
    return f"'{shown[:limit]}...'" if len(text) > limit else f"'{shown}'"
