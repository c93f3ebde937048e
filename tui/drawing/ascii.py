"""Plain ASCII stand-ins, one character for one, for terminals that can't show Unicode."""

import locale
import os
import re
import sys
import unicodedata
from functools import cache

from rich.cells import cell_len

_GROUPS = {
    "+": "┛┓┫┗┏┣┻┳╋╹╻╸╺╭╮╰╯┌┐└┘├┤┬┴┼╂┿┠┨┯┷╵╷╴╶✓",
    "=": "━═╧╤╪╛╕╡╘╒╞▅▆Σ",
    "-": "─–—−⁻₋▁▔▂▃",
    "|": "┃│▏▕▎▊",
    ":": "┊",
    " ": "┈",
    ".": "·░",
    "x": "×✗",
    "~": "…",
    ">": "→▶›▸≥",
    "<": "←◀‹≤",
    "^": "↑▲",
    "v": "↓▼",
    "#": "█■▇║╢╟╫╜╖╙╓╨╥╔╦╗╠╬╣╚╩╝",
    "@": "▓▐▌",
    "%": "▒",
    "o": "●",
    "!": "≠",
    "X": "╳",
    "d": "Δ",
    '"': "▀“”",
    ",": "▄",
    "/": "÷",
    "*": "•★",
    "$": "◆",
    "&": "▚",
    "'": "‘’",
}
_TIMES = re.compile(r"(?<=\d)·(?=[\dr(])")  # or 2·7 would read as a decimal
_STAND_INS = {sign: plain for plain, signs in _GROUPS.items() for sign in signs}


@cache
def _stand_in(sign: str) -> str:
    base = unicodedata.normalize("NFKD", sign)[0]
    return _STAND_INS.get(sign) or (base if base.isascii() else "?") * cell_len(sign)


def to_ascii(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c if c.isascii() else _stand_in(c) for c in _TIMES.sub("*", text))


def is_ascii_terminal(term: str) -> bool:
    return term.startswith(("vt1", "vt2", "vt5"))


def locale_is_ascii() -> bool:
    """Return whether the terminal can't be trusted with Unicode."""
    if sys.platform == "win32":  # its console takes Unicode, and a file or a pipe may not
        return "utf" not in (sys.stdout.encoding or "utf-8").lower()
    if is_ascii_terminal(os.environ.get("TERM", "")):
        return True
    # Under the C locale Python switches itself to UTF-8, but the terminal hasn't said it can.
    coerced = sys.flags.utf8_mode and "PYTHONUTF8" not in os.environ and sys.version_info < (3, 15)
    encodings = locale.getencoding(), sys.stdout.encoding or "utf-8"
    return bool(coerced) or any("utf" not in encoding.lower() for encoding in encodings)
