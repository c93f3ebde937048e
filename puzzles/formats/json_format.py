"""Our JSON: one object a puzzle, with rows and columns counted from 1."""

import json
import re
from collections.abc import Iterator
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats.clues import OPERATORS
from puzzles.grid import Cell
from puzzles.mathdoku import MAX_SIZE, Cage, Mathdoku
from puzzles.text import quoted

_GAP = re.compile(r"[\s,\[\]]*")  # a JSON array of puzzles reads like a stream of them
_NEXT_OBJECT = re.compile(r"\n(?=\{)")


def to_json(puzzle: Mathdoku) -> dict[str, Any]:
    cages = [cage_to_json(cage) for cage in puzzle.cages]
    data = {"kind": puzzle.kind, "size": puzzle.size, "cages": cages}
    return data | ({"title": puzzle.title} if puzzle.title else {})


def cage_to_json(cage: Cage) -> dict[str, Any]:
    cells = [cell_to_json(cell) for cell in cage.cells]
    return {"op": cage.operation.value, "target": cage.target, "cells": cells}


def cell_to_json(cell: Cell) -> list[int]:
    return [cell[0] + 1, cell[1] + 1]


def write(puzzle: Mathdoku) -> str:
    return json.dumps(to_json(puzzle)) + "\n"


def from_json(data: object) -> Mathdoku:
    fields = _fields(data, "a puzzle")
    kind = str(fields.get("kind", Mathdoku.kind)).lower()
    if kind != Mathdoku.kind:
        raise PuzzleError(f"{quoted(kind)} is not a kind of puzzle that we know")
    size = _integer(fields.get("size"), '"size"')
    cages = _list(fields.get("cages"), '"cages"', MAX_SIZE**2)
    title = fields.get("title")
    return Mathdoku(
        size,
        tuple(_cage(cage, f"cage {number}") for number, cage in enumerate(cages, 1)),
        title if isinstance(title, str) else "",
    )


def _cage(data: object, name: str) -> Cage:
    fields = _fields(data, name)
    operation = OPERATORS.get(str(fields.get("op") or "=").strip().lower())
    if operation is None:
        raise PuzzleError(f'"op" of {name} must be one of + - x / = ?')
    cells = []
    for cell in _list(fields.get("cells"), f'"cells" of {name}', MAX_SIZE**2):
        if not isinstance(cell, list) or len(cell) != 2:
            raise PuzzleError(f"each cell of {name} must be [row, column]")
        row, col = (_integer(part, f"a row or column in {name}") for part in cell)
        cells.append((row - 1, col - 1))
    return Cage(operation, _integer(fields.get("target"), f'"target" of {name}'), tuple(cells))


def _fields(data: object, name: str) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise PuzzleError(f"{name} must be a JSON object")
    return {key.lower(): value for key, value in data.items()}


def _integer(value: object, name: str) -> int:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    if not isinstance(value, int) or isinstance(value, bool):
        raise PuzzleError(f"{name} must be a whole number")
    return value


def _list(value: object, name: str, limit: int) -> list[Any]:
    if not isinstance(value, list) or len(value) > limit:
        raise PuzzleError(f"{name} must be a list of at most {limit} items")
    return value


def read(text: str, start: int = 0) -> Iterator[Mathdoku | PuzzleError]:
    """Each object in turn, on one line or several. A bad one doesn't stop the rest."""
    line = text.count("\n", 0, start) + 1
    # An object at the left margin starts afresh, which keeps a run of bad lines linear.
    for chunk in _NEXT_OBJECT.split(text[start:]) if _one_a_line(text, start) else [text[start:]]:
        yield from _objects(chunk, line)
        line += chunk.count("\n") + 1


def _one_a_line(text: str, start: int) -> bool:
    return not re.search(r"[\[,:][ \t]*\n\{", text[start:]) or bool(
        re.search(r"\}[ \t]*\n\{", text[start:])
    )


def _objects(text: str, line: int) -> Iterator[Mathdoku | PuzzleError]:
    decoder, done = json.JSONDecoder(), 0
    while (gap := _GAP.match(text, done)) and gap.end() < len(text):
        line += gap[0].count("\n")
        try:
            data, done = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            line += text.count("\n", gap.end(), min(error.pos, len(text.rstrip())))
            yield PuzzleError(f"the JSON is broken or cut off: {error.msg.lower()}", line)
            return
        except (RecursionError, ValueError):
            yield PuzzleError("the JSON is nested too deeply or has a huge number", line)
            return
        try:
            yield from_json(data)
        except PuzzleError as error:
            yield error.at(line)
        line += text.count("\n", gap.end(), done)
