"""Opening one puzzle of a file, and saving one without losing what else the file holds."""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

from puzzles import PuzzleError, load_puzzles
from puzzles.drafts import Unfinished
from puzzles.kinds import Loaded, Position

_MOST_COUNTED = 50  # a pack may hold thousands, and the first shouldn't wait for them


def first_of_several(items: Iterator[Loaded | PuzzleError]) -> Loaded | PuzzleError:
    """The first item, with a note if there are more."""
    first, *others = islice(items, _MOST_COUNTED + 1)
    if not others or isinstance(first, PuzzleError):
        return first
    total = f"over {_MOST_COUNTED}" if len(others) == _MOST_COUNTED else len(others) + 1
    note = f"there are {total} puzzles, and this is the first; the list of files opens the others"
    return replace(first, notes=(note, *first.notes))


def open_first(source: str, transpose: bool) -> Loaded:
    """Raises `PuzzleError`."""
    first = first_of_several(load_puzzles(source, transpose))
    if isinstance(first, PuzzleError):
        raise first
    return first


def _held_in(name: str) -> list[Loaded | PuzzleError]:
    path = os.path.expanduser(name)
    return list(islice(load_puzzles(path), 2)) if os.path.isfile(path) else []


def would_lose(name: str) -> str:
    """What a file holds that one puzzle written over it would not, or ""."""
    items = _held_in(name)
    if len(items) > 1 and any(isinstance(item, Loaded | Unfinished) for item in items):
        return "several puzzles"
    if items and isinstance(items[0], Loaded) and items[0].progress != Position():
        return "a game in progress"
    return ""


def credits_in(name: str) -> tuple[tuple[str, str], ...]:
    puzzles = (item.puzzle for item in _held_in(name) if isinstance(item, Loaded))
    return getattr(next(puzzles, None), "credits", ())


def safe_name(name: str) -> str:
    """The name itself, or a free one beside it if saving there would lose something."""
    if not would_lose(name):
        return name
    stem, ending = os.path.splitext(name)
    ending = ending if ending in (".json", ".non", ".keen", ".xml") else ".txt"
    names = (f"{stem}-{number}{ending}" for number in count(1))
    return next(free for free in names if not os.path.lexists(os.path.expanduser(free)))
