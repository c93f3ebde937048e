import json
import random
from dataclasses import replace
from itertools import groupby, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Position, load_puzzle, load_puzzles
from puzzles.grid import all_cells
from solver import Level, Recipe, Status, about_cell, explain, generate, hint, solve, why_not
from solver.advice import solution_for
from solver.nonogram.explain.crossing import crossing_step
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.logic.state import State
from solver.verdict import Deadline
from tests.solver.nonogram.edge_checks import check_edge_step
from tests.support import colour_picture, json_lines, outside, run, sampled


def random_colours(rng, width, height, density):
    colours = rng.choice(("12", "12", "123"))
    rows = [
        [rng.choice(colours) * (rng.random() < density) or "0" for _ in range(width)]
        for _ in range(height)
    ]
    return colour_picture(*rows)


def clue_of(line):
    return [(len(list(run)), value) for value, run in groupby(line) if value]


def by_brute_force(puzzle):
    """With no use of the puzzle's own rule check."""
    rows = [list(zip(*pair)) for pair in zip(puzzle.rows, puzzle.row_colours)]
    columns = [list(zip(*pair)) for pair in zip(puzzle.columns, puzzle.column_colours)]
    lines = list(product(puzzle.values, repeat=puzzle.width))
    return {
        grid
        for grid in product(*([line for line in lines if clue_of(line) == clue] for clue in rows))
        if list(map(clue_of, zip(*grid))) == columns
        and all(grid[row][col] == value for row, col, value in puzzle.givens)
    }


@pytest.mark.parametrize("engine", ["cpsat", "mip", "bosch-sat"])
@settings(max_examples=sampled(25, 60))
@given(st.integers(0, 10**6))
def test_every_engine_finds_just_what_brute_force_does(engine, seed):
    rng = random.Random(seed)
    puzzle = random_colours(rng, rng.randint(2, 5), rng.randint(2, 4), rng.uniform(0.25, 0.7))
    if rng.random() < 0.3:  # the totals still agree, but there may be no solution
        order = rng.sample(range(puzzle.width), puzzle.width)
        sides = {n: [getattr(puzzle, n)[at] for at in order] for n in ("columns", "column_colours")}
        puzzle = replace(puzzle, **sides)
    if rng.random() < 0.3:
        puzzle = replace(puzzle, givens=[(0, 0, rng.choice(puzzle.values))])
    verdict = solve(puzzle, engine, max_solutions=500)
    assert set(verdict.solutions) == by_brute_force(puzzle) and not verdict.timed_out


@pytest.mark.parametrize("seed", range(sampled(4, 12)))
def test_what_logic_leaves_open_is_searched_to_the_end(seed):
    puzzle = random_colours(random.Random(seed), 9, 8, 0.25)
    found, other = (solve(puzzle, name, max_solutions=5000) for name in ("cpsat", "bosch-sat"))
    assert set(found.solutions) == set(other.solutions) and puzzle.goal in found.solutions
    wanted = found.solutions[-1]
    position = Position({(row, col): wanted[row][col] for row, col in all_cells(8, 9)})
    assert solution_for(puzzle, position, solve(puzzle)) == wanted


def test_blocks_of_one_colour_need_a_gap_and_others_do_not():
    puzzle = colour_picture("12", "02")
    assert solve(puzzle).solutions == (((1, 2), (0, 2)),)
    assert not puzzle.is_solution(((2, 1), (0, 2)))
    reason = solve(replace(puzzle, row_colours=((2, 2), (2,)))).reason
    assert reason == "row 1's clue is too long: it needs 3 cells of 2"
    reason = solve(replace(puzzle, column_colours=((2,), (2,)))).reason
    assert reason == "the totals differ: the rows fill 1 red cells and the columns 0"


def test_other_peoples_puzzles():
    folder = outside("data/colour")
    for expected in map(json.loads, (folder / "expected.jsonl").read_text().splitlines()):
        puzzle = load_puzzle(folder / expected["file"])
        for engine in "cpsat", "bosch-sat":
            [grid], numbers = solve(puzzle, engine).solutions, {0: 0}
            rows = ["".join(str(numbers.setdefault(v, len(numbers))) for v in row) for row in grid]
            assert rows == expected["solution"]
        assert explain(puzzle).grid == grid
    kinds = [each.puzzle.kind for each in load_puzzles(folder / "nonograms-easy.pbn")]
    assert kinds == ["nonogram", "colour-nonogram"]


def follows_in_its_lines(puzzle, step, left):
    """Whether trying every filling of the lines that it names gives the step's result."""
    left = {cell: set(values) for cell, values in left.items()}
    rows = [[(r, c) for c in range(puzzle.width)] for r in range(puzzle.height)]
    for cells, blocks in zip([*rows, *zip(*rows)], puzzle.lines):
        crosses = step.technique == "colour-crossing" and step.place
        if set(cells) <= set(step.cells) or (crosses and {f[:2] for f in step.place} & set(cells)):
            clue = [block[:2] for block in blocks]
            fits = [line for line in product(*map(left.get, cells)) if clue_of(line) == clue]
            if not fits:
                return True
            left |= {cell: set(values) for cell, values in zip(cells, zip(*fits))}
    is_placed = all(left[row, col] == {value} for row, col, value in step.place)
    is_removed = all(value not in left[row, col] for row, col, value in step.remove)
    return is_placed and is_removed and step.technique != "contradiction"


def check_steps(puzzle, steps, left):
    """Each step follows from those before it and from nothing else."""
    for step in steps:
        if step.assume:
            row, col, value = step.assume
            check_steps(puzzle, step.chain, left | {(row, col): {value}})
            assert step.chain[-1].technique == "contradiction"
            assert all(left[row, col] - {value} == {placed} for *_, placed in step.place)
        elif step.technique == "edge-logic":
            state = State(puzzle)
            for cell, values in left.items():
                for value in set(puzzle.values) - values:
                    state.rule_out(*cell, value)
            check_edge_step(state, step)
        else:
            assert follows_in_its_lines(puzzle, step, left), step.text
        left |= {(row, col): {value} for row, col, value in step.place}
        for row, col, value in step.remove:
            left[row, col] = left[row, col] - {value}


def nothing_known(puzzle):
    return {cell: set(puzzle.values) for cell in all_cells(puzzle.height, puzzle.width)}


def test_every_step_follows_from_what_was_told():
    told = []
    for seed in range(sampled(40, 120)):
        puzzle = random_colours(random.Random(seed), 6, 6, 0.38)
        hints = steps_from(puzzle, Position(), Deadline(), unique=False)
        steps = [step for more in hints for step in more]
        check_steps(puzzle, steps, nothing_known(puzzle))
        assert solve(puzzle).status is Status.MULTIPLE or explain(puzzle).grid == puzzle.goal
        told += steps
    kinds = {(step.technique, bool(step.place)) for step in told}
    assert kinds >= {("colour-crossing", True), ("colour-crossing", False), ("what-if", True)}


@pytest.mark.parametrize("seed", range(sampled(4, 8)))
def test_every_answer_follows_too(seed):
    rng = random.Random(seed)
    puzzles = iter(lambda: random_colours(rng, 6, 5, 0.45), None)
    puzzle = next(puzzle for puzzle in puzzles if solve(puzzle).status is Status.UNIQUE)
    verdict = solve(puzzle)
    for row, col in all_cells(5, 6)[seed % 3 :: 3]:
        right = puzzle.goal[row][col]
        steps = about_cell(puzzle, (row, col), verdict=verdict)
        check_steps(puzzle, steps, nothing_known(puzzle))
        assert (row, col, right) in steps[-1].place
        for value in set(puzzle.values) - {right}:
            steps = why_not(puzzle, (row, col), value, verdict=verdict)
            check_steps(puzzle, steps, nothing_known(puzzle))
            assert (row, col, value) in steps[-1].remove


def texts(steps):
    return [step.text for step in steps]


def test_the_words_for_colour():
    assert texts(hint(colour_picture("1221", "0000", "1001"))) == [
        "In row 1 (1 red, 2 blue, 1 red), the blocks, with a gap only between two of one colour, "
        "take the whole line. So fill columns 1 and 4 red and columns 2 and 3 blue."
    ]
    assert texts(hint(colour_picture("10", "02"))) == [
        "In row 1 (1 red), only red can reach column 2. But in column 2 (1 blue), there is no red. "
        "So cross out column 2."
    ]
    assert texts(why_not(colour_picture("10", "02"), (0, 0), 2)) == [
        "In row 1 (1 red), there is no blue. So r1c1 can't be blue."
    ]
    assert texts(why_not(colour_picture("120", "210", "000"), (0, 0), 2)) == [
        "In row 1 (1 red, 1 blue), slide the blocks each way: no blue block reaches column 1. "
        "So r1c1 can't be blue."
    ]


def test_a_crossing_takes_a_cell_that_no_block_of_its_column_reaches():
    state = State(colour_picture("001", "000", "220"), {(2, 1): 2})
    assert crossing_step(state).text == (
        "In row 1 (1 red), only red can reach columns 1 and 2. But in those columns, there is no "
        "red. So cross out columns 1 and 2."
    )


def test_an_easy_puzzle_needs_only_easy_hints_and_a_medium_one_more():
    for level, seed in product((Level.EASY, Level.MEDIUM), range(sampled(4, 8))):
        steps = explain(generate(Recipe("colour-nonogram", 10, 10, level), seed)).steps
        assert max(step.level for step in steps) is level


def test_the_command_takes_a_colour_by_name():
    puzzle = "color a #2244cc\ncolor b #aaccff\nrows\n1a\n1b\ncolumns\n1a\n1b\n"
    [answer] = json_lines(
        run("explain", "-", "--why-not", "r1c1=pale blue", "--json", stdin=puzzle)
    )
    assert answer["ruled_out"] and answer["steps"][-1]["remove"] == [[1, 1, 2]]
    refused = run("explain", "-", "--why-not", "r1c1=red", stdin=puzzle)
    assert refused.returncode == 2 and "empty, dark blue and pale blue, not red" in refused.stderr
