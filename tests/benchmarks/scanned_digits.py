"""Drawn positions that each have a wrong digit, which a scan must never mend."""

import random
from collections import Counter
from functools import cache
from pathlib import Path

from puzzles import PuzzleError
from solver import Recipe, generate, puzzle_from_image, solve
from solver.scan.result import PartlyRead
from tests.benchmarks.report import show
from tests.solver.scan.drawing import (
    DARK,
    FONTS,
    LIGHT,
    VERA,
    WALLS,
    drawn,
    encoded,
    on_screen,
    photographed,
)
from tests.solver.scan.drawing_killers import drawn_killer
from tests.solver.scan.positions import LOOKS, Look, position, written

# The reader was not tuned on these: Times, Helvetica and Courier, and other colours.
UNSEEN_FONTS = [VERA / f"{name:_<8}.pfb" for name in ("_er", "_eb", "_a", "_ai", "com", "cob")]
UNSEEN_LOOKS = (
    Look("#e80", "#dfd", "#080"),
    Look("#6cf", "#eee", "black", is_dark=True),
    Look("#a3c", "#c22", "white"),
    Look("#999", "#444", "#f66", is_dark=True),
    Look("#087", "#fa4", "black"),
)
PENS = [look for look in LOOKS if not look.is_dark]
# From Debian's fonts-breip, fonts-dkg-handwriting, fonts-humor-sans, fonts-kristi, fonts-rufscript.
HANDS = ("Breip.ttf", "dkg.ttf", "Humor-Sans.ttf", "Kristi.ttf", "Rufscript010.ttf")
FONT_FOLDER = Path("/usr/share/fonts")


@cache
def solved(kind, size, seed):
    puzzle = generate(Recipe(kind, size, size, "easy"), seed)
    return puzzle, solve(puzzle).solutions[0]


def picture(seed, fonts, looks):
    """Return an image, its digits, the cell of the wrong one, and the right digit for that cell.

    Every other one is a Killer, and every third a photograph.
    """
    rng, is_killer, is_photo = random.Random(seed), seed % 2, seed % 3 == 0
    font, look = rng.choice(fonts), rng.choice(looks)
    size = rng.choice([6, 9] if is_killer else range(4, 13 if font and not is_photo else 10))
    puzzle, solution = solved("killer-sudoku" if is_killer else "mathdoku", size, seed % 4)
    colours = DARK if look.is_dark else LIGHT
    if is_killer:
        grid = drawn_killer(puzzle, rng, rng.choice(["dashed", "dotted", "solid"]), colours=colours)
    else:
        grid = drawn(puzzle, rng, "thick" if is_photo else rng.choice(WALLS), colours)
    digits, wrong = position(solution, rng, rng.uniform(0.2, 0.9), puzzle.given_values)
    grid = written(grid, size, digits, rng, font and str(font), look, 0.4, puzzle.given_values)
    page = photographed(grid, rng) if is_photo else on_screen(grid, rng)
    image = encoded(page, "JPEG" if is_photo else rng.choice(["PNG", "JPEG"]))
    return image, {**puzzle.given_values, **digits}, wrong, solution[wrong[0]][wrong[1]]


def digits_in(image):
    """Return the digits that a scan gives, and the cells of those in doubt."""
    try:
        scan = puzzle_from_image(image)
        givens = scan.puzzle.given_values
    except PartlyRead as partly:
        scan, givens = partly, partly.draft.given_values
    return {**givens, **scan.entries}, {doubt.cell for doubt in scan.doubts if doubt.is_digit}


def measure(name, seeds, fonts, looks):
    count = Counter()
    for seed in seeds:
        image, digits, wrong, right = picture(seed, fonts, looks)
        try:
            found, doubted = digits_in(image)
        except PuzzleError:
            count["refused"] += 1
            continue
        misread = {cell for cell in digits | found if digits.get(cell) != found.get(cell)}
        count.update(
            exact=not misread,
            mended=found.get(wrong) == right,
            silent=len(misread - doubted),
            digits=len(digits),
            right=len(digits.keys() - misread),
            doubts=len(doubted),
        )
    show(
        f"{len(seeds)} positions {name}, every digit right", 100 * count["exact"] / len(seeds), "%"
    )
    show("  pictures refused", count["refused"])
    show(f"  of {count['digits']} digits, read right", 100 * count["right"] / count["digits"], "%")
    show("  doubts for each 100 digits", 100 * count["doubts"] / count["digits"])
    show("  wrong digits mended", count["mended"], at_most=0)
    show("  digits wrong or missed with no doubt listed", count["silent"], at_most=0)


def run():
    measure("in print", range(1000, 1100), FONTS, LOOKS)
    measure("in unseen fonts and colours", range(2000, 2040), UNSEEN_FONTS, UNSEEN_LOOKS)
    measure("in drawn pen strokes", range(3000, 3030), [None], PENS)
    if hands := [path for name in HANDS for path in FONT_FOLDER.rglob(name)]:
        measure("in handwriting fonts", range(4000, 4030), hands, PENS)
    else:
        print("  handwriting fonts not run: none is installed")
