"""The little that we take from a client's environment: its colours, and whether it has Unicode."""

import re
from collections.abc import Mapping

from tui.drawing.ascii import is_ascii_terminal

_COLOURS = "COLORTERM", "COLORFGBG", "NO_COLOR"
_LOCALES = "LC_ALL", "LC_CTYPE", "LANG"
_PLAIN = re.compile(rb"[\w.+;@-]{1,64}")
# Plain `ssh` sends no COLORTERM, and these names don't end in "256color".
_TRUE_COLOUR = re.compile("alacritty|contour|foot|ghostty|iterm|kitty|wezterm|^rio$|-direct$")


def environment_for(term: str, sent: Mapping[bytes, bytes]) -> tuple[dict[str, str], bool]:
    """A guest's variables, and whether to draw in ASCII."""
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
