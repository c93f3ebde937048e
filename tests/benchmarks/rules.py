"""Killer Sudoku and MathDoku's variants."""

import random
from collections import Counter
from itertools import combinations, product
from statistics import mean, median

from ortools.sat.python import cp_model

from solver import Level, Recipe, Status, explain, generate, solve
from tests.benchmarks.report import forget, percentile, show, timed
from tests.gate.hints import every_line
from tests.other_rules import (
    DIGITS,
    every_solution,
    published_killers,
    random_under,
)
from tests.plain_rules import PlainRules
from tests.support import TUTORIAL, keen_puzzles
from tests.worksheets import checked_game, hints_in_play, pressed

STATUSES = Status.NONE, Status.UNIQUE, Status.MULTIPLE


def against_brute_force():
    count = Counter()
    for rule_set, seed in product(DIGITS, range(60)):
        size = 4 if seed % 3 else 6 if rule_set == "killer" else 5
        puzzle = random_under(random.Random(seed), rule_set, size, wrong=0.1 * (seed % 2))
        solutions = every_solution(puzzle)
        for engine in "cpsat", "mip", "mip-combos":
            verdict = solve(puzzle, engine)
            is_right = verdict.status is STATUSES[min(2, len(solutions))]
            count["verdicts"] += 1
            count["wrong"] += not (is_right and solutions.issuperset(verdict.solutions))
        for step in explain(puzzle).steps if solutions else ():
            count["steps"] += 1
            count["unsound"] += any(
                any(grid[r][c] != digit for r, c, digit in step.place)
                or any(grid[r][c] == digit for r, c, digit in step.remove)
                for grid in solutions
            )
    show(f"wrong verdicts, of {count['verdicts']:,}", count["wrong"], at_most=0)
    show(f"unsound steps, of {count['steps']:,}", count["unsound"], at_most=0)


def variants():
    for rule_set, level in product(("from 0", "from -2", "opposites", "from 1"), list(Level)[1:]):
        digits = sorted(DIGITS[rule_set][:6])
        operators = "+-x/" + "%|" * (digits[0] >= 0) + "^" * (digits[0] > 0)
        yield generate(Recipe(digits=digits, level=level, operators=operators), 1)
    for rule_set, seed in product(list(DIGITS)[1:], range(8)):
        yield random_under(random.Random(seed), rule_set, 5)


def hints_on(name, puzzles):
    count = Counter()
    for seed, puzzle in enumerate(puzzles):
        for steps, faults in checked_game(puzzle, random.Random(seed), seed % 2):
            count.update(faults=len(faults), lines=len(every_line(steps)))
    show(f"{name}: faults at the gate, in {count['lines']:,} lines", count["faults"], at_most=0)


def published(name):
    right, plain, killers = 0, 0, published_killers(name)
    for puzzle, solution in killers:
        verdict = solve(puzzle)
        right += (verdict.status, verdict.solutions) == (Status.UNIQUE, (solution,))
        told = explain(puzzle, verdict=verdict, time_limit=10)
        plain += told.grid == solution and not any(step.assume for step in told.steps)
    show(f"{name}'s Killers: right", right, at_least=len(killers))
    show(f"{name}'s Killers: explained with no what-if", plain)


def hints_of_published(puzzles):
    lines, seconds = [], []
    for puzzle in puzzles:
        game = hints_in_play(puzzle, solve(puzzle), keeps_marks=True)
        while (taken := timed(next, game, None))[1]:
            seconds.append(taken[0])
            lines.append(len(pressed(taken[1][2])))
    for name, values, unit in ("lines in", lines, ""), ("seconds for", seconds, "s"):
        show(f"published: {name} a hint, median", median(values), unit)
        show(f"published: {name} a hint, 99th percentile", percentile(values, 0.99), unit)


def without_totals(puzzle):
    """A Boolean for each cell and digit, and one for each combination of a cage; one worker."""
    model, rules = cp_model.CpModel(), PlainRules(puzzle)
    has = {pair: model.new_bool_var("") for pair in product(rules.cells, rules.digits)}
    for cell in rules.cells:
        model.add_exactly_one(has[cell, digit] for digit in rules.digits)
    for noun, number, digit in product(rules.nouns[:3], rules.digits, rules.digits):
        model.add_exactly_one(has[cell, digit] for cell in rules.unit(noun, number))
    for cage in puzzle.cages:
        ways = combinations(rules.digits, len(cage.cells))
        chosen = {way: model.new_bool_var("") for way in ways if sum(way) == cage.target}
        model.add_exactly_one(chosen.values())
        for digit in rules.digits:
            lacking = [flag for way, flag in chosen.items() if digit not in way]
            model.add_exactly_one([*(has[cell, digit] for cell in cage.cells), *lacking])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.enumerate_all_solutions = 1, True
    assert solver.solve(model) == cp_model.OPTIMAL


def solving(puzzles):
    forget()
    return [timed(solve, puzzle)[0] for puzzle in puzzles]


def engines(janko, tarek):
    keen = median(solving([p for level in "nhxu" for p in keen_puzzles(f"9d{level}", 10)]))
    show("a Keen 9×9 on cpsat, median", 1000 * keen, "ms")
    show("a published 9×9 Killer ÷ that", median(solving(janko + tarek)) / keen, "×", at_most=2)
    baseline = sum(timed(without_totals, puzzle)[0] for puzzle in tarek)
    show("tarek's Killers with no totals, mean", baseline / len(tarek), "s")
    show("cpsat, times faster", baseline / sum(solving(tarek)), "×", at_least=3)


def generating(level):
    seconds = {}
    for kind in "mathdoku", "killer-sudoku":
        forget()
        seconds[kind] = mean(timed(generate, Recipe(kind, 9, 9, level), n)[0] for n in range(30))
    name = f"a new {level} 9×9 Killer ({seconds['killer-sudoku']:.2f} s) ÷ a MathDoku"
    show(name, seconds["killer-sudoku"] / seconds["mathdoku"], "×", at_most=3)


def run():
    solve(TUTORIAL)
    against_brute_force()
    hints_on("variants", variants())
    recipes = (Recipe("killer-sudoku", n, n, level) for n in (6, 9) for level in Level)
    hints_on("our Killers", (generate(recipe, seed) for recipe in recipes for seed in range(4)))
    for level in Level:
        generating(level)
    janko, tarek = ([p for p, _ in published_killers(name)] for name in ("janko", "tarek"))
    engines([puzzle for puzzle in janko if puzzle.size == 9], tarek)
    published("janko")
    published("tarek")
    hints_on("published", janko)
    hints_of_published(janko)
