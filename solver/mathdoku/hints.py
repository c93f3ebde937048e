"""The way to the next digit, and the way to the end."""

from collections.abc import Iterator, Sequence
from functools import partial

from puzzles.grid import Cell, Grid, all_cells, cell_name, differences
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.english import a
from solver.mathdoku.board import Board
from solver.mathdoku.ladder import ELIMINATIONS, SINGLES, Rung, climb, grade
from solver.mathdoku.narration import narrate
from solver.mathdoku.pruning import prune
from solver.mathdoku.techniques.base import Deduction, Entry
from solver.mathdoku.techniques.singles import HiddenSingle, places_for
from solver.mathdoku.techniques.what_if import nested_what_ifs, shortest_what_ifs
from solver.steps import Level, Step, notice
from solver.verdict import Deadline

__all__ = ["ambiguity", "grade", "mistakes", "reveal", "steps_from"]

_DIGITS_COMPARED = 8


def steps_from(
    puzzle: Mathdoku, position: Position, deadline: Deadline, unique: bool
) -> Iterator[list[Step]]:
    """The steps to each digit in turn, for as long as logic gives one.

    Nested what-ifs are tried only on a `unique` puzzle: elsewhere they would search in vain.
    """
    board = Board.of(puzzle, position)
    rungs = [*ELIMINATIONS, Rung(Level.EXTREME, partial(shortest_what_ifs, deadline=deadline))]
    if unique:
        nested = partial(nested_what_ifs, deadline=deadline)
        rungs.append(Rung(Level.EXTREME, nested, one_at_a_time=True))
    while not board.full and (steps := _next_digit(board, rungs, deadline)):
        yield steps


def _next_digit(seen: Board, rungs: Sequence[Rung], deadline: Deadline) -> list[Step]:
    board, log = seen.copy(), list[Entry]()
    while not (singles := [single for rung in SINGLES for single in rung.find(board)]):
        deadline.left()
        if climb(board, rungs, log) is None:
            return []
    singles.sort(key=lambda single: _effort(seen, single))
    ways = []
    for single in singles[:_DIGITS_COMPARED]:
        ways.append((prune(board, log, single), single))
        if len(ways[-1][0]) <= 1:
            break
    return narrate(seen, *min(ways, key=lambda way: len(way[0])))


def _effort(seen: Board, single: Deduction) -> tuple[int, int]:
    """A cheap guess at how hard a single is to see, to choose the ones worth comparing."""
    if isinstance(single, HiddenSingle):
        return 9, len(places_for(seen, single.line, single.digit))
    [cell] = single.scope(seen)
    unplaced = sum(not seen.digits[mate] for mate in seen.layout.region_at[cell].cells)
    return min(unplaced, 8), seen.candidates[cell].bit_count()


def mistakes(position: Position, solution: Grid) -> Iterator[Step]:
    """Wrong digits, and then marks that leave out the right one."""
    for cell, digit in sorted(position.values.items()):
        if digit != solution[cell[0]][cell[1]]:
            yield Step(
                "mistake",
                Level.EASY,
                f"There is a wrong digit in row {cell[0] + 1}.",
                f"{cell_name(cell)} is not {digit}. Take it out before you go on.",
                remove=((*cell, digit),),
                cells=(cell,),
            )
    for cell, marks in sorted(position.marks.items()):
        right = solution[cell[0]][cell[1]]
        if marks and right not in marks and cell not in position.values:
            yield Step(
                "mistake",
                Level.EASY,
                f"Some pencil marks in row {cell[0] + 1} leave out the right digit.",
                f"The marks in {cell_name(cell)} leave out {right}, and nothing rules it out.",
                cells=(cell,),
                restore=((*cell, right),),
            )


def reveal(position: Position, solution: Grid) -> Step | None:
    for row, col in all_cells(len(solution), len(solution)):
        if (row, col) not in position.values:
            return Step(
                "reveal",
                Level.EXTREME,
                "No deduction was found from here. Only a reveal is left.",
                f"This is a reveal, not a deduction: {cell_name((row, col))} is "
                f"{solution[row][col]} in a solution that fits your digits.",
                place=((row, col, solution[row][col]),),
                cells=((row, col),),
            )
    return None


def ambiguity(first: Grid, second: Grid) -> Step:
    cells: list[Cell] = differences(first, second)
    (row, col), *_ = cells
    return notice(
        "ambiguity",
        f"Logic ends here, as the puzzle has several solutions. Two of them differ in "
        f"{len(cells)} cells: {cell_name((row, col))} can be {a(first[row][col])} or "
        f"{a(second[row][col])}. Either will do.",
        tuple(cells),
    )
