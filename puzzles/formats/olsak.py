"""Olšák's .g files: free text, a table of colours after `#d`, and clues after each `:` line."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from puzzles.colours import colour_from
from puzzles.errors import PuzzleError, note
from puzzles.formats.decode import Line
from puzzles.formats.line_clues import TRIDDLER, check_length, check_not_cut_off
from puzzles.formats.named_colours import NamedClue, nonogram_from
from puzzles.kinds import Loaded
from puzzles.nonogram import MAX_SIDE
from puzzles.text import quoted

_MOST_ABOVE_CLUES = 200  # lines
_ENTRY = re.compile(r"(\S):\S? (\S+).*")  # its letter, a character that may be a space, a colour
_BLOCK = re.compile(r"([0-9]+)([^0-9]?)")
_CLUE = re.compile(r"([0-9]+[^\s0-9]?( |$))+")
_BACKGROUND, _DEFAULT = "0", "1"


def _is_heading(line: Line) -> bool:
    return line.text[0] == ":" and not re.match(": ?[0-9]", line.text)  # as a ÷ cage's would


def recognises(lines: Sequence[Line]) -> bool:
    """By a line that starts with a colon, with clues below it."""
    return any(
        _is_heading(line) and _CLUE.fullmatch(below.text[:200].rsplit(" ", 1)[0])
        for line, below in pairwise(lines[:_MOST_ABOVE_CLUES])
    )


def read(lines: Sequence[Line]) -> Loaded:
    headings = [at for at, line in enumerate(lines) if _is_heading(line)]
    while len(headings) > 1 and not lines[headings[0] + 1].text[0].isdigit():
        del headings[0]  # it is part of the free text
    above = lines[: headings[0]]
    declared = _colours(above)
    if len(headings) < 2:
        raise PuzzleError("there are no columns: the file seems to be cut off", lines[-1].number)
    # In a file with a blank line after every line, only the further ones stand for something.
    spacing = min(after.number - line.number for line, after in pairwise(lines[headings[0] :]))
    rows, columns = (
        _clues(lines[start : end + 1], end < len(lines), spacing, declared)
        for start, end in pairwise([*headings, len(lines)][:3])
    )
    try:
        puzzle = nonogram_from(rows, columns, declared, declared.get(_BACKGROUND))
    except PuzzleError as error:
        raise error.at(lines[headings[0]].number) from None
    if len(headings) < 3:
        check_not_cut_off(puzzle.rows, puzzle.columns, lines[-1].number)
    title = above[0].text if above and above[0].text[0] != "#" else ""
    remark = note("blank lines were read as lines with no blocks", lines[headings[0]].number)
    return Loaded(replace(puzzle, title=title), notes=() if all(rows + columns) else (remark,))


def _colours(lines: Sequence[Line]) -> dict[str, str | None]:
    declared: dict[str, str | None] = {}
    in_table = False
    for line in lines:
        if re.match(r"#t(\b|ri)", line.text, re.IGNORECASE):
            raise PuzzleError(TRIDDLER, line.number)
        in_table |= line.text[:2].lower() == "#d"
        if in_table and (found := _ENTRY.fullmatch(line.text)):
            if set(found[2]) & set("/\\"):
                raise PuzzleError("this puzzle has triangles, which aren't supported", line.number)
            declared[found[1]] = colour_from(found[2])
    return declared | {_DEFAULT: declared.get(_DEFAULT) or colour_from("000")}


def _clues(
    lines: Sequence[Line], is_closed: bool, spacing: int, declared: Mapping[str, str | None]
) -> list[NamedClue]:
    """From a heading to the next, if it `is_closed` by one. A blank line is an empty clue."""
    clues: list[NamedClue] = []
    for before, line in pairwise(lines):
        clues += [()] * ((line.number - before.number) // spacing - 1)
        if not (is_closed and line is lines[-1]):
            clues.append(_clue(line, declared))
        if len(clues) > MAX_SIDE:
            raise PuzzleError(f"a nonogram's sides are 1 to {MAX_SIDE}", line.number)
    return clues


def _clue(line: Line, declared: Mapping[str, str | None]) -> NamedClue:
    check_length(line)
    blocks = []
    for word in line.text.split():
        if not (found := _BLOCK.fullmatch(word)):
            raise PuzzleError(f"{quoted(line.text)} is not a clue, such as 3m 1 2r", line.number)
        letter = found[2] or _DEFAULT
        letter = letter if letter in declared else letter.swapcase()
        if letter not in declared:
            raise PuzzleError(f"the colour {quoted(found[2])} isn't in the table", line.number)
        blocks.append((int(found[1]), letter))
    return blocks
