"""Choosing the code for a kind of puzzle, and importing it only when it is first needed."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any, Protocol

from puzzles.grid import Cell, Grid
from puzzles.kinds import KINDS, OFFERED_KINDS, Position, Puzzle
from puzzles.mathdoku import Mathdoku
from solver.english import listed
from solver.facts import Fact
from solver.generation.recipes import GenerationError, Recipe
from solver.steps import Level, Step
from solver.verdict import Deadline

# Takes a position, a deadline and whether the puzzle is unique. Yields one hint after another.
Hints = Callable[[Position, Deadline, bool], Iterator[list[Step]]]


def load_hints(puzzle: Puzzle, shown: Collection[Fact] = (), is_brief: bool = False) -> Hints:
    """A cage puzzle's hints cite what earlier ones have `shown`, and can be bounded in steps."""
    if isinstance(puzzle, Mathdoku):
        from solver.mathdoku.explain import hints as mathdoku

        return partial(mathdoku.steps_from, puzzle, shown=shown, is_brief=is_brief)
    from solver.nonogram.explain import hints as nonogram

    return partial(nonogram.steps_from, puzzle)


class Answers(Protocol):
    """A kind's module of answers. Each takes a position in which the cell is open."""

    def why_not(
        self, puzzle: Any, cell: Cell, value: int, at: Position, deadline: Deadline, unique: bool, /
    ) -> list[Step]: ...

    def about(
        self, puzzle: Any, cell: Cell, at: Position, deadline: Deadline, unique: bool, /
    ) -> list[Step]: ...


def load_answers(puzzle: Puzzle) -> Answers:
    if isinstance(puzzle, Mathdoku):
        from solver.mathdoku.explain import hints as mathdoku

        return mathdoku
    from solver.nonogram.explain import answers as nonogram

    return nonogram


def grade(puzzle: Puzzle, deadline: Deadline) -> Level | None:
    if isinstance(puzzle, Mathdoku):
        from solver.mathdoku.logic import ladder as mathdoku

        return mathdoku.grade(puzzle, deadline)
    from solver.nonogram.logic import ladder as nonogram

    return nonogram.grade(puzzle, deadline)


def nearest_solution(puzzle: Puzzle, position: Position, deadline: Deadline) -> Grid:
    if isinstance(puzzle, Mathdoku):
        from solver.mathdoku.engines import diagnosis as mathdoku

        return mathdoku.nearest_solution(puzzle, position, deadline)
    from solver.nonogram.engines import diagnosis as nonogram

    return nonogram.nearest_solution(puzzle, position, deadline)


def load_generator(recipe: Recipe) -> Callable[[int], Puzzle]:
    """A function of the seed. Raises `GenerationError` if the recipe is known to be impossible."""
    if recipe.kind not in KINDS:
        raise GenerationError(f"the kinds are {listed(OFFERED_KINDS)}, not {recipe.kind}")
    if not KINDS[recipe.kind].is_nonogram:
        from solver.mathdoku.generate import generator as mathdoku

        mathdoku.check(recipe)
        return partial(mathdoku.generate, recipe)
    from solver.nonogram.generate import generator as nonogram
    from solver.nonogram.generate.picture_index import pictures_for

    if recipe.digits or recipe.max_cage is not None or not recipe.singles:
        raise GenerationError("a nonogram has no digits and no cages to choose")
    nonogram.check(recipe)
    if pictures_for(recipe):
        return partial(_picture, recipe)
    return partial(nonogram.generate, recipe)


def _picture(recipe: Recipe, seed: int) -> Puzzle:
    from solver.nonogram.generate import pictures  # which loads NumPy

    return pictures.generate(recipe, seed)
