"""Choosing what to open, with a preview."""

import os
from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from puzzles import PuzzleError, library
from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.formats import read_all
from puzzles.kinds import Loaded, Position
from puzzles.text import plain
from solver.english import sentence
from solver.verdict import EngineError
from tui.drawing.kinds import caption, preview
from tui.game import shelves
from tui.game.shelves import Entry, Is
from tui.screens.base import BaseScreen
from tui.screens.dialogs import Prompt
from tui.widgets.bars import KeyBar, Shortcut, TitleBar
from tui.widgets.listing import Listing, Preview
from tui.workers import jobs

_MOST_IN_A_FILE = 1000
_SHORTCUTS = (
    Shortcut("↑↓", "Choose"),
    Shortcut("Enter", "Open", "open"),
    Shortcut("Tab", "Next section", "section"),
    Shortcut("/", "Type a name or ID", "type"),
    Shortcut("Esc", "Back", "close"),
)


class Browser(BaseScreen):
    BINDINGS = [
        Binding("up,k", "step(-1)"),
        Binding("down,j", "step(1)"),
        Binding("pageup", "step(-15)"),
        Binding("pagedown", "step(15)"),
        Binding("home", "step(-99999)"),
        Binding("end", "step(99999)"),
        Binding("tab", "section", priority=True),
        Binding("enter,ctrl+j,right,l", "open"),
        Binding("backspace,left,h", "up"),
        Binding("slash", "type"),
        Binding("escape,o,q", "close"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._listing, self._preview = Listing(), Preview()
        self._entries: list[Entry] = []
        self._at = 0
        try:
            self._home = self._folder = Path.cwd()
        except OSError:
            self._home = self._folder = Path.home()

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield Horizontal(self._listing, self._preview, id="browser")
        yield KeyBar(_SHORTCUTS)

    def on_mount(self) -> None:
        self._show_folder(self._folder)

    def _show_folder(self, folder: Path) -> None:
        self._folder = folder
        at_home = folder == self._home
        self._list(
            shelves.front_page(self.host.store, folder) if at_home else shelves.files_in(folder)
        )

    def _list(self, entries: list[Entry]) -> None:
        self._entries = entries
        self.query_one(TitleBar).show("Open", f" · {plain(str(self._folder))}")
        choices = [at for at, entry in enumerate(entries) if entry.what is not Is.HEADING]
        self._choose(next((at for at in choices if entries[at].label != "../"), choices[0]))

    def _choose(self, at: int) -> None:
        self._at, self.notice = at, None
        self._listing.show([(e.label, e.what is Is.HEADING) for e in self._entries], at)
        self.start("entry", self._show_preview)

    def redraw(self) -> None:
        if self.notice:
            self._preview.show(self.notice.text)

    async def _items(self, entry: Entry, most: int) -> list[Loaded | PuzzleError]:
        if entry.item:
            return [entry.item]
        if entry.what is Is.BUNDLED:
            return list(read_all(library.content(entry.name), entry.name))
        try:
            return await self.host.lanes.hints.run(jobs.read_source, entry.name, most)
        except EngineError as error:
            return [PuzzleError(str(error))]

    async def _show_preview(self) -> None:
        entry, store, show = self._entries[self._at], self.host.store, self._preview.show
        if entry.what is Is.FOLDER:
            show("A folder. Enter goes into it.")
        elif entry.what is Is.GAME and (game := store.game(entry.row)):
            show(caption(game.puzzle), preview(game.puzzle, game.position))
        elif entry.what is Is.DRAFT and (design := store.design(entry.row)):
            show(caption(design.draft), preview(design.draft, Position()))
        elif entry.what in (Is.GAME, Is.DRAFT):
            show("Damaged.")
        else:
            first, *more = await self._items(entry, 2)
            if isinstance(first, Unfinished):
                show(f"{caption(first.draft)}, unfinished", preview(first.draft, Position()))
            elif isinstance(first, IsImage):
                show("An image. Enter makes a nonogram of it.")
            elif isinstance(first, PuzzleError):
                show(sentence(f"line {first.line}: {first.cause}" if first.line else first.cause))
            else:
                others = ", and more" if more else ""
                show(f"{caption(first.puzzle)}{others}", preview(first.puzzle, first.progress))

    def action_step(self, step: int) -> None:
        choices = [at for at, entry in enumerate(self._entries) if entry.what is not Is.HEADING]
        self._choose(choices[max(0, min(len(choices) - 1, choices.index(self._at) + step))])

    def action_section(self) -> None:
        whats = [entry.what for entry in self._entries]
        starts = [at for at in range(1, len(whats)) if whats[at - 1] is Is.HEADING is not whats[at]]
        self._choose(next((at for at in starts if at > self._at), starts[0]))

    def on_mouse_scroll_down(self) -> None:
        self.action_step(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_step(-1)

    def on_listing_clicked(self, event: Listing.Clicked) -> None:
        if event.index == self._at:
            self.action_open()
        elif event.index < len(self._entries) and self._entries[event.index].what is not Is.HEADING:
            self._choose(event.index)

    def action_open(self) -> None:
        entry, host = self._entries[self._at], self.host

        async def open_source() -> None:
            items = await self._items(entry, _MOST_IN_A_FILE)
            if len(items) > 1:
                self._list(shelves.puzzles_in(Path(entry.name), items))
            else:
                host.call_later(host.open, items[0])

        if entry.what is Is.FOLDER:
            self._show_folder(Path(entry.name))
        elif entry.what is Is.GAME:
            if game := host.store.game(entry.row):
                host.play(game)
        elif entry.what is Is.DRAFT:
            if design := host.store.design(entry.row):
                host.edit(design)
        else:
            self.start("entry", open_source)

    def action_up(self) -> None:
        self._show_folder(Path(next(e.name for e in self._entries if e.what is Is.FOLDER)))

    def action_type(self) -> None:
        def typed(text: str | None) -> None:
            path = self._folder / os.path.expanduser(text or "")
            if text and os.path.isdir(path):
                self._show_folder(path.resolve())
            elif text:
                self.host.open_source(str(path) if os.path.isfile(path) else text)

        self.app.push_screen(Prompt("Open", "A file, a folder, a game ID or a link:"), typed)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.host.open_source(event.text)

    def action_close(self) -> None:
        if self.is_current:
            self.dismiss()
