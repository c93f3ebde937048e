"""Pages of text that cover the board: help, and the pause."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.screens import keys
from tui.screens.base import BaseScreen
from tui.widgets.bars import KeyBar, Shortcut, TitleBar

# A page is a list of blocks: text from the manual, or a group of keys.
Pages = Mapping[str, Sequence[str | Sequence[keys.Key]]]


def manual(name: str) -> str:
    return (Path(__file__).parents[1] / "manual" / f"{name}.txt").read_text(encoding="utf-8")


def play_pages(kind: str, own_keys: Sequence[keys.Key]) -> Pages:
    return {
        "Rules and keys": [
            manual(f"{kind}-rules"),
            *("# Writing", (keys.MOVE, *own_keys, keys.EDGES)),
            *("# Help with the puzzle", keys.HINTS),
            *("# The game", keys.GAME),
        ],
        "Techniques": [manual(f"{kind}-techniques")],
    }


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

    def __init__(self, pages: Pages, name: str = "Help") -> None:
        super().__init__()
        self._pages = pages
        self._heading = name
        self._at = 0

    def compose(self) -> ComposeResult:
        yield TitleBar()
        with VerticalScroll(id="page"):
            yield Static()
        yield KeyBar()

    def on_mount(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        names = list(self._pages)
        self.query_one(Static).update(Group(*self.content()))
        self.query_one(TitleBar).show(self._heading, f" · {names[self._at]}")
        following = [Shortcut("Tab", names[(self._at + 1) % len(names)], "page(1)")]
        shortcuts = [Shortcut("↑↓", "Scroll"), *following[: len(names) - 1], *self.OWN_SHORTCUTS]
        self.query_one(KeyBar).show([*shortcuts, Shortcut("Esc", "Back", "close")])

    def content(self) -> list[RenderableType]:
        page = list(self._pages.values())[self._at]
        return [part for block in page for part in self._parts(block)]

    def _parts(self, block: str | Sequence[keys.Key]) -> list[RenderableType]:
        """In the manual, `# ` starts a heading and `> ` an example; `  ` keeps its lines."""
        style = self.host.palette.style
        if not isinstance(block, str):
            table = Table.grid(padding=(0, 2))
            table.add_column(width=11, style=style("key"))
            for key in block:
                table.add_row(Text(key.shown), Text(key.help))
            return [table, Text()]
        parts: list[RenderableType] = []
        for paragraph in block.strip("\n").split("\n\n"):
            flowed = " ".join(paragraph.split())
            if flowed.startswith("# "):
                parts.append(Text(flowed[2:], style("heading")))
            elif flowed.startswith("> "):
                parts.append(Padding(Text(flowed[2:], style("mark")), (0, 0, 1, 4)))
            else:
                parts += [Text(paragraph if paragraph.startswith("  ") else flowed), Text()]
        return parts

    def action_page(self, step: int) -> None:
        self._at = (self._at + step) % len(self._pages)
        self.redraw()
        self.query_one(VerticalScroll).scroll_home(animate=False)

    def action_line(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)

    def action_close(self) -> None:
        if self.is_current:
            self.dismiss()


class Paused(BaseScreen):
    """Hides the board, as the clock has stopped."""

    DEFAULT_CSS = "Paused { align: center middle; } Paused Static { width: auto; }"

    def __init__(self, time: str) -> None:
        super().__init__()
        self._time = time

    def compose(self) -> ComposeResult:
        heading = Text(f"Paused at {self._time}", self.host.palette.style("heading"))
        yield Static(Text("\n\n").join([heading, Text("Any key goes on.")]))

    def redraw(self) -> None:
        self.refresh()

    def on_key(self, event: events.Key) -> None:
        event.stop()
        if event.key == "q":
            self.app.exit()
        else:
            self.on_click()

    def on_click(self) -> None:
        if self.is_current:
            self.dismiss()
