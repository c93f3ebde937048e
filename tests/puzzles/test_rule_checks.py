"""The plain rule checks, against the rules written out again, on every grid of a small size."""

from dataclasses import replace
from itertools import groupby, product

import pytest

from puzzles import Cage, Mathdoku, Nonogram, Operation
from tests.support import colour_picture


def grids(values, width, height):
    return list(product(product(values, repeat=width), repeat=height))


def clues_of(grid):
    lines = *grid, *zip(*grid)
    return [[(value, len(list(run))) for value, run in groupby(line) if value] for line in lines]


@pytest.mark.parametrize("rows", [("12", "21"), ("10", "02"), ("102", "210"), ("11", "20", "02")])
def test_a_colour_grid_is_right_only_if_each_row_and_each_column_has_its_colours(rows):
    puzzle = colour_picture(*rows)
    every = grids(range(4), puzzle.width, puzzle.height)
    right = [grid for grid in every if clues_of(grid) == clues_of(puzzle.goal)]
    assert list(filter(puzzle.is_solution, every)) == right


@pytest.mark.parametrize("side", ["row_colours", "column_colours"])
def test_the_colours_of_one_side_are_not_enough(side):
    puzzle = colour_picture("10", "02")
    assert not replace(puzzle, **{side: ((2,), (1,))}).is_solution(((1, 0), (0, 2)))


def test_a_nonograms_grid_has_its_size_its_values_and_its_givens():
    puzzle = Nonogram([[1], [1]], [[1], [1]])
    assert puzzle.is_solution(((1, 0), (0, 1))) and puzzle.is_solution(((0, 1), (1, 0)))
    for wrong in ((2, 0), (0, 1)), ((1, 0, 0), (0, 1)), ((1, 0), (1, 0)), ((1, 1), (0, 0)):
        assert not puzzle.is_solution(wrong)
    given = replace(puzzle, givens=[(0, 1, 0)])
    assert list(filter(given.is_solution, grids((0, 1), 2, 2))) == [((1, 0), (0, 1))]


@pytest.mark.parametrize(
    ("rows", "columns", "fault"),
    [
        ([[1, 1], []], [[1], [], [1]], ""),
        ([[], [2, 1]], [[1], [1], [1]], "row 2's clue is too long: it needs 4 cells of 3"),
        ([[1], [1]], [[], [], [1, 1]], "column 3's clue is too long: it needs 3 cells of 2"),
        ([[3], [1]], [[1], [1], [1]], "the totals differ: the rows fill 4 cells and the columns 3"),
    ],
)
def test_what_the_clues_show_at_a_glance(rows, columns, fault):
    assert Nonogram(rows, columns).plain_fault() == fault


def test_each_colour_has_its_own_total_and_only_one_colour_needs_gaps():
    puzzle = colour_picture("1231")
    assert puzzle.plain_fault() == ""
    fault = replace(puzzle, column_colours=((1,), (2,), (2,), (1,))).plain_fault()
    assert fault == "the totals differ: the rows fill 1 blue cells and the columns 2"


def test_a_mathdoku_needs_its_rows_its_columns_and_its_cages():
    whole = Mathdoku(2, (Cage("+", 6, ((0, 0), (0, 1), (1, 0), (1, 1))),))
    squares = [((1, 2), (2, 1)), ((2, 1), (1, 2))]
    assert list(filter(whole.is_solution, grids(range(4), 2, 2))) == squares
    corner = Mathdoku(2, (Cage("=", 2, ((0, 0),)), Cage("?", 4, ((0, 1), (1, 0), (1, 1)))))
    assert list(filter(corner.is_solution, squares)) == squares[1:]


def test_each_operator_accepts_just_its_own_targets():
    for digits in product(range(1, 7), repeat=3):
        low, middle, high = sorted(digits)
        made = {
            "+": low + middle + high,
            "-": high - middle - low,
            "x": low * middle * high,
            "/": high / middle / low,
        }
        for sign, target in product("+-x/?", range(1, 20)):
            wanted = made.values() if sign == "?" else [made[sign]]
            assert Operation(sign).makes(target, digits) == (target in wanted)
