"""The one error that bad input raises."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import TypeVar, TypeVarTuple

from puzzles.text import plain

T = TypeVar("T")
Args = TypeVarTuple("Args")

SUGGESTION = "--transpose swaps rows and columns"  # ends a note on a guess
_UNRECOGNISED = "not a puzzle in any format that we read; docs/formats.md lists them"


class PuzzleError(ValueError):
    """Says in one line what is wrong with a puzzle, and where."""

    def __init__(self, cause: str, line: int | None = None, source: str | None = None) -> None:
        super().__init__(cause, line, source)
        self.cause = cause
        self.line = line
        self.source = source

    def at(self, line: int | None = None, source: str | None = None) -> "PuzzleError":
        """The same error, with whatever it lacked of its place filled in."""
        placed = copy(self)
        placed.line, placed.source = self.line or line, self.source or source
        return placed

    def __str__(self) -> str:
        place = [self.source, self.line and f"line {self.line}"]
        where = ", ".join(part for part in place if part)
        return plain(f"{where}: {self.cause}" if where else self.cause)


class IsImage(PuzzleError):
    """The file is a picture, which may show a MathDoku, or be made into a nonogram."""

    piped = b""  # the whole of it, if it came from standard input


class Unrecognised(PuzzleError):
    """No format fits, so there is no fault to point to."""

    def __init__(self, cause: str = "", line: int | None = None, source: str | None = None) -> None:
        super().__init__(cause or _UNRECOGNISED, line, source)


def note(remark: str, line: int) -> str:
    """A remark for `Loaded.notes`; `read_all` puts the source in front."""
    return f"line {line}: {remark}"


@contextmanager
def errors_at(line: int | None) -> Iterator[None]:
    """Give this line to a `PuzzleError` that is raised without one."""
    try:
        yield
    except PuzzleError as error:
        raise error.at(line) from None


def attempt(read: Callable[[*Args], T], *args: *Args, line: int | None = None) -> T | PuzzleError:
    """Return the result of the call, or else its error, with this line if it has none."""
    try:
        return read(*args)
    except PuzzleError as error:
        return error.at(line)
