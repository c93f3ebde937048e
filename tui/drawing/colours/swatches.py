"""How a nonogram's colours are shown in a theme, so that no two can be confused."""

from functools import cache, lru_cache
from math import hypot
from operator import mul
from typing import NamedTuple

from rich.color import Color, ColorSystem

from puzzles.colours import BLACK, WHITE, Colours, basic_name, brightness, family, letters_of
from tui.drawing.colours.palette import TERMINAL, Palette
from tui.drawing.colours.vision import contrast, least_difference, to_lab

LEAST_DIFFERENCE = 16
_OTHER_NAME = 25  # what it costs a stand-in to go by another name, or to be out of order
_WEIGHTS = 1.3, 0.9, 0.9  # in CIELAB: a stand-in had better change its hue than its lightness
_VIVID = 0.93, 1.15, 1.15  # the 256 lack most shades, and a duller one is harder to name
_OPEN_PAPERS = "page", "near", "lit"
_ANSI = {"red": "red", "green": "green", "blue": "blue", "teal": "cyan"}
_ANSI |= dict.fromkeys(("purple", "pink"), "magenta")
# These bring their text's colour too, as the terminal's own background may be any of them.
_ANSI_GREYS = "bright_black on bright_white", "white on black", "bright_white on black"


class Swatches(NamedTuple):
    """The inks for each value of a cell. In black and white every field is empty."""

    colours: Colours = ()  # the puzzle's own, for the finished picture
    solids: tuple[str, ...] = ()  # inks for a filled cell
    labels: tuple[str, ...] = ()  # inks for text on the colour
    clues: tuple[str, ...] = ()  # inks for a number of a clue
    letters: tuple[str, ...] = ()
    lettered: bool = False  # whether cells and clues show their letters


@lru_cache(maxsize=64)
def swatches_for(colours: Colours, palette: Palette, ascii_only: bool = False) -> Swatches:
    if not colours:
        return Swatches()
    if palette.inks is TERMINAL.inks:
        labels, clues = zip(*(_ansi_inks(colour, colours) for colour in colours))
        return Swatches(colours, labels, labels, clues, letters_of(colours), lettered=True)
    shown = stand_ins(colours, palette)
    labels = tuple(f"bold {_text_on(colour)} on {colour}" for colour in shown)
    solids = labels if ascii_only else tuple(f"{colour} on {colour}" for colour in shown)
    return Swatches(colours, solids, labels, labels, letters_of(colours), ascii_only)


def _ansi_inks(colour: str, colours: Colours) -> tuple[str, str]:
    """Return the colour's ink for a cell, and its ink for a clue."""
    if family(colour) != "grey":
        name = _ANSI.get(family(colour), "yellow")
        return f"not dim reverse {name} on default", f"bold {name}"
    greys = sorted((each for each in colours[1:] if family(each) == "grey"), key=brightness)
    shade = ("black", "grey", "white").index(basic_name(colour))
    if len(greys) > 1 and colour in greys:
        shade = 0 if colour == greys[0] else 2 if colour == greys[-1] else 1
    return (f"not dim reverse {_ANSI_GREYS[shade]}",) * 2


def stand_ins(colours: Colours, palette: Palette) -> Colours:
    """Return the nearest of the 256 colours that all can tell apart, and from an open cell."""
    taken = [palette.papers[paper].split()[-1] for paper in _OPEN_PAPERS]
    away = 1 if palette.dark else -1  # from the page, which pushes the colours nearest to it
    shown, last_of = {0: taken[0]}, dict[str, float]()

    def turn(value: int) -> tuple[bool, float]:
        """Return a sort key. Greys choose first, as they have no hue to be known by."""
        return family(colours[value]) != "grey", away * to_lab(colours[value])[0]

    for value in sorted(range(1, len(colours)), key=turn):
        own, name = list(map(mul, _VIVID, to_lab(colours[value]))), family(colours[value])
        costs = {
            shade: hypot(*(w * (a - b) for w, a, b in zip(_WEIGHTS, own, to_lab(shade))))
            + _OTHER_NAME * (its_name != name)
            + _OTHER_NAME * (away * to_lab(shade)[0] < last_of.get(name, -100))
            for shade, its_name in _families().items()
        }
        shown[value] = next(
            shade
            for shade in sorted(costs, key=costs.__getitem__)
            if all(least_difference(shade, other) >= LEAST_DIFFERENCE for other in taken)
        )
        taken.append(shown[value])
        last_of[name] = away * to_lab(shown[value])[0]
    return tuple(shown[value] for value in range(len(colours)))


@cache
def _families() -> dict[str, str]:
    """Return the family of each colour that a terminal with 256 is sent unchanged."""
    colours = (Color.from_triplet(Color.from_ansi(n).get_truecolor()) for n in range(16, 256))
    return {
        colour.name: family(colour.name)
        for colour in colours
        if colour.downgrade(ColorSystem.EIGHT_BIT).get_truecolor() == colour.triplet
    }


def _text_on(colour: str) -> str:
    paper = Color.parse(colour).get_truecolor()
    return max(BLACK, WHITE, key=lambda ink: contrast(Color.parse(ink).get_truecolor(), paper))
