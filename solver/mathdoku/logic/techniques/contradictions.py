"""The three ways in which a position can be seen to be impossible."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from solver.mathdoku.cages.digits import digits_of, every_digit
from solver.mathdoku.cages.options import Region, Removals
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Deduction
from solver.mathdoku.logic.techniques.singles import places_for


class Contradiction(Deduction):
    technique = "contradiction"

    @abstractmethod
    def trouble(self, board: Board) -> str:
        """What an assumption leaves, in a few words."""


@dataclass(frozen=True)
class EmptyCell(Contradiction):
    cell: int

    def scope(self, board: Board) -> Sequence[int]:
        return (self.cell,)

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return not board.candidates[self.cell]

    def trouble(self, board: Board) -> str:
        return f"no digit for {board.layout.name(self.cell)}"


@dataclass(frozen=True)
class DigitWithNoPlace(Contradiction):
    line: Line
    digit: int

    def scope(self, board: Board) -> Sequence[int]:
        return self.line.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return not places_for(board, self.line, self.digit)

    def trouble(self, board: Board) -> str:
        return f"no place for {self.line.name}'s {self.digit}"


@dataclass(frozen=True)
class BrokenCage(Contradiction):
    region: Region

    def scope(self, board: Board) -> Sequence[int]:
        return self.region.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return self.region.options(board.candidates).impossible

    def trouble(self, board: Board) -> str:
        return f"no way to make {board.layout.cage_name(self.region)}"


def contradictions(board: Board) -> list[Contradiction]:
    candidates = board.candidates
    found: list[Contradiction] = []
    if 0 in candidates:
        found += [EmptyCell(cell) for cell, mask in enumerate(candidates) if not mask]
    every = every_digit(board.layout.size)
    for line in board.layout.lines:
        missing = every
        for mask in line.read(candidates):
            missing &= ~mask
        if missing:
            found += [DigitWithNoPlace(line, digit) for digit in digits_of(missing)]
    regions = board.layout.regions
    return found + [BrokenCage(cage) for cage in regions if cage.options(candidates).impossible]
