"""A seed or a date gives the same puzzle on every machine. These digests are a sample."""

import hashlib
from dataclasses import replace
from datetime import date

import pytest

from puzzles import write_puzzle
from solver import Recipe, generate
from solver.generation.daily import daily


def digest(puzzle):
    """Return a digest of the puzzle and its title, without a picture's credits."""
    puzzle = replace(puzzle, credits=()) if puzzle.credits else puzzle
    return hashlib.sha256(write_puzzle(puzzle, "json").encode()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("recipe", "seed", "expected"),
    [
        (Recipe("mathdoku", 8, 8, "expert"), 9, "fa7616a39ccbe497"),
        (Recipe("mathdoku", 6, 6, "extreme"), 6, "5a8fbe9fd9bc6259"),
        (Recipe(digits=(-2, -1, 0, 1, 2)), 4, "279d48c4fcaab8cf"),
        (Recipe("killer-sudoku", 6, 6, "hard"), 2, "6877a01c6b15dc03"),
        (Recipe("nonogram", 15, 15, "expert"), 18, "d0e0799a3c1ad53e"),
        (Recipe("nonogram", 20, 20, "hard", pictures=True), 3, "3cf8c19b648f4cec"),
        (Recipe("colour-nonogram", 15, 15, "hard"), 6, "917ac13b1825013d"),
    ],
)
def test_a_seed_gives_one_puzzle(recipe, seed, expected):
    assert digest(generate(recipe, seed)) == expected


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ({"kind": "mathdoku"}, "dffd182ee7533d4f"),
        ({"kind": "nonogram"}, "6290e9d70426dc8d"),
        ({"kind": "colour-nonogram"}, "b767bfee9e8c233b"),
        ({"length": "short"}, "0a1a2ae5958bf580"),
        ({"length": "long"}, "ee2dfe41febefda7"),
    ],
)
def test_a_date_gives_one_puzzle(choice, expected):
    assert digest(generate(*daily(date(2027, 1, 7), **choice))) == expected
