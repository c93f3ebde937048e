"""Textual's command palette, listing what the screen below can do just now."""

from functools import partial
from typing import cast

from rich.text import Text
from textual.binding import Binding
from textual.command import CommandList, CommandPalette, Hit, Hits, Provider, SearchIcon
from textual.widgets import Input

from tui.keys.commands import COMMANDS, Command
from tui.screens.base import STYLES, BaseScreen


class _Commands(Provider):
    def discover(self) -> Hits:
        return self.search("")

    async def search(self, query: str) -> Hits:
        screen = cast(BaseScreen, self.screen)
        handlers, style = screen.commands(), screen.services.palette.style
        keys = screen.keys.working(handlers)
        usable = [c for c in COMMANDS.values() if c.in_palette and handlers.get(c.id)]
        scores = {c: self._score(query, c) for c in usable}
        for command in filter(scores.get, usable):
            line = Text.assemble(
                f"{command.help:<36}", (keys.get(command.id, ""), style("key", ""))
            )
            yield Hit(scores[command], line, partial(screen.run, command.id))
        if not any(scores.values()):  # with no hit at all, Textual would keep the next key waiting
            yield Hit(0, Text("No command matches."), screen.redraw)

    def _score(self, query: str, command: Command) -> float:
        """Rank the id itself first, then text that holds the query, then looser matches."""
        query, name = (text.lower().replace("_", " ") for text in (query, command.id))
        help = command.help
        if not query or query == name:
            return 3
        if query in f"{name} {help.lower()}":
            return 2 + help.lower().startswith(query) / 2
        if any(word.startswith(query.strip()) for word in command.words.split()):
            return 2
        return min(1, self.matcher(query).match(help))


class Palette(CommandPalette):
    CSS_PATH = STYLES
    BINDINGS = [Binding("enter,ctrl+j", "run", priority=True)]

    def __init__(self) -> None:
        super().__init__([_Commands], placeholder="Type to find a command")

    def on_mount(self) -> None:
        self.query_one(SearchIcon).icon = ">"
        self.query_one(Input).cursor_blink = False  # a blink is traffic on an idle line

    def action_run(self) -> None:
        """Run the command at once, unlike Textual, so that the next key finds it done."""
        hit = getattr(self.query_one(CommandList).highlighted_option, "hit", None)
        self.dismiss()
        if hit:
            hit.command()
