"""The parts of a MathDoku in JSON: a cage's clue and cells, and the rules."""

import re
from collections.abc import Iterable, Mapping
from types import UnionType
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats.json_fields import givens, integer, items, of, pick
from puzzles.formats.mathdoku.clues import OPERATORS, clue_fault, parse_clue
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.kinds import kind_spelled
from puzzles.mathdoku import KILLER_KIND, VARIANT_KIND, Mathdoku
from puzzles.operations import Operation
from puzzles.rules import MAX_SIZE, checked_digits
from puzzles.text import quoted

_OPERATOR = ("op", "operator", "operation", "sign", "symbol", "action")
_TARGET = ("target", "value", "result", "total", "goal", "number", "clue")
_SUM = re.compile("sum|total|target|val|amount")
CELLS = (
    *("cells", "squares", "positions", "coords", "coordinates"),
    *("indexes", "indices", "cellnumbers"),
)
_AXES = (("row", "col"), ("row", "column"), ("r", "c"), ("y", "x"), ("i", "j"))
KIND_KEYS = ("type", "puzzletype", "variant", "game", "gametype", "mode", "rules")
MATHDOKU_NAMES = (Mathdoku.kind, "kenken", "calcudoku", "keen")


def clue(cage: Mapping[str, Any], name: str) -> tuple[Operation, int]:
    sign = pick(cage, _OPERATOR)
    target = cage["sum"] if "sum" in cage and "target" not in cage else pick(cage, _TARGET)
    if target is None:
        target = _only([value for key, value in cage.items() if _SUM.search(key)], int | str)
    if sign is None and str(cage.get("type", "")).lower() in OPERATORS:
        sign = cage["type"]
    if not sign and isinstance(target, str) and (whole := parse_clue(target)):
        return whole
    if not sign and isinstance(target, str) and (fault := clue_fault(target)):
        raise PuzzleError(f"in {name}, {fault}")
    if target is None:
        raise PuzzleError(f'{name} has no target: name it "target", "sum" or "value"')
    operation = OPERATORS.get(str(sign or "").strip().lower().removeprefix("action_") or "=")
    if operation is None:
        raise PuzzleError(
            f'"op" of {name} must be one of + - x / = ? % ^ |, not {quoted(str(sign))}'
        )
    return operation, integer(target, f'"target" of {name}')


def _only(values: Iterable[Any], wanted: type | UnionType) -> Any:
    found = [value for value in values if isinstance(value, wanted)]
    return found[0] if len(found) == 1 else None


def cell_list(cage: Mapping[str, Any]) -> Any:
    """Return a cage's cells as they are written: under a name that we know, or its only list."""
    known = pick(cage, CELLS)
    return _only(cage.values(), list) if known is None else known


def row_and_column(cell: object) -> list[Any] | None:
    keys = of(cell, "a cell")
    return next(([keys[r], keys[c]] for r, c in _AXES if r in keys and c in keys), None)


def _stated_kind(data: Mapping[str, Any]) -> str:
    """Return the kind that the object names, under our key or another program's; else ""."""
    if "kind" in data:
        return kind_spelled(str(data["kind"]))
    for name in (kind_spelled(data[key]) for key in KIND_KEYS if isinstance(data.get(key), str)):
        if "killer" in name and name != KILLER_KIND:
            raise PuzzleError(f"we play plain Killer Sudoku, and not {quoted(name)}")
        if name in (KILLER_KIND, *MATHDOKU_NAMES):
            return name
    return ""


def rules(data: Mapping[str, Any]) -> StatedRules:
    """Return a Killer Sudoku's box and givens if that is the kind, and else any digits."""

    def numbers(key: str) -> list[int]:
        return [integer(n, f'each of "{key}"') for n in items(data[key], f'"{key}"', MAX_SIZE)]

    kind, listed = _stated_kind(data), data.get("digits")
    is_flat = isinstance(listed, list) and not any(isinstance(n, list | dict) for n in listed)
    has_digits = is_flat or (kind == VARIANT_KIND and listed is not None)
    stated = StatedRules(checked_digits(numbers("digits")) if has_digits else ())
    if kind != KILLER_KIND:
        return stated._replace(is_mathdoku=bool(kind))
    if len(box := numbers("box") if data.get("box") is not None else []) not in (0, 2):
        raise PuzzleError('"box" must be [rows, columns]')
    stated = stated._replace(is_killer=True, givens=givens(data, MAX_SIZE**2))
    return stated._replace(box=(box[0], box[1])) if box else stated
