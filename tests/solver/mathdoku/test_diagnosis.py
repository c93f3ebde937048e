import random
from dataclasses import replace

from puzzles import Mathdoku
from solver.mathdoku.engines.diagnosis import conflict, needed_cages
from solver.verdict import Deadline
from tests.support import (
    TUTORIAL,
    TUTORIAL_SOLUTION,
    brute_force,
    latin_squares,
    random_puzzle,
    sampled,
)


def count(cages):
    return sum(
        all(cage.accepts([square[r][c] for r, c in cage.cells]) for cage in cages)
        for square in latin_squares(4)
    )


def test_conflicts_and_needed_clues_are_minimal_by_brute_force():
    rng, seen = random.Random(4), set()
    for _ in range(sampled(15, 40)):
        puzzle = random_puzzle(rng, 4, largest=3, wrong=0.1)
        solutions = list(brute_force(puzzle))
        if len(solutions) > 1:
            continue
        seen.add(len(solutions))
        if solutions:
            found = needed_cages(puzzle, solutions[0], Deadline())
        else:
            found = conflict(puzzle, Deadline())
        assert found.minimal and count(found.cages) == len(solutions)
        assert all(count(set(found.cages) - {cage}) > len(solutions) for cage in found.cages)
    assert seen == {0, 1}


def test_a_mistyped_clue_is_in_the_conflict():
    typo = replace(TUTORIAL.cages[1], target=8)
    puzzle = Mathdoku(6, (TUTORIAL.cages[0], typo, *TUTORIAL.cages[2:]))
    assert typo in conflict(puzzle, Deadline()).cages


def test_a_set_cut_short_by_time_is_not_called_minimal():
    found = needed_cages(TUTORIAL, TUTORIAL_SOLUTION, Deadline(0))
    assert (found.cages, found.minimal) == (TUTORIAL.cages, False)
