"""Making puzzles: against Keen's C generator, and the wait for each choice in New game."""

from dataclasses import replace
from statistics import mean

from puzzles.rules import BOXES
from solver import GenerationError, Level, Recipe, generate
from tests.benchmarks.report import forget, show, timed
from tests.support import game_ids
from tui.screens.dialogs.new_game import is_offered

SEEDS, MOST_WAIT = range(20), 5
BASELINE = Recipe(width=9, height=9, level=Level.HARD)
CHOICES = [
    *(Recipe("mathdoku", size, size) for size in range(3, 10)),
    *(Recipe("killer-sudoku", size, size) for size in BOXES),
    *(Recipe("nonogram", 5, 5, pictures=is_named) for is_named in (True, False)),
]
# New game's other rows have thousands of combinations, so a sample is changed one at a time.
OPTIONS = {
    "hidden operators": {"hide_operators": True},
    "+ alone": {"operators": "+"},
    "+ and -": {"operators": "+-"},
    "x and /": {"operators": "x/"},
    "cages up to 3": {"max_cage": 3},
    "no singles": {"singles": False},
    "digits from 0": {"digits": range(6)},
}


def mean_seconds(seeds, **recipe):
    forget()
    by_level = {
        level: mean(
            timed(generate, Recipe(level=level, **recipe), seed)[0] for seed in range(seeds)
        )
        for level in Level
    }
    for level, seconds in by_level.items():
        show(f"{recipe['width']}×{recipe['height']} {level}", seconds, "s")
    return mean(by_level.values())


def seconds_to_make(recipe, seed):
    forget()
    try:
        return timed(generate, recipe, seed)[0]
    except GenerationError:
        return float("inf")


def show_waits(name, recipes):
    """Show each offered level's second slowest seed, where it takes over half of the target.

    The baseline's seeds take turns with each kind's and size's, as the machine's speed drifts.
    """
    met = count = 0
    for label, recipe in recipes.items():
        levels = [each for level in Level if is_offered(each := replace(recipe, level=level))]
        seconds = {each: [] for each in [BASELINE, *levels]}
        for seed in SEEDS:
            for each, taken in seconds.items():
                taken.append(seconds_to_make(each, seed))
        for each in levels:
            ratio = sorted(seconds[each])[-2] / mean(seconds[BASELINE])
            met, count = met + (ratio <= MOST_WAIT), count + 1
            if ratio > MOST_WAIT / 2:
                show(
                    f"{label}, {each.level}: p95 ÷ a hard 9×9's mean", ratio, "×", at_most=MOST_WAIT
                )
    show(f"{name} within the target, of {count}", met, at_least=count)


def run():
    generate(replace(CHOICES[-2], level=Level.EASY), 0)  # which loads the pictures' font
    labels = (
        f"{each.width}×{each.height} {'named ' * each.pictures}{each.kind}" for each in CHOICES
    )
    show_waits("kinds, sizes and levels", dict(zip(labels, CHOICES)))
    show_waits("6×6s with an option", {name: Recipe(**row) for name, row in OPTIONS.items()})
    keen = mean(timed(game_ids, "keen", f"9d{level}", 30)[0] / 30 for level in "enhxu")
    show("Keen 9×9", keen, "s")
    show("our 9×9 ÷ Keen's", mean_seconds(20, width=9, height=9) / keen, "×", at_most=10)
    show("our 12×12 ÷ Keen's 9×9", mean_seconds(5, width=12, height=12) / keen, "×")
