"""Complete logic for one line, on integers: bit i stands for cell i.

A forward pass finds where each block can start given those before it; a backward pass keeps the
starts from which the rest can follow. A virtual empty cell ends every line.
"""

from puzzles.nonogram import Clue

Knowledge = tuple[int, int]  # the cells known to be filled, and those known to be empty


def placements(clue: Clue, length: int, filled: int, empty: int) -> tuple[list[int], int] | None:
    """Each block's possible starts, and the cells that can be empty. None if nothing fits."""
    end = 1 << length
    may_fill, may_skip = (end - 1) & ~empty, (2 * end - 1) & ~filled
    starts, reaches, seeds = [], [], 1
    fitting: dict[int, int] = {}
    for block in clue:
        # Adding carries each seed along its run of skippable cells.
        reach = ((seeds & may_skip) + may_skip) ^ may_skip | seeds
        fits = fitting.get(block)
        if fits is None:
            fits, span = may_fill, 1
            while 2 * span <= block:
                fits &= fits >> span
                span *= 2
            fits = fitting[block] = fits & fits >> block - span & may_skip >> block
        fits &= reach
        if not fits:
            return None
        starts.append(fits)
        reaches.append(reach)
        seeds = fits << block + 1
    reach = ((seeds & may_skip) + may_skip) ^ may_skip | seeds
    goals = 2 * end
    if not reach & goals:
        return None
    gaps = 0
    for at in range(len(clue) - 1, -2, -1):
        # Carries only run upwards, so the way back is flooded in doubling strides.
        lane = may_skip & reach
        gap = goals >> 1 & lane
        stride = 1
        while wider := gap >> stride & lane & ~gap:
            gap |= wider
            lane &= lane >> stride
            stride *= 2
        gaps |= gap
        if at >= 0:
            block = clue[at]
            goals = starts[at] = starts[at] & (gap | goals) >> block + 1
            gaps |= goals << block
            reach = reaches[at]
    return starts, gaps & end - 1


def covered(starts: int, block: int) -> int:
    """The cells that a block covers from at least one of its starts."""
    span = 1
    while 2 * span <= block:
        starts |= starts << span
        span *= 2
    return starts | starts << block - span


def settle(clue: Clue, length: int, filled: int, empty: int) -> Knowledge | None:
    """All that follows within the line; None if it is impossible."""
    found = placements(clue, length, filled, empty)
    if found is None:
        return None
    reachable = 0
    for starts, block in zip(found[0], clue):
        reachable |= starts if block == 1 else covered(starts, block)
    every = (1 << length) - 1
    return every ^ found[1], every ^ reachable
