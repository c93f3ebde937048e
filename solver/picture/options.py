"""How to turn an image into a board. This module alone loads no imaging library."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from puzzles.colours import Colours
from puzzles.grid import Grid

Crop = tuple[int, int, int, int]  # left, top, right and bottom, in percent

METHODS = ("threshold", "translucent")
LOOKS = ("plain", "contrast", "outlines")
WHOLE = (0, 0, 100, 100)
LEAST_CROP = 5  # percent
USUAL_SIDE = 35
PIXEL_ART_SIDE = 64  # an image no larger is taken pixel for pixel


@dataclass(frozen=True)
class Size:
    width: int | None = None
    height: int | None = None
    longest: int | None = None


@dataclass(frozen=True)
class Options:
    size: Size = Size()
    method: str = METHODS[0]
    threshold: int | None = None  # chosen from the image if None
    invert: bool = False
    stretch: bool = False  # spread the greys over the whole range first
    time_limit: float = 5
    gap: float = 0.0005
    crop: Crop | Literal["auto"] = WHOLE  # "auto" trims the blank margins
    look: str = LOOKS[0]
    colours: int | None = None  # at most, besides the background; None for black and white
    # These stand for the nearest of the colours that are found.
    background: str | None = None
    replaced: Sequence[tuple[str, str]] = ()  # each, and what takes its place


class View(NamedTuple):
    """A picture to show. Its cells are greys, or else indexes into `colours`."""

    caption: str
    cells: Grid | None
    colours: Colours = ()
