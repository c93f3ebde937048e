"""Where each colour can reach along a line, and the cells whose two lines have none in common."""

from collections.abc import Iterator
from functools import lru_cache

from puzzles.nonogram import Blocks
from solver.bits import bits_of
from solver.nonogram.logic.findings import extent, span
from solver.nonogram.logic.lines import by_value, placements
from solver.nonogram.logic.state import State


@lru_cache(maxsize=10_000)
def colours_in_reach(blocks: Blocks, length: int, options: int) -> int:
    """As options: the cells that each colour's blocks pass over as they slide each way."""
    found, reach = placements(blocks, length, options), 0
    for (size, colour, _), starts in zip(blocks, found.starts if found else ()):
        first, last = extent(starts)
        reach |= span(first, last + size) << colour * length
    return reach


def crossings(state: State) -> Iterator[tuple[int, tuple[int, ...], int]]:
    """Open cells that no colour reaches along both of their lines, though some does along each.

    They come as a line, the colours that reach them along it, and the cells.
    """
    if not state.puzzle.colours:
        return
    reach: list[list[list[int]]] = []  # for each line and each place in it
    for line in state.lines:
        length, unknown = state.length(line), state.unknown(line)
        reach.append([[] for _ in range(length)])
        options = colours_in_reach(state.clues[line], length, state.options[line])
        for colour, cells in by_value(options, length):
            for place in bits_of(cells & unknown):
                reach[line][place].append(colour)
    for line in state.lines:
        first, index = (state.height, line) if line < state.height else (0, line - state.height)
        groups: dict[tuple[int, ...], int] = {}
        for place, colours in enumerate(map(tuple, reach[line])):
            others = reach[first + place][index]
            if colours and others and set(colours).isdisjoint(others):
                groups[colours] = groups.get(colours, 0) | 1 << place
        yield from ((line, colours, cells) for colours, cells in groups.items())
