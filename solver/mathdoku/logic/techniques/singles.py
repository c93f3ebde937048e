"""Naked and hidden singles: the only techniques that place a digit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from solver.mathdoku.cages.digits import BIT, Mask, digits_of
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.cages.units import Unit
from solver.mathdoku.logic.board import Board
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
        return board.candidates[self.cell] == BIT[self.digit]


@dataclass(frozen=True)
class HiddenSingle(Placement):
    """A unit has one place left for a digit."""

    technique = "hidden-single"
    cell: int
    digit: int
    unit: Unit

    def scope(self, board: Board) -> Sequence[int]:
        return self.unit.cells

    def justifies(self, board: Board, wanted: Removals) -> bool:
        return places_for(board, self.unit, self.digit) == [self.cell]


def places_for(board: Board, unit: Unit, digit: int) -> list[int]:
    candidates, bit = board.candidates, BIT[digit]
    return [cell for cell in unit.cells if candidates[cell] & bit]


def naked_singles(board: Board) -> Iterator[NakedSingle]:
    written = board.written
    for cell, mask in enumerate(board.candidates):
        if not written[cell] and mask.bit_count() == 1:
            yield NakedSingle(cell, digits_of(mask)[0])


def hidden_singles(board: Board) -> Iterator[HiddenSingle]:
    for unit in board.puzzle.units:
        for digit in _hidden_digits(unit.read(board.candidates)):
            for cell in places_for(board, unit, digit):
                yield HiddenSingle(cell, digit, unit)


@lru_cache(maxsize=8192)
def _hidden_digits(masks: tuple[Mask, ...]) -> tuple[int, ...]:
    once = twice = 0
    for mask in masks:
        # A lone candidate is placed already, or a naked single.
        twice |= once & mask if mask & (mask - 1) else mask
        once |= mask
    return digits_of(once & ~twice)
