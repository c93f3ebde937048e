"""Searching the generator's puzzles for one that needs a technique."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, Protocol

from puzzles.kinds import Puzzle
from puzzles.mathdoku import KILLER_KIND
from solver.families import load_generator
from solver.generation.recipes import GenerationError, Recipe
from solver.practice import mathdoku, nonogram
from solver.practice.techniques import Technique
from solver.steps import Exercise

# Searches are bounded in puzzles, never in seconds, so that a seed means one puzzle.
_MOST_TRIED = 150
_CELLS_TRIED_FIRST = 200  # in all, before a shipped seed is taken
_TURNS = 8
# Seeds whose puzzles, by the technique's own recipe, are explained with a technique that is rare.
# After a change to the hints or the generator,
# `python -m tests.find_technique_seeds` finds new ones.
SHOWN_BY: dict[str, tuple[int, ...]] = {
    "cage-bounds": (50, 90, 156, 159, 161, 259, 288, 364),
    "naked-pair": (0, 91, 187, 283, 320, 328, 373, 526),
    "line-needs-cage": (18, 25, 27, 43, 48, 85, 90, 96),
    "hidden-pair": (77, 298),
    "naked-triple": (21, 47, 75, 143, 257, 259, 346, 476),
    "hidden-triple": (125,),
    "killer-pair": (16, 17, 35, 36, 46, 54, 74, 76),
    "line-product": (3, 10, 61, 62, 64, 71, 80, 81),
    "x-wing": (12, 42, 43, 47, 53, 79, 87, 89),
    "naked-subset": (22,),
    "swordfish": (16, 30, 59, 81, 94, 171, 205, 298),
    "large-fish": (505,),
    "killer-triple": (7, 19, 27, 50, 73, 78, 118, 192),
    "forcing-chain": (40, 101, 109, 148, 159, 181, 195, 234),
    "pointing": (11, 42, 62, 74, 94, 120, 123, 165),
    "box-and-line": (18, 38, 48, 57, 67, 81, 82, 94),
    "innie-less-outie": (22, 27, 41, 49, 57, 62, 79, 103),
}
_NEVER_EASIEST = "hidden-subset"  # the hints have found an easier way in every puzzle tried


class _Family(Protocol):
    """A family's module of practice. Each function takes a puzzle of that family."""

    def uses_technique(self, puzzle: Any, technique: str) -> bool: ...
    def exercise_in(self, puzzle: Any, technique: str) -> Exercise | None: ...
    def mirror(self, puzzle: Any) -> Puzzle: ...


_FAMILIES: dict[str, _Family] = {"mathdoku": mathdoku, "nonogram": nonogram}


def check(technique: Technique, recipe: Recipe) -> None:
    """Raise `GenerationError` if the technique is known not to turn up with the recipe."""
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
    puzzles = _fresh_puzzles(recipe, seed, _MOST_TRIED)
    if recipe == technique.recipe and technique.name == _NEVER_EASIEST:
        return next(_shipped_puzzles(recipe, technique.seeds, seed))
    if recipe == technique.recipe and (seeds := SHOWN_BY.get(technique.name)):
        few = _fresh_puzzles(recipe, seed, _CELLS_TRIED_FIRST // technique.size**2)
        puzzles = chain(
            few, *(_shipped_puzzles(recipe, seeds, seed + n) for n in range(len(seeds)))
        )
    for puzzle in puzzles:
        if _FAMILIES[puzzle.family].uses_technique(puzzle, technique.name):
            return puzzle
    raise GenerationError(
        f"no {recipe.level} {recipe.width}×{recipe.height} with {technique.name} turned up: "
        "leave out the size and the level, to get ones that suit it"
    )


def exercise_for(technique: Technique, seed: int) -> Exercise:
    fresh = _fresh_puzzles(technique.recipe, seed, _MOST_TRIED)
    for puzzle in chain(_shipped_puzzles(technique.recipe, technique.seeds, seed), fresh):
        if found := _FAMILIES[puzzle.family].exercise_in(puzzle, technique.name):
            return found
    raise GenerationError(f"no position for {technique.name} turned up")


def _fresh_puzzles(recipe: Recipe, seed: int, count: int) -> Iterator[Puzzle]:
    return map(load_generator(recipe), range(seed * _MOST_TRIED, seed * _MOST_TRIED + count))


def _shipped_puzzles(recipe: Recipe, seeds: tuple[int, ...], seed: int) -> Iterator[Puzzle]:
    """Yield the puzzle of one of the seeds, as it is and rotated and mirrored each way."""
    if seeds:
        first, at = divmod(seed, len(seeds))
        puzzle = load_generator(recipe)(seeds[at])
        yield from (_turn(puzzle, (first + more) % _TURNS) for more in range(_TURNS))


def _turn(puzzle: Puzzle, turns: int) -> Puzzle:
    """Return one of the puzzle's symmetries, by mirroring and transposing it in turn."""
    for turn in range(turns):
        puzzle = puzzle.transpose() if turn % 2 else _FAMILIES[puzzle.family].mirror(puzzle)
    return puzzle
