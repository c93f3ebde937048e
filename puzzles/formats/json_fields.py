"""Taking values out of JSON, with an error that says what was expected."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Givens
from puzzles.text import plain_title, quoted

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


def givens(data: Mapping[str, Any], limit: int, key: str = "givens") -> Givens:
    """Return the givens or the entries, which are lists of a row, a column and a value."""
    found = []
    for given in items(data.get(key) or [], f'"{key}"', limit):
        if not isinstance(given, list) or len(given) != 3:
            raise PuzzleError(f'each of "{key}" must be [row, column, value]')
        row, col, value = (integer(number, f'a number in "{key}"') for number in given)
        found.append((row - 1, col - 1, value))
    return tuple(found)


def givens_to_json(givens: Givens) -> list[list[int]]:
    return [[row + 1, col + 1, value] for row, col, value in givens]


def cell_to_json(cell: Cell) -> list[int]:
    return [cell[0] + 1, cell[1] + 1]
