"""A nonogram or its draft in JSON, under our own names or the ones that other programs use."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from puzzles.colours import Colours, colour_from
from puzzles.errors import SUGGESTION, PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.grid import all_cells
from puzzles.kinds import Loaded, kind_spelled
from puzzles.nonogram import (
    COLOUR_KIND,
    CREDITS,
    MAX_SIDE,
    Clue,
    Nonogram,
    check_colour_count,
    check_sides,
)
from puzzles.nonogram_drafts import ClueDraft, PictureDraft

_ROWS = ("rows", "ver", "rowclues", "rowhints")
_COLUMNS = ("columns", "cols", "hor", "columnclues", "colclues", "columnhints", "colhints")
_ROW_COLOURS = ("rowcolours", "rowcolors")
_COLUMN_COLOURS = ("columncolours", "columncolors")
_KEYS = (*_ROWS, *_COLUMNS, "givens", "content", "credits", "board")
_COLOUR_KEYS = ("colours", "colors", *_ROW_COLOURS, *_COLUMN_COLOURS)


def holds_nonogram(data: Mapping[str, Any]) -> bool:
    # A table has rows and columns too, but its columns are names.
    sides = [data[key] for key in _ROWS + _COLUMNS if key in data]
    are_clues = all(isinstance(s, list) and any(isinstance(c, list) for c in s) for s in sides)
    return bool((sides and are_clues) or (data.get("draft") and "picture" in data))


def read(data: Mapping[str, Any]) -> Loaded:
    for noun, names in ("row", _ROWS), ("column", _COLUMNS):
        if isinstance(side := fields.pick(data, names), list) and None in side:
            place = f"{noun} {side.index(None) + 1} has none"
            raise PuzzleError(f"a line with no clue isn't supported, and {place}")
    givens = fields.givens(data, MAX_SIDE**2)
    has_colours = kind_spelled(str(data.get("kind"))) == COLOUR_KIND or any(
        name in data for name in _ROW_COLOURS + _COLUMN_COLOURS
    )
    rows, columns = _clues(data, _ROWS), _clues(data, _COLUMNS)
    credits = data["credits"] if isinstance(data.get("credits"), dict) else {}
    puzzle = Nonogram(
        rows,
        columns,
        (*givens, *_content(data, len(rows), len(columns))),
        fields.title(data),
        credits=tuple((key, str(credits[key])) for key in CREDITS if key in credits),
        **_colour_fields(data) if has_colours else {},
    ).plain_if_one_colour()
    notes = fields.unread(data, _KEYS + _COLOUR_KEYS * has_colours)
    stated = data.get("width", puzzle.width), data.get("height", puzzle.height)
    if list(map(str, stated)) != [str(puzzle.width), str(puzzle.height)]:
        remark = f'the clues make it {puzzle.width}×{puzzle.height}, unlike "width" and "height"'
        notes.append(f"{remark}; {SUGGESTION}" if stated[0] == puzzle.height else remark)
    return Loaded(puzzle, notes=tuple(notes))


def _clues(data: Mapping[str, Any], names: Sequence[str]) -> tuple[Clue, ...]:
    key = next((name for name in names if name in data), names[0]).replace("colo", "_colo")
    entries = fields.items(fields.pick(data, names), f'"{key}"', MAX_SIDE)
    return tuple(_clue(entry, key) for entry in entries)


def _clue(entry: object, key: str) -> Clue:
    numbers = fields.items(entry, f'each of "{key}"', 5 * MAX_SIDE)
    return tuple(fields.integer(number, f'a number in "{key}"') for number in numbers)


def _colour_fields(data: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "colours": _colours(data),
        "row_colours": _clues(data, _ROW_COLOURS),
        "column_colours": _clues(data, _COLUMN_COLOURS),
    }


def _colours(data: Mapping[str, Any]) -> Colours:
    written = fields.items(fields.pick(data, ("colours", "colors")), '"colours"', 1000)
    check_colour_count(len(written) - 1)
    found = tuple(colour_from(text) if isinstance(text, str) else None for text in written)
    if None in found or len(found) < 2:
        raise PuzzleError('"colours" must be the background and then the others, such as "#cc2222"')
    return tuple(filter(None, found))


def _content(data: Mapping[str, Any], height: int, width: int) -> list[tuple[int, int, int]]:
    """Return the givens in a grid, flat or in rows, where 1 is filled, -1 empty and 0 open."""
    if not isinstance(grid := data.get("content"), list) or not grid:
        return []
    cells = [str(cell) for row in grid for cell in (row if isinstance(row, list) else [row])]
    is_even = all(len(row) == width for row in grid if isinstance(row, list))
    if len(cells) != height * width or not is_even or set(cells) - {"-1", "0", "1"}:
        raise PuzzleError(f'"content" must be {height} rows of {width} cells, each 1, -1 or 0')
    placed = zip(all_cells(height, width), cells)
    return [(*at, int(cell == "1")) for at, cell in placed if cell != "0"]


def to_json(puzzle: Nonogram) -> dict[str, Any]:
    data: dict[str, Any] = {"colours": list(puzzle.colours)} if puzzle.colours else {}
    for key in "rows", "row_colours", "columns", "column_colours":
        if side := getattr(puzzle, key):
            data[key] = list(map(list, side))
    data["givens"] = fields.givens_to_json(puzzle.givens)
    return data | ({"credits": dict(puzzle.credits)} if puzzle.credits else {})


def read_clue_draft(data: Mapping[str, Any]) -> ClueDraft:
    """A clue that is yet to come is null."""
    rows, columns = (
        tuple(
            None if entry is None else _clue(entry, key)
            for entry in fields.items(data.get(key), f'"{key}"', MAX_SIDE)
        )
        for key in ("rows", "columns")
    )
    draft = ClueDraft(rows, columns, fields.givens(data, MAX_SIDE**2), fields.title(data))
    if "colours" in data:
        draft = replace(draft, **_colour_fields(data))
    draft.so_far()  # which checks it
    return draft


def read_picture_draft(data: Mapping[str, Any]) -> PictureDraft:
    rows = fields.items(data["picture"], '"picture"', MAX_SIDE)
    colours = _colours(data) if "colours" in data else ()
    plain, given = _signs(colours)
    signs = plain + given
    if not all(
        isinstance(r, str) and len(r) == len(rows[0]) and set(r) <= set(signs) for r in rows
    ):
        raise PuzzleError(f'"picture" must be rows of one length, made of {signs}')
    check_sides(len(rows[0]) if rows else 0, len(rows))
    givens = {(r, c) for r, row in enumerate(rows) for c, sign in enumerate(row) if sign in given}
    picture = tuple(tuple(signs.index(sign) % len(plain) for sign in row) for row in rows)
    return PictureDraft(picture, frozenset(givens), fields.title(data), colours)


def _signs(colours: Colours) -> tuple[str, str]:
    """Return a sign for each value of a cell, and another for that value as a given."""
    return ("0123456789"[: len(colours)], "oabcdefghi"[: len(colours)]) if colours else (".#", "ox")


def draft_to_json(draft: PictureDraft | ClueDraft) -> dict[str, Any]:
    colours: dict[str, Any] = {"colours": draft.colours} if draft.colours else {}
    if isinstance(draft, PictureDraft):
        signs = _signs(draft.colours)
        rows = [
            "".join(signs[(r, c) in draft.given_cells][value] for c, value in enumerate(row))
            for r, row in enumerate(draft.picture)
        ]
        return colours | {"picture": rows}
    if colours:
        colours |= {"row_colours": draft.row_colours, "column_colours": draft.column_colours}
    givens = fields.givens_to_json(draft.givens)
    return {"rows": draft.rows, "columns": draft.columns, **colours, "givens": givens}
