"""A colour nonogram's colours: reading one, and giving each a name and a letter of its own."""

import colorsys
import re
from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from math import cbrt
from string import ascii_lowercase

from puzzles.grid import Grid

Colours = tuple[str, ...]  # each as #rrggbb, and the background first
Rgb = tuple[int, int, int]

MAX_COLOURS = 9  # besides the background
WHITE, BLACK = "#ffffff", "#000000"
# For new pictures, and for colours that a file doesn't describe.
STOCK: Colours = (
    *(WHITE, BLACK, "#d72828", "#2864d7", "#ffd700"),
    *("#2e9e44", "#ff8c1a", "#8c46c8", "#7a4a24", "#ff9ecb"),
)
_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})")
_LEVELS = re.compile(r"(?:rgb ?\()?([0-9]{1,3})[ ,]+([0-9]{1,3})[ ,]+([0-9]{1,3})\)?")
_HUES = {  # the degree at which each name ends
    14: "red",
    39: "orange",
    68: "yellow",
    165: "green",
    192: "teal",
    256: "blue",
    300: "purple",
    342: "pink",
    360: "red",
}
_LOOK_ALIKES = "bdpq", "ce", "hmn", "uv", "ft", "ij"
_NEUTRAL = "black", "grey", "white"
SHADES = "dark", "mid", "pale"
_RANKS = {  # for colours of one name that the shades don't tell apart, from the darkest
    2: ("darker", "lighter"),
    3: ("darkest", "middle", "lightest"),
    4: ("darkest", "darker", "lighter", "lightest"),
    5: ("darkest", "darker", "middle", "lighter", "lightest"),
}
# The lightness at which each name stops being dark, and at which it starts to be pale.
_MID = {"yellow": (72, 90), "beige": (68, 88), "orange": (56, 76), "pink": (56, 76)}
_MID |= {"red": (38, 68), "grey": (43, 68), "brown": (45, 64), "green": (46, 72), "teal": (46, 72)}
_USUAL_MID, _NEAR_BLACK = (38, 64), 20


def colour_from(text: str) -> str | None:
    """Read three or six hex digits, three levels, or an X11 name such as `grey40`."""
    text = text.strip().lower()
    if found := _HEX.fullmatch(text):
        return "#" + (found[1] if len(found[1]) == 6 else "".join(2 * d for d in found[1]))
    if (found := _LEVELS.fullmatch(text)) and max(levels := list(map(int, found.groups()))) < 256:
        return to_hex(levels)
    if found := re.fullmatch(r"gr[ae]y([0-9]{1,2}|100)", text):
        return to_hex([round(int(found[1]) * 2.55)] * 3)
    from PIL import ImageColor

    name = re.sub(r"[ _-]|[1-4]$", "", text).replace("navyblue", "navy")
    return to_hex(ImageColor.getrgb(name)) if name in ImageColor.colormap else None


def stock_for(picture: Grid) -> Colours:
    """Return enough stock colours for a picture's values; none if it has just one."""
    return STOCK[: most + 1] if (most := max(map(max, picture))) > 1 else ()


def to_hex(levels: Sequence[int]) -> str:
    return "#" + bytes(levels).hex()


def to_rgb(colour: str) -> Rgb:
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue


def brightness(colour: str) -> int:
    """Return a level from 0 to 255, as the eye weighs red, green and blue."""
    red, green, blue = to_rgb(colour)
    return (299 * red + 587 * green + 114 * blue) // 1000


@lru_cache(maxsize=1024)
def lightness(colour: str) -> float:
    """Return CIELAB's lightness, from 0 to 100, nearly."""
    red, green, blue = ((level / 255) ** 2.2 for level in to_rgb(colour))
    return max(0, 116 * cbrt(0.213 * red + 0.715 * green + 0.072 * blue) - 16)


@lru_cache(maxsize=1024)
def basic_name(colour: str) -> str:
    turn, saturation, value = colorsys.rgb_to_hsv(*(level / 255 for level in to_rgb(colour)))
    hue, light = 360 * turn, lightness(colour)
    if saturation * value < (0.15 if value < 0.27 else 0.125 if value < 0.85 else 0.095):
        return _NEUTRAL[(light > 17) + (light > 93)]
    name = next(name for end, name in _HUES.items() if hue <= end)
    if name == "red" and light > 58 and saturation < 0.55:
        return "pink"
    if 14 < hue < 47 and saturation < 0.45 and light > 62:
        return "beige"
    if 6 < hue < 47 and value < 0.8 and (hue > 14 or saturation < 0.85):
        return "brown"
    if name == "yellow" and hue < 45 and light < 83:
        return "orange"
    if name == "pink" and light < 45:
        return "purple" if hue < 330 else "red"
    if name == "purple" and hue > 290 and light > 68:
        return "pink"
    return "olive" if name == "yellow" and light < 72 else name


def shade_of(colour: str) -> str:
    """Return whether it is dark, mid or pale for a colour of its name."""
    return SHADES[bisect(_MID.get(family(colour), _USUAL_MID), lightness(colour))]


def full_name(colour: str) -> str:
    """Return the basic name, with the shade where the name alone would mislead."""
    name, shade = basic_name(colour), shade_of(colour)
    is_near_black = name != "black" and lightness(colour) < _NEAR_BLACK
    return f"{shade} {name}" if is_near_black or (name == "grey" and shade != "mid") else name


def family(colour: str) -> str:
    """Return the colour's basic name, except that black and white are greys."""
    return "grey" if (name := basic_name(colour)) in _NEUTRAL else name


@lru_cache(maxsize=64)
def names_of(colours: Colours) -> tuple[str, ...]:
    """A different name for each value of a cell. The background's is "empty"."""
    order = sorted(range(1, len(colours)), key=lambda value: lightness(colours[value]))
    groups: dict[str, list[int]] = {}
    for value in order:
        groups.setdefault(family(colours[value]), []).append(value)
    names, greys = {0: "empty"}, groups.get("grey", [])
    for end, name in (0, "black"), (-1, "white"):
        if greys and basic_name(colours[greys[end]]) == name:
            names[greys.pop(end)] = name
    for name, values in groups.items():
        shades: Sequence[str] = [shade_of(colours[value]) for value in values]
        # On a light page white is drawn pale grey, and so no grey can be.
        is_pushed = name == "grey" and "pale" in shades and "white" in names.values()
        if is_pushed or len(set(shades)) < len(values):
            shades = _RANKS.get(len(values), ())
        if len(values) == 1 and is_pushed:
            names[values[0]] = name
        elif len(values) == 1 and basic_name(colours[values[0]]) == name:
            names[values[0]] = full_name(colours[values[0]])
        elif shades:
            names |= {value: f"{shade} {name}" for value, shade in zip(values, shades)}
        else:
            names |= {value: f"{name} #{value}" for value in values}
    return tuple(names[value] for value in range(len(colours)))


@lru_cache(maxsize=64)
def letters_of(colours: Colours, for_print: bool = False) -> tuple[str, ...]:
    """A different letter for each colour, from its name if one is free. A dot comes first.

    In small print, no two of them look alike either.
    """
    choices = {}
    for value, name in enumerate(names_of(colours)):
        words = name.replace("black", "k").split()
        initials = [words[0][0], words[-1][0]]
        waits = [""] * (len(words) - 1)  # for a plain name with the same initial
        choices[value] = [*waits, *initials, *name, *ascii_lowercase]
    letters = {0: "."}
    for rank in range(max(map(len, choices.values()))):  # every first choice before any second
        for value, wanted in choices.items():
            letter = wanted[min(rank, len(wanted) - 1)]
            # An x would be taken for a cross, and an l or an i for a 1.
            taken = "xli" + "".join(letters.values())
            if for_print:  # and an o for a 0
                taken += "o" + "".join(like for like in _LOOK_ALIKES if set(like) & set(taken))
            if letter.isalpha() and letter not in taken:
                letters.setdefault(value, letter)
    return tuple(letters[value] for value in range(len(colours)))
