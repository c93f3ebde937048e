"""A colour nonogram's colours: reading one, and giving each a name and a letter of its own."""

import colorsys
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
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
    40: "orange",
    68: "yellow",
    165: "green",
    190: "teal",
    255: "blue",
    300: "purple",
    342: "pink",
    360: "red",
}
_LOOK_ALIKES = "bdpq", "ce", "hmn", "uv", "ft", "ij"
_NEUTRAL = "black", "grey", "white"
_SHADES = {  # for several colours of one name, from the darkest
    2: ("dark", "pale"),
    3: ("dark", "mid", "pale"),
    4: ("darkest", "dark", "pale", "palest"),
    5: ("darkest", "dark", "mid", "pale", "palest"),
}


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


def basic_name(colour: str) -> str:
    hue, saturation, value = colorsys.rgb_to_hsv(*(level / 255 for level in to_rgb(colour)))
    if saturation * value < 0.09 or (saturation < 0.27 and value < 0.75):
        return _NEUTRAL[(value > 0.27) + (value > 0.86)]
    name = next(name for end, name in _HUES.items() if hue * 360 <= end)
    if name == "orange" and value < 0.8:
        return "brown"
    if name == "orange" and saturation < 0.45:
        return "beige"
    if name == "red" and saturation < 0.55 and value >= 0.8:
        return "pink"
    if name == "red" and hue < 0.5 and saturation < 0.85 and value < 0.8:
        return "brown" if hue * 360 > 6 else name
    return "olive" if name == "yellow" and value < 0.65 else name


def family(colour: str) -> str:
    """Return the colour's basic name, except that black and white are greys."""
    return "grey" if (name := basic_name(colour)) in _NEUTRAL else name


@lru_cache(maxsize=64)
def names_of(colours: Colours) -> tuple[str, ...]:
    """A different name for each value of a cell. The background's is "empty"."""
    basic = Counter(map(basic_name, colours[1:]))
    groups: dict[str, list[int]] = {}
    for value in sorted(range(1, len(colours)), key=lambda value: brightness(colours[value])):
        name = basic_name(colours[value])
        groups.setdefault(family(colours[value]) if basic[name] > 1 else name, []).append(value)
    names = {0: "empty"}
    for name, values in groups.items():
        if shades := _SHADES.get(len(values)):
            names |= {value: f"{shade} {name}" for value, shade in zip(values, shades)}
        else:
            names |= {value: f"{name} #{value}" if len(values) > 1 else name for value in values}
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
