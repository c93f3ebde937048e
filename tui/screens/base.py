"""The base class of every screen: commands, the key bar, notices and background work."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self, cast

from textual.screen import Screen

from solver.english import sentence
from solver.verdict import EngineError
from tui.game.sights import Sight
from tui.keys.commands import COMMANDS, Handlers
from tui.keys.keymap import joint_label
from tui.screens.services import Services
from tui.widgets.bars import KeyBar, Shortcut, TitleBar
from tui.widgets.frame import Frame
from tui.widgets.paragraph import BLANK, Paragraph

# For the key bar: a command's id, or one or more ids (with spaces between) and another label.
Offer = str | tuple[str, str]

STYLES = Path(__file__).with_name("screens.tcss")
_SLOW_DRAW = 0.008


class CommandMap(NamedTuple):
    handlers: Handlers
    bindings: dict[str, str]  # the command that each key runs
    key_labels: dict[str, str]  # for each command that can be used


class BaseScreen(Screen[Any]):
    CSS_PATH: ClassVar[Path | None] = STYLES
    notice: Paragraph | None = None
    redraw_is_due = False
    _next_draw_at = 0.0
    _command_map: CommandMap | None = None

    def __init__(self) -> None:
        super().__init__()
        self.services = cast(Services, self.app)
        self.keys = self.services.keys
        self.title_bar, self.key_bar = TitleBar(), KeyBar()

    def commands(self) -> Handlers:
        return {"back": self.close, "quit": self.app.exit}

    @property
    def command_map(self) -> CommandMap:
        """The result of `commands()`, kept until an action or a redraw shows it may differ."""
        if self._command_map is None:
            handlers, keys = self.commands(), self.keys
            self._command_map = CommandMap(
                handlers, keys.bindings(handlers), keys.working(handlers)
            )
        return self._command_map

    def offers(self) -> Sequence[Offer]:
        """Return what the key bar shows. Commands that can't be used just now are dropped."""
        return ["back"]

    def sight(self) -> Sight | None:
        """Return what this screen shows of a puzzle. Games' clocks and their help go by it."""
        return None

    def on_screen_resume(self) -> None:
        self.services.keep_time()

    def draw(self) -> None:
        """Bring the widgets up to date."""
        self.services.keep_time()
        working, shortcuts = self.command_map.key_labels, []
        for offer in self.offers():
            ids, label = (offer, COMMANDS[offer].label) if isinstance(offer, str) else offer
            if keys := [working[name] for name in ids.split() if name in working]:
                label = label or ids.replace("_", " ").capitalize()
                shortcuts.append(Shortcut(joint_label(keys), label, ids))
        self.key_bar.show(shortcuts)

    def key_lines(self, **texts: str) -> list[Paragraph]:
        """Return a line for each of these commands that can be used: its key and its text."""
        working = self.command_map.key_labels
        keys = {name: working[name] for name in texts if name in working}
        width = max(map(len, keys.values()), default=0)
        return [Paragraph(texts[name], "muted", key.ljust(width)) for name, key in keys.items()]

    def press(self, key: str) -> bool:
        """Run the key's command. False if it has none."""
        command = self.command_map.bindings.get(key)
        if command:
            self.run(command)
        return bool(command)

    def run(self, command: str) -> None:
        if handler := self.command_map.handlers.get(command):
            self.before_command(command)
            self.act(handler)

    def before_command(self, command: str) -> None:
        """Drop what was meant to last only until the next command."""

    def act(self, action: Callable[[], object]) -> None:
        """Do something, and draw once when it is done."""
        was_due, self.redraw_is_due = self.redraw_is_due, True
        self._command_map = None
        action()
        self.redraw_is_due = was_due
        self.redraw()

    def on_key_bar_clicked(self, event: KeyBar.Clicked) -> None:
        self.run(event.command)

    def on_mount(self) -> None:
        self.draw()

    def redraw(self) -> None:
        """Draw now, or after a pause where drawing is slow, so a held key can't outrun it."""
        self._command_map = None
        if self.redraw_is_due or not self.is_mounted or self not in self.app.screen_stack:
            return
        started = time.monotonic()
        if started >= self._next_draw_at:
            self.draw()
            took = time.monotonic() - started
            self._next_draw_at = started + 3 * took if took > _SLOW_DRAW else 0
        else:
            self.redraw_is_due = True
            # Textual's own timer never fires if its time has passed before it starts.
            delay = self._next_draw_at - started
            asyncio.get_running_loop().call_later(delay, self.call_next, self._redraw_when_due)

    def _redraw_when_due(self) -> None:
        self._next_draw_at, self.redraw_is_due = 0, False
        self.redraw()

    def repaint(self) -> None:
        """Redraw every widget, as the theme may have changed."""
        self.redraw()
        for widget in self.walk_children():
            if isinstance(widget, Frame):
                widget.redraw()

    def save(self) -> None:
        """Put any work into the store."""

    def close(self) -> None:
        """Go back to the screen below, or on to a game if there is none."""
        if len(self.app.screen_stack) <= 2:
            self.services.resume()
        elif self.is_active:
            self.dismiss()

    def start(self, group: str, work: Callable[[], Awaitable[object]]) -> None:
        """Run something in the background, in place of whatever its group was doing.

        If a worker process fails, its error becomes the notice.
        """

        async def run() -> None:
            try:
                await work()
            except EngineError as error:
                self.tell(sentence(str(error)), "bad")
            self.redraw()

        self.run_worker(cast(Any, run), group=group, exclusive=True)

    def tell(self, text: str, ink: str = "text") -> None:
        self.notice = Paragraph(text, ink) if text else None
        self.redraw()

    def notice_lines(self) -> list[Paragraph]:
        return [BLANK, self.notice] if self.notice else []

    def with_notes(self, notes: Sequence[str]) -> Self:
        """Add these notes to the notice that the screen opens with, and return the screen."""
        if notes:
            told = [self.notice.text] if self.notice else []
            self.tell(" ".join([*told, *(f"Note: {note}." for note in notes)]), "warn")
        return self
