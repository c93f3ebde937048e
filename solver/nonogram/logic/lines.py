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
from typing import NamedTuple

from puzzles.nonogram import Blocks


class Placements(NamedTuple):
    starts: list[int]  # for each block, the cells where it can start
    gaps: int  # the cells that can be empty


def by_value(options: int, length: int) -> Iterator[tuple[int, int]]:
    """Each value that is among some options, and its cells."""
    value, every = 0, (1 << length) - 1
    while options:
        if cells := options & every:
            yield value, cells
        value, options = value + 1, options >> length


def cells_in(options: int, length: int) -> int:
    """The cells that some options are about."""
    cells = 0
    while options:
        cells, options = cells | options, options >> length
    return cells & ((1 << length) - 1)


def open_cells(options: int, length: int) -> int:
    """The cells that have two options or more."""
    once = twice = 0
    while options:
        twice |= once & options
        once, options = once | options, options >> length
    return twice & ((1 << length) - 1)


def settled_cells(options: int, length: int) -> dict[int, int]:
    """For each value, the cells that have no other option."""
    unknown = open_cells(options, length)
    return {value: cells & ~unknown for value, cells in by_value(options, length)}


def placements(blocks: Blocks, length: int, options: int) -> Placements | None:
    """None if the clue can't be met."""
    cells, past_end = (1 << length) - 1, 2 << length
    may_skip = options & cells | 1 << length
    starts, skippable, reached = [], [], 1
    for size, colour, gap in blocks:
        reached |= (
            (reached & may_skip) + may_skip
        ) ^ may_skip  # a carry runs along what is skipped
        skippable.append(reached & may_skip)
        possible = options >> colour * length & cells
        possible = reached & (possible if size == 1 else _run_starts(possible, size))
        if gap:
            possible &= may_skip >> size
        if not possible:
            return None
        starts.append(possible)
        reached = possible << (size + gap)
    reached |= ((reached & may_skip) + may_skip) ^ may_skip
    if not reached & past_end:
        return None

    following = past_end  # where the next block can start, or the end for the last block
    gaps = skipped = _skip_back(following, may_skip & reached)
    for at in range(len(blocks) - 1, -1, -1):
        size, _, gap = blocks[at]
        following = starts[at] = starts[at] & ((skipped | following) >> (size + gap))
        if skipped := following >> 1 & skippable[at]:
            skipped = _skip_back(following, skippable[at])
        gaps |= skipped | (following << size) if gap else skipped
    return Placements(starts, gaps & cells)


def _skip_back(goals: int, may_skip: int) -> int:
    """The cells from which skipping reaches a goal. Carries only run up, so the stride doubles."""
    found, stride = (goals >> 1) & may_skip, 1
    while further := (found >> stride) & may_skip & ~found:
        found |= further
        may_skip &= may_skip >> stride  # now: the starts of runs twice as long
        stride *= 2
    return found


def _run_starts(cells: int, length: int) -> int:
    """The cells that start a run of this many."""
    span = 1
    while 2 * span <= length:
        cells &= cells >> span
        span *= 2
    return cells & (cells >> (length - span))


def covered(starts: int, block: int) -> int:
    """The cells that a block covers from at least one of its starts."""
    span = 1
    while 2 * span <= block:
        starts |= starts << span
        span *= 2
    return starts | (starts << (block - span))


def settle(blocks: Blocks, length: int, options: int) -> int | None:
    """The options that some way to meet the clue uses; None if there is no way."""
    found = placements(blocks, length, options)
    return None if found is None else options_used(found, blocks, length)


def options_used(found: Placements, blocks: Blocks, length: int) -> int:
    used = found.gaps
    for starts, (size, colour, _) in zip(found.starts, blocks):
        is_fixed = not starts & starts - 1
        used |= (
            (starts << size) - starts if is_fixed else covered(starts, size)
        ) << colour * length
    return used
