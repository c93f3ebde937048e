import pytest

from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, solve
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


def test_a_level_that_a_size_cannot_reach():
    with pytest.raises(GenerationError, match="sides of 15 or more"):
        generate(Recipe("nonogram", 6, 6, Level.EXTREME), 1)
