"""Reading a grid with boxes as a Killer Sudoku, whose sums have a known total."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from puzzles.drafts import Shape
from puzzles.grid import Cell, all_cells
from puzzles.mathdoku import Cage, Mathdoku, distinct_sums, grid_total
from puzzles.operations import Operation
from puzzles.rules import Box, Rules
from solver.engines import solve
from solver.scan.cages.boxes import may_be_walls, parts_boxes
from solver.scan.cages.clues import Choice, ClueReader, choices
from solver.scan.cages.entries import with_givens
from solver.scan.cages.grid_reading import SAMPLED, GridReading, Way
from solver.scan.cages.page import Page
from solver.scan.cages.sums import Sums
from solver.scan.cages.walls import Partition, killer_partitions
from solver.scan.result import Scan
from solver.verdict import Deadline, OutOfTime

_SUM = re.compile(r"([1-9]\d?)[-+]?")  # a dash of the outline may follow it
_SIGNED = re.compile(r"\d+[x/]")
_LEAST_CLARITY = 0.35
_SECONDS, _REPAIR_SECONDS = 20, 3
_MOST_PARTITIONS, _MOST_SOLVED = 6, 12
_MOST_EXTRA_COST = 1.5  # of a partition, over the likeliest
_UNREAD_COST = 7.0  # of a sum that the recogniser didn't offer
_MOST_REPAIR_COST = 12
_UNSURE_COST = 0.05  # a sum that is surer than this can change only to another of its readings
_KEPT = 400  # choices of sums, while their total is made up


class KillerReading(GridReading):
    def __init__(self, page: Page, box: Box) -> None:
        self.page, self.size, self.rules = page, page.size, Rules.of(page.size, box=box)
        self._box, self._sums = box, Sums(page)
        self._clues = ClueReader(self._sums)
        self._found = [c for c in all_cells(self.size, self.size) if self._sums.clue_chance(c)]
        self.corner, self.has_sums = self._sums.corner, bool(self._found)

    @cached_property
    def _partitions(self) -> list[Partition]:
        return killer_partitions(self.page, self._box, self._sums.clue_chance)

    @property
    def lacks_operators(self) -> bool:
        return False

    @cached_property
    def clarity(self) -> float:
        """How surely the sums read as numbers, from 0 to 1. Their cages aren't needed for this."""
        sample = self._found[:: max(1, len(self._found) // SAMPLED)]
        self._clues.read(sample)
        chances = [
            sum(chance for text, chance in self._clues[cell].items() if _SUM.fullmatch(text))
            for cell in sample
        ]
        return sum(chances) / max(3, len(chances))

    @property
    def likelihood(self) -> float:
        """How likely this is the right way up. Turned digits may be clear, but miss the total."""
        if self.clarity < _LEAST_CLARITY:
            return 0
        miss = min(0.3, 2 * abs(self._share_of_total(self._found) - 1))
        return self.clarity - miss - 0.1 * self._sums.lie_sideways

    @property
    def legible_share(self) -> float:
        """The share of the grid's total that was read. Dashes pass for 1s, but add up to little."""
        return self._share_of_total(self._partitions[0].clued)

    def _share_of_total(self, cells: Sequence[Cell]) -> float:
        self._clues.read(cells)
        sums = (_SUM.fullmatch(self._clues.text(cell)) for cell in cells)
        return sum(int(found[1]) for found in sums if found) / grid_total(self.size)

    @property
    def is_killer(self) -> bool:
        """Whether the clues are sums, of roughly the right total, and the boxes no mere walls."""
        if not (self.clarity > _LEAST_CLARITY and self.has_cages):
            return False
        partition = self._partitions[0]
        share = self._share_of_total(partition.clued)
        signed = [cell for cell in partition.clued if _SIGNED.fullmatch(self._clues.text(cell))]
        cage_of = {cell: shape for shape in partition.shapes for cell in shape}
        is_open = [cage_of[one] is cage_of[other] for one, other in self.page.edges]
        crosses_boxes = parts_boxes(self.page.edges, self._box)[is_open].sum() > 1
        return (
            len(signed) <= len(partition.clued) / 8
            and 0.6 < share < 1.5
            and (crosses_boxes or not may_be_walls(self.page, self._box))
        )

    def _ways(self, partition: Partition) -> Iterator[Way]:
        self._clues.read(partition.clued)
        pairs = zip(partition.shapes, partition.clued)
        options = [choices(shape, self._clues[cell], self.rules, "+") for shape, cell in pairs]
        yield Way(partition, options, "")

    def proofread(self, may_repair: bool) -> Scan | None:
        """Return the likeliest puzzle whose sums have the right total, and that has a solution."""
        most = self._partitions[0].cost + _MOST_EXTRA_COST * may_repair
        partitions = [each for each in self._partitions if each.cost <= most][:_MOST_PARTITIONS]
        candidates = [
            (partition.cost + cost / 4, way, cages)
            for partition in partitions
            for way in self._ways(partition)
            for cost, cages in islice(self._balanced(way, may_repair), _MOST_SOLVED)
        ]
        deadline, repairs = Deadline(_SECONDS), Deadline(_REPAIR_SECONDS)
        with suppress(OutOfTime):
            for _, way, cages in sorted(candidates, key=lambda each: each[0])[:_MOST_SOLVED]:
                puzzle = Mathdoku(self.size, cages, box=self._box)
                as_read = {offered[0].cage for offered in way.options if offered}
                is_as_read = way.partition.faults < 1 and as_read.issuperset(cages)
                seconds = deadline.left() if is_as_read else repairs.left()
                if (verdict := solve(puzzle, time_limit=seconds)).solutions:
                    return self._scan(way, *with_givens(puzzle, verdict, self.digits, deadline))
        return None

    def _balanced(self, way: Way, may_repair: bool) -> list[tuple[float, tuple[Cage, ...]]]:
        """Return each cost and cages whose sums have the grid's total, the likeliest first."""
        options = [
            [*offered, *self._unread(shape, offered)] if may_repair else offered[:1]
            for shape, offered in zip(way.partition.shapes, way.options)
        ]
        chosen: list[tuple[float, int, tuple[Cage, ...]]] = [(0, grid_total(self.size), ())]
        for offered, read in sorted(zip(options, way.options), key=lambda pair: len(pair[0])):
            least = read[0].cost if read else 0
            grown = (
                (cost + choice.cost - least, rest - choice.cage.target, (*cages, choice.cage))
                for cost, rest, cages in chosen
                for choice in offered
                if cost + choice.cost - least <= _MOST_REPAIR_COST
            )
            chosen = sorted(grown, key=lambda each: each[0])[:_KEPT]
        return [(cost, cages) for cost, rest, cages in chosen if not rest]

    def _unread(self, shape: Shape, offered: Sequence[Choice]) -> list[Choice]:
        """Return every other sum that the cage could have, if its own was not plain to read."""
        if offered and offered[0].cost < _UNSURE_COST:
            return []
        others = {*distinct_sums(self.rules.digits, len(shape))} - {c.cage.target for c in offered}
        targets = sorted(others) if len(shape) <= self.size else []
        return [Choice(Cage(Operation.ADD, each, shape), _UNREAD_COST) for each in targets]
