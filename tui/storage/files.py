"""The one way from the app to the player's files. A host's guests have no `Files`."""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path

from puzzles import PuzzleError, load_puzzles
from puzzles.drafts import Unfinished
from puzzles.files import write_file
from puzzles.kinds import Loaded, Position
from solver.engines import settle_loaded
from tui.keys.config import load_keymap
from tui.keys.keymap import Keymap

_MOST_COUNTED = 50  # a pack may hold thousands, and the first shouldn't wait for them
_MOST_LISTED = 5000


def first_of_several(items: Iterator[Loaded | PuzzleError]) -> Loaded | PuzzleError:
    """Return the first item, with a note if there are more."""
    first, *others = islice(items, _MOST_COUNTED + 1)
    if not others or isinstance(first, PuzzleError):
        return first
    total = f"over {_MOST_COUNTED}" if len(others) == _MOST_COUNTED else len(others) + 1
    note = f"there are {total} puzzles, and this is the first; the list of files opens the others"
    return replace(first, notes=(note, *first.notes))


def open_first(source: str, transpose: bool, kind: str | None = None) -> Loaded:
    """Return the first puzzle of a command line's source. Raises `PuzzleError`."""
    first = first_of_several(load_puzzles(source, transpose, kind))
    if isinstance(first, PuzzleError):
        raise first
    return first


class Files:
    """A name may start with `~`. It holds no state, so a worker can be sent it."""

    def keymap(self) -> Keymap:
        return load_keymap()

    def working_folder(self) -> Path:
        try:
            return Path.cwd()
        except OSError:
            return Path.home()

    def is_file(self, name: str | Path) -> bool:
        return os.path.isfile(os.path.expanduser(name))

    def find(self, name: str, folder: Path) -> Path | None:
        """Return the file or the folder that a typed name stands for, if there is one."""
        path = folder / os.path.expanduser(name)
        return path.resolve() if os.path.isdir(path) else path if os.path.isfile(path) else None

    def listing(self, folder: Path) -> list[tuple[Path, bool]]:
        """Return each entry, and whether it is a folder. Raises `OSError`."""
        with os.scandir(folder) as scan:
            shown = islice((each for each in scan if not each.name.startswith(".")), _MOST_LISTED)
            # Never a pipe, which a preview would wait on.
            usable = (each for each in shown if os.path.isdir(each) or os.path.isfile(each))
            return [(Path(each), os.path.isdir(each)) for each in usable]

    def puzzles(self, name: str) -> Iterator[Loaded | PuzzleError]:
        return load_puzzles(os.path.expanduser(name))

    def read(self, name: str, most: int) -> list[Loaded | PuzzleError]:
        """Return the first puzzles of a file. This may solve them, so run it in a worker."""
        return list(map(settle_loaded, islice(self.puzzles(name), most)))

    def write(self, name: str, content: str | bytes, replacing: bool) -> None:
        write_file(Path(os.path.expanduser(name)), content, replacing)

    def _held_in(self, name: str) -> list[Loaded | PuzzleError]:
        return list(islice(self.puzzles(name), 2)) if self.is_file(name) else []

    def would_lose(self, name: str) -> str:
        """Return what would be lost by writing one puzzle over the file, or ""."""
        items = self._held_in(name)
        if len(items) > 1 and any(isinstance(item, Loaded | Unfinished) for item in items):
            return "several puzzles"
        if items and isinstance(items[0], Loaded) and items[0].progress != Position():
            return "a game in progress"
        return ""

    def credits_in(self, name: str) -> tuple[tuple[str, str], ...]:
        puzzles = (item.puzzle for item in self._held_in(name) if isinstance(item, Loaded))
        return getattr(next(puzzles, None), "credits", ())

    def safe_name(self, name: str) -> str:
        """Return the name, or a free one beside it if saving there would lose something."""
        if not self.would_lose(name):
            return name
        stem, ending = os.path.splitext(name)
        ending = ending if ending in (".json", ".non", ".keen", ".xml") else ".txt"
        names = (f"{stem}-{number}{ending}" for number in count(1))
        return next(free for free in names if not os.path.lexists(os.path.expanduser(free)))
