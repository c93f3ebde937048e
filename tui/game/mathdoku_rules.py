"""What a MathDoku player's actions do to a position, and what is plainly wrong with one."""

from collections import Counter
from math import prod

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku, Operation
from solver.bits import mask_of
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import Options, region_of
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
    latest = (move.changes for move in reversed(made))
    placing = next((changes for changes in latest if any(c.cell == cell for c in changes)), ())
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


def cage_options(size: int, cage: Cage, position: Position) -> Options:
    masks = (mask_of(candidates(size, position, cell)) for cell in cage.cells)
    return Options(region_of(cage, size), tuple(masks))


def fill_marks(puzzle: Mathdoku, position: Position, by_cage: bool) -> Edits:
    """Marks that the player has narrowed stay narrowed, but rule out nothing in other cells."""
    size, digits_only, edits = puzzle.size, Position(position.values), {}
    for cage in puzzle.cages:
        options = cage_options(size, cage, digits_only)
        # Where a wrong digit has spoilt the cage, it would allow no mark at all.
        masks = options.kept if by_cage and not options.impossible else options.masks
        for cell, mask in zip(cage.cells, masks):
            digits = frozenset(digits_of(mask))
            if cell not in position.values:
                edits[cell] = Content(marks=digits & position.marks.get(cell, digits) or digits)
    return edits


def lone_marks(position: Position) -> dict[Cell, int]:
    return {cell: min(marks) for cell, marks in position.marks.items() if len(marks) == 1}


def clashing_marks(size: int, position: Position) -> dict[Cell, frozenset[int]]:
    """The marks whose digit is entered in their row or column."""
    found = {c: marks - unseen_digits(size, position, c) for c, marks in position.marks.items()}
    return {cell: marks for cell, marks in found.items() if marks}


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
