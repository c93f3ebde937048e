"""Reading one flattened grid: its walls and clues, proofread, with each doubt listed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

import numpy as np

from puzzles.drafts import CageDraft
from puzzles.grid import Cell, all_cells, cell_name, differences
from puzzles.mathdoku import Cage, Mathdoku
from solver.engines import solve
from solver.scan import recogniser
from solver.scan.cells import Cells
from solver.scan.clues import Choice, choices, first_reading, has_operator
from solver.scan.ink import Pixels, sharpened
from solver.scan.lattice import CELL, MARGIN
from solver.scan.recogniser import Readings
from solver.scan.result import Doubt, Scan
from solver.scan.walls import Layout, layouts
from solver.verdict import Deadline, OutOfTime, Status, Verdict

Options = list[list[Choice]]  # for each cage

_MOST_REPAIR_COST = 18
_SURE = 0.8  # a reading with a lower chance gets a second opinion
_LOOKS = ((1.1, 0), (1.3, 0.7), (1.35, 1.5), (1, 1.5))  # how far to widen, and to sharpen
_WEAK_COST = 0.7
_RIVAL_COST = 3.0  # a reading this near, which the solution fits too, is a doubt
_MOST_SOLVED, _MOST_REPAIRED = 12, 2
_SECONDS = 20
_MOST_EXTRA_COST = 1.0  # of a layout, over the likeliest


class GridReading:
    def __init__(self, flat: Pixels, is_dark: bool) -> None:
        self._cells = Cells(flat, is_dark)
        self.size = self._cells.size
        clued = {cell: self._cells.clue_chance(cell) for cell in all_cells(self.size, self.size)}
        self._layouts = layouts(self._cells.ink, self.size, clued)
        self._readings: dict[Cell, Readings] = {}

    @property
    def fault_share(self) -> float:
        """Of the likeliest layout's cages, about how many lack a clue or have one too many."""
        return self._layouts[0].cost / len(self._layouts[0].shapes)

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
        """Of the likeliest layout's cages, those in which a number was read."""
        firsts = [shape[0] for shape in self._layouts[0].shapes]
        self._read(firsts)
        texts = (first_reading(self._readings[cell]) for cell in firsts)
        legible = sum(any(map(str.isdigit, text)) for text in texts)
        return legible / max(len(firsts), self.size**2 / 6)

    def _read(self, cells: Iterable[Cell]) -> None:
        waiting = {
            cell: self._cells.clue_pictures(cell) for cell in cells if cell not in self._readings
        }
        opinions: dict[Cell, list[Readings]] = {cell: [] for cell in waiting}
        for stretch, sharpening in _LOOKS:
            pictures = [
                (cell, sharpened(each, sharpening))
                for cell, found in waiting.items()
                for each in found
            ]
            for (cell, _), readings in zip(
                pictures, recogniser.read([p for _, p in pictures], stretch)
            ):
                opinions[cell].append(readings)
            self._readings |= {cell: _mean(opinions[cell]) for cell in waiting}
            waiting = {
                c: found
                for c, found in waiting.items()
                if max(self._readings[c].values(), default=1) < _SURE
            }

    def _choices(self, layout: Layout) -> Iterator[Options]:
        """For each cage, its clues. With no operators printed, they are hidden, or all the same."""
        self._read(shape[0] for shape in layout.shapes)
        signed = [has_operator(self._readings[shape[0]]) for shape in layout.shapes if shape[1:]]
        for unsigned in [""] if 2 * sum(signed) >= len(signed) else "?+x":
            yield [choices(s, self._readings[s[0]], self.size, unsigned) for s in layout.shapes]

    def proofread(self, may_repair: bool) -> Scan | None:
        """The likeliest puzzle with one solution; or one with several, if it is plainly there."""
        possible, deadline = self._possible(may_repair)[:_MOST_SOLVED], Deadline(_SECONDS)
        several = None
        with suppress(OutOfTime):
            for layout, options in possible:
                if several and layout is not several[0]:
                    break  # other walls might make it unique, but would be invented
                verdict = solve(
                    first := Mathdoku(self.size, tuple(best.cage for best, *_ in options)),
                    time_limit=deadline.left(),
                )
                if verdict.status is Status.UNIQUE:
                    return self._scan(layout, options, first, verdict)
                if verdict.status is Status.MULTIPLE and may_repair and layout.faults < 1:
                    several = several or (layout, options, first, verdict)
            # Imported late, so that the image is read while OR-Tools loads.
            from solver.scan.proofreading import repaired

            for layout, options in (
                [several[:2]] if several else possible[: _MOST_REPAIRED * may_repair]
            ):
                most = _RIVAL_COST if several else min(_MOST_REPAIR_COST, 2 + len(options))
                if found := repaired(self.size, options, most, deadline):
                    return self._scan(layout, options, *found)
        return self._scan(*several) if several else None

    def _scan(self, layout: Layout, options: Options, puzzle: Mathdoku, verdict: Verdict) -> Scan:
        doubts = sorted(self._doubts(layout, options, puzzle, verdict), key=lambda d: d.cell)
        return Scan(puzzle, verdict.status, tuple(doubts))

    def _possible(self, may_repair: bool) -> list[tuple[Layout, Options]]:
        """The layouts in which each cage can make some reading of its clue, the likeliest first."""
        most = self._layouts[0].cost + _MOST_EXTRA_COST * may_repair
        layouts = (
            each for each in self._layouts if each.cost <= most and len(each.shapes) < self.size**2
        )
        found = [
            (each, options) for each in layouts for options in self._choices(each) if all(options)
        ]
        return sorted(
            found, key=lambda way: way[0].cost + sum(best.cost for best, *_ in way[1]) / 4
        )

    def _doubts(
        self,
        layout: Layout,
        options: Options,
        puzzle: Mathdoku,
        verdict: Verdict,
    ) -> Iterator[Doubt]:
        yield from _wall_doubts(layout)
        grid, *others = verdict.solutions
        unsettled = {puzzle.cage_at(cell) for other in others for cell in differences(grid, other)}
        for cage, offered in zip(puzzle.cages, options):
            read, taken = first_reading(self._readings[cage.cells[0]]), _text(cage)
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
        """The likeliest reading as it stands. A clue that its cage can't make is left open."""
        layout = self._layouts[0]
        draft, doubts = CageDraft(self.size), list(_wall_doubts(layout))
        for shape, offered in zip(layout.shapes, next(self._choices(layout))):
            cage = offered[0].cage if offered else None
            draft = draft.with_cage(shape, (cage.operation, cage.target) if cage else None)
            if not cage or offered[0].cost > -np.log(_SURE):
                read = first_reading(self._readings[shape[0]])
                doubts.append(Doubt(shape[0], read, _text(cage) if cage else ""))
        return draft, tuple(sorted(doubts, key=lambda doubt: doubt.cell))


def _text(cage: Cage) -> str:
    return f"{cage.target}{cage.operation.value}".rstrip("=?")


def _mean(opinions: Sequence[Readings]) -> Readings:
    mean: Readings = defaultdict(float)
    for readings in opinions:
        for text, chance in readings.items():
            mean[text] += chance / len(opinions)
    return mean


def _wall_doubts(layout: Layout) -> Iterator[Doubt]:
    for (cell, other), *walls in layout.doubtful:
        yield Doubt(
            cell, *(f"{'a' if is_wall else 'no'} wall to {cell_name(other)}" for is_wall in walls)
        )
