"""Numbered lines of text, and the comments, titles and sizes that stand above a puzzle."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from puzzles.errors import PuzzleError

MAX_LINES = 600_000  # 16 MB of the shortest game IDs
END = 10**9  # a line number beyond any file's
DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{4}")
_REMARK = re.compile(r"\s(?:#|//)\s.*")
_TITLE_START = re.compile(r"title\b", re.IGNORECASE)
_TITLE = re.compile(r"title\s*[:=]\s*(.*)", re.IGNORECASE)
_SIZE = re.compile(
    r"(?:(?:size|n|#)\s*[:=]?\s*)?([0-9]{1,3})(?:(?:\s*[x×*]\s*|[\s,;]+)[0-9]{1,3})?[,;]*",
    re.IGNORECASE,
)
_COMMENT = re.compile(r"#|//|;|%")


class Line(NamedTuple):
    number: int
    text: str


def lines_of(text: str) -> list[Line]:
    """The lines that aren't blank, with their numbers in the file.

    Each run of spaces becomes one, so that no pattern can backtrack over a long run.
    """
    lines = list(map(str.strip, text.split("\n")))
    if len(lines) - lines.count("") > MAX_LINES:
        raise PuzzleError(f"is over the limit of {MAX_LINES:,} lines for a puzzle file")
    return [Line(number, " ".join(line.split())) for number, line in enumerate(lines, 1) if line]


def whole_number(digits: str, limit: int = 9) -> int:
    """`int`, but refusing a number too long to mean anything before converting it."""
    if len(digits) > limit:
        raise PuzzleError(f"the number {digits[:12]}... has more than {limit} digits")
    return int(digits)


class Heading(NamedTuple):
    """What the lines above a puzzle say of it."""

    title: str = ""
    size: int | None = None
    size_line: int | None = None

    def check_size(self, size: int) -> None:
        if self.size not in (None, size):
            raise PuzzleError(
                f"the size is given as {self.size}, but the grid is {size}×{size}", self.size_line
            )


def is_comment(line: Line) -> bool:
    return bool(_COMMENT.match(line.text))


def without_remark(line: Line) -> str:
    return _REMARK.sub("", line.text)


def is_title(line: Line) -> bool:
    return bool(_TITLE_START.match(line.text))


def is_size(line: Line) -> bool:
    return bool(_SIZE.fullmatch(line.text))


def read_heading(lines: Sequence[Line]) -> Heading:
    """The title and size among the lines above a puzzle."""
    named, loose, size, size_line = "", "", None, None
    for line in lines:
        if title := _TITLE.fullmatch(line.text):
            named = title[1]
        elif stated := _SIZE.fullmatch(line.text):
            if size is None and not is_comment(line):
                size, size_line = int(stated[1]), line.number
        elif not is_comment(line):
            loose = loose or line.text
    return Heading(named or loose, size, size_line)
