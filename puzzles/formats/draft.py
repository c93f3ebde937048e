"""Unfinished puzzles, as JSON with `"draft": true`. A cage with no clue yet has no target."""

import json
from typing import Any

from puzzles.drafts import CageDraft, Draft, PictureDraft
from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.mathdoku import MAX_SIZE, check_size
from puzzles.nonogram import MAX_SIDE, check_sides

_SIGNS = ".#ox"  # empty and filled, and then the same as givens


def write(draft: Draft) -> str:
    data: dict[str, Any] = {"draft": True, "kind": draft.kind, "title": draft.title}
    if isinstance(draft, PictureDraft):
        data["picture"] = [
            "".join(
                _SIGNS[value + 2 * ((r, c) in draft.given_cells)] for c, value in enumerate(row)
            )
            for r, row in enumerate(draft.picture)
        ]
        return json.dumps(data) + "\n"
    data["size"] = draft.size
    data["cages"] = [
        ({"op": clue[0].value, "target": clue[1]} if clue else {})
        | {"cells": list(map(fields.cell_to_json, shape))}
        for shape, clue in sorted(draft.clues.items())
    ]
    return json.dumps(data) + "\n"


def from_json(value: object) -> Draft:
    data = fields.of(value, "a draft")
    return _picture(data) if "picture" in data else _cages(data)


def _picture(data: dict[str, Any]) -> PictureDraft:
    rows = fields.items(data["picture"], '"picture"', MAX_SIDE)
    if not all(
        isinstance(r, str) and len(r) == len(rows[0]) and set(r) <= set(_SIGNS) for r in rows
    ):
        raise PuzzleError(f'"picture" must be rows of one length, made of {_SIGNS}')
    check_sides(len(rows[0]) if rows else 0, len(rows))
    givens = {
        (r, c) for r, row in enumerate(rows) for c, sign in enumerate(row) if sign in _SIGNS[2:]
    }
    picture = tuple(tuple(_SIGNS.index(sign) % 2 for sign in row) for row in rows)
    return PictureDraft(picture, frozenset(givens), fields.title(data))


def _cages(data: dict[str, Any]) -> CageDraft:
    size = fields.integer(data.get("size"), '"size"')
    check_size(size)
    draft = CageDraft(size, title=fields.title(data))
    for number, entry in enumerate(fields.items(data.get("cages"), '"cages"', MAX_SIZE**2), 1):
        cage, name = fields.of(entry, f"cage {number}"), f"cage {number}"
        cells = fields.cells(cage, name)
        if any(not 0 <= min(cell) <= max(cell) < size or draft.shape_at(cell) for cell in cells):
            raise PuzzleError(f"{name} overlaps another, or is outside the grid")
        draft = draft.with_cage(cells, fields.clue(cage, name) if "target" in cage else None)
    return draft
