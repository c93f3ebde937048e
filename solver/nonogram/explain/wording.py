"""Putting what a line shows into a player's words."""

from collections.abc import Sequence

from puzzles.nonogram import EMPTY, room_needed
from solver.english import a, counted, either
from solver.nonogram.explain.line_words import LineWords
from solver.nonogram.logic.findings import Finding, Reason, extent, span, stretches
from solver.nonogram.logic.lines import placements
from solver.nonogram.logic.state import State
from solver.steps import Level, Step


def line_step(state: State, line: int, found: Sequence[Finding]) -> Step:
    """Return a step for the first finding, and all else in the line that its reason settles."""
    words, reason = LineWords(state, line), found[0].reason
    same = [finding for finding in found if finding.reason is reason]
    if reason is Reason.EVERY_FIT:
        why, finding = _every_fit(words, found[0])
        same = [finding]
    indexes = sorted(finding.block for finding in same)
    fills, cross = dict[int, int](), 0
    for finding in sorted(same, key=lambda finding: finding.block):
        if finding.fill:
            fills[finding.colour] = fills.get(finding.colour, 0) | finding.fill
        cross |= finding.cross
    if reason is Reason.OVERLAP and all(map(words.anchor, indexes)):
        reason = Reason.EDGE  # a cross is as good as the edge
    if reason is not Reason.EVERY_FIT:
        why = _why(words, reason, indexes, cross)
    acts = [f"fill {words.painted(fills)}"] if fills else []
    acts += [f"cross out {words.cells(cross)}"] if cross else []
    act = "cross out the rest" if reason is Reason.FINISHED_LINE else ", and ".join(acts)
    slides = words.slides() if reason in (Reason.OVERLAP, Reason.OUT_OF_REACH) else []
    return Step(
        reason.technique,
        reason.level,
        f"Look at {words.name}.",
        f"In {words.named}, {why}. So {act}.",
        words.facts(fills | {EMPTY: cross}),
        cells=words.all_cells,
        goal=f"What can you {'fill' if fills else 'cross out'} in {words.name}?",
        goal_cells=words.all_cells,
        sketch=(
            ("now", words.sketch_with({})),
            *slides,
            ("so", words.sketch_with(fills | {EMPTY: cross})),
        ),
    )


def _why(words: LineWords, reason: Reason, indexes: Sequence[int], cross: int) -> str:
    if reason is Reason.FINISHED_LINE:
        return "every block is there" if words.clue else "there are no blocks"
    if reason is Reason.SMALL_GAP:
        gaps = [gap for gap in stretches(span(0, words.length) & ~words.empty) if gap & cross]
        widest = counted(max(gap.bit_count() for gap in gaps), "cell")
        return f"no block that is left fits into a gap of {widest}"
    if reason is Reason.EDGE:
        return ", and ".join(_anchor_text(words, index) for index in indexes)
    blocks, several = words.blocks(indexes), len(indexes) > 1
    may_touch = not all(block.gap for block in words.clue)
    where = "wherever no other colour comes next" if may_touch else "at each end"
    if reason is Reason.FINISHED_BLOCK:
        ending = f"need{'' if several else 's'} a gap {where}" if may_touch else "can't grow"
        return f"{blocks} {'are' if several else 'is'} complete, and {ending}"
    if words.is_blank and room_needed(words.clue) == words.length:
        if len(words.clue) == 1:
            return f"{blocks} takes the whole line"
        between = (
            "a gap only between two of one colour" if may_touch else "one gap between each two"
        )
        return f"the blocks, with {between}, take the whole line"
    slide = "slide the blocks each way" if len(words.clue) > 1 else "slide the block each way"
    if not words.is_blank:
        slide += " as far as the marked cells allow"
    if reason is Reason.OUT_OF_REACH:
        return f"{slide}: some cells are never reached"
    if all(words.starts[index].bit_count() == 1 for index in indexes):
        return f"{slide}: {blocks} can't move"
    overlap = "each cover" if several else "covers"
    fixed = f", and a block that can't move has a gap {where}" if cross else ""
    return f"{slide}: {blocks} {overlap} some cells both times{fixed}"


def _anchor_text(words: LineWords, index: int) -> str:
    if anchor := words.anchor(index):
        at_start, done = anchor
        finished = f"{words.blocks(done)} {'are' if len(done) > 1 else 'is'} done"
        first, last = extent(words.extremes(index)[0])
        cell = words.cells(1 << (first if at_start else last))
        return f"{finished}, so {cell} {'starts' if at_start else 'ends'} {words.block(index)}"
    first, last = extent(words.extremes(index)[0])
    starts = words.filled >> first & 1 and not span(0, first) & ~words.empty
    end = first if starts else last
    where = "at the edge" if end == (0 if starts else words.length - 1) else "next to the crosses"
    return f"the filled cell {where} {'starts' if starts else 'ends'} {words.block(index)}"


def _every_fit(words: LineWords, finding: Finding) -> tuple[str, Finding]:
    """Return the reason, and the cells that it settles.

    Mostly this is about a filled run that could belong to one of several blocks.
    """
    _, fill, cross, _, _ = finding
    colours = {block.colour for block in words.clue}
    for colour in colours:
        for run in stretches(words.held[colour]):
            ends = (run << 1 | run >> 1) & span(0, words.length) & ~(run | words.empty)
            sizes = words.sizes_over(run, colour)
            subject = f"the{words.colour(colour)} run at {words.cells(run)}"
            if cross & ends and sizes == {run.bit_count()} and len(colours) == 1:
                why = f"{subject} is a whole {run.bit_count()}, whichever one it is"
                return why, finding._replace(cross=ends)
            if fill & ends and colour == finding.colour and min(sizes) > run.bit_count():
                blocks = either(map(a, sorted(sizes)))
                return f"{subject} is part of {blocks}, which has to reach further to fit", finding
    if fill:
        which = f"some{words.colour(finding.colour)} block" if words.is_colour else "one or another"
        return f"every way to fit the blocks covers the same spot with {which}", finding
    if any(cells & cross for cells in words.ruled_out.values()):
        return f"with what is ruled out, no block can cover {words.cells(cross)}", finding
    return f"a block over {words.cells(cross)} leaves no way to fit the others", finding


def broken_line(state: State, line: int, trouble: str = "") -> Step:
    words = LineWords(state, line)
    text = f"Now {words.named} {trouble or _trouble(words)}. That is impossible."
    return Step(
        "contradiction",
        Level.EASY,
        text,
        text,
        cells=words.all_cells,
        sketch=(("now", words.sketch_with({})),),
    )


def _trouble(words: LineWords) -> str:
    only_crosses = 0  # the line's options if nothing else were known
    for colour in words.puzzle.values[1:]:
        sizes = [block.length for block in words.clue if block.colour == colour]
        cells, name = words.held[colour], words.puzzle.value_name(colour)
        longest = max((run.bit_count() for run in stretches(cells)), default=0)
        if cells.bit_count() > sum(sizes):
            return f"has too many {name} cells"
        if longest > max(sizes, default=0):
            return f"has a run of {longest}, longer than any of its{words.colour(colour)} blocks"
        only_crosses |= (span(0, words.length) & ~words.empty) << colour * words.length
    if placements(words.clue, words.length, only_crosses | span(0, words.length)) is None:
        return "has no room for its blocks between the crosses"
    if words.ruled_out:
        return "can't fit its blocks in order, with what is filled and what is ruled out"
    return "can't cover its filled cells with its blocks in order"
