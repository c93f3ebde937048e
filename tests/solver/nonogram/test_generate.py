from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles.nonogram import runs
from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, solve
from solver.bits import mask_of
from solver.nonogram.logic.findings import findings
from solver.nonogram.logic.lines import settle


@settings(max_examples=600)
@given(st.lists(st.tuples(st.booleans(), st.integers(0, 9)), min_size=1, max_size=10))
def test_line_logic_is_complete_and_its_reasons_add_up_to_it(cells):
    length, clue = len(cells), runs(value for value, _ in cells)
    known = {at: value ^ (luck == 0) for at, (value, luck) in enumerate(cells) if luck < 4}
    filled, empty = (mask_of(at for at in known if known[at] == value) for value in (1, 0))
    fitting = [
        line
        for line in product((0, 1), repeat=length)
        if runs(line) == clue and all(line[at] == value for at, value in known.items())
    ]
    truth = tuple(
        mask_of(at for at in range(length) if all(line[at] == value for line in fitting))
        for value in (1, 0)
    )
    assert settle(clue, length, filled, empty) == (truth if fitting else None)
    if fitting:
        for finding in findings(clue, length, filled, empty):
            filled, empty = filled | finding.fill, empty | finding.cross
        assert (filled, empty) == truth


@pytest.mark.parametrize("level", Level)
def test_generated_puzzles_are_unique_graded_blobs(level):
    for seed in range(2):
        puzzle = generate(Recipe("nonogram", 20, 15, level), seed)
        assert puzzle == generate(Recipe("nonogram", 20, 15, level), seed)
        assert (puzzle.width, solve(puzzle).status) == (20, Status.UNIQUE)
        assert explain(puzzle).level == grade(puzzle) == level
        blocks = [block for clue in puzzle.rows + puzzle.columns for block in clue]
        assert sum(blocks) / len(blocks) > 2.3  # noise of this density gives under 2


def test_a_level_that_a_size_cannot_reach():
    with pytest.raises(GenerationError, match="sides of 15 or more"):
        generate(Recipe("nonogram", 6, 6, Level.EXTREME), 1)
