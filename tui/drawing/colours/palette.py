"""Colours by role. They come from the 256-colour cube, so they look alike in most terminals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from rich.color import Color
from rich.style import Style

from tui.drawing.colours.contrast import readable

UNDERLINED, NOT_UNDERLINED = "_", "~"  # after an ink's name
CAGE_INKS = ("cage1", "cage2", "cage3", "cage4", "cage5")  # reversed, so they show without colour
TINTS = ("tint1", "tint2", "tint3", "tint4")
CELL_COLOURS = ("colour1", "colour2", "colour3", "colour4", "colour5", "colour6")
_NOT_TEXT = ("faint", "wall", "box", "fill", "ink", "given")


@dataclass(frozen=True, eq=False)
class Palette:
    dark: bool
    inks: Mapping[str, str]
    papers: Mapping[str, str]
    fine_papers: Mapping[str, str] = field(default_factory=dict)  # fainter than the cube has

    def style(self, ink: str, paper: str = "page") -> Style:
        return _style(self, ink, paper)

    def colour(self, ink: str) -> str:
        return self.inks[ink].split()[-1]


@cache
def in_true_colour(palette: Palette) -> Palette:
    return replace(palette, papers={**palette.papers, **palette.fine_papers})


@cache
def _style(palette: Palette, ink: str, paper: str) -> Style:
    """A name that is no role is a style in its own right, as the greys of a photograph are."""
    if ink.endswith((UNDERLINED, NOT_UNDERLINED)):
        return _style(palette, ink[:-1], paper) + Style(underline=ink.endswith(UNDERLINED))
    if " on " in ink:  # it brings its own paper
        return Style.parse(ink)
    style = Style.parse(palette.inks.get(ink, ink)) + Style.parse(palette.papers.get(paper, paper))
    front, back = (colour.triplet if colour else None for colour in (style.color, style.bgcolor))
    if front and back and ink in palette.inks and ink not in _NOT_TEXT:
        return style + Style(color=Color.from_triplet(readable(front, back)))
    return style


def _tints(*colours: str) -> dict[str, str]:
    return {tint: f"on {colour}" for tint, colour in zip(TINTS, colours)}


def _cage_inks(*colours: str) -> dict[str, str]:
    names = {ink: f"bold reverse {colour}" for ink, colour in zip(CAGE_INKS, colours)}
    return names | {f"{ink} wall": colour for ink, colour in zip(CAGE_INKS, colours)}


def _cell_colours(pattern: str, colours: Sequence[str]) -> dict[str, str]:
    return {name: pattern.format(colour) for name, colour in zip(CELL_COLOURS, colours)}


# Brighter than any paper of the dark theme, and stronger than any of the light one.
_MARKERS = "#ffaf5f", "#5fd7d7", "#ff87d7", "#87d75f", "#af87ff", "#d7d700"
_DEEP_MARKERS = "#af5f00", "#008787", "#d70087", "#008700", "#8700ff", "#878700"
_ANSI_MARKERS = "bright_red", "bright_cyan", "bright_magenta", "green", "bright_blue", "yellow"

DARK = Palette(
    dark=True,
    inks={
        "text": "#d0d0d0",
        "muted": "#a8a8a8",
        "faint": "#444444",
        "heading": "bold #87d7ff",
        "key": "bold #ffd787",
        "wall": "#87afd7",
        "box": "#d0d0d0",
        "clue": "bold #ffd787",
        "other clue": "bold #87d7d7",
        "ticked": "strike #8a8a8a",
        "done": "#8a8a8a",
        "digit": "bold #ffffff",
        "twin": "bold #87ffff",
        "twin mark": "underline #5fd7d7",
        "mark": "#87afaf",
        "ghost": "italic #d7afff",
        "guess": "italic #ffaf5f",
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
        **_cell_colours("{}", _MARKERS),
    },
    papers={
        "page": "on #1c1c1c",
        "bar": "on #303030",
        "near": "on #303030",
        "cage": "on #3a3a3a",
        "band": "on #262626",
        **_tints("#1c1c1c", "#121212", "#262626", "#080808"),
        "stripe": "on #585858",
        "filled": "on #afd7ff",
        "pointer": "on #444444",
        "sheet": "on #eeeeee",
        "lit": "on #3a3a3a",
        "target": "on #005f5f",
        "alarm": "on #5f0000",
        **_cell_colours("#000000 on {}", _MARKERS),
        # Reversed, so that the cursor shows even where colour doesn't.
        "cursor": "reverse #005f87 on #ffffff",
        "pencil": "reverse #875f00 on #ffffff",
        "chosen": "reverse #5f5f87 on #ffffff",
    },
    fine_papers={
        "cage": "on #24384a",
        "lit": "on #2a3350",
        "target": "on #1d4a42",
        "alarm": "on #4a2226",
        **_tints("#1c1c1c", "#1c2620", "#27202a", "#28251c"),
    },
)

LIGHT = Palette(
    dark=False,
    inks={
        "text": "#303030",
        "muted": "#585858",
        "faint": "#c6c6c6",
        "heading": "bold #005f87",
        "key": "bold #875f00",
        "wall": "#444444",
        "box": "#005f87",
        "clue": "bold #875f00",
        "other clue": "bold #005f87",
        "ticked": "strike #767676",
        "done": "#767676",
        "digit": "bold #000000",
        "twin": "bold #005fd7",
        "twin mark": "underline #005fd7",
        "mark": "#005f5f",
        "ghost": "italic #8700af",
        "guess": "italic #af5f00",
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
        **_cell_colours("{}", _DEEP_MARKERS),
    },
    papers={
        "page": "on #ffffff",
        "bar": "on #e4e4e4",
        "near": "on #eeeeee",
        "cage": "on #d7ffff",
        "band": "on #eeeeee",
        **_tints("#ffffff", "#eeeeee", "#ffffd7", "#e4e4e4"),
        "stripe": "on #d7d7d7",
        "filled": "on #00005f",
        "pointer": "on #d7d7d7",
        "sheet": "on #eeeeee",
        "lit": "on #ffffaf",
        "target": "on #d7ffd7",
        "alarm": "on #ffd7d7",
        **_cell_colours("#000000 on {}", _MARKERS),
        "cursor": "reverse #afd7ff on #000000",
        "pencil": "reverse #ffd787 on #000000",
        "chosen": "reverse #d7d7ff on #000000",
    },
    fine_papers={
        "cage": "on #e0efff",
        "lit": "on #fff6cc",
        "target": "on #d2f2d8",
        "alarm": "on #ffe2e0",
        **_tints("#ffffff", "#f0f8ee", "#f8f0f8", "#fcf7e8"),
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
        "box": "default",
        "clue": "bold cyan",
        "other clue": "bold underline default",
        "ticked": "dim strike default",
        "done": "dim default",
        "digit": "bold default",
        "twin": "bold underline default",
        "twin mark": "underline default",
        "mark": "default",
        "ghost": "italic magenta",
        "guess": "italic yellow",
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
        **_cell_colours("{}", _ANSI_MARKERS),
    },
    papers={
        "page": "on default",
        "bar": "on default",
        "near": "on default",
        "cage": "on default",
        "band": "on default",
        **_tints(*["default"] * len(TINTS)),
        "stripe": "on default",
        "filled": "on default",
        "pointer": "not dim reverse on default",
        "sheet": "on default",
        "lit": "underline on default",
        "target": "bold underline on default",
        "alarm": "underline red on default",
        **_cell_colours("black on {}", _ANSI_MARKERS),
        "cursor": "not dim reverse default on default",
        "pencil": "not dim reverse cyan on default",
        "chosen": "not dim reverse magenta on default",
    },
)

PALETTES = {"dark": DARK, "light": LIGHT, "terminal": TERMINAL}
