"""What can be known about a puzzle. Importing this doesn't load OR-Tools."""

from puzzles.kinds import Puzzle
from solver.advice import explain, grade, hint
from solver.engines import solve
from solver.generation import GenerationError, Recipe
from solver.kinds import generator
from solver.steps import Explanation, Level, Step
from solver.verdict import Status, Verdict

__all__ = [
    "Explanation",
    "GenerationError",
    "Level",
    "Recipe",
    "Status",
    "Step",
    "Verdict",
    "explain",
    "generate",
    "grade",
    "hint",
    "solve",
]


def generate(recipe: Recipe, seed: int) -> Puzzle:
    """A puzzle with one solution, exactly at the recipe's level. Raises `GenerationError`."""
    return generator(recipe.kind).generate(recipe, seed)
