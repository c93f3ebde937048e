"""Techniques that use one cage, alone or with a unit that crosses it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.fillings import Places
from solver.mathdoku.cages.options import Options, Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Deduction, Elimination, SimpleDeduction


@dataclass(frozen=True)
class CageDeduction(SimpleDeduction):
    region: Region

    def scope(self, board: Board) -> Sequence[int]:
        return self.region.cells


class CageCombinations(CageDeduction):
    """No combination that makes the clue has room for the digit."""

    technique = "cage-combinations"

    def removals(self, board: Board) -> Removals:
        options = self.region.options(board.candidates)
        return {} if options.is_impossible else options.shapeless_removals


class CageShape(CageDeduction):
    """The digit would leave two equal digits of the cage in one unit."""

    technique = "cage-shape"

    def removals(self, board: Board) -> Removals:
        options = self.region.options(board.candidates)
        return {} if options.is_impossible else options.removals


@dataclass(frozen=True)
class CageClaimsDigit(CageDeduction):
    """Every filling puts some digit in this unit, so the rest of the unit can't have it."""

    technique = "cage-claims-digit"
    unit: Unit

    def removals(self, board: Board) -> Removals:
        certain = self.region.options(board.candidates).certain_digits.get(self.unit.index, 0)
        return board.remaining(dict.fromkeys(self.region.outside[self.unit.index], certain))


def cage_combinations(board: Board) -> Iterator[SimpleDeduction]:
    for region in board.puzzle.regions:
        if region.options(board.candidates).shapeless_removals:
            yield CageCombinations(region)


def cage_shapes(board: Board) -> Iterator[SimpleDeduction]:
    for region in board.puzzle.regions:
        options = region.options(board.candidates)
        if options.removals != options.shapeless_removals:
            yield CageShape(region)


def cage_claims(board: Board) -> Iterator[SimpleDeduction]:
    candidates = board.candidates
    for region in board.puzzle.regions:
        for index, certain in region.options(candidates).certain_digits.items():
            for cell in region.outside[index]:
                if candidates[cell] & certain:
                    yield CageClaimsDigit(region, board.puzzle.units[index])
                    break


def line_needs_cage(board: Board) -> Iterator[Deduction]:
    """Yield where a unit has no place for a digit outside one cage, which must then hold it."""
    candidates = board.candidates
    for region in board.puzzle.regions:
        options = region.options(candidates)
        if options.possible.bit_count() < 2:
            continue
        for index, outside in region.outside.items():
            places, needed = region.units[index], 0
            for place in places:
                needed |= options.masks[place]
            for cell in outside:
                needed &= ~candidates[cell]
            for digit in digits_of(needed & ~options.certain_digits.get(index, 0)):
                if _removals_if_held(options, places, digit):
                    now = region.options(candidates)  # after those yielded so far
                    yield Elimination("line-needs-cage", _removals_if_held(now, places, digit))


@lru_cache(maxsize=4096)
def _removals_if_held(options: Options, places: Places, digit: int) -> Removals:
    if not options.table:
        return {}
    return options.removals_if_only(options.table.fillings_with_digit(places, digit))
