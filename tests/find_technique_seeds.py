"""Prints seeds for `SHOWN_BY` in solver/practice/search.py, after a change to the hints.

python -m tests.find_technique_seeds SEEDS_TRIED [TECHNIQUE...]
"""

import sys
from collections import defaultdict

from solver import generate
from solver.practice.mathdoku import techniques_explained
from solver.practice.search import SHOWN_BY
from solver.practice.techniques import TECHNIQUES

WANTED = 8  # seeds for each technique


def main(tried, names):
    by_recipe = defaultdict(dict)
    for technique in TECHNIQUES:
        if technique.name in (names or SHOWN_BY):
            by_recipe[technique.recipe][technique.name] = []
    for recipe, seeds in by_recipe.items():
        for seed in range(tried):
            if all(len(found) >= WANTED for found in seeds.values()):
                break
            for name in seeds.keys() & set(techniques_explained(generate(recipe, seed))):
                seeds[name].append(seed)
        for name, found in seeds.items():
            print(name, tuple(found[:WANTED]), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
