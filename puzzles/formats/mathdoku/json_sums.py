"""A Killer Sudoku in JSON that only the readers of typed sums can sort out, and its givens."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.formats.choosing import Reading
from puzzles.formats.lines import Line
from puzzles.formats.mathdoku import cage_fields, sum_grids, sum_lists, sums
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.formats.mathdoku.squares import digits_in, givens_in
from puzzles.grid import Givens
from puzzles.mathdoku import Mathdoku
from puzzles.operations import Operation
from puzzles.rules import BOXES
from puzzles.text import quoted

SUMS = ("sums", "cagesums", "totals", "cagetotals", "targets", "cagevalues", "values", "clues")
_GIVENS = re.compile("given|initial|prefill|preset|fixed|known")
_MAYBE_GIVENS = re.compile(
    "board|grid|puzzle|sudoku|mission|value|number|digit|clue|cell|start|hint"
)
_ANSWER = re.compile("solution|solved|answer")
_OTHER_BOXES = ("regions", "boxes", "nonets")
_LABEL = ("id", "label", "name", "cage", "cageid", "letter")
_MOST_KEYS = 20
_MOST_ITEMS = 81


def readings(
    data: Mapping[str, Any], key: str | None, stated: StatedRules
) -> Iterator[tuple[Reading[Mathdoku], list[str]]]:
    """Yield each reading with the keys that it read. `key` is the one that holds the cages."""
    names = [name for name in data if data[name] and isinstance(data[name], list | dict | str)]
    texts = {name: _texts(data[name]) for name in names[:_MOST_KEYS]}
    cages = texts.get(key or "", [])
    layouts = [(sum_lists, cages, [key or ""])]
    for name in filter(texts.get, (*SUMS, key or "")):
        if name != key and len(texts[name]) == len(cages) and isinstance(data[name], list):
            paired = [f"{total} {cells}" for total, cells in zip(texts[name], cages)]
            layouts.append((sum_lists, paired, [key or "", name]))
        for grid in texts.keys() - {name}:
            layouts.append((sum_grids, _as_rows(texts[grid]) + texts[name], [grid, name]))
    for reader, lines, read in layouts:
        for reading in reader.readings([Line(0, text) for text in lines], stated):
            yield reading, read


def _texts(value: Any) -> list[str]:
    """Return a line of text for each item, or none if some item is no sum, label or cell."""
    if isinstance(value, str):
        return [text.strip() for text in value[:2000].splitlines() if text.strip()]
    if len(value) > _MOST_ITEMS:
        return []
    try:
        if isinstance(value, dict):
            return [f"{name[:100]} {_cage_text(item)}" for name, item in value.items()]
        return list(map(_cage_text, value))
    except PuzzleError:
        return []


def _as_rows(texts: list[str]) -> list[str]:
    """Return the rows of a grid. A flat one, with an item for each cell, goes on one line."""
    return [" ".join(texts)] if len(texts) > max(BOXES) else texts


def _cage_text(entry: object) -> str:
    if not isinstance(entry, dict):
        return _text(entry)[:400]
    cage = fields.of(entry, "")
    operation, total = cage_fields.clue(cage, "")
    sign = "" if operation is Operation.GIVEN else operation.value
    if (cells := cage_fields.cell_list(cage)) is not None:
        return f"{total}{sign} {_text(cells)}"[:400]
    label = next((cage[name] for name in _LABEL if name in cage), "")
    return f"{_text(label)} {total}{sign}".strip()[:400]


def _text(value: object) -> str:
    if isinstance(value, dict):
        if not (place := cage_fields.row_and_column(value)):
            raise PuzzleError("this object is no cell")
        value = place
    return " ".join(map(_text, value)) if isinstance(value, list) else str(value or 0)


def givens(data: Mapping[str, Any], size: int, base: int | None) -> tuple[Givens, list[str]]:
    """Return the givens, and the keys that held them. `base` is the first row's number."""
    found: list[tuple[int, int, int]] = []
    read = []
    for key, value in data.items():
        is_certain = bool(_GIVENS.search(key)) and isinstance(value, list | dict)
        may_be_grid = isinstance(value, str) or is_certain or _MAYBE_GIVENS.search(key)
        if not value or _ANSWER.search(key) or not may_be_grid:
            continue
        grid = digits_in(_signs(value), size)
        if grid and (is_certain or not all(map(all, grid))):
            found += givens_in(grid)
        elif is_certain:
            entries = fields.items(value, f'"{key}"', size**2)
            found += [_given(entry, key, base) for entry in entries]
        else:
            continue
        read.append(key)
    return tuple(found), read


def _signs(grid: object) -> list[str]:
    """Return a sign for each cell of a grid that is flat or in rows, as lists or as strings."""
    if isinstance(grid, str):
        return re.findall(r"[^\s,|/]", grid) or [""]
    if isinstance(grid, dict):  # a cell
        return _signs(grid.get("value", "no digit"))
    if isinstance(grid, list):
        return [sign for item in grid for sign in _signs(item)]
    return ["" if grid in (None, -1) else str(grid)]


def _given(entry: object, key: str, base: int | None) -> tuple[int, int, int]:
    if isinstance(entry, dict):
        digit = fields.pick(fields.of(entry, ""), ("value", "digit", "val", "v", "number"))
        entry = [*(cage_fields.row_and_column(entry) or ()), digit]
    if not isinstance(entry, list) or len(entry) != 3 or base is None:
        raise PuzzleError(f'each of "{key}" must be [row, column, value], or a row of a grid')
    row, col, digit = (fields.integer(number, f'a number in "{key}"') for number in entry)
    return row - base, col - base, digit


def check_no_other_rules(data: Mapping[str, Any], read: Sequence[str]) -> None:
    """Raise `PuzzleError` for a key that gives a Killer a rule that we don't play."""
    for key, value in data.items():
        if key in read or not value or str(value).lower() in ("false", "no", "none"):
            continue
        if sums.OTHER_RULE.search(key) or (key in _OTHER_BOXES and isinstance(value, list)):
            raise PuzzleError(f"{quoted(key)} is a rule that we don't play")
        says_rules = key in (*cage_fields.KIND_KEYS, "variants", "options", "constraints")
        if says_rules and isinstance(value, dict):
            check_no_other_rules(value, ())
        elif says_rules and (rule := sums.OTHER_RULE.search(str(value))):
            raise PuzzleError(f"{quoted(rule[0])} is a rule that we don't play")
