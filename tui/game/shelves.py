"""What there is to open: games in progress, drafts, bundled puzzles and files."""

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
from tui.game.store import Store

_MOST_FILES = 5000


class Is(Enum):
    HEADING = auto()
    GAME = auto()
    DRAFT = auto()
    BUNDLED = auto()
    FOLDER = auto()
    FILE = auto()
    PUZZLE = auto()  # one of several in a file


@dataclass(frozen=True)
class Entry:
    what: Is
    label: str
    row: int = 0
    name: str = ""
    item: Loaded | PuzzleError | None = None


def _shelf(heading: str, entries: list[Entry]) -> list[Entry]:
    return [Entry(Is.HEADING, heading), *entries] if entries else []


def _stored(row: Row) -> str:
    return plain(f"{row['width']}×{row['height']} {row['level'] or row['kind']}")


def _name(game: Row) -> str:
    """A nonogram's title would give its picture away."""
    title = "" if game["kind"] == "nonogram" else plain(str(game["title"]))
    return (f"Daily {str(game['daily'])[5:]}" if game["daily"] else title[:15]) or _stored(game)


def front_page(store: Store, folder: Path) -> list[Entry]:
    games = [
        Entry(Is.GAME, f"{_name(row)} {duration(row['seconds'])}", row["id"])
        for row in store.in_progress("play")
    ]
    drafts = [
        Entry(Is.DRAFT, plain(str(row["title"])) or _stored(row), row["id"])
        for row in store.in_progress("edit")
    ]
    bundled = [Entry(Is.BUNDLED, name, name=name) for name in library.names()]
    shelves = _shelf("In progress", games) + _shelf("Drafts", drafts) + _shelf("Bundled", bundled)
    return shelves + files_in(folder)


def files_in(folder: Path) -> list[Entry]:
    entries = []
    try:
        with os.scandir(folder) as scan:
            for found in islice((e for e in scan if not e.name.startswith(".")), _MOST_FILES):
                if os.path.isdir(found):
                    entries.append(Entry(Is.FOLDER, f"{plain(found.name)}/", name=found.path))
                elif os.path.isfile(found):  # never a pipe, which a preview would wait on
                    entries.append(Entry(Is.FILE, plain(found.name), name=found.path))
    except OSError as error:
        entries = [Entry(Is.HEADING, f"({error.strerror})")]
    entries.sort(key=lambda entry: (entry.what is Is.FILE, entry.label.lower()))
    up = Entry(Is.FOLDER, "../", name=str(folder.parent))
    return _shelf(plain(f"Files in {folder.name or folder}"), [up, *entries])


def puzzles_in(path: Path, items: list[Loaded | PuzzleError]) -> list[Entry]:
    entries = [Entry(Is.PUZZLE, f"Puzzle {n}", item=item) for n, item in enumerate(items, 1)]
    return _shelf(plain(path.name), [Entry(Is.FOLDER, "../", name=str(path.parent)), *entries])
