"""Undo and redo, for games and drafts alike."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


class History(Generic[T]):
    def __init__(self, entries: Iterable[T] = (), done: int = 0) -> None:
        self.entries = list(entries)
        self.done = done
        self.stored = len(self.entries)  # this many entries are on disk as they are here
        self.is_unsaved = False

    def push(self, entry: T) -> None:
        self.forget_redo()
        self.entries.append(entry)
        self.is_unsaved = True
        self.done += 1

    def forget_redo(self) -> None:
        self.is_unsaved |= self.done < len(self.entries)
        del self.entries[self.done :]
        self.stored = min(self.stored, self.done)

    def undo(self) -> T | None:
        if not self.done:
            return None
        self.done -= 1
        self.is_unsaved = True
        return self.entries[self.done]

    def redo(self) -> T | None:
        if self.done == len(self.entries):
            return None
        self.done += 1
        self.is_unsaved = True
        return self.entries[self.done - 1]


@dataclass
class StoredRow:
    """Where a game or a draft is in the store, and what we last wrote there."""

    row: int | None = None
    revision: int = 0
    state: str = ""
    inode: int = 0  # of the file that `row` is in
