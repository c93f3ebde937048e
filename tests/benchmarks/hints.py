"""100 Keen 9×9s of each level, explained, and played by hints."""

from statistics import median

from puzzles.kinds import Position
from solver import explain, hint, solve
from tests.benchmarks.report import forget, percentile, show, timed
from tests.support import TUTORIAL, keen_puzzles
from tui.game.mathdoku_rules import after_step


def hint_ratios(puzzle, verdict, keeps_marks):
    """Each hint of a game against a cpsat solve, starting with empty caches."""
    forget()
    position = Position()
    while len(position.values) < puzzle.size**2:
        seconds, steps = timed(hint, puzzle, position, verdict)
        yield seconds / verdict.seconds
        for step in steps:
            position = after_step(puzzle.size, position, step, tidy=True)
        position = position if keeps_marks else Position(position.values)


def run():
    solve(TUTORIAL)
    finished = unsound = needless = 0
    chains, ratios = [], {True: [], False: []}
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
            for keeps_marks, found in ratios.items():
                found += hint_ratios(puzzle, verdict, keeps_marks)
        needless += 0 if level == "u" else 100 - plain
    show("explained to the last cell", finished, at_least=500)
    show("unsound steps", unsound, at_most=0)
    show("Easy to Extreme puzzles that took a what-if", needless, at_most=0)
    show("Unreasonable puzzles with no what-if", plain, "%", at_least=50)
    show("steps in a what-if, median", median(chains), at_most=8)
    show("steps in a what-if, longest", max(chains))
    for keeps_marks, found in ratios.items():
        player = "with marks" if keeps_marks else "with no marks"
        show(f"hint ÷ cpsat solve, {player}, median", median(found), "×", at_most=3)
        show(
            f"hint ÷ cpsat solve, {player}, 99th percentile",
            percentile(found, 0.99),
            "×",
            at_most=20,
        )
        show(f"hint ÷ cpsat solve, {player}, worst", max(found), "×")
