"""GLPK's 14 examples against `glpsol --minisat`, making puzzles, colour, and edge logic."""

import random
import re
import resource
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import pytest

from puzzles import Nonogram, Position, load_puzzle, load_puzzles
from solver import Level, Recipe, Status, explain, generate, hint, solve
from tests.benchmarks.generator import mean_seconds
from tests.benchmarks.report import forget, show, timed
from tests.support import n_dom, outside, program, random_picture, real_files

EXAMPLES = Path("/usr/share/doc/glpk-utils/examples/pbn")


def glpk_example(path):
    text = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL)

    def clues(name):
        table = re.search(rf"param\s+{name}\s*:.*?:=(.*?);", text, re.DOTALL)[1]
        rows = (line.split()[1:] for line in table.splitlines() if line.strip())
        return [[int(block) for block in row if block != "."] for row in rows]

    return Nonogram(clues("row"), clues("col"))


def against_glpk():
    paths = sorted(EXAMPLES.glob("*.dat"))
    if not paths:
        pytest.skip(f"needs {EXAMPLES}, from Debian's glpk-utils")
    command = [program("glpsol", "glpk-utils"), "--minisat", "-m", EXAMPLES / "pbn.mod", "-d"]
    with tempfile.TemporaryDirectory() as folder:  # the model writes files

        def glpsol():
            for path in paths:
                subprocess.run([*command, path], cwd=folder, capture_output=True, check=True)

        puzzles = list(map(glpk_example, paths))
        assert all(solve(puzzle).status is Status.UNIQUE for puzzle in puzzles)
        pairs = [(timed(glpsol)[0], timed(lambda: list(map(solve, puzzles)))[0]) for _ in range(5)]
    theirs, ours = map(median, zip(*pairs))
    show(f"glpsol --minisat, {len(paths)} puzzles, first solution", theirs, "s")
    show("cpsat, uniqueness proved", ours, "s")
    show("times faster", theirs / ours, "×", at_least=15)


def grid(width, height, density, seed):
    return Nonogram.of_picture(random_picture(random.Random(seed), width, height, density))


def peak_memory(puzzle):
    solve(puzzle)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000


def in_colour():
    """Each real puzzle takes turns with five generated ones that line logic finishes."""
    ratios = {}
    for path in sorted(outside("data/colour").iterdir()):
        is_puzzle = path.suffix not in (".md", ".jsonl")
        for puzzle in (each.puzzle for each in load_puzzles(path)) if is_puzzle else ():
            recipe = Recipe("nonogram", puzzle.width, puzzle.height, "medium")
            puzzles = [puzzle, *(generate(recipe, seed) for seed in range(5))]
            times = [[timed(solve, replace(each))[0] for each in puzzles] for _ in range(15)]
            ours, *plain = map(median, zip(*times))
            ratios |= {path.name: ours / median(plain)} if puzzle.colours else {}
    for name, ratio in ratios.items():
        show(f"{name} ÷ black and white", ratio, "×", at_most=2)


def hard_pictures(kind, count=20):
    """Time each hint beyond line logic, and every twentieth other one, with no cache."""
    edge_steps, what_ifs, ratios = [], 0, []
    for seed in range(count):
        puzzle = generate(Recipe(kind, 40, 40, "hard", detailed=True), seed)
        solves = []
        for _ in range(3):
            forget()
            solves.append(timed(solve, replace(puzzle), "cpsat"))
        baseline, verdict = median(seconds for seconds, _ in solves), solves[0][1]
        steps, values = explain(puzzle, verdict=verdict).steps, {}
        for at, step in enumerate(steps):
            if step.level > Level.MEDIUM or not step.place or at % 20 == 0:
                forget()
                ratios.append(timed(hint, puzzle, Position(values), verdict)[0] / baseline)
            values |= {(row, col): value for row, col, value in step.place}
        edge_steps.append(sum(step.technique == "edge-logic" for step in steps))
        what_ifs += sum(step.technique == "what-if" for step in steps)
    name = f"{count} hard detailed {kind}s"
    show(f"{name}, what-ifs", what_ifs, at_most=0)
    show(f"{name}, median edge steps", median(edge_steps), at_most=8)
    show(f"{name}, most edge steps", max(edge_steps))
    show(f"{name}, worst hint ÷ cpsat", max(ratios), "×", at_most=20)


def run():
    against_glpk()
    show("9-Dom", min(solve(n_dom(9)).seconds for _ in range(5)), "s")
    ours, mathdoku = (
        mean_seconds(10, kind="nonogram", width=25, height=25),
        mean_seconds(10, width=9, height=9),
    )
    show("making a 25×25 ÷ making a 9×9 MathDoku", ours / mathdoku, "×")
    for width, height, density, count in (30, 30, 0.5, 40), (50, 50, 0.2, 10), (100, 60, 0.1, 5):
        verdicts = [solve(grid(width, height, density, seed)) for seed in range(count)]
        name = f"{count} random {width}×{height} at {density:.0%}"
        show(f"{name}, median", median(verdict.seconds for verdict in verdicts), "s")
        show(f"{name}, worst", max(verdict.seconds for verdict in verdicts), "s")
        show(f"{name}, undecided", sum(verdict.timed_out for verdict in verdicts))
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        peak = pool.submit(peak_memory, grid(100, 100, 0.35, 0)).result()
    show("random 100×100 at 35%, 60 s, peak memory", peak, "MB", at_most=1000)
    for path, expected in real_files("nonogram"):
        if expected["status"] == "unknown":
            verdict = solve(load_puzzle(path))
            show(f"{path.stem}, limit 60 s: {verdict.status}", verdict.seconds, "s")
    in_colour()
    hard_pictures("nonogram")
    hard_pictures("colour-nonogram")
