import random
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram, PuzzleError, read_puzzle, write_puzzle
from puzzles.formats import read_all
from puzzles.grid import all_cells
from puzzles.kinds import Loaded
from tests.puzzles.checks import WAYS_TO_SAVE, assert_reads_or_refuses, assert_refused
from tests.support import game_ids, random_picture, sampled

PICTURE = ((1, 0, 1, 0), (0, 0, 0, 0), (1, 1, 0, 0))
SMALL = Nonogram.of_picture(PICTURE)
BARE = "rows\n1,1\n0\n2\ncolumns\n1,1\n1\n1\n0\n"
SAMPLES = {
    **{name: write_puzzle(SMALL, name) for name in ("non", "json", "webpbn", "pattern")},
    "nin": "4 3\n1 1\n0\n2\n1 1\n1\n1\n0\n",
    "gno": "[Description]\nSmall\n[Dimensions]\n3\n4\n[Row clues]\n1, 1\n0\n2\n"
    "[Column clues]\n1, 1\n1\n1\n0\n[Locked]\ntrue\n",
    "mk": "3 4\n1 1\n0\n2\n#\n1 1\n1\n1\n0\n",
}


@pytest.mark.parametrize(
    "text",
    [
        *SAMPLES.values(),
        "height 3\nwidth 4\ncolumns\n1 1\n1\n1\n\n\nrows\n1, 1\n\n2\n",
        "width 4\nheight 3\nrows\n1,1\n\n2\ncolumns\n1,1\n1\n1\n",
        "rows\n1,1\n0\n2\n\ncolumns\n1,1\n1\n1\n0",
        "4 3\n1 1\n\n2\n1 1\n1\n1\n\n",
        "4x3:1.1/1/1//1.1//2",
        "https://example.org/pattern.html#4x3%3A1.1/1/1/0/1.1/0/2",
        "<puzzleset><puzzle><solution><image>\n|X.X.|\n|....|\n|XX..|</image></solution></puzzle></puzzleset>",
    ],
)
def test_the_same_puzzle_in_every_format(text):
    assert read_puzzle(text) == SMALL


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("save", WAYS_TO_SAVE)
def test_a_file_as_people_save_it_reads_like_a_clean_one(name, save):
    assert read_puzzle(save(SAMPLES[name])) == SMALL


def test_titles_and_credits():
    text = 'title "The "best" [b] &copy; é"\nby "Us"\n' + SAMPLES["non"]
    for name in "non", "webpbn":
        again = read_puzzle(write_puzzle(read_puzzle(text.encode("latin-1")), name))
        assert (again.title, again.credits) == ('The "best" [b] © é', (("by", "Us"),))
    doctype = '<!DOCTYPE pbn SYSTEM "missing.dtd"><puzzleset>'
    xml = (
        SAMPLES["webpbn"]
        .replace("<puzzleset>", doctype)
        .replace("<color", "<title>&copy;</title><color", 1)
    )
    assert read_puzzle(xml).title == "©"


def test_pattern_ids():
    assert read_puzzle("2x2:1/1/1/1,Ad").givens == ((0, 0, 1),)
    for game_id in game_ids("pattern", "15x10", 5):
        assert write_puzzle(read_puzzle(game_id), "pattern").strip() == game_id


def test_several_in_one_file():
    assert list(read_all(SAMPLES["non"] * 3)) == [Loaded(SMALL)] * 3


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (SAMPLES["non"].replace("1,1\n0", "red 1 yellow 4\n0"), 5, "is not a clue"),
        (SAMPLES["webpbn"].replace('"grid"', '"triddler"'), 3, "triangular"),
        (SAMPLES["non"].replace("width 4", "width 201"), 1, "1 to 200"),
        (SAMPLES["non"].split("columns")[0], 7, "no columns"),
        (SAMPLES["non"].split("1\n1\n0")[0], None, "cut off"),
        (SAMPLES["non"].replace("2\n", "2\n1\n"), 8, "should be 3 rows"),
        (SAMPLES["non"] + 'givens "1?"', None, "givens must be 12"),
        (SAMPLES["nin"][:-7], None, "cut off"),
        ("300 300\n1\n1", 1, "1 to 200"),
        ("https://puzz.link/p?nonogram/4/3/111g1i1", 1, "cut off"),
        ("https://puzz.link/p?sudoku/4/4/g1", 1, "Sudoku, a game that we don't play"),
        ("4x3:1.1/1/1//1.1", 1, "has 7 clues"),
        ('{"rows": [[1]], "columns": [[1]], "givens": [[2, 1, 1]]}', 1, "off the grid"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_an_error_names_file_line_and_cause(data, line, cause):
    assert_refused(data, line, cause)


@given(st.integers(0, 10**6), st.integers(1, 40), st.integers(1, 40), st.text(max_size=20))
def test_round_trips(seed, width, height, title):
    rng = random.Random(seed)
    cells = [cell for cell in all_cells(height, width) if rng.random() < rng.choice([0.003, 0.05])]
    puzzle = Nonogram.of_picture(random_picture(rng, width, height, rng.random()), cells, title)
    for name in "non", "json", "pattern", "webpbn":
        written = replace(puzzle, givens=()) if name == "webpbn" else puzzle
        again = read_puzzle(write_puzzle(written, name).encode())
        assert again == written and (name == "pattern" or again.title == puzzle.title)


@settings(max_examples=sampled(400, 1500))
@given(st.sampled_from(sorted(SAMPLES.values())), st.integers(0, 10**9))
def test_mutated_input_gives_a_puzzle_or_our_own_error(text, seed):
    assert_reads_or_refuses(text, seed)


def test_formats_that_cannot_hold_it():
    with pytest.raises(PuzzleError, match="can't hold given"):
        write_puzzle(Nonogram.of_picture(PICTURE, [(0, 0)]), "webpbn")
    with pytest.raises(PuzzleError, match="can't hold a nonogram"):
        write_puzzle(SMALL, "keen")


def test_a_sheet_shows_the_title_only_with_the_picture():
    puzzle = replace(SMALL, title="Secret")
    assert "Secret" not in write_puzzle(puzzle, "svg")
    sheet = ElementTree.fromstring(write_puzzle(puzzle, "svg", PICTURE))
    assert "Secret" in "".join(sheet.itertext())
    assert sum(node.tag.endswith("rect") for node in sheet.iter()) == 1 + 4


@pytest.mark.parametrize(
    "text",
    [
        '{"ver": [[1, 1], [0], [2]], "hor": [[1, 1], [1], [1], []]}',
        '{"width": 4, "row_clues": [[1, 1], [], [2]], "cols": [[1, 1], [1], [1], []]}',
        "https://puzz.link/p?nonogram/4/3/111g1i11h2g",
        "http://pzv.jp/p.html?nonogram/4/3/111g1i11h2",
        SAMPLES["non"] + "(c) 2020, all rights reserved\n2020 was a year\nNote a\nNote b",
        BARE + "\n(c) 2020",
        BARE.replace("rows", "width 4\nheight 3\nrows") + "\n2020, all rights reserved",
        "# https://example.org/pattern.html#2x2:1/1/1/1\n" + SAMPLES["nin"],
    ],
)
def test_other_authors_layouts(text):
    assert list(read_all(text)) == [Loaded(SMALL)]


def test_a_large_number_in_a_link():
    wide = Nonogram.of_picture(((1,) * 17,))
    assert read_puzzle(f"https://puzz.link/p?nonogram/17/1/{'1' * 17}-11n") == wide


@pytest.mark.parametrize("text", [BARE, SAMPLES["non"], SAMPLES["nin"], SAMPLES["mk"]])
@pytest.mark.parametrize(
    "answer", ["1010\n0000\n1100", "solution:\n1 0 1 0\n0 0 0 0\n1 1 0 0", "\n#.#.\n....\n##.."]
)
def test_an_answer_grid_is_checked_and_is_no_clue(text, answer):
    [right] = read_all(text + answer)
    assert (right.puzzle, right.puzzle.goal, right.notes) == (SMALL, PICTURE, ())
    [wrong] = read_all(text + answer[:-1] + "1")
    assert wrong.puzzle == SMALL and "isn't a solution" in wrong.notes[0]


@pytest.mark.parametrize("between", ["====\n", "\n", "\n====\n\n", ""])
def test_keys_above_the_second_puzzle_are_its_own(between):
    keys = 'by "Us"\ngivens "1???????????"\ntitle "Second"\n'
    first, second = (item.puzzle for item in read_all(BARE + between + keys + BARE))
    assert (first, first.title, first.credits) == (SMALL, "", ())
    assert (second.givens, second.title, second.credits) == (
        ((0, 0, 1),),
        "Second",
        (("by", "Us"),),
    )


@pytest.mark.parametrize(("between", "owner"), [("====\n", 1), ("\n", 1), ("", 0)])
def test_givens_between_two_puzzles(between, owner):
    items = list(read_all(BARE + between + 'givens "1???????????"\n' + BARE))
    assert items[owner].puzzle.givens and not items[1 - owner].puzzle.givens
    assert bool(items[0].notes) == (not between)


def test_titles_below_their_puzzles():
    items = read_all(f'{BARE}title "One"\n{BARE}title "Two"')
    assert [item.puzzle.title for item in items] == ["One", "Two"]


@pytest.mark.parametrize(
    ("encoding", "title"), [("ISO-8859-2", "Łódź"), ("Shift_JIS", "猫"), ("ISO-2022-JP", "猫")]
)
def test_xml_in_its_declared_encoding(encoding, title):
    text = write_puzzle(replace(SMALL, title=title), "webpbn").replace("UTF-8", encoding)
    assert read_puzzle(text.encode(encoding)).title == read_puzzle(text.encode()).title == title


def test_a_puzzle_inherits_the_credits_of_its_set():
    text = write_puzzle(replace(SMALL, credits=(("by", "Own"),)), "webpbn")
    text = text.replace("<puzzleset>", "<puzzleset><author>Set</author><copyright>C</copyright>")
    assert read_puzzle(text).credits == (("by", "Own"), ("copyright", "C"))


def test_no_row_of_a_goal_image_is_dropped():
    image = "<puzzle><solution><image>\n|X.X.|\n{}\n|XX..|</image></solution></puzzle>"
    assert read_puzzle(image.format("|..\n..|")) == SMALL
    for row in "|....", "....|", "....", "|...|":
        assert_refused(image.format(row), 3, "cut off or uneven")


def test_transposing_moves_givens_and_goal():
    [loaded] = read_all(write_puzzle(Nonogram.of_picture(PICTURE, [(0, 2)])), transpose=True)
    swapped = tuple(zip(*PICTURE))
    assert (loaded.puzzle, loaded.puzzle.goal) == (Nonogram.of_picture(swapped, [(2, 0)]), swapped)


def test_a_gno_file_has_a_title_and_is_checked_against_its_sides():
    assert read_puzzle(SAMPLES["gno"]).title == "Small"
    assert (
        read_puzzle(SAMPLES["gno"].replace("Small", "\n\n2027-01-01T00:00:00+0000\n1")).title == ""
    )
    assert_refused(SAMPLES["gno"].replace("\n3\n4", "\n2\n4"), 9, "2 row clues, but there are 3")
    assert_refused(SAMPLES["gno"].partition("[Col")[0], 9, "no column clues")


def xml_of(rows, columns):
    def clues(name, lines):
        counts = ("".join(f"<count>{count}</count>" for count in line) for line in lines)
        return f'<clues type="{name}">{"".join(f"<line>{c}</line>" for c in counts)}</clues>'

    return f"<puzzle>{clues('rows', rows)}\n{clues('columns', columns)}</puzzle>"


def test_a_block_of_hidden_length_is_refused_but_a_lone_zero_may_be_an_empty_line():
    assert_refused(xml_of([[0]], [[1], [1]]), 1, "hidden length")
    assert_refused(xml_of([[1], [], [1]], [[1, 0], [1]]), 2, "hidden length")
    assert_refused(BARE.replace("1,1", "1,?", 1), 2, "hidden length")
    assert read_puzzle(xml_of([[1], [0]], [[1], [0]])) == Nonogram(((1,), ()), ((1,), ()))
