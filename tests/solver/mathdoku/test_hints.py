"""Hints and answers pass the gate, and go the short way."""

import random
import re

import pytest

from puzzles import Operation, Position, read_puzzle
from puzzles.grid import all_cells
from solver import Level, Recipe, about_cell, explain, generate, hint, solve, why_not
from solver.steps import Role, lines_in, parts_of
from tests.gate.hints import every_line, faults_in, faults_in_answer, faults_in_explanation
from tests.support import (
    TUTORIAL,
    json_lines,
    keen_puzzles,
    one_cage_among_givens,
    random_puzzle,
    run,
    sampled,
    shuffled_square,
)
from tests.worksheets import checked_game, hints_in_play, long_hint_positions

BY_LINE_SUM = "6:ab_a_aa_b__c_3b__a_b_6aab__abaa,m270a11a10s2s2a11a14s3a18a9s2m8"
ONE_PLACE_FOR_A_7 = (
    "9:__a_a_9a_5aa_4ba_4a_16a_4aab_a_a_aa_4a_a__a__a3_a4_a6ba__bb__ba,"
    "d2s6d3s5s2a7m24d2a14m6m24s1d4a8m36s1m28a12d3a8a8m72m48s1d3s2d4m36a7a11a13s2m60m24s2d4d3"
)


def check_game(puzzle, keeps_marks):
    for _, faults in checked_game(puzzle, random.Random(1), keeps_marks, asking=0.05):
        assert not faults


@pytest.mark.parametrize("keeps_marks", [True, False])
@pytest.mark.parametrize("level", "enhxu")
def test_every_line_holds_on_keen_puzzles(level, keeps_marks):
    puzzles = keen_puzzles(f"6d{level}", sampled(2, 5)) + keen_puzzles(f"9d{level}", sampled(1, 2))
    for puzzle in sampled(puzzles[keeps_marks::2], puzzles):  # each in one of the two ways
        check_game(puzzle, keeps_marks)


@pytest.mark.parametrize("level", [Level.HARD, Level.EXPERT, Level.EXTREME])
@pytest.mark.parametrize("hidden", [True, False])
def test_every_line_holds_on_our_own_puzzles(level, hidden):
    for seed in sampled([int(hidden)], range(3)):
        check_game(generate(Recipe(level=level, hide_operators=hidden), seed), seed % 2)


def test_every_line_holds_on_odd_cages():
    for seed in range(25):
        check_game(random_puzzle(random.Random(seed), 5), seed % 2)


def test_every_line_holds_in_positions_that_need_a_long_hint():
    for puzzle, verdict, position, _ in long_hint_positions(every=sampled(20, 4)):
        assert not faults_in(puzzle, position, hint(puzzle, position, verdict))


def test_a_cage_too_large_to_list_still_has_its_lines():
    solution = shuffled_square(random.Random(1), 9)
    cells = [(row, col) for row in range(3) for col in range(5)]
    total = sum(solution[row][col] for row, col in cells)
    puzzle = one_cage_among_givens(solution, cells, Operation.ADD, total)
    steps = explain(puzzle).steps
    assert all(step.lines for step in steps if step.place)
    assert not faults_in_explanation(puzzle, Position(), steps)


def test_an_easy_hint_is_one_line_with_no_letters():
    [step] = hint(TUTORIAL)
    assert [line.text for line in step.working] == ["r1c6 is alone in its cage, so it is 2."]
    assert not step.letters


def test_obvious_reasons_are_behind_the_line_that_uses_them():
    """None of the four cages below r1c7 can have a 7."""
    [step] = hint(read_puzzle(ONE_PLACE_FOR_A_7))
    assert (step.goal, step.place) == ("Where can column 7's 7 go?", ((0, 6, 7),))
    assert len(step.lines) == 1 and len(every_line([step])) > 4
    assert step.to_json()["goal_cells"] == [[row, 7] for row in range(1, 10)]


def test_a_line_total_is_taken_when_it_is_the_short_way():
    [step] = hint(read_puzzle(BY_LINE_SUM))
    assert step.text.startswith("Rows 1–2, 2×21: 42.") and step.place == ((1, 0, 4),)


def test_what_an_earlier_hint_showed_is_cited_and_not_proved_again():
    puzzle = generate(Recipe(width=7, height=7, level="expert"), 48173)
    verdict, saved = solve(puzzle), 0
    for position, shown, steps in hints_in_play(puzzle, verdict, keeps_marks=False):
        if any(line.role is Role.RECALLED for line in every_line(steps)):
            saved += len(every_line(hint(puzzle, position, verdict))) - len(every_line(steps))
        assert not any(n.fact in shown and n.role is Role.SUM for n in every_line(steps))
    assert saved > 0


def test_long_reasoning_comes_in_parts():
    puzzle = generate(Recipe(level=Level.EXTREME), 1)
    game = hints_in_play(puzzle, solve(puzzle), keeps_marks=False)
    longest = max((steps for *_, steps in game), key=lines_in)
    assert lines_in(longest) > 10 and len(parts_of(longest)) > 1


def test_a_step_that_rests_on_marks_says_so():
    [step] = about_cell(TUTORIAL, (0, 0), Position({}, {(0, 0): frozenset([6])}))
    assert (step.text, step.lines[0].marked) == ("By your marks, r1c1 is 6.", ((0, 0),))
    [step] = hint(TUTORIAL, Position({}, {(0, 0): frozenset([5, 6])}))
    assert (step.place, step.lines[0].marked) == (((0, 5, 2),), ())


def test_every_round_of_techniques_finds_the_short_way():
    steps = explain(generate(Recipe(width=7, height=7, level="hard"), 1)).steps
    assert "x-wing" not in {step.technique for step in steps}


@pytest.mark.parametrize("level", [Level.HARD, Level.EXPERT, Level.EXTREME])
@pytest.mark.parametrize("keeps_marks", [True, False])
def test_questions_get_true_answers(level, keeps_marks):
    puzzle, rng = generate(Recipe(level=level, hide_operators=keeps_marks), 7), random.Random(1)
    verdict = solve(puzzle)
    [grid] = verdict.solutions
    for position, *_ in list(hints_in_play(puzzle, verdict, keeps_marks))[: 20 : sampled(5, 2)]:
        row, col = cell = rng.choice(sorted(set(all_cells(6, 6)) - set(position.values)))
        for digit in range(1, 7):
            steps = why_not(puzzle, cell, digit, position, verdict)
            if digit == grid[row][col]:
                assert [(step.place, step.remove) for step in steps] == [((), ())]
                continue
            assert (row, col, digit) in steps[-1].remove
            assert f"r{row + 1}c{col + 1}" in steps[-1].text
            assert not faults_in_answer(puzzle, position, steps, cell, digit)
        steps = about_cell(puzzle, cell, position, verdict)
        assert cell in {fact[:2] for fact in steps[-1].place + steps[-1].remove}
        assert not faults_in_answer(puzzle, position, steps, cell)


def test_an_answer_leaves_out_mistakes():
    [step] = why_not(TUTORIAL, (0, 1), 5, Position({(0, 0): 5}))
    assert not step.remove
    steps = why_not(TUTORIAL, (0, 1), 2, Position({(0, 0): 2}))
    assert steps[0].text.startswith("This leaves out your wrong entries.")
    assert not faults_in(TUTORIAL, Position(), steps)


def test_why_not_on_the_command_line():
    result = run("explain", "tutorial", "--why-not", "R1C1=4")
    assert result.returncode == 0 and "4 doesn't divide 30× at r1c1" in result.stdout
    [answer] = json_lines(run("explain", "tutorial", "--why-not", "r1c1=4", "--json"))
    assert answer["ruled_out"] and [1, 1, 4] in answer["steps"][-1]["remove"]
    for wrong, cause in ("r7c1=4", "off the 6×6 grid"), ("r1c1=7", "1 to 6"), ("5", "r2c3=5"):
        result = run("explain", "tutorial", "--why-not", wrong)
        assert result.returncode == 2 and cause in result.stderr


def test_json_has_the_working_with_its_letters_counted_from_1():
    puzzle = run("generate", "--size", 6, "--level", "hard", "--seed", 4).stdout
    [told] = json_lines(run("explain", "-", "--json", stdin=puzzle))

    def lines_of(lines):
        return [each for line in lines for each in (line, *lines_of(line.get("why", ())))]

    for step in told["steps"]:
        assert step["text"] and step["working"] and step["toward"]
        for line in lines_of(step["working"]):
            letters = re.findall(r"\b[A-Z]\b", line["text"])
            assert all(step["letters"][letter] in line["cells"] for letter in letters)
            assert all(1 <= at <= 6 for cell in line["cells"] for at in cell)
            assert line["fact"]["cells"] and all(used < line["id"] for used in line["uses"])


def test_explain_prints_every_line_and_says_what_the_letters_are():
    puzzle = generate(Recipe(width=7, height=7, level="hard"), 1)
    made = run("generate", "--size", 7, "--level", "hard", "--seed", 1).stdout
    printed = re.sub(r"[\s|:]", "", run("explain", "-", stdin=made).stdout)
    for step in explain(puzzle).steps:
        if len(step.lines) > 1:
            assert all(re.sub(r"[\s:]", "", n.text) in printed for n in every_line([step]))
            assert all(f"{k}isr{r + 1}c{c + 1}" in printed for k, (r, c) in step.letters.items())
