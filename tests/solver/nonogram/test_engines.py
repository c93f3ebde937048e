import os
import random

import pytest

from puzzles import Nonogram, PuzzleError, load_puzzle
from solver import Level, Status, grade, solve
from solver.backends import sat
from tests.support import every_picture, n_dom, random_picture, real_files, sampled

every_engine = pytest.mark.parametrize(
    "engine",
    [
        {"engine": "cpsat"},
        {"engine": "bosch-sat"},
        {"engine": "mip"},
        {"engine": "mip", "backend": "scip"},
    ],
    ids=lambda options: "-".join(options.values()),
)


@every_engine
def test_agrees_with_brute_force(engine):
    rng, counts = random.Random(2), set()
    for _ in range(sampled(40, 120)):
        width, height = rng.randint(1, 6), rng.randint(1, 5)
        clues = Nonogram.of_picture(random_picture(rng, width, height, 0.35))
        rows = rng.sample(clues.rows, height) if rng.random() < 0.3 else clues.rows
        givens = [(0, 0, rng.randint(0, 1))] if rng.random() < 0.2 else []
        puzzle = Nonogram(rows, clues.columns, givens)
        truth, verdict = every_picture(puzzle), solve(puzzle, max_solutions=8, **engine)
        assert set(verdict.solutions) <= truth and len(verdict.solutions) == min(8, len(truth))
        assert not verdict.timed_out
        counts.add(min(2, len(truth)))
    assert counts == {0, 1, 2}


@every_engine
def test_clues_that_look_sound_are_refuted_by_the_engine(engine):
    verdict = solve(Nonogram([[2], []], [[2], []]), **engine)
    assert (verdict.status, verdict.reason) == (Status.NONE, "")


def test_plainly_impossible_clues_come_with_their_reason():
    too_long = solve(Nonogram([[1, 1], []], [[1], [1]]))
    assert too_long.status is Status.NONE and "row 1's clue is too long" in too_long.reason
    assert "totals differ" in solve(Nonogram([[2], []], [[1], []])).reason


@every_engine
def test_a_time_out_is_never_a_proof(engine):
    puzzle = Nonogram.of_picture(random_picture(random.Random(1), 60, 60, 0.4))
    verdict = solve(puzzle, time_limit=sampled(0.5, 1), **engine)
    assert (verdict.status, verdict.timed_out) == (Status.UNKNOWN, True)


def test_search_proves_what_line_logic_cannot_touch():
    assert solve(n_dom(9)).status is Status.UNIQUE
    permutations = Nonogram([[1]] * 5, [[1]] * 5)
    assert len(solve(permutations, max_solutions=200).solutions) == 120


def test_the_second_searcher_finishes_what_the_first_does_not(monkeypatch):
    launch = sat._Searcher.launch

    def first_one_stalls(searcher, model, deadline, options):
        with monkeypatch.context() as patch:
            if not options:
                patch.setattr(sat._Searcher, "_run", lambda *_: None)
            launch(searcher, model, deadline, options)

    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(sat._Searcher, "launch", first_one_stalls)
    assert solve(n_dom(7), time_limit=20).status is Status.UNIQUE


def test_other_peoples_files():
    for path, expected in real_files("nonogram"):
        if expected.get("why") == "colour puzzle":  # the list is older than our colours
            assert solve(load_puzzle(path)).status is Status.UNIQUE
            continue
        if expected["status"] == "error":
            with pytest.raises(PuzzleError, match=expected["why"]):
                load_puzzle(path)
            continue
        puzzle = load_puzzle(path)
        verdict = solve(
            puzzle, time_limit=sampled(0.3, 1) if expected["status"] == "unknown" else 60
        )
        assert verdict.status == expected["status"], path
        if verdict.status is Status.UNIQUE:
            assert (puzzle.width, puzzle.height) == (expected["width"], expected["height"])
            assert (grade(puzzle) <= Level.MEDIUM) == expected["line_solvable"], path
