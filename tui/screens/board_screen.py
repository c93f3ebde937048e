"""A board with a cursor, and a panel beside it: the frame for playing and for editing."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from textual import events
from textual.app import ComposeResult
from textual.containers import Container

from puzzles.grid import Cell
from puzzles.kinds import Puzzle
from tui.screens import keys
from tui.screens.base import BaseScreen
from tui.widgets import panel
from tui.widgets.bars import KeyBar, Shortcut, TitleBar
from tui.widgets.board import Board
from tui.widgets.frame import Frame
from tui.widgets.panel import BLANK, Panel, Paragraph

_NARROWEST_SIDE_BY_SIDE = 56
_STACKED_PANEL_LINES = 8
_LEAST_BOARD_LINES = 8
_PANEL_LINES = 26
_SLOW_DRAW = 0.008


class BoardScreen(BaseScreen):
    BINDINGS = keys.bindings(keys.SCROLL, keys.HELP, keys.QUIT)
    board: Board
    redraw_is_due = False
    _next_draw_at = 0.0

    def __init__(self) -> None:
        super().__init__()
        self.cursor: Cell = (0, 0)
        self.title_bar = TitleBar()
        self.panel = Panel()
        self.key_bar = KeyBar()
        self._area = Container(id="area")

    @property
    def grid_size(self) -> tuple[int, int]:
        raise NotImplementedError

    @property
    def mode(self) -> str:
        """What the keys do just now, if it isn't the usual."""
        return ""

    def draw_board(self) -> None:
        raise NotImplementedError

    def draw_title(self) -> None:
        raise NotImplementedError

    def paragraphs(self) -> list[Paragraph]:
        raise NotImplementedError

    def shortcuts(self) -> Sequence[Shortcut]:
        raise NotImplementedError

    def help_pages(self) -> keys.HelpPages:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        self.arrange_board(*self.app.size)
        yield self.title_bar
        with self._area:
            yield self.board
            yield self.panel
        yield self.key_bar

    def on_mount(self) -> None:
        self.redraw()

    def on_resize(self, event: events.Resize) -> None:
        self.arrange_board(*event.size)
        self.redraw()

    def on_screen_resume(self) -> None:
        self._repaint()

    def _repaint(self) -> None:
        """Everything, as the theme may have changed."""
        self.redraw()
        for frame in self.query(Frame):
            frame.redraw()

    def arrange_board(self, width: int, height: int) -> None:
        height -= 2
        stacked = width < _NARROWEST_SIDE_BY_SIDE
        self._area.set_class(stacked, "stacked")
        if stacked:
            board = self.board.fit(
                width, max(height - _STACKED_PANEL_LINES, min(height, _LEAST_BOARD_LINES))
            )
            beside = width, max(1, height - board[1])
        else:
            # A wide window gives its first spare columns to the panel, whose text reads better.
            board = self.board.fit(width - max(panel.MIN_WIDTH, min(34, width - 70)), height)
            if self.board.scrolls:
                board = self.board.fit(width - panel.MIN_WIDTH, height)
            lines = max(board[1], min(height, _PANEL_LINES))
            beside = min(panel.MAX_WIDTH, width - board[0]), lines
            board = board[0], lines
        self.board.styles.width, self.board.styles.height = board
        self.panel.styles.width, self.panel.styles.height = beside
        self.board.redraw()

    def redraw(self) -> None:
        """Where drawing is slow, it pauses after each frame, so a held key can't outrun it."""
        started = time.monotonic()
        if started >= self._next_draw_at:
            self.redraw_is_due = False
            self._draw()
            took = time.monotonic() - started
            self._next_draw_at = started + 3 * took if took > _SLOW_DRAW else 0
        elif not self.redraw_is_due:
            self.redraw_is_due = True
            self.set_timer(self._next_draw_at - started, self._redraw_when_due)

    def _redraw_when_due(self) -> None:
        self._next_draw_at = 0
        self.redraw()

    def _draw(self) -> None:
        if warnings := list(iter(self.host.store.database.take_warning, None)):
            self.notice = Paragraph(" ".join(warnings), "warn")
        self.draw_title()
        self.draw_board()
        self.panel.show(self.paragraphs())
        self.key_bar.show(self.shortcuts())

    def show_title(self, name: str, details: str, clock: str = "") -> None:
        unsaved = "not saved" if self.host.store.database.failure else ""
        self.title_bar.show(name, details, " · ".join(filter(None, [unsaved, self.mode])), clock)

    def notice_lines(self) -> list[Paragraph]:
        return [BLANK, self.notice] if self.notice else []

    def stepped(self, rows: int, cols: int) -> Cell:
        height, width = self.grid_size
        row, col = self.cursor
        return max(0, min(height - 1, row + rows)), max(0, min(width - 1, col + cols))

    def move_to(self, cell: Cell) -> None:
        self.cursor = cell
        self.redraw()

    def action_move(self, rows: int, cols: int) -> None:
        self.move_to(self.stepped(rows, cols))

    def on_board_wheeled(self, event: Board.Wheeled) -> None:
        self.move_to(self.stepped(event.rows, 0))

    def action_panel(self, lines: int) -> None:
        self.panel.scroll_text(lines)

    def shared(self) -> Puzzle | None:
        raise NotImplementedError

    def action_share(self) -> None:
        from tui.screens.pages.share import Share

        if puzzle := self.shared():
            self.app.push_screen(Share(puzzle))

    def may_leave(self, leave: Callable[[], object]) -> None:
        leave()

    def action_browse(self) -> None:
        from tui.screens.pages.browser import Browser

        self.may_leave(lambda: self.app.push_screen(Browser()))

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if event.text.strip():
            self.may_leave(lambda: self.host.open_source(event.text))

    def action_help(self) -> None:
        from tui.screens.pages.help import Help

        self.app.push_screen(Help(self.help_pages()))

    def confirm(self, heading: str, question: str, then: Callable[[], object]) -> None:
        from tui.screens.dialogs.base import Confirm

        def answered(sure: bool | None) -> None:
            if sure:
                then()

        self.app.push_screen(Confirm(heading, question), answered)

    def action_theme(self) -> None:
        theme = "dark" if self.host.theme_name == "light" else "light"
        self.host.change_settings(replace(self.host.settings, theme=theme))
        self._repaint()
