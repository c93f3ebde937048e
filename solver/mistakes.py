"""Steps that look at a solution, unlike any technique: mistakes, reveals and ambiguity."""

from collections.abc import Iterator

from puzzles.grid import Grid, all_cells, cell_name, differences
from puzzles.kinds import Position, Puzzle
from solver.steps import Level, Remark, Step, notice


def mistakes(puzzle: Puzzle, position: Position, solution: Grid) -> Iterator[Step]:
    """Yield each wrong value, and then each cell's marks that leave out the right one."""
    for cell, value in sorted(position.values.items()):
        if value != solution[cell[0]][cell[1]]:
            yield Remark(
                "mistake",
                Level.EASY,
                f"There is a mistake in row {cell[0] + 1}.",
                f"{cell_name(cell)} shouldn't be {puzzle.value_name(value)}. "
                "Clear it before you go on.",
                remove=((*cell, value),),
                cells=(cell,),
            )
    for cell, marks in sorted(position.marks.items()):
        right = solution[cell[0]][cell[1]]
        if marks and right not in marks and cell not in position.values:
            yield Remark(
                "mistake",
                Level.EASY,
                f"Some pencil marks in row {cell[0] + 1} leave out the right digit.",
                f"The marks in {cell_name(cell)} leave out {right}, and nothing rules it out.",
                cells=(cell,),
                restore=((*cell, right),),
            )


def without_mistakes(position: Position, solution: Grid) -> Position:
    """Return the position less its wrong values, and less marks that leave out the right one."""
    values = {(r, c): v for (r, c), v in position.values.items() if v == solution[r][c]}
    marks = {(r, c): m for (r, c), m in position.marks.items() if solution[r][c] in m}
    return Position(values, marks)


def reveal(puzzle: Puzzle, position: Position, solution: Grid) -> Step | None:
    for row, col in all_cells(puzzle.height, puzzle.width):
        if (row, col) not in position.values and solution[row][col] != puzzle.blank:
            value = puzzle.value_name(solution[row][col])
            return Remark(
                "reveal",
                Level.EXTREME,
                "No way to a further cell was found from here. Only a reveal is left.",
                f"This is a reveal, not a deduction: {cell_name((row, col))} is {value} in a "
                "solution that fits your work.",
                place=((row, col, solution[row][col]),),
                cells=((row, col),),
            )
    return None


def ambiguity(puzzle: Puzzle, first: Grid, second: Grid) -> Step:
    cells, named = differences(first, second), puzzle.value_name
    row, col = cells[0]
    return notice(
        "ambiguity",
        f"Logic ends here, as the puzzle has several solutions. Two of them differ in "
        f"{len(cells)} cells: {cell_name((row, col))} can be {named(first[row][col])} or "
        f"{named(second[row][col])}. Either will do.",
        tuple(cells),
    )
