"""Pictures of Killers, real and drawn. Every cage, sum and digit must be right."""

import json
import random
from collections import Counter
from statistics import median

from puzzles import PuzzleError
from puzzles.grid import all_cells
from solver import Status, puzzle_from_image, solve
from tests.benchmarks.report import percentile, show, timed
from tests.solver.scan.drawing_killers import STYLES, is_as_expected, killer_of, killer_sample
from tests.support import outside


def scan_of(image):
    try:
        return puzzle_from_image(image)
    except PuzzleError:
        return None


def pictures(name):
    folder = outside("data") / name
    entries = map(json.loads, (folder / "expected.jsonl").read_text().splitlines())
    return [(folder / entry["file"], entry) for entry in entries]


def real():
    """Where nobody transcribed the picture, a Killer with one solution counts as right."""
    count = Counter()
    for path, entry in pictures("scans-killer"):
        scan = scan_of(path)
        if "layout" in entry:
            is_right = bool(scan) and is_as_expected(scan, entry)
            count.update(
                known=1, right=is_right, silent=bool(scan and not is_right and not scan.doubts)
            )
        else:
            is_killer = bool(scan) and scan.puzzle.kind == "killer-sudoku"
            count.update(others=1, unique=is_killer and scan.status is Status.UNIQUE)
    known, others = count["known"], count["others"]
    show(f"{known} real Killers with answers, right", 100 * count["right"] / known, "%", 90)
    show(f"{others} other real Killers, with one solution", 100 * count["unique"] / others, "%")
    show("real Killers, wrong with no doubt listed", count["silent"], at_most=0)


def speed():
    """The kinds are shuffled together, so that a busy spell slows them alike."""
    folders = "scans", "scans-killer", "scans-nonogram"
    screens = [
        (folder, path)
        for folder in folders
        for path, entry in pictures(folder)
        if entry["shows"].startswith("screen")
    ]
    random.Random(1).shuffle(screens)
    times = [(folder, timed(scan_of, path)[0]) for folder, path in screens]
    usual = median(seconds for folder, seconds in times if folder == "scans")
    ratio = percentile([seconds for _, seconds in times], 0.95) / usual
    show(f"{len(times)} screenshots of any kind, p95 ÷ MathDoku's median", ratio, "×", at_most=3)


def synthetic():
    silent = 0
    for name, styles in ("screenshots", [*STYLES] * 4), ("photographs", [None] * 16):
        right = 0
        for seed, style in enumerate(styles, 300):
            rng = random.Random(seed)
            puzzle = killer_of(rng.choice([4, 6, 9, 9]), seed)
            [grid] = solve(puzzle).solutions
            empty = [c for c in all_cells(puzzle.size, puzzle.size) if c not in puzzle.given_values]
            played = rng.sample(empty, len(empty) // 3) if style and rng.random() < 0.5 else []
            entries = {(row, col): grid[row][col] for row, col in played}
            if scan := scan_of(killer_sample(puzzle, rng, style, entries)):
                is_right = (scan.puzzle, scan.entries) == (puzzle, entries)
                right += is_right
                silent += not is_right and not scan.doubts
        show(f"{len(styles)} drawn Killers' {name}", 100 * right / len(styles), "%", at_least=90)
    show("drawn Killers, wrong with no doubt listed", silent, at_most=0)


def run():
    synthetic()
    real()
    speed()
