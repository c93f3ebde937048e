"""A list to choose from, with headings."""

from collections.abc import Iterable

from rich.style import Style
from textual.binding import Binding
from textual.content import Content
from textual.strip import Strip
from textual.widgets import OptionList
from textual.widgets.option_list import Option


class Choices(OptionList):
    DEFAULT_CSS = "Choices { min-width: 4; }"  # with no width, paging crashes Textual
    BINDINGS = [Binding("k", "cursor_up"), Binding("j", "cursor_down")]

    def show(self, rows: Iterable[tuple[str, bool]]) -> None:
        """Each row's text, and whether it is a heading."""
        self.set_options(Option(Content(f" {text}"), disabled=heading) for text, heading in rows)

    def render_line(self, y: int) -> Strip:
        """Textual's own `reverse` swaps two colours, which shows nothing under NO_COLOR."""
        line = super().render_line(y)
        is_chosen = y + self.scroll_offset.y == self.highlighted
        return line.apply_style(Style(reverse=True)) if is_chosen else line
