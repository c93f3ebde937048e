"""A player's moves as data that can be undone and saved, and the position they give."""

from collections.abc import Mapping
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


class MoveLog:
    def __init__(self, start: Position, history: History[Move] | None = None) -> None:
        self.start = start
        self.history = history or History()
        made = self.history.entries[: self.history.done]
        self.position = edited(start, {cell: after for m in made for cell, _, after in m.changes})
        self.crossed: Crossed = reduce(xor, (move.toggled for move in made), frozenset())

    def move_for(self, edits: Edits, toggled: Crossed = frozenset()) -> Move:
        changes = (Change(cell, content(self.position, cell), new) for cell, new in edits.items())
        return Move(tuple(change for change in changes if change.before != change.after), toggled)

    def write(self, edits: Edits, toggled: Crossed = frozenset()) -> bool:
        """Make one move. False if it would change nothing."""
        move = self.move_for(edits, toggled)
        if any(move):
            self.history.push(move)
            self._make(move, edits)
        return any(move)

    def go_to(self, position: Position) -> bool:
        return self.write(edits_between(self.position, position))

    def restart(self) -> bool:
        return self.write(edits_between(self.position, self.start), self.crossed)

    def undo(self) -> Move | None:
        if move := self.history.undo():
            self._make(move, {cell: before for cell, before, _ in move.changes})
        return move

    def redo(self) -> Move | None:
        if move := self.history.redo():
            self._make(move, {cell: after for cell, _, after in move.changes})
        return move

    def _make(self, move: Move, edits: Edits) -> None:
        self.position = edited(self.position, edits)
        self.crossed ^= move.toggled

    def retract(self) -> None:
        """Undo the last move and forget it, so that a longer one can replace it."""
        self.undo()
        self.history.forget_redo()
