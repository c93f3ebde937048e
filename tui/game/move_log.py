"""A player's moves as data that can be undone and saved, and the position they give."""

from collections.abc import Mapping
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


Move = tuple[Change, ...]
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
        self.position = edited(start, {cell: after for move in made for cell, _, after in move})

    def write(self, edits: Edits) -> bool:
        """Make one move. False if it would change nothing."""
        changes = (Change(cell, content(self.position, cell), new) for cell, new in edits.items())
        move = tuple(change for change in changes if change.before != change.after)
        if move:
            self.history.push(move)
            self.position = edited(self.position, edits)
        return bool(move)

    def go_to(self, position: Position) -> bool:
        return self.write(edits_between(self.position, position))

    def undo(self) -> Move | None:
        if move := self.history.undo():
            self.position = edited(self.position, {cell: before for cell, before, _ in move})
        return move

    def redo(self) -> Move | None:
        if move := self.history.redo():
            self.position = edited(self.position, {cell: after for cell, _, after in move})
        return move

    def retract(self) -> None:
        """Undo the last move and forget it, so that a longer one can replace it."""
        self.undo()
        self.history.forget_redo()
