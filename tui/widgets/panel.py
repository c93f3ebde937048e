"""The panel beside the board: paragraphs, wrapped to fit, and scrolled if they still don't."""

from collections.abc import Callable, Sequence
from functools import partial

from rich.segment import Segment
from textual import events
from textual.geometry import Region
from textual.message import Message

from tui.widgets.frame import Frame, Line
from tui.widgets.paragraph import Button, Paragraph
from tui.widgets.typesetting import Typesetter

MIN_WIDTH = 22
MAX_WIDTH = 44


class Panel(Frame):
    class Pressed(Message):
        def __init__(self, action: Callable[[], object]) -> None:
            super().__init__()
            self.action = action

    unfolded_size: tuple[int, int] | None = None  # set by a screen that may fold it
    is_folded = False  # to a line or a few, under the board
    _paragraphs: Sequence[Paragraph] = ()
    _buttons: list[tuple[Region, Button]] = []
    _scrolled = 0

    def show(self, paragraphs: Sequence[Paragraph]) -> None:
        if paragraphs != self._paragraphs:
            self._paragraphs, self._scrolled = paragraphs, 0
            self.redraw()

    @property
    def room(self) -> tuple[int, int]:
        """The columns and lines that text can take."""
        width, height = self.unfolded_size or (min(MAX_WIDTH, self.size.width), self.size.height)
        return max(1, width - (1 if width < 23 else 2 if width < 30 else 3)), height

    def scroll_text(self, lines: int) -> None:
        self._scrolled = max(0, self._scrolled + lines)
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_text(2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_text(-2)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        for region, button in self._buttons:
            if region.contains(event.x, event.y + self._scrolled):
                self.post_message(self.Pressed(partial(button.action, event.button == 3)))

    def draw(self, width: int, height: int) -> list[Line]:
        typesetter = Typesetter(self.palette, self.wrap)
        self._buttons = typesetter.buttons
        if self.is_folded:
            return typesetter.folded(self._paragraphs, width, height)
        indent, width = 1 if width < 30 else 2, max(1, min(width, self.room[0]))
        lines = typesetter.column(self._paragraphs, indent, width, height)
        self._scrolled = min(self._scrolled, max(0, len(lines) - height))
        shown = lines[self._scrolled : self._scrolled + height]
        if len(lines) > self._scrolled + height:
            more = f" ↓ {self.services.keys['page_down']} for the rest"
            shown[-1] = [Segment(more, self.palette.style("key"))]
        return shown
