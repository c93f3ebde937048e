"""Making puzzles, averaged over the five levels, against Keen's C generator over its five."""

from statistics import mean

from solver import Level, Recipe, generate
from tests.benchmarks.report import forget, show, timed
from tests.support import game_ids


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


def run():
    keen = mean(timed(game_ids, "keen", f"9d{level}", 30)[0] / 30 for level in "enhxu")
    show("Keen 9×9", keen, "s")
    show("our 9×9 ÷ Keen's", mean_seconds(20, width=9, height=9) / keen, "×", at_most=10)
    show("our 12×12 ÷ Keen's 9×9", mean_seconds(5, width=12, height=12) / keen, "×")
