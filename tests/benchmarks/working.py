"""The working of hints in play and of answers, on hard to extreme puzzles from 6×6 to 9×9."""

import asyncio
import random
import re
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from puzzles.kinds import Loaded
from solver import Recipe, generate, solve, why_not
from solver.steps import Role
from tests.benchmarks.report import forget, percentile, show, timed
from tests.support import TUTORIAL
from tests.tui.driver import running
from tests.worksheets import (
    every_line,
    faults_in_working,
    hints_in_play,
    lines_out_of_view,
    pressed,
)
from tui.game.hint_pages import Answer
from tui.game.mathdoku_rules import fill_marks
from tui.screens.routes import play_screen
from tui.storage.store import Store

LONG = 3  # steps
QUESTIONS = 8  # in each game


def told():
    """Each puzzle, position, what was shown before, hint or answer, and its time ÷ a solve."""
    rng = random.Random(1)
    for size, level, seed in (
        (size, level, seed)
        for size in range(6, 10)
        for level in ("hard", "expert", "extreme")
        for seed in (1, 2)
    ):
        puzzle = generate(Recipe(width=size, height=size, level=level), seed)
        verdict, solving = solve(puzzle), median(solve(puzzle).seconds for _ in range(3))
        for keeps_marks in True, False:
            forget()
            game, questions = hints_in_play(puzzle, verdict, keeps_marks), []
            for _ in range(size**2):
                seconds, (position, shown, steps) = timed(next, game)
                yield puzzle, position, shown, steps, seconds / solving
                marks, [grid] = fill_marks(puzzle, position, by_cage=True), verdict.solutions
                wrong = [(c, d) for c in marks for d in sorted(marks[c].marks - {grid[c[0]][c[1]]})]
                questions += [(position, *rng.choice(wrong))] if wrong else []
            for position, cell, digit in rng.sample(questions, QUESTIONS):
                seconds, steps = timed(why_not, puzzle, cell, digit, position, verdict)
                assert (*cell, digit) in steps[-1].remove, "a question has no answer"
                yield puzzle, position, (), steps, seconds / solving


async def out_of_view(puzzle, position, steps):
    with tempfile.TemporaryDirectory() as home:
        store = Store(Path(home))
        game = store.game_for(Loaded(puzzle, position))
        async with running(lambda: play_screen(game), store) as player:
            screen = player.app.screen
            screen.act(lambda: screen.hints.show(Answer(steps)))
            await player.settle()
            return [line async for line in lines_out_of_view(player)]


def run():
    solve(TUTORIAL)
    everything, faults, count = list(told()), Counter(), Counter()
    for puzzle, position, shown, steps, _ in everything:
        faults += faults_in_working(puzzle, position, steps, shown)
        count["pairs"] += sum(step.technique == "two-cages" for step in steps)
        if len(lines := pressed(steps)) > 1 and (
            len(steps) >= LONG or any(n.amount for n in lines)
        ):
            hidden = asyncio.run(out_of_view(puzzle, position, steps))
            count["totals"] += sum(line.role is Role.SUM for line in lines)
            count["hidden totals"] += sum(line.role is Role.SUM for line in hidden)
            count.update(viewed=len(lines), hidden=len(hidden))
    lines = [n for *_, steps, _ in everything for step in steps for n in every_line(step.working)]
    long = [pressed(steps) for *_, steps, _ in everything if len(steps) >= LONG]
    words = [len(line.text.split()) for each in long for line in each]
    print(
        f"  {len(everything)} hints and answers, of which {len(long)} are long; {len(lines)} lines"
    )
    show("false lines", faults["false"], at_most=0)
    show("lines that don't follow from what they cite", faults["incomplete"], at_most=0)
    show(f"of {count['pairs']} two-cage steps, those with no clash", faults["no clash"], at_most=0)
    show("conclusions that offer a digit which the line has", faults["dead"], at_most=0)
    show(
        "words added by a press in a long hint, 90th percentile", percentile(words, 0.9), at_most=20
    )
    show("words added by a press in a long hint, most", max(words), at_most=30)
    coordinates = max(len(re.findall(r"r\d+c\d+", line.text)) for line in lines)
    show("coordinates in a line, most", coordinates, at_most=4)
    show(
        f"of {count['totals']} totals, those with evidence out of view",
        count["hidden totals"],
        at_most=0,
    )
    show(f"of {count['viewed']} lines, those that cite one out of view", count["hidden"], at_most=0)
    show("presses for a long hint, median", median(map(len, long)), at_most=12)
    ratios = [ratio for *_, ratio in everything]
    show("time ÷ a cpsat solve, median", median(ratios), "×")
    show("time ÷ a cpsat solve, worst", max(ratios), "×", at_most=83)
