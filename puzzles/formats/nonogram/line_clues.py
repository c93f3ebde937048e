"""What the nonogram text formats share: a clue a line, where a blank line may be an empty one."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeVar

from puzzles.errors import PuzzleError, note
from puzzles.formats.lines import Line
from puzzles.nonogram import MAX_SIDE, Clue
from puzzles.text import quoted

T = TypeVar("T")

NUMBERS = re.compile(r"[0-9][0-9,;\s]*")
HIDDEN_LENGTH = "this puzzle has blocks of hidden length (blots), which aren't supported"
TRIDDLER = "this is a triangular puzzle (a triddler), and we play square grids only"
BLANKS_ARE_EMPTY = "blank lines were read as lines with no blocks"
_HIDDEN_BLOCK = re.compile(r"[0-9,;\s]*\?[0-9?,;\s]*")


def clue_from(line: Line) -> Clue:
    if not NUMBERS.fullmatch(line.text):
        if _HIDDEN_BLOCK.fullmatch(line.text[:1000]):
            raise PuzzleError(HIDDEN_LENGTH, line.number)
        raise PuzzleError(f"{quoted(line.text)} is not a clue, such as 3,1,2", line.number)
    check_length(line)
    return tuple(map(int, re.findall("[0-9]+", line.text)))


def check_length(line: Line) -> None:
    numbers = re.findall("[0-9]+", line.text[: 100 * MAX_SIDE])
    has_huge = any(len(number) > 9 for number in numbers)
    if len(numbers) > 5 * MAX_SIDE or len(line.text) > 100 * MAX_SIDE or has_huge:
        raise PuzzleError("this clue is far too long for any line", line.number)


def section(
    lines: Sequence[Line],
    after: int,
    before: int,
    count: int | None,
    name: str,
    parse: Callable[[Line], tuple[T, ...]],
) -> tuple[list[tuple[T, ...]], bool]:
    """The clues between two line numbers, and whether blank lines had to end them.

    Blank lines count as empty clues only if there are too few clues without them.
    """
    if count is None or len(lines) == count:
        return list(map(parse, lines)), False
    last = lines[-1].number if lines else after
    if len(lines) > count or last > after + count or before <= after + count - (last < before):
        at = lines[count].number if len(lines) > count else last
        raise PuzzleError(f"there should be {count} {name}, but there are {len(lines)}", at)
    by_number = {line.number: parse(line) for line in lines}
    return [by_number.get(after + 1 + at, ()) for at in range(count)], last < after + count


def line_spacing(lines: Sequence[Line]) -> int:
    """1; or 2 in a file with a blank line after every line, where only further ones count."""
    return min((below.number - line.number for line, below in pairwise(lines)), default=1)


def blanks_passed_over(clues: Sequence[Line]) -> list[str]:
    """A note for clues whose number isn't stated, so that a blank line may have been one."""
    spacing = line_spacing(clues)
    remark = "this blank line was passed over: if it is a line with no blocks, write 0"
    gaps = (line for line, below in pairwise(clues) if below.number - line.number > spacing)
    return [note(remark, line.number + spacing) for line in gaps][:1]


def check_not_cut_off(rows: Sequence[Clue], columns: Sequence[Clue], line: int) -> None:
    """Clues that end in blank lines look just like a file that was cut off, but for the totals."""
    if sum(map(sum, rows)) != sum(map(sum, columns)):
        raise PuzzleError("the clues stop early: the file seems to be cut off", line)
