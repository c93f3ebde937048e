"""Each row of a selection's ledger, on puzzles small enough to check by hand."""

import random
from fractions import Fraction
from math import prod

import pytest

from puzzles import Mathdoku, Position
from puzzles.grid import all_cells
from puzzles.mathdoku import Cage
from solver import Recipe, generate, solve
from solver.steps import LedgerRow, Role
from tests.other_rules import KILLER
from tui.game.mathdoku.ledger import Ledger, make_ledger
from tui.screens.mathdoku.view import ledger_in_brief, ledger_paragraphs
from tui.widgets.paragraph import BLANK, RULE, Fit, Paragraph

_TARGETS = {"+": sum, "x": prod, "-": lambda held: max(held) - min(held)}


def puzzle_of(layout, digits=range(1, 7), **signs):
    """Its solution's rows are the digits, each starting one further on than the row above.

    A letter is a cage, a sum unless `signs` says otherwise, and any other cell is a single.
    """
    size, cages = len(digits), {}
    lines = [line.ljust(size, ".") for line in (layout.split() + [""] * size)[:size]]
    for row, col in all_cells(size, size):
        cages.setdefault(lines[row][col].strip(".") or (row, col), []).append((row, col))
    made = []
    for name, cells in cages.items():
        sign = signs.get(name, "+")
        made.append(Cage(sign, _TARGETS[sign]([digits[sum(cell) % size] for cell in cells]), cells))
    return Mathdoku(size, tuple(made), digits=tuple(digits))


def told(puzzle, cells=1, values=(), marks=()):
    """A number of cells is so many rows from the top."""
    cells = all_cells(cells, puzzle.size) if isinstance(cells, int) else cells
    position = Position(dict(values), {cell: frozenset(each) for cell, each in dict(marks).items()})
    return [
        f"{row.label}: {row.amount}" for row in make_ledger(puzzle, position, set(), cells).rows
    ]


def test_a_negative_term_is_taken_away_by_adding():
    puzzle = puzzle_of("aa", range(-2, 2))
    assert told(puzzle)[1:] == ["-3+, single 0 and single 1: +2", "Left over: 0"]
    assert told(puzzle, values={(0, 2): 0, (0, 3): 1}) == [
        *("Row 1, -2+…+1: −2", "-3+: +3", "Written 0+1: −1", "Left over: 0")
    ]
    assert "Written 0: −0" in told(puzzle, values={(0, 2): 0})
    assert "Written -1: +1" in told(puzzle_of("", range(-2, 2)), values={(0, 1): -1})


def test_a_cage_too_large_to_list_counts_by_its_clue_once_the_rest_of_it_is_written():
    written = {(1, col): (1 + col) % 6 + 1 for col in range(6)} | {(2, 0): 3, (2, 1): 4}
    assert told(puzzle_of("aa aaaaaa aa"), values=written)[2] == "Rest of 31+: −3"  # 31 − 21 − 7


def test_cages_that_stick_out_start_a_column_of_their_own():
    assert told(puzzle_of("abc abc", range(-2, 3)))[1:8] == [
        *("Single 1 and single 2: −3", "So A+B+C is: −3"),
        *("All of -3+: −3", "All of -1+: −1", "All of 1+: +1", "Inside: +3"),
        "So D+E+F, outside, is: 0",
    ]
    assert "All of 0+: +0" in told(puzzle_of("ab ab", (-5, -1, 1, 7)))
    assert told(puzzle_of("aa aa"), values={(1, 0): 2})[2:] == [
        *("So A+B is: 3", "Rest of 8+: 6", "Inside: −3", "So C, outside, is: 3")
    ]


def test_a_product_that_sticks_out():
    lines = told(puzzle_of("aabb a.b", range(1, 5), a="x", b="x"))
    assert lines[lines.index("Row 1, 1×…×4: 24") :][:6] == [
        *("Row 1, 1×…×4: 24", "So A×B×C×D is: 24", "All of 4×: 4", "All of 48×: ×48"),
        *("Inside: ÷24", "So E×F, outside, is: 8"),
    ]


def test_a_cage_that_sticks_out_beside_one_that_cannot_be_counted_outside():
    assert told(puzzle_of("aaab ..ab", b="-"))[2:5] == [
        *("So A+B+C+D is: 10", "All of 10+: −10", "So D−E is: 0")
    ]
    assert told(puzzle_of("aaabb ..a", b="-"))[2:5] == [
        *("Left for 1- and A+B+C: 15", "All of 10+: −10", "Left for 1-, less D: 5")
    ]
    # With as many of its cells outside as inside, nothing would be gained.
    assert not any("All of" in line for line in told(puzzle_of("aabb aa", b="-")))
    lines = told(puzzle_of("aaabb. ..a", a="x", b="-"), marks={(0, 3): {1, 2, 4}})
    assert "Product of 1- and A×B×C: 120" in lines and "Product of 1-, over D: 5" in lines


@pytest.mark.parametrize(("layout", "is_shown"), [("a aaaa", True), ("a aaaaa", False)])
def test_at_most_four_cells_outside_are_named(layout, is_shown):
    assert any("outside" in line for line in told(puzzle_of(layout))) == is_shown


def test_at_most_four_cages_are_named_in_what_is_left():
    assert "So A+B+C+D is: 10" in told(puzzle_of("abcd abcd"))
    assert "So E+F+G+H, outside, is: 14" in told(puzzle_of("abcd abcd"))
    lines = told(puzzle_of("aabcde a.bcde"))
    assert lines[1] == "Left for 6 cells: 21" and not any("All of" in line for line in lines)


def test_at_most_nine_cells_get_letters():
    nine = told(puzzle_of("aaabb aaab a..b", a="-", b="x"), 2)
    assert "So A+B+C+D+E+F+G+H+I is: 29" in nine and "D+E+I is: 14–16" in nine
    ten = told(puzzle_of("aaabb aaabb a..b", a="-", b="x"), 2)
    assert ten[2] == "Left for 10 cells: 35" and ten[-1].startswith("So ")  # with no remarks


def test_long_lists_are_counted_instead():
    puzzle, cells = puzzle_of("", range(1, 10)), all_cells(1, 9)
    written = {cell: cell[1] + 1 for cell in cells}
    assert told(puzzle, cells[:6], written)[0] == "Written 1+2+3+4+5+6: 21"
    assert told(puzzle, cells[:7], written)[0] == "7 written digits: 28"
    assert told(puzzle, cells[:8])[0].endswith("single 7 and single 8: 36")
    assert told(puzzle, cells)[1] == "9 whole cages: −45"


def test_the_product_is_shown_only_where_it_leaves_fewer_cells_and_at_most_four():
    def has_product(puzzle):
        return any("×…×" in line for line in told(puzzle))

    nine = range(1, 10)
    # Cage a may be 3·4 or 2·6, so its sum is unknown. So is all of a difference.
    assert has_product(puzzle_of("bbaacc", nine, a="x", b="-", c="-"))
    assert not has_product(puzzle_of("bbaaccd ......d", nine, a="x", b="-", c="-", d="-"))
    assert not has_product(puzzle_of("bb", nine, b="-"))
    assert has_product(puzzle_of("..aa", range(1, 7), a="x"))
    assert not has_product(puzzle_of("...aa", range(7), a="x"))  # nothing can be divided by 0
    assert not any("×…×" in line for line in told(KILLER, 3))


def test_any_cells_are_added_up_term_by_term():
    puzzle = puzzle_of("aaabb ..c ..c", b="-", c="x")
    assert told(puzzle, [(0, 0), (0, 1)])[0] == "2 cells of 6+: 3–5"
    assert told(puzzle, [(0, 0), (1, 0)]) == ["Single 2: 2", "r1c1: 1–3", "Sum: 3–5"]
    assert told(puzzle, [(0, 0), (0, 1)], {(0, 2): 3}) == ["Rest of 6+: 3", "Sum: 3"]
    assert told(puzzle, [(0, 0), (0, 1), (0, 2)], {(0, 2): 3}) == ["6+: 6", "Sum: 6"]
    assert told(puzzle, [(1, 2), (2, 2)]) == ["20×, only 4·5: 9", "Sum: 9"]
    twelve = puzzle_of("..aa", a="x")
    assert told(twelve, [(0, 2), (0, 3), (0, 4)]) == [
        *("Single 5: 5", "12×: 7 or 8", "Sum: 12 or 13", "12× and single 5: 60", "Product: 60")
    ]
    assert told(twelve, [(0, 2), (0, 3), (1, 0)], {(1, 0): 2})[-3:] == [
        *("12×: 12", "Written 2: 2", "Product: 24")
    ]
    both = puzzle_of("..aabb", a="x", b="-")  # a range of products would say little
    assert told(both, [(0, col) for col in range(2, 6)])[-1] == "Sum: 10–19"


def test_ways_that_share_a_sum_settle_it():
    bent = Mathdoku(
        9, (Cage("x", 36, [(0, 0), (0, 1), (1, 0)]), *singles_but(9, (0, 0), (0, 1), (1, 0)))
    )
    marks = {(0, 0): {1, 9}, (0, 1): {2, 6}, (1, 0): {2, 6}}  # 1·6·6 or 9·2·2
    assert told(bent, [(0, 0), (0, 1), (1, 0)], marks=marks)[0] == "36×, any way: 13"


def singles_but(size, *cells):
    return [Cage("=", 1, [cell]) for cell in all_cells(size, size) if cell not in cells]


@pytest.mark.parametrize(
    ("digits", "marks", "amount"),
    [
        (range(1, 10), {1, 2}, "1 or 2"),
        (range(1, 10), {1, 2, 3}, "1–3"),
        (range(1, 10), {2, 4, 6}, "2–6, even"),
        (range(1, 10), {1, 3}, "1 or 3, odd"),
        (range(9), {0, 1, 2}, "0–2"),
        (range(-1, 8), {-1, 0, 1}, "-1 to 1"),
    ],
)
def test_what_a_term_can_be_is_listed_or_given_as_a_range(digits, marks, amount):
    puzzle = puzzle_of("aa", digits, a="-")
    assert told(puzzle, [(0, 0)], marks={(0, 0): marks}) == [f"r1c1: {amount}", f"Sum: {amount}"]


@pytest.mark.parametrize(("count", "is_known"), [(6, True), (7, False)])
def test_the_combinations_of_a_cage_of_over_six_cells_are_not_used(count, is_known):
    puzzle = puzzle_of("a" * count, range(1, 8), a="x")
    assert (told(puzzle, [(0, 0)])[0] != "r1c1: ?") == is_known


@pytest.mark.parametrize(
    ("marks", "amount"),
    [
        ({1, 2, 3, 4, 5}, "3, 5, 7 or 9, odd"),
        ({1, 2, 3, 4, 5, 6}, "3–11, odd"),
        ({1, 2, 3}, "3 or 5, odd"),
    ],
)
def test_a_remark_lists_up_to_four_totals(marks, amount):
    puzzle = puzzle_of("aab ..b", a="-", b="-")
    lines = told(puzzle, marks={(0, 0): marks, (0, 1): marks})
    assert lines[-2:] == [f"1- adds: {amount}", "Also left:: A"]


def test_remarks_tell_cages_apart_and_say_nothing_that_is_in_view():
    assert told(puzzle_of("aabb", a="-", b="-"))[-2:] == [
        *("1- at r1c1 adds: 3–11, odd", "1- at r1c3 adds: 3–11, odd")
    ]
    assert told(puzzle_of("aa", a="-"))[-1] == "Left for 1-: 3"
    assert told(puzzle_of("ab ab", a="-", b="-"))[-1] == "So A+B is: 3"
    marks = {(0, 0): {1, 3}}
    assert told(puzzle_of("ab ab", a="-", b="-"), marks=marks)[-2] == "A is: 1 or 3, odd"
    lines = told(puzzle_of("aab a.b", b="-"), marks={(1, 0): {1, 2}})
    assert "A+B is: 3 or 4" in lines
    lines = told(puzzle_of("..aab ..a.b", b="-"), marks={(1, 2): {1, 2, 3}})
    assert "A+B is: 8–10" in lines  # with no gaps, a range is shorter


@pytest.mark.parametrize(
    "recipe",
    [
        Recipe("killer-sudoku", 6, 6, "hard"),
        Recipe(digits=range(-3, 2), level="medium"),
        Recipe(width=5, height=5, level="medium"),
    ],
    ids=["killer", "negative", "usual"],
)
def test_every_column_adds_up(recipe):
    rng, puzzle, results = random.Random(1), generate(recipe, 7), 0
    grid, units = solve(puzzle).solutions[0], list(puzzle.rules.units.values())
    for _ in range(150):
        share = rng.random() * 0.6
        values = {(r, c): grid[r][c] for r, c in sum(units, ()) if rng.random() < share / 2}
        at = rng.randrange(len(units))
        total = None
        for _, amount, role, opens in make_ledger(puzzle, Position(values), set(), units[at]).rows:
            amount = amount.replace("−", "-")
            if opens:
                total = Fraction(amount)
            elif role is Role.SUM:
                assert total == Fraction(amount)
                results += 1
            elif role is Role.TERM and amount[0] in "×÷":
                total *= Fraction(amount[1:]) ** (1 if amount[0] == "×" else -1)
            elif role is Role.TERM:
                assert amount[0] in "+-"
                total += Fraction(amount)
    assert results > 170


LEDGER = Ledger(
    [
        *(
            LedgerRow("Row 1", "21", opens=True),
            LedgerRow("7+", "−7"),
            LedgerRow("So A is", "14", Role.SUM),
        ),
        *(LedgerRow("All of 9+", "−9"), LedgerRow("So B is", "5", Role.SUM)),
        *(LedgerRow("Row 1", "720", opens=True), LedgerRow("So C is", "720", Role.SUM)),
        *(LedgerRow("A is", "odd", Role.PLAIN), LedgerRow("Also left:", "B", Role.PLAIN)),
    ],
    {(0, 0): "A"},
)


def test_the_panel_rules_off_each_result_and_parts_the_columns():
    names = {"A": "heading"}

    def result(label, amount):
        return RULE, Paragraph(label, "digit", names=names, amount=amount)

    assert ledger_paragraphs(LEDGER) == [
        *(Paragraph("Row 1", amount="21"), Paragraph("7+", amount="−7"), *result("So A is", "14")),
        *(Paragraph("All of 9+", amount="−9"), *result("So B is", "5")),
        *(BLANK, Paragraph("Row 1", amount="720"), *result("So C is", "720")),
        Paragraph(fit=Fit.ASIDE),
        Paragraph("A is odd", "muted", names=names, fit=Fit.ASIDE),
        Paragraph("Also left: B", "muted", names=names, fit=Fit.ASIDE),
    ]
    sum_and_product = Ledger([LedgerRow("Sum", "7", Role.SUM), LedgerRow("12×", "12")], {})
    assert ledger_paragraphs(sum_and_product)[2:] == [BLANK, Paragraph("12×", amount="12")]


def test_the_folded_panel_has_the_results_first():
    assert ledger_in_brief(LEDGER) == [
        *(Paragraph(text, "digit") for text in ("So A is 14", "So B is 5", "So C is 720")),
        *(Paragraph("Row 1: 21"), Paragraph("7+: −7")),
    ]
