import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram, PuzzleError, load_puzzle
from puzzles.grid import all_cells
from puzzles.kinds import Position
from puzzles.nonogram import runs
from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, hint, solve
from solver.bits import mask_of
from solver.nonogram import switching
from solver.nonogram.findings import findings
from solver.nonogram.hints import steps_from
from solver.nonogram.lines import settle
from solver.verdict import Deadline
from tests.support import ROOT, every_picture, n_dom, random_picture, real_files

every_engine = pytest.mark.parametrize(
    "engine",
    [
        {"engine": "cpsat"},
        {"engine": "bosch-sat"},
        {"engine": "mip"},
        {"engine": "mip", "backend": "scip"},
    ],
    ids=lambda options: "-".join(options.values()),
)


@settings(max_examples=600)
@given(st.lists(st.tuples(st.booleans(), st.integers(0, 9)), min_size=1, max_size=10))
def test_line_logic_is_complete_and_its_reasons_add_up_to_it(cells):
    length, clue = len(cells), runs(value for value, _ in cells)
    known = {at: value ^ (luck == 0) for at, (value, luck) in enumerate(cells) if luck < 4}
    filled, empty = (mask_of(at for at in known if known[at] == value) for value in (1, 0))
    fitting = [
        line
        for line in product((0, 1), repeat=length)
        if runs(line) == clue and all(line[at] == value for at, value in known.items())
    ]
    truth = tuple(
        mask_of(at for at in range(length) if all(line[at] == value for line in fitting))
        for value in (1, 0)
    )
    assert settle(clue, length, filled, empty) == (truth if fitting else None)
    if fitting:
        for finding in findings(clue, length, filled, empty):
            filled, empty = filled | finding.fill, empty | finding.cross
        assert (filled, empty) == truth


@every_engine
def test_agrees_with_brute_force(engine):
    rng, counts = random.Random(2), set()
    for _ in range(120):
        width, height = rng.randint(1, 6), rng.randint(1, 5)
        clues = Nonogram.of_picture(random_picture(rng, width, height, 0.35))
        rows = rng.sample(clues.rows, height) if rng.random() < 0.3 else clues.rows
        givens = [(0, 0, rng.randint(0, 1))] if rng.random() < 0.2 else []
        puzzle = Nonogram(rows, clues.columns, givens)
        truth, verdict = every_picture(puzzle), solve(puzzle, max_solutions=8, **engine)
        assert set(verdict.solutions) <= truth and len(verdict.solutions) == min(8, len(truth))
        assert not verdict.timed_out
        counts.add(min(2, len(truth)))
    assert counts == {0, 1, 2}


@every_engine
def test_impossible_clues_come_with_their_reason(engine):
    too_long = solve(Nonogram([[1, 1], []], [[1], [1]]), **engine)
    assert too_long.status is Status.NONE and "row 1's clue is too long" in too_long.reason
    assert "totals differ" in solve(Nonogram([[2], []], [[1], []]), **engine).reason


@every_engine
def test_a_time_out_is_never_a_proof(engine):
    puzzle = Nonogram.of_picture(random_picture(random.Random(1), 60, 60, 0.4))
    verdict = solve(puzzle, time_limit=1, **engine)
    assert (verdict.status, verdict.timed_out) == (Status.UNKNOWN, True)


def test_search_proves_what_line_logic_cannot_touch():
    assert solve(n_dom(9)).status is Status.UNIQUE
    permutations = Nonogram([[1]] * 5, [[1]] * 5)
    assert len(solve(permutations, max_solutions=200).solutions) == 120


def test_two_searchers_agree_on_a_hard_grid(monkeypatch):
    monkeypatch.setattr("solver.clauses._RIVAL_DELAY", 0.001)
    assert solve(n_dom(11)).status is Status.UNIQUE


def test_a_second_solution_by_a_small_change():
    grid = ((1, 1, 0), (0, 0, 0), (0, 1, 1))
    other = switching.neighbour(grid, Nonogram.of_picture(grid).is_solution)
    assert other == ((0, 1, 1), (0, 0, 0), (1, 1, 0))


def test_other_peoples_files():
    for path, expected in real_files("nonogram"):
        if expected["status"] == "error":
            with pytest.raises(PuzzleError, match=expected["why"]):
                load_puzzle(path)
            continue
        puzzle = load_puzzle(path)
        verdict = solve(puzzle, time_limit=1 if expected["status"] == "unknown" else 60)
        assert verdict.status == expected["status"], path
        if verdict.status is Status.UNIQUE:
            assert (puzzle.width, puzzle.height) == (expected["width"], expected["height"])
            assert (grade(puzzle) <= Level.MEDIUM) == expected["line_solvable"], path


@settings(max_examples=80)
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
        ([8], "..........", "overlap", "the 8 must lie within columns 1–10. Wherever it slides"),
        ([3], "x#........", "edge-block", "anchored by the filled cell at the edge"),
        ([3], "...###....", "finished-line", "has all of its blocks"),
        ([2, 3], ".##.......", "finished-block", "the 2 is complete in columns 2 and 3"),
        ([3], "..x.......", "gap-too-small", "a gap of 2 cells"),
        ([3], "....#.....", "out-of-reach", "No block reaches columns"),
        ([1, 1, 1], "....#.....", "every-fit", "is a whole 1, whichever one it is"),
    ],
)
def test_each_reason_in_a_players_words(clue, marks, technique, words):
    # Columns with a lone 1 and room to spare say nothing by themselves.
    puzzle = Nonogram([clue, [1], [1]], [[1]] * 10)
    values = {(0, col): int(mark == "#") for col, mark in enumerate(marks) if mark != "."}
    steps = (step for [step] in steps_from(puzzle, Position(values), Deadline(), unique=False))
    step = next(step for step in steps if step.where == "Look at row 1.")
    assert step.technique == technique and words in step.text
    for page in "tui/manual/nonogram-techniques.txt", "docs/techniques.md":
        assert step.title in (ROOT / page).read_text(encoding="utf-8").lower()


def test_beyond_line_logic_comes_a_short_what_if_and_mistakes_come_first():
    puzzle = n_dom(4)
    [step] = hint(puzzle)
    assert step.technique == "what-if" and step.chain[-1].technique == "contradiction"
    assert len(step.chain) <= 8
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


@pytest.mark.parametrize("level", Level)
def test_generated_puzzles_are_unique_graded_blobs(level):
    for seed in range(2):
        puzzle = generate(Recipe("nonogram", 20, 15, level), seed)
        assert puzzle == generate(Recipe("nonogram", 20, 15, level), seed)
        assert (puzzle.width, solve(puzzle).status) == (20, Status.UNIQUE)
        assert explain(puzzle).level == grade(puzzle) == level
        blocks = [block for clue in puzzle.rows + puzzle.columns for block in clue]
        assert sum(blocks) / len(blocks) > 2.3  # noise of this density gives under 2


def test_a_level_that_a_size_cannot_reach():
    with pytest.raises(GenerationError, match="sides of 15 or more"):
        generate(Recipe("nonogram", 6, 6, Level.EXTREME), 1)


def test_givens_count_whether_or_not_the_position_repeats_them():
    puzzle = Nonogram([[1], [1]], [[1], [1]], [(0, 0, 1)])
    explanation = explain(puzzle, Position())
    assert (explanation.grid, explanation.timed_out) == (((1, 0), (0, 1)), False)
    assert hint(puzzle, Position()) == hint(puzzle)


def test_being_stuck_is_not_called_a_time_out(monkeypatch):
    monkeypatch.setattr("solver.nonogram.hints._nested_what_if", lambda *_: None)
    explanation = explain(n_dom(5))
    assert not (explanation.solved or explanation.timed_out or explanation.ambiguous)
