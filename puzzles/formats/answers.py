"""An answer grid under a typed puzzle. It is checked, and never taken for clues."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from puzzles.errors import SUGGESTION, PuzzleError, Unrecognised, attempt, note
from puzzles.formats.lines import Line, is_comment
from puzzles.grid import Grid, to_grid
from puzzles.kinds import Loaded
from puzzles.nonogram import MAX_SIDE, Nonogram
from puzzles.rules import MAX_SIZE

Reader = Callable[[Sequence[Line]], Loaded]

_HEADING = re.compile(
    r"\W{0,20}(?:the )?(?:solution|answer|solved)s?(?: grid| key| is)?\b[ :=]*(.*)", re.IGNORECASE
)
_SEPARATORS = re.compile(r"[\s,;|\[\]()\"]+")
_RULE = re.compile(r"[-=_*~+| ]{3,}")
_PICTURE = dict.fromkeys("1#Xx*@█■", 1) | dict.fromkeys("0.-_·□░", 0)
_MOST_LOOKALIKES = 8  # clues just above a narrow picture can look like its rows


class _Answer(NamedTuple):
    above: Sequence[Line]
    grid: Grid
    line: int
    certain: bool  # it has a heading, or is a Latin square


def read_above_answer(lines: Sequence[Line], read: Reader) -> Loaded | PuzzleError:
    """Return what `read` makes of the lines, leaving out an answer grid at their end."""
    whole = attempt(read, lines)
    for answer in _answers(lines):
        above = attempt(read, answer.above)
        if isinstance(above, Loaded):
            if _belongs(answer, above, whole):
                return checked_against(above, answer.grid, answer.line)
        elif answer.certain and not isinstance(whole, Loaded) and type(above) is not Unrecognised:
            return above
    return whole


def _belongs(answer: _Answer, above: Loaded, whole: Loaded | PuzzleError) -> bool:
    puzzle = above.puzzle
    if (len(answer.grid), len(answer.grid[0])) != (puzzle.height, puzzle.width):
        return answer.certain and not isinstance(whole, Loaded)
    if isinstance(whole, Loaded) and isinstance(whole.puzzle, Nonogram):
        return whole.puzzle == puzzle or bool(whole.puzzle.plain_fault())
    return True


def checked_against(loaded: Loaded, grid: Grid, line: int) -> Loaded:
    """Return the puzzle, with a note if the answer grid on that line doesn't solve it."""
    puzzle = loaded.puzzle
    if puzzle.is_solution(grid):
        return loaded if puzzle.goal else replace(loaded, puzzle=puzzle.with_goal(grid))
    remark = "the answer grid isn't a solution of the puzzle"
    if puzzle.transpose().is_solution(grid):
        remark += f" as it was read; {SUGGESTION}"
    return loaded.with_notes(note(remark, line))


def _answers(lines: Sequence[Line]) -> Iterator[_Answer]:
    """Yield each way that the last lines could be a grid."""
    if len(lines) > 1 and (found := _HEADING.fullmatch(lines[-1].text)):
        digits = _digits(found[1].replace("/", " "), 0) or ()
        size = round(len(digits) ** 0.5)
        if size > 1 and size**2 == len(digits):
            yield _Answer(lines[:-1], to_grid(digits, size), lines[-1].number, True)
    rows = _last_rows(lines, _digits)
    if rows and 2 <= (size := len(rows[-1][1])) <= min(len(rows), MAX_SIZE):
        yield _answer(lines, rows[-size:])
    rows = _last_rows(lines, _picture_row)
    if rows and len(rows[-1][1]) > 1:
        for skipped in range(min(len(rows), _MOST_LOOKALIKES)):
            yield _answer(lines, rows[skipped:])


def _last_rows(
    lines: Sequence[Line], row_of: Callable[[str, int], tuple[int, ...] | None]
) -> list[tuple[int, tuple[int, ...]]]:
    """The rows of one length at the end, each with its place among the lines."""
    rows: list[tuple[int, tuple[int, ...]]] = []
    for at in range(len(lines) - 1, max(0, len(lines) - 3 * MAX_SIDE), -1):
        row = row_of(lines[at].text, len(rows[0][1]) if rows else 0)
        if row:
            rows.append((at, row))
        elif not (_RULE.fullmatch(lines[at].text) or (not rows and is_comment(lines[at]))):
            break
    return rows[::-1]


def _answer(lines: Sequence[Line], rows: Sequence[tuple[int, tuple[int, ...]]]) -> _Answer:
    top, grid = rows[0][0], tuple(row for _, row in rows)
    digits = list(range(1, len(grid) + 1))
    certain = len(grid) > 2 and all(sorted(row) == digits for row in grid)
    while top > 1:
        heading = _HEADING.fullmatch(lines[top - 1].text)
        if not (heading or _RULE.fullmatch(lines[top - 1].text)):
            break
        top, certain = top - 1, certain or bool(heading)
    return _Answer(lines[:top], grid, lines[rows[0][0]].number, certain)


def _digits(text: str, width: int) -> tuple[int, ...] | None:
    """`1 3 2`, `1,3,2` or `132`, if it has `width` numbers; 0 stands for any width."""
    words = _SEPARATORS.sub(" ", text).split()
    spaced = len(words) > 1 and max(len(word.lstrip("-")) for word in words) <= 2
    if not all(re.fullmatch("-?[0-9]+" if spaced else "[0-9]+", word) for word in words):
        return None
    row = tuple(map(int, words if spaced else "".join(words)))
    return row if width in (0, len(row)) else None


def _picture_row(text: str, width: int) -> tuple[int, ...] | None:
    signs = _SEPARATORS.sub("", text)
    if width not in (0, len(signs)) or not set(signs) <= set(_PICTURE):
        return None
    return tuple(_PICTURE[sign] for sign in signs)
