"""What a MathDoku player's actions do to a position, and what is plainly wrong with one."""

from collections.abc import Iterable, Sequence
from math import prod

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.operations import Operation
from solver.mathdoku.cages.digits import digit_mask, digits_of
from solver.mathdoku.cages.listing import digits_without
from solver.mathdoku.cages.options import Options, region_of
from solver.steps import Step
from tui.game.mathdoku.notes import corner_marks, corner_note, crossed_combinations, kept_sums
from tui.game.move_log import (
    EMPTY,
    Content,
    Edits,
    MoveLog,
    Notes,
    apply_edits,
    content,
    edits_between,
)


def unseen_digits(puzzle: Mathdoku, position: Position, cell: Cell) -> frozenset[int]:
    """Return the digits that the cell's peers don't have yet."""
    return frozenset(puzzle.values) - set(map(position.values.get, puzzle.peers(cell)))


def candidates(puzzle: Mathdoku, position: Position, cell: Cell) -> frozenset[int]:
    if cell in position.values:
        return frozenset([position.values[cell]])
    unseen = unseen_digits(puzzle, position, cell)
    return unseen & position.marks.get(cell, unseen)


def enter(puzzle: Mathdoku, position: Position, cell: Cell, digit: int, tidy: bool) -> Edits:
    edits = {cell: Content(digit)}
    if tidy and position.values.get(cell) != digit:
        for peer in puzzle.peers(cell):
            if digit in position.marks.get(peer, ()):
                edits[peer] = Content(marks=position.marks[peer] - {digit})
    return edits


def marks_to_restore(puzzle: Mathdoku, moves: MoveLog, position: Position, cell: Cell) -> Edits:
    """Return the edits that give a cell's peers back the marks that its digit cleared."""
    if (digit := position.values.get(cell)) is None:
        return {}
    latest = (move.changes for move in reversed(moves.made))
    placing = next((changes for changes in latest if any(c.cell == cell for c in changes)), ())
    without = apply_edits(position, {cell: EMPTY})
    return {
        peer: Content(marks=content(position, peer).marks | {digit})
        for peer, before, after in placing
        if before.marks - after.marks == {digit}
        and peer in puzzle.peers(cell)
        and digit in unseen_digits(puzzle, without, peer)
        and peer not in position.values
    }


def replace_digit(
    puzzle: Mathdoku, moves: MoveLog, position: Position, cell: Cell, digit: int, tidy: bool
) -> Edits:
    """Enter a digit, and restore the marks that another digit in the cell had cleared."""
    restored: Edits = {}
    if position.values.get(cell) != digit:
        restored = marks_to_restore(puzzle, moves, position, cell)
    return {**restored, **enter(puzzle, apply_edits(position, restored), cell, digit, tidy)}


def clear(puzzle: Mathdoku, moves: MoveLog, cells: Iterable[Cell], tidy: bool) -> Edits:
    """Replace each cell's digit by the marks that it had before, or else remove its marks."""
    position = moves.position
    for cell in cells:
        left = (
            earlier_marks(puzzle, moves, position, cell, tidy) if cell in position.values else EMPTY
        )
        position = apply_edits(
            position, {**marks_to_restore(puzzle, moves, position, cell), cell: left}
        )
    return edits_between(moves.position, position)


def earlier_marks(
    puzzle: Mathdoku, moves: MoveLog, position: Position, cell: Cell, tidy: bool
) -> Content:
    """Return the marks that a cell had before it had a digit."""
    earlier = (c.before for move in reversed(moves.made) for c in move.changes if c.cell == cell)
    marks = next((before.marks for before in earlier if before.value is None), frozenset())
    return Content(marks=marks & unseen_digits(puzzle, position, cell) if tidy else marks)


def toggle_mark(position: Position, cells: Iterable[Cell], digit: int) -> Edits:
    """Give each empty cell the mark, or take it away if they all have it."""
    marks = {cell: content(position, cell).marks for cell in cells if cell not in position.values}
    if all(digit in held for held in marks.values()):
        return {cell: Content(marks=held - {digit}) for cell, held in marks.items()}
    return {cell: Content(marks=held | {digit}) for cell, held in marks.items()}


def strike_mark(position: Position, cells: Iterable[Cell], digit: int) -> Edits:
    having = (cell for cell in cells if digit in position.marks.get(cell, ()))
    return {cell: Content(marks=position.marks[cell] - {digit}) for cell in having}


def shown_corners(puzzle: Mathdoku, moves: MoveLog) -> dict[Cell, frozenset[int]]:
    """Return the corner marks of the empty cells, less those whose digit a peer has."""
    position = moves.position
    left = {
        cell: digits & unseen_digits(puzzle, position, cell)
        for cell, digits in corner_marks(puzzle, moves.notes).items()
        if cell not in position.values
    }
    return {cell: digits for cell, digits in sorted(left.items()) if digits}


def toggle_corner(puzzle: Mathdoku, moves: MoveLog, cells: Iterable[Cell], digit: int) -> Notes:
    """Give the corner mark to each empty cell that can have the digit, or take it from all."""
    empty = (cell for cell in cells if cell not in moves.position.values)
    fitting = (cell for cell in empty if digit in unseen_digits(puzzle, moves.position, cell))
    notes = frozenset(corner_note(cell, digit) for cell in fitting)
    return notes - moves.notes or notes


def toggle_combination(puzzle: Mathdoku, cage: Cage, moves: MoveLog, way: str) -> Edits:
    """Remove the marks that only this combination allows, or restore them if it is crossed."""
    position, crossed = moves.position, crossed_combinations(cage, moves.notes)
    # The marks of a combination that is put back are gone, so they can't be asked.
    seen = Position(position.values) if way in crossed else position
    options, edits = cage_options(puzzle, cage, seen), {}
    with_way, without = (
        digits_without(options, ways) for ways in (crossed - {way}, crossed | {way})
    )
    for cell, more, fewer in zip(cage.cells, with_way, without):
        if marks := position.marks.get(cell):
            only = frozenset(digits_of(more & ~fewer))
            edits[cell] = Content(marks=marks | only if way in crossed else marks - only)
    return edits


def cage_options(puzzle: Mathdoku, cage: Cage, position: Position) -> Options:
    masks = (digit_mask(candidates(puzzle, position, cell)) for cell in cage.cells)
    return Options(region_of(cage, puzzle.rules), tuple(masks))


def fill_marks(
    puzzle: Mathdoku, position: Position, by_cage: bool, notes: Notes = frozenset()
) -> Edits:
    """Mark every empty cell. Narrowed marks stay so, but rule out nothing in other cells."""
    digits_only, allowed = Position(position.values), dict[Cell, frozenset[int]]()
    for cage in (*puzzle.cages, *kept_sums(puzzle, notes)):
        options = cage_options(puzzle, cage, digits_only)
        # Where a wrong digit has spoilt the cage, it would allow no mark at all.
        masks = digits_without(options, crossed_combinations(cage, notes)) if by_cage else ()
        masks = masks if masks and all(masks) else options.masks
        for cell, mask in zip(cage.cells, masks):
            digits = frozenset(digits_of(mask))
            allowed[cell] = digits & allowed.get(cell, digits) or allowed.get(cell, digits)
    return {
        cell: Content(marks=digits & position.marks.get(cell, digits) or digits)
        for cell, digits in allowed.items()
        if cell not in position.values
    }


def certain_digits(puzzle: Mathdoku, position: Position) -> dict[Cell, int]:
    """Return the digit of each empty cell that has a single mark, or is a cage of its own."""
    lone = {cell: min(marks) for cell, marks in position.marks.items() if len(marks) == 1}
    singles = (
        cage for cage in puzzle.cages if len(cage.cells) == 1 and cage.target in puzzle.values
    )
    return lone | {c.cells[0]: c.target for c in singles if c.cells[0] not in position.values}


def next_open_cell(puzzle: Mathdoku, position: Position, cursor: Cell) -> Cell:
    """Return the first empty cell of the next cage that has one, going round in reading order."""
    here = puzzle.cage_at(cursor).cells[0]
    cages = sorted(puzzle.cages, key=lambda cage: (cage.cells[0] <= here, cage.cells[0]))
    return next((c for cage in cages for c in cage.cells if c not in position.values), cursor)


def clashing_marks(puzzle: Mathdoku, position: Position) -> dict[Cell, frozenset[int]]:
    """Return the marks whose digit is entered in a peer."""
    found = {c: marks - unseen_digits(puzzle, position, c) for c, marks in position.marks.items()}
    return {cell: marks for cell, marks in found.items() if marks}


def apply_step(puzzle: Mathdoku, position: Position, step: Step, tidy: bool) -> Position:
    """Return the position after a step. Eliminations become marks, for later hints to cite."""
    edits: dict[Cell, Content] = {}
    for row, col, digit in step.remove:
        cell = row, col
        if cell not in position.values:
            marks = edits[cell].marks if cell in edits else candidates(puzzle, position, cell)
            edits[cell] = Content(marks=marks - {digit})
        elif position.values[cell] == digit:
            edits[cell] = EMPTY
    for row, col, digit in step.restore:
        edits[row, col] = Content(marks=content(position, (row, col)).marks | {digit})
    position = apply_edits(position, edits)
    for row, col, digit in step.place:
        position = apply_edits(position, enter(puzzle, position, (row, col), digit, tidy))
    return position


def clashes(puzzle: Mathdoku, position: Position) -> set[Cell]:
    """Return the cells whose digit a peer has too."""
    values = position.values
    return {cell for cell, digit in values.items() if digit in map(values.get, puzzle.peers(cell))}


def broken_cages(puzzle: Mathdoku, position: Position) -> list[Cage]:
    return [cage for cage in puzzle.cages if _is_broken(cage, position, puzzle.values)]


def _is_broken(cage: Cage, position: Position, every: Sequence[int]) -> bool:
    """Return whether the cage is full and wrong, or plain arithmetic shows that it will be."""
    digits = [position.values[cell] for cell in cage.cells if cell in position.values]
    empty = len(cage.cells) - len(digits)
    if not digits or not empty:
        return bool(digits) and not cage.accepts(digits)
    if empty == 1:
        return not any(cage.accepts([*digits, last]) for last in every)
    if cage.operation is Operation.ADD:
        return not empty * every[0] <= cage.target - sum(digits) <= empty * every[-1]
    product = prod(digits)
    return cage.operation is Operation.MULTIPLY and bool(
        cage.target % product if product else cage.target
    )
