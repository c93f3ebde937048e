"""Colours by role. They come from the 256-colour cube, so they look alike in most terminals."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from rich.style import Style

UNDERLINED = "_"  # after an ink's name
CAGE_INKS = ("cage1", "cage2", "cage3", "cage4", "cage5")  # reversed, so they show without colour


@dataclass(frozen=True, eq=False)
class Palette:
    dark: bool
    inks: Mapping[str, str]
    papers: Mapping[str, str]

    def style(self, ink: str, paper: str = "page") -> Style:
        return _style(self, ink, paper)

    def colour(self, ink: str) -> str:
        return self.inks[ink].split()[-1]


@cache
def _style(palette: Palette, ink: str, paper: str) -> Style:
    """A name that is no role is a style in its own right, as the greys of a photograph are."""
    if ink.endswith(UNDERLINED):
        return _style(palette, ink.removesuffix(UNDERLINED), paper) + Style(underline=True)
    return Style.parse(palette.inks.get(ink, ink)) + Style.parse(palette.papers.get(paper, paper))


def _cage_inks(*colours: str) -> dict[str, str]:
    names = {ink: f"bold reverse {colour}" for ink, colour in zip(CAGE_INKS, colours)}
    return names | {f"{ink} wall": colour for ink, colour in zip(CAGE_INKS, colours)}


DARK = Palette(
    dark=True,
    inks={
        "text": "#d0d0d0",
        "muted": "#949494",
        "faint": "#444444",
        "heading": "bold #87d7ff",
        "key": "bold #ffd787",
        "wall": "#5f87af",
        "clue": "bold #ffd787",
        "done": "#767676",
        "digit": "bold #ffffff",
        "twin": "bold #87ffff",
        "mark": "#87afaf",
        "ghost": "italic #d7afff",
        "offer": "bold #afff87",
        "struck": "bold strike #ffafaf",
        "error": "bold underline #ff5f5f",
        "bad": "bold #ff8787",
        "warn": "bold #ffaf5f",
        "good": "bold #87d787",
        "fill": "#afd7ff",
        "ink": "#080808",
        "given": "#5f87af",
        **_cage_inks("#ff87d7", "#87d787", "#ffaf5f", "#5fd7ff", "#d7d75f"),
    },
    papers={
        "page": "on #1c1c1c",
        "bar": "on #303030",
        "near": "on #303030",
        "stripe": "on #585858",
        "filled": "on #afd7ff",
        "pointer": "on #444444",
        "sheet": "on #eeeeee",
        "lit": "on #00005f",
        "target": "on #005f5f",
        "alarm": "on #5f0000",
        # Reversed, so that the cursor shows even where colour doesn't.
        "cursor": "reverse #87d7ff on #080808",
        "pencil": "reverse #ffd787 on #080808",
        "chosen": "reverse #5f87af on #ffffff",
    },
)

LIGHT = Palette(
    dark=False,
    inks={
        "text": "#303030",
        "muted": "#6c6c6c",
        "faint": "#c6c6c6",
        "heading": "bold #005f87",
        "key": "bold #af5f00",
        "wall": "#5f5f87",
        "clue": "bold #af5f00",
        "done": "#9e9e9e",
        "digit": "bold #000000",
        "twin": "bold #005fd7",
        "mark": "#005f5f",
        "ghost": "italic #8700af",
        "offer": "bold #005f00",
        "struck": "bold strike #d70000",
        "error": "bold underline #d70000",
        "bad": "bold #d70000",
        "warn": "bold #af5f00",
        "good": "bold #008700",
        "fill": "#00005f",
        "ink": "#080808",
        "given": "#5f87af",
        **_cage_inks("#af0087", "#008700", "#af5f00", "#005fd7", "#5f00af"),
    },
    papers={
        "page": "on #ffffff",
        "bar": "on #e4e4e4",
        "near": "on #eeeeee",
        "stripe": "on #d7d7d7",
        "filled": "on #00005f",
        "pointer": "on #d7d7d7",
        "sheet": "on #eeeeee",
        "lit": "on #ffffaf",
        "target": "on #afffaf",
        "alarm": "on #ffd7d7",
        "cursor": "reverse #005f87 on #ffffff",
        "pencil": "reverse #af5f00 on #ffffff",
        "chosen": "reverse #87afd7 on #000000",
    },
)

# The terminal's own colours and background, with attributes where the others use shades.
TERMINAL = Palette(
    dark=True,
    inks={
        "text": "default",
        "muted": "default",
        "faint": "dim default",
        "heading": "bold default",
        "key": "bold cyan",
        "wall": "default",
        "clue": "bold cyan",
        "done": "dim default",
        "digit": "bold default",
        "twin": "bold underline default",
        "mark": "default",
        "ghost": "italic magenta",
        "offer": "bold green",
        "struck": "bold strike red",
        "error": "bold underline red",
        "bad": "bold red",
        "warn": "bold magenta",
        "good": "bold green",
        "fill": "default",
        "ink": "default",
        "given": "cyan",
        **_cage_inks("magenta", "green", "yellow", "cyan", "blue"),
    },
    papers={
        "page": "on default",
        "bar": "on default",
        "near": "on default",
        "stripe": "on default",
        "filled": "on default",
        "pointer": "not dim reverse on default",
        "sheet": "on default",
        "lit": "underline on default",
        "target": "bold underline on default",
        "alarm": "underline red on default",
        "cursor": "not dim reverse default on default",
        "pencil": "not dim reverse cyan on default",
        "chosen": "not dim reverse magenta on default",
    },
)

PALETTES = {"dark": DARK, "light": LIGHT, "terminal": TERMINAL}
