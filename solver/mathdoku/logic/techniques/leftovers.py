"""Killer Sudoku's innies and outies: the few cells whose sum the total of some units leaves."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from puzzles.mathdoku import Cage
from puzzles.operations import Operation
from puzzles.rules import Rules
from solver.bits import bits_of, mask_of
from solver.mathdoku.cages.fillings import Shape, shape_of
from solver.mathdoku.cages.options import HiddenCage, Region
from solver.mathdoku.cages.units import Cells, Unit, geometry, indexes
from solver.mathdoku.logic.board import Board, IndexedPuzzle
from solver.mathdoku.logic.deduction import Deduction, Elimination
from solver.mathdoku.logic.techniques.totals import band_total, bands
from solver.steps import Level

_LEVELS = {1: Level.HARD, 2: Level.HARD, 3: Level.HARD, 4: Level.EXPERT}  # by the cells left over


@lru_cache(maxsize=4)
def _all_bands(rules: Rules) -> list[Unit]:
    """Return a Killer's bands, the narrowest first. Other puzzles have none."""
    widths = range(1, rules.size // 2 + 1) if rules.box else ()
    return [band for width in widths for band in bands(rules, width)]


def leftovers(board: Board, level: Level) -> Iterator[Deduction]:
    """Yield what innies and outies rule out: the fewest cells first, then the fewest units."""
    if not board.puzzle.rules.box:
        return
    empty = mask_of(board.open_cells())
    for cells, band in _leftover_cells(board.puzzle, empty):
        if _LEVELS[cells.bit_count()] is level:
            options = _leftover_region(board, band, cells, empty).options(board.candidates)
            if options.removals and not options.is_impossible:
                yield Elimination("innies" if cells & band.bits else "outies", options.removals)


@lru_cache(maxsize=4)
def _leftover_cells(puzzle: IndexedPuzzle, empty: Cells) -> list[tuple[Cells, Unit]]:
    """Return each small set of innies or outies, with the narrowest band that leaves it."""
    every, found = _all_bands(puzzle.rules), dict[Cells, Unit]()
    split = [0] * len(every)  # the empty cells of the cages that each band cuts in two
    for region in puzzle.regions:
        cells = region.bits & empty
        for at in _bands_splitting(puzzle.rules, cells):
            split[at] |= cells
    for band, either in zip(every, split):
        for cells in either & band.bits, either & ~band.bits:
            if cells.bit_count() in _LEVELS:
                found.setdefault(cells, band)
    return sorted(found.items(), key=lambda each: each[0].bit_count())


@lru_cache(maxsize=4096)
def _bands_splitting(rules: Rules, cells: Cells) -> list[int]:
    """Return the indexes of the bands that have some of the cells, but not all."""
    return [at for at, band in enumerate(_all_bands(rules)) if 0 < cells & band.bits < cells]


def _leftover_region(board: Board, band: Unit, cells: Cells, empty: Cells) -> Region:
    """Return the leftover cells as a cage, with their sum.

    That is the band's total, less some cages and the digits inside, plus those cages' digits
    outside; or its negative, if the cells lie outside. A cage counts by its clue, unless its cells
    in the band are all written or left over.
    """
    puzzle, counted, unknown, outside = board.puzzle, 0, band.bits & empty & ~cells, ~band.bits
    left = band_total(band, puzzle.rules, Operation.ADD)
    for region in set(band.read(puzzle.region_at)):
        if region.bits & unknown or not region.bits & outside:
            counted |= region.bits
            left -= region.cage.target
    for cell in bits_of((counted ^ band.bits) & ~empty):
        left += board.digit(cell) if counted >> cell & 1 else -board.digit(cell)
    at = tuple(bits_of(cells))
    shape = shape_of(at, lambda one, other: other in puzzle.peers[one])
    return _hidden_region(puzzle.rules, at, left if cells & band.bits else -left, shape)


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
    targets = {mask_of(indexes(rules.size, cage.cells)): cage.target for cage in cages}
    for cage in targets:
        for cell in bits_of(cage):
            peers[cell] |= cage
    for band in _all_bands(rules):
        touching = [cage for cage in targets if cage & band.bits]
        within = [cage for cage in touching if not cage & ~band.bits]
        for counted, sign in (within, 1), (touching, -1):
            cells = sum(counted) ^ band.bits
            if not 0 < cells.bit_count() < rules.size or (sign < 0 and cells & band.bits):
                continue
            if all(not cells & ~peers[cell] & ~(1 << cell) for cell in bits_of(cells)):
                clues = sum(targets[cage] for cage in counted)
                left = band_total(band, rules, Operation.ADD) - clues
                found[_hidden_cage(rules, list(bits_of(cells)), sign * left)] = None
    return list(found)
