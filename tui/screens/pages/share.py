"""Sharing a puzzle. What is copied is also shown, as tmux and some terminals drop OSC 52."""

from contextlib import suppress

from rich.console import RenderableType
from rich.text import Text
from textual.binding import Binding

from puzzles import Puzzle, PuzzleError, write_puzzle
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.pages.help import Help
from tui.widgets.bars import Shortcut

_ID_FORMATS = ("keen", "pattern")


def share_text(puzzle: Puzzle) -> tuple[str, str]:
    """A game ID where one can hold the puzzle, else our own text; and which it is."""
    for name in _ID_FORMATS:
        with suppress(PuzzleError):
            return write_puzzle(puzzle, name).strip(), f"{name.title()} game ID"
    return write_puzzle(puzzle), "text"


class Share(Help):
    BINDINGS = [Binding("w,p", "write")]
    OWN_SHORTCUTS = (Shortcut("w", "Save a sheet to print", "write"),)

    def __init__(self, puzzle: Puzzle) -> None:
        self._puzzle = puzzle
        self._shared, name = share_text(puzzle)
        super().__init__({name: []}, "Share")

    def on_mount(self) -> None:
        self.app.copy_to_clipboard(self._shared)

    def content(self) -> list[RenderableType]:
        advice = (
            "This was sent to your clipboard. If your terminal didn't take it, select it with "
            "Shift held down. Pasting it into mathdoku-tui opens the puzzle.\n"
        )
        style = self.host.palette.style
        saved = [Text(f"{self.notice.text}\n", style(self.notice.ink))] if self.notice else []
        return [*saved, Text(advice), Text(self._shared, style("digit"), overflow="fold")]

    def action_write(self) -> None:
        ask_and_write(self, self._puzzle, f"{self._puzzle.kind}.pdf")
