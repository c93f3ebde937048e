"""JSON, one object a puzzle. Ours counts rows and columns from 1; others' is read too."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError, Unrecognised, note
from puzzles.formats import draft, json_cages
from puzzles.formats import json_fields as fields
from puzzles.kinds import Loaded, Puzzle, kind_spelled
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.nonogram import COLOUR_KIND, MAX_SIDE, Nonogram
from puzzles.text import quoted

_GAP = re.compile(r"[\s,\[\]]*")  # a JSON array of puzzles reads like a stream of them
_NEXT_OBJECT = re.compile(r"\n(?=\{)")
_ROWS = ("rows", "ver", "rowclues", "rowhints")
_COLUMNS = ("columns", "cols", "hor", "columnclues", "colclues", "columnhints", "colhints")
_ROW_COLOURS = ("rowcolours", "rowcolors")
_COLUMN_COLOURS = ("columncolours", "columncolors")
_KINDS = dict.fromkeys((Mathdoku.kind, "kenken", "calcudoku", "keen"), Mathdoku.kind)
_KINDS |= dict.fromkeys((Nonogram.kind, COLOUR_KIND, "picross", "griddler"), Nonogram.kind)


def to_json(puzzle: Puzzle) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": puzzle.kind}
    if isinstance(puzzle, Mathdoku):
        data |= {"size": puzzle.size, "cages": [cage_to_json(cage) for cage in puzzle.cages]}
    else:
        data |= {"colours": list(puzzle.colours)} if puzzle.colours else {}
        for key in "rows", "row_colours", "columns", "column_colours":
            if side := getattr(puzzle, key):
                data[key] = list(map(list, side))
        data["givens"] = [[row + 1, col + 1, value] for row, col, value in puzzle.givens]
    return data | ({"title": puzzle.title} if puzzle.title else {})


def cage_to_json(cage: Cage) -> dict[str, Any]:
    cells = [fields.cell_to_json(cell) for cell in cage.cells]
    return {"op": cage.operation.value, "target": cage.target, "cells": cells}


def write(puzzle: Puzzle) -> str:
    return json.dumps(to_json(puzzle)) + "\n"


def from_json(value: object) -> Puzzle:
    return _loaded(value).puzzle


def _loaded(value: object) -> Loaded:
    data = fields.of(value, "a puzzle")
    if isinstance(data.get("variant"), dict) and "gridsize" in fields.of(data["variant"], ""):
        from puzzles.formats import gauguin

        return gauguin.read(data)
    if not (kind := _kind(data)):
        for key in "puzzle", "grid", "clues":
            if isinstance(data.get(key), dict):
                outer = {name: held for name, held in data.items() if name != key}
                return _loaded(outer | fields.of(data[key], key))
        raise Unrecognised
    if data.get("draft"):
        error = Unfinished("this puzzle is unfinished: open it with mathdoku-tui edit")
        error.draft = draft.from_json(data)
        raise error
    return json_cages.read(data) if kind == Mathdoku.kind else Loaded(_nonogram(data))


def _kind(data: dict[str, Any]) -> str | None:
    if "kind" in data:
        if (name := kind_spelled(str(data["kind"]))) not in _KINDS:
            raise PuzzleError(f"{quoted(name)} is not a kind of puzzle that we know")
        return _KINDS[name]
    if json_cages.holds_cages(data):
        return Mathdoku.kind
    # A table has rows and columns too, but its columns are names.
    sides = [data[key] for key in _ROWS + _COLUMNS if key in data]
    are_clues = all(isinstance(s, list) and any(isinstance(c, list) for c in s) for s in sides)
    return (
        Nonogram.kind
        if (sides and are_clues) or (data.get("draft") and "picture" in data)
        else None
    )


def _nonogram(data: dict[str, Any]) -> Nonogram:
    def numbers(names: tuple[str, ...], most: int, longest: int) -> tuple[tuple[int, ...], ...]:
        key = next((name for name in names if name in data), names[0]).replace("colo", "_colo")
        lists = (
            fields.items(item, f'each of "{key}"', longest)
            for item in fields.items(fields.pick(data, names), f'"{key}"', most)
        )
        return tuple(
            tuple(fields.integer(n, f'a number in "{key}"') for n in item) for item in lists
        )

    givens = numbers(("givens",), MAX_SIDE**2, 3) if data.get("givens") else ()
    if any(len(given) != 3 for given in givens):
        raise PuzzleError('each of "givens" must be [row, column, value]')
    has_colours = kind_spelled(str(data.get("kind"))) == COLOUR_KIND or any(
        name in data for name in _ROW_COLOURS + _COLUMN_COLOURS
    )
    return Nonogram(
        numbers(_ROWS, MAX_SIDE, 5 * MAX_SIDE),
        numbers(_COLUMNS, MAX_SIDE, 5 * MAX_SIDE),
        tuple((row - 1, col - 1, value) for row, col, value in givens),
        fields.title(data),
        colours=fields.colours(data) if has_colours else (),
        row_colours=numbers(_ROW_COLOURS, MAX_SIDE, 5 * MAX_SIDE) if has_colours else (),
        column_colours=numbers(_COLUMN_COLOURS, MAX_SIDE, 5 * MAX_SIDE) if has_colours else (),
    ).plain_if_one_colour()


def read(text: str, start: int = 0) -> Iterator[Loaded | PuzzleError]:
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


def _objects(text: str, line: int) -> Iterator[Loaded | PuzzleError]:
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
        pack = data.get("puzzles") if isinstance(data, dict) else None
        for entry in pack if isinstance(pack, list) and pack else [data]:
            yield _placed(entry, line)
        line += text.count("\n", gap.end(), done)


def _placed(value: object, line: int) -> Loaded | PuzzleError:
    try:
        loaded = _loaded(value)
    except PuzzleError as error:
        return error.at(line)
    except RecursionError:
        return PuzzleError("the JSON is nested too deeply", line)
    return replace(loaded, notes=tuple(note(remark, line) for remark in loaded.notes))
