import json
import os
from collections import Counter
from dataclasses import replace

import pytest

from puzzles import Operation
from puzzles.rules import Rules
from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, solve
from solver.mathdoku.generate.rivals import Rivals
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


def killer(size, level, **options):
    return recipe(size, level, kind="killer-sudoku", **options)


def symmetries(puzzle):
    last, shapes = puzzle.size - 1, {frozenset(cage.cells) for cage in puzzle.cages}
    images = {
        "mirror": {frozenset((r, last - c) for r, c in shape) for shape in shapes},
        "half-turn": {frozenset((last - r, last - c) for r, c in shape) for shape in shapes},
    }
    return {name for name, image in images.items() if image == shapes}


def largest(puzzle):
    return max(len(cage.cells) for cage in puzzle.cages)


@pytest.mark.parametrize(
    ("size", "level"),
    [(4, "easy"), (4, "medium"), (6, "medium"), (6, "hard"), (6, "expert")]
    + [(9, level) for level in Level],
)
def test_a_killer_is_symmetric_as_its_seed_decides(size, level):
    for seed, symmetry in enumerate(["mirror", "half-turn"] * sampled(1, 2)):
        puzzle = generate(killer(size, level), seed)
        assert symmetry in symmetries(puzzle)
        assert solve(puzzle).status is Status.UNIQUE
        assert grade(puzzle) is Level.named(level)
        assert solve(replace(puzzle, box=None)).status is Status.MULTIPLE  # it needs its boxes
        assert (largest(puzzle) > 5) == (size == 9 and Level.named(level) >= Level.EXPERT)


@pytest.mark.parametrize("symmetry", ["mirror", "half-turn"])
@pytest.mark.parametrize(
    "order",
    [
        recipe(3, "easy"),
        recipe(5, "medium", max_cage=2),
        recipe(6, "expert"),
        recipe(7, "hard", operators="+-"),
        recipe(8, "medium", max_cage=3, singles=False),
        killer(9, "medium", max_cage=3),
    ],
)
def test_the_symmetry_that_is_asked_for(order, symmetry):
    puzzle = generate(replace(order, symmetry=symmetry), 1)
    assert symmetry in symmetries(puzzle) and largest(puzzle) <= (order.max_cage or 5)
    assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is order.level


def test_no_symmetry():
    assert not symmetries(generate(killer(9, "medium", symmetry="none"), 1))
    assert not symmetries(generate(recipe(9, "medium"), 1))


@pytest.mark.parametrize(
    ("order", "cells"),
    [
        (killer(9, "medium", max_cage=8), 8),
        (killer(9, "hard", max_cage=9), 9),
        (killer(6, "hard", max_cage=4), 4),
        (killer(6, "easy", max_cage=6), 6),
        (recipe(8, "medium", max_cage=8), 8),
        (recipe(7, "easy", max_cage=99), 7),
    ],
)
def test_cages_are_as_large_as_was_asked_up_to_the_size(order, cells):
    puzzle = generate(order, 1)
    assert largest(puzzle) == cells
    assert solve(puzzle).status is Status.UNIQUE
    assert explain(puzzle).level is order.level


@pytest.mark.parametrize("order", [recipe(5, "easy"), killer(6, "easy"), killer(9, "easy")])
def test_every_rival_is_another_valid_grid(order):
    puzzle = generate(order, 3)
    (grid,), rules = solve(puzzle).solutions, Rules.of(puzzle.size, box=puzzle.box)
    rivals = Rivals(rules, grid)
    assert len(rivals.known) > puzzle.size and not rivals.fitting(puzzle.cages)
    for rival in rivals.known:
        assert all(grid[row][col] != digit for (row, col), digit in rival.items())
        for unit in rules.units.values():
            assert len({rival.get((row, col), grid[row][col]) for row, col in unit}) == puzzle.size


@pytest.mark.parametrize(
    ("options", "levels"),
    [
        (("easy..hard", "--count", 6), "easy easy medium medium hard hard"),
        (("Easy..Expert", "--count", 2), "easy expert"),
        (("medium..expert",), "medium hard expert"),
        (("easy..hard", "--count", 1), "easy"),
    ],
)
def test_a_range_of_levels_rises(options, levels):
    result = run("generate", "--size", 5, "--seed", 7, "--json", "--level", *options)
    made = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(each["level"], each["seed"]) for each in made] == list(
        zip(levels.split(), range(7, 99))
    )
    last = "--seed", made[-1]["seed"], "--level", made[-1]["level"]
    assert json.loads(run("generate", "--size", 5, "--json", *last).stdout) == made[-1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("generate --level hard..easy", "write easy..hard"),
        ("generate --level easy..tough", "needs easy, medium, hard, expert or extreme"),
        ("generate --size 3 --level easy..hard", "too small to be hard"),
        ("generate --kind nonogram --symmetry mirror", "has no cages"),
        ("generate --daily --symmetry mirror", "the day decides"),
        ("play --level easy..hard", "a game has one level"),
    ],
)
def test_levels_and_symmetries_that_make_no_sense_are_refused(arguments, message):
    result = run(*arguments.split())
    assert (result.returncode, result.stdout) == (2, "") and message in result.stderr
