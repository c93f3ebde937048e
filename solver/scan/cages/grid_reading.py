"""Reading one flattened grid: its walls and clues, proofread, with each doubt listed."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from puzzles.drafts import CageDraft
from puzzles.grid import all_cells, cell_name, differences
from puzzles.mathdoku import Cage, Mathdoku
from solver.engines import solve
from solver.scan.cages.cells import Cells
from solver.scan.cages.clues import SURE, Choice, ClueReader, choices
from solver.scan.cages.walls import Partition, likely_partitions
from solver.scan.ink import Pixels
from solver.scan.lattice import CELL, MARGIN
from solver.scan.result import Doubt, Scan
from solver.verdict import Deadline, OutOfTime, Status, Verdict

_MOST_REPAIR_COST = 18
_WEAK_COST = 0.7
_RIVAL_COST = 3.0  # a reading this near, which the solution fits too, is a doubt
_MOST_SOLVED, _MOST_REPAIRED = 12, 2
_SECONDS = 20
_SAMPLED = 7  # cages, at least, for a quick look at how legible the clues are
_MOST_EXTRA_COST = 1.0  # of a partition, over the likeliest
_LEAST_BARE = 0.8  # of the cages: this many must plainly be a number alone, to assume operators
_ASSUMED = {"?": "hidden", "+": "+ in every cage", "x": "× in every cage"}


class _Way(NamedTuple):
    """One way to take the picture."""

    partition: Partition
    options: list[list[Choice]]  # for each cage
    assumed: str  # the operator of every cage, if none is printed


class GridReading:
    def __init__(self, flat: Pixels, is_dark: bool) -> None:
        self._cells = Cells(flat, is_dark)
        self.size = self._cells.size
        clued = {cell: self._cells.clue_chance(cell) for cell in all_cells(self.size, self.size)}
        self._partitions = likely_partitions(self._cells.ink, self.size, clued)
        self._clues = ClueReader(self._cells)

    @property
    def blur(self) -> float:
        return self._cells.blur

    @property
    def has_cages(self) -> bool:
        """Whether some of the lines are walls and some are not, as in any MathDoku."""
        return len(self._partitions[0].shapes) < self.size**2

    @property
    def fault_share(self) -> float:
        """The share of the likeliest cages that lack a clue or have one too many, roughly."""
        return self._partitions[0].cost / len(self._partitions[0].shapes)

    @property
    def is_cut_off(self) -> bool:
        """Whether the inner lines run on beyond some side."""
        ink, places = self._cells.ink, MARGIN + CELL * np.arange(1, self.size)
        inside = np.percentile(ink[MARGIN:-MARGIN, MARGIN:-MARGIN], 98)
        for turns in range(4):
            beyond = np.rot90(ink, turns)[: MARGIN // 2].min(axis=0)
            stubs = [beyond[at - CELL // 8 : at + CELL // 8].max() > 0.25 * inside for at in places]
            if 3 * sum(stubs) > self.size - 1 and np.median(beyond) < 0.1 * inside:
                return True
        return False

    @property
    def legible_share(self) -> float:
        """The share of the likeliest cages in which a number was read."""
        firsts = [shape[0] for shape in self._partitions[0].shapes]
        self._clues.read(firsts)
        legible = sum(any(map(str.isdigit, self._clues.text(cell))) for cell in firsts)
        return legible / max(len(firsts), self.size**2 / 6)

    @property
    def lacks_operators(self) -> bool:
        return bool(next(self._ways(self._partitions[0])).assumed)

    @cached_property
    def clarity(self) -> float:
        """How surely the clues read as something that their cages can make, from 0 to 1."""
        partition = self._partitions[0]
        sample = partition.shapes[:: max(1, len(partition.shapes) // _SAMPLED)]
        options = next(self._ways(partition._replace(shapes=sample))).options
        chances = [np.exp(-offered[0].cost) if offered else 0 for offered in options]
        return float(np.mean(chances)) * min(1, 6 * len(partition.shapes) / self.size**2)

    def _ways(self, partition: Partition) -> Iterator[_Way]:
        """Yield the ways to take the clues. Unprinted operators are hidden, or all the same."""
        clues = self._clues
        clues.read(shape[0] for shape in partition.shapes)
        firsts = [shape[0] for shape in partition.shapes if len(shape) > 1]
        bare = [c for c in firsts if clues.text(c).isdigit() and max(clues[c].values()) > SURE / 2]
        for assumed in _ASSUMED if len(bare) >= _LEAST_BARE * max(1, len(firsts)) else [""]:
            options = [choices(s, clues[s[0]], self.size, assumed) for s in partition.shapes]
            yield _Way(partition, options, assumed)

    def proofread(self, may_repair: bool) -> Scan | None:
        """Return the likeliest puzzle with one solution, or a plainly printed one with several."""
        possible, deadline = self._possible(may_repair)[:_MOST_SOLVED], Deadline(_SECONDS)
        ambiguous: tuple[_Way, Mathdoku, Verdict] | None = None
        with suppress(OutOfTime):
            for way in possible:
                if ambiguous and way.partition is not ambiguous[0].partition:
                    break  # other walls might make it unique, but would be invented
                puzzle = Mathdoku(self.size, tuple(best.cage for best, *_ in way.options))
                verdict = solve(puzzle, time_limit=deadline.left())
                if verdict.status is Status.UNIQUE:
                    return self._scan(way, puzzle, verdict)
                if verdict.status is Status.MULTIPLE and may_repair and way.partition.faults < 1:
                    ambiguous = ambiguous or (way, puzzle, verdict)
            # Imported late, so that the image is read while OR-Tools loads.
            from solver.scan.cages.proofreading import repair

            to_repair = possible[:_MOST_REPAIRED] if may_repair else []
            for way in [ambiguous[0]] if ambiguous else to_repair:
                # Almost any numbers solve once the operators are free, so those get little help.
                is_loose = ambiguous or way.assumed
                most = _RIVAL_COST if is_loose else min(_MOST_REPAIR_COST, 2 + len(way.options))
                if found := repair(self.size, way.options, most, deadline):
                    return self._scan(way, *found)
        return self._scan(*ambiguous) if ambiguous else None

    def _scan(self, way: _Way, puzzle: Mathdoku, verdict: Verdict) -> Scan:
        doubts = sorted(self._doubts(way, puzzle, verdict), key=lambda doubt: doubt.cell)
        return Scan(puzzle, verdict.status, tuple(doubts), _notes(way))

    def _possible(self, may_repair: bool) -> list[_Way]:
        """Return the ways in which each cage can make its clue, the likeliest first."""
        most = self._partitions[0].cost + _MOST_EXTRA_COST * may_repair
        partitions = (
            partition
            for partition in self._partitions
            if partition.cost <= most and len(partition.shapes) < self.size**2
            if not any(map(self._clues.is_whole_clue, partition.marked))
        )
        ways = (
            way for partition in partitions for way in self._ways(partition) if all(way.options)
        )
        found = [way for way in ways if self.lacks_operators or not way.assumed]
        return sorted(
            found,
            key=lambda way: way.partition.cost + sum(best.cost for best, *_ in way.options) / 4,
        )

    def _doubts(self, way: _Way, puzzle: Mathdoku, verdict: Verdict) -> Iterator[Doubt]:
        yield from _wall_doubts(way.partition)
        grid, *others = verdict.solutions
        unsettled = {puzzle.cage_at(cell) for other in others for cell in differences(grid, other)}
        for cage, offered in zip(puzzle.cages, way.options):
            read, taken = self._clues.text(cage.cells[0]), _text(cage)
            cost = next(choice.cost for choice in offered if choice.cage == cage)
            digits = [grid[row][col] for row, col in cage.cells]
            rivals = (c for c in offered if c.cage != cage and c.cost < cost + _RIVAL_COST)
            if (
                cost > _WEAK_COST
                or cage in unsettled
                or any(c.cage.accepts(digits) for c in rivals)
                or offered[0].cage != cage
            ):
                yield Doubt(cage.cells[0], read, taken)

    def draft(self) -> tuple[CageDraft, tuple[Doubt, ...]]:
        """Return the likeliest reading as it stands.

        A clue that its cage can't make is left open.
        """
        partition = self._partitions[0]
        draft, doubts = CageDraft(self.size), list(_wall_doubts(partition))
        for shape, offered in zip(partition.shapes, next(self._ways(partition)).options):
            cage = offered[0].cage if offered else None
            draft = draft.with_cage(shape, (cage.operation, cage.target) if cage else None)
            if not cage or offered[0].cost > -np.log(SURE):
                read = self._clues.text(shape[0])
                doubts.append(Doubt(shape[0], read, _text(cage) if cage else ""))
        return draft, tuple(sorted(doubts, key=lambda doubt: doubt.cell))


def _text(cage: Cage) -> str:
    return f"{cage.target}{cage.operation.value}".rstrip("=?")


def _notes(way: _Way) -> tuple[str, ...]:
    if not way.assumed:
        return ()
    return (f"no operators were found, so they were taken as {_ASSUMED[way.assumed]}",)


def _wall_doubts(partition: Partition) -> Iterator[Doubt]:
    for (cell, other), *walls in partition.doubtful:
        read, taken = (
            f"{'a' if is_wall else 'no'} wall to {cell_name(other)}" for is_wall in walls
        )
        yield Doubt(cell, read, taken)
