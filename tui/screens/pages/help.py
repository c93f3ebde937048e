"""The help screen: pages of the manual, and tables of keys."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.markdown import Markdown
from rich.table import Table
from rich.text import Text
from rich.theme import Theme
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.game.lessons import MANUAL
from tui.screens import keys
from tui.screens.base import BaseScreen
from tui.widgets.bars import KeyBar, Shortcut, TitleBar


class Help(BaseScreen):
    BINDINGS = [
        Binding("escape,question_mark,q,enter,ctrl+j,f1", "close"),
        Binding("tab,right,l", "page(1)", priority=True),
        Binding("shift+tab,left,h", "page(-1)", priority=True),
        Binding("j", "line(1)"),
        Binding("k", "line(-1)"),
        Binding("space", "line(16)"),
    ]
    OWN_SHORTCUTS: Sequence[Shortcut] = ()

    def __init__(self, pages: keys.HelpPages, name: str = "Help") -> None:
        super().__init__()
        self._pages = pages
        self._heading = name
        self.page_number = 0

    def compose(self) -> ComposeResult:
        yield TitleBar()
        with VerticalScroll(id="page"):
            yield Static()
        yield KeyBar()

    def on_mount(self) -> None:
        style = self.host.palette.style
        styles = {"markdown.h2": style("heading"), "markdown.block_quote": style("mark")}
        self.app.console.push_theme(Theme(styles))
        self.redraw()

    def on_unmount(self) -> None:
        self.app.console.pop_theme()

    def redraw(self) -> None:
        names = list(self._pages)
        self.query_one(Static).update(Group(*self.content()))
        self.query_one(TitleBar).show(self._heading, f" · {names[self.page_number]}")
        following = [Shortcut("Tab", names[(self.page_number + 1) % len(names)], "page(1)")]
        shortcuts = [Shortcut("↑↓", "Scroll"), *following[: len(names) - 1], *self.OWN_SHORTCUTS]
        self.query_one(KeyBar).show([*shortcuts, Shortcut("Esc", "Back", "close")])

    def content(self) -> list[RenderableType]:
        page = list(self._pages.values())[self.page_number]
        return [part for block in page for part in self._parts(block)]

    def _parts(self, block: str | tuple[str, Sequence[keys.Key]]) -> list[RenderableType]:
        if isinstance(block, str):
            return [Markdown((MANUAL / f"{block}.md").read_text(encoding="utf-8")), Text()]
        table = Table.grid(padding=(0, 2))
        table.add_column(width=11, style=self.host.palette.style("key"))
        for key in block[1]:
            table.add_row(Text(key.shown), Text(key.help))
        return [Text(block[0], "markdown.h2"), table, Text()]

    def action_page(self, step: int) -> None:
        self.page_number = (self.page_number + step) % len(self._pages)
        self.redraw()
        self.query_one(VerticalScroll).scroll_home(animate=False)

    def action_line(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)

    def action_close(self) -> None:
        if self.is_current:
            self.dismiss()
