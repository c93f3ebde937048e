"""What makes a hint one that a person can follow: true, goal first, and short."""

import random
from dataclasses import replace

import pytest

from puzzles import Position, load_puzzle, read_puzzle
from solver import Level, Recipe, explain, generate, hint, solve
from solver.mathdoku.explain.cage_claims import Ways
from solver.mathdoku.explain.claims import LinesHave
from solver.mathdoku.explain.parts import words_in
from solver.steps import parts_of
from tests.claim_checker import Checker, FalseClaim
from tests.support import hints_of_a_game, keen_puzzles, random_puzzle

SAID_FALSELY = "6:__aa_4a_a_3a_3a_3aa_ca3c_4a_3ab,s4s2a13s1a5m18d2m30m48a10d3m30d3m24a9"
BY_LINE_SUM = "6:ab_a_aa_b__c_3b__a_b_6aab__abaa,m270a11a10s2s2a11a14s3a18a9s2m8"
BY_LINE_PRODUCT = "6:_ac_a3_5b__c_ba_4aa_a__a4_aa_,a11a10m30a6d2m30a16m24m3m120s2a11s5"
ROW_NINES_SEVEN = (
    "9:__a_a_9a_5aa_4ba_4a_16a_4aab_a_a_aa_4a_a__a__a3_a4_a6ba__bb__ba,"
    "d2s6d3s5s2a7m24d2a14m6m24s1d4a8m36s1m28a12d3a8a8m72m48s1d3s2d4m36a7a11a13s2m60m24s2d4d3"
)


def check_game(puzzle, keeps_marks):
    for position, steps in hints_of_a_game(puzzle, solve(puzzle), keeps_marks):
        if steps[-1].technique == "reveal":
            return
        Checker(puzzle, position.values, position.marks).check(steps)
        for part in parts_of(steps):
            changed = {(row, col) for row, col, _ in part[-1].place + part[-1].remove}
            assert part[0].goal.endswith("?") and changed & set(part[0].goal_cells), part
            assert not any(step.goal or step.goal_cells for step in part[1:])
            assert words_in(part) <= 110 or any(step.chain for step in part), part


@pytest.mark.parametrize("keeps_marks", [True, False])
@pytest.mark.parametrize("level", "enhxu")
def test_every_claim_holds_on_keen_puzzles(level, keeps_marks):
    for puzzle in keen_puzzles(f"6d{level}", 5) + keen_puzzles(f"9d{level}", 2):
        check_game(puzzle, keeps_marks)


@pytest.mark.parametrize("level", [Level.HARD, Level.EXPERT, Level.EXTREME])
@pytest.mark.parametrize("hidden", [True, False])
def test_every_claim_holds_on_our_own_puzzles(level, hidden):
    for seed in range(3):
        check_game(generate(Recipe(level=level, hide_operators=hidden), seed), seed % 2)


def test_every_claim_holds_on_odd_cages():
    for seed in range(25):
        check_game(random_puzzle(random.Random(seed), 5), seed % 2)


def test_the_checker_sees_a_missing_premise_and_a_false_list():
    puzzle, values = read_puzzle(SAID_FALSELY), {(2, 0): 3}
    [step] = hint(puzzle, Position(values))
    premise, ways, *rest = step.claims
    assert isinstance(premise, LinesHave) and isinstance(ways, Ways)
    wrong = replace(ways, combinations=((2, 3, 3),))
    for claims in (ways, *rest), (premise, wrong, *rest):
        with pytest.raises(FalseClaim):
            text = " ".join(map(str, claims))
            Checker(puzzle, values, {}).check([replace(step, claims=claims, text=text)])


def test_one_digit_shut_out_cage_by_cage_is_one_step():
    first, last = hint(read_puzzle(ROW_NINES_SEVEN))
    assert (first.goal, first.digit) == ("Where can row 9's 7 go?", 7)
    assert first.text == "None of 60×, 24× at r8c8, 4/ at r9c1 and 3/ at r9c3 can hold a 7."
    assert "24× at r8c8: 3·8 or 4·6" in first.detail
    assert last.text == "That leaves r9c9."
    assert first.to_json()["goal_cells"] == [[9, col] for col in range(1, 10)]


def test_a_line_total_is_taken_when_it_is_the_short_way():
    [step] = hint(read_puzzle(BY_LINE_SUM))
    assert step.text.startswith("Rows 1 and 2 add up to 42.") and step.place == ((1, 0, 4),)
    puzzle = read_puzzle(BY_LINE_PRODUCT)
    _, [step] = list(hints_of_a_game(puzzle, solve(puzzle), keeps_marks=False))[5]
    assert step.text.endswith("That leaves 2 for r4c1, so r4c1 is 2.")


def test_long_reasoning_comes_in_parts():
    steps = explain(load_puzzle("9x9-extreme")).steps
    first_hint = steps[: next(at for at, step in enumerate(steps) if step.place) + 1]
    assert len(parts_of(first_hint)) > 1
