"""The base class of both board widgets, which turns mouse events into messages."""

from abc import abstractmethod

from textual import events
from textual.message import Message

from puzzles.grid import Cell
from tui.widgets.frame import Frame
from tui.widgets.panel import MIN_WIDTH


class Board(Frame):
    class Pointed(Message):
        """A button went down on a cell, or was dragged on to one."""

        def __init__(self, cell: Cell, button: int, dragged: bool, with_ctrl: bool = False) -> None:
            super().__init__()
            self.cell, self.button, self.dragged = cell, button, dragged
            self.with_ctrl = with_ctrl

    class CluePressed(Message):
        def __init__(self, line: int, place: int) -> None:
            super().__init__()
            self.line, self.place = line, place

    class Wheeled(Message):
        def __init__(self, rows: int) -> None:
            super().__init__()
            self.rows = rows

    scrolls = False  # as `fit` last found
    folded_lines = 1  # of the panel
    least_panel = MIN_WIDTH  # columns, beside a board that scrolls
    focus_offset = 0, 0  # the middle of the current cell, as last drawn
    _held: tuple[int, Cell] | None = None

    @property
    def notice_lines(self) -> int:
        """The lines of the folded panel that a notice may have to itself."""
        return self.folded_lines - 1

    @abstractmethod
    def fit(self, width: int, height: int) -> tuple[int, int]:
        """Choose a scale for this much room, and say how much of it is needed."""

    @abstractmethod
    def fit_above_panel(self, width: int, height: int) -> tuple[int, int] | None:
        """Fit the whole window, after `fit`. Return None if the board needs no more room."""

    @abstractmethod
    def cell_at(self, x: int, y: int) -> Cell | None: ...

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if cell := self.cell_at(event.x, event.y):
            self._held = event.button, cell
            self.post_message(self.Pointed(cell, event.button, dragged=False, with_ctrl=event.ctrl))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        cell = self.cell_at(event.x, event.y)
        if not event.button:
            self._held = None
        elif self._held and cell and cell != self._held[1]:
            self._held = self._held[0], cell
            self.post_message(self.Pointed(cell, self._held[0], dragged=True))

    def on_mouse_up(self) -> None:
        self._held = None

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Wheeled(1))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Wheeled(-1))


def scroll_to_show(first: int, wanted: int, shown: int, total: int) -> int:
    """Return the first line to show so that `wanted` is in view, and a neighbour if it fits."""
    margin = 1 if shown > 4 else 0
    first = max(min(first, wanted - margin), wanted + margin - shown + 1)
    return max(0, min(first, total - shown))
