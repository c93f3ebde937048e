"""Cage lists of bare sums: each way to part the text into cages, and a cage into sum and cells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from puzzles.errors import SUGGESTION
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import Line, is_comment
from puzzles.formats.mathdoku import sums
from puzzles.formats.mathdoku.clues import LETTERS_ARE_ROWS, OPERATORS
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from puzzles.operations import Operation
from puzzles.rules import BOXES
from puzzles.text import quoted

_TOKEN = re.compile(
    r"r(?P<rows>[0-9]{1,9})c(?P<cols>[0-9]{1,9})|(?P<lettered>[a-j][0-9](?![0-9])|[0-9][a-j]\b)"
    r"|(?P<number>[0-9]{1,18})|(?P<mark>[^\W\d_]+|[^\s,;:=!|&_.()\[\]{}\"'“”])"
)
_REMARK = re.compile(r"//.*|/\*.*?\*/|^--.*|\s[#%] ?[^\W\d_]{2}.*")
_LABEL = re.compile(r"^[\s\"'(\[{]*(?:cage\W*)?(\w+)")
_END_MARK = re.compile(r"(0|-1)( 0| -1)*")
_AXIS = re.compile(r"(?<![a-z])(row|col|x|y)(?:umn)?(?![a-z])")
_COLUMNS_FIRST = f"the column of each cell was read first, as the file says; {SUGGESTION}"
_NO_SEPARATORS = set(OPERATORS) - {
    sign
    for sign, operation in OPERATORS.items()
    if operation in (Operation.ADD, Operation.SUBTRACT, Operation.DIVIDE, Operation.GIVEN)
}
_LARGEST = 9  # a cell is named by one digit for its row, and one for its column


class _Named(NamedTuple):
    """A cell such as `r1c2` or `A2`."""

    row: int
    col: int
    is_lettered: bool = False


class _Item(NamedTuple):
    """A number or a named cell, with the words and signs beside it that aren't mere punctuation."""

    line: int
    value: str | _Named  # a number keeps any leading zeros
    marks: frozenset[str]


_Row = tuple[_Item, ...]


def readings(lines: Sequence[Line], stated: StatedRules) -> Iterator[Reading[Mathdoku]]:
    """Yield a reading for each layout in which the sums add up to about a grid's total."""
    tokenise = cache(_row)
    swaps = _names_columns_first(lines)
    for top in sums.headings(lines):
        body = _body(lines[top:])
        stray = next((line for line in body if not sums.NUMBER.search(line.text)), None)
        body = [line for line in body if sums.NUMBER.search(line.text)]
        layouts = (tuple(map(tokenise, pieces)) for pieces in _groupings(body))
        for cages in dict.fromkeys(each for rows in layouts for each in _cages(rows)):
            for reading in _readings(cages, lines[:top], stated, swaps):
                if stray:
                    cause = f"{quoted(stray.text)} is not a cage: a sum and cells"
                    fits = reading.fits or not isinstance(reading.outcome, sums.SumsError)
                    error = sums.SumsError(cause, stray.number)
                    reading = reading._replace(outcome=error, fits=fits)
                yield reading


def _body(lines: Sequence[Line]) -> list[Line]:
    """Return the lines in lower case, without remarks, or lines that only part or end the list."""
    bare = (Line(number, _REMARK.sub("", text.lower())) for number, text in lines)
    kept = [
        line
        for line in bare
        if not is_comment(line) and (sums.NUMBER.search(line.text) or sums.has_own_words(line))
    ]
    return kept[:-1] if kept and _END_MARK.fullmatch(kept[-1].text) else kept


def _names_columns_first(lines: Sequence[Line]) -> bool:
    """Return whether the text names both parts of a cell, and the column before the row."""
    names = _AXIS.findall(" ".join(line.text for line in lines).lower())
    for row, col in ("row", "col"), ("y", "x"):
        if row in names and col in names:
            return names.index(col) < names.index(row)
    return False


def _row(line: Line) -> _Row:
    values: list[str | _Named] = []
    marks: defaultdict[int, set[str]] = defaultdict(set)
    for token in _TOKEN.finditer(line.text):
        if token["rows"]:  # r1c23 is two cells
            values += [_Named(int(r), int(c)) for r, c in product(token["rows"], token["cols"])]
        elif name := token["lettered"]:
            # Some sites skip the letter I.
            row, col = (min(ord(c) - ord("a") + 1, _LARGEST) if c > "9" else int(c) for c in name)
            values.append(_Named(row, col, name[0].isalpha()))
        elif token["number"]:
            values.append(token[0])
        elif not sums.PART_NAMES.fullmatch(token[0]):
            marks[max(0, len(values) - 1)].add(token[0])
    return tuple(_Item(line.number, value, frozenset(marks[at])) for at, value in enumerate(values))


def _groupings(lines: Sequence[Line]) -> Iterator[Sequence[Line]]:
    """Yield the text with a cage on each line, for each way that it may have been laid out."""
    layouts = [lines]
    lone = [at for at, line in enumerate(lines) if len(sums.NUMBER.findall(line.text)) == 1]
    every = range(len(lines))
    for starts in every[::2], every[::3], lone, [at + 1 for at in lone]:
        spans = pairwise(sorted({0, *starts, len(lines)}))
        parts = (lines[start:end] for start, end in spans)
        layouts.append([Line(p[0].number, " ".join(line.text for line in p)) for p in parts])
    for separator in ";|/, ":
        pieces = [Line(at, piece) for at, text in lines for piece in text.split(separator)]
        if all(sums.NUMBER.search(text) or not _has_marks(text) for _, text in pieces):
            layouts.append([piece for piece in pieces if sums.NUMBER.search(piece.text)])
    for layout in dict.fromkeys(map(tuple, layouts)):
        yield layout
        labels = [_LABEL.match(line.text) for line in layout]
        if len({label[1] for label in labels if label}) == len(layout) or _are_letters(labels):
            yield [Line(at, _LABEL.sub("", text, 1)) for at, text in layout]


def _has_marks(text: str) -> bool:
    marks = (token["mark"] for token in _TOKEN.finditer(text))
    return any(mark and not sums.PART_NAMES.fullmatch(mark) for mark in marks)


def _are_letters(labels: Sequence[re.Match[str] | None]) -> bool:
    """Labels such as `a` and `A` are alike in lower case."""
    return all(label and len(label[1]) == 1 and label[1].isalpha() for label in labels)


def _cages(rows: Sequence[_Row]) -> Iterator[tuple[_Row, ...]]:
    """Yield the cages, each with its sum first, for each place that a sum and a count may have."""
    layouts = [rows, [tuple(item for item in row if item.value != "0") for row in rows]]
    if len({row[-1].value for row in rows if row}) == 1:  # an end mark
        layouts.append([row[:-1] for row in rows])
    for layout in layouts:
        yield tuple(layout)
        yield tuple(row[-1:] + row[:-1] for row in layout)
    stream = tuple(item for row in rows for item in row)
    if any(isinstance(item.value, _Named) for item in stream):
        yield _parted_at_numbers(stream)
        yield _parted_at_numbers(stream[::-1])[::-1]
    for (count_at, sum_at), width in product([(1, 0), (0, 1), (0, -1)], (1, 2)):
        yield _counted(stream, count_at, sum_at, width)


def _parted_at_numbers(stream: _Row) -> tuple[_Row, ...]:
    starts = {at for at, item in enumerate(stream) if isinstance(item.value, str)}
    return tuple(stream[start:end] for start, end in pairwise(sorted({0, *starts, len(stream)})))


def _counted(stream: _Row, count_at: int, sum_at: int, width: int) -> tuple[_Row, ...]:
    """Return cages that each say how many cells they have; none if the counts don't fit."""
    cages, start = [], 0
    while start < len(stream):
        count = stream[min(start + count_at, len(stream) - 1)]
        if not isinstance(count.value, str):
            return ()
        if (end := start + 2 + int(count.value) * width) > len(stream):
            return ()
        part = stream[start:end]
        total = part[sum_at]._replace(marks=part[sum_at].marks | count.marks)
        cages.append((total, *(part[1:-1] if sum_at < 0 else part[2:])))
        start = end
    return tuple(cages)


def _readings(
    cages: Sequence[_Row], heading: Sequence[Line], stated: StatedRules, swaps: bool
) -> Iterator[Reading[Mathdoku]]:
    totals = [int(cage[0].value) for cage in cages if cage and isinstance(cage[0].value, str)]
    size = next((size for size in BOXES if sums.is_near_total(sum(totals), size)), None)
    if not size or len(totals) < len(cages) or any(len(cage) < 2 for cage in cages):
        return
    written = [[item.value for item in cage[1:]] for cage in cages]
    is_lettered = any(isinstance(cell, _Named) and cell.is_lettered for cell in written[0])
    for shapes, are_pairs in _shapes(written, size):
        if (marks := _common_marks(cages, shapes)) is None:
            continue
        notes = (LETTERS_ARE_ROWS,) if is_lettered else ()
        if swaps and are_pairs:
            shapes, notes = [[(c, r) for r, c in shape] for shape in shapes], (_COLUMNS_FIRST,)
        found = list(map(sums.Sum, (cage[0].line for cage in cages), totals, shapes))
        has_plus = any(OPERATORS.get(mark) is Operation.ADD for mark in marks)
        yield sums.reading_of(found, size, stated, heading, has_plus)._replace(notes=notes)


def _common_marks(cages: Sequence[_Row], shapes: Sequence[Sequence[Cell]]) -> frozenset[str] | None:
    """Return the words and signs that every cage has. None if some may be operators or rules."""
    own = [frozenset(mark for item in cage for mark in item.marks) for cage in cages]
    found = {marks for marks, shape in zip(own, shapes) if len(shape) > 1}
    if len(found) != 1:
        return None
    [common] = found
    operators = (common - {"x"} if "y" in common else common) & _NO_SEPARATORS
    return None if operators or any(marks - common for marks in own) else common


def _shapes(
    written: Sequence[Sequence[str | _Named]], size: int
) -> Iterator[tuple[list[list[Cell]], bool]]:
    """Yield the cages' cells in each notation, and whether a cell is a bare pair of numbers."""
    named = [[(i.row, i.col) for i in cage if isinstance(i, _Named)] for cage in written]
    numbers = [[item for item in cage if isinstance(item, str)] for cage in written]
    if any(named):
        if not any(numbers):
            yield _from_zero(named), False
        return
    first = min(1, *(int(number) for cage in numbers for number in cage))
    yield [[divmod(int(number) - first, size) for number in cage] for cage in numbers], False
    digits = [[digit for number in cage for digit in number.zfill(2)] for cage in numbers]
    for parts in numbers, digits:
        if all(len(cage) % 2 == 0 for cage in parts):
            pairs = [list(zip(map(int, cage[::2]), map(int, cage[1::2]))) for cage in parts]
            yield _from_zero(pairs), True


def _from_zero(shapes: Sequence[Sequence[Cell]]) -> list[list[Cell]]:
    top, left = (min(1, *(cell[axis] for shape in shapes for cell in shape)) for axis in (0, 1))
    return [[(row - top, col - left) for row, col in shape] for shape in shapes]
