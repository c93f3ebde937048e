"""Naked and hidden singles: the only techniques that place a digit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board, Line
from solver.mathdoku.logic.deduction import Placement


@dataclass(frozen=True)
class NakedSingle(Placement):
    """A cell has one candidate left."""

    technique = "naked-single"
    cell: int
    digit: int

    def scope(self, board: Board) -> Sequence[int]:
        return (self.cell,)

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return board.candidates[self.cell] == 1 << self.digit


@dataclass(frozen=True)
class HiddenSingle(Placement):
    """A line has one place left for a digit."""

    technique = "hidden-single"
    cell: int
    digit: int
    line: Line

    def scope(self, board: Board) -> Sequence[int]:
        return self.line.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return places_for(board, self.line, self.digit) == [self.cell]


def places_for(board: Board, line: Line, digit: int) -> list[int]:
    candidates, bit = board.candidates, 1 << digit
    return [cell for cell in line.cells if candidates[cell] & bit]


def naked_singles(board: Board) -> Iterator[NakedSingle]:
    for cell, (mask, digit) in enumerate(zip(board.candidates, board.digits)):
        if not digit and mask.bit_count() == 1:
            yield NakedSingle(cell, mask.bit_length() - 1)


def hidden_singles(board: Board) -> Iterator[HiddenSingle]:
    for line in board.layout.lines:
        once = twice = 0
        for mask in line.read(board.candidates):
            twice |= once & mask
            once |= mask
            if not mask & (mask - 1):
                twice |= mask  # placed, or a naked single
        for digit in digits_of(once & ~twice):
            for cell in places_for(board, line, digit):
                yield HiddenSingle(cell, digit, line)
