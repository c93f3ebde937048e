"""A list to choose from, beside a widget about the choice: the frame for several pages."""

from abc import abstractmethod

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widget import Widget

from tui.keys.commands import Handlers
from tui.screens.base import BaseScreen
from tui.widgets.choices import Choices


class ListScreen(BaseScreen):
    def __init__(self, beside: Widget) -> None:
        super().__init__()
        self._list, self._beside = Choices(), beside

    def compose(self) -> ComposeResult:
        yield self.title_bar
        yield Horizontal(self._list, self._beside, id="browser")
        yield self.key_bar

    def commands(self) -> Handlers:
        return {**super().commands(), **self._list.commands(), "accept": self._open}

    @property
    def _at(self) -> int:
        return self._list.highlighted or 0

    @abstractmethod
    def _open(self) -> None:
        """Open the highlighted row."""
