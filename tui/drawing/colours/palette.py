"""Colours by role. They come from the 256-colour cube, so they look alike in most terminals."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from rich.color import Color
from rich.style import Style

from tui.drawing.colours.vision import readable

UNDERLINED, NOT_UNDERLINED = "_", "~"  # after an ink's name
CAGE_INKS = ("cage1", "cage2", "cage3", "cage4", "cage5")  # reversed, so they show without colour
TINTS = ("tint1", "tint2", "tint3", "tint4")
FILLS = ("fill1", "fill2", "fill3", "fill4", "fill5")  # of a Killer's cages
FADED, OVER_FILL = " faded", " over a fill"  # after a role's name
CELL_COLOURS = ("colour1", "colour2", "colour3", "colour4", "colour5", "colour6")
COLOUR_SIGNS = "●■◆▲★▼"  # so that a colour shows under the cursor, and where there are none
_NOT_TEXT = ("faint", "wall", "box", "fill", "ink", "given")


@dataclass(frozen=True, eq=False)
class Palette:
    """A theme's inks and papers."""

    dark: bool
    has_shades: bool  # unlike the terminal's own colours
    inks: Mapping[str, str]
    papers: Mapping[str, str]
    fine_papers: Mapping[str, str]  # fainter than the cube has

    def style(self, ink: str, paper: str = "page") -> Style:
        return _style(self, ink, paper)

    def colour(self, ink: str) -> str:
        return self.inks[ink].split()[-1]


@cache
def in_true_colour(palette: Palette) -> Palette:
    return replace(palette, papers={**palette.papers, **palette.fine_papers})


@cache
def _style(palette: Palette, ink: str, paper: str) -> Style:
    """Return the style. A name that is no role, such as a photograph's grey, is a style itself."""
    if ink.endswith((UNDERLINED, NOT_UNDERLINED)):
        return _style(palette, ink[:-1], paper) + Style(underline=ink.endswith(UNDERLINED))
    if " on " in ink:  # it brings its own paper
        return Style.parse(ink)
    if paper.removesuffix(FADED) in FILLS and ink + OVER_FILL in palette.inks:
        ink += OVER_FILL
    style = Style.parse(palette.inks.get(ink, ink)) + Style.parse(palette.papers.get(paper, paper))
    front, back = (colour.triplet if colour else None for colour in (style.color, style.bgcolor))
    if front and back and ink in palette.inks and ink not in _NOT_TEXT:
        return style + Style(color=Color.from_triplet(readable(front, back)))
    return style


# In each table, the columns are for the dark theme, the light one and the terminal's own colours.
# The last has attributes where the others have shades.
_INKS = {
    "text": ("#d0d0d0", "#303030", "default"),
    "muted": ("#a8a8a8", "#585858", "default"),
    "faint": ("#444444", "#c6c6c6", "dim default"),
    "heading": ("bold #87d7ff", "bold #005f87", "bold default"),
    "key": ("bold #ffd787", "bold #875f00", "bold cyan"),
    "wall": ("#87afd7", "#444444", "default"),
    "box": ("#d0d0d0", "#005f87", "default"),
    "clue": ("bold #ffd787", "bold #875f00", "bold cyan"),
    "clue" + OVER_FILL: ("bold #ffd787", "bold #00005f", "bold cyan"),  # darker brown looks red
    "other clue": ("bold #87d7d7", "bold #005f87", "bold underline default"),
    "ticked": ("strike #8a8a8a", "strike #767676", "dim strike default"),
    "done": ("#8a8a8a", "#767676", "dim default"),
    "digit": ("bold #ffffff", "bold #000000", "bold default"),
    "twin": ("bold #87ffff", "bold #005fd7", "bold underline default"),
    "twin mark": ("underline #5fd7d7", "underline #005fd7", "underline default"),
    "mark": ("#87afaf", "#005f5f", "default"),
    "corner": ("bold #ffafff", "bold #af0087", "bold bright_magenta"),
    "kept": ("bold italic #afffaf", "bold italic #005f00", "bold italic green"),
    "ghost": ("italic #d7afff", "italic #8700af", "italic magenta"),
    "guess": ("italic #ffaf5f", "italic #af5f00", "italic yellow"),
    "offer": ("bold #afff87", "bold #005f00", "bold green"),
    "struck": ("bold strike #ffafaf", "bold strike #d70000", "bold strike red"),
    "error": ("bold underline #ff5f5f", "bold underline #d70000", "bold underline red"),
    "bad": ("bold #ff8787", "bold #d70000", "bold red"),
    "warn": ("bold #ffaf5f", "bold #af5f00", "bold magenta"),
    "good": ("bold #87d787", "bold #008700", "bold green"),
    "fill": ("#afd7ff", "#00005f", "default"),
    "ink": ("#080808", "#080808", "default"),
    "given": ("#5f87af", "#5f87af", "cyan"),
}
_PAPERS = {
    "page": ("on #1c1c1c", "on #ffffff", "on default"),
    "bar": ("on #303030", "on #e4e4e4", "on default"),
    "near": ("on #303030", "on #eeeeee", "on default"),
    "cage": ("on #3a3a3a", "on #d7ffff", "on default"),
    "band": ("on #262626", "on #eeeeee", "on default"),
    "tint1": ("on #1c1c1c", "on #ffffff", "on default"),
    "tint2": ("on #121212", "on #eeeeee", "on default"),
    "tint3": ("on #262626", "on #ffffd7", "on default"),
    "tint4": ("on #080808", "on #e4e4e4", "on default"),
    "stripe": ("on #585858", "on #d7d7d7", "on default"),
    "filled": ("on #afd7ff", "on #00005f", "on default"),
    "pointer": ("on #444444", "on #d7d7d7", "not dim reverse on default"),
    "sheet": ("on #eeeeee", "on #eeeeee", "on default"),
    "lit": ("on #3a3a3a", "on #ffffaf", "underline on default"),
    "target": ("on #005f5f", "on #d7ffd7", "bold underline on default"),
    "alarm": ("on #5f0000", "on #ffd7d7", "underline red on default"),
    # Reversed, so that the cursor shows even where colour doesn't.
    "cursor": (
        "reverse #005f87 on #ffffff",
        "reverse #afd7ff on #000000",
        "not dim reverse default on default",
    ),
    "pencil": (
        "reverse #875f00 on #ffffff",
        "reverse #ffd787 on #000000",
        "not dim reverse cyan on default",
    ),
    "chosen": (
        "reverse #5f5f87 on #ffffff",
        "reverse #d7d7ff on #000000",
        "not dim reverse magenta on default",
    ),
}
_FINE_PAPERS = {  # the terminal's own colours have none
    "cage": ("on #24384a", "on #e0efff"),
    "lit": ("on #2a3350", "on #fff6cc"),
    "target": ("on #1d4a42", "on #d2f2d8"),
    "alarm": ("on #4a2226", "on #ffe2e0"),
    "tint2": ("on #1c2620", "on #f0f8ee"),
    "tint3": ("on #27202a", "on #f8f0f8"),
    "tint4": ("on #28251c", "on #fcf7e8"),
}
# A Killer's cages: in the cube, in true colour, and faded, which the cube has no shades for.
_FILLS = (
    (("#005f5f", "#1a5347", "#183c34"), ("#d7ffd7", "#a8dcd0", "#c4e7df")),
    (("#00005f", "#3e2418", "#2f1f17"), ("#d7afaf", "#e6c9a8", "#eedbc4")),
    (("#5f005f", "#484769", "#353449"), ("#afafd7", "#cbc4ee", "#dcd7f3")),
    (("#5f5f00", "#574d29", "#3e3822"), ("#ffffaf", "#fff3cf", "#fff7df")),
    (("#303030", "#0a2d40", "#0f2430"), ("#ffd7ff", "#dfeffe", "#e9f4fe")),
)
# The usual highlights are too like some fill, so these take their place.
_OVER_FILLS = {
    "lit": ("on #c6c6c6", "on #ffaf00"),
    "target": ("on #5fff87", "on #5fd75f"),
    "alarm": ("on #ff8787", "#ffffff on #d70000"),
    "cursor": ("#ffffff on #005fff", "#ffffff on #005fd7"),
    "pencil": ("#000000 on #ffff87", "#ffffff on #303030"),
    "chosen": ("#ffffff on #8700d7", "#ffffff on #5f5f87"),
}
_CAGE_COLOURS = (
    ("#ff87d7", "#af0087", "magenta"),
    ("#87d787", "#008700", "green"),
    ("#ffaf5f", "#af5f00", "yellow"),
    ("#5fd7ff", "#005fd7", "cyan"),
    ("#d7d75f", "#5f00af", "blue"),
)
# Brighter than any paper of the dark theme, and stronger than any of the light one.
_MARKERS = (
    ("#ffaf5f", "#af5f00", "bright_red"),
    ("#5fd7d7", "#008787", "bright_cyan"),
    ("#ff87d7", "#d70087", "bright_magenta"),
    ("#87d75f", "#008700", "green"),
    ("#af87ff", "#8700ff", "bright_blue"),
    ("#d7d700", "#878700", "yellow"),
)


def _palette(column: int, dark: bool = True, has_shades: bool = True) -> Palette:
    """Return the theme that a column of the tables describes."""
    inks = {role: styles[column] for role, styles in _INKS.items()}
    papers = {role: styles[column] for role, styles in _PAPERS.items()}
    for role, colours in zip(CAGE_INKS, _CAGE_COLOURS):
        inks[role], inks[f"{role} wall"] = f"bold reverse {colours[column]}", colours[column]
    for role, colours in zip(CELL_COLOURS, _MARKERS):
        inks[role] = colours[column]
        # Black needs the bright markers behind it in the light theme too.
        papers[role] = f"#000000 on {colours[0]}" if has_shades else f"black on {colours[column]}"
    fine_papers = {role: styles[column] for role, styles in _FINE_PAPERS.items() if has_shades}
    # The terminal's theme has walls, but a board may be drawn once more before it gets them.
    shaded = int(not dark)
    for role, themes in zip(FILLS, _FILLS):
        cube, fine, faded = (f"on {colour}" for colour in themes[shaded])
        papers |= {role: cube, role + FADED: cube}
        fine_papers |= {role: fine, role + FADED: faded}
    papers |= {role + OVER_FILL: styles[shaded] for role, styles in _OVER_FILLS.items()}
    for role in CELL_COLOURS:
        papers[role + OVER_FILL] = f"{'#000000' if dark else '#ffffff'} on {inks[role]}"
    return Palette(dark, has_shades, inks, papers, fine_papers)


DARK, LIGHT, TERMINAL = _palette(0), _palette(1, dark=False), _palette(2, has_shades=False)
PALETTES = {"dark": DARK, "light": LIGHT, "terminal": TERMINAL}
