"""One puzzle as an SVG sheet."""

from html import escape

from puzzles.colours import BLACK
from puzzles.grid import Grid
from puzzles.kinds import Puzzle
from puzzles.sheets.figure import figure, heading, letters_fit, printed_credit, printed_title
from puzzles.sheets.paper import WIDE_DIGIT, Box, Shape, Text

_USUAL_WIDTH = 700  # units, printed as 180 mm
_WIDER = 35  # at a time, until a colour nonogram's letters fit
_TALLEST = 1.3  # times the width
_POINT = 1.4  # units, rounded up
_MARGIN = 14
_HEADING = 44
_CREDIT = 22


def write(puzzle: Puzzle, solution: Grid | None = None, level: str = "") -> str:
    room = _USUAL_WIDTH - 2 * _MARGIN
    while not letters_fit(puzzle, room, _TALLEST * room, _POINT):
        room += _WIDER
    width = room + 2 * _MARGIN
    title = heading(puzzle, solution, level) if level else printed_title(puzzle, solution)
    drawn = figure(puzzle, solution, room, _TALLEST * room, _POINT)
    top = _MARGIN + (_HEADING if title else 0)
    credit = printed_credit(puzzle)
    height = top + drawn.height + (_CREDIT if credit else 0) + _MARGIN
    below = (
        [Text(width / 2, height - _MARGIN, credit, min(11, 1050 / len(credit)))] if credit else []
    )
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height:.0f}"'
        f' width="{180 * width / _USUAL_WIDTH:.0f}mm" height="{180 * height / _USUAL_WIDTH:.1f}mm"'
        ' font-family="sans-serif">',
        f'<rect width="{width}" height="{height:.0f}" fill="white"/>',
        *([_element(Text(width / 2, 36, title, min(26, 1050 / len(title))))] if title else []),
        f'<g transform="translate({(width - drawn.width) / 2:.1f} {top})">',
        *map(_element, drawn.shapes),
        "</g>",
        *map(_element, below),
        "</svg>",
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode() + "\n"


def _element(shape: Shape) -> str:
    fill = "" if shape.colour == BLACK else f' fill="{shape.colour}"'
    if isinstance(shape, Text):
        size = min(shape.size, shape.room / (WIDE_DIGIT * len(shape.text)))
        place = f'x="{shape.x:.1f}" y="{shape.baseline:.1f}" font-size="{size:.1f}"'
        anchor = "middle" if shape.centred else "start"
        return f'<text {place} text-anchor="{anchor}"{fill}>{escape(shape.text)}</text>'
    if isinstance(shape, Box):
        x, y, width, height, _ = shape
        return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"{fill}/>'
    path = "".join(f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" for x1, y1, x2, y2 in shape.segments)
    ends = f'stroke-dasharray="{shape.dash:.1f}"' if shape.dash else 'stroke-linecap="square"'
    stroke = f'stroke="{shape.colour}" stroke-width="{shape.width:.1f}" {ends}'
    return f'<path d="{path}" {stroke} fill="none"/>'
