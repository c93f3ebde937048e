"""Sharing a puzzle. What is copied is also shown, as tmux and some terminals drop OSC 52."""

from contextlib import suppress

from rich.text import Text

from puzzles import Puzzle, PuzzleError, write_puzzle
from tui.keys.commands import Handlers
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.pages.text_page import Content, TextPage

_ID_FORMATS = ("keen", "pattern")


def share_text(puzzle: Puzzle) -> tuple[str, str]:
    """A game ID where one can hold the puzzle, else our own text; and which it is."""
    for name in _ID_FORMATS:
        with suppress(PuzzleError):
            return write_puzzle(puzzle, name).strip(), f"{name.title()} game ID"
    return write_puzzle(puzzle), "text"


class Share(TextPage):
    def __init__(self, puzzle: Puzzle) -> None:
        self._puzzle = puzzle
        self._shared, name = share_text(puzzle)
        super().__init__("Share", {name: self._content})

    def on_mount(self) -> None:
        self.app.copy_to_clipboard(self._shared)

    def commands(self) -> Handlers:
        return {**super().commands(), "save": self._write, "play": self._write}

    def _content(self) -> Content:
        advice = (
            "This was sent to your clipboard. If your terminal didn't take it, select it with "
            "Shift held down. Pasting it into mathdoku-tui opens the puzzle.\n"
        )
        return [Text(advice), Text(self._shared, self.host.palette.style("digit"), overflow="fold")]

    def _write(self) -> None:
        ask_and_write(self, self._puzzle, f"{self._puzzle.kind}.pdf")
