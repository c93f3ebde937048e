"""Saying what is wrong with a move in an exercise, or in the guided game."""

from puzzles.grid import Cell, Grid, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram
from solver.english import a, either
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.listing import arithmetic
from solver.practice.exercise import Exercise
from tui.game.mathdoku_rules import cage_options, candidates
from tui.game.move_log import Move

_MOST_LISTED = 4


def wrong_digit(
    puzzle: Mathdoku, position: Position, solution: Grid, cell: Cell, digit: int
) -> str:
    """The plainest reason why the digit can't go there; "" if it is right."""
    if solution[cell[0]][cell[1]] == digit:
        return ""
    for axis, noun in enumerate(("Row", "Column")):
        if any(
            c != cell and c[axis] == cell[axis] and v == digit for c, v in position.values.items()
        ):
            return f"{noun} {cell[axis] + 1} already has {a(digit)}."
    cage = puzzle.cage_at(cell)
    if len(cage.cells) == 1:
        return f"A cage of one cell holds its clue, which here is {cage.target}."
    others = Position({c: value for c, value in position.values.items() if c != cell})
    options = cage_options(puzzle.size, cage, others)
    if digit not in digits_of(options.kept[cage.cells.index(cell)]):
        ways = [arithmetic(cage, way) for way in options.combinations]
        listed = f", which is {either(ways)}" if 0 < len(ways) <= _MOST_LISTED else ""
        return f"With {a(digit)} in {cell_name(cell)}, the cage can't make {cage.clue}{listed}."
    return f"{cell_name(cell)} isn't {digit}: that fits for now, but goes wrong later."


def fault_in(exercise: Exercise, title: str, move: Move, pencil_key: str) -> str:
    """Why a move from the exercise's position is no use of its technique; "" if it is one."""
    puzzle, position = exercise.puzzle, exercise.position
    # An entered digit comes first: the other changes are the marks that it cleared.
    cell, before, after = max(move.changes, key=lambda change: change.after.value is not None)
    name, right = cell_name(cell), exercise.solution[cell[0]][cell[1]]
    if before.value is not None:
        return f"{name} is settled already."
    if isinstance(puzzle, Nonogram):
        for cell, _, after in move.changes:
            right = exercise.solution[cell[0]][cell[1]]
            fact = f"{cell_name(cell)} is {puzzle.value_name(right)}"
            if after.value != right:
                return f"{fact} in the solution, so no reasoning gives that."
            if (*cell, right) not in exercise.place:
                return f"{fact} in the end, but {title} doesn't show it yet."
        return ""
    if after.value:
        if (*cell, after.value) in exercise.place:
            return ""
        left = sorted(candidates(puzzle.size, position, cell))
        return wrong_digit(puzzle, position, exercise.solution, cell, after.value) or (
            f"{name} is {right} in the end, but {title} doesn't show it yet: "
            f"by its row and column it could be {either(left)}."
        )
    if added := after.marks - before.marks:
        return (
            f"{name} has no mark {min(added)} to strike out."
            if before.marks
            else f"That made a pencil mark. {pencil_key} puts the pencil away."
        )
    for digit in sorted(before.marks - after.marks, key=right.__ne__):
        if digit == right:
            return f"{name} is {digit} in the solution, so nothing can rule that mark out."
        if (*cell, digit) not in exercise.remove:
            return f"{name} isn't {digit} in the end, but {title} doesn't show that yet."
    return ""
