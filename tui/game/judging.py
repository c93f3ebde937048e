"""Saying what is wrong with a move in an exercise, or in the guided game."""

from puzzles.grid import Cell, Grid, cell_name
from solver.practice.exercise import Exercise
from tui.game.move_log import Move


def wrong_value(move: Move, solution: Grid) -> tuple[Cell, int] | None:
    for (row, col), _, after in move.changes:
        if after.value is not None and after.value != solution[row][col]:
            return (row, col), after.value
    return None


def fault_in(exercise: Exercise, title: str, move: Move, pencil_key: str) -> str:
    """Why a move with no wrong value is no use of the exercise's technique; "" if it is one."""
    # An entered value comes first: the other changes are the marks that it cleared.
    cell, before, after = max(move.changes, key=lambda change: change.after.value is not None)
    name, right = cell_name(cell), exercise.solution[cell[0]][cell[1]]
    if before.value is not None:
        return f"{name} is settled already."
    if after.value is not None:
        for cell, _, (value, _) in move.changes:
            if value is not None and (*cell, value) not in exercise.place:
                fact = f"{cell_name(cell)} is {exercise.puzzle.value_name(value)}"
                return f"{fact} in the end, but {title} doesn't show it yet."
        return ""
    if added := after.marks - before.marks:
        return (
            f"{name} has no mark {min(added)} to strike out."
            if before.marks
            else f"That made a pencil mark. {pencil_key} puts the pencil away."
        )
    for digit in sorted(before.marks - after.marks, key=right.__ne__):
        if digit == right:
            fact = f"{name} is {digit} in the solution, so nothing can rule that mark out"
            settles = (*cell, digit) in exercise.place
            return f"{fact}." if settles else f"{fact}, and {title} doesn't settle it yet."
        if (*cell, digit) not in exercise.remove:
            return f"{name} isn't {digit} in the end, but {title} doesn't show that yet."
    return ""
