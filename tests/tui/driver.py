"""Driving the real app by keys, without a terminal."""

import asyncio
import time
from contextlib import asynccontextmanager

from textual import events
from textual.geometry import Size

from puzzles import read_puzzle
from puzzles.kinds import Loaded
from tui.app.application import MathdokuApp
from tui.screens.routes import play_screen
from tui.storage.store import Store

_PATIENCE = 20  # seconds
_NAMES = {"?": "question_mark", "[": "left_square_bracket", "]": "right_square_bracket"}
_NAMES |= {"+": "plus", "-": "minus", "/": "slash", "*": "asterisk", "=": "equals_sign"}
_NAMES |= {":": "colon"}
_NAMES |= {
    " ": "space",
    ".": "full_stop",
    "_": "underscore",
    "|": "vertical_line",
    "\n": "enter",
    "~": "tilde",
}


def key_event(key):
    return events.Key(_NAMES.get(key, key), key if len(key) == 1 and key != "\n" else None)


class Player:
    def __init__(self, app, pilot):
        self.app = app
        self.pilot = pilot

    @property
    def game(self):
        return self.app.screen.game

    @property
    def values(self):
        return dict(self.game.position.values)

    @property
    def marks(self):
        return {cell: set(marks) for cell, marks in self.game.position.marks.items()}

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def words(self):
        """The panel's text with its line breaks undone, and then the whole screen."""
        panels = self.app.screen.query("Panel, Preview")
        lines = [panel.render_line(y).text for panel in panels for y in range(panel.size.height)]
        return " ".join(" ".join([*lines, *self.lines]).split())

    async def press(self, *keys):
        for key in keys:
            self.app.post_message(key_event(key))
        await self.settle()

    async def settle(self):
        """Until the app has acted on every key, and drawn the result."""
        for _ in range(3):
            done = asyncio.get_running_loop().create_future()
            self.app.call_later(done.set_result, None)
            deadline = time.monotonic() + _PATIENCE
            while not (done.done() or self.app._leaving):
                assert time.monotonic() < deadline, f"the app never settled:\n{self.text}"
                await asyncio.wait([done], timeout=0.05)
            await self.pilot.pause(0)
        await self.sees(
            lambda: self.app._leaving or not getattr(self.app.screen, "redraw_is_due", False)
        )

    async def resize(self, width, height):
        """The pilot's own way waits until the whole process is idle."""
        size = self.app._driver._size = Size(width, height)
        self.app.post_message(events.Resize(size, size))
        await self.sees(lambda: self.app.size == size and self.app._resize_timer is None)
        await self.settle()

    async def type(self, text):
        await self.press(*text)

    async def drag(self, *points, button=1, ctrl=False):
        """A click, if there is one point."""
        kinds = [events.MouseDown, *[events.MouseMove] * (len(points) - 1), events.MouseUp]
        for kind, (x, y) in zip(kinds, [*points, points[-1]]):
            self.app.post_message(kind(None, x, y, 0, 0, button, False, False, ctrl))
            await self.settle()

    async def sees(self, wanted, timeout=_PATIENCE):
        holds = wanted if callable(wanted) else lambda: wanted in self.words
        started = time.monotonic()
        while not holds():
            waited = time.monotonic() - started
            assert waited < timeout, f"never saw {wanted!r} in\n{self.text}"
            await asyncio.sleep(min(0.05, 0.003 + waited / 4))  # looking costs as much as drawing
            await self.pilot.pause(0)

    async def fill_in(self, grid):
        for row in grid:
            await self.press(*"l".join(map(str, row)), "home", "j")

    async def follow_hints(self):
        for _ in range(2000):
            if self.game.solved:
                return
            await self.press("H", "enter")
            await self.sees(lambda: not self.app.screen.hints.is_thinking)
        raise AssertionError(f"hints never finished the game:\n{self.text}")


@asynccontextmanager
async def running(opening, store=None, size=(80, 24), **options):
    app = MathdokuApp(opening, store or Store(), **options)
    async with app.run_test(size=size) as pilot:
        player = Player(app, pilot)
        await player.settle()
        yield player


def playing(puzzle, position=None, **options):
    store = Store()
    puzzle = read_puzzle(puzzle) if isinstance(puzzle, str) else puzzle
    game = store.game_for(Loaded(puzzle, position) if position else Loaded(puzzle))
    return running(lambda: play_screen(game), store, **options)
