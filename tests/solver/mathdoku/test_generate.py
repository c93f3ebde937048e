import os
from collections import Counter

import pytest

from puzzles import Operation
from solver import GenerationError, Level, Recipe, Status, explain, generate, solve
from tests.support import run, sampled


def recipe(size, level, **options):
    return Recipe(width=size, height=size, level=Level.named(level), **options)


@pytest.mark.parametrize(
    ("size", "level"),
    [(3, "easy"), (3, "medium"), (4, "hard"), (4, "expert"), (12, sampled("medium", "hard"))]
    + [(size, level) for size in (5, 7) for level in Level]
    + [(9, level) for level in sampled([Level.EASY, Level.HARD], Level)],
)
def test_one_solution_and_exactly_the_level(size, level):
    for seed in range(sampled(1, 2)):
        puzzle = generate(recipe(size, level), seed)
        assert solve(puzzle).status is Status.UNIQUE
        assert explain(puzzle).level == Level.named(level)
        singles = sum(len(cage.cells) == 1 for cage in puzzle.cages)
        assert singles <= (0 if Level.named(level) >= Level.HARD else (size + 1) // 2)


def test_a_fair_mix_of_operators():
    cages = [cage for seed in range(8) for cage in generate(recipe(9, "medium"), seed).cages]
    counts = Counter(cage.operation.value for cage in cages)
    assert all(0.1 < counts[sign] / len(cages) < 0.45 for sign in "+-x/")


@pytest.mark.parametrize("operators", ["+", "x", "+-", "x/", "-/"])
def test_chosen_operators(operators):
    puzzle = generate(recipe(6, "hard", operators=operators), 1)
    assert {cage.operation.value for cage in puzzle.cages} == set(operators)


def test_hidden_operators():
    puzzle = generate(recipe(6, "hard", hide_operators=True), 1)
    assert {cage.operation for cage in puzzle.cages} == {Operation.HIDDEN}
    assert explain(puzzle).level is Level.HARD


@pytest.mark.parametrize(
    ("order", "message"),
    [
        (recipe(3, "expert"), "too small to be expert: it goes up to medium"),
        (Recipe(kind="x"), "the kinds are mathdoku, nonogram, colour-nonogram and killer-sudoku"),
        (recipe(13, "easy"), "3 to 12"),
        (recipe(6, "easy", operators="%"), "operators"),
        (recipe(7, "hard", operators="/"), "try more operators"),
    ],
)
def test_what_cannot_be_made_is_refused(order, message):
    with pytest.raises(GenerationError, match=message):
        generate(order, 1)


def test_a_seed_gives_the_same_puzzle_in_any_process():
    options = ("generate", "--size", 6, "--level", "expert", "--seed", 5, "--count", 3, "--json")
    alone = run(*options, env=os.environ | {"PYTHONHASHSEED": "1"})
    shared = run(*options, "--jobs", 2, env=os.environ | {"PYTHONHASHSEED": "2"})
    assert alone.stdout == shared.stdout and len(set(alone.stdout.splitlines())) == 3
