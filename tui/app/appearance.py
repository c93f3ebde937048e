"""Fitting the app to a terminal: themes, and the filter that makes everything ASCII."""

import os
from dataclasses import replace

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import BUILTIN_THEMES, Theme

from tui.drawing.ascii import to_ascii
from tui.drawing.colours.palette import Palette


def theme_for(name: str, palette: Palette) -> Theme:
    """Textual's side of a palette, for dialogs and inputs."""
    if name == "terminal":
        ansi = BUILTIN_THEMES["ansi-dark"]
        variables = ansi.variables | {"input-cursor-text-style": "reverse"}
        return replace(
            ansi,
            name=f"mathdoku-{name}",
            variables=variables,
            primary="ansi_cyan",
            accent="ansi_cyan",
        )
    page, bar = (palette.papers[paper].split()[-1] for paper in ("page", "bar"))
    return Theme(
        f"mathdoku-{name}",
        primary=palette.colour("wall"),
        accent=palette.colour("key"),
        foreground=palette.colour("text"),
        background=page,
        surface=page,
        panel=bar,
        dark=palette.dark,
    )


def automatic_theme(colour_system: str | None) -> str:
    """Shades need 256 colours. Some terminals tell their background in COLORFGBG."""
    if colour_system not in ("256", "truecolor"):
        return "terminal"
    return "light" if os.environ.get("COLORFGBG", "").split(";")[-1] in ("7", "15") else "dark"


class AsciiFilter(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]
