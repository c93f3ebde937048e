"""Edge logic: try a block at each of its starts against the clue of the next line.

Wherever the block lies, the lines that cross it, or the gaps at its ends, force cells in the next
line. If that line then can't meet its clue, the start is out. The cells that all other starts agree
on are settled. Knowing more never undoes such a step, so the order of steps doesn't change the end.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from puzzles.nonogram import EMPTY, Blocks
from solver.bits import bits_of
from solver.nonogram.logic.findings import span
from solver.nonogram.logic.lines import Placements, open_cells, placements, plan_of, settle_planned
from solver.nonogram.logic.state import State
from solver.verdict import Deadline


class EdgeFinding(NamedTuple):
    line: int
    neighbour: int
    block: int  # its index in the clue of `line`
    failing: int  # its starts that break the neighbour's clue, as bits
    left: int  # the line's options afterwards; none if every start fails
    cells: int  # those that it settles, as bits


def edge_findings(state: State, deadline: Deadline) -> Iterator[EdgeFinding]:
    """Yield each edge step that settles a cell. The state must not change meanwhile."""
    for line in state.lines:
        if state.unknown(line):
            deadline.check()
            yield from findings_along(state, line)


def largest(findings: Iterable[EdgeFinding]) -> EdgeFinding | None:
    return max(findings, key=lambda each: each.cells.bit_count(), default=None)


def exhaust_edges(state: State, deadline: Deadline) -> int | None:
    """Apply line logic and edge steps to their end, each time the step that settles most cells.

    Return the number of edge steps, or None on a contradiction.
    """
    steps, changed = 0, list(state.lines)
    while state.propagate(changed, deadline):
        if not (best := largest(edge_findings(state, deadline))):
            return steps
        steps += 1
        changed = [best.line, *bits_of(state.learn(best.line, best.left))]
    return None


def forced_beside(state: State, line: int, value: int, cells: int) -> dict[int, int]:
    """Return the options that each neighbour loses if these cells of the line have the value.

    Each cell acts alone, through its crossing line, and counts only if it settles the next cell.
    """
    is_row, length, options = line < state.height, state.length(line), state.options
    first, index = (state.height, line) if is_row else (0, line - state.height)
    depth, whole_cell = state.length(first), state.first_cell[is_row]
    others = (whole_cell ^ 1 << value * depth) << index
    answers = [
        (place, state.answer_to(first + place, options[first + place] & ~others) or 0)
        for place in bits_of(cells)
    ]
    lost = {}
    for side in (1, -1):
        if 0 <= index + side < depth and (unknown := state.unknown(line + side)):
            gone = 0
            for place, answer in answers:
                if unknown >> place & 1:
                    left = answer >> index + side & whole_cell
                    if left.bit_count() == 1:
                        kept = 1 << (left.bit_length() - 1) // depth * length
                        gone |= (state.first_cell[not is_row] ^ kept) << place
            lost[line + side] = gone & options[line + side]
    return lost


def cells_of(clue: Blocks, length: int, block: int, start: int) -> tuple[int, int]:
    """Return the cells that a block covers from a start, and those that it needs empty."""
    end, gap_before = start + clue[block].length, clue[block - 1].gap  # the last gap is always 1
    return span(start, end), (clue[block].gap << end | gap_before << start >> 1) & span(0, length)


def findings_along(state: State, line: int) -> Iterator[EdgeFinding]:
    """Yield the edge steps that settle cells of one line."""
    clue, length, options = state.clues[line], state.length(line), state.options[line]
    unknown, whole_cell = state.unknown(line), state.first_cell[line >= state.height]
    by_gaps = forced_beside(state, line, EMPTY, options & unknown)
    for colour, blocks in _loose_blocks(clue, length, options).items():
        cells = options >> colour * length & unknown
        for neighbour, by_block in forced_beside(state, line, colour, cells).items():
            beside, by_gap = state.options[neighbour], by_gaps[neighbour]
            if state.answer_to(neighbour, beside & ~(by_block | by_gap)) is not None:
                continue  # not even all of them at once break its clue
            for block, starts, places in blocks:
                failing = 0
                for start, covered, gaps in places:
                    lost = by_block & covered * whole_cell | by_gap & gaps * whole_cell
                    if state.answer_to(neighbour, beside & ~lost) is None:
                        failing |= 1 << start
                if failing:
                    left = placements_with(clue, length, options, block, starts ^ failing).options
                    if settled := unknown & ~open_cells(left, length):
                        left = left and options & (left | ~(settled * whole_cell))
                        yield EdgeFinding(line, neighbour, block, failing, left, settled)


# A block's index, its starts as bits, and each start with its `cells_of`.
_LooseBlock = tuple[int, int, list[tuple[int, int, int]]]


@lru_cache(maxsize=2000)
def _loose_blocks(clue: Blocks, length: int, options: int) -> dict[int, list[_LooseBlock]]:
    """Return, for each colour, the blocks that can move."""
    loose: dict[int, list[_LooseBlock]] = {}
    found = placements(clue, length, options)
    for block, starts in enumerate(found.starts if found else ()):
        if starts.bit_count() > 1:
            places = [(start, *cells_of(clue, length, block, start)) for start in bits_of(starts)]
            loose.setdefault(clue[block].colour, []).append((block, starts, places))
    return loose


@lru_cache(maxsize=20_000)
def placements_with(clue: Blocks, length: int, options: int, block: int, starts: int) -> Placements:
    """Return a line's placements if one block keeps to some of its possible starts."""
    # The block gets a colour of its own, beyond the others, which stands for its first cell.
    plan, beyond = list(plan_of(clue, length)), options.bit_length() + length
    size, stride, first_bit, _ = plan[block]
    plan[block] = size, stride, beyond, ()
    each_start: list[int] = []
    used = settle_planned(tuple(plan), length, options | starts << beyond, each_start) or 0
    for start in bits_of(starts):
        used |= span(start, start + size) << first_bit
    return Placements(each_start[::-1], used & options)
