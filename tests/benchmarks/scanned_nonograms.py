"""Pictures of nonograms: real ones, and ones that we draw or print."""

import random

import numpy as np

from puzzles import Nonogram, PuzzleError
from solver import Status
from solver.picture.reading import open_colour
from solver.scan.nonogram.reader import read_nonogram
from tests.benchmarks.report import show
from tests.benchmarks.scanned_killers import pictures, scan_of
from tests.solver.scan.drawing import encoded
from tests.solver.scan.drawn_nonograms import photograph, picture_of, printed, sample

SIZES = (5, 5), (10, 10), (15, 15), (20, 15), (12, 20), (25, 25), (30, 30)
DRAWINGS = {
    "drawn screenshots": lambda picture, seed: sample(picture, seed, is_photo=False),
    "drawn photographs": lambda picture, seed: sample(picture, seed, is_photo=True),
    "of our sheets": lambda picture, _: encoded(printed(Nonogram.of_picture(picture))),
    "photographs of our sheets": lambda picture, seed: photograph(
        printed(Nonogram.of_picture(picture)), random.Random(seed)
    ),
}


def real():
    """Nobody transcribed the clues, so one solution at the stated size counts as right."""
    right = []
    for path, entry in pictures("scans-nonogram"):
        scan = scan_of(path)
        size = scan and [scan.puzzle.width, scan.puzzle.height]
        is_read = scan and scan.puzzle.kind == Nonogram.kind and scan.status is Status.UNIQUE
        right.append(bool(is_read) and entry.get("size", size) == size)
    show(f"{len(right)} real nonograms, with one solution", 100 * np.mean(right), "%", at_least=80)


def other_kinds():
    mistaken, paths = 0, [path for path, _ in (*pictures("scans"), *pictures("scans-killer"))]
    for image in map(open_colour, map(str, paths)):
        try:
            mistaken += bool(read_nonogram(np.asarray(image), np.asarray(image.convert("L"))))
        except PuzzleError:
            mistaken += 1
    show(f"of {len(paths)} cage puzzles, taken for nonograms", mistaken, at_most=0)


def synthetic():
    drawings = {seed: picture_of(*SIZES[seed % len(SIZES)], seed) for seed in range(100, 128)}
    silent = 0
    for name, draw in DRAWINGS.items():
        right = 0
        for seed, picture in drawings.items():
            if scan := scan_of(draw(picture, seed)):
                is_right = scan.puzzle == Nonogram.of_picture(picture)
                right += is_right
                silent += not is_right and not scan.doubts
        show(f"nonograms, {len(drawings)} {name}", 100 * right / len(drawings), "%")
    show("drawn nonograms, wrong with no doubt listed", silent, at_most=0)


def run():
    synthetic()
    real()
    other_kinds()
