"""A name fits its colour, and the colour's stand-in. The judge is Oklab, which the source lacks."""

import random
from cmath import polar
from itertools import combinations
from math import degrees

import numpy as np
import pytest

from puzzles.colours import STOCK, names_of
from solver.nonogram.generate.emoji import draw_in_detail
from solver.nonogram.generate.picture_index import DETAILED_INDEX
from tests.support import sampled
from tui.drawing.colours.palette import DARK, LIGHT, in_true_colour
from tui.drawing.colours.swatches import stand_ins
from tui.drawing.nonogram import compact

THEMES = DARK, LIGHT, in_true_colour(DARK), in_true_colour(LIGHT)
TO_CONES = (0.4122, 0.5363, 0.0514), (0.2119, 0.6807, 0.1074), (0.0883, 0.2817, 0.6300)
TO_OKLAB = (0.2105, 0.7936, -0.0041), (1.9780, -2.4286, 0.4506), (0.0259, 0.7828, -0.8087)
RANGES = {  # of lightness, of chroma and of hue. Neighbours overlap, as they do in speech.
    "black": ((0, 32), (0, 7), (0, 360)),
    "grey": ((0, 100), (0, 6), (0, 360)),
    "white": ((92, 101), (0, 4), (0, 360)),
    "red": ((20, 75), (3, 40), (-15, 42)),
    "pink": ((50, 98), (2, 40), (-42, 42)),
    "orange": ((55, 90), (8, 40), (30, 92)),
    "brown": ((20, 75), (2, 19), (25, 95)),
    "beige": ((65, 98), (2, 12), (35, 95)),
    "yellow": ((68, 100), (2, 40), (80, 120)),
    "olive": ((25, 76), (3, 18), (85, 122)),
    "green": ((20, 99), (2, 40), (110, 182)),
    "teal": ((25, 99), (2, 17), (168, 228)),
    "blue": ((15, 97), (2, 40), (212, 298)),
    "purple": ((15, 95), (2, 40), (278, 360)),
}
SHADES = {"dark": (0, 62), "mid": (42, 78), "pale": (68, 101)}
RANKS = ["darkest", "dark", "darker", "mid", "middle", "lighter", "pale", "lightest"]
BRIGHT = "yellow", "beige", "orange", "pink"  # even a dark one is fairly light


def measure(colour):
    levels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(levels > 0.04045, ((levels + 0.055) / 1.055) ** 2.4, levels / 12.92)
    light, a, b = 100 * (TO_OKLAB @ np.cbrt(TO_CONES @ linear))
    chroma, angle = polar(complex(a, b))
    return light, chroma, degrees(angle)


def fits(name, colour):
    *shade, noun = name.partition(" #")[0].split()
    (light, chroma, hue), (lights, chromas, (first, last)) = measure(colour), RANGES[noun]
    least, most = SHADES.get("".join(shade), (0, 101))
    return (
        max(least, lights[0]) <= light <= min(most + 20 * (noun in BRIGHT), lights[1])
        and chromas[0] <= chroma <= chromas[1]
        and (hue - first) % 360 <= last - first
        and (light > 27 or noun == "black" or bool(shade))
    )


def misfits(names, colours, theme=None):
    """The names that don't fit, or are out of order. The page's own colour can only be neared."""
    found, named = [], list(zip(names, colours))[1:]
    for name, colour in named:
        if theme and name == ("black" if theme.dark else "white"):
            name = "dark grey" if theme.dark else "pale grey"
        if not fits(name, colour):
            found.append((name, colour))
    ranked = [(*name.split(), colour) for name, colour in named if name.split()[0] in RANKS]
    ranked.sort(key=lambda each: RANKS.index(each[0]))
    for (_, noun, darker), (rank, other, lighter) in combinations(ranked, 2):
        if noun == other and measure(darker)[0] > measure(lighter)[0] + 4:
            found.append((f"{rank} {noun}", lighter))
    return found


def share_of_misfits(palettes, theme):
    shown = [stand_ins(each, theme) if theme else each for each in palettes]
    found = [misfits(names_of(own), each, theme) for own, each in zip(palettes, shown)]
    return sum(map(len, found)) / sum(len(each) - 1 for each in palettes)


@pytest.mark.parametrize("theme", [None, *THEMES])
@pytest.mark.parametrize(
    "colours",
    [
        " ".join(STOCK),
        "#ffffff #e58927 #c2ccd2 #363532 #8f979d #666e73 #994a1c #e3aa6b",  # four greys
        "#ffffff #000000 #363532",
        "#ffffff #1c2c40 #00003a #ffd368 #e1e8ed #fa743e",
        "#afd7ff #292f33 #66757f #ccd6dd #ffffff",
    ],
)
def test_every_name_fits_greys_and_near_blacks(colours, theme):
    assert share_of_misfits([tuple(colours.split())], theme) == 0


def test_the_names_of_the_detailed_pictures_colours_fit():
    icons = [line.split()[0] for line in DETAILED_INDEX.read_text("utf-8").splitlines()[1:]]
    palettes = [draw_in_detail(icon, 40)[1] for icon in icons[:: sampled(8, 1)]]
    for theme in None, in_true_colour(DARK), in_true_colour(LIGHT):
        assert share_of_misfits(palettes, theme) == 0
    for theme in DARK, LIGHT:  # the 256 have few reds and browns
        assert share_of_misfits(palettes, theme) < sampled(0.02, 0.005)


@pytest.mark.parametrize("theme", [None, *THEMES])
def test_nearly_all_names_of_random_colours_fit(theme):
    rng = random.Random(1)
    palettes = [
        ("#ffffff", *(f"#{rng.randbytes(3).hex()}" for _ in range(rng.randint(2, 9))))
        for _ in range(sampled(25, 200))
    ]
    assert share_of_misfits(palettes, theme) < 0.02


@pytest.mark.parametrize("theme", THEMES)
def test_black_and_white_differ_from_the_compact_zooms_open_cells(theme):
    open_cells = (compact._DARK if theme.dark else compact._LIGHT).open
    for shown in stand_ins(("#afd7ff", "#000000", "#ffffff"), theme)[1:]:
        assert all(abs(measure(shown)[0] - measure(each)[0]) > 8 for each in open_cells)
