"""From bytes, however they were saved, to clean text."""

import re
from math import inf

from puzzles.errors import PuzzleError
from puzzles.text import INVISIBLE

MAX_BYTES = 16 * 1024 * 1024
# The likeliest come first. Any bytes are valid in the last.
_ENCODINGS = ("utf_8", "cp1252", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "latin_1")
_PLAIN_ASCII = re.compile("[\t\n\r -~]+")
_BINARY = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")
_ODD_SPACE = re.compile("[\xa0\u2007\u2009\u202f\u3000]")


def decode(data: bytes | str) -> str:
    """Return the text of a puzzle. Raises `PuzzleError` if the data can't be one."""
    if len(data) > MAX_BYTES:
        raise PuzzleError(f"is over the limit of {MAX_BYTES // 2**20} MB for a puzzle file")
    text = to_text(data)
    if found := _BINARY.search(text):
        raise PuzzleError(
            "this is binary data, not a puzzle: save it as plain text, or as a PNG or JPEG picture",
            text.count("\n", 0, found.start()) + 1,
        )
    if (fenced := text.strip()).startswith("```") and fenced.endswith("\n```"):
        # Copied from Markdown. The closing line goes whole, as a blank one may be a clue.
        text = re.sub("^```.*", "", text.rstrip().removesuffix("```"), flags=re.MULTILINE)
    if not text.strip():
        raise PuzzleError("there is nothing to read: it is empty", 1)
    return text


def to_text(data: bytes | str) -> str:
    """Return text with `\\n` line ends and ordinary spaces, however it was saved."""
    text = data if isinstance(data, str) else _characters(data)
    # CR CR LF is one line end, doubled by a transfer; a run of bare CRs is blank lines.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return _ODD_SPACE.sub(" ", INVISIBLE.sub("", text))


def _characters(data: bytes) -> str:
    """Return the decoding that has the fewest characters other than plain ASCII.

    The library's own choice is the one most like prose, which a puzzle is not.
    """
    from charset_normalizer import from_bytes
    from charset_normalizer.utils import any_specified_encoding

    declared = any_specified_encoding(data) or "utf_8"
    order = list(_ENCODINGS) if declared in _ENCODINGS else ["utf_8", declared, *_ENCODINGS[1:]]
    matches = from_bytes(data, cp_isolation=order, threshold=inf, preemptive_behaviour=False)
    texts = [str(match) for match in sorted(matches, key=lambda m: order.index(m.encoding))]
    return min(texts, key=lambda text: len(_PLAIN_ASCII.sub("", text)))
