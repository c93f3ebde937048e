"""Splitting what line logic finds into named techniques, such as overlap and colour crossing."""

from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from puzzles.nonogram import FILLED, Blocks
from solver.bits import bits_of, mask_of
from solver.nonogram.logic.lines import by_value, open_cells, placements, settled_cells
from solver.nonogram.logic.state import State
from solver.steps import Level


class Reason(Enum):
    """The techniques of one line, in the order of hints: filling first, as that is what wins."""

    EDGE = "edge-block", Level.EASY
    OVERLAP = "overlap", Level.EASY
    FINISHED_LINE = "finished-line", Level.EASY
    FINISHED_BLOCK = "finished-block", Level.EASY
    SMALL_GAP = "gap-too-small", Level.EASY
    OUT_OF_REACH = "out-of-reach", Level.MEDIUM
    EVERY_FIT = "every-fit", Level.MEDIUM

    def __init__(self, technique: str, level: Level) -> None:
        self.technique = technique
        self.level = level
        self.rank = len(type(self).__members__)


class Finding(NamedTuple):
    reason: Reason
    fill: int  # cells, as bits
    cross: int
    block: int = 0  # which block it is about
    colour: int = FILLED  # of the cells that it fills


def span(first: int, end: int) -> int:
    return (1 << end) - (1 << first) if end > first else 0


def extent(starts: int) -> tuple[int, int]:
    """Return the first and last of some places."""
    return (starts & -starts).bit_length() - 1, starts.bit_length() - 1


def stretches(cells: int) -> Iterator[int]:
    """Yield each unbroken run of a set of cells."""
    while cells:
        run = cells & ~(cells + (cells & -cells))
        yield run
        cells ^= run


@lru_cache(maxsize=50_000)
def findings(blocks: Blocks, length: int, options: int) -> tuple[Finding, ...] | None:
    """Return findings that give each cell that the line settles, the easiest first.

    Return None if its clue can't be met.
    """
    if (found := placements(blocks, length, options)) is None:
        return None
    left, unknown = found.options, open_cells(options, length)
    if unknown == open_cells(left, length):
        return ()
    empty = options & span(0, length) & ~unknown
    filled = span(0, length) & ~(unknown | empty)
    if filled.bit_count() == sum(block.length for block in blocks):
        return (Finding(Reason.FINISHED_LINE, 0, unknown),)
    result, reach, loose, gap_before = [], 0, [], 1
    for index, ((size, colour, gap), starts) in enumerate(zip(blocks, found.starts)):
        first, last = extent(starts)
        certain = span(last, first + size)
        reach |= span(first, last + size)
        ends = (gap << first + size | gap_before << first >> 1) & unknown if first == last else 0
        gap_before = gap
        if first != last or certain & unknown:
            loose.append(size)
        if certain & unknown:
            anchored = first == last and _touches_edge(certain, length, filled, empty)
            reason = Reason.EDGE if anchored else Reason.OVERLAP
            result.append(Finding(reason, certain & unknown, ends, index, colour))
        elif ends:
            result.append(Finding(Reason.FINISHED_BLOCK, 0, ends, index, colour))
    gaps = (gap for gap in stretches(span(0, length) & ~empty) if not gap & filled)
    if small := sum(gap for gap in gaps if gap.bit_count() < min(loose)):
        result.append(Finding(Reason.SMALL_GAP, 0, small))
    result += [Finding(Reason.OUT_OF_REACH, 0, run) for run in stretches(unknown & ~reach)]
    for finding in result:
        unknown &= ~(finding.fill | finding.cross)
    if unknown:
        result += [
            Finding(Reason.EVERY_FIT, run if value else 0, 0 if value else run, colour=value)
            for value, cells in reversed(settled_cells(left, length).items())
            for run in stretches(cells & unknown)
        ]
    return tuple(sorted(result, key=effort))


def effort(finding: Finding) -> tuple[int, int]:
    return finding.reason.rank, -(finding.fill | finding.cross).bit_count()


def _touches_edge(cells: int, length: int, filled: int, empty: int) -> bool:
    """Return whether a filled end of these cells has only crosses between it and the line's end."""
    first, last = extent(cells)
    from_start = filled >> first & 1 and not span(0, first) & ~empty
    return bool(from_start or (filled >> last & 1 and not span(last + 1, length) & ~empty))


def easy_answer(blocks: Blocks, length: int, options: int) -> int | None:
    """Return the options that the easy reasons leave."""
    if not (found := findings(blocks, length, options)):
        return None if found is None else options
    each_value = mask_of(range(0, options.bit_length(), length))
    for reason, fill, cross, _, colour in found:
        if reason.level is Level.EASY:
            options &= ~((fill | cross) * each_value) | fill << colour * length | cross
    return options


@lru_cache(maxsize=10_000)
def colours_in_reach(blocks: Blocks, length: int, options: int) -> int:
    """Return, as options, the cells that each colour's blocks pass over as they slide."""
    if not (found := placements(blocks, length, options)):
        return 0
    reach = 0
    for (size, colour, _), starts in zip(blocks, found.starts):
        first, last = extent(starts)
        reach |= span(first, last + size) << colour * length
    return reach


def crossings(state: State) -> Iterator[tuple[int, tuple[int, ...], int]]:
    """Yield open cells that some colour reaches along each of their lines, but none along both.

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
