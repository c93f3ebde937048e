"""All that a guest's process is told, and how it says why it ended."""

import re
from collections.abc import Mapping
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from tui.drawing.ascii import is_ascii_terminal
from tui.serve.limits import Limits

_COLOURS = "COLORTERM", "COLORFGBG", "NO_COLOR"
_LOCALES = "LC_ALL", "LC_CTYPE", "LANG"
_PLAIN = re.compile(rb"[\w.+;@-]{1,64}")
# Plain `ssh` sends no COLORTERM, and these names don't end in "256color".
_TRUE_COLOUR = re.compile("alacritty|contour|foot|ghostty|iterm|kitty|wezterm|^rio$|-direct$")


class Visit(NamedTuple):
    key: str  # the fingerprint of the guest's public key
    login: str  # the name before the @
    command: str  # with which a friend comes to this host
    folder: Path  # the host's data
    limits: Limits
    word: str = ""  # what follows the host's name
    variables: dict[str, str] = {}
    ascii_only: bool = False


class Ending(IntEnum):
    """Any other exit status is a crash, or a signal."""

    QUIT = 0  # with everything saved
    REFUSED = 2  # the guest has been told why
    OUT_OF_MEMORY = 3
    UNSAVED = 4  # the store was failing, and the guest has been told of any loss


def environment_for(term: str, sent: Mapping[bytes, bytes]) -> tuple[dict[str, str], bool]:
    """Return the few of a client's variables that we take, and whether to draw in ASCII."""
    offered = {name: sent.get(name.encode(), b"") for name in (*_COLOURS, *_LOCALES)}
    offered["TERM"] = term.encode()
    plain = {name: value.decode() for name, value in offered.items() if _PLAIN.fullmatch(value)}
    variables = {name: plain[name] for name in _COLOURS if name in plain}
    variables["TERM"] = term = plain.get("TERM", "xterm")
    if _TRUE_COLOUR.search(term.lower()):
        variables.setdefault("COLORTERM", "truecolor")
    # Many clients send no locale, and nearly all of those have Unicode.
    locale = next((plain[name] for name in _LOCALES if name in plain), "utf-8")
    return variables, is_ascii_terminal(term) or "utf" not in locale.lower()
