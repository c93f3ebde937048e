"""Telling walls from thin lines, by their ink and by the rule that each cage has one clue."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from puzzles.drafts import Shape
from puzzles.grid import Cell, all_cells
from puzzles.rules import Box
from solver.scan.cages.boxes import parts_boxes
from solver.scan.cages.page import REACH, Edge, Page
from solver.scan.ink import Pixels

_MOST_FLIPPED = 4
_MOST_MENDED = 12  # faults; a few flipped walls can't make up for more
_KEPT = 40  # partitions
_CLEAR = 0.45  # the least margin at which no line could be taken for a wall, or a wall for a line
_MARKED = 0.3  # the cost of taking all spare clues for pencil marks
_STRAY_WALL = 0.7  # the cost of a wall inside a cage; a missing or a spare clue costs 1


class Partition(NamedTuple):
    """One way to divide the grid into cages, and how unlikely it is."""

    shapes: tuple[Shape, ...]
    clued: tuple[Cell, ...]  # the cell of each shape that has its clue
    faults: float  # clues that are missing or spare
    cost: float
    doubtful: tuple[tuple[Edge, bool, bool], ...]  # whether each was read and taken as a wall
    marked: tuple[Cell, ...] = ()  # cells whose writing is taken for pencil marks, not for a clue


def _measures(bands: Pixels) -> Iterator[Pixels]:
    """Yield each edge's weight, measured in several ways for different styles."""
    solid, dashed = np.percentile(bands, [35, 75], axis=2)
    solid = solid - np.percentile(solid, 15, axis=1, keepdims=True)
    near = solid[:, REACH // 3 : -REACH // 3].clip(0)
    width = (near > 0.4 * near.max(axis=1, keepdims=True)).sum(axis=1)
    yield from (near.sum(axis=1), near.max(axis=1), dashed.sum(axis=1))
    yield width * (near.max(axis=1) > 0.05)


def _killer_measures(page: Page, box: Box) -> Iterator[Pixels]:
    """Yield weights that the lines of the boxes add nothing to."""
    bands, between = page.bands(page.fine_ink), parts_boxes(page.edges, box)
    low, high = np.percentile(bands, [15, 80], axis=2)
    # A sum or a digit may be beside a line, but only an outline is on both sides of it.
    for across in high - low, high:
        for inset in range(3, REACH - 3, 2):
            sides = across[:, REACH + inset :], across[:, REACH - 1 - inset :: -1]
            before, after = (side[:, :4].max(axis=1) for side in sides)
            yield np.minimum(before, after) + (before + after) / 8
    yield (high - low)[:, REACH - 3 : REACH + 3].max(axis=1)  # dashes on the line itself
    for weights in _measures(bands):
        thin, boxed = (np.percentile(weights[kind], 10) for kind in (~between, between))
        yield weights
        yield (weights - between * (boxed - thin)).clip(0)
    yield np.linalg.norm(page.colour_steps, axis=1)
    yield np.linalg.norm(page.colour_steps[:, 1:], axis=1)  # a highlight changes mostly lightness


class _Judge:
    def __init__(self, page: Page, clue_chance: Callable[[Cell], float], is_anywhere: bool) -> None:
        """A clue is in its cage's first cell, unless it `is_anywhere` in the cage."""
        self.edges, self._is_anywhere = page.edges, is_anywhere
        self.clued = {cell: clue_chance(cell) for cell in all_cells(page.size, page.size)}

    def clue_cells(self, shapes: Iterable[Shape]) -> tuple[Cell, ...]:
        if not self._is_anywhere:
            return tuple(shape[0] for shape in shapes)
        return tuple(
            s[0] if self.clued[s[0]] > 0.5 else max(s, key=self.clued.__getitem__) for s in shapes
        )

    def shapes_and_faults(
        self, walls: Pixels, stray_cost: float = _STRAY_WALL
    ) -> tuple[tuple[Shape, ...], float]:
        cage_of = {cell: [cell] for cell in self.clued}
        for (one, other), is_wall in zip(self.edges, walls.tolist()):
            if not is_wall and (cage := cage_of[one]) is not (joining := cage_of[other]):
                cage += joining
                cage_of.update(dict.fromkeys(joining, cage))
        shapes = sorted({id(cage): tuple(sorted(cage)) for cage in cage_of.values()}.values())
        strays = sum(
            cage_of[one] is cage_of[other]
            for one, other in (self.edges[at] for at in np.flatnonzero(walls))
        )
        firsts = set(self.clue_cells(shapes))
        clues = sum(1 - chance if cell in firsts else chance for cell, chance in self.clued.items())
        return tuple(shapes), clues + stray_cost * strays


def likely_partitions(page: Page, clue_chance: Callable[[Cell], float]) -> list[Partition]:
    """Return a MathDoku's likeliest few partitions, given the chance that a cell has a clue."""
    return _partitions(_Judge(page, clue_chance, False), _measures(page.bands(page.ink)))


def killer_partitions(
    page: Page, box: Box, clue_chance: Callable[[Cell], float]
) -> list[Partition]:
    """Return a Killer's likeliest few partitions, by outlines, by colours or by walls."""
    found = _partitions(_Judge(page, clue_chance, True), _killer_measures(page, box))
    # The boxes are clear walls too, with every other sum taken for a mark.
    return [each for each in found if not each.marked or len(each.shapes) > page.size]


def _partitions(judge: _Judge, measures: Iterable[Pixels]) -> list[Partition]:
    every = (margins for weights in measures for margins in _splits(weights))
    # Many measures agree on the walls, and the clearest stands for them all.
    by_walls = {(m > 0).tobytes(): m for m in sorted(every, key=lambda m: np.abs(m).min())}
    splits = list(by_walls.values())[::-1]
    margins = min(
        splits,
        key=lambda margins: judge.shapes_and_faults(margins > 0)[1] - min(1, np.abs(margins).min()),
    )
    different: dict[tuple[Shape, ...], Partition] = {}
    found = [*_near_partitions(judge, margins), *_partitions_by_clear_walls(judge, splits)]
    for partition in sorted(found, key=lambda partition: partition.cost):
        different.setdefault(partition.shapes, partition)
    return list(different.values())[:_KEPT]


def _partitions_by_clear_walls(judge: _Judge, splits: Iterable[Pixels]) -> Iterator[Partition]:
    """Yield partitions whose walls leave no doubt, taking other writing for a player's marks."""
    for margins in (margins for margins in splits if np.abs(margins).min() > _CLEAR):
        shapes, faults = judge.shapes_and_faults(margins > 0)
        clued, firsts = judge.clued, judge.clue_cells(shapes)
        others = [cell for cell in clued if cell not in firsts]
        faults -= sum(clued[cell] for cell in others)
        if faults < 1 and 1 < max(map(len, shapes)) <= len(clued) // 2:
            marked = tuple(cell for cell in others if clued[cell] > 0.5)
            yield Partition(shapes, firsts, faults, faults + _MARKED, (), marked)


def _near_partitions(judge: _Judge, margins: Pixels) -> list[Partition]:
    """Return the walls as they were read, and with a few of them added or taken away."""
    read = margins > 0

    def partition(flipped: frozenset[int]) -> Partition:
        walls = read.copy()
        walls[list(flipped)] ^= True
        shapes, faults = judge.shapes_and_faults(walls, stray_cost=0)
        cage_of = {cell: shape for shape in shapes for cell in shape}
        taken = np.array([cage_of[one] is not cage_of[other] for one, other in judge.edges])
        doubtful = tuple(
            (judge.edges[at], bool(read[at]), bool(taken[at]))
            for at in np.flatnonzero((taken != read) | (np.abs(margins) < 0.15))
        )
        cost = faults + (len(shapes) == len(cage_of))  # no puzzle is all single cells
        cost += float((0.2 + 0.3 * np.abs(margins[taken != read]).clip(0, 1.3)).sum())
        return Partition(shapes, judge.clue_cells(shapes), faults, cost, doubtful)

    found = {frozenset[int](): partition(frozenset())}
    best = list(found)
    if found[best[0]].faults > _MOST_MENDED:
        return list(found.values())
    for _ in range(_MOST_FLIPPED):
        if found[best[0]].faults < 0.3 and (len(found) > 1 or np.abs(margins).min() > _CLEAR):
            break
        tried = {flipped | {at} for flipped in best[:2] for at in range(len(read))} - found.keys()
        found |= {flipped: partition(flipped) for flipped in sorted(tried, key=sorted)}
        best = sorted(found, key=lambda flipped: found[flipped].cost)
    return [found[flipped] for flipped in best]


def _splits(weights: Pixels) -> Iterator[Pixels]:
    """Yield, for each of the widest gaps, every weight's margin: about 1 for a wall, else -1."""
    weights = np.log(weights + 0.08 * np.percentile(weights, 85) + 1e-6)
    ranked = np.sort(weights)
    gaps = np.diff(ranked)
    gaps[: len(gaps) // 8] = gaps[-len(gaps) // 5 :] = -1
    for at in np.argsort(-gaps)[:8]:
        spread = np.median(ranked[at + 1 :]) - np.median(ranked[: at + 1])
        yield (weights - ranked[at] - gaps[at] / 2) / max(spread / 2, 0.05)
