"""Nonograms on one line: game IDs of Simon Tatham's Pattern, and links to puzz.link or pzv.jp.

In both, the columns come first.
"""

import re
from itertools import islice
from string import ascii_lowercase

from puzzles.errors import PuzzleError
from puzzles.formats.lines import whole_number
from puzzles.nonogram import MAX_SIDE, Nonogram, check_sides
from puzzles.text import quoted

_PATTERN = re.compile(r"([0-9]{1,9})(?:[xX]([0-9]{1,9}))?:([0-9.]*/[0-9./]*)(?:,([a-zA-Z]*))?")
_LONG_SKIP = 25
_PUZZ_LINK = re.compile(r"(?:[a-z][^/]{0,20}/){0,3}([0-9]{1,9})/([0-9]{1,9})/([^/&#\s]*).*")
_SLOTS = re.compile(r"([0-9a-f])|-([0-9a-f]{2})|([g-z])|.")


def read_pattern(game_id: str) -> Nonogram:
    if not (found := _PATTERN.fullmatch(game_id)):
        raise PuzzleError("this is not a Pattern game ID, such as 2x2:1/1/1/1")
    width, height = int(found[1]), int(found[2] or found[1])
    check_sides(width, height)
    if (count := found[3].count("/") + 1) != width + height or len(found[3]) > 20 * MAX_SIDE**2:
        raise PuzzleError(
            f"a {width}×{height} nonogram has {width + height} clues, but this ID has {count}: "
            "it is cut off, or isn't Pattern's"
        )
    clues = [
        tuple(whole_number(block) for block in clue.split(".") if block)
        for clue in found[3].split("/")
    ]
    givens, at = [], 0
    for letter in found[4] or "":
        skip = ascii_lowercase.index(letter.lower())
        if at >= width * height or (at := at + skip) > width * height:
            raise PuzzleError("the ID's given cells run past the end of the grid")
        if skip < _LONG_SKIP and at < width * height:
            givens.append((*divmod(at, width), int(letter.isupper())))
            at += 1
    if found[4] is not None and at < width * height:
        raise PuzzleError("the ID's given cells stop early: it is cut off")
    return Nonogram(tuple(clues[width:]), tuple(clues[:width]), tuple(givens))


def write_pattern(puzzle: Nonogram) -> str:
    clues = "/".join(".".join(map(str, clue)) for clue in puzzle.columns + puzzle.rows)
    letters, at = "", 0
    for row, col, value in puzzle.givens:
        long_skips, skip = divmod(row * puzzle.width + col - at, _LONG_SKIP)
        letters += "z" * long_skips + (
            ascii_lowercase[skip].upper() if value else ascii_lowercase[skip]
        )
        at = row * puzzle.width + col + 1
    long_skips, skip = divmod(puzzle.width * puzzle.height - at, _LONG_SKIP)
    letters += "z" * long_skips + (ascii_lowercase[skip] if skip else "")
    return f"{puzzle.width}x{puzzle.height}:{clues}{f',{letters}' if puzzle.givens else ''}\n"


def read_puzz_link(path: str) -> Nonogram:
    """Return the puzzle in `W/H/DATA`, which follows `nonogram/` in the link."""
    if not (found := _PUZZ_LINK.fullmatch(path.lower())):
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
