"""Adding up a selection: worked cases, and every figure against the solution of random games."""

import random
import re
from fractions import Fraction
from itertools import permutations
from math import prod

import pytest

from puzzles import Position
from puzzles.grid import all_cells
from solver.steps import Role
from tests.support import TUTORIAL, random_puzzle, sampled, shuffled_square
from tests.tui.game.moves import cell, position
from tui.game.mathdoku.ledger import make_ledger


def rows(*numbers):
    return [(number - 1, col) for number in numbers for col in range(6)]


def columns(*numbers):
    return [(row, col) for col, row in rows(*numbers)]


def told(cells, notes=(), **held):
    ledger = make_ledger(TUTORIAL, position(**held), frozenset(notes), cells)
    return [f"{row.label} {row.amount}" for row in ledger.rows], ledger.letters


def test_a_row_less_its_cages():
    assert told(rows(1), r1c6=2)[0] == [
        *("Row 1, 1+…+6 21", "7+ −7", "30×, only 1·5·6 −12", "Written 2 −2", "Left over 0")
    ]


def test_what_is_left_inside_and_what_sticks_out():
    lines, letters = told(rows(2), r2c1=3)
    assert lines == [
        *("Row 2, 1+…+6 21", "2×, only 1·2 −3", "Written 3 −3", "So A+B+C is 15"),
        *("All of 21+ 21", "Inside −15", "So D, outside, is 6"),
    ]
    assert letters == {(1, 3): "A", (1, 4): "B", (1, 5): "C", (2, 4): "D"}


def test_a_product_is_added_where_it_leaves_less():
    lines, letters = told(columns(1))
    assert lines == [
        *("Column 1, 1+…+6 21", "Single 1 −1", "Left for 30× and A+B 20"),
        *("Column 1, 1×…×6 720", "30× and single 1 ÷30", "So A×B is 24"),
        *("30× adds 10 or 12, even", "Also left: A and B"),
    ]
    assert letters == {(0, 0): "A", (5, 0): "B"}
    assert not any("×…×" in line for line in told(rows(2))[0])


def test_marks_and_crossed_off_combinations_settle_a_cages_sum():
    cage = [cell("r3c2"), cell("r4c2")]
    assert told(cage)[0] == ["2/ 3–9", "Sum 3–9"]
    assert told(cage, r3c2="45")[0][:2] == ["2/, only 4/2 6", "Sum 6"]
    crossed = [(cage[0], "2/1"), (cage[0], "4/2")]
    assert told(cage, crossed)[0][:2] == ["2/, only 6/3 9", "Sum 9"]
    assert told(cage, crossed[1:])[0][-1] == "Sum 3 or 9, odd"


def test_any_cells_are_added_up():
    cells = list(map(cell, ["r1c3", "r1c4", "r1c5", "r2c2", "r2c3"]))
    assert told(cells, r1c3=1)[0] == ["7+ 7", "2×, only 1·2 3", "Written 1 1", "Sum 11"]
    assert told(cells[3:], r2c2=1, r2c3=2)[0] == ["Written 1+2 3", "Sum 3"]


def test_each_cage_that_is_left_has_its_parity():
    assert "1- adds 3–11, odd" in told(rows(6))[0]


def allows(amount, total):
    numbers, _, parity = re.fullmatch(r"(.*?)(, (odd|even))?", amount.replace("−", "-")).groups()
    if parity and total % 2 != (parity == "odd"):
        return False
    if "–" in numbers:
        low, high = map(int, numbers.split("–"))
        return low <= total <= high
    return amount == "?" or total in map(Fraction, re.split(", | or ", numbers))


def readings(label, puzzle, cells, letters, grid, combine):
    """What the label's cells come to. Several cages may have the clue that it names."""
    label = re.sub(r"^(So|Left for|Product of) | (at \w+ )?(is|adds)$|, outside,", "", label)
    named, _, less = label.replace(", over ", ", less ").partition(", less ")
    clues = [word for word in re.split(", | and ", named) if word[0].isdigit()]
    signed = re.findall(r"([−÷]?)([A-Z])", named) + [("−", n) for n in re.findall("[A-Z]", less)]
    digit = {letter: grid[row][col] for (row, col), letter in letters.items()}
    plus, minus = ([digit[n] for sign, n in signed if bool(sign) == way] for way in (False, True))
    whole = [cage for cage in puzzle.cages if set(cage.cells) <= set(cells) and cage.clue in clues]
    for cages in permutations(whole, len(clues)):
        if [cage.clue for cage in cages] == clues:
            total = combine(plus + [grid[row][col] for cage in cages for row, col in cage.cells])
            yield total - sum(minus) if combine is sum else Fraction(total, prod(minus))


@pytest.mark.parametrize("seed", range(sampled(4, 30)))
def test_every_result_is_true_of_the_solution(seed):
    rng, checked = random.Random(seed), 0
    for _ in range(60):
        size = rng.randint(3, 7)
        grid, every = shuffled_square(rng, size), all_cells(size, size)
        puzzle, share = random_puzzle(rng, size, solution=grid), rng.random() * 0.7
        values = {(r, c): grid[r][c] for r, c in every if rng.random() < share}
        marks = {
            (r, c): frozenset({grid[r][c], *rng.sample(range(1, size + 1), 2)})
            for r, c in every
            if (r, c) not in values and rng.random() < 0.5
        }
        axis, lines = rng.randrange(2), rng.sample(range(size), rng.randint(1, 2))
        for cells in [each for each in every if each[axis] in lines], rng.sample(every, 5):
            ledger = make_ledger(puzzle, Position(values, marks), frozenset(), cells)
            digits, openings = [grid[row][col] for row, col in cells], 0
            for label, amount, role, opens in ledger.rows:
                if label.startswith(("All of", "Rest of")):
                    continue
                openings += opens
                combine = prod if openings > 1 and role is not Role.PLAIN else sum
                if (role is Role.TERM and not opens) or label.endswith((" cells", "Also left:")):
                    continue
                if opens or label in ("Sum", "Product"):
                    totals = [prod(digits) if label == "Product" else combine(digits)]
                elif label == "Left over":
                    totals = [combine([])]
                else:
                    totals = readings(label, puzzle, cells, ledger.letters, grid, combine)
                assert any(allows(amount, total) for total in totals), (label, amount, ledger)
                checked += 1
    assert checked > 200
