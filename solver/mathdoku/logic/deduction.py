"""The base classes of deductions, and the entries of a log of them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from solver.mathdoku.cages.digits import BIT
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board


class Deduction(ABC):
    """An argument about some cells, which checks its own conditions on whatever board it meets.

    That is how a what-if is cut down to the steps that it needs.
    """

    @property
    @abstractmethod
    def technique(self) -> str: ...

    @abstractmethod
    def scope(self, board: Board) -> Sequence[int]:
        """The cells whose candidates the argument reads."""

    def removals(self, board: Board) -> Removals:
        """The candidates that it rules out."""
        return {}

    def justifies(self, board: Board, wanted: Removals) -> bool:
        found = self.removals(board)
        return not any(mask & ~found.get(cell, 0) for cell, mask in board.remaining(wanted).items())

    def apply(self, board: Board) -> Removals | None:
        """Act on the board. Returns the candidates that went, or None if nothing changed."""
        removals = self.removals(board)
        board.remove(removals)
        return removals or None


class Placement(Deduction):
    cell: int
    digit: int

    def apply(self, board: Board) -> Removals | None:
        is_open = not board.written[self.cell] and board.candidates[self.cell] & BIT[self.digit]
        return board.place(self.cell, self.digit) if is_open and self.justifies(board, {}) else None


class Entry(NamedTuple):
    """A line of a log: a deduction, and the candidates that it removed."""

    deduction: Deduction
    removed: Removals
