"""JSON, one object a puzzle. Ours counts rows and columns from 1; others' is read too."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from puzzles.drafts import Unfinished
from puzzles.errors import PuzzleError, Unrecognised, note
from puzzles.formats import draft
from puzzles.formats import json_fields as fields
from puzzles.formats.lines import lines_of
from puzzles.formats.mathdoku import cage_fields, fpuzzles, json_cages, sums
from puzzles.grid import all_cells
from puzzles.kinds import KINDS, Loaded, Puzzle, kind_spelled
from puzzles.mathdoku import Cage, Mathdoku, could_be_killer
from puzzles.nonogram import COLOUR_KIND, CREDITS, MAX_SIDE, Nonogram
from puzzles.text import quoted
from puzzles.transpose import SUGGESTION

_GAP = re.compile(r"[\s,\[\]]*")  # a JSON array of puzzles reads like a stream of them
_NEXT_OBJECT = re.compile(r"\n(?=\{)")
_FIRST_LITERAL = re.compile(r"^(?![ \t]*(#|//|%))[^\n\[({=]*[\[({=]", re.MULTILINE)
_LONGEST_LITERAL = 50_000  # characters
_ROWS = ("rows", "ver", "rowclues", "rowhints")
_COLUMNS = ("columns", "cols", "hor", "columnclues", "colclues", "columnhints", "colhints")
_ROW_COLOURS = ("rowcolours", "rowcolors")
_COLUMN_COLOURS = ("columncolours", "columncolors")
_NONOGRAM_KEYS = (*_ROWS, *_COLUMNS, "givens", "content", "credits", "board")
_COLOUR_KEYS = ("colours", "colors", *_ROW_COLOURS, *_COLUMN_COLOURS)
_KINDS = {kind: about.family for kind, about in KINDS.items()}
_KINDS |= dict.fromkeys(cage_fields.MATHDOKU_NAMES, Mathdoku.kind)
_KINDS |= dict.fromkeys(("picross", "griddler"), Nonogram.kind)


def to_json(puzzle: Puzzle) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": puzzle.kind}
    if isinstance(puzzle, Mathdoku):
        data |= {"size": puzzle.size, **cage_fields.rules_to_json(puzzle)}
        data["cages"] = [cage_to_json(cage) for cage in puzzle.cages]
        data |= {"givens": fields.givens_to_json(puzzle.givens)} if puzzle.givens else {}
    else:
        data |= {"colours": list(puzzle.colours)} if puzzle.colours else {}
        for key in "rows", "row_colours", "columns", "column_colours":
            if side := getattr(puzzle, key):
                data[key] = list(map(list, side))
        data["givens"] = fields.givens_to_json(puzzle.givens)
        data |= {"credits": dict(puzzle.credits)} if puzzle.credits else {}
    return data | ({"title": puzzle.title} if puzzle.title else {})


def cage_to_json(cage: Cage) -> dict[str, Any]:
    cells = [fields.cell_to_json(cell) for cell in cage.cells]
    return {"op": cage.operation.value, "target": cage.target, "cells": cells}


def write(puzzle: Puzzle) -> str:
    return json.dumps(to_json(puzzle)) + "\n"


def from_json(value: object) -> Puzzle:
    return _loaded(value, Mathdoku.kind).puzzle


def _loaded(value: object, asked: str | None) -> Loaded:
    data = fields.of(value, "a puzzle")
    if isinstance(data.get("variant"), dict) and "gridsize" in fields.of(data["variant"], ""):
        from puzzles.formats.mathdoku import gauguin

        return gauguin.read(data)
    if "kind" not in data and fpuzzles.recognises(data):
        return fpuzzles.read(data)
    if not (kind := _kind(data)):
        for key in "puzzle", "grid", "clues", "data":
            if isinstance(data.get(key), dict):
                outer = {name: held for name, held in data.items() if name != key}
                return _loaded(outer | fields.of(data[key], key), asked)
        raise Unrecognised
    if data.get("draft"):
        error = Unfinished("this puzzle is unfinished: open it with mathdoku-tui edit")
        error.draft = draft.from_json(data)
        raise error
    return json_cages.read(data, asked) if kind == Mathdoku.kind else _nonogram(data)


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


def _nonogram(data: dict[str, Any]) -> Loaded:
    def numbers(names: tuple[str, ...], most: int, longest: int) -> tuple[tuple[int, ...], ...]:
        key = next((name for name in names if name in data), names[0]).replace("colo", "_colo")
        lists = (
            fields.items(item, f'each of "{key}"', longest)
            for item in fields.items(fields.pick(data, names), f'"{key}"', most)
        )
        return tuple(
            tuple(fields.integer(n, f'a number in "{key}"') for n in item) for item in lists
        )

    for noun, names in ("row", _ROWS), ("column", _COLUMNS):
        if isinstance(side := fields.pick(data, names), list) and None in side:
            place = f"{noun} {side.index(None) + 1} has none"
            raise PuzzleError(f"a line with no clue isn't supported, and {place}")
    givens = fields.givens(data, MAX_SIDE**2)
    has_colours = kind_spelled(str(data.get("kind"))) == COLOUR_KIND or any(
        name in data for name in _ROW_COLOURS + _COLUMN_COLOURS
    )
    rows, columns = (numbers(names, MAX_SIDE, 5 * MAX_SIDE) for names in (_ROWS, _COLUMNS))
    credits = data["credits"] if isinstance(data.get("credits"), dict) else {}
    puzzle = Nonogram(
        rows,
        columns,
        (*givens, *_content(data, len(rows), len(columns))),
        fields.title(data),
        credits=tuple((key, str(credits[key])) for key in CREDITS if key in credits),
        colours=fields.colours(data) if has_colours else (),
        row_colours=numbers(_ROW_COLOURS, MAX_SIDE, 5 * MAX_SIDE) if has_colours else (),
        column_colours=numbers(_COLUMN_COLOURS, MAX_SIDE, 5 * MAX_SIDE) if has_colours else (),
    ).plain_if_one_colour()
    notes = fields.unread(data, _NONOGRAM_KEYS + _COLOUR_KEYS * has_colours)
    stated = data.get("width", puzzle.width), data.get("height", puzzle.height)
    if list(map(str, stated)) != [str(puzzle.width), str(puzzle.height)]:
        remark = f'the clues make it {puzzle.width}×{puzzle.height}, unlike "width" and "height"'
        notes.append(f"{remark}; {SUGGESTION}" if stated[0] == puzzle.height else remark)
    return Loaded(puzzle, notes=tuple(notes))


def _content(data: dict[str, Any], height: int, width: int) -> list[tuple[int, int, int]]:
    """Givens as a grid, flat or in rows: 1 is filled, -1 empty and 0 open."""
    if not isinstance(grid := data.get("content"), list) or not grid:
        return []
    cells = [str(cell) for row in grid for cell in (row if isinstance(row, list) else [row])]
    is_even = all(len(row) == width for row in grid if isinstance(row, list))
    if len(cells) != height * width or not is_even or set(cells) - {"-1", "0", "1"}:
        raise PuzzleError(f'"content" must be {height} rows of {width} cells, each 1, -1 or 0')
    placed = zip(all_cells(height, width), cells)
    return [(*at, int(cell == "1")) for at, cell in placed if cell != "0"]


def read(text: str, start: int, kind: str | None) -> Iterator[Loaded | PuzzleError]:
    """Each object in turn, on one line or several. A bad one doesn't stop the rest."""
    line = text.count("\n", 0, start) + 1
    # An object at the left margin starts afresh, which keeps a run of bad lines linear.
    for chunk in _NEXT_OBJECT.split(text[start:]) if _one_a_line(text, start) else [text[start:]]:
        yield from _objects(chunk, line, kind)
        line += chunk.count("\n") + 1


def _one_a_line(text: str, start: int) -> bool:
    return not re.search(r"[\[,:][ \t]*\n\{", text[start:]) or bool(
        re.search(r"\}[ \t]*\n\{", text[start:])
    )


def _objects(text: str, line: int, kind: str | None) -> Iterator[Loaded | PuzzleError]:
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
            yield _placed(entry, line, kind)
        line += text.count("\n", gap.end(), done)


def read_literal(text: str, kind: str | None) -> Loaded | PuzzleError:
    """Return the sums in text that is like JSON, or in JSON that is only a list of cages."""
    from puzzles.formats.mathdoku import literals

    start = _FIRST_LITERAL.search(text) if len(text) <= _LONGEST_LITERAL else None
    if not start:
        return Unrecognised()
    try:
        value = literals.parse(text[start.start() :])
    except (ValueError, RecursionError):
        return Unrecognised()
    line = text.count("\n", 0, start.start()) + 1
    item = _placed(value, line, kind) if isinstance(value, dict) else Unrecognised()
    if isinstance(item, Unrecognised):
        if isinstance(value, dict) and len(value) == 1:
            [value] = value.values()  # under a name of the author's own
        named = isinstance(value, dict) and json_cages.holds_cages(fields.of(value, ""))
        item = _placed(value if named else {"cages": value}, line, kind)
    if isinstance(item, Loaded) and isinstance(puzzle := item.puzzle, Mathdoku):
        heading = lines_of(text[: start.start()])
        if (puzzle.box or could_be_killer(puzzle)) and not sums.unread_line(heading, puzzle):
            return sums.check_rules_named(item, heading)
    return item if isinstance(item, sums.SumsError) else Unrecognised()


def _placed(value: object, line: int, kind: str | None) -> Loaded | PuzzleError:
    try:
        loaded = _loaded(value, kind)
    except PuzzleError as error:
        return error.at(line)
    except RecursionError:
        return PuzzleError("the JSON is nested too deeply", line)
    return replace(loaded, notes=tuple(note(remark, line) for remark in loaded.notes))
