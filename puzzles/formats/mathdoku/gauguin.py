"""Saved games of Gauguin, with the player's progress. They are JSON, even when named .yml."""

from dataclasses import replace
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.formats import json_fields as fields
from puzzles.formats.mathdoku import json_cages
from puzzles.formats.mathdoku.rule_lines import StatedRules
from puzzles.grid import Cell
from puzzles.kinds import Loaded, Position
from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import DIGIT_SETS, MAX_SIZE, Digits
from puzzles.text import quoted

_SETTINGS = (  # in the order of `DIGIT_SETS`
    *(f"FIRST_DIGIT_{first}" for first in ("ONE", "ZERO", "MINUS_TWO", "MINUS_FIVE")),
    *("PRIME_NUMBERS", "FIBONACCI_SEQUENCE", "PADOVAN_SEQUENCE"),
)
_SHOWN = (
    "some operators are shown: on three cells or more, Gauguin hides only + or ×, "
    "and our ? would allow − and ÷ too"
)


def read(data: dict[str, Any]) -> Loaded:
    variant = fields.of(data["variant"], '"variant"')
    sides = fields.of(variant.get("gridsize"), '"gridSize"')
    options = fields.of(variant.get("options", {}), '"options"')
    width, height = (fields.integer(sides.get(key), f'"{key}"') for key in ("width", "height"))
    if width != height:
        raise PuzzleError(f"this Gauguin game is a {width}×{height} rectangle, and we play squares")
    if (name := str(options.get("digitsetting", _SETTINGS[0])).upper()) not in _SETTINGS:
        raise PuzzleError(
            f"this Gauguin game has the digit set {quoted(name)}, which we don't know"
        )
    digits = list(DIGIT_SETS.values())[_SETTINGS.index(name)][:width]
    stated = StatedRules(digits, is_mathdoku=True)
    puzzle, _, _ = json_cages.listed_cages({"size": width}, data.get("cages"), stated)
    is_shown = False
    if options.get("showoperators") is False:
        puzzle = replace(puzzle, cages=tuple(_hide(cage, digits) for cage in puzzle.cages))
        is_shown = any(c.operation not in (Operation.HIDDEN, Operation.GIVEN) for c in puzzle.cages)
    return Loaded(puzzle, _progress(data.get("cells", []), digits), (_SHOWN,) if is_shown else ())


def _hide(cage: Cage, digits: Digits) -> Cage:
    """Return the cage with its operator hidden, unless our `?` would allow more than Gauguin's."""
    # No difference or quotient is further from 0.
    reach = digits[-1] if digits[0] >= 0 else len(cage.cells) * max(map(abs, digits))
    if len(cage.cells) > 2 and abs(cage.target) <= reach:
        return cage
    return replace(cage, operation=Operation.HIDDEN)


def _progress(cells: object, digits: Digits) -> Position:
    values: dict[Cell, int] = {}
    marks: dict[Cell, frozenset[int]] = {}
    size = len(digits)
    for place, entry in enumerate(fields.items(cells, '"cells"', size**2)):
        state = fields.of(entry, 'each of "cells"')
        number = fields.integer(state.get("cellnumber", place), '"cellNumber"')
        if not 0 <= number < size**2:
            raise PuzzleError(f"cell number {number} is outside the grid")
        possibles = fields.items(state.get("possibles") or [], '"possibles"', MAX_SIZE)
        # An empty cell holds null, or a number that is no digit, such as 2147483647.
        held = state.get("uservalue")
        if held is not None and (value := fields.integer(held, '"userValue"')) in digits:
            values[divmod(number, size)] = value
        elif marked := frozenset(digit for digit in digits if digit in possibles):
            marks[divmod(number, size)] = marked
    return Position(values, marks)
