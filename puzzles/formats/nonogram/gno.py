"""Gnonograms' .gno files: sections under headings in square brackets."""

import re
from collections.abc import Sequence
from itertools import pairwise

from puzzles.errors import PuzzleError, errors_at
from puzzles.formats.lines import END, Line
from puzzles.formats.nonogram.line_clues import (
    blanks_passed_over,
    check_not_cut_off,
    clue_from,
    section,
)
from puzzles.kinds import Loaded
from puzzles.nonogram import Nonogram, check_sides

_HEADING = re.compile(r"\[ ?(\w[\w ]{0,30}?) ?\][,;]*")
_CLUES = ("row clues", "column clues")
_DATE_OR_NUMBER = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}T.*|[0-9]")


def _name(line: Line) -> str:
    found = _HEADING.fullmatch(line.text)
    return found[1].lower() if found else ""


def is_landmark(line: Line) -> bool:
    """Return whether the line is one that only this format has."""
    return _name(line) in ("dimensions", *_CLUES)


def read(lines: Sequence[Line]) -> Loaded:
    starts = [at for at, line in enumerate(lines) if _name(line)]
    spans: dict[str, tuple[int, int]] = {}  # each section's heading, and the line after its last
    for start, end in pairwise([*starts, len(lines)]):
        name = _name(lines[start])
        if name in spans and is_landmark(lines[start]):
            raise PuzzleError(f"there are two sections of {name}", lines[start].number)
        spans[name] = start, end

    def body(name: str) -> Sequence[Line]:
        start, end = spans.get(name, (0, 0))
        return lines[start + 1 : end]

    sides = _sides(body("dimensions"))
    clues, notes = [], []
    for name, count in zip(_CLUES, sides):
        if name not in spans:
            raise PuzzleError(f"there are no {name}: the file may be cut off", lines[-1].number)
        start, end = spans[name]
        following = lines[end].number if end < len(lines) else END
        clues.append(section(body(name), lines[start].number, following, count, name, clue_from))
        notes += [] if count else blanks_passed_over(body(name))
    (rows, _), (columns, ends_in_blanks) = clues
    if ends_in_blanks:
        check_not_cut_off(rows, columns, lines[-1].number)
    # With a blank title, the description starts with its date or its difficulty.
    titles = [line.text for line in body("description") if not _DATE_OR_NUMBER.fullmatch(line.text)]
    with errors_at(lines[starts[0]].number):
        puzzle = Nonogram(tuple(rows), tuple(columns), title=titles[0] if titles else "")
    return Loaded(puzzle, notes=tuple(notes))


def _sides(lines: Sequence[Line]) -> tuple[int | None, int | None]:
    """The height and the width, if they are stated."""
    if not lines:
        return None, None
    text = " ".join(line.text for line in lines[:3])
    if not (found := re.fullmatch(r"([0-9]{1,9})[ ,;x]+([0-9]{1,9})[,;]*", text)):
        raise PuzzleError("the dimensions should be a height and a width", lines[0].number)
    height, width = int(found[1]), int(found[2])
    with errors_at(lines[0].number):
        check_sides(width, height)
    return height, width
