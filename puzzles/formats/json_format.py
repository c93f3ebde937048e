"""Our JSON: one object a puzzle, with rows and columns counted from 1."""

import json
import re
from collections.abc import Iterator
from typing import Any

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError
from puzzles.formats import draft
from puzzles.formats import json_fields as fields
from puzzles.kinds import Puzzle
from puzzles.mathdoku import MAX_SIZE, Cage, Mathdoku
from puzzles.nonogram import MAX_SIDE, Nonogram
from puzzles.text import quoted

_GAP = re.compile(r"[\s,\[\]]*")  # a JSON array of puzzles reads like a stream of them
_NEXT_OBJECT = re.compile(r"\n(?=\{)")


def to_json(puzzle: Puzzle) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": puzzle.kind}
    if isinstance(puzzle, Mathdoku):
        data |= {"size": puzzle.size, "cages": [cage_to_json(cage) for cage in puzzle.cages]}
    else:
        data["rows"], data["columns"] = (
            list(map(list, puzzle.rows)),
            list(map(list, puzzle.columns)),
        )
        data["givens"] = [[row + 1, col + 1, value] for row, col, value in puzzle.givens]
    return data | ({"title": puzzle.title} if puzzle.title else {})


def cage_to_json(cage: Cage) -> dict[str, Any]:
    cells = [fields.cell_to_json(cell) for cell in cage.cells]
    return {"op": cage.operation.value, "target": cage.target, "cells": cells}


def write(puzzle: Puzzle) -> str:
    return json.dumps(to_json(puzzle)) + "\n"


def from_json(value: object) -> Puzzle:
    data = fields.of(value, "a puzzle")
    kind = str(data.get("kind", Nonogram.kind if "rows" in data else Mathdoku.kind)).strip().lower()
    if kind not in (Mathdoku.kind, Nonogram.kind):
        raise PuzzleError(f"{quoted(kind)} is not a kind of puzzle that we know")
    if data.get("draft"):
        error = Unfinished("this puzzle is unfinished: open it with mathdoku-tui edit")
        error.draft = draft.from_json(data)
        raise error
    return _mathdoku(data) if kind == Mathdoku.kind else _nonogram(data)


def _nonogram(data: dict[str, Any]) -> Nonogram:
    def numbers(key: str, most: int, longest: int) -> tuple[tuple[int, ...], ...]:
        lists = (
            fields.items(item, f'each of "{key}"', longest)
            for item in fields.items(data.get(key), f'"{key}"', most)
        )
        return tuple(
            tuple(fields.integer(n, f'a number in "{key}"') for n in item) for item in lists
        )

    givens = numbers("givens", MAX_SIDE**2, 3) if data.get("givens") else ()
    if any(len(given) != 3 for given in givens):
        raise PuzzleError('each of "givens" must be [row, column, value]')
    return Nonogram(
        numbers("rows", MAX_SIDE, 5 * MAX_SIDE),
        numbers("columns", MAX_SIDE, 5 * MAX_SIDE),
        tuple((row - 1, col - 1, value) for row, col, value in givens),
        fields.title(data),
    )


def _mathdoku(data: dict[str, Any]) -> Mathdoku:
    size = fields.integer(data.get("size"), '"size"')
    cages = []
    for number, entry in enumerate(fields.items(data.get("cages"), '"cages"', MAX_SIZE**2), 1):
        cage, name = fields.of(entry, f"cage {number}"), f"cage {number}"
        cages.append(Cage(*fields.clue(cage, name), fields.cells(cage, name)))
    return Mathdoku(size, tuple(cages), fields.title(data))


def read(text: str, start: int = 0) -> Iterator[Puzzle | PuzzleError]:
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


def _objects(text: str, line: int) -> Iterator[Puzzle | PuzzleError]:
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
