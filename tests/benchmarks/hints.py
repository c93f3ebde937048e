"""Keen's puzzles and our own, explained, and played by hints with and without marks."""

from collections import Counter
from statistics import median

from solver import Level, Recipe, explain, generate, solve
from solver.steps import parts_of
from tests.benchmarks.report import forget, percentile, show, timed
from tests.claim_checker import Checker, FalseClaim
from tests.support import TUTORIAL, hints_of_a_game, keen_puzzles

PLAYERS = {True: "with marks", False: "with no marks"}


def explained():
    finished = unsound = needless = 0
    chains = []
    for level in "enhxu":
        plain = 0
        for puzzle in keen_puzzles(f"9d{level}", 100):
            verdict = solve(puzzle)
            [grid], explanation = verdict.solutions, explain(puzzle, verdict=verdict)
            finished += explanation.grid == grid
            for step in explanation.steps:
                unsound += any(grid[r][c] != digit for r, c, digit in step.place)
                unsound += any(grid[r][c] == digit for r, c, digit in step.remove)
            lengths = [len(step.chain) for step in explanation.steps if step.chain]
            chains += lengths
            plain += not lengths
        needless += 0 if level == "u" else 100 - plain
    show("explained to the last cell", finished, at_least=500)
    show("unsound steps", unsound, at_most=0)
    show("Easy to Extreme puzzles that took a what-if", needless, at_most=0)
    show("Unreasonable puzzles with no what-if", plain, "%", at_least=50)
    show("steps in a what-if, median", median(chains), at_most=8)


def played(name, puzzles):
    count, ratios = Counter(), []
    for puzzle in puzzles:
        verdict = solve(puzzle)
        for keeps_marks in PLAYERS:
            forget()
            game = hints_of_a_game(puzzle, verdict, keeps_marks)
            for _ in range(puzzle.size**2):
                seconds, (position, steps) = timed(next, game)
                ratios.append(seconds / verdict.seconds)
                checker = Checker(puzzle, position.values, position.marks)
                try:
                    checker.check(steps)
                except FalseClaim:
                    count["false"] += 1
                count["claims"] += checker.count
                count["no goal"] += sum(not part[0].goal for part in parts_of(steps))
    show(f"{name}: false claims, of {count['claims']:,}", count["false"], at_most=0)
    show(f"{name}: parts with no goal", count["no goal"], at_most=0)
    show(f"{name}: hint ÷ cpsat solve, median", median(ratios), "×", at_most=1)
    show(f"{name}: hint ÷ cpsat solve, 99th percentile", percentile(ratios, 0.99), "×")
    show(f"{name}: hint ÷ cpsat solve, worst", max(ratios), "×", at_most=83)


def run():
    solve(TUTORIAL)
    explained()
    played("Keen", [puzzle for level in "enhxu" for puzzle in keen_puzzles(f"9d{level}", 20)])
    recipes = [Recipe(width=9, height=9, level=level) for level in Level]
    played("ours", [generate(recipe, seed) for recipe in recipes for seed in range(8)])
