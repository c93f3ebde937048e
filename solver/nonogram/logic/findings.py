"""Splitting what follows in one line into named techniques, such as overlap."""

from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from puzzles.nonogram import Clue
from solver.nonogram.logic.lines import Knowledge, placements, settle
from solver.steps import Level


class Reason(Enum):
    """In the order in which hints offer them: filling first, as that is what wins."""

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


def span(first: int, end: int) -> int:
    return (1 << end) - (1 << first) if end > first else 0


def extent(starts: int) -> tuple[int, int]:
    """The first and last of some places."""
    return (starts & -starts).bit_length() - 1, starts.bit_length() - 1


def stretches(cells: int) -> Iterator[int]:
    """Each unbroken run of a set of cells."""
    while cells:
        run = cells & ~(cells + (cells & -cells))
        yield run
        cells ^= run


@lru_cache(maxsize=50_000)
def findings(clue: Clue, length: int, filled: int, empty: int) -> tuple[Finding, ...] | None:
    """Easiest first. Together they give all that follows in the line; None if it can't be met."""
    found, settled = placements(clue, length, filled, empty), settle(clue, length, filled, empty)
    if found is None or settled is None:
        return None
    if settled == (filled, empty):
        return ()
    unknown = span(0, length) & ~(filled | empty)
    if filled.bit_count() == sum(clue):
        return (Finding(Reason.FINISHED_LINE, 0, unknown),)
    result, reach, loose = [], 0, []
    for index, (block, starts) in enumerate(zip(clue, found.starts)):
        first, last = extent(starts)
        certain = span(last, first + block)
        reach |= span(first, last + block)
        ends = (certain << 1 | certain >> 1) & ~certain & unknown if first == last else 0
        if first != last or certain & unknown:
            loose.append(block)
        if certain & unknown:
            anchored = first == last and _touches_edge(certain, length, filled, empty)
            reason = Reason.EDGE if anchored else Reason.OVERLAP
            result.append(Finding(reason, certain & unknown, ends, index))
        elif ends:
            result.append(Finding(Reason.FINISHED_BLOCK, 0, ends, index))
    gaps = (gap for gap in stretches(span(0, length) & ~empty) if not gap & filled)
    if small := sum(gap for gap in gaps if gap.bit_count() < min(loose)):
        result.append(Finding(Reason.SMALL_GAP, 0, small))
    result += [Finding(Reason.OUT_OF_REACH, 0, run) for run in stretches(unknown & ~reach)]
    fill, cross = settled[0] & unknown, settled[1] & unknown
    for finding in result:
        fill, cross = fill & ~finding.fill, cross & ~finding.cross
    result += [Finding(Reason.EVERY_FIT, run, 0) for run in stretches(fill)]
    result += [Finding(Reason.EVERY_FIT, 0, run) for run in stretches(cross)]
    return tuple(sorted(result, key=effort))


def effort(finding: Finding) -> tuple[int, int]:
    return finding.reason.rank, -(finding.fill | finding.cross).bit_count()


def _touches_edge(cells: int, length: int, filled: int, empty: int) -> bool:
    """Whether a filled end of these cells has only crosses between it and the line's end."""
    first, last = extent(cells)
    from_start = filled >> first & 1 and not span(0, first) & ~empty
    return bool(from_start or (filled >> last & 1 and not span(last + 1, length) & ~empty))


def easy_answer(clue: Clue, length: int, filled: int, empty: int) -> Knowledge | None:
    found = findings(clue, length, filled, empty)
    for finding in found or ():
        if finding.reason.level is Level.EASY:
            filled, empty = filled | finding.fill, empty | finding.cross
    return None if found is None else (filled, empty)
