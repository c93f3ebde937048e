"""Searching the generator's puzzles for one that needs a technique."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from puzzles.kinds import Loaded, Puzzle
from puzzles.mathdoku import KILLER_KIND, Mathdoku
from puzzles.nonogram import Nonogram
from puzzles.transpose import transposed
from solver.generation.recipes import GenerationError, Recipe
from solver.loaders import load_generator
from solver.practice import mathdoku, nonogram
from solver.practice.exercise import Exercise
from solver.practice.techniques import Technique

# Searches are bounded in puzzles, never in seconds, so that a seed means one puzzle.
_MOST_TRIED = 150
_CELLS_TRIED_FIRST = 600  # in all, before a shipped seed is taken
_TURNS = 8


def check(technique: Technique, recipe: Recipe) -> None:
    """Raises `GenerationError` for what is known not to turn up."""
    if min(recipe.width, recipe.height) < (least := technique.least_size):
        raise GenerationError(f"{technique.name} is made at sizes of {least}×{least} and up")
    if technique.kind == KILLER_KIND != recipe.kind:
        raise GenerationError(f"{technique.name} is a technique of Killer Sudoku")
    if recipe.level < technique.level:
        raise GenerationError(f"{technique.name} is made at level {technique.level} and up")
    load_generator(recipe)


def puzzle_using(technique: Technique, recipe: Recipe, seed: int) -> Puzzle:
    """Return a puzzle whose explanation uses the technique. Raises `GenerationError`."""
    check(technique, recipe)
    puzzles = _fresh(recipe, seed, _MOST_TRIED)
    if technique.seeds and recipe == technique.recipe:
        few = _fresh(recipe, seed, _CELLS_TRIED_FIRST // technique.size**2)
        shipped = (_shipped(technique, seed + more) for more in range(len(technique.seeds)))
        puzzles = chain(few, *shipped)
    for puzzle in puzzles:
        if isinstance(puzzle, Mathdoku):
            if technique.name in mathdoku.techniques_explained(puzzle):
                return puzzle
        elif nonogram.exercise_in(puzzle, technique.name):
            return puzzle
    raise GenerationError(
        f"no {recipe.level} {recipe.width}×{recipe.height} with {technique.name} turned up: "
        "leave out the size and the level, to get ones that suit it"
    )


def exercise_for(technique: Technique, seed: int) -> Exercise:
    fresh = _fresh(technique.recipe, seed, _MOST_TRIED)
    for puzzle in chain(_shipped(technique, seed), fresh):
        if isinstance(puzzle, Mathdoku):
            found = mathdoku.exercise_in(puzzle, technique.name)
        else:
            found = nonogram.exercise_in(puzzle, technique.name)
        if found:
            return found
    raise GenerationError(f"no position for {technique.name} turned up")


def _fresh(recipe: Recipe, seed: int, count: int) -> Iterator[Puzzle]:
    return map(load_generator(recipe), range(seed * _MOST_TRIED, seed * _MOST_TRIED + count))


def _shipped(technique: Technique, seed: int) -> Iterator[Puzzle]:
    """One shipped seed's puzzle, as it is and rotated and mirrored each way."""
    if technique.seeds:
        first, at = divmod(seed, len(technique.seeds))
        puzzle = load_generator(technique.recipe)(technique.seeds[at])
        yield from (_turned(puzzle, (first + more) % _TURNS) for more in range(_TURNS))


def _turned(puzzle: Puzzle, turns: int) -> Puzzle:
    """Mirroring and transposing in turn gives each symmetry of the square."""
    for turn in range(turns):
        puzzle = transposed(Loaded(puzzle)).puzzle if turn % 2 else _mirrored(puzzle)
    return puzzle


def _mirrored(puzzle: Puzzle) -> Puzzle:
    if isinstance(puzzle, Nonogram):
        assert puzzle.goal
        return Nonogram.of_picture(puzzle.goal[::-1], colours=puzzle.colours)
    cages = (
        replace(cage, cells=tuple((puzzle.size - 1 - row, col) for row, col in cage.cells))
        for cage in puzzle.cages
    )
    return replace(puzzle, cages=tuple(cages))
