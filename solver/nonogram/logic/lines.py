"""Complete logic for one line, on integers: bit i stands for cell i.

A forward pass finds where each block can start given those before it; a backward pass keeps the
starts from which the rest can follow. Every block needs an empty cell after it, so a virtual
empty cell ends the line.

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
"""

from typing import NamedTuple

from puzzles.nonogram import Clue

Knowledge = tuple[int, int]  # the cells known to be filled, and those known to be empty


class Placements(NamedTuple):
    starts: list[int]  # for each block, the cells where it can start
    gaps: int  # the cells that can be empty


def placements(clue: Clue, length: int, filled: int, empty: int) -> Placements | None:
    """None if the clue can't be met."""
    cells, past_end = (1 << length) - 1, 2 << length
    may_fill, may_skip = cells & ~empty, (past_end - 1) & ~filled
    starts, reached_before, origins = [], [], 1
    fitting: dict[int, int] = {}
    for block in clue:
        reached = _skip_forward(origins, may_skip)
        if block not in fitting:
            fitting[block] = _run_starts(may_fill, block) & (may_skip >> block)
        if not (possible := fitting[block] & reached):
            return None
        starts.append(possible)
        reached_before.append(reached)
        origins = possible << (block + 1)
    reached = _skip_forward(origins, may_skip)
    if not reached & past_end:
        return None

    following = past_end  # where the next block can start, or the end for the last block
    gaps = gap = _skip_back(following, may_skip & reached)
    for at in range(len(clue) - 1, -1, -1):
        block = clue[at]
        following = starts[at] = starts[at] & ((gap | following) >> (block + 1))
        gap = _skip_back(following, may_skip & reached_before[at])
        gaps |= gap | (following << block)
    return Placements(starts, gaps & cells)


def _skip_forward(origins: int, may_skip: int) -> int:
    """The cells reached from the origins by skipping. Adding carries a bit along a run of ones."""
    return (((origins & may_skip) + may_skip) ^ may_skip) | origins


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


def settle(clue: Clue, length: int, filled: int, empty: int) -> Knowledge | None:
    """All that follows within the line; None if it is impossible."""
    found = placements(clue, length, filled, empty)
    if found is None:
        return None
    reachable = 0
    for starts, block in zip(found.starts, clue):
        reachable |= starts if block == 1 else covered(starts, block)
    cells = (1 << length) - 1
    return cells ^ found.gaps, cells ^ reachable
