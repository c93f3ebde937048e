"""Putting what a line shows into a player's words."""

from puzzles.nonogram import Clue
from solver.bits import bits_of
from solver.english import a, counted, either, listed, sentence
from solver.nonogram.logic.findings import Finding, Reason, extent, span, stretches
from solver.nonogram.logic.lines import placements
from solver.nonogram.logic.state import State
from solver.steps import Level, Step

_ORDINALS = ("first", "second", "third")
_LONGEST_QUOTED = 8


class _Words:
    """Names for the parts of one line."""

    def __init__(self, state: State, line: int) -> None:
        self.clue: Clue = state.clues[line]
        self.length = state.length(line)
        self.filled, self.empty = state.filled[line], state.empty[line]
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

    def reach(self, index: int) -> int:
        """The stretch within which a block must lie."""
        found = placements(self.clue, self.length, self.filled, self.empty)
        assert found
        first, last = extent(found.starts[index])
        return span(first, last + self.clue[index])

    def limits(self, index: int) -> str:
        """What holds a block within its stretch."""
        before, after = self.clue[:index], self.clue[index + 1 :]
        packed = span(sum(before) + len(before), self.length - sum(after) - len(after))
        reach = self.reach(index)
        if reach == packed:
            return "leaving room for the other blocks, " if len(self.clue) > 1 else ""
        crossed = placements(self.clue, self.length, 0, self.empty)
        assert crossed
        first, last = extent(crossed.starts[index])
        if span(first, last + self.clue[index]) == reach:
            return "to fit between the crosses, "
        return "to fit what is already filled, "


def line_step(state: State, line: int, finding: Finding) -> Step:
    words = _Words(state, line)
    place = [(*state.cell(line, at), 1) for at in bits_of(finding.fill)]
    place += [(*state.cell(line, at), 0) for at in bits_of(finding.cross)]
    reason = finding.reason
    where, cells = (
        f"Look at {words.name}.",
        tuple(state.cell(line, at) for at in range(words.length)),
    )
    return Step(
        reason.technique, reason.level, where, _text(words, finding), tuple(place), (), cells
    )


def _text(words: _Words, finding: Finding) -> str:
    reason, fill, cross, index = finding
    acts = [f"fill {words.cells(fill)}"] if fill else []
    acts += [f"cross out {words.cells(cross)}"] if cross else []
    action, inside = f"So {', and '.join(acts)}.", f"In {words.named},"
    if reason is Reason.FINISHED_LINE:
        whole = cross | words.filled | words.empty == span(0, words.length)
        has = "has all of its blocks" if words.clue else "has no blocks"
        return f"{sentence(f'{words.named} {has}')} {'So cross out the rest.' if whole else action}"
    if reason is Reason.SMALL_GAP:
        gaps = [gap for gap in stretches(span(0, words.length) & ~words.empty) if gap & cross]
        widest = counted(max(gap.bit_count() for gap in gaps), "cell")
        return f"{inside} no block that is left fits into a gap of {widest}. {action}"
    if reason is Reason.OUT_OF_REACH:
        return f"{inside} {_out_of_reach(words, cross)}. {action}"
    if reason is Reason.EVERY_FIT:
        return f"{inside} {_every_fit(words, fill, cross)}. {action}"
    block, reach, size = words.block(index), words.reach(index), words.clue[index]
    if reason is Reason.FINISHED_BLOCK:
        return f"{inside} {block} is complete in {words.cells(reach)}, and can't grow. {action}"
    if reason is Reason.EDGE:
        anchor = "is anchored by the filled cell at the edge"
        return f"{inside} {block} {anchor}, and so covers {words.cells(reach)}. {action}"
    if reach.bit_count() == size:
        return (
            f"{inside} {words.limits(index)}{block} can only go in {words.cells(reach)}. {action}"
        )
    first, last = extent(reach)
    middle = words.cells(span(last + 1 - size, first + size))
    lies = f"{words.limits(index)}{block} must lie within {words.cells(reach)}"
    return f"{inside} {lies}. Wherever it slides, it covers {middle}. {action}"


def _every_fit(words: _Words, fill: int, cross: int) -> str:
    """Mostly this is about a filled run that could belong to one of several blocks."""
    cells = fill | cross
    found = placements(words.clue, words.length, words.filled, words.empty)
    assert found
    for run in stretches(words.filled):
        first, last = extent(run)
        sizes = {
            size
            for size, starts in zip(words.clue, found.starts)
            if starts & span(max(0, last + 1 - size), first + 1)
        }
        if not cells & (run << 1 | run >> 1):
            continue
        subject = f"the run at {words.cells(run)}"
        if cross and sizes == {run.bit_count()} and cross.bit_count() == 1:
            return f"{subject} is a whole {run.bit_count()}, whichever one it is"
        if fill and min(sizes) > run.bit_count():
            blocks = either(map(a, sorted(sizes)))
            return f"{subject} is part of {blocks}, which has to reach {words.cells(fill)} to fit"
    if fill:
        return f"every way to fit the blocks covers {words.cells(fill)} with one or another"
    return f"no block can cover {words.cells(cross)} and leave a way to fit the others"


def _out_of_reach(words: _Words, cells: int) -> str:
    first = extent(cells)[0]
    reaches = [extent(words.reach(index)) for index in range(len(words.clue))]
    before = sum(last < first for _, last in reaches)
    parts = []
    if before:
        parts.append(f"{words.block(before - 1)} ends by {words.unit} {reaches[before - 1][1] + 1}")
    if before < len(reaches):
        parts.append(
            f"{words.block(before)} can't start before {words.unit} {reaches[before][0] + 1}"
        )
    return f"given what is marked, {' and '.join(parts)}. No block reaches {words.cells(cells)}"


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
    return Step("contradiction", Level.EASY, text, text, cells=cells)
