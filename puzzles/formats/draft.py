"""Unfinished puzzles, as JSON with `"draft": true`. A cage with no clue yet has no target."""

import json
from typing import Any

from puzzles.drafts import CageDraft, Draft
from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.mathdoku import MAX_SIZE, check_size


def write(draft: Draft) -> str:
    data: dict[str, Any] = {"draft": True, "kind": draft.kind, "title": draft.title}
    data["size"] = draft.size
    data["cages"] = [
        ({"op": clue[0].value, "target": clue[1]} if clue else {})
        | {"cells": list(map(fields.cell_to_json, shape))}
        for shape, clue in sorted(draft.clues.items())
    ]
    return json.dumps(data) + "\n"


def from_json(value: object) -> Draft:
    data = fields.of(value, "a draft")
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
