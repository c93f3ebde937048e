"""Cage lists: one cage a line, as a target, an operator and cells, in many spellings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isqrt

from puzzles.errors import PuzzleError
from puzzles.formats.clues import (
    OPERATORS,
    Heading,
    Reading,
    assemble,
    cage_on,
    is_comment,
    is_size,
    read_heading,
)
from puzzles.formats.decode import Line
from puzzles.grid import Cell
from puzzles.mathdoku import MAX_TARGET_DIGITS, Operation
from puzzles.text import quoted

_TOKEN = re.compile(
    r"r(?P<row>[0-9]{1,2})c(?P<col>[0-9]{1,2})|(?P<letter>[a-p])(?P<column>[0-9]{1,2})(?![0-9])"
    r"|(?P<number>[0-9]+)|(?P<word>[^\W\d_]+)|(?P<sign>\S)"
)
_REMARK = re.compile(r"\s(?:#|//) ?([^\W\d_]{2,})")
_FILLER = {"cage", "cell", "cells", "target", "op", "value"}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{4}")
# These signs also serve as separators, so any other operator on the line outranks them.
_WEAK = {Operation.GIVEN: 0, ":": 1, Operation.SUBTRACT: 2}
_STRONG = 3


@dataclass(frozen=True)
class _Row:
    """A line's numbers and named cells, and the operator signs before, between and after them."""

    line: int
    items: tuple[int | Cell, ...]
    gaps: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class _Notation:
    target_first: bool
    cells: str  # "named", "numbers" or "pairs"
    base: int

    def __str__(self) -> str:
        place = "first" if self.target_first else "last"
        return f"the target {place} and cells as {self.cells} counted from {self.base}"


def readings(lines: Sequence[Line]) -> Iterator[Reading]:
    """A reading for each notation; the right one tiles a square with connected cages."""
    rows = [None if is_comment(line) else _row(line) for line in lines]
    start = next((at for at, row in enumerate(rows) if row), None)
    if start is None:
        return
    # A first line such as `4 6` may be a size or a single.
    for top in (start, start + 1) if is_size(lines[start]) else (start,):
        top = next((at for at in range(top, len(rows)) if rows[at]), top)
        cages = [row for row in rows[top:] if row]
        strays = [ln for ln, row in zip(lines[top:], rows[top:]) if not row and not is_comment(ln)]
        if cages and strays:
            cause = f"{quoted(strays[0].text)} is not a cage: a target, an operator and cells"
            yield Reading(PuzzleError(cause, strays[0].number), "", len(cages) - len(strays))
        elif cages:
            for notation in _notations(cages):
                yield _reading(cages, notation, read_heading(lines[:top]))


def _row(line: Line) -> _Row | None:
    if _DATE.fullmatch(line.text):
        return None
    items: list[int | Cell] = []
    gaps: list[list[str]] = [[]]
    text = line.text.lower().replace("->", " ")
    if (remark := _REMARK.search(text)) and remark[1] not in OPERATORS:
        text = text[: remark.start()]
    for token in _TOKEN.finditer(text):
        if token["row"]:
            items.append((int(token["row"]) - 1, int(token["col"])))
        elif token["letter"]:
            items.append((ord(token["letter"]) - ord("a"), int(token["column"])))
        elif token["number"]:
            if len(token[0]) > MAX_TARGET_DIGITS:
                return None
            items.append(int(token[0]))
        else:
            if token[0] in OPERATORS:
                gaps[-1].append(token[0])
            elif token["word"] and token[0] not in _FILLER:
                return None
            continue
        gaps.append([])
    return _Row(line.number, tuple(items), tuple(map(tuple, gaps))) if len(items) > 1 else None


def _notations(rows: Sequence[_Row]) -> Iterator[_Notation]:
    named = 2 * sum(any(isinstance(item, tuple) for item in row.items) for row in rows) > len(rows)
    for target_first in True, False:
        for cells in ("named",) if named else ("numbers", "pairs"):
            for base in 1, 0:
                yield _Notation(target_first, cells, base)


def _reading(rows: Sequence[_Row], notation: _Notation, heading: Heading) -> Reading:
    size = _size(rows, notation, heading)
    cages, errors = [], []
    for row in rows:
        try:
            target, cells = _target_and_cells(row, notation, size)
            cages.append((row.line, cage_on(row.line, _operation(row, notation), target, cells)))
        except PuzzleError as error:
            errors.append(error.at(row.line))
    if not errors:
        try:
            return Reading(assemble(size, cages, heading.title), str(notation))
        except PuzzleError as error:
            errors.append(error)
    uses = Counter(cell for _, cage in cages for cell in cage.cells)
    sound = sum(
        all(uses[cell] == 1 and min(cell) >= 0 and max(cell) < size for cell in cage.cells)
        for _, cage in cages
    )
    return Reading(errors[0], str(notation), sound)


def _size(rows: Sequence[_Row], notation: _Notation, heading: Heading) -> int:
    if heading.size:
        return heading.size
    count = sum(len(row.items) - 1 for row in rows) // (2 if notation.cells == "pairs" else 1)
    root = isqrt(count)
    return root + (count - root * root > root)


def _target_and_cells(row: _Row, notation: _Notation, size: int) -> tuple[int, list[Cell]]:
    target = row.items[0 if notation.target_first else -1]
    rest = row.items[1:] if notation.target_first else row.items[:-1]
    numbers = [item - notation.base for item in rest if isinstance(item, int)]
    if not isinstance(target, int) or len(numbers) != (notation.cells != "named") * len(rest):
        raise PuzzleError("this line isn't a target and cells, written like the others")
    if notation.cells == "numbers":
        return target, [divmod(number, size) for number in numbers]
    if notation.cells == "named":
        return target, [(i[0], i[1] - notation.base) for i in rest if isinstance(i, tuple)]
    if len(numbers) % 2:
        raise PuzzleError("a cell on this line has a row but no column")
    return target, list(zip(numbers[::2], numbers[1::2]))


def _operation(row: _Row, notation: _Notation) -> Operation:
    beside_target = row.gaps[1 if notation.target_first else -2]
    signs = [*row.gaps[0], *beside_target, *row.gaps[-1]]
    ranked = {OPERATORS[s]: _WEAK.get(s, _WEAK.get(OPERATORS[s], _STRONG)) for s in sorted(signs)}
    if list(ranked.values()).count(_STRONG) > 1:
        raise PuzzleError("this cage has two operators")
    return max(ranked, key=ranked.__getitem__, default=Operation.GIVEN)
