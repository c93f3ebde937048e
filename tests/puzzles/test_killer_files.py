"""Killer Sudoku as others write it: each file is read right, or refused."""

import json
import random
import re
from dataclasses import replace

import pytest
from lzstring import LZString

from puzzles import Cage, Mathdoku, PuzzleError, load_puzzles, read_puzzle, write_puzzle
from puzzles.formats import read_all
from puzzles.kinds import Loaded, Position
from solver import settle_rules
from tests.other_rules import KILLER, random_under
from tests.puzzles import killer_layouts as layouts
from tests.puzzles.checks import WAYS_TO_SAVE, assert_reads_or_refuses, assert_refused
from tests.puzzles.killer_layouts import LAYOUTS, PLAIN, WITH_GIVENS, listed, objects, rows
from tests.puzzles.test_other_rules import K_STRING, TRIPLES, WIKI_LINK
from tests.support import THOROUGH, outside

FOUR = replace(KILLER, givens=())
SIX, NINE = (
    replace(random_under(random.Random(2), "killer", size), box=box, givens=())
    for size, box in ((6, (2, 3)), (9, (3, 3)))
)
ARROWS = "6<<>F<>>O" * 9
F_PUZZLE = {
    "size": 4,
    "title": "Tiny",
    "author": "me",
    "ruleset": "The usual.",
    "thermometer": [],
    "grid": [
        [{"value": digit, "given": True} if digit else {} for digit in row]
        for row in layouts.givens(KILLER)
    ],
    "killercage": [
        {"cells": [f"R{r + 1}C{c + 1}" for r, c in cage.cells], "value": str(cage.target)}
        for cage in KILLER.cages
    ],
}


def link(start, data):
    return start + LZString.compressToBase64(json.dumps(data))


@pytest.mark.parametrize("name", LAYOUTS)
def test_bare_sums_are_a_killer_with_a_note(name):
    for puzzle in [FOUR, SIX, NINE] if THOROUGH else [[FOUR, SIX, NINE][len(name) % 3]]:
        [loaded] = read_all(LAYOUTS[name](puzzle), "it")
        assert loaded.puzzle == puzzle
        assert any(re.match("it, line .*read as a Killer", note) for note in loaded.notes)


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_wrong_sum_is_never_read(name):
    first, *others = SIX.cages
    wrong = replace(SIX, cages=(replace(first, target=first.target + 1), *others))
    with pytest.raises(PuzzleError, match=r"add up to 127, .* to 126"):
        read_puzzle(LAYOUTS[name](wrong))


@pytest.mark.parametrize("name", WITH_GIVENS)
def test_givens_are_read(name):
    [loaded] = read_all(WITH_GIVENS[name](KILLER))
    assert loaded.puzzle == KILLER and len(loaded.notes) == 1


@pytest.mark.parametrize(
    "name", ["size and count", "grid letters", "literal python", "json two lists"]
)
def test_however_it_is_saved_or_damaged(name):
    text = LAYOUTS[name](FOUR)
    for save in WAYS_TO_SAVE:
        assert read_puzzle(save(text)) == FOUR
    for seed in range(25):
        assert_reads_or_refuses(text, seed)


@pytest.mark.parametrize("between", ["\n", ", "])
@pytest.mark.parametrize("odd", ["<7", "7-", "7 even", "7x"])
def test_a_cage_that_says_more_than_the_others_is_no_bare_sum(odd, between):
    with pytest.raises(PuzzleError):
        read_puzzle(listed("SUM CELLS", "A1", between=between)(FOUR).replace("7", odd, 1))


def test_operators_between_literals_are_not_dropped():
    text = listed("[CELLS] add SUM", "tuple", ",")(FOUR).replace("add", "gcd", 1)
    with pytest.raises(PuzzleError, match="'gcd'"):
        read_puzzle(text)


def test_as_many_sums_as_a_smaller_grid_has_cells():
    split = [cage for cage in TRIPLES.cages if cage.target == 6]
    parts = [Cage("+", 3, cells) for cage in split for cells in (cage.cells[:2], cage.cells[2:])]
    puzzle = replace(TRIPLES, cages=(*parts, *set(TRIPLES.cages).difference(split)))
    assert len(puzzle.cages) == 36 and read_puzzle(LAYOUTS["json two lists"](puzzle)) == puzzle


def test_a_list_that_lacks_a_cage_is_not_taken_for_a_small_grid():
    with pytest.raises(PuzzleError):
        read_puzzle(LAYOUTS["end marks"](FOUR).partition("\n")[2])


@pytest.mark.parametrize("place", ["{}{}", "{1}\n{0}", "{1}\nSolution:\n{0}"])
@pytest.mark.parametrize("gap", ["\n", ""])
def test_a_full_grid_is_the_answer_and_no_givens(place, gap):
    for answer, count in ("1234 3412 2143 4321", 1), ("2143 3412 1234 4321", 2):
        [loaded] = read_all(place.format(answer.replace(" ", gap) + "\n", PLAIN(FOUR)))
        assert loaded.puzzle == FOUR and len(loaded.notes) == count


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (LAYOUTS["first A1"](FOUR), "letters were read as rows"),
        (listed("SUM CELLS", "col row")(FOUR), "the column of each cell was read first"),
        (f"# Killer X\n{PLAIN(FOUR)}", "'Killer X' names a rule that we don't play"),
        (json.dumps({"cages": objects(FOUR), "lines": [[1, 2]]}), "under 'lines' was not read"),
        ("b b a a\nc c d d\ne f f g\ne h h g\n7 3 7 3 6 5 4 5", "the order of the sorted labels"),
    ],
    ids=range(5),
)
def test_a_guess_gets_a_note(text, remark):
    [loaded] = read_all(text)
    assert loaded.puzzle == FOUR and remark in " ".join(loaded.notes)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (f"diagonals: yes\n{PLAIN(FOUR)}", 1, "'diagonal' names a rule"),
        (f"1 3\n{PLAIN(FOUR)}", 1, "'1 3' is not a cage"),
        (f"G 1 1 1\n{PLAIN(FOUR)}", 1, "is not a cage"),
        (f"set A1 1\n{PLAIN(FOUR)}", 1, "is not a cage"),
        (f"3\n{PLAIN(FOUR)}", 1, "is not a cage"),
        (f"r1c1 = 1\n{PLAIN(FOUR)}", 1, "is not a cage"),
        (f"aaab\nabbb\ncccd\ncddd\n{PLAIN(FOUR)}", 1, "'aaab' is not a cage"),
        (f"{PLAIN(FOUR)}\nthe corners are even", 9, "is not a cage"),
        (PLAIN(SIX).rpartition("\n")[0], None, "is in no cage"),
        (PLAIN(FOUR).replace("1,1 1,2", "1,1 2,2").replace("2,1 2,2", "2,1 1,2"), 1, "corner"),
        (layouts.GRIDS["letters"](SIX).rpartition("\n")[0], None, "needs exactly one sum"),
        (rows(layouts.givens(KILLER)) + PLAIN(SIX), 1, "another size than the cages"),
        (json.dumps({"cages": objects(FOUR), "antiKnight": True}), 1, "'antiknight' is a rule"),
        (json.dumps({"cages": objects(FOUR), "regions": [[1]]}), 1, "'regions' is a rule"),
        (json.dumps({"cages": objects(FOUR), "type": "killer-x"}), 1, "not 'killer-x'"),
        (json.dumps({"cages": objects(FOUR), "givens": {"A1": 1}}), 1, '"givens" must be'),
        (rows(layouts.givens(KILLER)), 1, "plain Sudoku"),
        (f"{'12345678.':.<81}\n" * 3, 1, "plain Sudoku"),
        ("0" * 80 + "1", 1, "plain Sudoku"),
        ("4j:c2_3f1_4c,aa_a_badaba", 1, "jigsaw"),
        ("2x2x:4c3f1c2", 1, "diagonals"),
        ("6de#hello", 1, "random seed"),
        (WIKI_LINK.replace("111", "1fv"), 1, "SudokuWiki's packed form"),
        (ARROWS[:-1], 1, "81 characters, not 80"),
        (ARROWS[:10] + "`" + ARROWS[11:], 1, "r2c2 points diagonally"),
        ("<" + ARROWS[1:], 1, "from r1c1 lead to no sum"),
        (">" + ARROWS[1:], 1, "from r1c1 lead to no sum"),
        (json.dumps(F_PUZZLE | {"diagonal+": True}), 1, r"the rule 'diagonal\+'"),
        (json.dumps(F_PUZZLE).replace("{}", '{"region": 0}', 1), 1, "the rule 'region'"),
        (json.dumps(F_PUZZLE).replace('"7"', '""', 1), 1, "r1c3 has no sum"),
        (json.dumps(F_PUZZLE | {"killercage": []}), 1, "plain Sudoku"),
        (json.dumps(F_PUZZLE | {"killercage": F_PUZZLE["killercage"][1:]}), 1, "in no cage"),
        (link("f-puzzles.com/?load=", F_PUZZLE | {"arrow": [{}]}), 1, "the rule 'arrow'"),
        (link("f-puzzles.com/?load=", F_PUZZLE)[:-40], 1, "cut off"),
        (link("f-puzzles.com/?load=", F_PUZZLE | {"author": "a" * 2**20}), 1, "over 1 MB"),
        ("f-puzzles.com/?load=" + "N" * 10_001, 1, "limit of 10,000"),
        ("https://f-puzzles.com/?id=abcdefg", 1, "short link"),
        ("https://sudokupad.app/sclN4IgzglgXgpiBcBOANCALhNAbO8QDkB7", 1, "scl form"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_more_or_less_than_a_plain_killer_is_refused(text, line, cause):
    assert_refused(text, line, cause)


@pytest.mark.parametrize("sign", ["/", "-", "|", "x"])
def test_a_mathdoku_with_one_operator_keeps_it(sign):
    targets = {"/": (2, 2), "-": (1, 1), "|": (3, 7), "x": (2, 8)}[sign]
    cages = [Cage(sign, targets[at % 2], cage.cells) for at, cage in enumerate(FOUR.cages)]
    puzzle = Mathdoku(4, tuple(cages))
    assert read_puzzle(write_puzzle(puzzle)) == puzzle


def test_the_arrow_string():
    assert read_puzzle(ARROWS) == read_puzzle(re.sub("(.{9})", r"\1\n", ARROWS)) == TRIPLES
    down = read_puzzle("j" * 9 + "^" * 72)
    assert [(cage.target, len(cage.cells)) for cage in down.cages] == [(45, 9)] * 9
    assert read_puzzle("v" * 36 + "j" * 9 + "^" * 36) == down


@pytest.mark.parametrize(
    "start",
    [
        "https://www.f-puzzles.com/?load=",
        "https://sudokupad.app/fpuzzles",
        "sudokupad.app/fpuz",
        "https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles",
    ],
)
def test_links_to_f_puzzles_and_sudokupad(start):
    text = link(start, F_PUZZLE)
    encoded = start + text.removeprefix(start).replace("+", "%2B").replace("/", "%2F")
    for each in text, encoded, f"{text}?setting-timer=1", f"{text[:200]}\n{text[200:]}":
        assert (read_puzzle(each), read_puzzle(each).title) == (KILLER, "Tiny")
    for seed in range(40):
        assert_reads_or_refuses(text, seed)


def test_a_digit_that_is_not_given_is_progress():
    text = json.dumps(F_PUZZLE).replace("{}", '{"value": 2}', 1)
    assert list(read_all(text)) == [Loaded(KILLER, Position({(0, 1): 2}))]


def test_what_we_write_for_sudokupad_and_jsudoku():
    start, data = write_puzzle(replace(KILLER, title="Tiny"), "sudokupad").split("/fpuzzles")
    kept = {key: F_PUZZLE[key] for key in ("size", "title", "grid", "killercage")}
    assert start == "https://sudokupad.app"
    assert json.loads(LZString.decompressFromBase64(data.strip())) == kept
    assert write_puzzle(TRIPLES, "jsudoku") == f"{K_STRING}\n"
    for name in "sudokupad", "jsudoku":
        assert [item.puzzle for item in read_all(write_puzzle(NINE, name) * 2)] == [NINE] * 2


@pytest.mark.parametrize(
    ("puzzle", "name", "cause"),
    [
        (FOUR, "jsudoku", "holds a 9×9"),
        (replace(TRIPLES, givens=[(0, 0, 1)]), "jsudoku", "can't hold givens"),
        (replace(SIX, box=(3, 2)), "sudokupad", "--transpose"),
    ],
    ids=range(3),
)
def test_what_they_cannot_hold(puzzle, name, cause):
    with pytest.raises(PuzzleError, match=cause):
        write_puzzle(puzzle, name)


def test_solos_flags_come_in_any_order():
    game_id = write_puzzle(KILLER, "solo")
    for flags in "ak", "ka", "r2kdu", "dum4k":
        assert read_puzzle(game_id.replace("k", flags, 1)) == KILLER


def test_files_that_were_once_misread():
    folder = outside("faults/new")
    rights = [next(load_puzzles(path)).puzzle for path in folder.glob("right-*.json")]
    paths = [*folder.glob("killer-*.txt"), *folder.glob("killer-*.json")]
    assert paths
    for path in paths:
        assert settle_rules(next(load_puzzles(path)).puzzle) in rights, path
