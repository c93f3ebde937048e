"""The screen for choosing a game, a bundled puzzle or a file to open."""

from collections.abc import Sequence
from pathlib import Path

from textual import events

from puzzles import PuzzleError, library
from puzzles.drafts import Unfinished
from puzzles.errors import IsImage
from puzzles.formats import read_all
from puzzles.kinds import Loaded, Position
from puzzles.text import plain
from solver.english import sentence
from solver.verdict import EngineError
from tui.drawing.previews import caption, preview
from tui.game.clock import duration
from tui.game.sights import Sight
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.dialogs.base import Prompt
from tui.screens.list_screen import ListScreen
from tui.screens.pages.gallery import Gallery
from tui.storage import catalogue
from tui.storage.catalogue import Entry, EntryKind
from tui.widgets.preview import Preview

_MOST_IN_A_FILE = 1000


class Browser(ListScreen):
    def __init__(self) -> None:
        self._preview = Preview()
        super().__init__(self._preview)
        self._entries: list[Entry] = []
        self._sight: Sight | None = None
        self._files = self.services.files
        self._home = self._folder = self._files.working_folder() if self._files else Path()

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            "right": self._open,
            **dict.fromkeys(["clear", "left"], self._go_up if self._files else None),
            **dict.fromkeys(["back", "open", "quit"], self.close),
            "next": self._next_section,
            "type_name": self._type_name,
            "review": self._review if self._is_on_solved_game else None,
        }

    def offers(self) -> Sequence[Offer]:
        choosing = ("up down", "Choose"), ("accept", "Open"), ("next", "Next section")
        return [*choosing[:2], "review", choosing[2], "type_name", "back"]

    def on_mount(self) -> None:
        self._show_folder(self._folder)

    def _show_folder(self, folder: Path) -> None:
        self._folder = folder
        stored = catalogue.first_page(self.services.store) if folder == self._home else []
        self._show_entries(
            stored + (catalogue.files_in(self._files, folder) if self._files else [])
        )

    def _show_entries(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._list.show(
            (e.label, True)
            if e.what is EntryKind.HEADING
            else (f"{' ✓'[e.is_solved]}{e.label}", False)
            for e in entries
        )
        self.title_bar.show("Open", f" · {plain(str(self._folder))}" if self._files else "")
        choices = [at for at, entry in enumerate(entries) if entry.what is not EntryKind.HEADING]
        self._list.highlighted = next(
            (at for at in choices if entries[at].what is not EntryKind.PARENT), choices[0]
        )
        self.on_option_list_option_highlighted()

    @property
    def _is_on_solved_game(self) -> bool:
        entries = self._entries[self._at : self._at + 1]
        return any(entry.what is EntryKind.GAME and entry.is_solved for entry in entries)

    def _review(self) -> None:
        if game := self.services.store.game(self._entries[self._at].key):
            self.services.review(game)

    def on_option_list_option_highlighted(self) -> None:
        self.tell("")
        self.start("preview", self._show_preview)

    def draw(self) -> None:
        if self.notice:
            self.workers.cancel_group(self, "preview")
            self._show(self.notice.text)
        super().draw()

    def sight(self) -> Sight | None:
        return self._sight

    def _show(
        self, text: str, sight: Sight | None = None, position: Position | None = None
    ) -> None:
        self._sight, palette, ascii_only = sight, self.services.palette, self.services.ascii_only
        self._preview.show(
            text,
            preview(sight.subject, position or Position(), palette, ascii_only) if sight else None,
        )

    async def _items(self, entry: Entry, most: int) -> list[Loaded | PuzzleError]:
        if entry.item:
            return [entry.item]
        if entry.what is EntryKind.BUNDLED or not self._files:
            return list(read_all(library.content(entry.name), entry.name))
        try:
            return await self.services.queues.hints.run(self._files.read, entry.name, most)
        except EngineError as error:
            return [PuzzleError(str(error))]

    async def _show_preview(self) -> None:
        entry, store, show = self._entries[self._at], self.services.store, self._show
        enter = self.keys["accept"]
        if entry.what in (EntryKind.FOLDER, EntryKind.PARENT):
            show(f"A folder. {enter} goes into it.")
        elif entry.what is EntryKind.GALLERY:
            show(f"The nonograms that you have solved. {enter} shows them.")
        elif entry.what is EntryKind.GAME and (game := store.game(entry.key)):
            show(
                f"{caption(game.puzzle)} · {duration(game.clock.seconds)}",
                Sight.of_game(game),
                game.position,
            )
        elif entry.what is EntryKind.DRAFT and (design := store.design(entry.key)):
            show(caption(design.draft), Sight.of_design(design))
        elif entry.what in (EntryKind.GAME, EntryKind.DRAFT):
            show("Damaged.")
        else:
            first, *more = await self._items(entry, 2)
            if isinstance(first, Unfinished):
                show(f"{caption(first.draft)}, unfinished", Sight.of_draft(first.draft))
            elif isinstance(first, IsImage):
                show(f"An image. {enter} reads the puzzle in it, or makes a nonogram of it.")
            elif isinstance(first, PuzzleError):
                show(sentence(f"line {first.line}: {first.cause}" if first.line else first.cause))
            else:
                others = ", and more" if more else ""
                show(f"{caption(first.puzzle)}{others}", Sight.of_loaded(first), first.progress)

    def _next_section(self) -> None:
        whats = [entry.what for entry in self._entries]
        starts = [
            at for at in range(1, len(whats)) if whats[at - 1] is EntryKind.HEADING is not whats[at]
        ]
        self._list.highlighted = next((at for at in starts if at > self._at), starts[0])

    def on_click(self, event: events.Click) -> None:
        if event.chain > 1 and event.widget is self._list:
            self._open()

    def _open(self) -> None:
        entry, services = self._entries[self._at], self.services

        async def open_source() -> None:
            items = await self._items(entry, _MOST_IN_A_FILE)
            if len(items) > 1:
                self._show_entries(catalogue.puzzles_in(Path(entry.name), items))
            else:
                self.app.call_later(services.open, items[0])

        if entry.what in (EntryKind.FOLDER, EntryKind.PARENT):
            self._show_folder(Path(entry.name))
        elif entry.what is EntryKind.GALLERY:
            self.app.push_screen(Gallery(services.store.gallery()))
        elif entry.what is EntryKind.GAME:
            if game := services.store.game(entry.key):
                services.play(game)
        elif entry.what is EntryKind.DRAFT:
            if design := services.store.design(entry.key):
                services.edit(design)
        else:
            self.start("entry", open_source)

    def _go_up(self) -> None:
        self._show_folder(Path(next(e.name for e in self._entries if e.what is EntryKind.PARENT)))

    def _type_name(self) -> None:
        files = self._files

        def typed(text: str) -> None:
            path = files.find(text, self._folder) if files and text else None
            if files and path and not files.is_file(path):
                self._show_folder(path)
            elif text:
                self.services.open_source(str(path or text))

        first = "A file, a folder, a" if files else "A challenge, a"
        Prompt("Open", f"{first} game ID or a link:").ask(typed)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.services.open_source(event.text)
