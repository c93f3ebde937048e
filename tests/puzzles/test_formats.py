import errno
import json
import os
import random
import re
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Cage, Mathdoku, Operation, PuzzleError, load_puzzle, read_puzzle, write_puzzle
from puzzles.files import write_file
from puzzles.formats import read_all
from puzzles.formats.decode import MAX_BYTES
from puzzles.grid import all_cells
from puzzles.kinds import Loaded, Position
from solver import solve
from tests.puzzles.checks import WAYS_TO_SAVE, assert_reads_or_refuses, assert_refused
from tests.support import (
    KEEN_ID,
    KEEN_SOLUTION,
    ROOT,
    TUTORIAL,
    TUTORIAL_SOLUTION,
    game_ids,
    keen_puzzles,
    program,
    random_puzzle,
    real_files,
    sampled,
)

SMALL = read_puzzle("a a b\nc d b\nc d d\na 1-\nb 3/\nc 4+\nd 6x")
KEEN_SAVE = (
    "SAVEFILE:41:Simon Tatham's Portable Puzzle Collection\nVERSION :1:1\nGAME    :4:Keen\n"
    f"PARAMS  :1:4\nCPARAMS :1:4\nDESC    :26:{KEEN_ID[2:]}\nNSTATES :1:6\nSTATEPOS:1:5\n"
    "MOVE    :6:R1,0,1\nMOVE    :6:P0,2,3\nMOVE    :6:R3,3,2\nMOVE    :6:R3,3,0\nMOVE    :1:M\n"
)
SAMPLES = {
    **{name: write_puzzle(SMALL, name) for name in ("text", "json", "keen", "ksudoku")},
    "list": "3\n1- A1 A2\n3/ A3 B3\n4+ B1 C1\n6x B2 C2 C3\n",
    "save": KEEN_SAVE,
}


@pytest.mark.parametrize(
    "text",
    [
        "3\nAAB\nCDB\nCDD\n1-\n3/\n4+\n6*",
        "3x3\n##.\n@$.\n@$$\n# 1-\n. 3÷\n@ 4+\n$ 6×",
        "3 4\n0 0 1\n2 3 1\n2 3 3\n0 - 1\n1 / 3\n2 + 4\n3 * 6",
        "10 10 11\n9 2 11\n9 2 2\n\n6x\n4+\n1-\n3/",
        "a a A\nb B A\nb B B\na: 1 −\nA: 3 :\nb: 4 ADD\nB: 6 X",
        "Monday's no. 12\n\na,a,b\nc,d,b\nc,d,d\nClues:\nA = 1-, B = 3/\nc +4\nd x6 # corner",
        "a\ta\tb\nc\td\tb\nc\td\td\na\t1\t–\nb\t3\t/\nc\t4\t+\nd\t6\t*",
        "1- 1,2\n3÷ 3,6\n4+ 4,7\n6x 5,8,9",
        "# from the paper\n3\n1#0-1#-\n3#2-5#/\n4#3-6#+\n6#4-7-8#*",
        "size: 3\n-1 a1 a2\n/3 a3 b3\n+4 b1 c1\n*6 b2 c2 c3",
        "3\n1|-|0,0|0,1\n3|/|0,2|1,2\n4|+|1,0|2,0\n6|*|1,1|2,1|2,2",
        "[(1,1),(1,2)] sub 1\n[(1,3),(2,3)] div 3\n[(2,1),(3,1)] Add 4\n[(2,2),(3,2),(3,3)] mult 6",
        "2026-12-21\n1-: r1c1 r1c2\n3:: r1c3 r2c3\n4+: r2c1 r3c1\n6x: r2c2 r3c2 r3c3 // last one",
        "3 4\n{0;1} 1-\n{2;5} 3/\n{3;6} 4+\n{4;7;8} 6x",
    ],
)
def test_ways_that_people_type_a_puzzle(text):
    assert read_puzzle(text) == SMALL


def test_a_bare_digit_in_the_grid_is_a_given():
    for clues in "a 5+", "5+":
        assert read_puzzle(f"1a\naa\n{clues}").cages[0] == Cage(Operation.GIVEN, 1, ((0, 0),))


def test_two_readings_are_reported_and_not_guessed():
    with pytest.raises(PuzzleError, match="two different puzzles"):
        read_puzzle("1 2\n2 3\n3 4\n4 1")


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("save", WAYS_TO_SAVE)
def test_a_file_as_people_save_it_reads_like_a_clean_one(name, save):
    assert read_puzzle(save(SAMPLES[name])) == read_puzzle(SAMPLES[name])


@pytest.mark.parametrize("title", ["Größe – “7”", "猫 ★", "Łódź", "6×6 ÷"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-32", "cp1252"])
def test_a_title_survives_its_encoding(title, encoding):
    data = f"title: {title}\n{KEEN_ID}".encode(encoding, "replace")
    assert f"title: {read_puzzle(data).title}\n" in data.decode(encoding)


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (b"", 1, "empty"),
        (b"\x7fELF\r\n\x1a\n\0\0\0", 3, "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", 1, "is an image"),
        ("a a b\nc d b\nc d d\na 1-\nb 3/\nc 4+", 2, "cage 'd' has no clue"),
        ("a a b\nc d b\nc d d\na 1-\nb 3/\nc 4+\nd 6%", 7, "3 cells, and % takes at most 2"),
        ("a a b\nc d b\nc d d\na 1-\nb 3/\nc 4+\nd 6", 7, "no operator"),
        ("a a b\nc d b\nc d d\na 1-\nb 3/\nc 4+\nd 6x\nd 7+", 8, "already has a clue"),
        ("a a b\nc d\nc d d\na 1-\nb 3/\nc 4+\nd 6x", 2, "needs 3 labels"),
        ("a b\nb a\na 2+\nb 4+", 3, r"cage 2\+ at r1c1 is not connected"),
        ("ABC\nDEF\nGGG\n6x\n4+\n1\n2\n2\n1", 9, "6 clues for 7 cages"),
        ("0 0\n1 2\n0 3+\n1 2", 2, "cage '2' has no clue"),
        ("aa\nbb\na 3+\nb 3+\naa\nbb\na 2x\nb 2x", None, "several puzzles|not a label"),
        ("3\n1- 1,2\n3/ 3,6\n4+ 4,7\n6x 5,8,7", 5, "overlaps"),
        ("3\n1- 1,2\n3/ 3,6\n4+ 4,7", 4, "r2c2 is in no cage"),
        (KEEN_ID[:-4], 1, "6 clues for 8 cages"),
        ("9dn#12345", 1, "game ID instead"),
        ("https://example.org/js/towers.html#4:1/2/3", 1, "Towers"),
        ("3x3:a1b2_3c", 1, "plain Sudoku"),
        ("7x7:a1b2_3c", 1, "not a Keen game ID"),
        (SAMPLES["json"][:-20], 1, "cut off"),
        ('{"kind": "sudoku"}', 1, "'sudoku' is not a kind"),
        ('{"size": 2, "cages": [{"op": "+", "target": true, "cells": []}]}', 1, "whole number"),
        ('{"a":' * 100_000, 1, "nested too deeply"),
        (KEEN_SAVE.replace("4:Keen", "4:Solo"), 3, "'Solo', not Keen"),
        (KEEN_SAVE[:-60], None, "cut off"),
        (SAMPLES["ksudoku"].replace('"Mathdoku"', '"KillerSudoku"'), None, "size is 4, 6 or 9"),
        (SAMPLES["ksudoku"].replace('"custom"', '"sudoku"'), 5, "plain Sudoku"),
        ("<ksudoku-graph/>", 1, "shape template"),
        ("<ksudoku>" + "<a/>" * 500_000 + "</ksudoku>", 1, "far larger"),
        ("Saved today\n<ksudoku>" + "<a>" * 999, 2, "depth"),
        (SAMPLES["ksudoku"][:300], None, "cut off"),
        ('<!DOCTYPE a [<!ENTITY x "y">]>\n<ksudoku>&x;</ksudoku>', 1, "entities"),
        ('<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]><ksudoku>&x;</ksudoku>', 1, "entities"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_an_error_names_file_line_and_cause(data, line, cause):
    assert_refused(data, line, cause)


def test_an_oversized_file_is_refused(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(MAX_BYTES * 100)
    with pytest.raises(PuzzleError, match="16 MB"):
        load_puzzle(tmp_path / "big")


def test_long_runs_are_refused_without_backtracking():
    """A quadratic pattern would take hours over these."""
    for text in "rows" + " " * 10**6 + "x\nwidth 3", "1" + " " * 10**6 + "x y", "a\n" * 10**6:
        with pytest.raises(PuzzleError):
            read_puzzle(text)


def test_keen_ids_and_links():
    assert solve(read_puzzle(KEEN_ID)).solutions == (KEEN_SOLUTION,)
    encoded = KEEN_ID.replace(":", "%3A").replace(",", "%2C")
    wrapped = f"{KEEN_ID[:17]}\n{KEEN_ID[17:]}"
    for text in f"https://example.org/keen.html#{encoded}", f"4dhm{KEEN_ID[1:]}", wrapped:
        assert read_puzzle(text) == read_puzzle(KEEN_ID)


def test_both_spellings_of_a_long_open_run():
    whole = Mathdoku(5, (Cage(Operation.ADD, 75, tuple(all_cells(5, 5))),))
    rows = [Cage(Operation.ADD, 21, [(row, col) for col in range(6)]) for row in range(6)]
    assert write_puzzle(Mathdoku(6, rows), "keen") == f"6:ye_30,{'a21' * 6}\n"
    assert read_puzzle("5:yo,a75") == read_puzzle("5:zo,a75") == whole


def test_we_write_the_ids_that_keen_writes():
    for game_id in game_ids("keen", "9dh", 12) + game_ids("keen", "4de", 12):
        assert write_puzzle(read_puzzle(game_id), "keen").strip() == game_id


def test_the_real_keen_solves_our_id():
    command = [program("sgt-keen", "sgt-puzzles"), "--print", "1x1", "--with-solutions"]
    sheet = subprocess.check_output(
        command, input=write_puzzle(TUTORIAL, "keen"), encoding="latin-1"
    )
    digits = re.findall(r"^\((\d)\) dup stringwidth", sheet, re.MULTILINE)
    assert list(map(int, digits[-36:])) == [digit for row in TUTORIAL_SOLUTION for digit in row]


@pytest.mark.parametrize(
    ("grid", "game_id"),
    [
        ("aaab\naaab\nccdd\nccdd", None),
        ("aaaa\nabba\nacdd\nccdd", "4:ca__bc__a_ba,a9a9a9a9"),
    ],
)
def test_we_refuse_just_the_large_cages_on_which_keen_aborts(grid, game_id):
    puzzle = read_puzzle(f"{grid}\na 9+\nb 9+\nc 9+\nd 9+")
    if game_id:
        assert read_puzzle(game_id) == puzzle
        with pytest.raises(PuzzleError, match="too large for Keen"):
            write_puzzle(puzzle, "keen")
    command = [program("sgt-keen", "sgt-puzzles"), "--print", "1x1"]
    text = game_id or write_puzzle(puzzle, "keen")
    printed = subprocess.run(command, input=text.encode(), capture_output=True)
    assert (printed.returncode != 0) == bool(game_id)


def test_keens_own_small_puzzles_are_written_back():
    for puzzle in keen_puzzles("3dn", 40):
        assert read_puzzle(write_puzzle(puzzle, "keen")) == puzzle


def test_ksudoku_holds_nine_cells_in_a_cage():
    nine, ten = (read_puzzle(f"aaaa\naaaa\n{row}\nbbbb\na 23+\nb 17+") for row in ("abbb", "aabb"))
    assert read_puzzle(write_puzzle(nine, "ksudoku")) == nine
    with pytest.raises(PuzzleError, match="10 cells, and KSudoku holds 9"):
        write_puzzle(ten, "ksudoku")


def test_a_keen_save_keeps_its_progress():
    progress = Position({(0, 1): 1}, {(2, 0): frozenset([3])})
    assert list(read_all(KEEN_SAVE)) == [Loaded(read_puzzle(KEEN_ID), progress)]


def test_a_file_that_the_real_ksudoku_saved():
    """KSudoku 22.12 opened our export of the tutorial, took two moves and saved this."""
    data = (ROOT / "tests/fixtures/saved-by-ksudoku.xml").read_bytes()
    assert list(read_all(data)) == [Loaded(TUTORIAL, Position({(0, 0): 1}, {(1, 2): {1}}))]


def test_other_peoples_files():
    for path, expected in real_files("mathdoku"):
        verdict = solve(load_puzzle(path))
        assert verdict.status == expected["status"], path
        if "solution" in expected:
            assert list(map(list, verdict.solutions[0])) == expected["solution"], path


@given(st.integers(0, 10**6), st.integers(2, 16), st.sampled_from([2, 3, 40]), st.text(max_size=20))
def test_round_trips(seed, size, largest, title):
    puzzle = replace(random_puzzle(random.Random(seed), size, largest), title=title)
    for name in "text", "json":
        again = read_puzzle(write_puzzle(puzzle, name).encode())
        assert (again, again.title) == (puzzle, puzzle.title)
    plain = [replace(c, operation=Operation.ADD, target=len(c.cells)) for c in puzzle.cages]
    for name in ("keen", "ksudoku") if 3 <= size <= 9 and largest <= 3 else ():
        assert read_puzzle(write_puzzle(Mathdoku(size, plain), name)) == Mathdoku(size, plain)


@settings(max_examples=sampled(400, 1500))
@given(st.sampled_from(sorted(SAMPLES.values())), st.integers(0, 10**9))
def test_mutated_input_gives_a_puzzle_or_our_own_error(text, seed):
    assert_reads_or_refuses(text, seed)


@pytest.mark.parametrize("name", ["keen", "ksudoku"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("aa\naa\na 6+", "sizes"),
        ("aaa\naaa\naaa\na 18?", "hidden"),
        ("aaa\nbbb\nbbb\na 0-\nb 12+", "two cells"),
    ],
)
def test_a_format_that_cannot_hold_the_puzzle_says_so(name, text, cause):
    with pytest.raises(PuzzleError, match=cause):
        write_puzzle(read_puzzle(text), name)


def test_a_sheet_keeps_a_title_as_text():
    title = "<script>alert('é')</script> & \x1b[31m\ufffe"
    for solution, count in (None, 16), (TUTORIAL_SOLUTION, 52):
        sheet = ElementTree.fromstring(
            write_puzzle(replace(TUTORIAL, title=title), "svg", solution)
        )
        texts = [node.text for node in sheet.iter() if node.tag.endswith("text")]
        assert texts[0] == "<script>alert('é')</script> &" and len(texts) == count
        assert not any("script" in node.tag for node in sheet.iter())


def test_json_may_be_indented_or_an_array():
    data = json.loads(SAMPLES["json"])
    for text in json.dumps([data, data], indent=2), json.dumps(data, indent=0) * 2:
        assert list(read_all(text)) == [Loaded(SMALL)] * 2


def test_a_written_file_has_the_usual_permissions_or_keeps_its_own(tmp_path):
    usual, path = tmp_path / "usual", tmp_path / "puzzle.txt"
    usual.touch()
    write_file(path, "first")
    assert path.stat().st_mode == usual.stat().st_mode
    path.chmod(0o640)
    write_file(path, "second", replace=True)
    assert (path.stat().st_mode & 0o777, path.read_text()) == (0o640, "second")


def test_writing_is_whole_or_nothing(tmp_path, monkeypatch):
    path = tmp_path / "puzzle.txt"
    write_file(path, "first")
    with pytest.raises(FileExistsError):
        write_file(path, "second")

    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_file(path, "third", replace=True)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "first")]
