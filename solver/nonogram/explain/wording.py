"""Putting what a line shows into a player's words."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from puzzles.nonogram import Clue
from solver.bits import bits_of
from solver.english import a, counted, either, listed
from solver.nonogram.logic.findings import Finding, Reason, extent, span, stretches
from solver.nonogram.logic.lines import placements
from solver.nonogram.logic.state import State
from solver.steps import Level, Step

_ORDINALS = ("first", "second", "third")
_LONGEST_QUOTED = 8
_MOST_NAMED = 3


class _Words:
    """Names for the parts of one line."""

    def __init__(self, state: State, line: int) -> None:
        self.clue: Clue = state.clues[line]
        self.length = state.length(line)
        self.filled, self.empty = state.filled[line], state.empty[line]
        found = placements(self.clue, self.length, self.filled, self.empty)
        self.starts = found.starts if found else []
        self.name = state.line_name(line)
        self.unit = "column" if line < state.height else "row"
        quoted = " ".join(map(str, self.clue))
        self.named = (
            f"{self.name} ({quoted})" if 0 < len(self.clue) <= _LONGEST_QUOTED else self.name
        )

    def cells(self, bits: int) -> str:
        parts: list[object] = []
        for first, last in map(extent, stretches(bits)):
            parts += (
                [f"{first + 1}–{last + 1}"] if last > first + 1 else sorted({first + 1, last + 1})
            )
        return f"{self.unit}{'s' * (bits.bit_count() > 1)} {listed(parts)}"

    def block(self, index: int) -> str:
        size = self.clue[index]
        if self.clue.count(size) == 1:
            return f"the {size}"
        nth = self.clue[:index].count(size)
        if nth + 1 == self.clue.count(size) and nth > 1:
            return f"the last {size}"
        return f"the {_ORDINALS[nth]} {size}" if nth < 3 else f"the {size} in place {index + 1}"

    def blocks(self, indexes: Sequence[int]) -> str:
        if len(indexes) > _MOST_NAMED:
            return f"{len(indexes)} of the blocks"
        return listed(map(self.block, indexes))

    def slid(self, index: int) -> tuple[int, int]:
        """A block's cells when it is as early in the line as it can be, and as late."""
        first, last = (span(at, at + self.clue[index]) for at in extent(self.starts[index]))
        return first, last

    def is_done(self, index: int) -> bool:
        first, last = self.slid(index)
        return first == last and not first & ~self.filled

    def anchor(self, index: int) -> tuple[bool, Sequence[int]] | None:
        """For a block with a filled end next to a cross, and only finished blocks beyond that:
        whether the end is its start, and those blocks."""
        cells, other = self.slid(index)
        first, last = extent(cells)
        for at_start, end, beside, beyond in (
            (True, first, first - 1, range(index)),
            (False, last, last + 1, range(index + 1, len(self.clue))),
        ):
            is_held = (
                cells == other and self.filled >> end & 1 and self.empty << 1 >> beside + 1 & 1
            )
            if is_held and beyond and all(map(self.is_done, beyond)):
                return at_start, beyond
        return None

    def drawn(self, filled: int, empty: int, second: int = 0) -> str:
        """`second` has every other block, so that one can be told from the next."""
        signs = ((second, "●"), (filled, "■"), (empty, "×"), (-1, "·"))
        return "".join(next(s for bits, s in signs if bits >> at & 1) for at in range(self.length))


def line_step(state: State, line: int, found: Sequence[Finding]) -> Step:
    """The first finding, and every other cell of the line that its reason settles."""
    words, reason = _Words(state, line), found[0].reason
    same = [finding for finding in found if finding.reason is reason]
    if reason is Reason.EVERY_FIT:
        why, fill, cross = _every_fit(words, found[0].fill, found[0].cross)
    else:
        fill, cross = (reduce(or_, bits) for bits in zip(*((f.fill, f.cross) for f in same)))
        indexes = sorted(finding.block for finding in same)
        if reason is Reason.OVERLAP and all(map(words.anchor, indexes)):
            reason = Reason.EDGE  # a cross is as good as the edge
        why = _why(words, reason, indexes, cross)
    acts = [
        f"{verb} {words.cells(bits)}"
        for verb, bits in (("fill", fill), ("cross out", cross))
        if bits
    ]
    act = "cross out the rest" if reason is Reason.FINISHED_LINE else ", and ".join(acts)
    place = [(*state.cell(line, at), 1) for at in bits_of(fill)]
    place += [(*state.cell(line, at), 0) for at in bits_of(cross)]
    cells = tuple(state.cell(line, at) for at in range(words.length))
    return Step(
        reason.technique,
        reason.level,
        f"Look at {words.name}.",
        f"In {words.named}, {why}. So {act}.",
        tuple(place),
        cells=cells,
        goal=f"What can you {'fill' if fill else 'cross out'} in {words.name}?",
        goal_cells=cells,
        sketch=_sketch(words, reason, fill, cross),
    )


def _sketch(words: _Words, reason: Reason, fill: int, cross: int) -> tuple[tuple[str, str], ...]:
    rows = [("now", words.drawn(words.filled, words.empty))]
    if reason in (Reason.OVERLAP, Reason.OUT_OF_REACH):
        sides = ("left", "right") if words.unit == "column" else ("up", "down")
        for side, blocks in zip(sides, zip(*map(words.slid, range(len(words.clue))))):
            rows.append((side, words.drawn(sum(blocks), words.empty, sum(blocks[1::2]))))
    return (*rows, ("so", words.drawn(words.filled | fill, words.empty | cross)))


def _why(words: _Words, reason: Reason, indexes: Sequence[int], cross: int) -> str:
    if reason is Reason.FINISHED_LINE:
        return "every block is there" if words.clue else "there are no blocks"
    if reason is Reason.SMALL_GAP:
        gaps = [gap for gap in stretches(span(0, words.length) & ~words.empty) if gap & cross]
        widest = counted(max(gap.bit_count() for gap in gaps), "cell")
        return f"no block that is left fits into a gap of {widest}"
    if reason is Reason.EDGE:
        return ", and ".join(_anchored(words, index) for index in indexes)
    blocks, several = words.blocks(indexes), len(indexes) > 1
    if reason is Reason.FINISHED_BLOCK:
        return f"{blocks} {'are' if several else 'is'} complete, and can't grow"
    if not words.filled | words.empty and sum(words.clue) + len(words.clue) - 1 == words.length:
        which = (
            "the blocks, with one gap between each two, take"
            if len(words.clue) > 1
            else f"{blocks} takes"
        )
        return f"{which} the whole line"
    slide = "slide the blocks each way" if len(words.clue) > 1 else "slide the block each way"
    if words.filled | words.empty:
        slide += " as far as the marked cells allow"
    if reason is Reason.OUT_OF_REACH:
        return f"{slide}: some cells are never reached"
    if all(words.starts[index].bit_count() == 1 for index in indexes):
        return f"{slide}: {blocks} can't move"
    overlap = "each cover" if several else "covers"
    fixed = ", and a block that can't move has a gap at each end" if cross else ""
    return f"{slide}: {blocks} {overlap} some cells both times{fixed}"


def _anchored(words: _Words, index: int) -> str:
    if anchor := words.anchor(index):
        at_start, done = anchor
        finished = f"{words.blocks(done)} {'are' if len(done) > 1 else 'is'} done"
        first, last = extent(words.slid(index)[0])
        cell = words.cells(1 << (first if at_start else last))
        return f"{finished}, so {cell} {'starts' if at_start else 'ends'} {words.block(index)}"
    first, last = extent(words.slid(index)[0])
    starts = words.filled >> first & 1 and not span(0, first) & ~words.empty
    end = first if starts else last
    where = "at the edge" if end == (0 if starts else words.length - 1) else "next to the crosses"
    return f"the filled cell {where} {'starts' if starts else 'ends'} {words.block(index)}"


def _every_fit(words: _Words, fill: int, cross: int) -> tuple[str, int, int]:
    """The reason, and the cells that it fills and crosses out.

    Mostly this is about a filled run that could belong to one of several blocks.
    """
    for run in stretches(words.filled):
        first, last = extent(run)
        ends = (run << 1 | run >> 1) & span(0, words.length) & ~(run | words.empty)
        sizes = {
            size
            for size, starts in zip(words.clue, words.starts)
            if starts & span(max(0, last + 1 - size), first + 1)
        }
        subject = f"the run at {words.cells(run)}"
        if cross & ends and sizes == {run.bit_count()}:
            return f"{subject} is a whole {run.bit_count()}, whichever one it is", 0, ends
        if fill & ends and min(sizes) > run.bit_count():
            blocks = either(map(a, sorted(sizes)))
            return f"{subject} is part of {blocks}, which has to reach further to fit", fill, 0
    if fill:
        return "every way to fit the blocks covers the same spot with one or another", fill, 0
    return f"a block over {words.cells(cross)} leaves no way to fit the others", 0, cross


def broken_line(state: State, line: int) -> Step:
    words = _Words(state, line)
    longest = max((run.bit_count() for run in stretches(words.filled)), default=0)
    if words.filled.bit_count() > sum(words.clue):
        trouble = "has too many filled cells"
    elif longest > max(words.clue, default=0):
        trouble = f"has a run of {longest}, longer than any of its blocks"
    elif placements(words.clue, words.length, 0, words.empty) is None:
        trouble = "has no room for its blocks between the crosses"
    else:
        trouble = "can't cover its filled cells with its blocks in order"
    text = f"Now {words.named} {trouble}. That is impossible."
    cells = tuple(state.cell(line, at) for at in range(words.length))
    sketch = (("now", words.drawn(words.filled, words.empty)),)
    return Step("contradiction", Level.EASY, text, text, cells=cells, sketch=sketch)
