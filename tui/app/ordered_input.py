"""An app that acts on keys in the order typed, even if they arrive all at once."""

import asyncio
import re
from typing import Any

from textual import events
from textual.screen import Screen

from tui.app.textual_overrides import QuietApp
from tui.keys.keymap import Keymap
from tui.screens.base import BaseScreen

_MOST_WAITS = 500
_WAIT = 0.002
_ALWAYS_QUIT = ("ctrl+c", "ctrl+q")
_SAME_KEYS = {"ctrl+j": "enter", "ctrl+@": "ctrl+space"}  # the first is tmux's keypad Enter
# Terminals with kitty's protocol report these even when they are pressed alone.
_MODIFIER = re.compile(
    r"(\w+\+)*((left|right|iso_level.)_(shift|control|alt|super|hyper|meta)|(caps|num|scroll)_lock)"
)


def key_of(event: events.Key) -> str:
    """The key as a keymap knows it."""
    if event.is_printable and event.character and event.character != " ":
        return event.character
    return _SAME_KEYS.get(event.key, event.key)


class OrderedInputApp(QuietApp):
    """Textual forwards a whole burst before acting on any of it, so a key could reach a dialog
    that isn't built yet, or overtake a click. Here each key is finished before the next."""

    keys: Keymap
    _unsettled = False
    _leaving = False
    _held: list[events.Key] | None = None

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.InputEvent | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Key) and _MODIFIER.fullmatch(event.key):
            return
        await self._settle()
        if self._leaving:
            return
        if self._held is not None and isinstance(event, events.Key) and self._can_wait(event):
            self._held.append(event)
            return
        screen = self.screen
        if isinstance(event, events.Key) and not self._is_text(event) and await self._act_on(event):
            self._unsettled = self.screen is not screen or self.focused is not None
        else:
            await super().on_event(event)
            self._unsettled |= not isinstance(event, events.MouseMove)

    def exit(self, *arguments: Any, **options: Any) -> None:
        """Keys that follow are dropped: a screen that opened now would never be built."""
        self._leaving = True
        super().exit(*arguments, **options)

    def on_key(self, event: events.Key) -> None:
        """A key that had no binding comes back up later, and must not act on another screen."""
        event.prevent_default()

    def hold_keys(self, holding: bool) -> None:
        """Start or stop keeping keys for the screen that `go_to` opens next."""
        self._held = [] if holding else None

    def _can_wait(self, event: events.Key) -> bool:
        return key_of(event) not in (
            *self.keys.keys["back"],
            *self.keys.keys["quit"],
            *_ALWAYS_QUIT,
        )

    def _is_text(self, event: events.Key) -> bool:
        return bool(self.focused and self.focused.check_consume_key(event.key, event.character))

    def go_to(self, screen: Screen[None]) -> None:
        """Replace every screen. One that is still being built can't be removed, so this waits."""

        async def switch() -> None:
            await self._settle()
            if self._leaving:
                return
            while len(self.screen_stack) > 2:
                self.pop_screen()
            self.switch_screen(screen)
            self._unsettled = True
            held, self._held = self._held or [], None
            for key in held:
                await self.on_event(key)

        self.call_next(switch)

    async def _act_on(self, event: events.Key) -> bool:
        """Our own commands, and failing those Textual's bindings, as of a text field."""
        screen, key = self.screen, key_of(event)
        if key not in _ALWAYS_QUIT and isinstance(screen, BaseScreen) and screen.press(key):
            return True
        bound = screen.active_bindings.get(event.key)
        return bound is not None and await self.run_action(bound.binding.action, bound.node)

    async def _settle(self) -> None:
        """Wait, though never for long, until the screen has dealt with what came before."""
        for _ in range(_MOST_WAITS):
            if self._leaving or (self.screen.is_mounted and not self._unsettled):
                return
            await asyncio.sleep(_WAIT)
            nodes = self.screen.walk_children(with_self=True)
            self._unsettled = any(node.message_queue_size for node in nodes)
            if not isinstance(self.screen, BaseScreen):  # the palette searches in a worker
                self._unsettled |= any(w.node is self.screen for w in self.workers)
