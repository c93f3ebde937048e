"""The three ways in which a position can be seen to be impossible."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import SimpleDeduction
from solver.mathdoku.logic.techniques.singles import places_for


class Contradiction(SimpleDeduction):
    technique = "contradiction"


@dataclass(frozen=True)
class EmptyCell(Contradiction):
    cell: int

    def scope(self, board: Board) -> Sequence[int]:
        return (self.cell,)

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return not board.candidates[self.cell]


@dataclass(frozen=True)
class DigitWithNoPlace(Contradiction):
    unit: Unit
    digit: int

    def scope(self, board: Board) -> Sequence[int]:
        return self.unit.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return not places_for(board, self.unit, self.digit)


@dataclass(frozen=True)
class BrokenCage(Contradiction):
    region: Region

    def scope(self, board: Board) -> Sequence[int]:
        return self.region.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return self.region.options(board.candidates).is_impossible


def contradictions(board: Board) -> list[Contradiction]:
    candidates = board.candidates
    found: list[Contradiction] = []
    if 0 in candidates:
        found += [EmptyCell(cell) for cell, mask in enumerate(candidates) if not mask]
    every = board.puzzle.all_digits
    for unit in board.puzzle.units:
        missing = every
        for mask in unit.read(candidates):
            missing &= ~mask
        if missing:
            found += [DigitWithNoPlace(unit, digit) for digit in digits_of(missing)]
    regions = board.puzzle.regions
    return found + [BrokenCage(cage) for cage in regions if cage.options(candidates).is_impossible]
