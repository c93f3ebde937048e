"""Olšák's .g files: free text, a table of colours after `#d`, and clues after each `:` line."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from puzzles.errors import PuzzleError, errors_at, note
from puzzles.formats.lines import Line, is_title, read_heading
from puzzles.formats.nonogram.line_clues import (
    BLANKS_ARE_EMPTY,
    TRIDDLER,
    check_length,
    check_not_cut_off,
    line_spacing,
)
from puzzles.formats.nonogram.named_colours import ColourNames, NamedClue, nonogram_from
from puzzles.kinds import Loaded
from puzzles.nonogram import MAX_SIDE
from puzzles.text import quoted

_MOST_ABOVE_CLUES = 400  # lines
_ENTRY = re.compile(r"(\S):\S? (\S+.*)")  # its letter, a character that may be a space, a colour
_BLOCK = re.compile(r"([0-9]+)([^0-9]?)")
_CLUE = re.compile(r"([0-9]+[^\s0-9]?( |$))+")
_BACKGROUND, _DEFAULT = "0", "1"


def _is_heading(line: Line) -> bool:
    return line.text[0] == ":" and not re.match(": ?[0-9]", line.text)  # as a ÷ cage's would


def recognises(lines: Sequence[Line]) -> bool:
    """Return whether some line starts with a colon, and has clues below it."""
    return any(
        _is_heading(line) and _CLUE.fullmatch(below.text[:200].rsplit(" ", 1)[0])
        for line, below in pairwise(lines[:_MOST_ABOVE_CLUES])
    )


def read(lines: Sequence[Line], end: int) -> Loaded:
    """`end` is the number that a line after the last would have, as blank last lines count."""
    headings = [at for at, line in enumerate(lines) if _is_heading(line)]
    while len(headings) > 1 and not lines[headings[0] + 1].text[0].isdigit():
        del headings[0]  # it is part of the free text
    above, top = lines[: headings[0]], lines[headings[0]].number
    table = _colours(above)
    if len(headings) < 2:
        raise PuzzleError("there are no columns: the file seems to be cut off", lines[-1].number)
    spacing, closed = line_spacing(lines[headings[0] :]), [*lines, Line(end, ":")]
    rows, columns = (
        _clues(closed[start : stop + 1], spacing, table)
        for start, stop in pairwise([*headings, len(lines)][:3])
    )
    with errors_at(top):
        puzzle, notes = nonogram_from(rows, columns, table, top, table.declared.get(_BACKGROUND))
    if len(headings) < 3:
        check_not_cut_off(puzzle.rows, puzzle.columns, lines[-1].number)
    elif unread := [line for line in lines[headings[2] :] if _CLUE.fullmatch(line.text[:200])]:
        notes.append(note("the clues end above this line, which was not read", unread[0].number))
    notes += [] if all(rows + columns) else [note(BLANKS_ARE_EMPTY, top)]
    title = read_heading([line for line in above if is_title(line)]).title
    return Loaded(replace(puzzle, title=title), notes=tuple(notes))


def _colours(lines: Sequence[Line]) -> ColourNames:
    table, in_table = ColourNames(), False
    for line in lines:
        if re.match(r"#t(\b|ri)", line.text, re.IGNORECASE):
            raise PuzzleError(TRIDDLER, line.number)
        in_table |= line.text[:2].lower() == "#d"
        if in_table and (found := _ENTRY.fullmatch(line.text)):
            if set(found[2].split()[0]) & set("/\\"):
                raise PuzzleError("this puzzle has triangles, which aren't supported", line.number)
            table.declare(found[1], found[2], line.number)
    if _DEFAULT not in table:
        table.declare(_DEFAULT, "black", 0)
    return table


def _clues(lines: Sequence[Line], spacing: int, table: ColourNames) -> list[NamedClue]:
    """Return the clues from a heading to the next. A blank line is an empty clue."""
    clues: list[NamedClue] = []
    for before, line in pairwise(lines):
        clues += [()] * min(MAX_SIDE + 1, (line.number - before.number) // spacing - 1)
        if line is not lines[-1]:
            clues.append(_clue(line, table))
        if len(clues) > MAX_SIDE:
            raise PuzzleError(f"a nonogram's sides are 1 to {MAX_SIDE}", before.number + 1)
    return clues


def _clue(line: Line, table: ColourNames) -> NamedClue:
    check_length(line)
    blocks = []
    for word in line.text.split():
        if not (found := _BLOCK.fullmatch(word)):
            raise PuzzleError(f"{quoted(line.text)} is not a clue, such as 3m 1 2r", line.number)
        if (letter := found[2] or _DEFAULT) not in table:
            raise PuzzleError(f"the colour {quoted(letter)} isn't in the table", line.number)
        blocks.append((int(found[1]), letter))
    return blocks
