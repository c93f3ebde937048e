"""Finding a second solution quickly, by shifting a few blocks of the first.

Moving a block by one cell empties one cell and fills another. A cycle of such moves, in rows
and columns by turns, keeps every clue.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from puzzles.grid import Cell, Grid


def _moves(line: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield pairs of places, the first to empty and the second to fill."""
    at, blocks = 0, []
    for value, run in groupby(line):
        length = len(list(run))
        blocks += [(at, at + length)] if value else []
        at += length
    ends, starts = [-1, *(end for _, end in blocks)], [*(s for s, _ in blocks[1:]), len(line) + 1]
    for (start, end), before, after in zip(blocks, ends, starts):
        if end - start == 1:
            yield from ((start, place) for place in range(before + 1, after - 1) if place != start)
            continue
        if start - 1 > before:
            yield end - 1, start - 1
        if end + 1 < after:
            yield start, end


def neighbour(
    grid: Grid, is_solution: Callable[[Grid], bool], most_visits: int = 40_000
) -> Grid | None:
    """Return another solution, if a short cycle gives one. It is only sought in black and white."""
    if max(map(max, grid)) > 1:
        return None
    onward: dict[Cell, list[Cell]] = {}
    for row, line in enumerate(grid):
        for emptied, filled in _moves(line):
            onward.setdefault((row, emptied), []).append((row, filled))
    for col, line in enumerate(zip(*grid)):
        for emptied, filled in _moves(line):
            onward.setdefault((filled, col), []).append((emptied, col))
    visits = 0
    for start in onward:
        came_from, queue = {start: start}, [start]
        for cell in queue:
            visits += 1
            if visits > most_visits:
                return None
            if start in onward.get(cell, ()):
                changed = _flipped(grid, cell, came_from)
                visits += len(grid) * 10
                if is_solution(changed):  # a cycle that uses a line twice may not be one
                    return changed
                break
            fresh = [following for following in onward.get(cell, ()) if following not in came_from]
            came_from |= dict.fromkeys(fresh, cell)
            queue += fresh
    return None


def _flipped(grid: Grid, last: Cell, came_from: dict[Cell, Cell]) -> Grid:
    rows, cycle = [list(row) for row in grid], [last]
    while came_from[cycle[-1]] != cycle[-1]:
        cycle.append(came_from[cycle[-1]])
    for row, col in cycle:
        rows[row][col] ^= 1
    return tuple(map(tuple, rows))
