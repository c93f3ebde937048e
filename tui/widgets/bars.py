"""The title bar and the key bar."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual import events
from textual.message import Message

from tui.widgets.frame import Frame, Line


class TitleBar(Frame):
    _name_text = _details = _mode = _corner = ""

    def show(self, name: str, details: str, mode: str = "", corner: str = "") -> None:
        self._name_text, self._details, self._mode, self._corner = name, details, mode, corner
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        style = self.palette.style
        name, corner = f" {self._name_text}", f" {self._corner} "
        mode = f" {self._mode} " if self._mode else ""
        room = max(0, width - len(name) - len(mode) - len(corner))
        details = self._details
        if room and cell_len(details) > room:
            details = f"{set_cell_size(details, room - 1)}…"
        return [
            [
                Segment(name, style("heading", "bar")),
                Segment(set_cell_size(details, room), style("text", "bar")),
                Segment(mode, style("digit", "pencil")),
                Segment(corner, style("text", "bar")),
            ]
        ]


class Shortcut(NamedTuple):
    key: str
    label: str
    command: str  # what a click runs, if anything


class KeyBar(Frame):
    """Shortcuts to read or click. When room is short, Enter and the last two stay."""

    class Clicked(Message):
        def __init__(self, command: str) -> None:
            super().__init__()
            self.command = command

    _shortcuts: Sequence[Shortcut] = ()

    def show(self, shortcuts: Sequence[Shortcut]) -> None:
        if self._shortcuts != shortcuts:
            self._shortcuts = shortcuts
            self.redraw()

    def _shortcuts_that_fit(self) -> list[Shortcut]:
        shown = list(self._shortcuts)
        while len(shown) > 2 and sum(map(_width, shown)) > self.size.width + 1:
            spare = [each for each in shown[:-2] if each.key != "Enter"] or shown[-2:-1]
            shown.remove(spare[-1])
        return shown

    def draw(self, width: int, height: int) -> list[Line]:
        style, line = self.palette.style, []
        for key, label, _ in self._shortcuts_that_fit():
            line.append(Segment(f" {key}", style("key", "bar")))
            line.append(Segment(f" {label} ", style("text", "bar")))
        return [[*line, Segment(" " * width, style("text", "bar"))]]

    def on_click(self, event: events.Click) -> None:
        end = 0
        for shortcut in self._shortcuts_that_fit():
            end += _width(shortcut)
            if event.x < end:
                self.post_message(self.Clicked(shortcut.command))
                return


def _width(shortcut: Shortcut) -> int:
    return cell_len(shortcut.key) + len(shortcut.label) + 3
