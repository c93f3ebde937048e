"""A nonogram player's notes: a clue's number that is ticked off, and "not this colour"."""

import re
from typing import NamedTuple

from puzzles.grid import Cell
from tui.game.move_log import Notes

ClueNumber = tuple[int, int]  # a line, with the rows first, and the place in its clue


class PencilNotes(NamedTuple):
    ticks: frozenset[ClueNumber] = frozenset()
    ruled_out: dict[Cell, set[int]] = {}


def tick_note(number: ClueNumber) -> Notes:
    """Return the note that ticks a number off. Its cell, which every note has, means nothing."""
    return frozenset({((0, 0), f"tick {number[0]} {number[1]}")})


def not_colour_note(cell: Cell, colour: int) -> Notes:
    return frozenset({(cell, f"not {colour}")})


def read_notes(notes: Notes, values: range) -> PencilNotes:
    ticks, ruled_out = set[ClueNumber](), dict[Cell, set[int]]()
    for cell, note in notes:
        if found := re.fullmatch("tick ([0-9]+) ([0-9]+)", str(note)):
            ticks.add((int(found[1]), int(found[2])))
        elif (found := re.fullmatch("not ([0-9])", str(note))) and int(found[1]) in values:
            ruled_out.setdefault(cell, set()).add(int(found[1]))
    return PencilNotes(frozenset(ticks), ruled_out)
