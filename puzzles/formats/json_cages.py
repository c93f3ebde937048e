"""A MathDoku in JSON, under our own names or the ones that other programs use."""

import re
from collections.abc import Mapping
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.formats.clues import LETTERS_ARE_ROWS, size_for
from puzzles.grid import Cell
from puzzles.kinds import Loaded
from puzzles.rules import MAX_SIZE, check_size
from puzzles.transpose import SUGGESTION

_SIZE = ("size", "n", "dimension", "dim", "order", "gridsize", "boardsize", "width")
_CAGES = ("cages", "groups", "regions", "blocks", "constraints", "clues")
_CELLS = (
    *("cells", "squares", "positions", "coords", "coordinates"),
    *("indexes", "indices", "cellnumbers"),
)
_AXES = (("row", "col"), ("row", "column"), ("r", "c"), ("y", "x"))
_PAIR = re.compile(r"[r(]?([0-9]{1,2})(?:c|, ?)([0-9]{1,2})\)?")
_LETTERED = re.compile(r"([a-p])([0-9]{1,2})")


def holds_cages(data: Mapping[str, Any]) -> bool:
    firsts = (data[key][0] for key in _CAGES if isinstance(data.get(key), list) and data[key])
    return "cages" in data or any(
        isinstance(first, dict) and not fields.of(first, "").keys().isdisjoint(_CELLS)
        for first in firsts
    )


def read(data: Mapping[str, Any], kind: str | None) -> Loaded:
    """Notes have no line, which only the caller knows."""
    entries = fields.pick(data, _CAGES)
    entries = list(entries.values()) if isinstance(entries, dict) else entries
    clues, shapes, notes, rules = [], [], set[str](), fields.rules(data).or_kind(kind)
    for number, entry in enumerate(fields.items(entries, '"cages"', MAX_SIZE**2), 1):
        name = f"cage {number}"
        cage = fields.of(_named(entry), name)
        clues.append(fields.clue(cage, name))
        cells = fields.items(fields.pick(cage, _CELLS), f'"cells" of {name}', MAX_SIZE**2)
        shapes.append([_place(cell, name) for cell in cells])
        if any(isinstance(cell, str) and _LETTERED.match(cell.lower()) for cell in cells):
            notes.add(LETTERS_ARE_ROWS)
        if any(
            isinstance(cell, dict) and {"x", "y"} == set(map(str.lower, cell)) for cell in cells
        ):
            notes.add(f"y was read as the row; {SUGGESTION}")
    places = [place for shape in shapes for place in shape]
    stated = fields.pick(data, _SIZE)
    size = size_for(len(places)) if stated is None else fields.integer(stated, '"size"')
    check_size(size)
    # The top left cell is in some cage, so it shows where counting starts.
    base = 0 if {0, (0, 0), ("a", 0)}.intersection(places) else 1
    cages = (
        rules.cage(None, *clue, [_cell(place, base, size) for place in shape])
        for clue, shape in zip(clues, shapes)
    )
    puzzle = rules.puzzle(size, [(None, cage) for cage in cages], fields.title(data))
    rule_keys = ["digits"] * bool(rules.digits) + ["box", "givens"] * rules.is_killer
    notes.update(fields.unread(data, [*_CAGES, *rule_keys]))
    return Loaded(puzzle, notes=tuple(sorted(notes)))


def _named(entry: object) -> object:
    """A cage may be a list of its target, operator and cells, in any order."""
    if not isinstance(entry, list):
        return entry
    names = {int: "target", str: "op", list: "cells"}
    named = {names.get(type(part), ""): part for part in entry}
    return named if len(named) == len(entry) else entry


def _place(cell: object, name: str) -> int | tuple[int | str, int]:
    """A cell as it is written: a number in reading order, or a row or its letter and a column."""
    if isinstance(cell, dict):
        keys = fields.of(cell, name)
        cell = next(([keys[r], keys[c]] for r, c in _AXES if r in keys and c in keys), None)
    elif isinstance(cell, str):
        if found := _LETTERED.fullmatch(cell.strip().lower()):
            return found[1], int(found[2])
        if found := _PAIR.fullmatch(cell.strip().lower()):
            return int(found[1]), int(found[2])
    if isinstance(cell, int | float | str):
        return fields.integer(cell, f"a cell of {name}, if it isn't [row, column],")
    if not isinstance(cell, list) or len(cell) != 2:
        raise PuzzleError(f"each cell of {name} must be [row, column]")
    row, col = (fields.integer(part, f"a row or column in {name}") for part in cell)
    return row, col


def _cell(place: int | tuple[int | str, int], base: int, size: int) -> Cell:
    if isinstance(place, int):
        return divmod(place - base, size)
    row, col = place
    return ord(row) - ord("a") if isinstance(row, str) else row - base, col - base
