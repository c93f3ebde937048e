"""Sharing a puzzle. What is copied is also shown, as tmux and some terminals drop OSC 52."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from puzzles import Puzzle
from puzzles.formats.mathdoku import keen
from puzzles.formats.writing import shortest_text
from solver import Level
from tui.game.sights import Sight
from tui.keys.commands import Handlers
from tui.screens.dialogs.saving import ask_and_write
from tui.screens.pages.text_page import Content, TextPage

_ADVICE = "If your terminal didn't take it, select it with Shift held down."


class Shared(NamedTuple):
    name: str
    text: str
    remark: str
    is_command: bool = False


class _Command:
    """A command whose lines end in backslashes, so that a shell joins them when pasted."""

    def __init__(self, text: Text) -> None:
        self._text = text

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        width = max(1, options.max_width - 1)
        yield Text("\\\n").join(self._text.divide(range(width, len(self._text), width)))


def ways_to_share(puzzle: Puzzle) -> Iterator[Shared]:
    text, format_name = shortest_text(puzzle)
    name = "Text" if format_name == "text" else f"{format_name.title()} game ID"
    yield Shared(name, text, "pasting it into mathdoku-tui opens the puzzle")
    if format_name == "keen":
        yield Shared("Link", f"{keen.WEB_PAGE}#{text}", "Keen plays the puzzle in a browser")


class Share(TextPage):
    def __init__(self, puzzle: Puzzle, items: list[Shared], level: Level | None) -> None:
        """Each item has a page, which copies it and shows it above the others."""
        self._puzzle, self._level = puzzle, level
        pages = {
            item.name: partial(self._content, [*items[at:], *items[:at]])
            for at, item in enumerate(items)
        }
        super().__init__("Share", pages)

    def sight(self) -> Sight:
        return Sight(self._puzzle)

    def commands(self) -> Handlers:
        if not (files := self.services.files):
            return super().commands()
        write = partial(
            ask_and_write, self, files, self._puzzle, f"{self._puzzle.kind}.pdf", level=self._level
        )
        return {**super().commands(), "save": write, "play": write}

    def _content(self, items: list[Shared]) -> Content:
        style, copied = self.services.palette.style, items[0]
        self.app.copy_to_clipboard(copied.text)
        lines: Content = [Text(f"Copied. {_ADVICE}", style("good")), Text()]
        for item in items:
            heading = (item.name, style("heading")), (f": {item.remark}", style("muted"))
            lines.append(Text.assemble(*heading))
            ink = "digit" if item is copied else "text"
            text = Text(item.text.rstrip(), style(ink), overflow="fold")
            lines += [_Command(text) if item.is_command else text, Text()]
        return lines[:-1]
