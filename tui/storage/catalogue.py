"""The browser's entries: games in progress, drafts, bundled puzzles and files."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from puzzles import PuzzleError, library, read_puzzle
from puzzles.kinds import KINDS, Loaded
from puzzles.mathdoku import KILLER_KIND, VARIANT_KIND
from puzzles.text import plain
from solver.english import counted
from tui.game.clock import duration
from tui.storage.files import Files
from tui.storage.records import fingerprint
from tui.storage.store import Listed, Store


class EntryKind(Enum):
    HEADING = auto()
    GAME = auto()
    DRAFT = auto()
    GALLERY = auto()
    BUNDLED = auto()
    PARENT = auto()
    FOLDER = auto()
    FILE = auto()
    PUZZLE = auto()  # one of several in a file


@dataclass(frozen=True)
class Entry:
    what: EntryKind
    label: str
    key: int = 0  # of a game or a draft
    name: str = ""
    item: Loaded | PuzzleError | None = None
    is_solved: bool = False


def _section(heading: str, entries: list[Entry]) -> list[Entry]:
    return [Entry(EntryKind.HEADING, heading), *entries] if entries else []


def _size_and_level(row: Listed) -> str:
    rules = {KILLER_KIND: " Killer", VARIANT_KIND: " variant"}.get(row.kind, "")
    about = f"{row.level}{rules}" if row.level else rules.strip() or row.kind
    return plain(f"{row.width}×{row.height} {about}")


def game_label(game: Listed) -> str:
    """Return a game's line in a list. A nonogram's title would give its picture away."""
    kind = KINDS.get(game.kind)
    title = "" if not kind or kind.is_nonogram else plain(str(game.title))
    name = f"Daily {str(game.daily)[5:]}" if game.daily else title[:12]
    return f"{name or duration(game.seconds):<12} {_size_and_level(game)}"


def _bundled_entries(kinds: Collection[str], solved: Collection[str]) -> Iterator[Entry]:
    for name in library.names():
        puzzle = read_puzzle(library.content(name))
        label = f"{name:<12} {puzzle.width}×{puzzle.height} {library.LEVELS[name]}"
        if puzzle.kind in kinds or name == "tutorial":  # so that the list is never empty
            yield Entry(
                EntryKind.BUNDLED, label, name=name, is_solved=fingerprint(puzzle) in solved
            )


def first_page(store: Store) -> list[Entry]:
    games, finished = (
        [Entry(EntryKind.GAME, game_label(row), row.key, is_solved=is_solved) for row in rows]
        for rows, is_solved in ((store.in_progress("play"), False), (store.solved_games(), True))
    )
    drafts = [
        Entry(EntryKind.DRAFT, plain(str(row.title)) or _size_and_level(row), row.key)
        for row in store.in_progress("edit")
    ]
    solved, pictures = store.solved_puzzles(), len(store.gallery())
    gallery = [Entry(EntryKind.GALLERY, counted(pictures, "solved picture"))] * bool(pictures)
    return [
        *_section("In progress", games),
        *_section("Drafts", drafts),
        *_section("Gallery", gallery),
        *_section("Solved", finished),
        *_section("Bundled", list(_bundled_entries(store.settings().shown_kinds, solved))),
    ]


def files_in(files: Files, folder: Path) -> list[Entry]:
    try:
        entries = [
            Entry(EntryKind.FOLDER, f"{plain(path.name)}/", name=str(path))
            if is_folder
            else Entry(EntryKind.FILE, plain(path.name), name=str(path))
            for path, is_folder in files.listing(folder)
        ]
    except OSError as error:
        entries = [Entry(EntryKind.HEADING, f"({error.strerror})")]
    entries.sort(key=lambda entry: (entry.what is EntryKind.FILE, entry.label.lower()))
    up = Entry(EntryKind.PARENT, "../", name=str(folder.parent))
    return _section(plain(f"Files in {folder.name or folder}"), [up, *entries])


def puzzles_in(path: Path, items: list[Loaded | PuzzleError]) -> list[Entry]:
    entries = [Entry(EntryKind.PUZZLE, f"Puzzle {n}", item=item) for n, item in enumerate(items, 1)]
    return _section(
        plain(path.name), [Entry(EntryKind.PARENT, "../", name=str(path.parent)), *entries]
    )
