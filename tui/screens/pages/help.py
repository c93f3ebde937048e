"""The help: the keys of the screen that it was opened from, and then pages of the manual."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import groupby, zip_longest

from rich.markdown import Markdown
from rich.table import Table
from rich.text import Text
from rich.theme import Theme

from tui.game.lessons import MANUAL
from tui.keys.commands import COMMANDS, GROUPS, Handlers
from tui.keys.keymap import joint_label, key_label
from tui.screens.pages.text_page import Content, TextPage

_TWO_COLUMNS = 80  # the window's width from which they fit
Row = tuple[Text, Text]


class Help(TextPage):
    def __init__(self, handlers: Handlers, manual: Mapping[str, str]) -> None:
        pages = {name: partial(self._manual, file) for name, file in manual.items()}
        super().__init__("Help", {"Keys": self._key_table, **pages})
        self._handlers = handlers

    def on_mount(self) -> None:
        style = self.services.palette.style
        styles = {"markdown.h2": style("heading"), "markdown.block_quote": style("mark")}
        self.app.console.push_theme(Theme(styles))

    def on_unmount(self) -> None:
        self.app.console.pop_theme()

    def _manual(self, file: str) -> Content:
        text = (MANUAL / f"{file}.md").read_text(encoding="utf-8")
        keys = {name: re.sub(r"([^\w\s])", r"\\\1", self.keys[name]) for name in self.keys.keys}
        return [Markdown(text.format_map(keys))]  # with signs escaped, so that * stays a *

    def _key_table(self) -> Content:
        gap = Text(), Text()
        *first, general = filter(None, (list(self._rows(heading)) for heading in list(GROUPS)[:3]))
        left = [row for group in first for row in (gap, *group)][1:]
        is_wide = self.app.size.width >= _TWO_COLUMNS
        columns = [left, general] if is_wide else [[*left, gap, *general]]
        table = Table.grid(padding=(0, 1), expand=is_wide)
        for rows in zip_longest(*columns, fillvalue=gap):
            table.add_row(*(cell for row in rows for cell in row))
        return [table]

    def _rows(self, heading: str) -> Iterator[Row]:
        """Yield a group's keys and their help. Commands that can't be used just now are dim."""
        style, keys = self.services.palette.style, self.keys
        here = [command for command in GROUPS[heading] if command.id in self._handlers]
        here = [command for command in here if command.keys or keys.keys[command.id]]
        if here:
            yield Text(), Text(heading, style("heading"))
        for row, commands in groupby(here, lambda command: command.row or command.help):
            names = [command.id for command in commands]
            text = row if len(names) > 1 else COMMANDS[names[0]].help
            written = joint_label([keys[name] for name in names])
            if all(len(keys.keys[name]) > 1 for name in names):
                second = "".join(key_label(keys.keys[name][1]) for name in names)
                written += f" {second}" if len(written + second) < 10 else ""
            is_usable = any(self._handlers[name] for name in names)
            inks = ("key", "text") if is_usable else ("done", "done")
            yield Text(written, style(inks[0])), Text(text, style(inks[1]))
