"""What makes a hint one that a person can follow: true, goal first, and short."""

import random
from dataclasses import replace

import pytest

from puzzles import Position, load_puzzle, read_puzzle
from puzzles.grid import all_cells
from solver import Level, Recipe, about_cell, explain, generate, hint, solve, why_not
from solver.mathdoku.explain.cage_claims import Ways
from solver.mathdoku.explain.claims import UnitsHave
from solver.mathdoku.explain.parts import words_in
from solver.steps import parts_of
from tests.claim_checker import Checker, FalseClaim
from tests.support import (
    TUTORIAL,
    hints_of_a_game,
    json_lines,
    keen_puzzles,
    random_puzzle,
    run,
    sampled,
)

SAID_FALSELY = "6:__aa_4a_a_3a_3a_3aa_ca3c_4a_3ab,s4s2a13s1a5m18d2m30m48a10d3m30d3m24a9"
BY_LINE_SUM = "6:ab_a_aa_b__c_3b__a_b_6aab__abaa,m270a11a10s2s2a11a14s3a18a9s2m8"
BY_LINE_PRODUCT = "6:_ac_a3_5b__c_ba_4aa_a__a4_aa_,a11a10m30a6d2m30a16m24m3m120s2a11s5"
ONE_PLACE_FOR_A_7 = (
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
            assert words_in(part) <= 130 or any(step.chain for step in part), part


@pytest.mark.parametrize("keeps_marks", [True, False])
@pytest.mark.parametrize("level", "enhxu")
def test_every_claim_holds_on_keen_puzzles(level, keeps_marks):
    puzzles = keen_puzzles(f"6d{level}", 5) + keen_puzzles(f"9d{level}", 2)
    for puzzle in sampled(puzzles[keeps_marks::2], puzzles):  # each in one of the two ways
        check_game(puzzle, keeps_marks)


@pytest.mark.parametrize("level", [Level.HARD, Level.EXPERT, Level.EXTREME])
@pytest.mark.parametrize("hidden", [True, False])
def test_every_claim_holds_on_our_own_puzzles(level, hidden):
    for seed in sampled([int(hidden)], range(3)):
        check_game(generate(Recipe(level=level, hide_operators=hidden), seed), seed % 2)


def test_every_claim_holds_on_odd_cages():
    for seed in range(25):
        check_game(random_puzzle(random.Random(seed), 5), seed % 2)


def test_the_checker_sees_a_missing_premise_and_a_false_list():
    puzzle, values = read_puzzle(SAID_FALSELY), {(2, 0): 3}
    [step] = hint(puzzle, Position(values))
    ways, leaving, premise, *rest = step.claims
    assert isinstance(premise, UnitsHave) and isinstance(ways, Ways)
    wrong = replace(ways, combinations=((2, 3, 3),))
    for claims in (ways, leaving, *rest), (wrong, leaving, premise, *rest):
        with pytest.raises(FalseClaim):
            text = " ".join(map(str, claims))
            Checker(puzzle, values, {}).check([replace(step, claims=claims, text=text)])


def test_one_digit_shut_out_cage_by_cage_is_one_step():
    first, last = hint(read_puzzle(ONE_PLACE_FOR_A_7))
    assert (first.goal, first.digit) == ("Where can column 7's 7 go?", 7)
    assert first.text == "None of 24× at r2c7, 3/ at r4c7, 36× at r6c7 and 60× can hold a 7."
    assert "24× at r2c7: 3·8 or 4·6" in first.detail
    assert last.text == "That leaves r1c7."
    assert first.to_json()["goal_cells"] == [[row, 7] for row in range(1, 10)]


def test_a_line_total_is_taken_when_it_is_the_short_way():
    [step] = hint(read_puzzle(BY_LINE_SUM))
    assert step.text.startswith("Rows 1 and 2 add up to 42.") and step.place == ((1, 0, 4),)
    puzzle = read_puzzle(BY_LINE_PRODUCT)
    texts = " ".join(step.text for step in explain(puzzle).steps)
    assert "Rows 4 and 5 each multiply to 1·2·3·4·5·6. Cancel" in texts and "518,400" not in texts


def test_long_reasoning_comes_in_parts():
    steps = explain(load_puzzle("9x9-extreme")).steps
    first_hint = steps[: next(at for at, step in enumerate(steps) if step.place) + 1]
    assert len(parts_of(first_hint)) > 1


def test_a_step_that_rests_on_marks_says_so():
    [step] = hint(TUTORIAL, Position({}, {(0, 0): frozenset([6])}))
    assert step.text == (
        "Going by your marks, r1c1 has only 6 left, so r1c1 is 6. "
        "That is only as sure as those marks."
    )
    [step] = hint(TUTORIAL, Position({}, {(0, 0): frozenset([5, 6])}))
    assert step.text == "A cage of one cell holds its clue, so r1c6 is 2."


def test_every_round_of_techniques_finds_the_short_way():
    steps = explain(generate(Recipe(width=7, height=7, level="hard"), 1)).steps
    assert "x-wing" not in {step.technique for step in steps}


@pytest.mark.parametrize("level", [Level.HARD, Level.EXPERT, Level.EXTREME])
@pytest.mark.parametrize("keeps_marks", [True, False])
def test_questions_get_true_answers(level, keeps_marks):
    puzzle, rng = generate(Recipe(level=level, hide_operators=keeps_marks), 7), random.Random(1)
    verdict = solve(puzzle)
    [grid] = verdict.solutions
    for position, _ in list(hints_of_a_game(puzzle, verdict, keeps_marks))[: 20 : sampled(5, 2)]:
        row, col = cell = rng.choice(sorted(set(all_cells(6, 6)) - set(position.values)))
        for digit in range(1, 7):
            steps = why_not(puzzle, cell, digit, position, verdict)
            if digit == grid[row][col]:
                assert [(step.place, step.remove) for step in steps] == [((), ())]
                continue
            assert (row, col, digit) in steps[-1].remove
            assert f"r{row + 1}c{col + 1}" in steps[-1].text
            marks = {at: m | {digit} if at == cell else m for at, m in position.marks.items()}
            Checker(puzzle, position.values, marks).check(steps)
        steps = about_cell(puzzle, cell, position, verdict)
        assert cell in {fact[:2] for fact in steps[-1].place + steps[-1].remove}
        Checker(puzzle, position.values, position.marks).check(steps)


def test_an_answer_leaves_out_mistakes():
    [step] = why_not(TUTORIAL, (0, 1), 5, Position({(0, 0): 5}))
    assert not step.remove
    steps = why_not(TUTORIAL, (0, 1), 2, Position({(0, 0): 2}))
    assert steps[0].text.startswith("This leaves out your wrong entries.")
    Checker(TUTORIAL, {}, {}).check(steps)


def test_why_not_on_the_command_line():
    result = run("explain", "tutorial", "--why-not", "R1C1=4")
    assert result.returncode == 0 and "4 doesn't divide 30× at r1c1" in result.stdout
    [answer] = json_lines(run("explain", "tutorial", "--why-not", "r1c1=4", "--json"))
    assert answer["ruled_out"] and [1, 1, 4] in answer["steps"][-1]["remove"]
    for wrong, cause in ("r7c1=4", "off the 6×6 grid"), ("r1c1=7", "1 to 6"), ("5", "r2c3=5"):
        result = run("explain", "tutorial", "--why-not", wrong)
        assert result.returncode == 2 and cause in result.stderr
