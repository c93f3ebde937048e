"""Nonograms in the links of puzz.link and pzv.jp: `nonogram/W/H/DATA`."""

import re
from itertools import islice

from puzzles.errors import PuzzleError
from puzzles.nonogram import Nonogram, check_sides
from puzzles.text import quoted

_PARTS = re.compile(r"(?:[a-z][^/]{0,20}/){0,3}([0-9]{1,9})/([0-9]{1,9})/([^/&#\s]*).*")
_SLOTS = re.compile(r"([0-9a-f])|-([0-9a-f]{2})|([g-z])|.")


def read(path: str) -> Nonogram:
    """`path` is what follows `nonogram/`."""
    if not (found := _PARTS.fullmatch(path.lower())):
        raise PuzzleError("the link is cut off: it should end in nonogram/WIDTH/HEIGHT/CLUES")
    width, height = int(found[1]), int(found[2])
    check_sides(width, height)
    # Each column, then each row, has a slot for every block that could fit.
    lengths = [(height + 1) // 2] * width + [(width + 1) // 2] * height
    numbers = _numbers(found[3], sum(lengths))
    slots = iter(numbers)
    clues = tuple(tuple(islice(slots, length))[::-1] for length in lengths)
    puzzle = Nonogram(clues[width:], clues[:width])
    if len(numbers) < sum(lengths) and (puzzle.plain_fault() or not any(numbers)):
        raise PuzzleError("the link's clues stop early: it is cut off")
    return puzzle


def _numbers(code: str, count: int) -> list[int]:
    """The number in each slot, with 0 for an empty one."""
    numbers: list[int] = []
    for found in _SLOTS.finditer(code):
        if found[3]:
            numbers += [0] * (ord(found[3]) - ord("f"))
        elif found[1] or found[2]:
            numbers.append(int(found[1] or found[2], 16))
        else:
            raise PuzzleError(f"{quoted(code[found.start() :])} in the link is not a clue")
        if len(numbers) > count:
            raise PuzzleError("the link has more clues than its grid has room for")
    return numbers
