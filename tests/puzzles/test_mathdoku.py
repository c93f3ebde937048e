import dataclasses

import pytest

from puzzles import Cage, Mathdoku, Operation, PuzzleError, library, load_puzzle
from solver import Status, grade, solve
from tests.support import TUTORIAL, TUTORIAL_SOLUTION

TOP = Cage(Operation.ADD, 3, ((0, 0), (0, 1)))


@pytest.mark.parametrize(
    ("operation", "target", "digits", "holds"),
    [
        ("+", 7, [3, 4], True),
        ("x", 12, [2, 2, 3], True),
        ("-", 2, [3, 5], True),
        ("-", 0, [2, 5, 3], True),
        ("-", 4, [2, 5, 3], False),
        ("/", 2, [2, 8, 2], True),
        ("/", 2, [5, 2], False),
        ("?", 6, [2, 3], True),
        ("?", 4, [2, 3], False),
    ],
)
def test_arithmetic(operation, target, digits, holds):
    assert Operation(operation).makes(target, digits) is holds


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (((0, 1), (1, 1), (1, 0)), r"cage 4× at r1c2 overlaps cage 3\+ at r1c1 in r1c2"),
        (((1, 0), (1, 1), (1, 2)), "cage 4× at r2c1 has r2c3, which is outside the 2×2"),
        (((1, 0),), "r2c2 is in no cage .*beside cage 4 at r2c1"),
        (((1, 0), (0, 1)), "cage 4× at r1c2 is not connected"),
        (((1, 0), (1, 0)), "lists r2c1 twice"),
    ],
)
def test_a_fault_names_its_cage(cells, message):
    with pytest.raises(PuzzleError, match=message):
        Mathdoku(2, (TOP, Cage(Operation.MULTIPLY, 4, cells)))


@pytest.mark.parametrize("size", [1, 17])
def test_size_limits(size):
    with pytest.raises(PuzzleError, match="2 to 16"):
        Mathdoku(size, ())


def test_a_puzzle_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        TUTORIAL.size = 7


def test_the_rule_check():
    assert TUTORIAL.is_solution(TUTORIAL_SOLUTION)
    assert not TUTORIAL.is_solution(TUTORIAL_SOLUTION[::-1])
    assert not TUTORIAL.is_solution(TUTORIAL_SOLUTION[:5])
    rows = Mathdoku(2, (TOP, Cage(Operation.ADD, 3, ((1, 0), (1, 1)))))
    assert not rows.is_solution([[1, 2], [1, 2]])


@pytest.mark.parametrize("name", library.names())
def test_bundled_puzzles_are_unique_and_as_hard_as_their_names_say(name):
    puzzle = load_puzzle(name)
    assert solve(puzzle).status is Status.UNIQUE
    if name.endswith(("easy", "medium", "hard", "expert", "extreme")):
        assert name.endswith(str(grade(puzzle)))
