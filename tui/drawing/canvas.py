"""A grid of characters, each with a foreground role (ink) and a background role (paper)."""

from functools import cache, lru_cache
from itertools import groupby

from rich.color import Color
from rich.segment import Segment
from rich.style import Style

from tui.drawing.colours.palette import UNDERLINED, Palette


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._chars = [[" "] * width for _ in range(height)]
        self._inks = [["text"] * width for _ in range(height)]
        self._papers = [["page"] * width for _ in range(height)]

    def put(self, x: int, y: int, text: str, ink: str = "text") -> None:
        """Write the text, and drop whatever falls outside."""
        start, end = max(0, x), min(self.width, x + len(text))
        if 0 <= y < self.height and start < end:
            self._chars[y][start:end] = text[start - x : end - x]
            self._inks[y][start:end] = [ink] * (end - start)

    def tint(self, x: int, y: int, width: int, height: int, paper: str) -> None:
        start, end = max(0, x), min(self.width, x + width)
        if start < end:
            for row in self._papers[max(0, y) : max(0, y + height)]:
                row[start:end] = [paper] * (end - start)

    def recolour(self, x: int, y: int, width: int, height: int, ink: str) -> None:
        for row in self._inks[y : y + height]:
            row[x : x + width] = [ink] * width

    def underline(self, x: int, y: int, width: int) -> None:
        self._inks[y][x : x + width] = [ink + UNDERLINED for ink in self._inks[y][x : x + width]]

    def paste(self, source: "Canvas", x: int, y: int, window: tuple[int, int, int, int]) -> None:
        """Copy a window (left, top, width, height) of another canvas. It must fit here."""
        left, top, width, height = window
        layers = (self._chars, source._chars), (self._inks, source._inks)
        for mine, theirs in (*layers, (self._papers, source._papers)):
            for row, line in zip(mine[y : y + height], theirs[top : top + height]):
                part = line[left : left + width]
                row[x : x + len(part)] = part

    def copy(self) -> "Canvas":
        twin = Canvas(self.width, self.height)
        twin.paste(self, 0, 0, (0, 0, self.width, self.height))
        return twin

    def segments(self, palette: Palette) -> list[list[Segment]]:
        rows = zip(self._chars, self._inks, self._papers)
        return [
            _line("".join(chars), tuple(inks), tuple(papers), palette)
            for chars, inks, papers in rows
        ]


@lru_cache(maxsize=512)
def _line(
    text: str, inks: tuple[str, ...], papers: tuple[str, ...], palette: Palette
) -> list[Segment]:
    """Return the segments. Blanks join the one before if they can, as a style costs 25 bytes."""
    line, at, blank_before = list[Segment](), 0, None
    for look, run in groupby(zip(inks, papers)):
        end = at + len(list(run))
        style, blank = _styles(palette, *look)
        if blank is not None and blank == blank_before and text[at:end].isspace():
            line[-1] = Segment(line[-1].text + text[at:end], line[-1].style)
        else:
            line.append(Segment(text[at:end], style))
        at, blank_before = end, blank
    return line


@cache
def _styles(palette: Palette, ink: str, paper: str) -> tuple[Style, Color | None]:
    """Return the style, and a blank's colour in it, or None if the ink shows on a blank."""
    style = palette.style(ink, paper)
    return style, None if style.underline or style.strike or style.reverse else style.bgcolor
