"""A player's moves as data that can be undone and saved, and the position they give."""

from collections.abc import Callable, Mapping
from enum import StrEnum, auto
from functools import reduce
from operator import xor
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.kinds import Position
from tui.game.history import History


class Content(NamedTuple):
    value: int | None = None
    marks: frozenset[int] = frozenset()


class Change(NamedTuple):
    cell: Cell
    before: Content
    after: Content


Crossed = frozenset[tuple[Cell, str]]  # combinations, each with the first cell of its cage


class Move(NamedTuple):
    changes: tuple[Change, ...] = ()
    toggled: Crossed = frozenset()  # crossed off, or put back


class Origin(StrEnum):
    PLAYER = auto()
    HINT = auto()
    REVEAL = auto()
    ASKED = auto()  # no move: a hint or an answer was shown
    UNDO = auto()
    REDO = auto()
    RETURN = auto()  # to the bookmark or the start
    FILE = auto()  # the progress that the puzzle came with
    UNKNOWN = auto()  # in a game with hints that was stored before origins were


class Event(NamedTuple):
    """Something that happened in a game. An undo is an event too, whose move runs backwards."""

    move: Move
    origin: Origin
    seconds: float | None  # on the game's clock; None in a game stored before times were


Edits = Mapping[Cell, Content]
EMPTY = Content()


def content(position: Position, cell: Cell) -> Content:
    return Content(position.values.get(cell), position.marks.get(cell, frozenset()))


def edited(position: Position, edits: Edits) -> Position:
    values, marks = dict(position.values), dict(position.marks)
    for cell, (value, pencilled) in edits.items():
        values.pop(cell, None)
        marks.pop(cell, None)
        if value is not None:
            values[cell] = value
        elif pencilled:
            marks[cell] = pencilled
    return Position(values, marks)


def edits_between(old: Position, new: Position) -> Edits:
    cells = sorted({*old.values, *old.marks, *new.values, *new.marks})
    return {cell: content(new, cell) for cell in cells if content(old, cell) != content(new, cell)}


def after(position: Position, move: Move) -> Position:
    return edited(position, {change.cell: change.after for change in move.changes})


def backwards(move: Move) -> Move:
    return Move(tuple(Change(cell, new, old) for cell, old, new in move.changes), move.toggled)


class MoveLog:
    """`history` has the moves that can be undone and redone; `record`, all that ever happened."""

    def __init__(
        self,
        start: Position,
        history: History[Move] | None = None,
        record: History[Event] | None = None,
    ) -> None:
        self.start = start
        self.history, self.record = history or History(), record or History()
        self.now: Callable[[], float | None] = lambda: None
        made = self.history.entries[: self.history.done]
        self.position = edited(start, {cell: new for m in made for cell, _, new in m.changes})
        self.crossed: Crossed = reduce(xor, (move.toggled for move in made), frozenset())

    def move_for(self, edits: Edits, toggled: Crossed = frozenset()) -> Move:
        changes = (Change(cell, content(self.position, cell), new) for cell, new in edits.items())
        return Move(tuple(change for change in changes if change.before != change.after), toggled)

    def write(
        self, edits: Edits, toggled: Crossed = frozenset(), origin: Origin = Origin.PLAYER
    ) -> bool:
        """Make one move. False if it would change nothing."""
        move = self.move_for(edits, toggled)
        if any(move):
            self.history.push(move)
            self._make(move, origin)
        return any(move)

    def go_to(self, position: Position, origin: Origin = Origin.RETURN) -> bool:
        return self.write(edits_between(self.position, position), origin=origin)

    def restart(self) -> bool:
        return self.write(edits_between(self.position, self.start), self.crossed, Origin.RETURN)

    def undo(self) -> Move | None:
        if move := self.history.undo():
            self._make(backwards(move), Origin.UNDO)
        return move

    def redo(self) -> Move | None:
        if move := self.history.redo():
            self._make(move, Origin.REDO)
        return move

    def note_asking(self) -> None:
        self.record.push(Event(Move(), Origin.ASKED, self.now()))

    def _make(self, move: Move, origin: Origin) -> None:
        self.position = after(self.position, move)
        self.crossed ^= move.toggled
        self.record.push(Event(move, origin, self.now()))

    def retract(self) -> None:
        """Undo the last move and forget it, so that a longer one can replace it."""
        move = self.undo()
        self.history.forget_redo()
        if [event.move for event in self.record.entries[-2:-1]] == [move]:
            self.record.undo()
            self.record.undo()
            self.record.forget_redo()
