"""Game IDs of Pattern, from Simon Tatham's Portable Puzzle Collection. Columns come first."""

import re
from string import ascii_lowercase

from puzzles.errors import PuzzleError
from puzzles.formats.decode import whole_number
from puzzles.nonogram import MAX_SIDE, Nonogram, check_sides

ID = re.compile(r"([0-9]{1,9})(?:[xX]([0-9]{1,9}))?:([0-9.]*/[0-9./]*)(?:,([a-zA-Z]*))?")
_LONG_SKIP = 25


def read(game_id: str) -> Nonogram:
    if not (found := ID.fullmatch(game_id)):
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


def write(puzzle: Nonogram) -> str:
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
