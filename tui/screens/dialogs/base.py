"""Small boxes over the board. Their text is always plain text, never markup."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from puzzles.text import plain
from tui.keys.commands import Handlers
from tui.screens.base import BaseScreen, Offer
from tui.widgets.form import Form

T = TypeVar("T")
CANCEL = "back", "Cancel"


class Dialog(BaseScreen, ModalScreen[Any], Generic[T]):
    form: Form | None = None

    def __init__(self, heading: str, text: str = "") -> None:
        super().__init__()
        self._heading = heading
        self._text = plain(text)
        self._answered = False
        self._then: Callable[[T], object] | None = None

    def body(self) -> ComposeResult:
        yield self.form or Static(Content(self._text))

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = Content(self._heading)
            yield from self.body()
            yield self.key_bar

    def commands(self) -> Handlers:
        form = self.form.commands() if self.form else {}
        return {**form, "back": self.cancel, "quit": self.app.exit}

    def offers(self) -> Sequence[Offer]:
        return [("left right", "Change"), ("accept", "OK"), CANCEL]

    def ask(self, then: Callable[[T], object]) -> None:
        """Open it. `then` is given the answer, unless it is cancelled."""
        self._then = then
        self.app.push_screen(self)

    def answer(self, result: T | None) -> None:
        """Close with this result. Only the first counts, however quickly the keys come."""
        if not self._answered:
            self._answered = True
            self.dismiss(result)
            if self._then and result is not None:
                self._then(result)  # now, so that the next key finds it done

    def cancel(self) -> None:
        self.answer(None)


class Confirm(Dialog[bool]):
    def commands(self) -> Handlers:
        yes = dict.fromkeys(["yes", "accept"], lambda: self.answer(True))
        return {**super().commands(), **yes, "no": self.cancel}

    def offers(self) -> Sequence[Offer]:
        return ["yes", "no"]


class Prompt(Dialog[str]):
    def __init__(self, heading: str, text: str, value: str = "") -> None:
        super().__init__(heading, text)
        self._value = plain(value)

    def body(self) -> ComposeResult:
        yield from super().body()
        field = Input(self._value)
        field.cursor_blink = False  # a blink is traffic on an idle line
        yield field

    def commands(self) -> Handlers:
        return {
            "accept": lambda: self.answer(self.query_one(Input).value.strip()),
            "back": self.cancel,
        }


class Waiting(Dialog[bool]):
    """Closes by itself when a task is done."""

    def __init__(self, text: str, task: "asyncio.Task[Any]") -> None:
        super().__init__("One moment", text)
        self._awaited = task

    def on_mount(self) -> None:
        self._awaited.add_done_callback(lambda _: self.call_later(self.answer, True))
