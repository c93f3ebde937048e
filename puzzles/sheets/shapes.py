"""What a puzzle on paper is drawn with: lines, boxes and text, on white. y grows downwards."""

from typing import NamedTuple

from puzzles.colours import BLACK

Segment = tuple[float, float, float, float]

THIN_COLOUR, THICK_COLOUR = "#999999", "#000000"


class Text(NamedTuple):
    x: float
    baseline: float
    text: str
    size: float
    centred: bool = True
    colour: str = BLACK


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
