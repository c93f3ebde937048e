"""A MathDoku or its draft in JSON, under our own names or the ones that other programs use."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from puzzles.drafts import CageDraft, Clue, Shape
from puzzles.errors import SUGGESTION, PuzzleError, Unrecognised
from puzzles.formats import json_fields as fields
from puzzles.formats.choosing import choose
from puzzles.formats.mathdoku import cage_fields, sums
from puzzles.formats.mathdoku.clues import LETTERS_ARE_ROWS, size_for
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.kinds import Loaded, Position
from puzzles.mathdoku import VARIANT_KIND, Mathdoku, checked_givens
from puzzles.operations import Operation
from puzzles.rules import MAX_SIZE, check_size

_SIZE = ("size", "n", "dimension", "dim", "order", "gridsize", "boardsize", "width")
_CAGES = ("cages", "groups", "regions", "blocks", "constraints", "clues")
_PAIR = re.compile(r"[r(]?([0-9]{1,2})(?:c|, ?)([0-9]{1,2})\)?")
_LETTERED = re.compile(r"([a-p])([0-9]{1,2})")


def holds_cages(data: Mapping[str, Any]) -> bool:
    firsts = (data[key][0] for key in _CAGES if isinstance(data.get(key), list) and data[key])
    keys = {key for first in firsts if isinstance(first, dict) for key in fields.of(first, "")}
    return (
        any(key in data for key in ("cages", "sums", "cagesums"))
        or not keys.isdisjoint(cage_fields.CELLS)
        or _cages_key(data) not in (None, *_CAGES)
    )


def _cages_key(data: Mapping[str, Any]) -> str | None:
    """Return the key of the cages: one that we know, or else the only one that holds such lists."""
    if fields.pick(data, _CAGES) is not None:
        return next(key for key in _CAGES if data.get(key) is not None)
    keys = [key for key, value in data.items() if _are_cages(value)]
    return keys[0] if len(keys) == 1 else None


def _are_cages(value: object) -> bool:
    def is_cage(entry: object) -> bool:
        parts = list(entry.values()) if isinstance(entry, dict) else entry
        return isinstance(parts, list) and {int, list} <= set(map(type, parts))

    return isinstance(value, list) and len(value) > 3 and all(map(is_cage, value))


def read(data: Mapping[str, Any], kind: str | None) -> Loaded:
    """Notes have no line, which only the caller knows."""
    key, stated = _cages_key(data), cage_fields.rules({**data, "givens": None}).or_kind(kind)
    base: int | None = None
    try:
        puzzle, base, notes = listed_cages(data, data.get(key or ""), stated)
        read = [key or ""]
    except PuzzleError as error:
        puzzle, notes, read = _bare_sums(data, key, stated, error)
    progress = _entries(data, puzzle) if "kind" in data else Position()
    read += ["entries"] * ("kind" in data)
    others = {name: value for name, value in data.items() if name not in read}
    if puzzle.box or puzzle.rules_are_guessed:
        from puzzles.formats.mathdoku import json_sums

        givens, holders = json_sums.givens(others, puzzle.size, 1 if "kind" in data else base)
        puzzle, read = sums.with_givens(puzzle, givens), [*read, *holders]
        if puzzle.box and "kind" not in data:
            json_sums.check_no_other_rules(data, read)
    if puzzle.box and not stated.is_killer:
        notes.add(sums.AS_KILLER)
    read += ["digits"] * bool(stated.digits) + ["box"] * stated.is_killer
    notes.update(fields.unread(data, read))
    return Loaded(puzzle, progress, tuple(sorted(notes)))


def _entries(data: Mapping[str, Any], puzzle: Mathdoku) -> Position:
    """Return a player's digits, which may be wrong."""
    entries = fields.givens(data, puzzle.size**2, "entries")
    for row, col, digit in entries:
        if digit not in puzzle.values or not 0 <= min(row, col) <= max(row, col) < puzzle.size:
            raise PuzzleError(f'"entries" has [{row + 1}, {col + 1}, {digit}], which doesn\'t fit')
    return Position({(row, col): digit for row, col, digit in entries})


def listed_cages(
    data: Mapping[str, Any], entries: object, stated: StatedRules
) -> tuple[Mathdoku, int, set[str]]:
    """Return the puzzle, the number of its first row, and notes."""
    entries = list(entries.values()) if isinstance(entries, dict) else entries
    clues, shapes, digits, notes = [], [], [], set[str]()
    for number, entry in enumerate(fields.items(entries, '"cages"', MAX_SIZE**2), 1):
        name = f"cage {number}"
        cage = fields.of(_named(entry), name)
        clues.append(cage_fields.clue(cage, name))
        cells = fields.items(cage_fields.cell_list(cage), f'"cells" of {name}', MAX_SIZE**2)
        shapes.append([_place(cell, name) for cell in cells])
        digits += [cell.get("value") if isinstance(cell, dict) else None for cell in cells]
        if any(isinstance(cell, str) and _LETTERED.match(cell.lower()) for cell in cells):
            notes.add(LETTERS_ARE_ROWS)
        if any(
            isinstance(cell, dict) and {"x", "y"} == set(map(str.lower, cell)) for cell in cells
        ):
            notes.add(f"y was read as the row; {SUGGESTION}")
    places = [place for shape in shapes for place in shape]
    given_size = fields.pick(data, _SIZE)
    size = size_for(len(places)) if given_size is None else fields.integer(given_size, '"size"')
    check_size(size)
    # The top left cell is in some cage, so it shows where counting starts.
    base = 0 if {0, (0, 0), ("a", 0)}.intersection(places) else 1
    placed = [[_cell(place, base, size) for place in shape] for shape in shapes]
    is_bare = all(operation is Operation.GIVEN for operation, _ in clues) and len(clues) < size**2
    is_near = sums.is_near_total(sum(target for _, target in clues), size)
    if is_bare and is_near and not (stated.is_killer or stated.digits):
        found = [sums.Sum(None, target, cells) for (_, target), cells in zip(clues, placed)]
        puzzle = sums.puzzle_of(found, size, stated, fields.title(data))
    else:
        cages = [(None, stated.cage(None, *clue, cells)) for clue, cells in zip(clues, placed)]
        puzzle = stated.puzzle(size, cages, fields.title(data))
    if puzzle.box and not all(digits):  # a digit in every cell is the answer
        held = zip((cell for cells in placed for cell in cells), digits)
        givens = tuple((*cell, fields.integer(n, 'a cell\'s "value"')) for cell, n in held if n)
        puzzle = sums.with_givens(puzzle, givens)
    return puzzle, base, notes


def _bare_sums(
    data: Mapping[str, Any], key: str | None, stated: StatedRules, error: PuzzleError
) -> tuple[Mathdoku, set[str], list[str]]:
    """Return the puzzle, notes and the keys that were read. Raises `error` if it isn't sums."""
    from puzzles.formats.mathdoku import json_sums

    found = [] if stated.digits else list(json_sums.readings(data, key, stated))
    try:
        puzzle, notes = choose([reading for reading, _ in found], 0)
    except Unrecognised:
        raise error from None
    except PuzzleError as fault:
        raise (error if "kind" in data else fault) from None
    read = next(keys for reading, keys in found if reading.outcome == puzzle)
    return replace(puzzle, title=fields.title(data)), set(notes), read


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
        cell = cage_fields.row_and_column(cell)
    elif isinstance(cell, str):
        if found := _LETTERED.fullmatch(cell.strip().lower()):
            return found[1], int(found[2])
        if found := _PAIR.fullmatch(cell.strip().lower()):
            return int(found[1]), int(found[2])
    if isinstance(cell, int | float | str):
        return fields.integer(cell, f"a cell of {name}, if it isn't [row, column],")
    return _pair(cell, name)


def _pair(cell: object, name: str) -> tuple[int, int]:
    if not isinstance(cell, list) or len(cell) != 2:
        raise PuzzleError(f"each cell of {name} must be [row, column]")
    row, col = (fields.integer(part, f"a row or column in {name}") for part in cell)
    return row, col


def _cell(place: int | tuple[int | str, int], base: int, size: int) -> Cell:
    if isinstance(place, int):
        return divmod(place - base, size)
    row, col = place
    return ord(row) - ord("a") if isinstance(row, str) else row - base, col - base


def read_draft(data: Mapping[str, Any]) -> CageDraft:
    """A clue that is yet to come is left out."""
    size = fields.integer(data.get("size"), '"size"')
    stated = cage_fields.rules(data)
    rules = stated.for_size(size)
    givens = checked_givens(rules, stated.givens)
    draft = CageDraft(size, title=fields.title(data), givens=givens).under(rules)
    for number, entry in enumerate(fields.items(data.get("cages"), '"cages"', MAX_SIZE**2), 1):
        cage, name = fields.of(entry, f"cage {number}"), f"cage {number}"
        written = fields.items(cage.get("cells"), f'"cells" of {name}', MAX_SIZE**2)
        cells = [_cell(_pair(cell, name), 1, size) for cell in written]
        if any(not 0 <= min(cell) <= max(cell) < size or draft.shape_at(cell) for cell in cells):
            raise PuzzleError(f"{name} overlaps another, or is outside the grid")
        draft = draft.with_cage(cells, cage_fields.clue(cage, name) if "target" in cage else None)
        if cage.get("filled") and "target" in cage:
            draft = draft.with_filled(draft.cages[-1:])
    return draft


def to_json(puzzle: Mathdoku) -> dict[str, Any]:
    cages = [_cage_to_json(cage.cells, (cage.operation, cage.target)) for cage in puzzle.cages]
    givens = {"givens": fields.givens_to_json(puzzle.givens)} if puzzle.givens else {}
    return {"size": puzzle.size, **_rules_to_json(puzzle), "cages": cages, **givens}


def draft_to_json(draft: CageDraft) -> dict[str, Any]:
    cages = [
        _cage_to_json(shape, clue) | ({"filled": True} if shape in draft.filled else {})
        for shape, clue in sorted(draft.clues.items())
    ]
    givens = {"givens": fields.givens_to_json(draft.givens)} if draft.givens else {}
    return {"size": draft.size, **_rules_to_json(draft), **givens, "cages": cages}


def _cage_to_json(shape: Shape, clue: Clue | None) -> dict[str, Any]:
    cells = {"cells": list(map(fields.cell_to_json, shape))}
    return {"op": clue[0].value, "target": clue[1], **cells} if clue else cells


def _rules_to_json(puzzle: Mathdoku | CageDraft) -> dict[str, Any]:
    """Return nothing for a plain MathDoku, whose JSON its fingerprint hashes."""
    if puzzle.box:
        return {"box": list(puzzle.box)}
    return {"digits": list(puzzle.rules.digits)} if puzzle.kind == VARIANT_KIND else {}
