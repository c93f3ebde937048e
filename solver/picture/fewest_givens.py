"""The fewest givens that make a picture the only solution of its clues.

Every rival solution must be contradicted by some given. So the smallest set of cells that hits
all rivals found so far is a lower bound, and is the answer once no rival escapes it.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ortools.sat.python import cp_model

from puzzles.colours import stock_for
from puzzles.grid import Cell, Grid, differences
from puzzles.nonogram import Nonogram
from solver.backends import sat
from solver.engines import solve
from solver.nonogram.logic import switching
from solver.verdict import Deadline, OutOfTime, Status

_PROOF_SHARE = 1 / 8  # of the time left, at most, for one question that may be very hard


class Fewest(NamedTuple):
    cells: list[Cell]  # proved to make the picture unique
    at_least: int

    @property
    def proved(self) -> bool:
        return len(self.cells) == self.at_least


def fewest_givens(
    picture: Grid,
    enough: Sequence[Cell],
    deadline: Deadline,
    progress: Callable[[str], None] = lambda _: None,
) -> Fewest:
    """Return the fewest givens found, starting from `enough`, which make the picture unique."""
    best, at_least = list(enough), 0
    rivals: list[frozenset[Cell]] = []

    def escapes(givens: Collection[Cell]) -> bool | None:
        """Return whether a rival fits these givens; None if that stays open."""
        progress(f"{at_least} to {len(best)} givens")
        puzzle = Nonogram.of_picture(picture, givens, colours=stock_for(picture))
        if not (rival := switching.neighbour(picture, puzzle.is_solution)):
            verdict = solve(puzzle, time_limit=deadline.left() * _PROOF_SHARE)
            rival = next((grid for grid in verdict.solutions if grid != picture), None)
            if not rival:
                return False if verdict.status is Status.UNIQUE else None
        rivals.extend(_independent_parts(differences(picture, rival)))
        return True

    with suppress(OutOfTime):
        for cell in enough:
            deadline.check()
            rest = [other for other in best if other != cell]
            best = rest if escapes(rest) is False else best
        while at_least < len(best):
            givens, bound = _smallest_hitting_set(rivals, deadline)
            at_least = max(at_least, bound)
            while at_least < len(best) and len(givens) < len(best):
                deadline.check()
                escaped = escapes(givens)
                if escaped is None:
                    givens.add(next(cell for cell in best if cell not in givens))
                elif escaped:
                    uses = Counter(cell for rival in rivals for cell in rival)
                    givens.add(max(sorted(rivals[-1]), key=uses.__getitem__))
                else:
                    best = sorted(givens)
            deadline.check()
    return Fewest(sorted(best), at_least)


def _independent_parts(cells: Sequence[Cell]) -> Iterator[frozenset[Cell]]:
    """Yield groups of changes that share no row or column, as each is a rival by itself."""
    left = set(cells)
    while left:
        part, grown = set[Cell](), {min(left)}
        while grown != part:
            part = grown
            rows, cols = map(set, zip(*part))
            grown = {cell for cell in left if cell[0] in rows or cell[1] in cols}
        left -= part
        yield frozenset(part)


def _smallest_hitting_set(
    sets: Sequence[frozenset[Cell]], deadline: Deadline
) -> tuple[set[Cell], int]:
    model = cp_model.CpModel()
    chosen = {cell: model.new_bool_var("") for cell in sorted(set().union(*sets))}
    for cells in sets:
        model.add_bool_or(chosen[cell] for cell in sorted(cells))
    model.minimize(sum(chosen.values()))
    solver = sat.new_solver(Deadline(deadline.left() / 4), linearization_level=2)
    if not sat.is_feasible(solver, model):
        raise OutOfTime
    picked = {cell for cell, variable in chosen.items() if solver.value(variable)}
    return picked, round(solver.best_objective_bound)
