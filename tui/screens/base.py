"""The base class of full screens: notices, saving and background work."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Any, Self, cast

from textual.screen import Screen

from tui.screens.host import Host
from tui.widgets.panel import Paragraph


class BaseScreen(Screen[None]):
    notice: Paragraph | None = None
    kind = ""  # of the puzzle that is being played

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    def redraw(self) -> None:
        raise NotImplementedError

    def save(self) -> None:
        """Put any work into the store."""

    def leave(self) -> None:
        """Back to the screen below, or on to a game if there is none."""
        if len(self.app.screen_stack) > 2:
            self.dismiss()
        else:
            self.host.resume()

    def start(self, group: str, work: Callable[[], Awaitable[object]]) -> None:
        """Run something in the background, in place of whatever its group was doing."""

        async def run() -> None:
            await work()

        self.run_worker(cast(Any, run), group=group, exclusive=True)

    def tell(self, text: str, ink: str = "text") -> None:
        self.notice = Paragraph(text, ink)
        if self.is_mounted:
            self.redraw()

    def noting(self, notes: Sequence[str]) -> Self:
        """This screen, to open with what was noted while reading its puzzle."""
        if notes:
            self.tell(" ".join(f"Note: {note}." for note in notes), "warn")
        return self
