"""Keen's puzzles and our own, explained, and played by hints with and without marks."""

import json
import random
from collections import Counter
from dataclasses import replace
from statistics import median

from puzzles import Position
from solver import Level, Recipe, explain, generate, hint, solve, why_not
from solver.mathdoku.explain.parts import words_in
from solver.steps import length_of, parts_of
from tests.benchmarks.report import forget, percentile, show, timed
from tests.claim_checker import Checker, FalseClaim
from tests.support import ROOT, TUTORIAL, hints_of_a_game, keen_puzzles
from tui.game.mathdoku_rules import fill_marks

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
                for part in parts_of(steps):
                    count["no goal"] += not part[0].goal
                    if len(steps) >= 3 and not any(step.chain for step in part):
                        count.update(parts=1, long=words_in(part) > 90)
    show(f"{name}: false claims, of {count['claims']:,}", count["false"], at_most=0)
    show(f"{name}: parts with no goal", count["no goal"], at_most=0)
    long = 100 * count["long"] / count["parts"]
    show(f"{name}: parts of long hints over 90 words", long, "%", at_most=1)
    show(f"{name}: hint ÷ cpsat solve, median", median(ratios), "×", at_most=1)
    show(f"{name}: hint ÷ cpsat solve, 99th percentile", percentile(ratios, 0.99), "×")
    show(f"{name}: hint ÷ cpsat solve, worst", max(ratios), "×", at_most=60)


def recorded_games():
    """Our puzzles from 6×6 to 9×9, each with the positions, without marks, of a recorded game.

    The file has the order of its digits, and the parts and words of version 0.1's long hints.
    """
    for line in (ROOT / "tests/fixtures/long-hints.jsonl").read_text().splitlines():
        game = json.loads(line)
        size = game["size"]
        puzzle = generate(Recipe(width=size, height=size, level=game["level"]), game["seed"])
        seconds = median(solve(puzzle).seconds for _ in range(3))
        verdict = replace(solve(puzzle), seconds=seconds)
        cells = [divmod(index, size) for index in game["order"]]
        positions = [
            Position({(r, c): verdict.solutions[0][r][c] for r, c in cells[:count]})
            for count in range(len(cells) + 1)
        ]
        yield puzzle, verdict, positions, {int(at): was for at, was in game["long"].items()}


def faults_in(puzzle, verdict, position, steps):
    [grid], faults = verdict.solutions, Counter()
    for step in steps:
        faults["unsound"] += any(grid[r][c] != digit for r, c, digit in step.place)
        faults["unsound"] += any(grid[r][c] == digit for r, c, digit in step.remove)
    try:
        Checker(puzzle, position.values, position.marks).check(steps)
    except FalseClaim:
        faults["false"] += 1
    return faults


def long_hints(games):
    count, ratios = Counter(), []
    for puzzle, verdict, positions, recorded in games:
        forget()
        for at, position in enumerate(positions):
            seconds, steps = timed(hint, puzzle, position, verdict)
            ratios.append(seconds / verdict.seconds)
            count += faults_in(puzzle, verdict, position, steps)
            parts, words = recorded.get(at, (1, 0))
            count.update(long=len(parts_of(steps)) >= 4, was_long=parts >= 4, was_words=words)
            count["words"] += words_in(steps) if words or len(steps) >= 3 else 0
    show("hints: unsound steps", count["unsound"], at_most=0)
    show("hints: with a false claim", count["false"], at_most=0)
    share = 100 * count["long"] / count["was_long"]
    show(f"hints of four parts or more ÷ 0.1's {count['was_long']}", share, "%", at_most=65)
    show("words in long hints ÷ 0.1's", 100 * count["words"] / count["was_words"], "%", at_most=100)
    show("hint ÷ cpsat solve, 99th percentile", percentile(ratios, 0.99), "×")
    show("hint ÷ cpsat solve, worst", max(ratios), "×", at_most=60)


def questions(games, keeps_marks, each=10):
    """At positions of a game played by hints, about wrong digits that lines and cage allow."""
    rng, count, words, ratios = random.Random(1), Counter(), [], []
    for puzzle, verdict, *_ in games:
        asked, [grid] = [], verdict.solutions
        for position, _ in hints_of_a_game(puzzle, verdict, keeps_marks):
            marks = fill_marks(puzzle, position, by_cage=True)
            wrong = [(c, d) for c in marks for d in sorted(marks[c].marks - {grid[c[0]][c[1]]})]
            asked += [(position, *rng.choice(wrong))] if wrong else []
        forget()
        for position, cell, digit in rng.sample(asked, min(each, len(asked))):
            seconds, steps = timed(why_not, puzzle, cell, digit, position, verdict)
            ratios.append(seconds / verdict.seconds)
            count += faults_in(puzzle, verdict, position, steps)
            count.update(asked=1, answered=(*cell, digit) in steps[-1].remove)
            count["short"] += length_of(steps) <= 3
            words.append(words_in(steps) - len(steps[-1].where.split()))  # less the question
    show("answers: unsound steps", count["unsound"], at_most=0)
    show("answers: with a false claim", count["false"], at_most=0)
    for name, key, least in ("answered", "answered", 100), ("within three steps", "short", 70):
        show(f"{count['asked']} questions {name}", 100 * count[key] / count["asked"], "%", least)
    show("words in an answer, median", median(words), at_most=50)
    show("answer ÷ cpsat solve, 99th percentile", percentile(ratios, 0.99), "×")
    show("answer ÷ cpsat solve, worst", max(ratios), "×", at_most=60)


def run():
    solve(TUTORIAL)
    explained()
    played("Keen", [puzzle for level in "enhxu" for puzzle in keen_puzzles(f"9d{level}", 20)])
    recipes = [Recipe(width=9, height=9, level=level) for level in Level]
    played("ours", [generate(recipe, seed) for recipe in recipes for seed in range(8)])
    games = list(recorded_games())
    long_hints(games)
    for keeps_marks, player in PLAYERS.items():
        print(f"  questions from a player {player}")
        questions(games, keeps_marks)
