"""Telling walls from thin lines, by their ink and by the rule that each cage has one clue."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from puzzles.drafts import Shape
from puzzles.grid import Cell, all_cells
from solver.scan.ink import Pixels
from solver.scan.lattice import CELL, MARGIN

Edge = tuple[Cell, Cell]

_MOST_FLIPPED = 4
_KEPT = 40  # partitions
_CLEAR = 0.45  # the least margin at which no line could be taken for a wall, or a wall for a line
_MARKED = 0.3  # the cost of taking all spare clues for pencil marks
_STRAY_WALL = 0.7  # the cost of a wall inside a cage; a missing or a spare clue costs 1


class Partition(NamedTuple):
    """One way to divide the grid into cages, and how unlikely it is."""

    shapes: tuple[Shape, ...]
    faults: float  # clues that are missing or spare
    cost: float
    doubtful: tuple[tuple[Edge, bool, bool], ...]  # whether each was read and taken as a wall
    marked: tuple[Cell, ...] = ()  # cells whose writing is taken for pencil marks, not for a clue


def _edges(size: int) -> list[Edge]:
    cells = all_cells(size - 1, size)
    return [((r, c), (r + 1, c)) for r, c in cells] + [((c, r), (c, r + 1)) for r, c in cells]


def _measures(ink: Pixels, size: int) -> Iterator[Pixels]:
    """Yield the log of each edge's weight, measured in several ways for different styles."""
    reach, span = CELL // 6, slice(CELL // 5, -CELL // 7)
    bands = np.array(
        [
            view[MARGIN + CELL * (row + 1) - reach :, MARGIN + CELL * col :][: 2 * reach, :CELL][
                :, span
            ]
            for view in (ink, ink.T)
            for row, col in all_cells(size - 1, size)
        ]
    )
    solid, dashed = np.percentile(bands, [35, 75], axis=2)
    solid = solid - np.percentile(solid, 15, axis=1, keepdims=True)
    near = solid[:, reach // 3 : -reach // 3].clip(0)
    width = (near > 0.4 * near.max(axis=1, keepdims=True)).sum(axis=1)
    for weights in (
        near.sum(axis=1),
        near.max(axis=1),
        dashed.sum(axis=1),
        width * (near.max(axis=1) > 0.05),
    ):
        yield np.log(weights + 0.08 * np.percentile(weights, 85) + 1e-6)


class _Judge:
    def __init__(self, size: int, clued: Mapping[Cell, float]) -> None:
        self.edges, self._clued = _edges(size), clued

    def shapes_and_faults(
        self, walls: Pixels, stray_cost: float = _STRAY_WALL
    ) -> tuple[tuple[Shape, ...], float]:
        cage_of = {cell: [cell] for cell in self._clued}
        for (one, other), is_wall in zip(self.edges, walls.tolist()):
            if not is_wall and (cage := cage_of[one]) is not (joining := cage_of[other]):
                cage += joining
                cage_of.update(dict.fromkeys(joining, cage))
        shapes = sorted({id(cage): tuple(sorted(cage)) for cage in cage_of.values()}.values())
        strays = sum(
            cage_of[one] is cage_of[other]
            for one, other in (self.edges[at] for at in np.flatnonzero(walls))
        )
        firsts = {shape[0] for shape in shapes}
        clues = sum(
            1 - chance if cell in firsts else chance for cell, chance in self._clued.items()
        )
        return tuple(shapes), clues + stray_cost * strays


def likely_partitions(ink: Pixels, size: int, clued: Mapping[Cell, float]) -> list[Partition]:
    """Return the likeliest few partitions, given the chance that each cell has a clue."""
    judge = _Judge(size, clued)
    splits = [margins for weights in _measures(ink, size) for margins in _splits(weights)]
    margins = min(
        splits,
        key=lambda margins: judge.shapes_and_faults(margins > 0)[1] - min(1, np.abs(margins).min()),
    )
    different: dict[tuple[Shape, ...], Partition] = {}
    found = [*_near_partitions(judge, margins), *_partitions_by_clear_walls(judge, splits, clued)]
    for partition in sorted(found, key=lambda partition: partition.cost):
        different.setdefault(partition.shapes, partition)
    return list(different.values())[:_KEPT]


def _partitions_by_clear_walls(
    judge: _Judge, splits: Iterable[Pixels], clued: Mapping[Cell, float]
) -> Iterator[Partition]:
    """Yield partitions whose walls leave no doubt, taking other writing for a player's marks."""
    for margins in (margins for margins in splits if np.abs(margins).min() > _CLEAR):
        shapes, faults = judge.shapes_and_faults(margins > 0)
        others = [cell for shape in shapes for cell in shape[1:]]
        faults -= sum(clued[cell] for cell in others)
        if faults < 1 and 1 < max(map(len, shapes)) <= len(clued) // 2:
            marked = tuple(cell for cell in others if clued[cell] > 0.5)
            yield Partition(shapes, faults, faults + _MARKED, (), marked)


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
        return Partition(shapes, faults, cost, doubtful)

    found = {frozenset[int](): partition(frozenset())}
    best = list(found)
    for _ in range(_MOST_FLIPPED):
        if found[best[0]].faults < 0.3 and len(found) > 1:
            break
        tried = {flipped | {at} for flipped in best[:2] for at in range(len(read))} - found.keys()
        found |= {flipped: partition(flipped) for flipped in sorted(tried, key=sorted)}
        best = sorted(found, key=lambda flipped: found[flipped].cost)
    return [found[flipped] for flipped in best]


def _splits(weights: Pixels) -> Iterator[Pixels]:
    """Yield, for each of the widest gaps, every weight's margin: about 1 for a wall, else -1."""
    ranked = np.sort(weights)
    gaps = np.diff(ranked)
    gaps[: len(gaps) // 8] = gaps[-len(gaps) // 5 :] = -1
    for at in np.argsort(-gaps)[:8]:
        spread = np.median(ranked[at + 1 :]) - np.median(ranked[: at + 1])
        yield (weights - ranked[at] - gaps[at] / 2) / max(spread / 2, 0.05)
