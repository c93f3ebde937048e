"""Reading, writing and printing Killer Sudoku and MathDoku's variants."""

import json
import random
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from puzzles import Cage, Mathdoku, PuzzleError, read_puzzle, write_puzzle
from puzzles.formats import read_all
from tests.other_rules import DIGITS, KILLER, KILLER_TEXT, every_solution, random_under
from tests.puzzles.checks import WAYS_TO_SAVE, assert_reads_or_refuses, assert_refused
from tests.puzzles.test_layouts import gauguin
from tests.support import TUTORIAL, game_ids, program

VARIANT_TEXT = "a a b\nc d b\nc d d\ndigits: -1..1\na -1x\nb -1-\nc -1+\nd 0/\n"
VARIANT = Mathdoku(
    3,
    (
        Cage("x", -1, ((0, 0), (0, 1))),
        Cage("-", -1, ((0, 2), (1, 2))),
        Cage("+", -1, ((1, 0), (2, 0))),
        Cage("/", 0, ((1, 1), (2, 1), (2, 2))),
    ),
    digits=(-1, 0, 1),
)
# Each row is three cages of three cells, whose sums are these.
SUMS = [6, 15, 24] * 9
TRIPLES = Mathdoku(
    9,
    tuple(
        Cage("+", total, tuple((at // 3, at % 3 * 3 + more) for more in range(3)))
        for at, total in enumerate(SUMS)
    ),
    box=(3, 3),
)
K_STRING = "3x3::k:" + "".join(f"{total * 256 + at}:" * 3 for at, total in enumerate(SUMS))
WIKI_LINK = "https://example.org/killersudoku.htm?bd={},{}".format(
    "".join(str(1 + (at // 3 + at % 3) % 2) * 3 for at in range(27)),
    "".join(f"00{total:02}00" for total in SUMS),
)
KSUDOKU = """<!DOCTYPE ksudoku>
<ksudoku><game><puzzle>
<graph specific-type="KillerSudoku" type="custom" order="4" ncliques="12">
{}
</graph>
<values>b_c_____d_______</values>
</puzzle></game></ksudoku>
""".format(
    "\n".join(
        f'<cage operator="4" value="{total}" size="2"> {cells} </cage>'
        for total, cells in zip(
            (3, 7, 7, 3, 6, 5, 4, 5), ("0 4", "8 12", "1 5", "9 13", "2 3", "6 10", "14 15", "7 11")
        )
    )
)
WITH_SINGLES = replace(
    read_puzzle(KILLER_TEXT.replace("a a b", "a z b").replace("a 3", "a 1\nz 2")), givens=()
)
SOLO = "2x2k:1a3e2g,a_aa__a_b____ca_,3a7a7a3a6_5a4a5b"


def test_the_text_states_its_rules():
    assert read_puzzle(VARIANT_TEXT) == VARIANT and VARIANT.kind == "mathdoku-variant"
    assert (KILLER.kind, KILLER.box) == ("killer-sudoku", (2, 2))
    assert KILLER.given_values == {(0, 0): 1, (0, 2): 3, (2, 0): 2}


@pytest.mark.parametrize("saved", WAYS_TO_SAVE)
@pytest.mark.parametrize(("text", "puzzle"), [(KILLER_TEXT, KILLER), (VARIANT_TEXT, VARIANT)])
def test_as_people_save_them(text, puzzle, saved):
    assert read_puzzle(saved(text)) == puzzle


def test_the_json():
    killer, variant = (json.loads(write_puzzle(each, "json")) for each in (KILLER, VARIANT))
    assert (killer["kind"], killer["box"]) == ("killer-sudoku", [2, 2])
    assert killer["givens"] == [[1, 1, 1], [1, 3, 3], [3, 1, 2]]
    assert (variant["kind"], variant["digits"]) == ("mathdoku-variant", [-1, 0, 1])
    assert variant["cages"][0] == {"op": "x", "target": -1, "cells": [[1, 1], [1, 2]]}


def test_the_usual_digits_make_a_plain_mathdoku():
    assert write_puzzle(replace(TUTORIAL, digits=range(1, 7)), "json") == write_puzzle(
        TUTORIAL, "json"
    )


@given(st.sampled_from(list(DIGITS)), st.sampled_from([4, 6, 9]), st.integers(0, 10**6))
def test_round_trips(rule_set, size, seed):
    puzzle = random_under(random.Random(seed), rule_set, size)
    for name in (
        "text",
        "json",
        *["solo"] * (bool(puzzle.box) and all(c.cells[1:] for c in puzzle.cages)),
    ):
        assert read_puzzle(write_puzzle(puzzle, name)) == puzzle


def test_transposing_turns_boxes_and_givens():
    puzzle = replace(random_under(random.Random(1), "killer", 6), givens=[(0, 4, 2)])
    turned = puzzle.transpose()
    assert (turned.box, turned.givens) == ((3, 2), ((4, 0, 2),))


@pytest.mark.parametrize(
    ("text", "puzzle"), [(K_STRING, TRIPLES), (WIKI_LINK, TRIPLES), (KSUDOKU, KILLER)], ids=range(3)
)
def test_other_programs_killers(text, puzzle):
    assert read_puzzle(text) == puzzle


@pytest.mark.parametrize("parameters", ["2x2k", "2x3k", "3x2k", "3x3k"])
def test_solos_ids_are_written_as_solo_writes_them(parameters):
    for game_id in game_ids("solo", parameters, 3):
        puzzle = read_puzzle(game_id)
        assert puzzle.box == (int(parameters[0]), int(parameters[2]))
        assert write_puzzle(puzzle, "solo").strip() == game_id


def test_for_solo_a_single_becomes_a_given_if_that_changes_no_solution():
    written = read_puzzle(write_puzzle(WITH_SINGLES, "solo"))
    assert every_solution(written) == every_solution(WITH_SINGLES)
    assert written.given_values == {(0, 0): 1} and Cage("+", 3, ((0, 0), (0, 1))) in written.cages
    hemmed_in = "a b b c\nd d b c\ne d f f\ne g g g\nbox: 2x2\na 1\nb 6\nc 6\nd 8\ne 6\nf 7\ng 6"
    with pytest.raises(PuzzleError, match="no cages of one cell, such as 1 at r1c1"):
        write_puzzle(read_puzzle(hemmed_in), "solo")


def test_solo_takes_our_ids():
    puzzles = KILLER, TRIPLES, WITH_SINGLES
    ids = "".join(write_puzzle(puzzle, "solo") for puzzle in puzzles)
    command = [program("sgt-solo", "sgt-puzzles"), "--print", "1x1"]
    printed = subprocess.run(command, input=ids, capture_output=True, text=True)
    assert not printed.stderr and printed.stdout.count("showpage") == len(puzzles)


@pytest.mark.parametrize(
    ("setting", "digits"),
    [
        ("FIRST_DIGIT_ZERO", [0, 1, 2]),
        ("FIRST_DIGIT_MINUS_TWO", [-2, -1, 0]),
        ("FIRST_DIGIT_MINUS_FIVE", [-5, -4, -3]),
        ("PRIME_NUMBERS", [1, 2, 3]),
    ],
)
def test_gauguins_digit_sets(setting, digits):
    [loaded] = read_all(gauguin(digitSetting=setting), "it")
    assert list(loaded.puzzle.values) == digits
    assert loaded.progress.values == ({(0, 1): 2} if 2 in digits else {})


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (KILLER_TEXT.replace("b 7", "b 8"), 8, "2 different digits make 3 to 7"),
        (KILLER_TEXT.replace("b 7", "b 12x"), 8, "isn't a sum"),
        (KILLER_TEXT.replace("r3c1=2", "r5c1=2"), 6, "r5c1"),
        (KILLER_TEXT.replace("r3c1=2", "r3c1=5"), 6, "r3c1"),
        (KILLER_TEXT.replace("r3c1=2", "r3c1"), 6, "not a given"),
        (KILLER_TEXT.replace("sudoku", "sudoku x"), 5, "plain Killer Sudoku"),
        (KILLER_TEXT.replace("rules: killer sudoku", "box: 1x4"), 6, "are 2×2, not 1×4"),
        (VARIANT_TEXT.replace("-1..1", "0, 1, 1"), 4, "the digit 1 is listed twice"),
        (VARIANT_TEXT.replace("-1..1", "0..3"), 4, "takes 3 digits, not 4"),
        (VARIANT_TEXT.replace("0/", "0%"), 8, "3 cells, and % takes at most 2"),
        (VARIANT_TEXT.replace("-1x", "1^"), 5, "needs digits from 1 up"),
        (SOLO.replace("2x2k", "2x2xk"), 1, "diagonals"),
        (SOLO.replace("2x2k", "4jk"), 1, "jigsaw"),
        (SOLO.replace("2x2k", "4x4k"), 1, "4, 6 or 9, not 16"),
        (K_STRING.replace("::k", ":d:k"), 1, "diagonals"),
        (K_STRING.replace("1536:", "0:"), 1, "r1c1 is in no cage"),
        (K_STRING[:-30], 1, "81 numbers"),
        (WIKI_LINK[:-5], 1, "cut off"),
        ("https://f-puzzles.com/?load=N4IgzglgXgpiBcBOANCALhNAbO8QDkB7AOxgBN", 1, "f-puzzles"),
        ("https://sudokupad.app/abcdefg", 1, "SudokuPad"),
    ],
    ids=range(20),
)
def test_faults_and_other_rules_are_named(text, line, cause):
    assert_refused(text, line, cause)


def test_a_cage_that_is_joined_at_a_corner_is_refused_by_name():
    codes = [f"{256 * (1 + at % 9) + at}:" for at in range(81)]
    codes[0] = codes[10] = f"{256 * 5 + 200}:"
    assert_refused("3x3::k:" + "".join(codes), 1, "joined only at a corner")


@given(st.integers(0, 10**6))
def test_damaged_files_are_read_or_refused(seed):
    texts = KILLER_TEXT, VARIANT_TEXT, K_STRING, WIKI_LINK, KSUDOKU
    for text in *texts, *(write_puzzle(KILLER, name) for name in ("solo", "json")):
        assert_reads_or_refuses(text, seed)


@pytest.mark.parametrize(
    ("puzzle", "name"),
    [(KILLER, "keen"), (VARIANT, "keen"), (VARIANT, "ksudoku"), (TUTORIAL, "solo")],
)
def test_a_format_that_would_lose_the_rules_is_refused(puzzle, name):
    with pytest.raises(PuzzleError):
        write_puzzle(puzzle, name)


def test_a_printed_killer_has_dashed_cages_bare_sums_and_its_givens():
    drawing = ElementTree.fromstring(write_puzzle(KILLER, "svg"))
    texts = [each.text for each in drawing.iter() if (each.text or "").isdigit()]
    assert sorted(texts) == sorted("37736545" + "132")
    assert any("stroke-dasharray" in each.attrib for each in drawing.iter())
    assert "dasharray" not in write_puzzle(TUTORIAL, "svg")


def test_a_printed_variant_lists_its_digits():
    assert "Digits: −1 to 1" in ElementTree.fromstring(write_puzzle(VARIANT, "svg")).itertext()
