import random
import re
from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import read_puzzle
from puzzles.grid import all_cells
from puzzles.kinds import Position
from puzzles.rules import Rules
from solver import Level, Recipe, Status, explain, generate, grade, hint, solve
from solver.mathdoku.cages.digits import digits_of
from solver.mathdoku.cages.options import usable_digits
from solver.mathdoku.explain.hints import steps_from
from solver.mathdoku.logic import ladder
from solver.mathdoku.logic.board import Board
from solver.practice.techniques import TECHNIQUES
from solver.verdict import Deadline
from tests.gate.hints import faults_in_explanation
from tests.support import (
    AMBIGUOUS,
    IMPOSSIBLE,
    TUTORIAL,
    TUTORIAL_SOLUTION,
    keen_puzzles,
    random_puzzle,
    real_files,
    sampled,
)
from tests.worksheets import hints_in_play


def assert_sound(steps, solutions):
    for step, grid in product(steps, solutions):
        assert all(grid[r][c] == digit for r, c, digit in step.place), step
        assert all(grid[r][c] != digit for r, c, digit in step.remove), step


def random_position(rng, solution):
    size, values, marks = len(solution), {}, {}
    share = rng.choice([0, 0.1, 0.3])
    for row, col in all_cells(size, size):
        if rng.random() < share:
            values[row, col] = solution[row][col]
        elif rng.random() < 0.6:
            extra = rng.sample(range(1, size + 1), rng.randint(1, size - 1))
            marks[row, col] = frozenset([solution[row][col], *extra])
    return Position(values, marks)


def fits(position, grid):
    return all(grid[r][c] == digit for (r, c), digit in position.values.items()) and all(
        grid[r][c] in marks for (r, c), marks in position.marks.items()
    )


@settings(max_examples=sampled(40, 120))
@given(st.integers(0, 10**6), st.integers(3, 6), st.sampled_from([2, 3, 5, 12]))
def test_no_step_removes_a_digit_that_some_solution_has(seed, size, largest):
    rng = random.Random(seed)
    puzzle = random_puzzle(rng, size, largest if size < 6 else min(largest, 5))
    solutions = solve(puzzle, max_solutions=60).solutions
    position = random_position(rng, rng.choice(solutions))
    solutions = [grid for grid in solutions if fits(position, grid)]
    steps = [step for each in steps_from(puzzle, position, Deadline(), False) for step in each]
    assert_sound(steps, solutions)
    assert not faults_in_explanation(puzzle, position, steps)
    # Every technique gets its say, even where an easier one would have spoken first.
    board = Board.of(puzzle, position)
    for rung in ladder.ELIMINATIONS:
        for deduction in rung.find(board):
            for (cell, mask), grid in product(deduction.removals(board).items(), solutions):
                assert grid[cell // size][cell % size] not in digits_of(mask), deduction


@given(st.integers(0, 10**6))
def test_usable_digits_are_those_of_some_filling(seed):
    for cage in random_puzzle(random.Random(seed), 5, largest=4).cages:
        fillings = [
            digits
            for digits in product(range(1, 6), repeat=len(cage.cells))
            if cage.accepts(digits)
            and all(
                len({(c[axis], d) for c, d in zip(cage.cells, digits)}) == len(digits)
                for axis in (0, 1)
            )
        ]
        assert usable_digits(cage, Rules.of(5)) == [
            tuple(sorted(set(column))) for column in zip(*fillings)
        ]


@pytest.mark.parametrize("keen_level", "enhxu")
def test_keen_puzzles_are_explained_to_the_end(keen_level):
    for puzzle in keen_puzzles(f"9d{keen_level}", sampled(2, 12)):
        verdict = solve(puzzle)
        explanation = explain(puzzle, verdict=verdict)
        assert explanation.grid == verdict.solutions[0]
        assert_sound(explanation.steps, verdict.solutions)
        assert explanation.level == grade(puzzle)
        assert keen_level == "u" or explanation.level < Level.EXTREME


def test_other_peoples_puzzles_are_explained_to_the_end():
    for path, expected in real_files("mathdoku")[:: sampled(3, 1)]:
        if expected["status"] == "unique" and path.suffix == ".ken":
            grid = explain(read_puzzle(path.read_bytes())).grid
            assert list(map(list, grid)) == expected["solution"], path


@pytest.fixture(scope="module")
def sample_steps():
    recipes = [Recipe(level=level) for level in list(Level)[1:]]
    puzzles = [generate(recipe, seed) for recipe in recipes for seed in range(3)]
    return [step for puzzle in puzzles for step in explain(puzzle).steps]


def test_every_technique_that_is_named_is_taught(sample_steps):
    used = {step.technique for step in sample_steps}
    assert len(used) > 10 and used <= {technique.name for technique in TECHNIQUES}


def test_the_words_are_sentences_that_name_what_is_placed(sample_steps):
    for step in sample_steps:
        for told in (step, *step.chain):
            assert re.fullmatch(r"[A-Z0-9r][^{}\[\]]*\.", told.text), told.text
            assert "  " not in told.text, told.text
            assert all(f"r{r + 1}c{c + 1}" in told.text for r, c, _ in told.place)
            assert told.cells


def test_a_what_if_ends_in_a_contradiction(sample_steps):
    what_ifs = [step for step in sample_steps if step.technique == "what-if"]
    assert what_ifs
    for step in what_ifs:
        assert step.assume in step.remove
        assert Counter(link.technique for link in step.chain)["contradiction"] == 1
        assert step.chain[-1].technique == "contradiction"


@pytest.mark.parametrize("keeps_marks", [True, False])
def test_hints_finish_a_game_and_never_repeat_the_marks(keeps_marks):
    puzzle = generate(Recipe(width=7, height=7, level=Level.EXPERT), 3)
    verdict = solve(puzzle)
    hints = list(hints_in_play(puzzle, verdict, keeps_marks))
    for position, _, steps in hints:
        assert_sound(steps, verdict.solutions)
        assert [bool(step.place) for step in steps] == [False] * (len(steps) - 1) + [True]
        removed = (fact for step in steps for fact in step.remove)
        assert all(d in position.marks.get((r, c), [d]) for r, c, d in removed)
    assert len(hints) == 49


def test_the_corner_of_an_l_shaped_cage():
    rows = ["aa" + "b" * 7, "a" + "b" * 8, *["b" * 9] * 7]
    [*_, step] = hint(read_puzzle("\n".join([*rows, "a 576x", "b 380+"])))
    assert (step.technique, step.place) == ("cage-shape", ((0, 0, 9),))
    assert step.text == "576× is 8·8·9. Equal digits can't share a line, so r1c1 is 9."


def test_mistakes_come_first():
    [wrong] = hint(TUTORIAL, Position({(2, 2): 1}))
    assert (wrong.technique, wrong.remove) == ("mistake", ((2, 2, 1),))
    [struck] = hint(TUTORIAL, Position(marks={(0, 0): frozenset([1, 5])}))
    assert struck.restore == ((0, 0, TUTORIAL_SOLUTION[0][0]),)


def test_any_solution_is_right_when_there_are_several():
    puzzle = read_puzzle("a a a\nb b b\nc c c\na 6+\nb 6+\nc 6+\n")
    for first, second in (1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2):
        assert hint(puzzle, Position({(0, 0): first, (0, 1): second}))[0].technique != "mistake"
    assert hint(puzzle, Position({(0, 0): 1, (1, 0): 1}))[0].technique == "mistake"


def test_ambiguity_is_shown_and_a_reveal_is_called_one():
    explanation = explain(read_puzzle(AMBIGUOUS))
    assert (explanation.solved, explanation.level) == (False, None)
    assert explanation.steps[-1].technique == "ambiguity"
    assert [step.technique for step in hint(read_puzzle(AMBIGUOUS))] == ["ambiguity", "reveal"]


def test_no_hint_for_a_puzzle_with_no_solution():
    assert [step.technique for step in hint(read_puzzle(IMPOSSIBLE))] == ["no-solution"]
    assert explain(read_puzzle(IMPOSSIBLE)).impossible


def test_nested_what_ifs_finish_when_nothing_else_is_allowed(monkeypatch):
    """Only the nested search proposes what to suppose."""
    monkeypatch.setattr("solver.mathdoku.explain.suppose._offer_round", lambda _: False)
    puzzle = generate(Recipe(level=Level.EXTREME), 1)
    verdict, explanation = solve(puzzle), explain(puzzle)
    assert verdict.status is Status.UNIQUE and explanation.grid == verdict.solutions[0]
    assert_sound(explanation.steps, verdict.solutions)
    assert any(step.chain for step in explanation.steps)
    assert not faults_in_explanation(puzzle, Position(), explanation.steps)
