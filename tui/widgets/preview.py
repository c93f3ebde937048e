"""A caption, and under it a drawing of a puzzle."""

from rich.text import Text

from tui.drawing.canvas import Canvas
from tui.widgets.frame import Frame, Line


class Preview(Frame):
    _caption = ""
    _canvas: Canvas | None = None

    def show(self, caption: str, canvas: Canvas | None = None) -> None:
        self._caption, self._canvas = caption, canvas
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        caption = Text(self._caption, self.palette.style("heading" if self._canvas else "text"))
        drawing = self._canvas.segments(self.palette) if self._canvas else []
        return [*self.wrap(caption, width), [], *drawing]
