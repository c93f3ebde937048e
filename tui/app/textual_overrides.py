"""Everything that overrides Textual's internals, which is why its version is pinned."""

import codecs
import re
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from rich.console import Console, RenderableType
from rich.control import Control
from textual import _xterm_parser, events
from textual._compositor import ChopsUpdate
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.keys import Keys
from textual.message import Message
from textual.screen import Screen

from tui.app.pastes import Pasted, PasteSplitter
from tui.screens.board_screen import BoardScreen

_ESCAPE = "\x1b"
_SEQUENCE_STARTS = "[O"
# A whole control sequence, other than a mouse report, which Textual looks for after the keys.
_CONTROL_SEQUENCE = re.compile(r"\x1b\[[0-9;:?>=]+[@-LN-ln-~]")
_LONGEST_SEQUENCE = 200
_textual_keys = XTermParser._sequence_to_key_events
_textual_mouse = XTermParser.parse_mouse_code
_textual_feed, _textual_tick = XTermParser.feed, XTermParser.tick


class _Backdrop(Screen[object]):
    """The screen that Textual keeps below ours. It is never seen, so it isn't styled again."""

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        event.prevent_default()


class QuietApp(App[None]):
    """An app that parses its styles once, and keeps a crash for its caller to report."""

    crash: Exception | None = None
    styled_for = ""  # a theme

    def on_load(self) -> None:
        """Spare each screen its widgets for tooltips and toasts, which we never show."""
        self._disable_tooltips = self._disable_notifications = True

    def get_default_screen(self) -> Screen[object]:
        return _Backdrop(id="_default")

    def refresh_css(self, animate: bool = True) -> None:
        """Refresh only for a new theme. Textual would parse every rule twice while starting."""
        if self.theme != self.styled_for:
            self.styled_for = self.theme
            super().refresh_css(animate)

    def on_ready(self) -> None:
        """Paint now. Textual drops the frame that it drew while starting, and waits for a timer."""
        self.screen._compositor.update_widgets({self.screen})
        self.screen._on_timer_update()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        """Leave the terminal's cursor on the current cell, for screen readers and magnifiers."""
        if isinstance(screen, BoardScreen) and screen.is_active:
            self.cursor_position = screen.board.region.offset + screen.board.focus_offset
        super()._display(screen, renderable)

    def _handle_exception(self, error: Exception) -> None:
        """Textual has no public hook for this, and would print every local variable."""
        self.crash = self.crash or getattr(error, "error", error)  # a worker's is wrapped
        self.error_console.quiet = True
        super()._handle_exception(error)


def install() -> None:
    """Change how Textual reads a terminal and writes to it."""
    XTermParser._sequence_to_key_events = _keys_in  # type: ignore[assignment]
    XTermParser.parse_mouse_code = _mouse_event_in  # type: ignore[assignment]
    XTermParser.feed, XTermParser.tick = _feed, _tick  # type: ignore[assignment]
    ChopsUpdate.render_segments = _changed_spans  # type: ignore[assignment]
    _xterm_parser._MAX_SEQUENCE_SEARCH_THRESHOLD = _LONGEST_SEQUENCE
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        vars(linux_driver)["getincrementaldecoder"] = _lenient_decoder


def _lenient_decoder(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
    """Textual's input thread dies on a byte that isn't UTF-8, such as a Latin-1 key."""
    return partial(codecs.getincrementaldecoder(encoding), errors="replace")


@cache
def _splitter_of(parser: XTermParser) -> PasteSplitter:
    return PasteSplitter()


def _feed(parser: XTermParser, data: str) -> Iterator[Message]:
    """Textual never sees a paste, as it would type whatever follows an Escape in one."""
    keys = _splitter_of(parser).feed(data, time.monotonic())
    if keys or not data:  # no data is the end of input
        yield from _textual_feed(parser, keys)


def _tick(parser: XTermParser) -> Iterator[Message]:
    """Textual calls this after each read, and ten times a second."""
    yield from _textual_tick(parser)
    for item in _splitter_of(parser).release(time.monotonic()):
        if isinstance(item, Pasted):
            if item.text.strip():
                yield events.Paste(item.text)
        elif item == _ESCAPE:  # it has waited already
            yield events.Key("escape", _ESCAPE)
        elif item:
            yield from _textual_feed(parser, item)


def _keys_in(parser: XTermParser, sequence: str, alt: bool = False) -> Iterator[events.Key]:
    """We bind no Alt keys, so Escape and a character are two keys that came in one read.

    A sequence that is unknown or malformed is ignored, where Textual would type it or crash.
    """
    if len(sequence) == 2 and sequence[0] == _ESCAPE and sequence[1] not in _SEQUENCE_STARTS:
        sequence, alt = sequence[1], True
    if alt:
        yield events.Key("escape", _ESCAPE)
    try:
        keys = list(_textual_keys(parser, sequence))
        "".join(key.character or "" for key in keys).encode()  # a lone surrogate is no character
    except (ValueError, OverflowError):
        keys = []
    if not keys and _CONTROL_SEQUENCE.fullmatch(sequence):
        keys = [events.Key(Keys.Ignore, sequence)]
    yield from keys


def _mouse_event_in(parser: XTermParser, code: str) -> Any:
    """A terminal may give its size in pixels as 0, which Textual divides by."""
    try:
        return _textual_mouse(parser, code)
    except ZeroDivisionError:
        return None


def _changed_spans(update: ChopsUpdate, console: Console) -> str:
    """Textual would send each line from its widget's left edge: twice the bytes on a wide board."""
    output = []
    for y, left, right in update.spans:
        for end, (x, strip) in zip(update.chop_ends[y], update.chops[y].items()):
            start, stop = max(x, left), min(end, right)
            if strip is not None and start < stop:
                output.append(Control.move_to(start, y).segment.text)
                output.append(strip.crop(start - x, stop - x).render(console))
    return "".join(output)
