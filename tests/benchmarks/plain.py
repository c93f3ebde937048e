"""Plain MathDoku, against the commit that BASELINE names. The two take turns."""

import os
import tempfile

from tests.benchmarks.app import first_paint
from tests.benchmarks.releases import checked_out, numbers_from
from tests.benchmarks.report import show
from tests.support import ROOT, game_ids

BASELINE = os.environ.get("BASELINE", "e7f1b8d")  # the last that knows no other rules
TIMING = """
import sys, time
from puzzles import load_puzzle, read_puzzle
from solver import explain, solve
puzzles = list(map(read_puzzle, sys.argv[1:]))
explain(load_puzzle("tutorial"))
started = time.process_time()
verdicts = list(map(solve, puzzles))
solved = time.process_time()
for puzzle, verdict in zip(puzzles[::4], verdicts[::4]):
    explain(puzzle, verdict=verdict)
print(solved - started, time.process_time() - solved)
"""


def seconds_in(tree, ids):
    """For solving, for every hint of a game, and for the first paint."""
    seconds = numbers_from(tree, TIMING, ids)
    with tempfile.TemporaryDirectory() as home:
        env = {"MATHDOKU_HOME": home, "PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1"}
        paint = min(first_paint("9x9-hard", env=env) for _ in range(3))
    return *seconds, paint


def run():
    ids = [game_id for level in "enhxu" for game_id in game_ids("keen", f"9d{level}", 8)]
    with checked_out(BASELINE) as before:
        rounds = [(seconds_in(ROOT, ids), seconds_in(before, ids)) for _ in range(5)]
    ours, theirs = (map(min, zip(*each)) for each in zip(*rounds))
    for name, now, then in zip(("solving", "hints", "start-up"), ours, theirs):
        show(f"{name} ÷ the baseline's, best of five", now / then, "×", at_most=1.1)
