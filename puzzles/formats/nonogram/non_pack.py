"""Several .non puzzles in one file: which of the keys between two of them belong to which."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from puzzles.errors import PuzzleError, note
from puzzles.formats.answers import read_above_answer
from puzzles.formats.lines import Line
from puzzles.formats.nonogram import non
from puzzles.formats.nonogram.non import ColourTable
from puzzles.kinds import Loaded

_SEPARATOR = "===="


def read(lines: Sequence[Line]) -> Iterator[Loaded | PuzzleError]:
    for start, end in pairwise([0, *_starts(lines), len(lines)]):
        part = [line for line in lines[start:end] if not line.text.startswith(_SEPARATOR)]
        item = read_above_answer(part or lines[start:end], non.read)
        if isinstance(item, Loaded) and end < len(lines):
            last = lines[end - 1]
            touching = not _after_blank(lines, end) and not lines[end].text.startswith(_SEPARATOR)
            if touching and non.key_of(last) == "givens":
                remark = f"the givens were taken as the puzzle's above; {_SEPARATOR} parts puzzles"
                item = item.with_notes(note(remark, last.number))
        yield item


def _starts(lines: Sequence[Line]) -> Iterator[int]:
    """A key that comes again after both sections shows that another puzzle has begun."""
    colours = ColourTable()
    for line in lines:
        colours.read(line)  # which refuses far too many, before any slower work
    ending = takewhile(lambda line: not _is_clue(line, colours), reversed(lines))
    closing = {"goal", "givens", *map(non.key_of, ending)}  # the keys that follow their clues
    start = last_clue = 0
    seen: set[str] = set()
    for at, line in enumerate(lines):
        key = non.key_of(line)
        if key in seen and seen >= {"rows", "columns"}:
            start = _boundary(lines, start, range(last_clue + 1, at + 1), closing)
            seen = set(map(non.key_of, lines[start:at])) - {""}
            yield start
        if key and key not in ("color", "colour"):
            seen.add(key)
        if _is_clue(line, colours):
            last_clue = at


def _boundary(lines: Sequence[Line], start: int, between: range, closing: set[str]) -> int:
    """Return where the next puzzle starts, between the last clue of one and a repeated key."""
    for at in between:
        if lines[at].text.startswith(_SEPARATOR):
            return at
    blanks = [at for at in between if _after_blank(lines, at)]
    if len(blanks) == 1 and not any(_after_blank(lines, at) for at in range(start + 1, between[0])):
        return blanks[0]  # this file has blank lines only between puzzles
    loose = range(blanks[0], between.stop) if blanks else between
    return next((at for at in loose if non.key_of(lines[at]) not in {"", *closing}), between[-1])


def _is_clue(line: Line, colours: ColourTable) -> bool:
    is_heading = non.key_of(line) in ("rows", "columns")
    return line.text[0].isdigit() or is_heading or colours.starts_clue(line)


def _after_blank(lines: Sequence[Line], at: int) -> bool:
    return lines[at].number > lines[at - 1].number + 1
