"""Cage lists: one cage a line, as a target, an operator and cells, in many spellings."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from puzzles.errors import PuzzleError, note
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import DATE, Heading, Line, is_comment, is_size, read_heading
from puzzles.formats.mathdoku.clues import (
    FOREIGN_SIGNS,
    LETTERS_ARE_ROWS,
    OPERATORS,
    size_for,
    unknown_operator,
)
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.mathdoku import MAX_TARGET_DIGITS, Mathdoku
from puzzles.operations import LEAST_DIGIT, Operation
from puzzles.text import quoted

_TOKEN = re.compile(
    r"r(?P<row>[0-9]{1,2})c(?P<col>[0-9]{1,2})|(?P<letter>[a-p])(?P<column>[0-9]{1,2})(?![0-9])"
    r"|(?P<number>[0-9]+)|(?P<word>[^\W\d_]+)|(?P<sign>\*\*|\S)"
)
_REMARK = re.compile(r"\s(?:#|//) ?([^\W\d_]{2,})")
_FILLER = {"cage", "cell", "cells", "target", "op", "operator", "operation", "value", "result"}
_PUNCTUATION = " ,;|:=()[]{}<>\"'“”"
# These signs also serve as separators, so any other operator on the line outranks them.
_WEAK = {Operation.GIVEN: 0, ":": 1, Operation.SUBTRACT: 2}
_STRONG = 3
_USUAL = {sign: operation for sign, operation in OPERATORS.items() if operation not in LEAST_DIGIT}
_COMMENT_CAGE = "a line that starts with % is a comment: put the target before the operator"


@dataclass(frozen=True)
class _Row:
    """A line's numbers and named cells, and the operator signs before, between and after them."""

    line: int
    items: tuple[int | Cell, ...]
    gaps: tuple[tuple[str, ...], ...]
    tokens: tuple[re.Match[str], ...]  # where each item stands
    foreign: tuple[str, ...]  # signs that are operators in variants of the game


@dataclass(frozen=True)
class _Notation:
    target_first: bool
    cells: str  # "named", "numbers" or "pairs"
    base: int

    def __str__(self) -> str:
        place = "first" if self.target_first else "last"
        return f"the target {place} and cells as {self.cells} counted from {self.base}"


def readings(lines: Sequence[Line], stated: StatedRules) -> Iterator[Reading[Mathdoku]]:
    """A reading for each notation; the right one tiles a square with connected cages."""
    rows = [None if is_comment(line) else _row(line) for line in lines]
    start = next((at for at, row in enumerate(rows) if row), None)
    if start is None:
        return
    # A first line such as `4 6` may be a size or a single.
    for top in (start, start + 1) if is_size(lines[start]) else (start,):
        top = next((at for at in range(top, len(rows)) if rows[at]), top)
        cages = [row for row in rows[top:] if row]
        if not cages:
            continue
        strays = [ln for ln, row in zip(lines[top:], rows[top:]) if not row and not is_comment(ln)]
        others = len(strays) + sum(not is_comment(line) for line in lines[:top])
        heading = read_heading(lines[:top])
        for notation in _notations(cages):
            reading = _reading(cages, notation, heading, stated)
            reading = reading._replace(fits=reading.fits and len(cages) >= others)
            if strays:
                cause = f"{quoted(strays[0].text)} is not a cage: a target, an operator and cells"
                error = PuzzleError(cause, strays[0].number)
                reading = Reading(error, "", len(cages) - len(strays), reading.fits)
            elif isinstance(reading.outcome, PuzzleError) and (cage := _remainder_cage(lines)):
                reading = reading._replace(outcome=PuzzleError(_COMMENT_CAGE, cage.number))
            yield reading


def _remainder_cage(lines: Sequence[Line]) -> Line | None:
    """A cage that starts with the operator `%`, and so was passed over as a comment."""
    return next((line for line in lines if line.text[0] == "%" and _row(line)), None)


def _row(line: Line) -> _Row | None:
    if DATE.fullmatch(line.text):
        return None
    items: list[int | Cell] = []
    gaps: list[list[str]] = [[]]
    tokens, foreign = [], []
    text = line.text.lower().replace("->", " ")
    if (remark := _REMARK.search(text)) and remark[1] not in _USUAL:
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
            if token[0] in _USUAL:
                gaps[-1].append(token[0])
            elif token[0] in OPERATORS or token[0] in FOREIGN_SIGNS:
                foreign.append(token[0])
            elif token["word"] and token[0] not in _FILLER:
                return None
            continue
        gaps.append([])
        tokens.append(token)
    if len(items) < 2:
        return None
    return _Row(line.number, tuple(items), tuple(map(tuple, gaps)), tuple(tokens), tuple(foreign))


def _notations(rows: Sequence[_Row]) -> Iterator[_Notation]:
    named = 2 * sum(any(isinstance(item, tuple) for item in row.items) for row in rows) > len(rows)
    for target_first in True, False:
        for cells in ("named",) if named else ("numbers", "pairs"):
            for base in 1, 0:
                yield _Notation(target_first, cells, base)


def _reading(
    rows: Sequence[_Row], notation: _Notation, heading: Heading, stated: StatedRules
) -> Reading[Mathdoku]:
    size = _size(rows, notation, heading)
    cages, errors = [], []
    signs = [_signs(row, notation) for row in rows]
    counts = Counter(len(own) - own.count(":") for own in signs if _STRONG in map(_rank, own))
    usual = max(sorted(counts), key=counts.__getitem__, default=1)
    separators = set.intersection(*(set(row.foreign) for row in rows))
    for row in rows:
        try:
            target, cells = _target_and_cells(row, notation, size)
            operation = _rare_operation(row, notation, separators, len(cells))
            _check_target(row, notation, usual, operation)
            operation = operation or _operation(row, notation)
            cages.append((row.line, stated.cage(row.line, operation, target, cells)))
        except PuzzleError as error:
            errors.append(error.at(row.line))
    if not errors:
        lettered = any(token["letter"] for row in rows for token in row.tokens)
        notes = (note(LETTERS_ARE_ROWS, rows[0].line),) if lettered else ()
        try:
            return Reading(
                stated.puzzle(size, cages, heading.title), str(notation), len(rows), True, notes
            )
        except PuzzleError as error:
            errors.append(error)
    uses = Counter(cell for _, cage in cages for cell in cage.cells)
    sound = sum(
        all(uses[cell] == 1 and min(cell) >= 0 and max(cell) < size for cell in cage.cells)
        for _, cage in cages
    )
    # Tables of numbers have no operator; dates and times have only signs that also separate.
    operators = {OPERATORS[sign] for own in signs for sign in own} - {Operation.GIVEN}
    fits = len(operators) > 2 or (bool(counts) and 3 * sound >= len(rows))
    return Reading(errors[0], str(notation), sound, fits)


def _size(rows: Sequence[_Row], notation: _Notation, heading: Heading) -> int:
    if heading.size:
        return heading.size
    count = sum(len(row.items) - 1 for row in rows) // (2 if notation.cells == "pairs" else 1)
    return size_for(count)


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


def _signs(row: _Row, notation: _Notation) -> list[str]:
    """Return the signs that could be the operator: at an end of the line, or beside the target."""
    return [*row.gaps[0], *row.gaps[1 if notation.target_first else -2], *row.gaps[-1]]


def _rank(sign: str) -> int:
    return _WEAK.get(sign, _WEAK.get(OPERATORS[sign], _STRONG))


def _rare_operation(
    row: _Row, notation: _Notation, separators: Container[str], cells: int
) -> Operation | None:
    """A sign such as `|` may be a separator. It is the operator if the cage has no other."""
    for sign in row.foreign:
        lacks_one = cells > 1 and _operation(row, notation) is Operation.GIVEN
        if sign.isalpha() or (lacks_one and sign not in separators):
            if sign not in OPERATORS:
                raise PuzzleError(unknown_operator(sign))
            return OPERATORS[sign]
    return None


def _check_target(row: _Row, notation: _Notation, usual_signs: int, rare: Operation | None) -> None:
    """Refuses a sign on the target that is neither its operator nor this file's separator."""
    token = row.tokens[0 if notation.target_first else -1]
    text, start, end = f"  {token.string}  ", token.start() + 2, token.end() + 2
    signs = [sign for sign in _signs(row, notation) if sign != ":"]
    spare = len(signs) > max(usual_signs, 1)
    for at, outward in (start - 1, -1), (end, 1):
        sign, beyond, in_front = text[at], text[at + outward], outward < 0
        if sign in _PUNCTUATION or (rare and OPERATORS.get(sign) is rare):
            continue
        if sign in _USUAL:
            malformed = spare and (in_front or signs[1:] != ["="])
        else:
            malformed = not sign.isalpha() and beyond in _PUNCTUATION and text.count(sign) == 1
        if malformed:
            target = sign + token[0] if in_front else token[0] + sign
            is_negative = in_front and sign in "-−–"
            fault = (
                "is negative, which only a labelled grid or JSON can hold"
                if is_negative
                else "is not a whole number"
            )
            raise PuzzleError(f"the target {quoted(target)} {fault}")


def _operation(row: _Row, notation: _Notation) -> Operation:
    ranked = {OPERATORS[sign]: _rank(sign) for sign in sorted(_signs(row, notation))}
    if list(ranked.values()).count(_STRONG) > 1:
        raise PuzzleError("this cage has two operators")
    return max(ranked, key=ranked.__getitem__, default=Operation.GIVEN)
