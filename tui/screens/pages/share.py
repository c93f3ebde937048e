"""Sharing a puzzle. What is copied is also shown, as tmux and some terminals drop OSC 52."""

from contextlib import suppress
from functools import partial

from rich.text import Text

from puzzles import Puzzle, PuzzleError, read_puzzle, write_puzzle
from tui.keys.commands import Handlers
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.pages.text_page import Content, TextPage

_ID_FORMATS = ("keen", "solo", "pattern")


def share_text(puzzle: Puzzle) -> tuple[str, str]:
    """A game ID where one can hold the puzzle, else our own text; and which it is."""
    for name in _ID_FORMATS:
        with suppress(PuzzleError):
            game_id = write_puzzle(puzzle, name).strip()
            if name != "solo" or read_puzzle(game_id) == puzzle:  # Solo's may have other cages
                return game_id, f"{name.title()} game ID"
    return write_puzzle(puzzle), "text"


class Share(TextPage):
    def __init__(self, puzzle: Puzzle, result: str = "") -> None:
        """Each page is copied as it is shown. The result of a solved game comes first."""
        self._puzzle = puzzle
        shared, name = share_text(puzzle)
        pages = (
            {"Result": partial(self._content, result, "It gives nothing away.")} if result else {}
        )
        pages[name] = partial(
            self._content, shared, "Pasting it into mathdoku-tui opens the puzzle."
        )
        super().__init__("Share", pages)

    def commands(self) -> Handlers:
        return {**super().commands(), "save": self._write, "play": self._write}

    def _content(self, shared: str, remark: str) -> Content:
        self.app.copy_to_clipboard(shared)
        advice = (
            "This was sent to your clipboard. If your terminal didn't take it, select it with "
            f"Shift held down. {remark}\n"
        )
        return [Text(advice), Text(shared, self.services.palette.style("digit"), overflow="fold")]

    def _write(self) -> None:
        ask_and_write(self, self._puzzle, f"{self._puzzle.kind}.pdf")
