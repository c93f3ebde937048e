"""How a nonogram's colours are shown in a theme, so that no two can be confused."""

from colorsys import hls_to_rgb, rgb_to_hls
from functools import lru_cache
from heapq import nsmallest
from itertools import islice, product
from math import dist, inf
from typing import NamedTuple

from rich.color import Color

from puzzles.colours import (
    BLACK,
    SHADES,
    WHITE,
    Colours,
    family,
    letters_of,
    lightness,
    names_of,
    shade_of,
    to_hex,
    to_rgb,
)
from tui.drawing.colours.palette import Palette
from tui.drawing.colours.vision import CUBE, contrast, least_difference, to_lab

_LEAST_DIFFERENCE, _AMPLE_DIFFERENCE = 11, 16
# What it costs a stand-in to have another name or be out of order, to have another shade, and to
# differ less than amply from another. The unit is CIELAB's.
_MISNAMED, _OTHER_SHADE, _CROWDED = 200, 60, 30
_CHOICES, _KEPT = 12, 30  # stand-ins tried for each colour, and sets of them carried on
# Rich sends each of these greys as the one of the 256 that is 2 levels darker.
_SHOWN_IN_256 = [to_hex([level] * 3) for level in (*range(0, 250, 10), 255)]
_SHOWN_IN_256 += [to_hex(levels) for levels in product(CUBE, repeat=3) if len(set(levels)) > 1]
_OPEN_PAPERS = "page", "near", "lit"
_OPEN_IN_COMPACT = "#d0d0d0"  # in the light theme; the dark one's greys are among those papers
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
    if not palette.has_shades:
        labels, clues = zip(*map(_ansi_inks, colours))
        return Swatches(colours, labels, labels, clues, letters_of(colours), lettered=True)
    shown = stand_ins(colours, palette)
    labels = tuple(f"bold {_text_on(colour)} on {colour}" for colour in shown)
    solids = labels if ascii_only else tuple(f"{colour} on {colour}" for colour in shown)
    return Swatches(colours, solids, labels, labels, letters_of(colours), ascii_only)


def _ansi_inks(colour: str) -> tuple[str, str]:
    """Return the colour's ink for a cell, and its ink for a clue."""
    if family(colour) != "grey":
        name = _ANSI.get(family(colour), "yellow")
        return f"not dim reverse {name} on default", f"bold {name}"
    return (f"not dim reverse {_ANSI_GREYS[SHADES.index(shade_of(colour))]}",) * 2


def stand_ins(colours: Colours, palette: Palette) -> Colours:
    """Return near colours that fit the names, and that all can tell apart, and from an open cell.

    As each choice narrows the next, the best few sets of choices so far are all carried on.
    """
    papers = tuple(palette.papers[paper].split()[-1] for paper in _OPEN_PAPERS)
    papers += () if palette.dark else (_OPEN_IN_COMPACT,)
    is_true_colour = palette.fine_papers.items() <= palette.papers.items()
    away = 1 if palette.dark else -1  # from the page, which pushes the colours nearest to it
    order = sorted(range(1, len(colours)), key=lambda value: lightness(colours[value]))[::away]
    order.sort(key=lambda value: family(colours[value]) != "grey")  # which have the least choice
    best: list[tuple[float, Colours]] = [(0, ())]
    for at, value in enumerate(order):
        costs = _costs(colours[value], names_of(colours)[value], is_true_colour)
        kin = [n for n in range(at) if family(colours[order[n]]) == family(colours[value])]
        longer = list[tuple[float, Colours]]()
        for so_far, chosen in best:
            ranked = _keeping_order(costs, chosen[kin[-1]], away) if kin else costs
            options = (
                (so_far + cost + crowding, (*chosen, shade))
                for cost, shade in ranked
                if (crowding := sum(_crowding(shade, other) for other in papers + chosen)) < inf
            )
            longer += islice(options, _CHOICES)
        best = nsmallest(_KEPT, longer)
    return papers[0], *(shade for _, shade in sorted(zip(order, best[0][1])))


def _costs(colour: str, name: str, is_true_colour: bool) -> list[tuple[float, str]]:
    """Return how badly each colour that can be shown would stand in for this, the best first."""
    hue, _, saturation = rgb_to_hls(*(level / 255 for level in to_rgb(colour)))
    tones = [
        to_hex([round(255 * level) for level in hls_to_rgb(hue, light / 16, saturation)])
        for light in range(1, 16)
    ]
    says_shade = name.split()[0] in (*SHADES, "black", "white")
    return sorted(
        (
            dist(to_lab(colour), to_lab(shade))
            + _MISNAMED * (family(shade) != family(colour))
            + _OTHER_SHADE * (says_shade and shade_of(shade) != shade_of(colour)),
            shade,
        )
        for shade in _SHOWN_IN_256 + [colour, *tones] * is_true_colour
    )


def _keeping_order(costs: list[tuple[float, str]], last: str, away: int) -> list[tuple[float, str]]:
    """Return the costs, raised for whatever isn't further from the page than the last choice."""
    least = away * lightness(last)
    return sorted((cost + _MISNAMED * (away * lightness(s) <= least), s) for cost, s in costs)


@lru_cache(maxsize=1 << 14)
def _crowding(first: str, second: str) -> float:
    """Return what it costs to show both. Greys have little room, and look the same to all."""
    if (difference := least_difference(first, second)) < _LEAST_DIFFERENCE:
        return inf
    are_grey = family(first) == family(second) == "grey"
    return _CROWDED * (difference < _AMPLE_DIFFERENCE and not are_grey)


def _text_on(colour: str) -> str:
    paper = Color.parse(colour).get_truecolor()
    return max(BLACK, WHITE, key=lambda ink: contrast(Color.parse(ink).get_truecolor(), paper))
