"""Questions about a puzzle's clues, answered by solving it with some of them left out."""

from collections.abc import Callable, Sequence

from puzzles.drafts import CageDraft
from puzzles.grid import Grid
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from solver.backends import sat
from solver.mathdoku.engines.cpsat import model_of
from solver.verdict import CageSet, Deadline, EngineError, OutOfTime


def conflict(puzzle: Mathdoku | CageDraft, deadline: Deadline) -> CageSet:
    """Return some of an unsolvable puzzle's cages that contradict each other, with none to spare.

    There are none if a Killer's givens are enough for that.
    """

    def contradictory(some: Sequence[Cage]) -> bool:
        return model_of(CageDraft.of(puzzle, some), deadline).solve(deadline) is None

    return _minimal_cages(puzzle.cages, contradictory, chunk=max(1, len(puzzle.cages) // 2))


def needed_cages(puzzle: Mathdoku, solution: Grid, deadline: Deadline) -> CageSet:
    """Return some of a unique puzzle's cages that still force its solution, with none to spare."""

    def forcing(some: Sequence[Cage]) -> bool:
        model = model_of(CageDraft.of(puzzle, some), deadline)
        model.exclude(solution)
        return model.solve(deadline) is None

    # Loose clues are dropped first, so that the tight ones which stay keep each proof short.
    return _minimal_cages(sorted(puzzle.cages, key=lambda cage: -len(cage.cells)), forcing, chunk=1)


def _minimal_cages(
    cages: Sequence[Cage], holds: Callable[[Sequence[Cage]], bool], chunk: int
) -> CageSet:
    """Drop chunks of cages, and at last single ones, for as long as the property holds."""
    kept, minimal = list(cages), True
    try:
        while chunk:
            at = 0
            while at < len(kept):
                rest = kept[:at] + kept[at + chunk :]
                if holds(rest):
                    kept = rest
                else:
                    at += chunk
            chunk //= 2
    except OutOfTime:
        minimal = False
    return CageSet(tuple(sorted(kept, key=lambda cage: cage.cells)), minimal)


def nearest_solution(puzzle: Mathdoku, position: Position, deadline: Deadline) -> Grid:
    """Return a solution that agrees best with the player's digits, and then with their marks."""
    model = model_of(puzzle, deadline)
    wishes = {cell: (marks, 1) for cell, marks in position.marks.items() if marks}
    wishes |= {cell: (frozenset([d]), puzzle.size**2) for cell, d in position.values.items()}
    score = []
    for cell, (digits, weight) in wishes.items():
        met = model.model.new_bool_var("")
        for digit in set(puzzle.values) - digits:
            model.forbid(cell, digit, met)
        score.append(weight * met)
    model.model.maximize(sum(score))
    grid = model.grid(sat.optimise(model.model, deadline, **model.parameters))
    if not puzzle.is_solution(grid):
        raise EngineError("the nearest solution fails the rule check")
    return grid
