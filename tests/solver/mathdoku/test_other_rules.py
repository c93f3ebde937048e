"""Killer Sudoku and MathDoku's variants: verdicts, hints and new puzzles."""

import random
from dataclasses import replace
from itertools import product

import pytest

from puzzles import Cage, Mathdoku, Operation, Position, read_puzzle
from puzzles.rules import Rules
from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, hint, solve
from solver.mathdoku.cages.options import usable_digits
from solver.mathdoku.engines.diagnosis import conflict, needed_cages
from solver.verdict import Deadline, Verdict
from tests.gate.hints import faults_in
from tests.other_rules import (
    DIGITS,
    KILLER,
    KILLER_SOLUTION,
    every_solution,
    published_killers,
    random_under,
)
from tests.plain_rules import results
from tests.solver.mathdoku.test_engines import every_engine
from tests.support import game_ids, json_lines, one_cage_among_givens, run, sampled
from tests.worksheets import checked_game

each_rule_set = pytest.mark.parametrize("rule_set", DIGITS)
TOTALS = {"innies", "outies", "line-sum", "line-parity", "line-bounds", "innie-less-outie"}


def killer(size, level, seed, **options):
    return generate(Recipe("killer-sudoku", size, size, level, **options), seed)


def assert_hints_hold(puzzle, seed):
    """Returns the techniques that they used."""
    used = set()
    for steps, faults in checked_game(puzzle, random.Random(seed), seed % 2):
        assert not faults
        used |= {step.technique for step in steps}
    return used


@pytest.mark.parametrize("sign", "+-x/?%^|")
def test_a_clue_holds_if_some_order_gives_its_target(sign):
    digits = {"%": range(6), "|": range(6), "^": range(1, 4)}.get(sign, range(-3, 4))
    for held in (*product(digits, repeat=2), *product(digits, repeat=2 if sign == "%" else 3)):
        made = {target for target in range(-30, 31) if Operation(sign).makes(target, held)}
        assert made == {target for target in results(sign, held) if abs(target) <= 30}, held


def test_a_tower_is_not_worked_out_past_its_target():
    assert not Operation.POWER.makes(10**200, (997, 998, 999))
    assert Operation.POWER.makes(1, (999, 1, 998)) and Operation.POWER.makes(512, (3, 2, 2))


@every_engine
@each_rule_set
def test_verdicts_agree_with_brute_force(engine, rule_set):
    for seed in range(sampled(4, 12)):
        puzzle = random_under(random.Random(seed), rule_set, 4, wrong=0.1 * (seed % 2))
        solutions, verdict = every_solution(puzzle), solve(puzzle, **engine)
        assert len(verdict.solutions) == min(2, len(solutions)), puzzle
        assert set(verdict.solutions) <= solutions
        assert (
            verdict.status is (Status.NONE, Status.UNIQUE, Status.MULTIPLE)[min(2, len(solutions))]
        )


@each_rule_set
def test_no_step_loses_a_solution(rule_set):
    for seed in range(sampled(6, 30)):
        puzzle = random_under(random.Random(seed), rule_set, 4, largest=5)
        solutions = every_solution(puzzle)
        for step, grid in product(explain(puzzle).steps, solutions):
            assert all(grid[row][col] == digit for row, col, digit in step.place)
            assert all(grid[row][col] != digit for row, col, digit in step.remove)


@each_rule_set
def test_conflicts_and_needed_clues_are_minimal(rule_set):
    for seed in range(4):
        puzzle = random_under(random.Random(seed), rule_set, 4, largest=3, wrong=0.3 * (seed % 2))
        if len(solutions := every_solution(puzzle)) > 1:
            continue
        deadline = Deadline()
        found = (
            needed_cages(puzzle, *solutions, deadline) if solutions else conflict(puzzle, deadline)
        )
        assert len(every_solution(puzzle, found.cages)) == len(solutions)
        for cage in found.cages:
            assert len(every_solution(puzzle, set(found.cages) - {cage})) > len(solutions)


@each_rule_set
def test_every_line_of_a_hint_holds_on_odd_cages(rule_set):
    for seed in range(sampled(2, 10)):
        size = 6 if rule_set == "killer" else 5
        assert assert_hints_hold(random_under(random.Random(seed), rule_set, size), seed)


@pytest.mark.parametrize(
    ("size", "level", "seed", "techniques"),
    [
        (6, "hard", 1, {"innies"}),
        (9, "hard", 184, {"innies", "outies"}),
    ],
)
def test_every_line_of_a_hint_holds_on_our_killers(size, level, seed, techniques):
    assert techniques <= assert_hints_hold(killer(size, level, seed), seed)


@pytest.mark.parametrize(
    ("digits", "operators"),
    [(range(6), "+-x/%|"), (range(-2, 4), "+-x/"), ((1, 2, 3, 5, 8, 13), "+-x^%")],
)
def test_a_hard_variant_is_made_and_explained(digits, operators):
    puzzle = generate(Recipe(digits=digits, operators=operators, level="hard"), 1)
    assert puzzle.kind == "mathdoku-variant" and list(puzzle.values) == list(digits)
    assert {cage.operation for cage in puzzle.cages} <= set(operators)
    assert len(every_solution(puzzle)) == 1 and grade(puzzle) is Level.HARD
    assert assert_hints_hold(puzzle, 1)


def test_a_published_killer_that_defeats_the_search_gets_a_fact_and_a_reveal():
    puzzle, solution = published_killers("tarek")[0]
    *steps, last = hint(puzzle, verdict=Verdict(Status.UNIQUE, (solution,), "cpsat", 0))
    assert steps and last.technique == "reveal" and not faults_in(puzzle, Position(), steps)


@every_engine
def test_givens_count(engine):
    assert solve(KILLER, **engine).solutions == (KILLER_SOLUTION,)
    assert solve(replace(KILLER, givens=()), **engine).status is Status.MULTIPLE
    assert solve(replace(KILLER, givens=[(0, 0, 4)]), **engine).status is Status.NONE


@every_engine
def test_a_killers_cage_repeats_no_digit(engine):
    """The two 1s of this cage share no row, column or box."""
    rows = "123456", "456123", "231564", "564231", "312645", "645312"
    grid, cells = tuple(tuple(map(int, row)) for row in rows), ((1, 2), (1, 3), (2, 2))
    puzzle = one_cage_among_givens(grid, cells, "+", 6 + 1 + 1)
    assert solve(puzzle, **engine).solutions == (grid,)
    assert not replace(puzzle, box=(2, 3)).is_solution(grid)
    assert solve(replace(puzzle, box=(2, 3)), **engine).status is Status.NONE


def test_a_killers_combinations_repeat_no_digit():
    cage = Cage("+", 8, ((1, 2), (1, 3), (2, 2)))
    assert usable_digits(cage, Rules.of(6))[0] == (1, 2, 3, 4, 5, 6)  # 6 with two 1s
    assert usable_digits(cage, Rules.of(6, box=(2, 3)))[0] == (1, 2, 3, 4, 5)


def test_published_killers():
    killers = published_killers("janko")
    for puzzle, solution in sampled(killers[::8], killers[::2]):
        verdict = solve(puzzle)
        assert (verdict.status, verdict.solutions) == (Status.UNIQUE, (solution,))
        explanation = explain(puzzle, verdict=verdict)
        assert explanation.grid == solution and not any(step.assume for step in explanation.steps)


@pytest.mark.parametrize("parameters", ["2x2k", "2x3k", "3x2k", "3x3k"])
def test_solos_killers_have_one_solution(parameters):
    for game_id in game_ids("solo", parameters, 2):
        assert solve(read_puzzle(game_id)).status is Status.UNIQUE


@pytest.mark.parametrize(
    ("size", "level"),
    [(4, "easy"), *((6, level) for level in list(Level)[:4]), (9, "easy"), (9, "hard")],
)
def test_a_new_killer_has_its_level_and_needs_its_boxes(size, level):
    puzzle = killer(size, level, 1)
    assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is Level.named(str(level))
    assert solve(Mathdoku(size, puzzle.cages)).status is Status.MULTIPLE
    if grade(puzzle) >= Level.HARD:
        assert TOTALS & {step.technique for step in explain(puzzle).steps}


@pytest.mark.parametrize("kind", ["mathdoku", "killer-sudoku"])
@pytest.mark.parametrize("most", [2, 3])
def test_the_size_of_cages_can_be_limited(kind, most):
    for seed in range(3):
        puzzle = generate(Recipe(kind, 6, 6, "easy", max_cage=most, singles=False), seed)
        assert all(2 <= len(cage.cells) <= most for cage in puzzle.cages)
        assert solve(puzzle).status is Status.UNIQUE


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--digits 1,2,2,3", "the digit 2 is listed twice"),
        ("--digits 1..1000", "at most 16 digits"),
        ("--digits 997..1000", "from -99 to 999, not 1000"),
        ("--digits abc", "not a set of digits"),
        ("--digits 0..5 --size 7", "6 digits"),
        ("--digits=-2..3 --ops +%", "% needs digits from 0 up"),
        ("--digits 0..5 --ops +^", "^ needs digits from 1 up"),
        ("--ops +| --hide-ops", "never |"),
        ("--kind killer --size 5", "4, 6 or 9, not 5"),
        ("--kind killer --digits 0..8", "digits are 1 to 9"),
        ("--kind killer --ops x", "is a sum"),
        ("--kind killer --size 4 --level hard", "goes up to medium"),
        ("--digits 0..5 --daily", "--digits has no effect with --daily"),
        ("--max-cage 1", "from 2"),
        ("--size 5 --max-cage 2 --no-singles", "pairs alone can't cover"),
        ("--kind nonogram --max-cage 3", "no cages"),
    ],
)
def test_what_cannot_be_made_is_refused(options, said):
    result = run("generate", *options.split())
    assert result.returncode == 2 and said in result.stderr


def test_digits_that_are_far_apart_may_give_no_hard_puzzle():
    with pytest.raises(GenerationError, match="try other digits"):
        generate(Recipe(digits=(1, 10, 100, 999), operators="+", level="extreme"), 1)


def test_the_commands_speak_in_the_digits_themselves():
    made = run("generate", "--digits", "-2..1", "--no-singles", "--seed", 1, "--json")
    [puzzle] = json_lines(made)
    assert (puzzle["kind"], puzzle["digits"]) == ("mathdoku-variant", [-2, -1, 0, 1])
    [verdict] = json_lines(run("solve", "-", "--json", stdin=made.stdout))
    [grid] = verdict["solutions"]
    assert all(sorted(row) == [-2, -1, 0, 1] for row in grid)
    [told] = json_lines(run("explain", "-", "--json", stdin=made.stdout))
    placed = [fact for step in told["steps"] for fact in step["place"]]
    assert len(placed) == 16 and all(grid[row - 1][col - 1] == d for row, col, d in placed)
