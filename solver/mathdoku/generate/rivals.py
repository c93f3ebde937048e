"""Quick ways to find a second solution, given the first."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from puzzles.grid import Cell, Givens, Grid
from puzzles.mathdoku import Cage
from puzzles.rules import Rules
from solver.mathdoku.cages.digits import BIT, digits_of
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.techniques.what_if import Trial

T = TypeVar("T")
Rival = dict[Cell, int]  # the digits of another valid grid, where it differs from the solution

_SEARCH_NODES = 12


class Rivals:
    """The grids that are one swap from a solution, and any more that are added.

    Most drafts with a second solution have one of these, and testing them needs no solving.
    """

    def __init__(self, rules: Rules, solution: Grid, givens: Givens = ()) -> None:
        self._rules, self._solution = rules, solution
        swaps = *_digit_swaps(rules, solution), *_line_swaps(rules, solution)
        fixed = {given[:2] for given in givens}
        self.known = [rival for rival in swaps if fixed.isdisjoint(rival)]

    def fitting(self, cages: Sequence[Cage]) -> list[Rival]:
        """Return the known rivals that meet every clue."""
        cage_at = {cell: cage for cage in cages for cell in cage.cells}
        return [r for r in self.known if all(self._meets(r, cage_at[cell]) for cell in r)]

    def _meets(self, rival: Rival, cage: Cage) -> bool:
        digits = [rival.get((row, col), self._solution[row][col]) for row, col in cage.cells]
        return cage.accepts(digits) and not self._rules.repeats_in_cage(digits)


def _digit_swaps(rules: Rules, grid: Grid) -> Iterator[Rival]:
    """Yield each least set of cells in which two digits can change places."""
    cell_with = [{grid[row][col]: (row, col) for row, col in unit} for unit in rules.units.values()]
    for one, other in combinations(rules.digits, 2):
        for cells in _linked_groups((unit[one], unit[other]) for unit in cell_with):
            yield {(row, col): one + other - grid[row][col] for row, col in cells}


def _line_swaps(rules: Rules, grid: Grid) -> Iterator[Rival]:
    """Yield each least set of three digits or more that two rows, or columns, can exchange."""
    cell_with = {
        name: {grid[row][col]: (row, col) for row, col in cells}
        for name, cells in rules.units.items()
    }
    for first, second in rules.swappable_lines():
        one, other = cell_with[first], cell_with[second]
        facing = dict(zip(one, other))
        for digits in _linked_groups(facing.items()):
            if len(digits) > 2:
                given = {one[digit]: facing[digit] for digit in digits}
                yield given | {other[facing[digit]]: digit for digit in digits}


def _linked_groups(links: Iterable[tuple[T, T]]) -> list[list[T]]:
    """Return the groups of items that are joined by links."""
    group_of: dict[T, list[T]] = {}
    for one, other in links:
        group, joining = group_of.setdefault(one, [one]), group_of.setdefault(other, [other])
        if group is not joining:
            group += joining
            group_of.update(dict.fromkeys(joining, group))
    return [group for item, group in group_of.items() if item == group[0]]


def search_for_rival(board: Board, solution: Grid) -> Rival:
    """Return a second solution if a short search meets one, which is cheaper than what-ifs."""
    known = [BIT[digit] for row in solution for digit in row]
    boards = [board]
    for _ in range(_SEARCH_NODES):
        if not boards:
            break
        board = boards.pop()
        cell = min(board.open_cells(), key=lambda cell: board.candidates[cell].bit_count())
        for digit in sorted(digits_of(board.candidates[cell]), key=lambda d: BIT[d] != known[cell]):
            trial = Trial(board, cell, digit)
            trial.finish()
            if not trial.contradictions and not trial.board.is_full:
                boards.append(trial.board)
            elif not trial.contradictions and trial.board.written != known:
                differing = (c for c, found in enumerate(trial.board.written) if found != known[c])
                return {board.puzzle.cell(c): trial.board.digit(c) for c in differing}
    return {}
