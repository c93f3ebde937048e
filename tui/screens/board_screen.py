"""A board with a cursor, and a panel beside it: the frame for playing and for editing."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from textual import events
from textual.app import ComposeResult
from textual.containers import Container

from tui.keys.commands import Handlers
from tui.screens.base import BaseScreen
from tui.screens.pad import Pad
from tui.widgets import panel
from tui.widgets.board import Board
from tui.widgets.panel import Panel
from tui.widgets.paragraph import Paragraph

_NARROWEST_SIDE_BY_SIDE = 56
_STACKED_PANEL_LINES = 8
_LEAST_BOARD_LINES = 8
_PANEL_LINES = 26
_LONGEST_WORD = 12


class BoardScreen(BaseScreen):
    CSS_PATH = None  # so that the first board doesn't wait for the other screens' styles
    pad: Pad
    manual: Mapping[str, str]  # the help's pages after the keys: each one's name and file
    may_fold = False

    def __init__(self) -> None:
        super().__init__()
        self.panel = Panel()
        self._area = Container(id="area")

    @property
    def board(self) -> Board:
        return self.pad.board

    def commands(self) -> Handlers:
        return {
            "open": self._browse,
            "theme": self._switch_theme,
            "page_up": lambda: self.panel.scroll_text(-8),
            "page_down": lambda: self.panel.scroll_text(8),
            "palette": self._open_palette,
            "help": self._open_help,
            "quit": lambda: self.may_leave(self.app.exit),
        }

    def compose(self) -> ComposeResult:
        self.arrange_board(*self.app.size)
        yield self.title_bar
        with self._area:
            yield self.board
            yield self.panel
        yield self.key_bar

    def on_resize(self, event: events.Resize) -> None:
        self.arrange_board(*event.size)
        self.redraw()

    def on_screen_resume(self) -> None:
        self.repaint()

    def repaint(self) -> None:
        self.arrange_board(*self.app.size)  # a theme may give clues letters, or cages walls
        super().repaint()

    def arrange_board(self, width: int, height: int) -> None:
        height -= 2
        stacked = width < _NARROWEST_SIDE_BY_SIDE
        if stacked:
            board = self.board.fit(
                width, max(height - _STACKED_PANEL_LINES, min(height, _LEAST_BOARD_LINES))
            )
            beside = width, max(1, height - board[1])
        else:
            # A wide window gives its first spare columns to the panel, whose text reads better.
            board = self.board.fit(width - max(panel.MIN_WIDTH, min(34, width - 93)), height)
            if self.board.scrolls:
                board = self.board.fit(width - min(width // 2, self.board.least_panel), height)
            lines = max(board[1], min(height, _PANEL_LINES))
            beside = min(panel.MAX_WIDTH, width - board[0]), lines
            board = board[0], lines
        self.panel.unfolded_size = beside
        may_fold = self.may_fold and not stacked
        wider = self.board.fit_above_panel(width, height) if may_fold else None
        self.panel.is_folded = bool(wider)
        if wider:
            board, beside = wider, (wider[0], self.board.folded_lines)
        self._area.set_class(stacked or self.panel.is_folded, "stacked")
        self.board.styles.width, self.board.styles.height = board
        self.panel.styles.width, self.panel.styles.height = beside

    @property
    def folded_room(self) -> int:
        """The longest notice that fits the folded panel, whose last line may be taken."""
        width, lines = self.app.size.width, self.board.notice_lines
        return (width - _LONGEST_WORD) * lines or width

    def allow_folding(self, may_fold: bool) -> None:
        """Say whether a board that lacks room may take the panel's place."""
        if may_fold != self.may_fold:
            self.may_fold = may_fold
            self.arrange_board(*self.app.size)

    def draw(self) -> None:
        if warnings := list(iter(self.services.store.database.take_warning, None)):
            self.notice = Paragraph(" ".join(warnings), "warn")
        super().draw()

    def show_title(self, name: str, details: str, states: list[str], clock: str = "") -> None:
        unsaved = ["not saved"] if self.services.store.database.failure else []
        self.title_bar.show(name, details, " · ".join([*unsaved, *states]), clock)

    def on_board_pointed(self, event: Board.Pointed) -> None:
        self.act(lambda: self.pad.point(event))

    def on_board_clue_pressed(self, event: Board.CluePressed) -> None:
        self.act(lambda: self.pad.press_clue(event.line, event.place))

    def on_panel_pressed(self, event: Panel.Pressed) -> None:
        self.act(event.action)

    def on_board_wheeled(self, event: Board.Wheeled) -> None:
        self.act(lambda: self.pad.wheel(event.rows))

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.may_leave(lambda: self.services.open_source(event.text))

    def may_leave(self, leave: Callable[[], object]) -> None:
        leave()

    def confirm(self, heading: str, question: str, then: Callable[[], object]) -> None:
        from tui.screens.dialogs.base import Confirm

        Confirm(heading, question).ask(lambda _: then())

    def _browse(self) -> None:
        from tui.screens.pages.browser import Browser

        self.may_leave(lambda: self.app.push_screen(Browser()))

    def _open_help(self) -> None:
        from tui.screens.pages.help import Help

        self.app.push_screen(Help(self.commands(), self.manual))

    def _open_palette(self) -> None:
        from tui.screens.palette import Palette

        self.app.push_screen(Palette())

    def _switch_theme(self) -> None:
        theme = "dark" if self.services.theme_name == "light" else "light"
        self.services.change_settings(replace(self.services.settings, theme=theme))
        self.repaint()
