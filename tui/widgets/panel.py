"""The panel beside the board: paragraphs, wrapped to fit, and scrolled if they still don't."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from rich.segment import Segment
from rich.text import Text
from textual import events

from tui.widgets.frame import Frame, Line

MIN_WIDTH = 23
MAX_WIDTH = 44


@dataclass(frozen=True)
class Paragraph:
    text: str = ""
    ink: str = "text"
    key: str = ""  # shown in front, as a key to press
    items: Sequence[str] = ()  # a list, which gives up lines when room is short


BLANK = Paragraph()


class Panel(Frame):
    _paragraphs: Sequence[Paragraph] = ()
    _scrolled = 0

    def show(self, paragraphs: Sequence[Paragraph]) -> None:
        if paragraphs != self._paragraphs:
            self._paragraphs, self._scrolled = paragraphs, 0
            self.redraw()

    def scroll_text(self, lines: int) -> None:
        self._scrolled = max(0, self._scrolled + lines)
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_text(2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_text(-2)

    def draw(self, width: int, height: int) -> list[Line]:
        margin = 1 if width < 30 else 3
        width -= margin
        blocks = [self._block(paragraph, width, 1) for paragraph in self._paragraphs]
        spare = max(0, height - sum(map(len, blocks)))
        lines = [
            [Segment(" " * margin, self.palette.style("text")), *line]
            for paragraph, block in zip(self._paragraphs, blocks)
            for line in (self._block(paragraph, width, 1 + spare) if paragraph.items else block)
        ]
        self._scrolled = min(self._scrolled, max(0, len(lines) - height))
        shown = lines[self._scrolled : self._scrolled + height]
        if len(lines) > self._scrolled + height:
            shown[-1] = [Segment(" " * margin + "↓ PgDn for the rest", self.palette.style("key"))]
        return shown

    def _block(self, paragraph: Paragraph, width: int, most_lines: int) -> list[Line]:
        indent = len(paragraph.key) + 1 if paragraph.key else 0
        text = _listing(paragraph.items, width, most_lines) if paragraph.items else paragraph.text
        lines = self.wrapped(Text(text, self.palette.style(paragraph.ink)), width - indent)
        leads = [paragraph.key, *[""] * len(lines)]
        key_style = self.palette.style("key")
        return [[Segment(lead.ljust(indent), key_style), *line] for lead, line in zip(leads, lines)]


def _listing(items: Sequence[str], width: int, most_lines: int) -> str:
    """As many items as fit, and then how many are left out."""
    most_lines = min(most_lines, 10)
    for count in range(min(len(items), most_lines * width // 3), 0, -1):
        more = [f"({len(items) - count} more)"] if count < len(items) else []
        lines = textwrap.wrap("  ".join([*items[:count], *more]), width, break_on_hyphens=False)
        if len(lines) <= most_lines:
            return "\n".join(lines)
    return f"({len(items)} more)"
