"""Keen's save files, with the player's progress."""

import re
from collections.abc import Iterator, Sequence

from puzzles.errors import PuzzleError, errors_at
from puzzles.formats.lines import Line
from puzzles.formats.mathdoku import keen
from puzzles.grid import Cell, all_cells
from puzzles.kinds import Loaded, Position
from puzzles.text import quoted

_RECORD = re.compile(r"([A-Za-z]{1,8})\s*:([0-9]{1,8}):(.*)")
_MOVE = re.compile(r"([RP])([0-9]{1,2}),([0-9]{1,2}),([0-9]{1,2})")
_STATES = ("MOVE", "SOLVE", "RESTART")


def is_start(line: Line) -> bool:
    return line.text[:9].upper() == "SAVEFILE:"


def read(lines: Sequence[Line]) -> Loaded:
    fields: dict[str, Line] = {}
    states = []
    for key, value in _records(lines):
        if key in _STATES:
            states.append((key, value))
        fields[key] = value
        if key == "GAME" and value.text.lower() != "keen":
            raise PuzzleError(
                f"this is a saved game of {quoted(value.text)}, not Keen", value.number
            )
    for key in "GAME", "CPARAMS", "DESC", "STATEPOS":
        if key not in fields:
            raise PuzzleError(f"the saved game is cut off: it has no {key}", lines[-1].number)
    with errors_at(fields["DESC"].number):
        puzzle = keen.read(f"{fields['CPARAMS'].text}:{fields['DESC'].text}")
    at = fields["STATEPOS"]
    if not re.fullmatch("[0-9]{1,8}", at.text) or not 1 <= int(at.text) <= len(states) + 1:
        raise PuzzleError("the saved game is cut off: some of its moves are missing", at.number)
    return Loaded(puzzle, _replay(states[: int(at.text) - 1], puzzle.size))


def _records(lines: Sequence[Line]) -> Iterator[tuple[str, Line]]:
    for line in lines:
        found = _RECORD.fullmatch(line.text)
        if not found or len(found[3]) < int(found[2]):
            raise PuzzleError(f"the record {quoted(line.text)} is cut off or damaged", line.number)
        yield found[1].upper(), Line(line.number, found[3])


def _replay(states: Sequence[tuple[str, Line]], size: int) -> Position:
    values: dict[Cell, int] = {}
    marks: dict[Cell, frozenset[int]] = {}
    cells, every = all_cells(size, size), frozenset(range(1, size + 1))
    for key, (number, record) in states:
        move = record.upper()
        found = _MOVE.fullmatch(move)
        if key == "RESTART":
            values, marks = {}, {}
        elif move == "M":
            marks = {cell: every for cell in cells if not values.get(cell)}
        elif re.fullmatch(f"S[1-{min(size, 9)}]{{{size**2}}}", move):
            values, marks = dict(zip(cells, map(int, move[1:]))), {}
        elif found and max(int(found[2]), int(found[3]), int(found[4]) - 1) < size:
            cell, digit = (int(found[3]), int(found[2])), int(found[4])
            if found[1] == "P" and digit:
                marks[cell] = marks.get(cell, frozenset()) ^ {digit}
            else:
                values[cell], marks[cell] = digit, frozenset()
        else:
            raise PuzzleError(f"{quoted(record)} is not a move in this grid", number)
    values = {cell: digit for cell, digit in values.items() if digit}
    return Position(values, {cell: m for cell, m in marks.items() if m and cell not in values})
