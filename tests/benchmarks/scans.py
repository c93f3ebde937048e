"""Pictures of puzzles: real ones, and ones that we draw. Whole puzzles, exactly right."""

import json
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from puzzles import PuzzleError
from puzzles.grid import all_cells
from solver import Recipe, Status, generate, mathdoku_from_image
from tests.benchmarks import scanned_digits, scanned_killers, scanned_nonograms
from tests.benchmarks.report import show, timed
from tests.solver.scan.drawing import drawn, encoded, on_screen, sample
from tests.support import COMMAND, outside

PEAK = (
    "import sys, solver; solver.mathdoku_from_image(sys.argv[1]);"
    "print(int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) / 1000)"
)


def scan_of(image):
    try:
        return mathdoku_from_image(image)
    except PuzzleError:
        return None


def real():
    """Where nobody transcribed the clues, a reading with one solution counts as right."""
    data = outside("data")
    count = Counter()
    for entry in map(json.loads, (data / "scans/expected.jsonl").read_text().splitlines()):
        kind, scan = entry["shows"], scan_of(data / "scans" / entry["file"])
        count[kind] += 1
        if not scan:
            continue
        puzzle, cells = scan.puzzle, all_cells(scan.puzzle.size, scan.puzzle.size)
        layout = [puzzle.cages.index(puzzle.cage_at(cell)) for cell in cells]
        targets = [cage.target for cage in puzzle.cages]
        agrees = entry.get("layout", layout) == layout and entry.get("targets", targets) == targets
        count[kind, "read"] += 1
        count[kind, scan.status] += agrees
        count["silent"] += not agrees and not scan.doubts
    for kind, name in ("screen", "screenshots"), ("photo", "photographs"):
        unique, several = count[kind, Status.UNIQUE], count[kind, Status.MULTIPLE]
        target = 95 if kind == "screen" else 85
        show(
            f"{count[kind]} real {name}, with one solution", 100 * unique / count[kind], "%", target
        )
        show("  and with several, as printed or misread", 100 * several / count[kind], "%")
    show("real, wrong with no doubt listed", count["silent"], at_most=0)
    show(f"puzzles made from {count['cropped']} cut-off grids", count["cropped", "read"], at_most=0)


def synthetic():
    silent = 0
    for name, is_photo, seeds, target in ("screenshots", 0, 60, 95), ("photographs", 1, 30, 85):
        right = 0
        for seed in range(100, 100 + seeds):
            size = 4 + seed % 6 if is_photo else 3 + seed % 10
            puzzle = generate(Recipe(width=size, height=size, level="easy"), seed)
            if scan := scan_of(sample(puzzle, random.Random(seed), seed, is_photo)):
                right += scan.puzzle == puzzle
                silent += scan.puzzle != puzzle and not scan.doubts
        show(f"{seeds} drawn {name}", 100 * right / seeds, "%", at_least=target)
    show("drawn, wrong with no doubt listed", silent, at_most=0)


def cost():
    def seconds(*words):
        return timed(subprocess.run, [*COMMAND, *words], capture_output=True, check=True)[0]

    rng = random.Random(1)
    grid = drawn(generate(Recipe(width=9, height=9), 1), rng)
    with tempfile.TemporaryDirectory() as folder:
        on_screen(grid, rng).save(path := Path(folder, "a.png"))
        ratios = [seconds("scan", path) / seconds("solve", "tutorial") for _ in range(7)]
        show("a 9×9 screenshot ÷ a cold solve", median(ratios), "×", at_most=3)
        for form in "JPEG", "PNG":
            path.write_bytes(encoded(grid.resize((6928, 6928)), form))
            peak = float(subprocess.check_output([COMMAND[0], "-c", PEAK, path]))
            show(f"48 megapixels as {form}, peak memory", peak, "MB", at_most=1000)


def run():
    cost()
    synthetic()
    scanned_killers.run()
    scanned_digits.run()
    real()
    scanned_nonograms.run()
