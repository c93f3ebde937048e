"""Our own codes: one word that holds a puzzle, with a result to beat or a position.

After the prefix comes, in base 32, the CRC-32 of some JSON and that JSON deflated. Letters and
digits alone survive shells, chat programs and a change of case. The JSON is

    [game ID or text, title, [seconds, hints, had a head start, pace] or null, cells or null]
"""

import base64
import json
import re
import zlib
from contextlib import suppress
from dataclasses import replace
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import game_ids, typed
from puzzles.formats.lines import lines_of
from puzzles.formats.writing import shortest_text, write_puzzle
from puzzles.grid import all_cells
from puzzles.kinds import Challenge, Loaded, Position, Puzzle
from puzzles.mathdoku import Mathdoku

_VERSION = "1"
_MOST_BYTES = 2**20  # once inflated
_LONGEST_CODE = 200_000
_DAMAGED = "this challenge is damaged or cut off: ask for it again, and copy all of it"


def write(
    puzzle: Puzzle, challenge: Challenge | None = None, position: Position | None = None
) -> str:
    puzzle = puzzle.with_goal(None)
    text = write_puzzle(puzzle) if puzzle.credits else shortest_text(puzzle)[0]  # no ID has credits
    title = "" if "\n" in text else puzzle.title
    items = [text, title, challenge, _cells_of(puzzle, position) if position else None]
    data = json.dumps(items, separators=(",", ":")).encode()
    packed = zlib.crc32(data).to_bytes(4) + zlib.compress(data, 9, wbits=-15)
    letters = base64.b32encode(packed).decode()
    return f"mdk{_VERSION}{letters.rstrip('=').lower()}"


def _cells_of(puzzle: Puzzle, position: Position) -> list[int | list[int]]:
    """Return each cell's value, or else the list of its marks."""
    cells = all_cells(puzzle.height, puzzle.width)
    return [position.values.get(cell, sorted(position.marks.get(cell, ()))) for cell in cells]


def read(text: str) -> Loaded:
    """`text` starts with a code, which may run on over further lines, with anything below it."""
    if text[3] != _VERSION:
        raise PuzzleError("this challenge is from a newer version of mathdoku-tui, or is damaged")
    # The deflated data says where it ends, so whatever follows the code does no harm.
    # A shell continues a line with a backslash, and a mail client quotes one with >.
    letters = re.match("[A-Z2-7]*", re.sub(r"[\s\\>]", "", text[4 : 4 + _LONGEST_CODE].upper()))
    whole = letters[0] if letters else ""
    data = base64.b32decode(whole + "A" * (-len(whole) % 8))
    with suppress(zlib.error, ValueError, TypeError, RecursionError):
        inflater = zlib.decompressobj(wbits=-15)
        inflated = inflater.decompress(data[4:], _MOST_BYTES)
        if inflater.eof and zlib.crc32(inflated).to_bytes(4) == data[:4]:
            return _loaded(*json.loads(inflated))
    raise PuzzleError(_DAMAGED)


def _loaded(text: Any, title: Any, challenge: Any, cells: Any) -> Loaded:
    lines = lines_of(str(text))
    if len(lines) < 2:
        puzzle = replace(game_ids.read_one(str(text)), title=str(title))
    # Older releases wrote no line for the usual rules.
    elif isinstance(first := next(typed.read(lines, Mathdoku.kind)), Loaded):
        puzzle = first.puzzle
    else:
        raise first
    position = Position() if cells is None else _position(puzzle, cells)
    return Loaded(
        puzzle, position, challenge=None if challenge is None else Challenge.of(challenge)
    )


def _position(puzzle: Puzzle, items: Any) -> Position:
    values, marks = {}, {}
    for cell, item in zip(all_cells(puzzle.height, puzzle.width), items, strict=True):
        numbers = item if isinstance(item, list) else [item]
        if not all(type(number) is int and number in puzzle.values for number in numbers):
            raise ValueError("a position doesn't fit its puzzle")
        if cell in puzzle.given_values or not numbers:
            continue
        if isinstance(item, list):
            marks[cell] = frozenset(item)
        else:
            values[cell] = item
    return Position(values, marks)
