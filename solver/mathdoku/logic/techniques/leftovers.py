"""Killer Sudoku's innies and outies: the few cells whose sum the total of some units leaves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.bits import bits_of, mask_of
from solver.mathdoku.cages.digits import BIT
from solver.mathdoku.cages.fillings import Shape, shape_of
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.cages.units import Unit, geometry, indexes
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.totals import unit_groups
from solver.steps import Level

Known = tuple[tuple[int, int], ...]  # cells and their digits

LEVELS = {1: Level.HARD, 2: Level.HARD, 3: Level.HARD, 4: Level.EXPERT}  # by the cells left over


class HiddenCage(Cage):
    """Cells with a known sum. They needn't be joined, and a digit may repeat among them."""

    def __post_init__(self) -> None:
        pass


@dataclass(frozen=True)
class Leftover(Deduction):
    """The units' total, less some cages and the digits inside, plus those cages' digits outside.

    That is the sum of the hidden cage's cells; or, if they lie outside the units, its negative.
    """

    units: tuple[Unit, ...]
    cages: tuple[Cage, ...]
    inside: Known
    outside: Known
    hidden: Region
    is_outside: bool

    @property
    def technique(self) -> str:
        return "outies" if self.is_outside else "innies"

    def scope(self, board: Board) -> Sequence[int]:
        return [*self.hidden.cells, *(cell for cell, _ in self.inside + self.outside)]

    def removals(self, board: Board) -> Removals:
        if any(board.candidates[cell] != BIT[digit] for cell, digit in self.inside + self.outside):
            return {}
        options = self.hidden.options(board.candidates)
        return {} if options.is_impossible else options.removals


class _Area(NamedTuple):
    """Some units side by side, and the cages that touch them. Cells are bits."""

    units: tuple[Unit, ...]
    cells: int
    within: list[tuple[int, Cage]]
    crossing: list[tuple[int, Cage]]

    def left_by(self, cages: Sequence[Cage], rules: Rules) -> int:
        return len(self.units) * sum(rules.digits) - sum(cage.target for cage in cages)


def _areas(rules: Rules, cages: Sequence[Cage]) -> Iterator[_Area]:
    """The narrowest first. None but in a Killer."""
    shapes = [(mask_of(indexes(rules.size, cage.cells)), cage) for cage in cages]
    units = geometry(rules).units
    bits = [mask_of(unit.cells) for unit in units]
    for width in range(1, rules.size // 2 + 1) if rules.box else ():
        for span in unit_groups(rules, width):
            cells = sum(bits[index] for index in span)
            area = _Area(tuple(units[index] for index in span), cells, [], [])
            for shape in shapes:
                if shape[0] & cells:
                    (area.crossing if shape[0] & ~cells else area.within).append(shape)
            yield area


@lru_cache(maxsize=4)
def _areas_of(puzzle: IndexedPuzzle) -> list[_Area]:
    return list(_areas(puzzle.rules, [region.cage for region in puzzle.regions]))


def leftovers(board: Board, level: Level) -> Iterator[Deduction]:
    """Those of the fewest cells first, and then those of the fewest units."""
    if not board.puzzle.rules.box:
        return
    empty, found = mask_of(board.open_cells(range(len(board.written)))), {}
    for area in _areas_of(board.puzzle):
        inside, outside, split = empty & area.cells, empty & ~area.cells, 0
        for cage, _ in area.crossing:
            if cage & inside and cage & outside:
                split |= cage
        for cells in split & inside, split & outside:
            if LEVELS.get(cells.bit_count()) is level and cells not in found:
                found[cells] = area
    for cells in sorted(found, key=int.bit_count):
        if (leftover := _leftover(board, found[cells], cells, empty)).removals(board):
            yield leftover


def _leftover(board: Board, area: _Area, cells: int, empty: int) -> Leftover:
    """A cage counts by its clue, unless its cells in the area are all written or left over."""
    puzzle, cages, inside, outside = board.puzzle, [cage for _, cage in area.within], 0, 0
    for shape, cage in area.crossing:
        if shape & area.cells & empty & ~cells:
            cages.append(cage)
            outside |= shape & ~area.cells
        else:
            inside |= shape & area.cells
    less, more = (
        tuple((cell, board.digit(cell)) for cell in bits_of(side & ~empty))
        for side in (inside, outside)
    )
    left = area.left_by(cages, puzzle.rules) - sum(d for _, d in less) + sum(d for _, d in more)
    is_outside, at = not cells & area.cells, tuple(bits_of(cells))
    shape_of_rest = shape_of(at, lambda one, other: other in puzzle.peers[one])
    hidden = _hidden(puzzle.rules, at, -left if is_outside else left, shape_of_rest)
    return Leftover(area.units, tuple(cages), less, more, hidden, is_outside)


@lru_cache(maxsize=1000)
def _hidden(rules: Rules, cells: tuple[int, ...], total: int, shape: Shape) -> Region:
    return Region(_hidden_cage(rules, cells, total), rules, shape)


def _hidden_cage(rules: Rules, cells: Sequence[int], total: int) -> HiddenCage:
    return HiddenCage(Operation.ADD, total, tuple(divmod(cell, rules.size) for cell in cells))


def distinct_leftovers(rules: Rules, cages: Sequence[Cage]) -> list[HiddenCage]:
    """For the engines: the innies and outies whose cells all differ. Cells may be in no cage."""
    found, peers = dict[HiddenCage, None](), list(map(mask_of, geometry(rules).peers))
    for cage in cages:
        cage_cells = indexes(rules.size, cage.cells)
        for cell in cage_cells:
            peers[cell] |= mask_of(cage_cells)
    for area in _areas(rules, cages):
        for counted, sign in (area.within, 1), (area.within + area.crossing, -1):
            cells = sum(shape for shape, _ in counted) ^ area.cells
            if not 0 < cells.bit_count() < rules.size or (sign < 0 and cells & area.cells):
                continue
            if all(not cells & ~peers[cell] & ~(1 << cell) for cell in bits_of(cells)):
                left = area.left_by([cage for _, cage in counted], rules)
                found[_hidden_cage(rules, list(bits_of(cells)), sign * left)] = None
    return list(found)
