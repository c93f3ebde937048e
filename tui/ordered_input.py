"""Keys act in the order in which they were typed, even when a slow link delivers them at once."""

import asyncio

from textual import events
from textual.app import App
from textual.screen import Screen
from textual.widgets import Input

_MOST_WAITS = 500
_WAIT = 0.002


class OrderedInputApp(App[None]):
    """Textual forwards a whole burst before acting on any of it, so a key could reach a dialog
    that isn't built yet, or overtake a click. Here each key is finished before the next."""

    _unsettled = False

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.InputEvent | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Key) and event.key.startswith("alt+") and event.character:
            # We bind no Alt keys: this is Escape and a letter, too close to tell apart.
            await self.on_event(events.Key("escape", None))
            event = events.Key(event.character, event.character)
        await self._settle()
        screen = self.screen
        is_typing = isinstance(self.focused, Input)
        if isinstance(event, events.Key) and not is_typing and await self._act_on(event.key):
            self._unsettled = self.screen is not screen or self.focused is not None
        else:
            await super().on_event(event)
            self._unsettled |= not isinstance(event, events.MouseMove)

    def on_key(self, event: events.Key) -> None:
        """A key that had no binding comes back up later, and must not act on another screen."""
        if not isinstance(self.focused, Input):
            event.prevent_default()

    def go_to(self, screen: Screen[None]) -> None:
        """Replace every screen. One that is still being built can't be removed, so this waits."""

        async def switch() -> None:
            await self._settle()
            while len(self.screen_stack) > 2:
                self.pop_screen()
            self.switch_screen(screen)
            self._unsettled = True

        self.call_next(switch)

    async def _act_on(self, key: str) -> bool:
        return await self._check_bindings(key, priority=True) or await self._check_bindings(key)

    async def _settle(self) -> None:
        """Wait, though never for long, until the screen has dealt with what came before."""
        for _ in range(_MOST_WAITS):
            if self.screen.is_mounted and not self._unsettled:
                return
            await asyncio.sleep(_WAIT)
            nodes = self.screen.walk_children(with_self=True)
            self._unsettled = any(node.message_queue_size for node in nodes)
