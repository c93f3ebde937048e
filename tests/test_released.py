"""What earlier releases promised: the API, and the puzzle that each seed and date gives.

The digests were taken from the first release that had each.
"""

import hashlib
import runpy
from dataclasses import replace
from datetime import date

import pytest

from puzzles import write_puzzle
from solver import Recipe, generate
from solver.generation.daily import daily
from tests.support import ROOT

PICTURE = {"kind": "nonogram", "pictures": True}
COLOUR = {"kind": "colour-nonogram"}
KILLER = {"kind": "killer-sudoku"}
SEEDS = [
    ({"width": 4, "height": 4, "level": "easy"}, 1, "06d3eef6dd95634c"),
    ({"width": 6, "height": 6, "level": "easy"}, 2, "ea34774fc97467f6"),
    ({"width": 6, "height": 6, "level": "medium"}, 3, "8f353749ac35c120"),
    ({"width": 6, "height": 6, "level": "hard"}, 4, "dee68333c1992d71"),
    ({"width": 6, "height": 6, "level": "expert"}, 5, "e3d933c9dd182dd0"),
    ({"width": 6, "height": 6, "level": "extreme"}, 6, "7b29307ecd980c8f"),
    ({"width": 9, "height": 9, "level": "medium"}, 7, "c7539748928f6af4"),
    ({"width": 9, "height": 9, "level": "hard"}, 8, "178a78351c346166"),
    ({"width": 8, "height": 8, "level": "expert"}, 9, "fa7616a39ccbe497"),
    ({"width": 8, "height": 8, "level": "extreme"}, 10, "ad6269f4a6281dc2"),
    ({"width": 12, "height": 12, "level": "medium"}, 11, "18ce906a27b2f06a"),
    ({"level": "hard", "operators": "+-"}, 12, "cd759fcbfb62628c"),
    ({"level": "hard", "hide_operators": True}, 13, "ab73c62f2574fe5f"),
    ({"kind": "nonogram", "width": 10, "height": 10, "level": "easy"}, 14, "1391755c3e98a45d"),
    ({"kind": "nonogram", "width": 15, "height": 15, "level": "medium"}, 15, "94ddb66af8a42280"),
    ({"kind": "nonogram", "width": 45, "height": 45, "level": "medium"}, 16, "5008f9bfbd03f9df"),
    ({"kind": "nonogram", "width": 12, "height": 10, "level": "hard"}, 17, "12062f74d9f52d13"),
    ({"kind": "nonogram", "width": 15, "height": 15, "level": "expert"}, 18, "d7f435ae67c1ae90"),
    ({"kind": "nonogram", "width": 15, "height": 15, "level": "extreme"}, 19, "98b042d1e6186ca9"),
    (PICTURE | {"width": 10, "height": 10, "level": "easy"}, 1, "7043da1b4bc3ed67"),
    (PICTURE | {"width": 15, "height": 15, "level": "medium"}, 2, "59364c019c6121e3"),
    (PICTURE | {"width": 20, "height": 20, "level": "hard"}, 3, "1770f784a6cc0f9b"),
    (PICTURE | {"width": 25, "height": 25, "level": "easy"}, 4, "1256867fa1bf652f"),
    (PICTURE | {"width": 30, "height": 30, "level": "medium"}, 5, "51f4a029d4e7c72e"),
    (COLOUR | {"width": 10, "height": 10, "level": "easy"}, 1, "15092cc67b9bf337"),
    (COLOUR | {"width": 10, "height": 10, "level": "medium"}, 2, "65ba200029f01b8b"),
    (COLOUR | {"width": 10, "height": 10, "level": "hard"}, 3, "3721f97a47a97883"),
    (COLOUR | {"width": 15, "height": 15, "level": "easy"}, 4, "a00f703cc3bbf004"),
    (COLOUR | {"width": 15, "height": 15, "level": "medium"}, 5, "a9ebf41d9900f89b"),
    (COLOUR | {"width": 15, "height": 15, "level": "hard"}, 6, "8d24ec6cd90fc72a"),
    (COLOUR | {"width": 20, "height": 20, "level": "easy"}, 7, "33b1d5aa1017bce9"),
    (COLOUR | {"width": 20, "height": 20, "level": "medium"}, 8, "338844e7082a75f6"),
    (COLOUR | {"width": 20, "height": 20, "level": "hard"}, 9, "cf92a87fb935d9c4"),
    (COLOUR | {"width": 25, "height": 25, "level": "easy"}, 10, "3490b5195b952257"),
    (COLOUR | {"width": 25, "height": 25, "level": "medium"}, 11, "94d3de50e9b58fba"),
    (COLOUR | {"width": 25, "height": 25, "level": "hard"}, 12, "ad69f4513f27b3df"),
    (KILLER | {"width": 4, "height": 4, "level": "easy"}, 1, "2cebaaff4ca4f9fd"),
    (KILLER | {"level": "hard"}, 2, "1d11391e75649ce1"),
    (KILLER | {"width": 9, "height": 9, "level": "medium"}, 3, "b401758dbbd66200"),
    ({"digits": (-2, -1, 0, 1, 2)}, 4, "279d48c4fcaab8cf"),
    ({"operators": "+%^|", "max_cage": 3, "singles": False}, 5, "f02bf6f529ae40be"),
]
DATES = {  # the MathDoku, the nonogram and the colour nonogram
    "2027-01-04": ("04287168178103ba", "0cc8535f4894d085", "f88e76fb8540e457"),
    "2027-01-05": ("9453c60a9d2752b4", "d80eff4479f2071a", "0c2bfb4044774566"),
    "2027-01-06": ("6ce902a6d7f559f2", "f092768ec21e1696", "9d5f424ee52d640f"),
    "2027-01-07": ("dffd182ee7533d4f", "6290e9d70426dc8d", "b767bfee9e8c233b"),
    "2027-01-08": ("944eec33a6fc4207", "01bd7865ac4ce133", "ef1cd98c312e2334"),
    "2027-01-09": ("a1f448135f458a54", "f1dcf7d0dbbc6f49", "a40e3812df93acfb"),
    "2027-01-10": ("e6e40ce5bdd2f1b6", "dac38adbd0f77443", "431d834d0e9f4e15"),
}
OTHER_LENGTHS = {  # the short and the long MathDoku
    "2027-01-04": ("e2b164c1e6f3a89f", "a8b5029809f705eb"),
    "2027-01-07": ("0a1a2ae5958bf580", "ee2dfe41febefda7"),
}


def digest(puzzle):
    """Of the puzzle and its title. JSON has gained a picture's credits."""
    puzzle = replace(puzzle, credits=()) if hasattr(puzzle, "credits") else puzzle
    return hashlib.sha256(write_puzzle(puzzle, "json").encode()).hexdigest()[:16]


def test_a_program_written_against_the_release_still_runs(capsys):
    runpy.run_path(ROOT / "tests/fixtures/program_for_34a8fed.py")
    assert capsys.readouterr().out == "kept\n"


@pytest.mark.parametrize(("recipe", "seed", "expected"), SEEDS)
def test_a_seed_keeps_its_puzzle(recipe, seed, expected):
    assert digest(generate(Recipe(**recipe), seed)) == expected


@pytest.mark.parametrize("day", DATES)
def test_a_date_keeps_its_puzzle(day):
    dailies = (
        daily(date.fromisoformat(day), kind) for kind in ("mathdoku", "nonogram", "colour-nonogram")
    )
    assert tuple(digest(generate(*each)) for each in dailies) == DATES[day]


@pytest.mark.parametrize("day", OTHER_LENGTHS)
def test_a_date_keeps_its_short_and_its_long_puzzle(day):
    dailies = (daily(date.fromisoformat(day), length=length) for length in ("short", "long"))
    assert tuple(digest(generate(*each)) for each in dailies) == OTHER_LENGTHS[day]
