import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram
from puzzles.grid import all_cells
from puzzles.kinds import Position
from solver import Recipe, explain, generate, hint, solve, why_not
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.explain.wording import broken_line
from solver.nonogram.logic.state import State
from solver.practice.techniques import technique_named
from solver.verdict import Deadline
from tests.support import n_dom, random_picture, sampled


@settings(max_examples=sampled(40, 80))
@given(st.integers(0, 10**6))
def test_no_step_contradicts_a_solution(seed):
    rng = random.Random(seed)
    picture = random_picture(rng, rng.randint(2, 9), rng.randint(2, 9), rng.uniform(0.25, 0.6))
    puzzle = Nonogram.of_picture(picture)
    cells = all_cells(puzzle.height, puzzle.width)
    position = Position({(r, c): picture[r][c] for r, c in cells if rng.random() < 0.05})
    solutions = [
        grid
        for grid in (picture, *solve(puzzle, max_solutions=30).solutions)
        if all(grid[r][c] == value for (r, c), value in position.values.items())
    ]
    for [step] in steps_from(puzzle, position, Deadline(), unique=False):
        assert step.place and all(grid[r][c] == v for grid in solutions for r, c, v in step.place)


@pytest.mark.parametrize(
    ("clue", "marks", "technique", "words"),
    [
        ([8], "..........", "overlap", "the 8 covers some cells both times. So fill columns 3–8"),
        ([3], "x#........", "edge-block", "the filled cell next to the crosses starts the 3"),
        ([3], ".........#", "edge-block", "the filled cell at the edge ends the 3"),
        ([3], "...###....", "finished-line", "every block is there"),
        ([2, 3], ".##.......", "finished-block", "the 2 is complete"),
        ([3], "..x.......", "gap-too-small", "a gap of 2 cells"),
        ([3], "....#.....", "out-of-reach", "never reached. So cross out columns 1, 2 and 8–10"),
        ([1, 1, 1], "....#.....", "every-fit", "is a whole 1, whichever one it is"),
        (
            [4, 5],
            "..........",
            "overlap",
            "one gap between each two, take the whole line. So fill columns 1–4 and 6–10",
        ),
        ([2, 2, 3], "..........", "overlap", "the first 2, the second 2 and the 3 each cover some"),
        (
            [3, 3],
            "###x#.....",
            "edge-block",
            "the first 3 is done, so column 5 starts the second 3",
        ),
        ([], "..........", "finished-line", "there are no blocks. So cross out the rest"),
    ],
)
def test_each_reason_in_a_players_words(clue, marks, technique, words):
    # Columns with a lone 1 and room to spare say nothing by themselves.
    puzzle = Nonogram([clue, [1], [1]], [[1]] * 10)
    values = {(0, col): int(mark == "#") for col, mark in enumerate(marks) if mark != "."}
    steps = (step for [step] in steps_from(puzzle, Position(values), Deadline(), unique=False))
    step = next(step for step in steps if step.where == "Look at row 1.")
    assert step.technique == technique and words in step.text
    assert technique_named(technique, "nonogram").level == step.level


@pytest.mark.parametrize(
    ("marks", "trouble"),
    [
        ("#.#.#.#", "has too many filled cells"),
        ("###....", "has a run of 3, longer than any of its blocks"),
        (".x.x.x.", "has no room for its blocks between the crosses"),
        ("#x.....", "can't cover its filled cells with its blocks in order"),
    ],
)
def test_a_line_that_cannot_be_met_says_why(marks, trouble):
    values = {(0, col): int(mark == "#") for col, mark in enumerate(marks) if mark != "."}
    state = State(Nonogram([[2, 1]], [[]] * 7), values)
    assert broken_line(state, 0).text == f"Now row 1 (2 1) {trouble}. That is impossible."


def test_beyond_line_logic_comes_a_short_what_if_and_mistakes_come_first():
    puzzle = n_dom(4)
    [step] = hint(puzzle)
    assert step.technique == "what-if" and step.chain[-1].technique == "contradiction"
    assert len(step.chain) <= 8
    [(row, col, value)] = step.place
    name, (wrong, right) = f"r{row + 1}c{col + 1}", ("empty", "filled")[:: 1 if value else -1]
    assert step.text.startswith(f"Supposing that {name} is {wrong} leaves no way")
    assert step.text.endswith(f"so {name} is {right}.") and puzzle.goal[row][col] == value
    assert hint(puzzle, Position({(0, 0): 1}))[0].technique == "mistake"


def test_nested_what_ifs_finish_what_single_ones_cannot():
    explanation = explain(n_dom(5))
    assert explanation.grid == n_dom(5).goal
    assert any(link.chain for step in explanation.steps for link in step.chain)


def test_either_solution_is_right_when_there_are_several():
    puzzle = Nonogram([[1]] * 4, [[1]] * 4)
    for col in range(4):
        assert hint(puzzle, Position({(0, col): 1}))[0].technique != "mistake"
    assert hint(puzzle, Position({(0, 0): 1, (1, 0): 1}))[0].technique == "mistake"


def test_givens_count_whether_or_not_the_position_repeats_them():
    puzzle = Nonogram([[1], [1]], [[1], [1]], [(0, 0, 1)])
    explanation = explain(puzzle, Position())
    assert (explanation.grid, explanation.timed_out) == (((1, 0), (0, 1)), False)
    assert hint(puzzle, Position()) == hint(puzzle)


def test_being_stuck_is_not_called_a_time_out(monkeypatch):
    monkeypatch.setattr(
        "solver.nonogram.explain.hints._BeyondOneLine._nested_what_if", lambda *_: None
    )
    explanation = explain(n_dom(5))
    assert not (explanation.solved or explanation.timed_out or explanation.ambiguous)


def test_a_sketch_slides_the_blocks_each_way_and_the_step_settles_all_that_it_shows():
    puzzle = Nonogram([[3, 4], [1], [1]], [[1]] * 10)
    steps = (step for [step] in steps_from(puzzle, Position(), Deadline(), unique=False))
    step = next(step for step in steps if step.where == "Look at row 1.")
    assert step.goal == "What can you fill in row 1?"
    assert dict(step.sketch) == {
        "now": "··········",
        "left": "■■■·●●●●··",
        "right": "··■■■·●●●●",
        "so": "··■···■■··",
    }
    assert step.place == ((0, 2, 1), (0, 6, 1), (0, 7, 1))


@pytest.mark.parametrize("level", ["medium", "hard"])
def test_any_cell_can_be_asked_about(level):
    puzzle = generate(Recipe("nonogram", 10, 10, level), 2)
    verdict = solve(puzzle)
    [grid] = verdict.solutions
    for row, col in all_cells(10, 10)[::7]:
        steps = why_not(puzzle, (row, col), 1 - grid[row][col], verdict=verdict)
        assert steps[-1].remove == ((row, col, 1 - grid[row][col]),)
        assert all(grid[r][c] == value for step in steps for r, c, value in step.place)
        assert not why_not(puzzle, (row, col), grid[row][col], verdict=verdict)[0].remove
