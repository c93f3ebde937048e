"""Plain Killer Sudoku as f-puzzles writes it: JSON, which its links and SudokuPad's compress."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.formats.mathdoku.killer_ids import PLAIN_SUDOKU
from puzzles.grid import Cell, all_cells, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import usual_box
from puzzles.text import quoted

_SUDOKUPAD = "https://sudokupad.app/fpuzzles"
# The library can't stop inflating. Its nth code gives at most n characters, so this length
# bounds them at 14 million.
_LONGEST_DATA = 10_000
_MOST_INFLATED = 2**20
_DATA = re.compile(r"(?:[?&]load=|[/=]fpuz(?:zles)?)([^?&#]*)")
_PACKED = re.compile(r"[/=](scl|ctc)\S{20}")
_NO_RULES = ("size", "grid", "killercage", "title", "author", "ruleset", "solution")
_NO_RULES_IN_A_CELL = ("value", "given", "centerpencilmarks", "cornerpencilmarks", "highlight")
_CELL = re.compile("r([0-9])c([0-9])", re.IGNORECASE)


def recognises(data: Mapping[str, Any]) -> bool:
    match data:
        case {"size": _, "grid": [[dict(), *_], *_]}:
            return "cages" not in data
    return "killercage" in data and "size" in data


def read_link(link: str, site: str) -> Mathdoku:
    """Return the puzzle in a link that is no longer percent-encoded."""
    from lzstring import LZString

    if not (found := _DATA.search(link)):
        if packed := _PACKED.search(link):
            raise PuzzleError(
                f"this link is in {site}'s {packed[1]} form, which we don't read: "
                "we read links that have fpuzzles, or ?load="
            )
        raise PuzzleError(
            f"this is a short link to {site}, which doesn't hold its puzzle, and we never use "
            "the network: open it, and export the puzzle's long link or its JSON"
        )
    if len(found[1]) > _LONGEST_DATA:
        raise PuzzleError(f"this link is over the limit of {_LONGEST_DATA:,} characters")
    data = None
    # The library reports damage by whatever error it runs into.
    with suppress(LookupError, TypeError, ValueError, NameError, RecursionError):
        text = LZString.decompressFromBase64(found[1].replace(" ", "+"))
        data = json.loads(text) if len(text) <= _MOST_INFLATED else None
    if not isinstance(data, dict):
        raise PuzzleError(f"this link to {site} is cut off or damaged, or holds over 1 MB")
    return read(fields.of(data, ""))[0]


def read(data: Mapping[str, Any]) -> tuple[Mathdoku, Position]:
    _check_no_rules(data, _NO_RULES)
    size = fields.integer(data.get("size"), '"size"')
    box = usual_box(size)
    rows = [fields.items(row, 'a row of "grid"', size) for row in _list(data, "grid", size)]
    if sum(map(len, rows)) != size**2:
        raise PuzzleError(f'"grid" must be {size} rows of {size} cells')
    givens, entries = [], {}
    for row, col in all_cells(size, size):
        cell = fields.of(rows[row][col], 'each cell of "grid"')
        if "region" in cell:  # even 0 and null move a cell out of its box
            raise _other_rule("region")
        _check_no_rules(cell, _NO_RULES_IN_A_CELL)
        if cell.get("value"):
            digit = fields.integer(cell["value"], f'"value" of {cell_name((row, col))}')
            if cell.get("given"):
                givens.append((row, col, digit))
            elif 1 <= digit <= size:
                entries[row, col] = digit
    cages = tuple(map(_cage, _list(data, "killercage", size**2)))
    if not cages:
        raise PuzzleError(PLAIN_SUDOKU)
    puzzle = Mathdoku(size, cages, fields.title(data), box=box, givens=tuple(givens))
    return puzzle, Position(entries)


def _list(data: Mapping[str, Any], key: str, limit: int) -> list[Any]:
    return fields.items(data.get(key) or [], f'"{key}"', limit)


def _check_no_rules(data: Mapping[str, Any], harmless: tuple[str, ...]) -> None:
    for key, value in data.items():
        if value and key not in harmless:
            raise _other_rule(key)


def _other_rule(key: str) -> PuzzleError:
    return PuzzleError(f"this puzzle has the rule {quoted(key)}, and we play plain Killer Sudoku")


def _cage(entry: object) -> Cage:
    cage = fields.of(entry, 'each of "killercage"')
    cells: list[Cell] = []
    for name in _list(cage, "cells", 81):
        if not (found := _CELL.fullmatch(str(name))):
            raise PuzzleError(f"{quoted(str(name))} is not a cell, such as R1C2")
        cells.append((int(found[1]) - 1, int(found[2]) - 1))
    name = f"the cage at {cell_name(min(cells))}" if cells else "a cage"
    if cage.get("value") in (None, ""):
        raise PuzzleError(f"{name} has no sum, and we play cages with sums only")
    return Cage(Operation.ADD, fields.integer(cage["value"], f"the sum of {name}"), tuple(cells))


def write_link(puzzle: Mathdoku) -> str:
    from lzstring import LZString

    if puzzle.box != usual_box(puzzle.size):
        raise PuzzleError("we write SudokuPad's boxes as 2 rows by 3 columns: add --transpose")
    givens = {cell: {"value": digit, "given": True} for cell, digit in puzzle.given_values.items()}
    side = range(puzzle.size)
    grid = [[givens.get((row, col), {}) for col in side] for row in side]
    cages = [
        {"cells": [cell_name(cell).upper() for cell in cage.cells], "value": str(cage.target)}
        for cage in puzzle.cages
    ]
    data = {"size": puzzle.size, "grid": grid, "killercage": cages}
    data |= {"title": puzzle.title} if puzzle.title else {}
    return f"{_SUDOKUPAD}{LZString.compressToBase64(json.dumps(data, separators=(',', ':')))}\n"
