from datetime import date

import pytest

from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, solve
from solver.generation.daily import daily
from tests.support import sampled


@pytest.mark.parametrize("level", Level)
def test_generated_puzzles_are_unique_graded_blobs(level):
    for seed in range(sampled(1, 2)):
        puzzle = generate(Recipe("nonogram", 20, 15, level), seed)
        assert puzzle == generate(Recipe("nonogram", 20, 15, level), seed)
        assert (puzzle.width, solve(puzzle).status) == (20, Status.UNIQUE)
        assert explain(puzzle).level == grade(puzzle) == level
        blocks = [block for clue in puzzle.rows + puzzle.columns for block in clue]
        assert sum(blocks) / len(blocks) > 2.3  # noise of this density gives under 2


@pytest.mark.parametrize("level", [Level.EXPERT, Level.EXTREME])
def test_a_large_one_has_the_level_of_its_core(level):
    puzzle = generate(Recipe("nonogram", 35, 15, level), 1)
    assert (puzzle.width, puzzle.height, solve(puzzle).status) == (35, 15, Status.UNIQUE)
    assert explain(puzzle).level == grade(puzzle) == level


@pytest.mark.parametrize("kind", ["nonogram", "colour-nonogram"])
def test_each_weekday_has_a_named_picture_of_its_level(kind):
    for day in range(1, 8):
        recipe, seed = daily(date(2027, 2, day), kind)
        puzzle = generate(recipe, seed)
        assert puzzle.title and grade(puzzle) is recipe.level


def test_a_level_that_a_size_cannot_reach():
    with pytest.raises(GenerationError, match="sides of 15 or more"):
        generate(Recipe("nonogram", 6, 6, Level.EXTREME), 1)
