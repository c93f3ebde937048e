"""Undo and redo, for games and drafts alike."""

from collections.abc import Iterable
from typing import Generic, TypeVar

T = TypeVar("T")


class History(Generic[T]):
    def __init__(self, entries: Iterable[T] = (), done: int = 0) -> None:
        self.entries = list(entries)
        self.done = done
        self.stored = len(self.entries)  # this many entries are on disk as they are here

    def push(self, entry: T) -> None:
        self.forget_redo()
        self.entries.append(entry)
        self.done += 1

    def forget_redo(self) -> None:
        del self.entries[self.done :]
        self.stored = min(self.stored, self.done)

    def undo(self) -> T | None:
        if not self.done:
            return None
        self.done -= 1
        return self.entries[self.done]

    def redo(self) -> T | None:
        if self.done == len(self.entries):
            return None
        self.done += 1
        return self.entries[self.done - 1]
