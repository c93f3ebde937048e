"""Nonograms as bare numbers, a clue a line. The layouts differ in what stands above the clues.

.nin has `W H`. .mk has `H W`, and a `#` line after the rows. .cwd has the height and the width on a
line each. Kyle Keen's format has no size, and only a blank line after the rows.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from puzzles.errors import SUGGESTION, PuzzleError, note
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import END, Line, read_heading
from puzzles.formats.nonogram.line_clues import (
    BLANKS_ARE_EMPTY,
    NUMBERS,
    check_not_cut_off,
    clue_from,
    line_spacing,
    section,
)
from puzzles.nonogram import Clue, Nonogram, blocks_of, check_sides, room_needed

ROWS_FIRST = f"the first clues were read as the rows; {SUGGESTION}"
_COLUMNS_FIRST = f"the first clues were read as the columns, as only they fit; {SUGGESTION}"
_EITHER_FIRST = "the first clues were read as the rows, though they would fit the columns too"
_SIDES = re.compile(r"([0-9]{1,9})[\s,x]+([0-9]{1,9})[,;]*")
_SIDE = re.compile(r"([0-9]{1,3})[,;]*")
_NEARLY = 0.9  # totals this close are a nonogram's, with a mistake

_Found = tuple[Nonogram, tuple[str, ...]]  # with notes


class _OtherLayout(PuzzleError):
    """The numbers don't look like this layout, so there is no fault to report."""


def readings(lines: Sequence[Line]) -> Iterator[Reading[Nonogram]]:
    """The first layout in which the clues fit the grid; or else the first that they resemble."""
    start = next((at for at, line in enumerate(lines) if NUMBERS.fullmatch(line.text)), len(lines))
    numbers = [line for line in lines[start:] if line.text == "#" or line.text[0] != "#"]
    numeric = sum(line.text == "#" or bool(NUMBERS.fullmatch(line.text)) for line in numbers)
    if not numbers or numeric < 0.8 * len(numbers):
        return
    title, misfits = read_heading(lines[:start]).title, list[Reading[Nonogram]]()
    for layout in _sides_on_one_line, _sides_on_two_lines, _two_blocks:
        try:
            puzzle, notes = layout(numbers)
        except PuzzleError as error:
            # A MathDoku would have an operator somewhere.
            likelihood = numeric - 1 + (len(lines) if numeric == len(numbers) else 1)
            fits = not isinstance(error, _OtherLayout) and start < len(numbers)
            misfits.append(Reading(error.at(numbers[0].number), "a nonogram", likelihood, fits))
            continue
        reading = Reading(replace(puzzle, title=title), "a nonogram", notes=notes)
        if not puzzle.plain_fault():
            yield reading
            return
        misfits.append(reading)
    puzzles = [reading for reading in misfits if not isinstance(reading.outcome, PuzzleError)]
    yield from puzzles[:1] or misfits


def _sides_on_one_line(lines: Sequence[Line]) -> _Found:
    sides, *body = lines
    if not (found := _SIDES.fullmatch(sides.text)):
        raise _OtherLayout("")
    first, second = int(found[1]), int(found[2])
    split = next((at for at, line in enumerate(body) if line.text == "#"), None)
    try:
        if split is None:
            return _in_either_order(sides, body, first, second)
        check_sides(second, first)
        rows, _ = section(body[:split], sides.number, body[split].number, first, "rows", clue_from)
        columns, padded = section(
            body[split + 1 :], body[split].number, END, second, "columns", clue_from
        )
        if padded:
            check_not_cut_off(rows, columns, body[-1].number)
        return Nonogram(tuple(rows), tuple(columns)), ()
    except PuzzleError:
        _check_resemblance(body, first, second)
        raise


def _sides_on_two_lines(lines: Sequence[Line]) -> _Found:
    sides = [int(found[1]) for line in lines[:2] if (found := _SIDE.fullmatch(line.text))]
    if len(sides) < 2 or len(lines) < 2 + sum(sides) // 2:
        raise _OtherLayout("")
    (height, width), body = sides, list(lines[2:])
    if len(body) < height + width:  # blank lines are empty clues, but for the one after the rows
        between = lines[1].number + height + 1
        body = [Line(number - (number > between), text) for number, text in body]
    try:
        return _in_either_order(lines[1], body, width, height)
    except PuzzleError:
        _check_resemblance(body, width, height)
        raise


def _check_resemblance(body: Sequence[Line], width: int, height: int) -> None:
    """The lines should be about as many as the sides call for, and mostly clues for such a grid."""
    clues = [re.findall("[0-9]+", line.text) for line in body]
    is_table_of_pairs = all(len(clue) == 2 for clue in clues)
    if is_table_of_pairs or len(body) > 1.5 * (width + height) + 1:
        raise _OtherLayout("")
    readable = []
    for line in body:
        with suppress(PuzzleError):
            readable.append(clue_from(line))
    _check_most_fit(readable, max(width, height))


def _check_most_fit(clues: Sequence[Clue], longest: int) -> None:
    if 2 * sum(room_needed(blocks_of(clue)) > longest for clue in clues) > len(clues):
        raise _OtherLayout("")


def _in_either_order(sides: Line, body: Sequence[Line], width: int, height: int) -> _Found:
    """Rows first, unless the clues fit the grid only with the columns first."""
    check_sides(width, height)
    clues, padded = section(body, sides.number, END, width + height, "clues", clue_from)
    _check_most_fit(clues, max(width, height))
    rows_first = Nonogram(tuple(clues[:height]), tuple(clues[height:]))
    columns_first = Nonogram(tuple(clues[width:]), tuple(clues[:width]))
    puzzle, remark = rows_first, ""
    if columns_first != rows_first and not columns_first.plain_fault():
        if rows_first.plain_fault():
            puzzle, remark = columns_first, _COLUMNS_FIRST
        else:
            remark = ROWS_FIRST if width == height else _EITHER_FIRST
    if padded or not body:
        last = (body or [sides])[-1].number
        check_not_cut_off(puzzle.rows, puzzle.columns if body else [(1,)], last)
    return puzzle, (note(remark, body[0].number),) if remark else ()


def _two_blocks(lines: Sequence[Line]) -> _Found:
    """Read clues with no size. The columns start at the blank line that makes the totals equal."""
    if not all(NUMBERS.fullmatch(line.text) for line in lines):
        raise _OtherLayout("")
    spacing, clues = line_spacing(lines), list(map(clue_from, lines))
    blanks = [0, *((b.number - a.number) // spacing - 1 for a, b in pairwise(lines))]

    def totals(split: int) -> tuple[int, int]:
        return sum(map(sum, clues[:split])), sum(map(sum, clues[split:]))

    splits = [at for at, count in enumerate(blanks) if count]
    split = min(splits, key=lambda at: abs(totals(at)[0] - totals(at)[1]), default=0)
    above, below = totals(split)
    if not min(above, below) or min(above, below) + 1 < _NEARLY * max(above, below):
        raise _OtherLayout("")
    has_blanks = len(splits) > 1 and all(map(any, clues))  # a file that writes 0 needs none
    sides: tuple[list[Clue], list[Clue]] = [], []
    for at, clue in enumerate(clues):
        sides[at >= split].extend([()] * (blanks[at] if has_blanks and at != split else 0) + [clue])
    _check_most_fit(clues, max(map(len, sides)))
    puzzle = Nonogram(tuple(sides[0]), tuple(sides[1]))
    if fault := puzzle.plain_fault():
        raise PuzzleError(f"read as a nonogram's rows and then its columns, {fault}")
    remarks = [BLANKS_ARE_EMPTY] * has_blanks + [ROWS_FIRST] * (puzzle.rows != puzzle.columns)
    return puzzle, tuple(note(remark, lines[0].number) for remark in remarks)
