"""A player's moves as data that can be undone and saved, and the position they give."""

from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum, auto
from functools import reduce
from operator import xor
from typing import NamedTuple

from puzzles.grid import Cell, Grid, all_cells, to_grid
from puzzles.kinds import Position, Puzzle
from tui.game.history import History


class Content(NamedTuple):
    value: int | None = None
    marks: frozenset[int] = frozenset()


class Change(NamedTuple):
    cell: Cell
    before: Content
    after: Content


# What is noted beside the position. Each family's `notes.py` says what its notes mean.
Notes = frozenset[tuple[Cell, str | int]]
COLOURS = range(1, 7)


class Move(NamedTuple):
    changes: tuple[Change, ...] = ()
    toggled: Notes = frozenset()  # made, or taken away

    @property
    def main_change(self) -> Change:
        """The change that enters a value, if any does: the others are marks that it cleared."""
        return max(self.changes, key=lambda change: change.after.value is not None)


class Origin(StrEnum):
    PLAYER = auto()
    HINT = auto()
    REVEAL = auto()
    ASKED = auto()  # no move: a hint or an answer was shown
    TRIAL = auto()  # no move: the bookmark was set, so the entries that follow are guesses
    KEPT = auto()  # no move: the guesses became entries
    UNDO = auto()
    REDO = auto()
    RETURN = auto()  # to the bookmark or the start
    FILE = auto()  # the progress that the puzzle came with, or that was pasted or typed in
    UNKNOWN = auto()  # in a game with hints that was stored before origins were


NOT_MOVES = Origin.ASKED, Origin.TRIAL, Origin.KEPT


class Event(NamedTuple):
    """A move or another action in a game. An undo is an event whose move runs backwards."""

    move: Move
    origin: Origin
    seconds: float | None  # on the game's clock; None in a game stored before times were


Edits = Mapping[Cell, Content]
EMPTY = Content()


class Edit(NamedTuple):
    """A request to change the position. An undo or a redo needs only its origin."""

    edits: Edits = {}
    origin: Origin = Origin.PLAYER
    toggled: Notes = frozenset()
    replaces_last: bool = False  # the last move, of which this is a longer version


def is_filled(puzzle: Puzzle, value: int | None) -> bool:
    """Return whether the value fills a cell. A nonogram's cross doesn't; a MathDoku's 0 does."""
    return value is not None and value != puzzle.blank


def grid_of(puzzle: Puzzle, values: Mapping[Cell, int]) -> Grid:
    """Return the values as rows, with 0 for each cell that has none."""
    cells = all_cells(puzzle.height, puzzle.width)
    return to_grid([values.get(cell, 0) for cell in cells], puzzle.width)


def content(position: Position, cell: Cell) -> Content:
    return Content(position.values.get(cell), position.marks.get(cell, frozenset()))


def put(
    values: dict[Cell, int], marks: dict[Cell, frozenset[int]], cell: Cell, new: Content
) -> None:
    values.pop(cell, None)
    marks.pop(cell, None)
    if new.value is not None:
        values[cell] = new.value
    elif new.marks:
        marks[cell] = new.marks


def apply_edits(position: Position, edits: Edits) -> Position:
    values, marks = dict(position.values), dict(position.marks)
    for cell, new in edits.items():
        put(values, marks, cell, new)
    return Position(values, marks)


def edits_between(old: Position, new: Position) -> Edits:
    cells = sorted({*old.values, *old.marks, *new.values, *new.marks})
    return {cell: content(new, cell) for cell in cells if content(old, cell) != content(new, cell)}


def notes_from(moves: Iterable[Move]) -> Notes:
    return reduce(xor, (move.toggled for move in moves), frozenset())


def colours_in(notes: Notes) -> dict[Cell, int]:
    return {cell: note for cell, note in notes if isinstance(note, int)}


def reverse_move(move: Move) -> Move:
    return Move(tuple(Change(cell, new, old) for cell, old, new in move.changes), move.toggled)


class MoveLog:
    """A game's moves: `history` has those to undo and redo, and `record` all that happened."""

    def __init__(
        self,
        start: Position,
        history: History[Move] | None = None,
        record: History[Event] | None = None,
    ) -> None:
        self.start = start
        self.history, self.record = history or History(), record or History()
        self.now: Callable[[], float | None] = lambda: None
        made = self.made
        self.position = apply_edits(start, {cell: new for m in made for cell, _, new in m.changes})
        self.notes = notes_from(made)

    @property
    def made(self) -> list[Move]:
        """The moves that led to the position, without those that were undone."""
        return self.history.entries[: self.history.done]

    @property
    def imported(self) -> set[Move]:
        """The moves that brought in a position from elsewhere."""
        return {event.move for event in self.record.entries if event.origin is Origin.FILE}

    def move_for(self, edits: Edits, toggled: Notes = frozenset()) -> Move:
        changes = (Change(cell, content(self.position, cell), new) for cell, new in edits.items())
        return Move(tuple(change for change in changes if change.before != change.after), toggled)

    def before_last(self) -> "MoveLog":
        """Return a copy of the log as it was before the last move."""
        return MoveLog(self.start, History(self.history.entries, self.history.done - 1))

    def write(self, edit: Edit) -> bool:
        """Make an edit, as every change of position must. Return False if it recorded nothing."""
        if edit.replaces_last:
            self._retract()
        if edit.origin is Origin.UNDO:
            undone = self.history.undo()
            move = undone and reverse_move(undone)
        elif edit.origin is Origin.REDO:
            move = self.history.redo()
        elif any(move := self.move_for(edit.edits, edit.toggled)):
            self.history.push(move)
        elif edit.origin not in NOT_MOVES:
            move = None
        if move is None:
            return False
        self.position = apply_edits(self.position, {cell: new for cell, _, new in move.changes})
        self.notes ^= move.toggled
        self.record.push(Event(move, edit.origin, self.now()))
        return True

    def _retract(self) -> None:
        """Undo the last move and forget it, so that a longer one can replace it."""
        self.write(Edit(origin=Origin.UNDO))
        self.history.forget_redo()
        *earlier, undoing = self.record.entries[-2:]
        if [event.move for event in earlier] == [reverse_move(undoing.move)]:
            self.record.undo()
            self.record.undo()
            self.record.forget_redo()
