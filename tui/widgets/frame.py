"""A widget that draws whole frames and sends only what differs. Textual itself doesn't compare."""

from abc import abstractmethod
from typing import Protocol, cast

from rich.cells import cell_len
from rich.segment import Segment
from rich.text import Text
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from tui.drawing.colours.palette import Palette
from tui.game.settings import Settings
from tui.keys.keymap import Keymap

Line = list[Segment]


class Appearance(Protocol):
    """What widgets need to know of the app."""

    ascii_only: bool
    keys: Keymap
    settings: Settings

    @property
    def theme_name(self) -> str: ...

    @property
    def palette(self) -> Palette: ...


class Frame(Widget):
    ALLOW_SELECT = False

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self._lines: list[Line] = []
        self._drawn_at = Size()
        self._drawn_with = self.palette

    @property
    def services(self) -> Appearance:
        return cast(Appearance, self.app)

    @property
    def palette(self) -> Palette:
        return self.services.palette

    @abstractmethod
    def draw(self, width: int, height: int) -> list[Line]: ...

    def wrap(self, text: Text, width: int) -> list[Line]:
        console = self.app.console
        if not text.spans and text.plain.isprintable() and text.cell_len <= width:
            return [[Segment(text.plain, console.get_style(text.style))]]
        lines = text.wrap(console, max(2, width), overflow="fold")  # 2: the widest character
        base = console.get_style(text.style)
        return [list(Segment.apply_style(line.render(console), base)) for line in lines]

    def _draw_to_size(self) -> list[Line]:
        self._drawn_at = width, height = self.size
        drawn = self.draw(width, height)[:height] if width and height else []
        return [*drawn, *[Line()] * (height - len(drawn))]

    def _to_width(self, line: Line) -> Line:
        return Segment.adjust_line_length(line, self._drawn_at.width, self.palette.style("text"))

    def redraw(self) -> None:
        if self._drawn_at != self.size:
            self.refresh()
            return
        old, self._lines = self._lines, self._draw_to_size()
        if self._drawn_with is not self.palette:  # which an empty line's padding would not show
            self._drawn_with = self.palette
            self.refresh()
            return
        changed = [
            Region(start, y, end - start, 1)
            for y, (before, after) in enumerate(zip(old, self._lines))
            if before != after
            for start, end in _changed_spans(self._to_width(before), self._to_width(after))
        ]
        if changed:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        if self._drawn_at != self.size:  # now, or the first frame at a new size would be blank
            self._lines = self._draw_to_size()
        if y >= len(self._lines):
            return Strip.blank(self.size.width, self.palette.style("text"))
        return Strip(self._to_width(self._lines[y]))


def _changed_spans(before: Line, after: Line) -> list[tuple[int, int]]:
    old, new = (
        [(char, segment.style) for segment in line for char in segment.text]
        for line in (before, after)
    )
    width = Segment.get_line_length(after)
    if not len(old) == len(new) == width or any(cell_len(s.text) != len(s.text) for s in after):
        return [(0, width)]  # wide characters: a column is not an index
    spans: list[tuple[int, int]] = []
    for x, (was, now) in enumerate(zip(old, new)):
        if was[0] != now[0] or (was[1] is not now[1] and was[1] != now[1]):
            start = spans.pop()[0] if spans and x - spans[-1][1] < 8 else x
            spans.append((start, x + 1))
    return spans
