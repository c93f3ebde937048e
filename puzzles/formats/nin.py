"""Nonograms as bare numbers: .nin starts with `W H`; .mk with `H W`, and has a `#` line."""

import re
from collections.abc import Iterator, Sequence

from puzzles.errors import PuzzleError
from puzzles.formats.clues import Reading, read_heading
from puzzles.formats.decode import Line
from puzzles.formats.line_clues import NUMBERS, check_not_cut_off, clue_from, section
from puzzles.nonogram import Nonogram, check_sides

_SIDES = re.compile(r"([0-9]{1,9})[\s,x]+([0-9]{1,9})")
_END = 10**9


def readings(lines: Sequence[Line]) -> Iterator[Reading]:
    start = next((at for at, line in enumerate(lines) if NUMBERS.fullmatch(line.text)), len(lines))
    body = [line for line in lines[start + 1 :] if line.text == "#" or line.text[0] != "#"]
    numeric = sum(line.text == "#" or bool(NUMBERS.fullmatch(line.text)) for line in body)
    if start == len(lines) or not _SIDES.fullmatch(lines[start].text) or numeric < 0.8 * len(body):
        return
    try:
        puzzle = _puzzle(lines[start], body, read_heading(lines[:start]).title)
        yield Reading(puzzle, "a nonogram")
    except PuzzleError as error:
        # A MathDoku would have an operator somewhere.
        likelihood = numeric + (len(lines) if numeric == len(body) else 1)
        yield Reading(error.at(lines[start].number), "a nonogram", likelihood, _fits(lines, start))


def _fits(lines: Sequence[Line], start: int) -> bool:
    """Whether the lines are about as many as the sides call for, and not a table of pairs."""
    sides, *clues = (re.findall("[0-9]+", line.text) for line in lines[start:])
    expected = sum(map(int, sides))
    return start <= len(clues) <= 1.5 * expected + 1 and any(len(clue) != 2 for clue in clues)


def _puzzle(sides: Line, body: Sequence[Line], title: str) -> Nonogram:
    first, second = map(int, re.findall("[0-9]+", sides.text))
    split = next((at for at, line in enumerate(body) if line.text == "#"), None)
    if split is None:
        check_sides(first, second)
        clues, padded = section(body, sides.number, _END, first + second, "clues", clue_from)
        rows, columns = clues[:second], clues[second:]
    else:
        check_sides(second, first)
        rows, _ = section(body[:split], sides.number, body[split].number, first, "rows", clue_from)
        columns, padded = section(
            body[split + 1 :], body[split].number, _END, second, "columns", clue_from
        )
    if padded or not body:
        check_not_cut_off(rows, columns if body else [(1,)], (body or [sides])[-1].number)
    return Nonogram(tuple(rows), tuple(columns), title=title)
