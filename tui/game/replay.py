"""Going back and forth through a game's events on one board."""

from collections.abc import Mapping, Sequence

from puzzles.grid import Cell
from puzzles.kinds import Position, Puzzle
from tui.game.move_log import Event, Notes, Origin, notes_from, put


class Replay:
    """A board for each event would take memory for moves × cells, so this changes one in place."""

    def __init__(self, puzzle: Puzzle, events: Sequence[Event]) -> None:
        self._events, self._at = events, 0
        self._values, self._marks = dict(puzzle.given_values), dict(Position().marks)

    def after(self, count: int) -> Position:
        """The position after so many events."""
        self._go_to(count)
        return Position(dict(self._values), dict(self._marks))

    def notes_after(self, count: int) -> Notes:
        return notes_from(event.move for event in self._events[:count])

    def bookmark_after(self, count: int) -> Position | None:
        for at in reversed(range(count)):
            if self._events[at].origin in (Origin.TRIAL, Origin.KEPT):
                return self.after(at) if self._events[at].origin is Origin.TRIAL else None
        return None

    def holds(self, count: int, values: Mapping[Cell, int]) -> bool:
        """Whether the board has all of these values after so many events. It copies nothing."""
        self._go_to(count)
        return values.items() <= self._values.items()

    def _go_to(self, count: int) -> None:
        for event in self._events[self._at : count]:
            for change in event.move.changes:
                put(self._values, self._marks, change.cell, change.after)
        for event in reversed(self._events[count : self._at]):
            for change in event.move.changes:
                put(self._values, self._marks, change.cell, change.before)
        self._at = count
