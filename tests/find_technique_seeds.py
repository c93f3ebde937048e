"""Prints seeds for rare techniques, after a change to the hints or to the generator.

Those that `explain` shows go in `SHOWN_BY` in solver/practice/search.py, and those with an exercise
in `TECHNIQUES`.

python -m tests.find_technique_seeds SEEDS_TRIED [TECHNIQUE...]
"""

import sys
from collections import defaultdict

from solver import generate
from solver.practice.mathdoku import exercise_in, techniques_explained
from solver.practice.search import SHOWN_BY
from solver.practice.techniques import TECHNIQUES

WANTED = 8  # seeds for each technique


def main(tried, names):
    by_recipe = defaultdict(dict)
    for technique in TECHNIQUES:
        if technique.name in (names or SHOWN_BY) and "nonogram" not in technique.kind:
            if technique.name in SHOWN_BY:
                by_recipe[technique.recipe][technique.name, "shown"] = []
            if technique.seeds:
                by_recipe[technique.recipe][technique.name, "exercise"] = []
    for recipe, seeds in by_recipe.items():
        for seed in range(tried):
            if not (wanting := [key for key, found in seeds.items() if len(found) < WANTED]):
                break
            puzzle = generate(recipe, seed)
            is_explained = any(use == "shown" for _, use in wanting)
            explained = set(techniques_explained(puzzle)) if is_explained else set()
            for name, use in wanting:
                if name in explained if use == "shown" else exercise_in(puzzle, name):
                    seeds[name, use].append(seed)
        for key, found in seeds.items():
            print(*key, tuple(found), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
