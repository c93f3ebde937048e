"""The types of deduction."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from solver.mathdoku.cages.digits import BIT
from solver.mathdoku.cages.options import Removals
from solver.mathdoku.logic.board import Board

Claim = tuple[int, int]  # a cell, and the digit that it holds


class Deduction:
    technique: str

    def removals(self, board: Board) -> Removals:
        """Return the candidates on the board that this rules out."""
        return {}

    def apply(self, board: Board) -> Removals | None:
        """Change the board. Return the candidates that went, or None if nothing changed."""
        removals = self.removals(board)
        board.remove(removals)
        return removals or None


@dataclass(frozen=True)
class Elimination(Deduction):
    """Digits that some cells can't hold, on the board where this was found."""

    technique: str
    ruled_out: Removals

    def removals(self, board: Board) -> Removals:
        return board.remaining(self.ruled_out)


class SimpleDeduction(Deduction, ABC):
    """A step of a what-if. Any board can be tested for it, to see which earlier steps it needs."""

    @abstractmethod
    def scope(self, board: Board) -> Sequence[int]:
        """Return the cells whose candidates the argument reads."""

    def justifies(self, board: Board, wanted: Removals) -> bool:
        """Return whether the argument holds on this board, and rules out the wanted candidates."""
        found = self.removals(board)
        needed = board.remaining(wanted)
        return not any(mask & ~found.get(cell, 0) for cell, mask in needed.items())


class Placement(SimpleDeduction):
    cell: int
    digit: int

    def apply(self, board: Board) -> Removals | None:
        is_open = not board.written[self.cell] and board.candidates[self.cell] & BIT[self.digit]
        return board.place(self.cell, self.digit) if is_open and self.justifies(board, {}) else None
