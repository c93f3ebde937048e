"""The help: a screen's main keys, then all of its keys, and then pages of the manual."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from itertools import groupby, zip_longest

from rich.markdown import Markdown
from rich.table import Table
from rich.text import Text
from rich.theme import Theme

from tui.game.lessons import MANUAL
from tui.keys.commands import ARROWS, COMMANDS, DIGITS, GROUPS, Handlers
from tui.keys.keymap import joint_label, key_label
from tui.screens.pages.text_page import Content, TextPage

_TWO_COLUMNS = 80  # the window's width from which they fit
_HEADINGS = list(GROUPS)[:3]  # the last group is for lists and dialogs
# The first page has those of these commands that can be used, which is about a dozen rows.
_MAIN = " ".join(
    [
        f"{ARROWS} {DIGITS} clear pencil fill_marks select_row select_column select_box",
        "pick keep_sum",
        "fill cross pen block next_unfinished flood make_fair",
        *(f"colour_{number}" for number in range(1, 10)),
        "draw_cage add subtract multiply divide finish_cage next_number next_line other_side",
        "hint apply previous_step next_step check undo redo play save new palette quit",
    ]
).split()
Row = tuple[Text, Text]
_GAP = Text(), Text()


class Help(TextPage):
    def __init__(self, handlers: Handlers, manual: Mapping[str, str]) -> None:
        pages = {name: partial(self._manual, file) for name, file in manual.items()}
        super().__init__(
            "Help", {"Main keys": self._main_keys, "All keys": self._all_keys, **pages}
        )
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

    def _main_keys(self) -> Content:
        shown = self.keys.working(self._handlers).keys() & _MAIN
        if "clear" not in shown:  # as in a review, where digits choose moments and type nothing
            shown -= set(DIGITS.split())
        table = Table.grid(padding=(0, 2))
        for _, rows in self._groups(shown):
            for row in _GAP, *rows:
                table.add_row(*row)
        following = ", ".join(name for name, _ in self._pages[1:])
        onwards = f"\n{self.keys['next']} turns the page: {following}."
        return [table, Text(onwards, self.services.palette.style("muted"))]

    def _all_keys(self) -> Content:
        *first, general = (
            [(Text(), Text(heading, self.services.palette.style("heading"))), *rows]
            for heading, rows in self._groups(self._handlers)
        )
        left = [row for group in first for row in (_GAP, *group)][1:]
        is_wide = self.app.size.width >= _TWO_COLUMNS
        columns = [left, general] if is_wide else [[*left, _GAP, *general]]
        table = Table.grid(padding=(0, 1), expand=is_wide)
        for rows in zip_longest(*columns, fillvalue=_GAP):
            table.add_row(*(cell for row in rows for cell in row))
        return [table]

    def _groups(self, shown: Collection[str]) -> list[tuple[str, list[Row]]]:
        """Return the heading and the rows of each group that has any of these commands."""
        groups = ((heading, list(self._rows(heading, shown))) for heading in _HEADINGS)
        return [(heading, rows) for heading, rows in groups if rows]

    def _rows(self, heading: str, shown: Collection[str]) -> Iterator[Row]:
        """Yield a group's keys and their help. Commands that can't be used just now are dim."""
        style, keys = self.services.palette.style, self.keys
        here = [command for command in GROUPS[heading] if command.id in shown]
        here = [command for command in here if command.keys or keys.keys[command.id]]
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
