"""The screen that hides the board while the clock is stopped."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from tui.screens.base import BaseScreen


class Paused(BaseScreen):
    DEFAULT_CSS = "Paused { align: center middle; } Paused Static { width: auto; }"

    def __init__(self, time: str) -> None:
        super().__init__()
        self._time = time

    def compose(self) -> ComposeResult:
        heading = Text(f"Paused at {self._time}", self.services.palette.style("heading"))
        yield Static(Text("\n\n").join([heading, Text("Any key goes on.")]))

    def press(self, key: str) -> bool:
        self.run("quit" if key in self.keys.keys["quit"] else "back")
        return True

    def on_click(self) -> None:
        self.close()
