"""Taking values out of JSON, with an error that says what was expected."""

from collections.abc import Mapping
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats.clues import OPERATORS
from puzzles.grid import Cell
from puzzles.mathdoku import MAX_SIZE, Operation
from puzzles.text import plain_title


def of(data: object, name: str) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise PuzzleError(f"{name} must be a JSON object")
    return {key.strip().lower(): value for key, value in data.items()}


def integer(value: object, name: str) -> int:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    if isinstance(value, str) and value.isascii() and value.isdigit() and len(value) < 300:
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


def clue(cage: Mapping[str, Any], name: str) -> tuple[Operation, int]:
    operation = OPERATORS.get(str(cage.get("op") or "=").strip().lower())
    if operation is None:
        raise PuzzleError(f'"op" of {name} must be one of + - x / = ?')
    return operation, integer(cage.get("target"), f'"target" of {name}')


def cells(cage: Mapping[str, Any], name: str) -> tuple[Cell, ...]:
    found = []
    for cell in items(cage.get("cells"), f'"cells" of {name}', MAX_SIZE**2):
        if not isinstance(cell, list) or len(cell) != 2:
            raise PuzzleError(f"each cell of {name} must be [row, column]")
        row, col = (integer(part, f"a row or column in {name}") for part in cell)
        found.append((row - 1, col - 1))
    return tuple(found)


def cell_to_json(cell: Cell) -> list[int]:
    return [cell[0] + 1, cell[1] + 1]
