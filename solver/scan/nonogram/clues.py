"""Putting glyphs together into each line's clue, and listing what else the clue might be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import log
from statistics import median

import numpy as np

from puzzles.nonogram import Clue, blocks_of, room_needed
from solver.scan.nonogram.glyphs import CELL, Glyph

_LEGIBLE, _SURE, _CERTAIN = 0.1, 0.5, 0.95  # chances
_FIRST_GAP = 1.3  # cells from the grid to the middle of a clue's last digit
_WIDEST_DIGIT = 1.15  # of its height, from its middle to that of the next in a number
_DROPPED, _REGROUPED = 3.0, 3.0  # costs, as minus the log of a chance
_MOST_COST = 7.0


@dataclass
class Line:
    """A line's glyphs in reading order. Those in `joined` start a number that the next ends."""

    length: int
    glyphs: list[Glyph]
    joined: set[Glyph] = field(default_factory=set)
    may_join: set[Glyph] = field(default_factory=set)  # those that might be taken either way

    def numbers(self, other: tuple[Glyph, str] | None = None) -> list[tuple[int, Glyph]]:
        """Return each number and its last glyph. `other` is a glyph to read in another way."""
        numbers, digits = [], ""
        for glyph in self.glyphs:
            digits += other[1] if other and other[0] is glyph else glyph.text
            if glyph not in self.joined:
                numbers.append((int(digits or 0), glyph))
                digits = ""
        return numbers

    def clue(self, other: tuple[Glyph, str] | None = None) -> Clue:
        return tuple(number for number, _ in self.numbers(other) if number)

    def fits(self, clue: Clue) -> bool:
        return room_needed(blocks_of(clue)) <= self.length

    @property
    def chance(self) -> float:
        return min((glyph.chance for glyph in self.glyphs), default=0)

    @property
    def is_legible(self) -> bool:
        return self.chance > _SURE

    @property
    def is_sure(self) -> bool:
        return self.is_legible and self.fits(self.clue())

    def other_clues(self) -> dict[Clue, float]:
        """Return the clues that one change would give, and how much less likely each one is."""
        changes = sorted(self._changes(), key=lambda change: -change[1])
        return {
            clue: cost
            for clue, cost in changes
            if cost < _MOST_COST and clue != self.clue() and self.fits(clue)
        }

    def _changes(self) -> Iterator[tuple[Clue, float]]:
        for glyph in self.glyphs:
            for text, chance in glyph.readings.items():
                yield self.clue((glyph, text)), log(glyph.chance / chance)
            if self._may_be_stray(glyph):
                yield self.clue((glyph, "")), _DROPPED * glyph.chance
            if glyph in self.may_join:
                yield replace(self, joined=self.joined ^ {glyph}).clue(), _REGROUPED

    def _may_be_stray(self, glyph: Glyph) -> bool:
        """Return whether it may be noise; or, at the clue's far end, a part of a title."""
        if glyph.is_faint or glyph.chance < _SURE:
            return True
        last = self.glyphs[-1]
        is_unlike = abs(glyph.height / last.height - 1) > 0.12
        is_aside = abs(glyph.across - last.across) > CELL / 8 and not self.joined
        return glyph is self.glyphs[0] and (glyph.chance < _CERTAIN or is_unlike or is_aside)


def gather_lines(glyphs: Sequence[Glyph], count: int, is_rows: bool) -> list[list[Glyph]]:
    """Return each line's glyphs, from the grid out to the first wide gap."""
    lines: list[list[Glyph]] = [[] for _ in range(count)]
    for glyph in sorted(glyphs, key=lambda glyph: glyph.depth):
        lines[glyph.line].append(glyph)
    height = median([glyph.height for glyph in glyphs] or [0])
    steps = [
        step
        for line in lines
        for near, far in pairwise(line[:4])
        if (_WIDEST_DIGIT if is_rows else 0.6) * height
        < (step := far.depth - near.depth)
        < 2 * CELL
    ]
    widest = (1.6 if is_rows else 1.4) * median(steps or [CELL])
    for line in lines:
        reach = _FIRST_GAP * CELL
        for at, glyph in enumerate(line):
            if glyph.depth > reach:
                del line[at:]
                break
            reach = glyph.depth + widest
    return lines


def column_line(glyphs: Sequence[Glyph], length: int) -> Line:
    """Return a column's line, in which glyphs that stand side by side are one number."""
    levels: list[list[Glyph]] = []
    for glyph in _legible(glyphs):
        if levels and levels[-1][0].depth - glyph.depth < glyph.height / 2:
            levels[-1].append(glyph)
        else:
            levels.append([glyph])
    # The digits of a number are equally dark, so what is faint beside a dark one is no digit.
    for level in levels:
        least = 0.45 * max(glyph.darkness for glyph in level)
        level[:] = sorted((g for g in level if g.darkness > least), key=lambda g: g.across)
    joined = {glyph for level in levels for glyph in level[:-1]}
    return Line(length, [glyph for level in levels for glyph in level], joined)


def row_lines(
    rows: Sequence[Sequence[Glyph]], length: int, total: int, is_boxed: bool
) -> list[Line]:
    """Return the rows' lines, in which the glyphs that stand closest are numbers of two digits.

    No spacing tells `11` from `1 1` in every font, so `total`, the columns', says how close.
    """
    lines = [Line(length, _legible(row)) for row in rows]
    pairs = [
        ((first.depth - second.depth) / max(first.height, second.height), line, first, second)
        for line in lines
        for first, second in pairwise(line.glyphs)
    ]
    spacings = [spacing for spacing, *_ in pairs]
    usual = np.percentile([*spacings, _WIDEST_DIGIT], 70)
    missing = total - sum(sum(line.clue()) for line in lines)
    used: set[Glyph] = set()
    # In boxes, `11 11` may be evenly spaced, so the digits that share a box are taken first.
    pairs.sort(key=lambda pair: (is_boxed and not _share_box(*pair[2:]), pair[0]))
    for spacing, line, first, second in pairs:
        digits = first.text + second.text
        if len(digits) != 2 or not 10 <= int(digits) <= length or {first, second} & used:
            continue
        gain = 9 * int(first.text)
        is_close = _share_box(first, second) if is_boxed else spacing < 0.62 * usual
        is_plain = is_close or second.text == "0"
        if spacing > _WIDEST_DIGIT or not (is_plain or spacing < 0.95 * usual):
            continue
        line.may_join.add(first)
        if is_plain or missing > gain / 2:
            line.joined.add(first)
            used |= {first, second}
            missing -= gain
    return lines


def _share_box(first: Glyph, second: Glyph) -> bool:
    return first.depth // CELL == second.depth // CELL


def _legible(glyphs: Sequence[Glyph]) -> list[Glyph]:
    return [
        glyph
        for glyph in reversed(glyphs)
        if glyph.chance > (_SURE if glyph.is_faint else _LEGIBLE)
    ]
