"""Telling edge logic: one start of a block that fails, all that fail alike, and what follows."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import replace

from puzzles.nonogram import EMPTY
from solver.bits import bits_of
from solver.english import a, either
from solver.nonogram.explain.line_words import LineWords
from solver.nonogram.explain.routes import steps_of
from solver.nonogram.explain.wording import broken_line
from solver.nonogram.logic.edges import (
    EdgeFinding,
    cells_of,
    edge_findings,
    findings_along,
    forced_beside,
    largest,
    placements_with,
)
from solver.nonogram.logic.findings import span, stretches
from solver.nonogram.logic.lines import Placements, by_value, cells_in, open_cells, settled_cells
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import Link, Rounds, needed_for
from solver.steps import Level, Step
from solver.verdict import Deadline

TECHNIQUE = "edge-logic"


def edge_steps(told: State, rounds: Rounds, deadline: Deadline) -> list[Step]:
    """Return the edge step that settles most cells, or else those that rule out colours for one.

    `rounds` has taken line logic from `told` to its end, and has settled no cell.
    """
    if found := largest(each for each in edge_findings(told, deadline) if each.left):
        return [edge_step(told, found)]
    if rounds.log and (found := largest(edge_findings(rounds.state, deadline))) and found.left:
        return list(steps_of(told, _links_for(found.line, told, rounds.log)))
    return []


def _links_for(line: int, told: State, log: list[Link]) -> Iterable[Link]:
    """Yield a few links of the log, after which the line has an edge step."""
    parts = [
        (at, Link(source, cells << value * told.length(source)))
        for at, (source, gone) in enumerate(log)
        for value, cells in by_value(gone, told.length(source))
    ]
    kept: list[tuple[int, Link]] = []

    def is_enough(count: int) -> bool:
        state = told.copy()
        for _, link in (*parts[:count], *kept):
            state.learn(link.line, ~link.gone)
        return any(findings_along(state, line))

    count = len(parts)
    while count := bisect_left(range(count), True, key=is_enough):
        count -= 1
        kept.insert(0, parts[count])
    for at, link in kept:
        yield from needed_for(link, told, log[:at])


def edge_step(state: State, found: EdgeFinding) -> Step:
    words, beside = LineWords(state, found.line), LineWords(state, found.neighbour)
    block, starts = words.block(found.block), words.starts[found.block]
    failing = _starts_that_matter(words, found)
    out, left = (words.cells(each, "or") for each in (failing, starts ^ found.failing))
    slide = f"Slide {block} along {words.name}: it breaks {beside.name}"
    if failing.bit_count() == 1:
        why = f"In {words.name}, {block} can't start in {out}, as that breaks {beside.name}"
    elif len(out) <= len(left):
        why = f"{slide} if it starts in {out}"
    else:
        why, failing = f"{slide} unless it starts in {left}", found.failing
    failures = (_Failure(state, found, start) for start in bits_of(failing))
    example = min(failures, key=lambda each: (not each.misfit, len(each.text)))
    words.starts = _placements(words, found.block, starts ^ failing).starts
    settled = _values_at(found.cells, found.left, words.length)
    return Step(
        TECHNIQUE,
        Level.HARD,
        f"Look at {words.name}, and {beside.name} next to it.",
        f"{why}. So {_acts(words, found.block, settled)}.",
        words.facts(settled),
        cells=example.cells,
        chain=example.steps(),
        goal=f"Where can {block} of {words.name} lie, given {beside.name}?",
        goal_cells=example.cells,
        sketch=(("fails", words.signs([("▲", failing)])), ("so", words.sketch_with(settled))),
    )


def _placements(words: LineWords, block: int, starts: int) -> Placements:
    return placements_with(words.clue, words.length, words.options, block, starts)


def _values_at(cells: int, options: int, length: int) -> dict[int, int]:
    """Return, for each value, those of the cells that the options settle with it."""
    settled = settled_cells(options, length)
    return {value: held & cells for value, held in settled.items() if held & cells}


def _starts_that_matter(words: LineWords, found: EdgeFinding) -> int:
    """Return the failing starts, without any run of them that the settled cells don't need."""
    failing, starts = found.failing, words.starts[found.block]
    for run in stretches(found.failing):
        left = _placements(words, found.block, starts ^ failing | run).options
        if not open_cells(left, words.length) & found.cells:
            failing ^= run
    return failing


def _acts(words: LineWords, block: int, settled: Mapping[int, int]) -> str:
    acts, (first, last) = [], words.extremes(block)
    if fills := {value: cells for value, cells in settled.items() if value}:
        is_own = not sum(fills.values()) & ~(first & last)
        why = "it now always covers" if is_own else "every fit now covers"
        acts.append(f"fill {words.painted(fills)}, which {why}")
    if EMPTY in settled:
        acts.append(f"cross out {words.cells(settled[EMPTY])}, which no block can now cover")
    return ", and ".join(acts)


class _Failure:
    """A block at one of its failing starts, with the runs that it forces and the clash needs."""

    def __init__(self, state: State, found: EdgeFinding, start: int) -> None:
        line, neighbour = found.line, found.neighbour
        self._found, self._broken = found, state.copy()
        self._words = words = LineWords(state, line)
        self._beside = beside = LineWords(state, neighbour)
        # The first and the last say which line a step is about.
        self.cells = *words.all_cells[:-1], *beside.all_cells, words.all_cells[-1]
        colour, length, unknown = words.clue[found.block].colour, words.length, state.unknown(line)
        covered, gaps = cells_of(words.clue, length, found.block, start)
        self._tried = {colour: covered & unknown, EMPTY: gaps & unknown}
        lost = sum(forced_beside(state, line, *each)[neighbour] for each in self._tried.items())
        under = _values_at(covered & cells_in(lost, length), beside.options & ~lost, length)
        for run in (*stretches(gaps), *(run for each in under.values() for run in stretches(each))):
            fewer = lost & ~(run * state.first_cell[line >= state.height])
            if state.answer_to(neighbour, beside.options & ~fewer) is None:
                lost = fewer
        self._forced = _values_at(cells_in(lost, length), beside.options & ~lost, length)
        self._broken.learn(neighbour, ~lost)
        self.misfit = _misfit(beside, LineWords(self._broken, neighbour))
        block = words.block(found.block)
        self.text = (
            f"Try {block} of {words.name} at {words.cells(covered)}. "
            f"{_forced_text(beside, block, colour, covered, self._forced)}"
        )

    def steps(self) -> tuple[Step, Step]:
        """Return a step that tries the block, and one that finds the neighbour broken."""
        lines = (self._words, self._tried), (self._beside, self._forced)
        sketch = tuple(
            (words.name.replace("column", "col"), words.sketch_with(added))
            for words, added in (lines if self._found.line < self._found.neighbour else lines[::-1])
        )
        # The board scrolls to a step's first cell, which here is one of the clash.
        place = self._beside.facts(self._forced) + self._words.facts(self._tried)
        broken = tuple(dict.fromkeys([place[0][:2], *self._beside.all_cells]))
        clash = broken_line(self._broken, self._found.neighbour, self.misfit)
        return (
            Step(TECHNIQUE, Level.HARD, "", self.text, place, cells=self.cells, sketch=sketch),
            replace(clash, cells=broken, sketch=sketch),
        )


def _forced_text(
    beside: LineWords, block: str, colour: int, covered: int, forced: Mapping[int, int]
) -> str:
    """Say what the crossing lines put in the next line: beside the block, and then at its ends."""
    parts, sentences = [], []
    for value, cells in sorted(forced.items(), key=lambda each: each[0] != colour):
        result = f"{beside.name} {beside.puzzle.value_name(value)} there"
        under, ends = cells & covered, cells & ~covered
        crossing, several = beside.cells(under) if under else "", under.bit_count() > 1
        if under and value == colour:
            parts.append(f"the block{'s' * several} in {crossing} must run on into {beside.name}")
        elif under:
            clues = f"clues of {crossing} make" if several else f"clue of {crossing} makes"
            parts.append(f"the {clues} {result}")
        for at in bits_of(ends):
            gap = f"The gap beside {block} is in {beside.cells(1 << at)}"
            sentences.append(f"{gap}, whose clue then makes {result}.")
    return " ".join([f"Then {', and '.join(parts)}."] * bool(parts) + sentences)


def _misfit(before: LineWords, now: LineWords) -> str:
    """Describe a run that is too long or too short for each block that could be there, if any."""
    for colour in now.puzzle.values[1:]:
        stops = now.empty | now.filled & ~now.held[colour]
        for run in stretches(now.held[colour]):
            least = run.bit_count()
            most = next(r for r in stretches(span(0, now.length) & ~stops) if r & run).bit_count()
            for at in bits_of(run):
                sizes = sorted(before.sizes_over(1 << at, colour))
                if sizes and not any(least <= size <= most for size in sizes):
                    limit = "can't grow" if least == most else f"can only grow to {most}"
                    limit = f" that {limit}" if sizes[-1] > most else ""
                    where = "there" if least == 1 else f"at {now.cells(1 << at)}"
                    return (
                        f"has a run of {least} at {now.cells(run)}{limit}, but "
                        f"the{now.colour(colour)} block {where} must be {either(map(a, sizes))}"
                    )
    return ""
