"""Unfinished puzzles, as JSON with `"draft": true`. A clue yet to come is left out, or null."""

import json
from dataclasses import replace
from typing import Any

from puzzles.colours import Colours
from puzzles.drafts import CageDraft, Draft
from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.formats.mathdoku import cage_fields
from puzzles.mathdoku import checked_givens
from puzzles.nonogram import MAX_SIDE, check_sides
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from puzzles.rules import MAX_SIZE

_OF_COLOUR = "colours", "row_colours", "column_colours"


def _signs(colours: Colours) -> tuple[str, str]:
    """For each value of a cell; and the same, for a given."""
    return ("0123456789"[: len(colours)], "oabcdefghi"[: len(colours)]) if colours else (".#", "ox")


def write(draft: Draft) -> str:
    data: dict[str, Any] = {"draft": True, "kind": draft.kind, "title": draft.title}
    if isinstance(draft, PictureDraft):
        signs = _signs(draft.colours)
        data |= {"colours": draft.colours} if draft.colours else {}
        data["picture"] = [
            "".join(signs[(r, c) in draft.given_cells][value] for c, value in enumerate(row))
            for r, row in enumerate(draft.picture)
        ]
        return json.dumps(data) + "\n"
    if isinstance(draft, ClueDraft):
        data |= {"rows": draft.rows, "columns": draft.columns}
        data |= {name: getattr(draft, name) for name in _OF_COLOUR if draft.colours}
        data["givens"] = fields.givens_to_json(draft.givens)
        return json.dumps(data) + "\n"
    data |= {"size": draft.size, **cage_fields.rules_to_json(draft)}
    data |= {"givens": fields.givens_to_json(draft.givens)} if draft.givens else {}
    data["cages"] = [
        ({"op": clue[0].value, "target": clue[1]} if clue else {})
        | {"cells": list(map(fields.cell_to_json, shape))}
        for shape, clue in sorted(draft.clues.items())
    ]
    return json.dumps(data) + "\n"


def from_json(value: object) -> Draft:
    data = fields.of(value, "a draft")
    return _picture(data) if "picture" in data else _clues(data) if "rows" in data else _cages(data)


def _clues(data: dict[str, Any]) -> ClueDraft:
    def numbers(value: object, name: str) -> tuple[int, ...]:
        return tuple(
            fields.integer(n, f"a number in {name}") for n in fields.items(value, name, MAX_SIDE)
        )

    rows, columns = (
        tuple(
            None if clue is None else numbers(clue, f'"{side}"')
            for clue in fields.items(data.get(side), f'"{side}"', MAX_SIDE)
        )
        for side in ("rows", "columns")
    )
    draft = ClueDraft(rows, columns, fields.givens(data, MAX_SIDE**2), fields.title(data))
    if "colours" in data:
        across, down = (
            tuple(
                numbers(clue, f'"{side}"')
                for clue in fields.items(data.get(side.replace("_", "")), f'"{side}"', MAX_SIDE)
            )
            for side in _OF_COLOUR[1:]
        )
        draft = replace(
            draft, colours=fields.colours(data), row_colours=across, column_colours=down
        )
    draft.so_far()  # which checks it
    return draft


def _picture(data: dict[str, Any]) -> PictureDraft:
    rows = fields.items(data["picture"], '"picture"', MAX_SIDE)
    colours = fields.colours(data) if "colours" in data else ()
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


def _cages(data: dict[str, Any]) -> CageDraft:
    size = fields.integer(data.get("size"), '"size"')
    stated = cage_fields.rules(data)
    rules = stated.for_size(size)
    givens = checked_givens(rules, stated.givens)
    draft = CageDraft(size, title=fields.title(data), givens=givens).under(rules)
    for number, entry in enumerate(fields.items(data.get("cages"), '"cages"', MAX_SIZE**2), 1):
        cage, name = fields.of(entry, f"cage {number}"), f"cage {number}"
        cells = cage_fields.cells(cage, name)
        if any(not 0 <= min(cell) <= max(cell) < size or draft.shape_at(cell) for cell in cells):
            raise PuzzleError(f"{name} overlaps another, or is outside the grid")
        draft = draft.with_cage(cells, cage_fields.clue(cage, name) if "target" in cage else None)
    return draft
