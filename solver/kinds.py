"""The table of what each kind of puzzle supplies. Modules are imported on first use."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol, cast

from puzzles.grid import Grid
from puzzles.kinds import Position, Puzzle
from solver.generation import GenerationError, Recipe
from solver.steps import Level, Step
from solver.verdict import Deadline

_PACKAGES = {"mathdoku": "solver.mathdoku", "nonogram": "solver.nonogram"}


class Tutor(Protocol):
    """The `hints` module of a kind."""

    def steps_from(
        self, puzzle: Puzzle, position: Position, deadline: Deadline, unique: bool
    ) -> Iterator[list[Step]]: ...
    def value_name(self, value: int) -> str: ...
    def grade(self, puzzle: Puzzle, deadline: Deadline) -> Level | None: ...


class Generator(Protocol):
    """The `generate` module of a kind."""

    def check(self, recipe: Recipe) -> object: ...
    def generate(self, recipe: Recipe, seed: int) -> Puzzle: ...


class Diagnosis(Protocol):
    """The `diagnosis` module of a kind."""

    def nearest_solution(self, puzzle: Puzzle, position: Position, deadline: Deadline) -> Grid: ...


def tutor(kind: str) -> Tutor:
    return cast(Tutor, import_module(f"{_PACKAGES[kind]}.hints"))


def generator(kind: str) -> Generator:
    if kind not in _PACKAGES:
        raise GenerationError(f"the kinds are {' and '.join(_PACKAGES)}, not {kind}")
    return cast(Generator, import_module(f"{_PACKAGES[kind]}.generate"))


def diagnosis(kind: str) -> Diagnosis:
    return cast(Diagnosis, import_module(f"{_PACKAGES[kind]}.diagnosis"))
