"""Reading one flattened grid: its walls and clues, proofread, with each doubt listed."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from puzzles.drafts import CageDraft
from puzzles.grid import cell_name, differences
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.rules import Rules
from solver.engines import solve
from solver.english import counted
from solver.scan.cages.cells import Cells
from solver.scan.cages.clues import SURE, Choice, ClueReader, choices
from solver.scan.cages.digits import Digits, read_digits
from solver.scan.cages.page import Page
from solver.scan.cages.walls import Partition, likely_partitions
from solver.scan.result import Doubt, Scan
from solver.verdict import Deadline, OutOfTime, Status, Verdict

_MOST_REPAIR_COST = 18
_WEAK_COST = 0.7
_RIVAL_COST = 3.0  # a reading this near, which the solution fits too, is a doubt
_MOST_SOLVED, _MOST_REPAIRED = 12, 2
_SECONDS = 20
SAMPLED = 7  # cages, at least, for a quick look at how legible the clues are
_MOST_EXTRA_COST = 1.0  # of a partition, over the likeliest
_LEAST_BARE = 0.8  # of the cages: this many must plainly be a number alone, to assume operators
_ASSUMED = {"?": "hidden", "+": "+ in every cage", "x": "× in every cage"}


class Way(NamedTuple):
    """One way to take the picture."""

    partition: Partition
    options: list[list[Choice]]  # for each cage
    assumed: str  # the operator of every cage, if none is printed


class GridReading:
    """The grid as a MathDoku. `KillerReading` finds its cages and its clues in other ways."""

    def __init__(self, page: Page) -> None:
        self.page, self.size, self.rules = page, page.size, Rules.of(page.size)
        self._cells = Cells(page)
        self._clues = ClueReader(self._cells)

    @cached_property
    def _partitions(self) -> list[Partition]:
        return likely_partitions(self.page, self._cells.clue_chance)

    @cached_property
    def digits(self) -> Digits:
        return read_digits(self.page.flat, self.size, self.page.is_dark)

    @property
    def has_cages(self) -> bool:
        """Whether some of the lines are walls and some are not, as in any MathDoku."""
        return len(self._partitions[0].shapes) < self.size**2

    @property
    def fault_share(self) -> float:
        """The share of the likeliest cages that lack a clue or have one too many, roughly."""
        return self._partitions[0].cost / len(self._partitions[0].shapes)

    @property
    def legible_share(self) -> float:
        """The share of the likeliest cages in which a number was read."""
        firsts = self._partitions[0].clued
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
        step = max(1, len(partition.shapes) // SAMPLED)
        sample = partition._replace(shapes=partition.shapes[::step], clued=partition.clued[::step])
        options = next(self._ways(sample)).options
        chances = [np.exp(-offered[0].cost) if offered else 0 for offered in options]
        return float(np.mean(chances)) * min(1, 6 * len(partition.shapes) / self.size**2)

    def _ways(self, partition: Partition) -> Iterator[Way]:
        """Yield the ways to take the clues. Unprinted operators are hidden, or all the same."""
        clues = self._clues
        clues.read(partition.clued)
        firsts = [shape[0] for shape in partition.shapes if len(shape) > 1]
        bare = [c for c in firsts if clues.text(c).isdigit() and max(clues[c].values()) > SURE / 2]
        for assumed in _ASSUMED if len(bare) >= _LEAST_BARE * max(1, len(firsts)) else [""]:
            options = [choices(s, clues[s[0]], self.rules, assumed) for s in partition.shapes]
            yield Way(partition, options, assumed)

    def proofread(self, may_repair: bool) -> Scan | None:
        """Return the likeliest puzzle with one solution, or a plainly printed one with several."""
        possible, deadline = self._possible(may_repair)[:_MOST_SOLVED], Deadline(_SECONDS)
        ambiguous: tuple[Way, Mathdoku, Verdict] | None = None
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

    def _scan(self, way: Way, puzzle: Mathdoku, verdict: Verdict) -> Scan:
        doubts = (*self._doubts(way, puzzle, verdict), *self.digits.doubts)
        givens = puzzle.given_values
        entries = {cell: digit for cell, digit in self.digits.values.items() if cell not in givens}
        notes = []
        if way.assumed:
            notes.append(f"no operators were found, so they were taken as {_ASSUMED[way.assumed]}")
        if givens:
            were = "was" if len(givens) == 1 else "were"
            taken = f"{counted(len(givens), 'digit')} {were} taken as given"
            notes.append(f"{taken}, as the cages alone have several solutions")
        if self.digits.has_marks:
            notes.append("small marks in the cells were left out")
        return Scan(puzzle, verdict.status, _in_order(doubts), tuple(notes), entries)

    def _possible(self, may_repair: bool) -> list[Way]:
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

    def _doubts(self, way: Way, puzzle: Mathdoku, verdict: Verdict) -> Iterator[Doubt]:
        yield from _wall_doubts(way.partition)
        grid, *others = verdict.solutions
        unsettled = {puzzle.cage_at(cell) for other in others for cell in differences(grid, other)}
        for cage, cell, offered in zip(puzzle.cages, way.partition.clued, way.options):
            read, taken = self._clues.text(cell), self._text(cage)
            cost = next((choice.cost for choice in offered if choice.cage == cage), np.inf)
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
        draft, doubts = CageDraft(self.size, box=self.rules.box), list(_wall_doubts(partition))
        options = next(self._ways(partition)).options
        for shape, cell, offered in zip(partition.shapes, partition.clued, options):
            cage = offered[0].cage if offered else None
            draft = draft.with_cage(shape, (cage.operation, cage.target) if cage else None)
            if not cage or offered[0].cost > -np.log(SURE):
                read = self._clues.text(cell)
                doubts.append(Doubt(shape[0], read, self._text(cage) if cage else ""))
        return draft, _in_order([*doubts, *self.digits.doubts])

    def _text(self, cage: Cage) -> str:
        """Return the clue as it would be printed."""
        return f"{cage.target}{cage.operation.value}".rstrip("=?+" if self.rules.box else "=?")


def _in_order(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    return tuple(sorted(doubts, key=lambda doubt: doubt.cell))


def _wall_doubts(partition: Partition) -> Iterator[Doubt]:
    for (cell, other), *walls in partition.doubtful:
        read, taken = (
            f"{'a' if is_wall else 'no'} wall to {cell_name(other)}" for is_wall in walls
        )
        yield Doubt(cell, read, taken)
