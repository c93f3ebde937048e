"""Killer Sudoku's innies and outies: the few cells whose sum the total of some units leaves."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.bits import bits_of, mask_of
from solver.mathdoku.cages.fillings import Shape, shape_of
from solver.mathdoku.cages.options import HiddenCage, Region
from solver.mathdoku.cages.units import geometry, indexes
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction, Elimination
from solver.mathdoku.logic.techniques.totals import unit_groups
from solver.steps import Level

_LEVELS = {1: Level.HARD, 2: Level.HARD, 3: Level.HARD, 4: Level.EXPERT}  # by the cells left over


class _Area(NamedTuple):
    """Some units side by side, and the cages that touch them. Cells are bits."""

    width: int  # how many units
    cells: int
    within: list[tuple[int, Cage]]
    crossing: list[tuple[int, Cage]]

    def total_without(self, cages: Sequence[Cage], rules: Rules) -> int:
        return self.width * sum(rules.digits) - sum(cage.target for cage in cages)


def _areas(rules: Rules, cages: Sequence[Cage]) -> Iterator[_Area]:
    """Yield a Killer's areas, the narrowest first. Other puzzles have none."""
    if not rules.box:
        return
    shapes = [(mask_of(indexes(rules.size, cage.cells)), cage) for cage in cages]
    bits = [mask_of(unit.cells) for unit in geometry(rules).units]
    for width in range(1, rules.size // 2 + 1):
        for span in unit_groups(rules, width):
            cells = sum(bits[index] for index in span)
            area = _Area(width, cells, [], [])
            for shape in shapes:
                if shape[0] & cells:
                    (area.crossing if shape[0] & ~cells else area.within).append(shape)
            yield area


@lru_cache(maxsize=4)
def _areas_of(puzzle: IndexedPuzzle) -> list[_Area]:
    return list(_areas(puzzle.rules, [region.cage for region in puzzle.regions]))


def leftovers(board: Board, level: Level) -> Iterator[Deduction]:
    """Yield what innies and outies rule out: the fewest cells first, then the fewest units."""
    if not board.puzzle.rules.box:
        return
    empty, found = mask_of(board.open_cells()), {}
    for area in _areas_of(board.puzzle):
        inside, outside, split = empty & area.cells, empty & ~area.cells, 0
        for cage, _ in area.crossing:
            if cage & inside and cage & outside:
                split |= cage
        for cells in split & inside, split & outside:
            if _LEVELS.get(cells.bit_count()) is level and cells not in found:
                found[cells] = area
    for cells in sorted(found, key=int.bit_count):
        options = _leftover_region(board, found[cells], cells, empty).options(board.candidates)
        if options.removals and not options.is_impossible:
            yield Elimination(
                "innies" if cells & found[cells].cells else "outies", options.removals
            )


def _leftover_region(board: Board, area: _Area, cells: int, empty: int) -> Region:
    """Return the leftover cells as a cage, with their sum.

    That is the area's total, less some cages and the digits inside, plus those cages' digits
    outside; or its negative, if the cells lie outside. A cage counts by its clue, unless its cells
    in the area are all written or left over.
    """
    puzzle, cages, inside, outside = board.puzzle, [cage for _, cage in area.within], 0, 0
    for shape, cage in area.crossing:
        if shape & area.cells & empty & ~cells:
            cages.append(cage)
            outside |= shape & ~area.cells
        else:
            inside |= shape & area.cells
    less, more = (sum(map(board.digit, bits_of(side & ~empty))) for side in (inside, outside))
    left = area.total_without(cages, puzzle.rules) - less + more
    at = tuple(bits_of(cells))
    shape_of_rest = shape_of(at, lambda one, other: other in puzzle.peers[one])
    return _hidden_region(puzzle.rules, at, left if cells & area.cells else -left, shape_of_rest)


@lru_cache(maxsize=1000)
def _hidden_region(rules: Rules, cells: tuple[int, ...], total: int, shape: Shape) -> Region:
    return Region(_hidden_cage(rules, cells, total, shape), rules)


def _hidden_cage(
    rules: Rules, cells: Sequence[int], total: int, shape: Shape | None = None
) -> HiddenCage:
    places = tuple(divmod(cell, rules.size) for cell in cells)
    return HiddenCage(Operation.ADD, total, places, shape)


def distinct_leftovers(rules: Rules, cages: Sequence[Cage]) -> list[HiddenCage]:
    """Return the innies and outies whose cells all differ. Some cells may be in no cage."""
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
                left = area.total_without([cage for _, cage in counted], rules)
                found[_hidden_cage(rules, list(bits_of(cells)), sign * left)] = None
    return list(found)
