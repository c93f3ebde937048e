"""The browser's entries: games in progress, drafts, bundled puzzles and files."""

import os
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice
from pathlib import Path
from sqlite3 import Row

from puzzles import PuzzleError, library
from puzzles.kinds import Loaded
from puzzles.text import plain
from tui.game.clock import duration
from tui.storage.store import Store

_MOST_FILES = 5000


class EntryKind(Enum):
    HEADING = auto()
    GAME = auto()
    DRAFT = auto()
    BUNDLED = auto()
    FOLDER = auto()
    FILE = auto()
    PUZZLE = auto()  # one of several in a file


@dataclass(frozen=True)
class Entry:
    what: EntryKind
    label: str
    row: int = 0
    name: str = ""
    item: Loaded | PuzzleError | None = None


def _section(heading: str, entries: list[Entry]) -> list[Entry]:
    return [Entry(EntryKind.HEADING, heading), *entries] if entries else []


def _stored(row: Row) -> str:
    return plain(f"{row['width']}×{row['height']} {row['level'] or row['kind']}")


def _name(game: Row) -> str:
    """A nonogram's title would give its picture away."""
    title = "" if game["kind"] == "nonogram" else plain(str(game["title"]))
    return (f"Daily {str(game['daily'])[5:]}" if game["daily"] else title[:15]) or _stored(game)


def first_page(store: Store, folder: Path) -> list[Entry]:
    games = [
        Entry(EntryKind.GAME, f"{_name(row)} {duration(row['seconds'])}", row["id"])
        for row in store.in_progress("play")
    ]
    drafts = [
        Entry(EntryKind.DRAFT, plain(str(row["title"])) or _stored(row), row["id"])
        for row in store.in_progress("edit")
    ]
    bundled = [Entry(EntryKind.BUNDLED, name, name=name) for name in library.names()]
    catalogue = (
        _section("In progress", games) + _section("Drafts", drafts) + _section("Bundled", bundled)
    )
    return catalogue + files_in(folder)


def files_in(folder: Path) -> list[Entry]:
    entries = []
    try:
        with os.scandir(folder) as scan:
            for found in islice((e for e in scan if not e.name.startswith(".")), _MOST_FILES):
                if os.path.isdir(found):
                    entries.append(
                        Entry(EntryKind.FOLDER, f"{plain(found.name)}/", name=found.path)
                    )
                elif os.path.isfile(found):  # never a pipe, which a preview would wait on
                    entries.append(Entry(EntryKind.FILE, plain(found.name), name=found.path))
    except OSError as error:
        entries = [Entry(EntryKind.HEADING, f"({error.strerror})")]
    entries.sort(key=lambda entry: (entry.what is EntryKind.FILE, entry.label.lower()))
    up = Entry(EntryKind.FOLDER, "../", name=str(folder.parent))
    return _section(plain(f"Files in {folder.name or folder}"), [up, *entries])


def puzzles_in(path: Path, items: list[Loaded | PuzzleError]) -> list[Entry]:
    entries = [Entry(EntryKind.PUZZLE, f"Puzzle {n}", item=item) for n, item in enumerate(items, 1)]
    return _section(
        plain(path.name), [Entry(EntryKind.FOLDER, "../", name=str(path.parent)), *entries]
    )
