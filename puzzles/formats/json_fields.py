"""Taking values out of JSON, with an error that says what was expected."""

import re
from collections.abc import Iterable, Mapping, Sequence
from types import UnionType
from typing import Any

from puzzles.colours import Colours, colour_from
from puzzles.drafts import CageDraft
from puzzles.errors import PuzzleError
from puzzles.formats.clues import OPERATORS, clue_fault, parse_clue
from puzzles.formats.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.kinds import kind_spelled
from puzzles.mathdoku import KILLER_KIND, VARIANT_KIND, Givens, Mathdoku, Operation
from puzzles.nonogram import check_colour_count
from puzzles.rules import MAX_SIZE, checked_digits
from puzzles.text import plain_title, quoted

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
_NO_PART_OF_A_PUZZLE = ("solution", "solutions", "answer", "doubts", "notes", "tags", "metadata")


def of(data: object, name: str) -> dict[str, Any]:
    """An object, with `gridSize`, `grid_size` and the like all spelled `gridsize`."""
    if not isinstance(data, dict):
        raise PuzzleError(f"{name} must be a JSON object")
    return {key.strip().lower().replace("_", ""): value for key, value in data.items()}


def pick(data: Mapping[str, Any], names: Sequence[str]) -> Any:
    """The value under the first name, which is ours; else the one that the others agree on."""
    if names[0] in data:
        return data[names[0]]
    present = [name for name in names if data.get(name) is not None]
    for name in present[1:]:
        if data[name] != data[present[0]]:
            raise PuzzleError(f'"{present[0]}" and "{name}" differ: rename one to "{names[0]}"')
    return data[present[0]] if present else None


def unread(data: Mapping[str, Any], read: Sequence[str]) -> list[str]:
    """A remark on the other keys that hold a list or an object, which may be givens or rules."""
    others = (key for key in data if key not in (*read, *_NO_PART_OF_A_PUZZLE))
    keys = [quoted(key) for key in others if data[key] and isinstance(data[key], list | dict)]
    return [f"what is under {' and '.join(keys[:3])} was not read"] if keys else []


def integer(value: object, name: str) -> int:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    if isinstance(value, str) and re.fullmatch("-?[0-9]{1,299}", value):
        return int(value)
    if not isinstance(value, int) or isinstance(value, bool):
        raise PuzzleError(f"{name} must be a whole number")
    return value


def items(value: object, name: str, limit: int) -> list[Any]:
    if not isinstance(value, list) or len(value) > limit:
        raise PuzzleError(f"{name} must be a list of at most {limit} items")
    return value


def title(data: Mapping[str, Any]) -> str:
    return plain_title(data["title"]) if isinstance(data.get("title"), str) else ""


def colours(data: Mapping[str, Any]) -> Colours:
    written = items(pick(data, ("colours", "colors")), '"colours"', 1000)
    check_colour_count(len(written) - 1)
    found = tuple(colour_from(text) if isinstance(text, str) else None for text in written)
    if None in found or len(found) < 2:
        raise PuzzleError('"colours" must be the background and then the others, such as "#cc2222"')
    return tuple(filter(None, found))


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


def cells(cage: Mapping[str, Any], name: str) -> tuple[Cell, ...]:
    found = []
    for cell in items(cage.get("cells"), f'"cells" of {name}', MAX_SIZE**2):
        if not isinstance(cell, list) or len(cell) != 2:
            raise PuzzleError(f"each cell of {name} must be [row, column]")
        row, col = (integer(part, f"a row or column in {name}") for part in cell)
        found.append((row - 1, col - 1))
    return tuple(found)


def givens(data: Mapping[str, Any], limit: int) -> Givens:
    """From lists of a row, a column and a value."""
    found = []
    for given in items(data.get("givens") or [], '"givens"', limit):
        if not isinstance(given, list) or len(given) != 3:
            raise PuzzleError('each of "givens" must be [row, column, value]')
        row, col, value = (integer(number, 'a number in "givens"') for number in given)
        found.append((row - 1, col - 1, value))
    return tuple(found)


def givens_to_json(givens: Givens) -> list[list[int]]:
    return [[row + 1, col + 1, value] for row, col, value in givens]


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
    """Those of a Killer Sudoku if that is the kind, and else any digits."""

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


def rules_to_json(puzzle: Mathdoku | CageDraft) -> dict[str, Any]:
    """Nothing for a plain MathDoku, whose JSON its fingerprint hashes."""
    if puzzle.box:
        return {"box": list(puzzle.box)}
    return {"digits": list(puzzle.rules.digits)} if puzzle.kind == VARIANT_KIND else {}


def cell_to_json(cell: Cell) -> list[int]:
    return [cell[0] + 1, cell[1] + 1]
