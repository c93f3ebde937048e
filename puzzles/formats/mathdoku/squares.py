"""Finding a Killer Sudoku's grids among typed lines: of labels, of givens, or of its answer."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from puzzles.formats.lines import Line, is_comment
from puzzles.grid import Givens, Grid, to_grid
from puzzles.rules import BOXES

_RULED_LINE = re.compile(r"(?=.*(---|===|──))[-=+|*.:' ─-╋]+")
_KEY = re.compile(r"^[a-zA-Z_]{4,} ?[:=] ?")
_BLANKS = ("0", ".", "_", "-", "*", "?", "x", "X", "·", "")
_SPLITTERS: tuple[Callable[[str], list[str]], ...] = (
    lambda text: re.findall(r"[^\s,;|│┃\[\](){}\"']+", text),
    lambda text: re.findall(r"[^\s,|│┃\"]", text),
    lambda text: [sign.strip() for sign in text.split(",")],
)


class Square(NamedTuple):
    size: int
    signs: list[str]  # in reading order
    start: int  # its place among the lines
    end: int


def squares_in(lines: Sequence[Line]) -> Iterator[Square]:
    """Yield each run of lines that has a sign for every cell, in rows or on one line."""
    for split in _SPLITTERS:
        rows = [
            (at, split(_KEY.sub("", line.text)))
            for at, line in enumerate(lines)
            if not _RULED_LINE.fullmatch(line.text) and not (is_comment(line) and " " in line.text)
        ]
        for size in sorted(BOXES, reverse=True):
            for first, (start, row) in enumerate(rows):
                block = rows[first : first + (1 if len(row) == size**2 else size)]
                signs = [sign for _, each in block for sign in each]
                if len(signs) == size**2 and all(len(each) == len(row) for _, each in block):
                    yield Square(size, signs, start, block[-1][0] + 1)


def digits_in(signs: Sequence[str], size: int) -> Grid | None:
    """Return the grid of givens or the answer that the signs make, with 0 for a blank."""
    digits = dict.fromkeys(_BLANKS, 0) | {str(digit): digit for digit in range(1, size + 1)}
    if len(signs) != size**2 or not digits.keys() >= set(signs):
        return None
    grid = to_grid([digits[sign] for sign in signs], size)
    # Numbered cages have few cells of 0, and repeat their other numbers.
    return grid if sum(row.count(0) for row in grid) > size or not has_repeats(grid) else None


def has_repeats(grid: Grid) -> bool:
    lines = (list(filter(None, line)) for line in (*grid, *zip(*grid)))
    return any(len(set(line)) < len(line) for line in lines)


def givens_in(grid: Grid) -> Givens:
    return tuple(
        (r, c, digit) for r, row in enumerate(grid) for c, digit in enumerate(row) if digit
    )
