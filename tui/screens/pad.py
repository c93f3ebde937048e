"""A pad turns keys and the mouse into changes to a board. This is the part that all share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from puzzles.grid import Cell
from tui.keys.commands import Handlers, for_directions
from tui.screens.base import Offer
from tui.screens.outcomes import Outcome
from tui.widgets.board import Board


def cursor_commands(move: Callable[[int, int], object]) -> Handlers:
    """Return the arrows, Home and End. `move` is given the step, in rows and columns."""
    return {**for_directions(move), "home": lambda: move(0, -999), "end": lambda: move(0, 999)}


class Pad(ABC):
    board: Board
    cursor: Cell = (0, 0)

    @property
    @abstractmethod
    def size(self) -> tuple[int, int]:
        """The grid's height and width."""

    @abstractmethod
    def offers(self) -> Sequence[Offer]:
        """Return the pad's part of the key bar."""

    def busy_offers(self) -> Sequence[Offer]:
        """Return the whole key bar while something is half done, and otherwise nothing."""
        return []

    @abstractmethod
    def cancel(self) -> bool:
        """Drop whatever is half done. False if nothing was."""

    def commands(self) -> Handlers:
        return cursor_commands(self.move)

    def cell_at_step(self, rows: int, cols: int) -> Cell:
        (height, width), (row, col) = self.size, self.cursor
        return max(0, min(height - 1, row + rows)), max(0, min(width - 1, col + cols))

    def move(self, rows: int, cols: int) -> Outcome:
        self.move_to(self.cell_at_step(rows, cols))
        return None

    def move_to(self, cell: Cell) -> None:
        self.cursor = cell

    def point(self, event: Board.Pointed) -> Outcome:
        self.move_to(event.cell)
        return None

    def press_clue(self, line: int, place: int) -> Outcome:
        """Act on a click on a number of a nonogram's clue."""
        return None

    def wheel(self, rows: int) -> None:
        self.move_to(self.cell_at_step(rows, 0))
