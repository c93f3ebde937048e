"""What every full screen has: a title bar, a key bar, and a way to say something."""

from collections.abc import Awaitable, Callable, Sequence
from typing import TYPE_CHECKING, Any, Self, cast

from textual.screen import Screen

from tui.widgets.panel import Paragraph

if TYPE_CHECKING:
    from tui.app import MathdokuApp


class BaseScreen(Screen[None]):
    notice: Paragraph | None = None

    @property
    def host(self) -> "MathdokuApp":
        return cast("MathdokuApp", self.app)

    def redraw(self) -> None:
        raise NotImplementedError

    def save(self) -> None:
        """Put any work into the store."""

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
