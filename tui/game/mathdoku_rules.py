"""What a MathDoku player's actions do to a position, and what is plainly wrong with one."""

from collections import Counter
from math import prod

from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku, Operation
from solver.steps import Step
from tui.game.move_log import EMPTY, Content, Edits, MoveLog, content, edited


def peers(size: int, cell: Cell) -> list[Cell]:
    row, col = cell
    lines = [(row, at) for at in range(size)] + [(at, col) for at in range(size)]
    return [other for other in lines if other != cell]


def unseen_digits(size: int, position: Position, cell: Cell) -> frozenset[int]:
    """The digits that the cell's row and column don't have yet."""
    return frozenset(range(1, size + 1)) - {position.values.get(p) for p in peers(size, cell)}


def candidates(size: int, position: Position, cell: Cell) -> frozenset[int]:
    if cell in position.values:
        return frozenset([position.values[cell]])
    unseen = unseen_digits(size, position, cell)
    return unseen & position.marks.get(cell, unseen)


def enter(size: int, position: Position, cell: Cell, digit: int, tidy: bool) -> Edits:
    edits = {cell: Content(digit)}
    for peer in peers(size, cell) if tidy and position.values.get(cell) != digit else ():
        if digit in position.marks.get(peer, ()):
            edits[peer] = Content(marks=position.marks[peer] - {digit})
    return edits


def marks_given_back(size: int, moves: MoveLog, position: Position, cell: Cell) -> Edits:
    """When a cell's digit goes, the marks that it cleared from its lines return."""
    digit, made = position.values.get(cell), moves.history.entries[: moves.history.done]
    placing = next((m for m in reversed(made) if any(c.cell == cell for c in m)), ())
    without = edited(position, {cell: EMPTY})
    return {
        peer: Content(marks=content(position, peer).marks | {digit})
        for peer, before, after in placing
        if digit
        and before.marks - after.marks == {digit}
        and peer in peers(size, cell)
        and digit in unseen_digits(size, without, peer)
        and peer not in position.values
    }


def toggle_mark(position: Position, cell: Cell, digit: int) -> Edits:
    value, marks = content(position, cell)
    return {} if value else {cell: Content(marks=marks ^ {digit})}


def fill_marks(size: int, position: Position) -> Edits:
    """Marks that the player has narrowed stay narrowed."""
    empty = [cell for cell in all_cells(size, size) if cell not in position.values]
    return {cell: Content(marks=candidates(size, position, cell)) for cell in empty}


def after_step(size: int, position: Position, step: Step, tidy: bool) -> Position:
    """An elimination is written as marks, so that the player can see what later hints use."""
    edits: dict[Cell, Content] = {}
    for row, col, digit in step.remove:
        cell = row, col
        if cell not in position.values:
            marks = edits[cell].marks if cell in edits else candidates(size, position, cell)
            edits[cell] = Content(marks=marks - {digit})
        elif position.values[cell] == digit:
            edits[cell] = EMPTY
    for row, col, digit in step.restore:
        edits[row, col] = Content(marks=content(position, (row, col)).marks | {digit})
    position = edited(position, edits)
    for row, col, digit in step.place:
        position = edited(position, enter(size, position, (row, col), digit, tidy))
    return position


def clashes(position: Position) -> set[Cell]:
    """The cells whose digit appears twice in a line."""
    values = position.values
    seen = Counter((axis, cell[axis], digit) for cell, digit in values.items() for axis in (0, 1))
    return {c for c, digit in values.items() if any(seen[ax, c[ax], digit] > 1 for ax in (0, 1))}


def broken_cages(puzzle: Mathdoku, position: Position) -> list[Cage]:
    return [cage for cage in puzzle.cages if _is_broken(cage, position, puzzle.size)]


def _is_broken(cage: Cage, position: Position, size: int) -> bool:
    """Full and wrong, or already past saving by plain arithmetic."""
    digits = [position.values[cell] for cell in cage.cells if cell in position.values]
    empty = len(cage.cells) - len(digits)
    if not digits or not empty:
        return bool(digits) and not cage.accepts(digits)
    if empty == 1:
        return not any(cage.accepts([*digits, last]) for last in range(1, size + 1))
    if cage.operation is Operation.ADD:
        return not empty <= cage.target - sum(digits) <= empty * size
    return cage.operation is Operation.MULTIPLY and cage.target % prod(digits) != 0
