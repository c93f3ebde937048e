"""The sizes of paper, and the lines, boxes and text that are drawn on it. y grows downwards."""

import os
from math import inf
from typing import NamedTuple

from puzzles.colours import BLACK

PAPERS = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}  # in points
COLUMNS_AND_ROWS = {1: (1, 1), 2: (1, 2), 4: (2, 2), 6: (2, 3)}  # by puzzles a page
_LETTER_COUNTRIES = ("US", "CA", "MX", "PH", "CL", "CO", "VE")
Segment = tuple[float, float, float, float]
THIN_COLOUR, THICK_COLOUR = "#999999", "#000000"
LEAST_CLUE = 8  # in points, wherever a cage has the room
WIDE_DIGIT = 0.68  # as a share of its size, in any usual font


def local_paper() -> str:
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_PAPER", "LANG"))), "")
    return "letter" if locale.partition("_")[2][:2] in _LETTER_COUNTRIES else "a4"


class Text(NamedTuple):
    x: float
    baseline: float
    text: str
    size: float
    centred: bool = True
    colour: str = BLACK
    room: float = inf  # the text is made narrower if it would be wider than this


class Lines(NamedTuple):
    segments: list[Segment]
    width: float
    colour: str
    dash: float = 0  # the length of a dash and of a gap; 0 for a solid line


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str = BLACK


Shape = Text | Lines | Box


class Figure(NamedTuple):
    width: float
    height: float
    shapes: list[Shape]
