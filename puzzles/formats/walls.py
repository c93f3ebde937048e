"""The walls in game IDs of Keen and Solo: each letter is so many open edges, and then a wall."""

import re

from puzzles.formats.decode import whole_number
from puzzles.grid import Cell, all_cells
from puzzles.mathdoku import Mathdoku

Edge = tuple[Cell, Cell]
LongRun = tuple[str, int]  # a letter that stands for this many open edges, and no wall


def _edges(size: int) -> list[Edge]:
    across = [((row, col), (row, col + 1)) for row, col in all_cells(size, size - 1)]
    down = [((row, col), (row + 1, col)) for col, row in all_cells(size, size - 1)]
    return across + down


def shapes_in(code: str, size: int, long_run: LongRun) -> list[tuple[Cell, ...]] | None:
    """The cages in reading order; None if the code doesn't fit the grid."""
    edges, walls = _edges(size), list[bool]()
    for found in re.finditer("([_a-z])([0-9]*)", code):
        letter, repeat = found[1], whole_number(found[2] or "1")
        run = [False] * (0 if letter == "_" else ord(letter) - ord("a") + 1) + [True]
        if letter == long_run[0]:
            run = [False] * long_run[1]
        if repeat == 0 or len(walls) + len(run) * repeat > len(edges) + 1:
            return None
        walls += run * repeat
    if len(walls) != len(edges) + 1 or code[0].isdigit():
        return None
    cage_of = {cell: frozenset([cell]) for cell in all_cells(size, size)}
    for first, second in (edge for edge, is_wall in zip(edges, walls) if not is_wall):
        joined = cage_of[first] | cage_of[second]
        cage_of.update(dict.fromkeys(joined, joined))
    return sorted(tuple(sorted(cells)) for cells in set(cage_of.values()))


def letters_for(puzzle: Mathdoku, long_run: LongRun) -> str:
    letters, gap = "", 0
    walls = [puzzle.cage_at(a) is not puzzle.cage_at(b) for a, b in _edges(puzzle.size)]
    for wall in [*walls, True]:
        if wall:
            long_runs, rest = divmod(gap, long_run[1])
            letters += long_run[0] * long_runs + (chr(ord("a") + rest - 1) if rest else "_")
        gap = 0 if wall else gap + 1
    return letters
