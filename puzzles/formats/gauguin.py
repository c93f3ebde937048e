"""Saved games of Gauguin, with the player's progress. They are JSON, even when named .yml."""

from dataclasses import replace
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import json_cages
from puzzles.formats import json_fields as fields
from puzzles.grid import Cell
from puzzles.kinds import Loaded, Position
from puzzles.mathdoku import MAX_SIZE, Mathdoku, Operation
from puzzles.text import quoted

_OUR_DIGITS = "FIRST_DIGIT_ONE"


def read(data: dict[str, Any]) -> Loaded:
    variant = fields.of(data["variant"], '"variant"')
    sides = fields.of(variant.get("gridsize"), '"gridSize"')
    options = fields.of(variant.get("options", {}), '"options"')
    width, height = (fields.integer(sides.get(key), f'"{key}"') for key in ("width", "height"))
    if width != height:
        raise PuzzleError(f"this Gauguin game is a {width}×{height} rectangle, and we play squares")
    if (digits := str(options.get("digitsetting", _OUR_DIGITS))).upper() != _OUR_DIGITS:
        raise PuzzleError(
            f"this Gauguin game has the digit set {quoted(digits)}, and we play 1 to {width} only"
        )
    puzzle = json_cages.read({"size": width, "cages": data.get("cages")}).puzzle
    assert isinstance(puzzle, Mathdoku)
    if options.get("showoperators") is False:
        hidden = (replace(cage, operation=Operation.HIDDEN) for cage in puzzle.cages)
        puzzle = Mathdoku(width, tuple(hidden))
    return Loaded(puzzle, _progress(data.get("cells", []), width))


def _progress(cells: object, size: int) -> Position:
    values: dict[Cell, int] = {}
    marks: dict[Cell, frozenset[int]] = {}
    digits = range(1, size + 1)
    for place, entry in enumerate(fields.items(cells, '"cells"', size**2)):
        state = fields.of(entry, 'each of "cells"')
        number = fields.integer(state.get("cellnumber", place), '"cellNumber"')
        if not 0 <= number < size**2:
            raise PuzzleError(f"cell number {number} is outside the grid")
        possibles = fields.items(state.get("possibles") or [], '"possibles"', MAX_SIZE)
        # An empty cell holds a number that is no digit, such as 2147483647.
        if (value := fields.integer(state.get("uservalue") or 0, '"userValue"')) in digits:
            values[divmod(number, size)] = value
        elif marked := frozenset(digit for digit in digits if digit in possibles):
            marks[divmod(number, size)] = marked
    return Position(values, marks)
