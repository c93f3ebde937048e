"""From bytes, however they were saved, to clean lines of text."""

import codecs
import re
from contextlib import suppress

from puzzles.errors import IsImage, PuzzleError
from puzzles.text import INVISIBLE

MAX_BYTES = 16 * 1024 * 1024
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_IMAGE = re.compile(
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0|\0...ftyp(hei|hev|mif1)",
    re.DOTALL,
)
_SAVE_AS_IMAGE = "which we don't read: save it as PNG or JPEG"
_UNREAD_FILES = {
    rb"\s{0,9}%PDF-[0-9]": "this is a PDF, which we don't read: take a screenshot of the puzzle, "
    "or make pictures of the pages with 'pdftoppm -png -r 200 FILE page', and give that to scan",
    rb"II\*\0|MM\0\*": f"this is a TIFF image, {_SAVE_AS_IMAGE}",
    rb"\0...ftypavi[fs]": f"this is an AVIF image, {_SAVE_AS_IMAGE}",
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "this is an office document or a ZIP archive: "
    "save the puzzle from it as plain text, or as a picture for scan",
    rb"\x1f\x8b\x08": "this is compressed with gzip: unpack it first",
}
_BINARY = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}?encoding\s{0,9}=\s{0,9}["']([\w.:-]{1,40})""", re.I)
_ODD_SPACE = re.compile("[\xa0\u2007\u2009\u202f\u3000]")


def unread_file(start: bytes) -> str:
    """What a file is and what to do with it, if its first bytes show a kind that we don't read."""
    matching = (cause for mark, cause in _UNREAD_FILES.items() if re.match(mark, start, re.DOTALL))
    return next(matching, "")


def to_text(data: bytes | str) -> str:
    """Text with `\\n` line ends and ordinary spaces, however it was saved."""
    text = _unix_line_ends(data if isinstance(data, str) else _characters(data))
    return _ODD_SPACE.sub(" ", INVISIBLE.sub("", text))


def decode(data: bytes | str) -> str:
    """The text of a puzzle. Raises `PuzzleError` if the data can't be one."""
    if isinstance(data, bytes) and _IMAGE.match(data):
        raise IsImage(
            "this is an image: scan reads a MathDoku in it, and picture makes a nonogram", 1
        )
    if isinstance(data, bytes) and (cause := unread_file(data[:32])):
        raise PuzzleError(cause, 1)
    if len(data) > MAX_BYTES:
        raise PuzzleError(f"is over the limit of {MAX_BYTES // 2**20} MB for a puzzle file")
    text = to_text(data)
    if found := _BINARY.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise PuzzleError("this is binary data, not a puzzle", line)
    if (fenced := text.strip()).startswith("```") and fenced.endswith("\n```"):
        # Copied from Markdown. The closing line goes whole, as a blank one may be a clue.
        text = re.sub("^```.*", "", text.rstrip().removesuffix("```"), flags=re.MULTILINE)
    if not text.strip():
        raise PuzzleError("there is nothing to read: it is empty", 1)
    return text


def _unix_line_ends(text: str) -> str:
    # CR CR LF is one line end, doubled by a transfer; a run of bare CRs is blank lines.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _characters(data: bytes) -> str:
    encoding = _wide_encoding(data)
    if encoding:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            raise PuzzleError(f"is cut off or damaged {encoding.upper()} text", 1) from None
    # UTF-8 beyond ASCII is rarely valid by chance, so it outranks a declaration left from before.
    declared = _declared_encoding(data)
    for encoding in (declared,) if data.isascii() else ("utf-8", declared):
        with suppress(ValueError):
            return data.decode(encoding)
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _declared_encoding(data: bytes) -> str:
    """The one that XML names, if the declaration itself could be written in it; else UTF-8."""
    if found := _DECLARED.search(data, 0, 1000):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(found[1].decode()).name
            if found[0].decode(name) == found[0].decode():
                return "cp1252" if name == "iso8859-1" else name  # as browsers take it
    return "utf-8"


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > 0.7 * len(high) and 0 not in low:
            return encoding
    return None
