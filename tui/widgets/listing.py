"""A list to choose from, with headings, and a picture of the choice."""

from collections.abc import Sequence

from rich.cells import set_cell_size
from rich.segment import Segment
from textual import events
from textual.message import Message

from tui.drawing.canvas import Canvas
from tui.widgets.board import scrolled_to_show
from tui.widgets.frame import Frame, Line
from tui.widgets.panel import wrap


class Listing(Frame):
    class Clicked(Message):
        def __init__(self, index: int) -> None:
            super().__init__()
            self.index = index

    _labels: Sequence[tuple[str, bool]] = ()  # the text, and whether it is a heading
    _chosen = _first = 0

    def show(self, labels: Sequence[tuple[str, bool]], chosen: int) -> None:
        self._labels, self._chosen = labels, chosen
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        self._first = scrolled_to_show(self._first, self._chosen, height, len(self._labels))
        lines = []
        for at, (text, is_heading) in enumerate(self._labels[self._first :][:height], self._first):
            chosen = at == self._chosen
            shown = f" {text}" if is_heading else f" {'▶' if chosen else ' '}{text}"
            style = self.palette.style(
                "heading" if is_heading else "text", "cursor" if chosen else "page"
            )
            lines.append([Segment(set_cell_size(shown, width - 1), style)])
        return lines

    def on_click(self, event: events.Click) -> None:
        self.post_message(self.Clicked(self._first + event.y))


class Preview(Frame):
    _caption = ""
    _canvas: Canvas | None = None

    def show(self, caption: str, canvas: Canvas | None = None) -> None:
        self._caption, self._canvas = caption, canvas
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        style = self.palette.style("heading" if self._canvas else "text")
        caption = [[Segment(" ".join(line), style)] for line in wrap(self._caption.split(), width)]
        return [*caption, [], *(self._canvas.segments(self.palette) if self._canvas else [])]
