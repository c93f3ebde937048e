import json
import random
from dataclasses import replace

import pytest

from puzzles import Cage, Mathdoku, PuzzleError, read_puzzle
from puzzles.grid import all_cells
from solver import Recipe, Status, generate, mathdoku_from_image, puzzle_from_image, solve
from solver.scan import recogniser
from solver.scan.result import PartlyRead
from tests.solver.scan.drawing import LIGHT, drawn, encoded, photographed, sudoku
from tests.solver.scan.drawing_killers import (
    STYLES,
    drawn_killer,
    is_as_expected,
    killer_of,
    killer_sample,
)
from tests.support import outside, sampled


def scan_of(puzzle, **style):
    return puzzle_from_image(encoded(drawn_killer(puzzle, random.Random(1), **style)))


def rows_as_cages(*givens):
    """A 4×4 whose cages, half a row each, leave several solutions."""
    sums = 3, 7, 7, 3, 3, 7, 7, 3
    halves = (((row, 2 * half), (row, 2 * half + 1)) for row, half in all_cells(4, 2))
    cages = tuple(Cage("+", total, cells) for total, cells in zip(sums, halves))
    return Mathdoku(4, cages, box=(2, 2), givens=givens)


@pytest.mark.parametrize(("seed", "style"), list(enumerate(STYLES)))
def test_screenshots_in_each_style(seed, style):
    puzzle = killer_of((6, 6, 4, sampled(6, 9))[seed % 4], seed)
    scan = puzzle_from_image(killer_sample(puzzle, random.Random(seed), style))
    assert (scan.puzzle, scan.status, scan.entries) == (puzzle, Status.UNIQUE, {})


@pytest.mark.parametrize(("size", "seed"), sampled([(6, 5)], [(4, 1), (6, 5), (9, 9)]))
def test_photographs_of_our_own_sheets(size, seed):
    puzzle = killer_of(size, seed)
    assert puzzle_from_image(killer_sample(puzzle, random.Random(seed), None)).puzzle == puzzle


def test_real_pictures():
    folder = outside("data") / "scans-killer"
    entries = map(json.loads, (folder / "expected.jsonl").read_text().splitlines())
    for entry in [entry for entry in entries if "layout" in entry][:: sampled(12, 4)]:
        assert is_as_expected(puzzle_from_image(folder / entry["file"]), entry), entry["file"]


@pytest.mark.parametrize("turns", [1, 2])
def test_a_turned_picture_keeps_the_shape_of_its_boxes(turns):
    image = drawn_killer(killer_of(6), random.Random(1)).rotate(90 * turns)
    assert puzzle_from_image(encoded(image)).puzzle == killer_of(6)


def test_a_players_digits_are_entries_even_if_wrong_and_marks_are_left_out():
    puzzle = killer_of(6)
    [grid] = solve(puzzle).solutions
    entries = {(0, 0): grid[0][0], (2, 3): grid[2][3] % 6 + 1, (5, 1): grid[5][1]}
    scan = scan_of(puzzle, entries=entries, marked=0.5)
    assert (scan.puzzle, scan.entries) == (puzzle, entries)
    assert scan.notes == ("small marks in the cells were left out",)


def test_printed_digits_are_givens_where_the_cages_need_them():
    puzzle = rows_as_cages((0, 0, 1), (0, 2, 3), (1, 0, 3), (1, 2, 1))
    scan = scan_of(puzzle, entries={(3, 0): 3})  # the solution has a 4 there
    assert (scan.puzzle, scan.status, scan.entries) == (puzzle, Status.UNIQUE, {(3, 0): 3})
    assert scan.notes == (
        "4 digits were taken as given, as the cages alone have several solutions",
    )


def test_a_wrong_digit_that_looks_printed_is_not_made_a_given():
    givens = (0, 0, 1), (0, 2, 3), (1, 0, 3), (1, 2, 1)
    scan = scan_of(rows_as_cages(*givens, (3, 0, 1)))
    assert (scan.puzzle, scan.entries) == (rows_as_cages(*givens), {(3, 0): 1})


def test_a_misread_sum_is_put_right_by_the_total_and_is_a_doubt(monkeypatch):
    puzzle, read = killer_of(6), recogniser.read
    targets = [cage.target for cage in puzzle.cages]
    cage = next(cage for cage in puzzle.cages if targets.count(cage.target) == 1)
    right, wrong = str(cage.target), str(cage.target + 1)

    def misread(pictures, stretch=1):
        found = read(pictures, stretch)
        return [{wrong: 0.7} if max(each, key=each.get) == right else each for each in found]

    monkeypatch.setattr(recogniser, "read", misread)
    scan = scan_of(puzzle)
    assert scan.puzzle == puzzle
    assert [(d.cell, d.read, d.taken) for d in scan.doubts] == [(cage.cells[0], wrong, right)]


def test_a_misprinted_killer_is_a_killers_draft_with_its_digits():
    puzzle = killer_of(6)
    cage = next(cage for cage in puzzle.cages if len(cage.cells) == 2 and cage.target < 10)
    cages = tuple(replace(c, target=c.target + 1) if c == cage else c for c in puzzle.cages)
    with pytest.raises(PartlyRead) as caught:
        scan_of(replace(puzzle, cages=cages), entries={(1, 1): 5})
    assert caught.value.draft.puzzle() == replace(puzzle, cages=cages)
    assert caught.value.entries == {(1, 1): 5}
    assert "total 127, and not 126" in caught.value.cause


def test_a_killer_is_no_mathdoku_even_with_no_boxes_drawn():
    image = encoded(drawn_killer(killer_of(9), random.Random(1), boxes=None))
    scan = puzzle_from_image(image)
    assert scan.puzzle == killer_of(9) and "no boxes were seen" in scan.notes[0]
    with pytest.raises(PuzzleError, match="this is a Killer Sudoku"):
        mathdoku_from_image(image)


@pytest.mark.parametrize("walls", ["thick", "dashed"])
@pytest.mark.parametrize("clue", ["{}{}", "{}"])
def test_a_mathdoku_of_sums_is_no_killer(walls, clue):
    puzzle = generate(Recipe(width=4, height=4, level="easy", operators="+"), 1)
    scan = puzzle_from_image(encoded(drawn(puzzle, random.Random(1), walls, clue=clue)))
    assert scan.puzzle.kind == "mathdoku"
    assert [cage.target for cage in scan.puzzle.cages] == [cage.target for cage in puzzle.cages]


def test_a_plain_sudoku_is_refused_by_name_and_only_that():
    for image in sudoku(), photographed(sudoku("#999"), random.Random(1), turns=1):
        with pytest.raises(PuzzleError, match="this is a plain Sudoku"):
            puzzle_from_image(encoded(image))
    puzzle = killer_of(6)
    [grid] = solve(puzzle).solutions
    entries = {(row, col): grid[row][col] for row, col in all_cells(6, 6)}
    no_sums = drawn_killer(
        puzzle, random.Random(1), colours=LIGHT | {"clue": "white"}, entries=entries
    )
    with pytest.raises(PuzzleError, match="no cages with sums"):
        puzzle_from_image(encoded(no_sums))


@pytest.mark.parametrize(("corner", "turns"), [((0, 0), 1), ((0, 0), 3), ((0, 1), 0), ((0, 1), 3)])
def test_sums_of_one_digit_are_read_the_right_way_up(corner, turns):
    cages = "a a b b\nc d d e\nc f g e\nh h i i\nrules: killer sudoku\n"
    puzzle = read_puzzle(cages + "a 6, b 4, c 5, d 5, e 5, f 2, g 3, h 4, i 6")
    picture = drawn_killer(puzzle, random.Random(1), corner=corner).rotate(90 * turns, expand=True)
    assert puzzle_from_image(encoded(picture)).puzzle == puzzle
