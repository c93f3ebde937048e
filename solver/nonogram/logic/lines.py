"""Complete logic for one line, on integers: bit i stands for cell i.

A forward pass finds where each block can start given those before it; a backward pass keeps the
starts from which the rest can follow. A block needs an empty cell after it unless another colour
is next, so a virtual empty cell ends the line.

Take the clue 2 1 on six cells, of which cell 1 is filled and cell 4 is empty:

    cell                  0 1 2 3 4 5
    known                 ? # ? ? x ?
    the 2: reached        * *             only cell 0 can be skipped on the way
           fits           * * *           two cells that may be filled, then one that may be empty
           starts         * *
    the 1: reached              * * *     from 3 or 4, which follow the 2 and its gap
           fits               * *   *
           starts               *   *

Going back, both starts of the 1 reach the end, and both starts of the 2 reach a start of the 1.
So cells 0, 2, 3 and 5 may be filled or empty, and nothing new is known.

A line's *options* hold one such set of cells for each value, side by side: bit `value * length + i`
is set while cell i may still have that value.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from puzzles.nonogram import Blocks


class Placements(NamedTuple):
    starts: list[int]  # for each block, the cells where it can start
    options: int  # those that some placement uses


def by_value(options: int, length: int) -> Iterator[tuple[int, int]]:
    """Yield each value that is among some options, and its cells."""
    value, every = 0, (1 << length) - 1
    while options:
        if cells := options & every:
            yield value, cells
        value, options = value + 1, options >> length


def cells_in(options: int, length: int) -> int:
    """Return the cells that some options are about."""
    cells = 0
    while options:
        cells, options = cells | options, options >> length
    return cells & ((1 << length) - 1)


def open_cells(options: int, length: int) -> int:
    """Return the cells that have two options or more."""
    once = twice = 0
    while options:
        twice |= once & options
        once, options = once | options, options >> length
    return twice & ((1 << length) - 1)


def settled_cells(options: int, length: int) -> dict[int, int]:
    """Return, for each value, the cells that have no other option."""
    unknown = open_cells(options, length)
    return {value: cells & ~unknown for value, cells in by_value(options, length)}


def placements(blocks: Blocks, length: int, options: int) -> Placements | None:
    """Return where each block can start, and the options left; None if the clue can't be met."""
    starts: list[int] = []
    left = settle_planned(plan_of(blocks, length), length, options, starts)
    return None if left is None else Placements(starts[::-1], left)


# For each block: its size, that with its gap, the first bit of its colour, and its `_doublings`.
Plan = tuple[tuple[int, int, int, tuple[int, ...]], ...]


@lru_cache(maxsize=4096)
def plan_of(blocks: Blocks, length: int) -> Plan:
    return tuple((size, size + gap, hue * length, _doublings(size)) for size, hue, gap in blocks)


@lru_cache(maxsize=256)
def _doublings(size: int) -> tuple[int, ...]:
    """Return the shifts that spread one cell over so many: 1, 2 and 3 for seven."""
    whole = size.bit_length() - 1
    return tuple(filter(None, (*(1 << power for power in range(whole)), size - (1 << whole))))


def settle_planned(
    plan: Plan, length: int, options: int, starts: list[int] | None = None
) -> int | None:
    """Return the options that some way to meet the clue uses; None if there is no way.

    Each block's starts are added to `starts`, the last block first.
    Most of the time of solving and generating is spent here, so it calls no function of ours.
    """
    cells, past_end = (1 << length) - 1, 2 << length
    may_skip = options & cells | 1 << length
    steps, reached = [], 1
    for block in plan:
        size, stride, first_bit, doublings = block
        reached |= ((reached & may_skip) + may_skip) ^ may_skip  # a carry runs along the skipped
        possible = options >> first_bit & cells
        for shift in doublings:
            possible &= possible >> shift
        possible &= reached & may_skip >> size if stride > size else reached
        if not possible:
            return None
        steps.append((block, possible, reached & may_skip))
        reached = possible << stride
    reached |= ((reached & may_skip) + may_skip) ^ may_skip
    if not reached & past_end:
        return None

    following, skippable, gaps, used = past_end, reached & may_skip, 0, 0
    while True:
        # Carries only run up, so the way back goes by one run of skippable cells at a time.
        goals, skipped = following >> 1 & skippable, 0
        while goals:
            below = (1 << goals.bit_length()) - 1
            beyond = (1 << (below & ~skippable).bit_length()) - 1
            skipped |= below ^ beyond
            goals &= beyond
        gaps |= skipped
        if not steps:
            return used | gaps & cells
        (size, stride, first_bit, doublings), possible, skippable = steps.pop()
        covered = following = possible & (skipped | following) >> stride
        for shift in doublings:
            covered |= covered << shift
        used |= covered << first_bit
        if stride > size:
            gaps |= following << size
        if starts is not None:
            starts.append(following)
