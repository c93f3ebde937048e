"""Plain MathDoku, against the commit that BASELINE names. The two take turns."""

import compileall
import os
import subprocess
import sys
import tempfile

import pytest

from tests.benchmarks.app import first_paint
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
    command = [sys.executable, "-c", TIMING, *ids]
    printed = subprocess.run(command, cwd=tree, capture_output=True, text=True, check=True).stdout
    with tempfile.TemporaryDirectory() as home:
        env = {"MATHDOKU_HOME": home, "PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1"}
        paint = min(first_paint("9x9-hard", env=env) for _ in range(3))
    return *map(float, printed.split()), paint


def run():
    ids = [game_id for level in "enhxu" for game_id in game_ids("keen", f"9d{level}", 8)]
    archive = subprocess.run(["git", "archive", BASELINE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {BASELINE}")
    with tempfile.TemporaryDirectory() as before:
        subprocess.run(["tar", "x", "-C", before], input=archive.stdout, check=True)
        for tree in ROOT, before:
            for package in "puzzles", "solver", "tui":
                compileall.compile_dir(os.path.join(tree, package), quiet=1)
        rounds = [(seconds_in(ROOT, ids), seconds_in(before, ids)) for _ in range(5)]
    ours, theirs = (map(min, zip(*each)) for each in zip(*rounds))
    for name, now, then in zip(("solving", "hints", "start-up"), ours, theirs):
        show(f"{name} ÷ the baseline's, best of five", now / then, "×", at_most=1.1)
