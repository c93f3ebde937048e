"""The table of what the solver has for each family of puzzle.

Each method imports its code when it is first called, as OR-Tools, NumPy and the prover are slow to
load. Those named `load_` return that code, so that a caller can start its clock afterwards.
"""

from collections.abc import Callable, Collection, Generator, Iterator
from functools import partial
from typing import Any, Protocol, TypeVar

from puzzles.grid import Cell, Grid
from puzzles.kinds import KINDS, OFFERED_KINDS, Position, Puzzle
from puzzles.mathdoku import Mathdoku
from puzzles.nonogram import Nonogram
from solver.english import listed
from solver.facts import Fact
from solver.generation.recipes import GenerationError, Recipe
from solver.steps import Level, Step
from solver.verdict import Deadline, Request

P = TypeVar("P", contravariant=True)

Engine = Callable[[P, Request], Generator[Grid, None, None]]
# Takes a position, a deadline and whether the puzzle is unique. Yields one hint after another.
Hints = Callable[[Position, Deadline, bool], Iterator[list[Step]]]


class Answers(Protocol[P]):
    """A module that answers questions about a cell, which is open in the position."""

    def why_not(
        self, puzzle: P, cell: Cell, value: int, at: Position, deadline: Deadline, unique: bool, /
    ) -> list[Step]: ...

    def about(
        self, puzzle: P, cell: Cell, at: Position, deadline: Deadline, unique: bool, /
    ) -> list[Step]: ...


class Family(Protocol[P]):
    engines: dict[str, str]  # each one's name and label

    def load_engine(self, name: str) -> Engine[P]: ...

    def load_hints(self, puzzle: P, shown: Collection[Fact] = (), is_brief: bool = False) -> Hints:
        """Return the hints. A MathDoku's cite what was `shown`, and may be bounded in steps."""

    def load_answers(self) -> Answers[P]: ...

    def load_generator(self, recipe: Recipe) -> Callable[[int], Puzzle]: ...

    def grade(self, puzzle: P, deadline: Deadline) -> Level | None: ...

    def nearest_solution(self, puzzle: P, position: Position, deadline: Deadline) -> Grid: ...


class _MathdokuFamily(Family[Mathdoku]):
    engines = {"cpsat": "CP-SAT", "mip": "MIP", "mip-combos": "MIP combos"}

    def load_engine(self, name: str) -> Engine[Mathdoku]:
        if name == "cpsat":
            from solver.mathdoku.engines import cpsat

            return cpsat.solutions
        from solver.mathdoku.engines import mip

        return mip.solutions if name == "mip" else mip.solutions_by_combinations

    def load_hints(
        self, puzzle: Mathdoku, shown: Collection[Fact] = (), is_brief: bool = False
    ) -> Hints:
        from solver.mathdoku.explain.hints import steps_from

        return partial(steps_from, puzzle, shown=shown, is_brief=is_brief)

    def load_answers(self) -> Answers[Mathdoku]:
        from solver.mathdoku.explain import hints

        return hints

    def load_generator(self, recipe: Recipe) -> Callable[[int], Puzzle]:
        from solver.mathdoku.generate import generator

        generator.check(recipe)
        return partial(generator.generate, recipe)

    def grade(self, puzzle: Mathdoku, deadline: Deadline) -> Level | None:
        from solver.mathdoku.logic.ladder import grade

        return grade(puzzle, deadline)

    def nearest_solution(self, puzzle: Mathdoku, position: Position, deadline: Deadline) -> Grid:
        from solver.mathdoku.engines.diagnosis import nearest_solution

        return nearest_solution(puzzle, position, deadline)


class _NonogramFamily(Family[Nonogram]):
    engines = {"cpsat": "CP-SAT", "mip": "Bosch MIP", "bosch-sat": "Bosch SAT"}

    def load_engine(self, name: str) -> Engine[Nonogram]:
        if name == "cpsat":
            from solver.nonogram.engines.cpsat import solutions
        elif name == "mip":
            from solver.nonogram.engines.mip import solutions
        else:
            from solver.nonogram.engines.bosch_sat import solutions
        return solutions

    def load_hints(
        self, puzzle: Nonogram, shown: Collection[Fact] = (), is_brief: bool = False
    ) -> Hints:
        from solver.nonogram.explain.hints import steps_from

        return partial(steps_from, puzzle)

    def load_answers(self) -> Answers[Nonogram]:
        from solver.nonogram.explain import answers

        return answers

    def load_generator(self, recipe: Recipe) -> Callable[[int], Puzzle]:
        from solver.nonogram.generate import generator

        generator.check(recipe)
        return partial(generator.generate, recipe)

    def grade(self, puzzle: Nonogram, deadline: Deadline) -> Level | None:
        from solver.nonogram.logic.ladder import grade

        return grade(puzzle, deadline)

    def nearest_solution(self, puzzle: Nonogram, position: Position, deadline: Deadline) -> Grid:
        from solver.nonogram.engines.diagnosis import nearest_solution

        return nearest_solution(puzzle, position, deadline)


FAMILIES: dict[str, Family[Any]] = {"mathdoku": _MathdokuFamily(), "nonogram": _NonogramFamily()}


def load_generator(recipe: Recipe) -> Callable[[int], Puzzle]:
    """Return a function of the seed. Raises `GenerationError` for a plainly impossible recipe."""
    if recipe.kind not in KINDS:
        raise GenerationError(f"the kinds are {listed(OFFERED_KINDS)}, not {recipe.kind}")
    return FAMILIES[KINDS[recipe.kind].family].load_generator(recipe)
