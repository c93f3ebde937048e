"""Small boxes over the board. Their text is always plain text, never markup."""

import asyncio
from collections.abc import Sequence
from typing import Any, TypeVar, cast

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from puzzles.text import plain
from tui.screens.host import Host
from tui.widgets.bars import KeyBar, Shortcut

T = TypeVar("T")
CANCEL = Shortcut("Esc", "Cancel", "cancel")


class Dialog(ModalScreen[T | None]):
    BINDINGS = [Binding("escape", "cancel"), Binding("q", "app.quit")]
    SHORTCUTS: Sequence[Shortcut] = (CANCEL,)
    WIDE = False

    def __init__(self, heading: str, text: str = "") -> None:
        super().__init__()
        self._heading = heading
        self._text = plain(text)
        self._answered = False

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    def body(self) -> ComposeResult:
        yield Static(Content(self._text))

    def compose(self) -> ComposeResult:
        with Vertical(id="box", classes="wide" if self.WIDE else "") as box:
            box.border_title = Content(self._heading)
            yield from self.body()
            yield KeyBar(self.SHORTCUTS)

    def answer(self, result: T | None) -> None:
        """Once only, however quickly the keys come."""
        if not self._answered:
            self._answered = True
            self.dismiss(result)

    def action_cancel(self) -> None:
        self.answer(None)


class Confirm(Dialog[bool]):
    BINDINGS = [Binding("y,enter,ctrl+j", "yes"), Binding("n", "cancel")]
    SHORTCUTS = (Shortcut("y", "Yes", "yes"), Shortcut("n", "No", "cancel"))

    def action_yes(self) -> None:
        self.answer(True)


class Prompt(Dialog[str]):
    SHORTCUTS = (Shortcut("Enter", "OK", "accept"), CANCEL)
    BINDINGS = [Binding("enter,ctrl+j", "accept", priority=True)]

    def __init__(self, heading: str, text: str, value: str = "") -> None:
        super().__init__(heading, text)
        self._value = plain(value)

    def body(self) -> ComposeResult:
        yield from super().body()
        field = Input(self._value)
        field.cursor_blink = False  # a blink is traffic on an idle line
        yield field

    def action_accept(self) -> None:
        self.answer(self.query_one(Input).value.strip())


class Waiting(Dialog[bool]):
    """Closes by itself when a task is done."""

    def __init__(self, text: str, task: "asyncio.Task[Any]") -> None:
        super().__init__("One moment", text)
        self._awaited = task

    def on_mount(self) -> None:
        self._awaited.add_done_callback(lambda _: self.call_later(self.answer, True))
