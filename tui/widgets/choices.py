"""A list to choose from, with headings."""

from collections.abc import Iterable

from rich.style import Style
from textual.content import Content
from textual.strip import Strip
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from tui.keys.commands import Handlers


class Choices(OptionList, inherit_bindings=False):
    def commands(self) -> Handlers:
        return {
            "up": self.action_cursor_up,
            "down": self.action_cursor_down,
            "home": self.action_first,
            "end": self.action_last,
            "page_up": lambda: self._by_page(-1),
            "page_down": lambda: self._by_page(1),
        }

    def show(self, rows: Iterable[tuple[str, bool]]) -> None:
        """Show these rows. Each has its text, and whether it is a heading."""
        self.set_options(Option(Content(f" {text}"), disabled=heading) for text, heading in rows)

    def _by_page(self, pages: int) -> None:
        """Move by pages. Textual's own way crashes in a window too small for the list."""
        wanted = (self.highlighted or 0) + pages * self.size.height
        rows = [at for at, option in enumerate(self.options) if not option.disabled]
        self.highlighted = min(rows, key=lambda at: abs(at - wanted), default=None)

    def render_line(self, y: int) -> Strip:
        """Reverse the chosen line. Textual's own way shows nothing under NO_COLOR."""
        line = super().render_line(y)
        is_chosen = y + self.scroll_offset.y == self.highlighted
        return line.apply_style(Style(reverse=True)) if is_chosen else line
