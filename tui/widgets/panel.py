"""The panel beside the board: paragraphs, wrapped to fit, and scrolled if they still don't."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.cells import cell_len, chop_cells
from rich.segment import Segment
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


def wrap(words: Sequence[str], width: int, gap: str = " ") -> list[list[str]]:
    lines: list[list[str]] = [[]]
    width = max(2, width)  # the widest character
    for word in words:
        for piece in chop_cells(word, width) if cell_len(word) > width else [word]:
            if lines[-1] and cell_len(gap.join([*lines[-1], piece])) > width:
                lines.append([])
            lines[-1].append(piece)
    return lines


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
        style = self.palette.style(paragraph.ink)
        if paragraph.items:
            return [[Segment(line, style)] for line in _listing(paragraph.items, width, most_lines)]
        indent = len(paragraph.key) + 1 if paragraph.key else 0
        texts = [" ".join(line) for line in wrap(paragraph.text.split(), max(1, width - indent))]
        leads = [paragraph.key, *[""] * len(texts)]
        key_style = self.palette.style("key")
        return [
            [Segment(lead.ljust(indent), key_style), Segment(text, style)]
            for lead, text in zip(leads, texts)
        ]


def _listing(items: Sequence[str], width: int, most_lines: int) -> list[str]:
    most_lines = min(most_lines, 10)
    count = min(len(items), most_lines * width // 3)
    while True:
        more = [f"({len(items) - count} more)"] if count < len(items) else []
        lines = wrap([*items[:count], *more], width, "  ")
        if len(lines) <= most_lines or not count:
            return ["  ".join(line) for line in lines]
        count -= 1
