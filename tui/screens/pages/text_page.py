"""A screen of text that scrolls, with further pages a key away."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from tui.keys.commands import Handlers, usable_if
from tui.screens.base import BaseScreen, Offer

Content = list[RenderableType]


class TextPage(BaseScreen):
    def __init__(self, heading: str, pages: Mapping[str, Callable[[], Content]]) -> None:
        super().__init__()
        self._heading, self._pages = heading, list(pages.items())
        self._text = Static()
        self._scroller = VerticalScroll(self._text, id="page")
        self._at = 0
        self._drawn: object = None

    def compose(self) -> ComposeResult:
        yield from (self.title_bar, self._scroller, self.key_bar)

    def on_resize(self) -> None:
        self.redraw()

    def commands(self) -> Handlers:
        page = self.size.height - 3
        scrolls = {"up": -1, "down": 1, "page_up": -page, "page_down": page, "select": page}
        scrolls |= {"home": -9999, "end": 9999}
        steps = {"next": 1, "right": 1, "previous": -1, "left": -1}
        turns = {name: partial(self._turn, step) for name, step in steps.items()}
        return {
            **{name: partial(self._scroll, lines) for name, lines in scrolls.items()},
            **usable_if(len(self._pages) > 1, turns),
            **dict.fromkeys(["back", "help", "quit", "accept"], self.close),
        }

    def offers(self) -> Sequence[Offer]:
        following, _ = self._pages[(self._at + 1) % len(self._pages)]
        return [
            ("up down", "Scroll"),
            ("next", following),
            ("save", "Save a sheet to print"),
            "back",
        ]

    def draw(self) -> None:
        super().draw()
        state = self._at, self.notice, self.app.size.width
        if state != self._drawn:
            self._drawn, (name, content), notice = state, self._pages[self._at], self.notice
            told = (
                [Text(f"{notice.text}\n", self.services.palette.style(notice.ink))]
                if notice
                else []
            )
            self._text.update(Group(*told, *content()))
            self.title_bar.show(self._heading, f" · {name}")

    def _turn(self, step: int) -> None:
        self._at = (self._at + step) % len(self._pages)
        self._scroller.scroll_home(animate=False)

    def _scroll(self, lines: int) -> None:
        self._scroller.scroll_relative(y=lines, animate=False)
