import json
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import Nonogram, PuzzleError, read_puzzle, write_puzzle
from puzzles.colours import STOCK, letters_of, names_of
from puzzles.drafts import draft_of
from puzzles.formats import json_format, read_all, write_puzzles
from tests.support import colour_picture, outside, run

PUZZLE = colour_picture("12", "02")
JSON = {
    "kind": "colour-nonogram",
    "colours": ["#ffffff", "#cc2222", "#2244cc"],
    "rows": [[1, 1], [1]],
    "row_colours": [[1, 2], [2]],
    "columns": [[1], [2]],
    "column_colours": [[1], [2]],
}
SAMPLES = {
    "json": json.dumps(JSON),
    "nonogram-db": "width 2\nheight 2\ncolor a #cc2222\ncolor b #2244cc\n"
    'rows\n1a,1b\n1b\ncolumns\n1a\n2b\ngoal "ab0b"\n',
    "nonny": "width 2\nheight 2\n\ncolor black 000000 X\ncolor red cc2222 @\ncolor blue2 2244CC #\n"
    "\nrows\nred 1 blue2 1\nblue2 1\n\ncolumns\nred 1\nblue2 2\n",
    "olsak": "Flag\n#d\n 0:  white\n 1:* #cc2222 red\n m:% #2244cc blue\n"
    ": rows\n1 1m\n1m\n: columns\n1\n2m\n: end\n",
    "webpbn": '<puzzleset><puzzle defaultcolor="red"><color name="red" char="r">c22</color>'
    '<color name="blue" char="b">2244CC</color>'
    '<solution type="goal"><image>|rb||.b|</image></solution></puzzle></puzzleset>',
}
COLOURS = st.lists(st.binary(min_size=3, max_size=3), min_size=3, max_size=10).map(
    lambda levels: tuple(f"#{colour.hex()}" for colour in levels)
)


@pytest.mark.parametrize("name", SAMPLES)
def test_each_dialect_however_it_was_saved(name):
    text = SAMPLES[name]
    for saved in (
        text,
        text.upper(),
        text.replace("\n", "\r\n").encode("utf-16"),
        text.replace("\n", "\n\n"),
        f"\ufeff\nMy puzzle\n\n{text}\n\n",
    ):
        assert read_puzzle(saved) == PUZZLE, saved


def test_the_json_that_we_write():
    assert json.loads(write_puzzle(PUZZLE, "json")) == JSON | {"givens": []}


@settings(max_examples=60)
@given(COLOURS, st.randoms(use_true_random=False))
def test_a_round_trip_keeps_every_colour_and_the_background(colours, rng):
    values = range(len(colours))
    picture = (tuple(values), *(tuple(rng.choice(values) for _ in values) for _ in range(2)))
    puzzle = Nonogram.of_picture(picture, [(1, 0), (0, 2)], "Both", colours)
    for name in "json", "non", "webpbn":
        wanted = replace(puzzle, givens=()) if name == "webpbn" else puzzle
        back = read_puzzle(write_puzzle(wanted, name))
        assert back == wanted and (name == "json" or back.goal == picture)
    assert [each.puzzle for each in read_all(write_puzzles([puzzle, PUZZLE]))] == [puzzle, PUZZLE]
    draft = draft_of(puzzle)
    assert json_format.draft_from_json(json.loads(json_format.write_draft(draft))) == draft
    [turned] = read_all(write_puzzle(puzzle), transpose=True)
    assert turned.puzzle.is_solution(tuple(zip(*picture)))


@settings(max_examples=200)
@given(st.one_of(COLOURS, st.integers(3, 10).map(lambda count: ("#2244cc",) * count)))
def test_names_and_letters_differ_within_a_puzzle(colours):
    assert len(set(names_of(colours))) == len(set(letters_of(colours))) == len(colours)


def test_colours_go_by_their_everyday_names():
    names = "empty black red blue yellow green orange purple brown pink"
    assert names_of(STOCK) == tuple(names.split())
    assert names_of(("#000000", "#aaccff", "#ffffff", "#000080"))[1:] == (
        "pale blue",
        "white",
        "dark blue",
    )
    assert letters_of(("#ffffff", "#2244cc", "#7a4a24", "#cc2222"))[1::2] == ("b", "r")


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(
            JSON | {"rows": [[2], [1]], "row_colours": [[2], [2]], "column_colours": [[2]] * 2}
        ),
        "color a #cc2222\ncolor b #2244cc\nrows\n2b\n1b\ncolumns\n1b\n2b\n",
        "#d\nm:% blue\n:\n2m\n1m\n:\n1m\n2m\n:\n",
        ":\n2\n1\n:\n1\n2\n:\n",
    ],
)
def test_a_file_with_one_colour_is_an_ordinary_nonogram(text):
    assert write_puzzle(read_puzzle(text), "json") == (
        '{"kind": "nonogram", "rows": [[2], [1]], "columns": [[1], [2]], "givens": []}\n'
    )


def test_undeclared_letters_and_a_blank_line_of_olsaks():
    puzzle = read_puzzle("rows\n1q,1z\n1z\ncolumns\n1q\n2z\n")
    assert puzzle.row_colours == ((1, 2), (2,)) and len(set(puzzle.colours)) == 3
    puzzle = read_puzzle("rows\n1r,1g\ncolumns\n1r\n1g\n")
    assert (puzzle.value_name(1), puzzle.value_name(2)) == ("red", "green")
    [loaded] = read_all(":\n1\n\n1\n:\n1 1\n:\n")
    assert loaded.puzzle.rows == ((1,), (), (1,)) and "blank lines" in loaded.notes[0]


def test_a_black_and_white_file_of_olsaks():
    puzzle = read_puzzle(outside("faults/open/heart.g").read_bytes())
    assert puzzle.is_solution(((1, 1, 0, 1, 1), (1,) * 5, (0, 1, 1, 1, 0), (0, 0, 1, 0, 0)))


TEN = [f"1{letter}" for letter in "abcdefghij"]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("\n".join(["rows", ",".join(TEN), "columns", *TEN]), 1, "10 colours besides"),
        (json.dumps(JSON | {"colours": ["#fff"] * 11}), 1, "10 colours besides"),
        (json.dumps(JSON | {"colours": ["#fff", "#000", "nope"]}), 1, '"colours" must be'),
        (json.dumps(JSON | {"row_colours": [[1], [2]]}), 1, "each block of row 1 needs a colour"),
        (json.dumps(JSON | {"row_colours": [[1, 3], [2]]}), 1, "a colour from 1 to 2"),
        (json.dumps(JSON | {"column_colours": None}), 1, '"column_colours" must be a list'),
        (json.dumps(JSON | {"givens": [[1, 1, 3]]}), 1, "not 0 to 2"),
        (SAMPLES["olsak"].replace("#2244cc", "white/black"), 5, "triangles"),
        (SAMPLES["olsak"].replace("Flag", "#T"), 1, "triddler"),
        (SAMPLES["olsak"].replace("2m", "2q"), 11, "'q' isn't in the table"),
        (SAMPLES["olsak"].split(": columns")[0], 8, "cut off"),
        (SAMPLES["olsak"].replace("2m\n: end", ""), 10, "cut off"),
        (SAMPLES["nonny"].replace("blue2 2\n", "bleu 2\n"), 14, "is not a clue"),
    ],
)
def test_an_error_names_line_and_cause(text, line, cause):
    [error] = read_all(text)
    assert isinstance(error, PuzzleError) and error.line == line and cause in error.cause, error


def test_a_format_that_cannot_hold_colour_writes_nothing(tmp_path):
    result = run("convert", "-", "-o", tmp_path / "it.pattern", stdin=SAMPLES["json"])
    assert result.returncode == 2 and "can't hold a colour-nonogram" in result.stderr
    assert not list(tmp_path.glob("it.*"))


def test_an_svg_has_each_clue_and_cell_on_its_colour():
    def squares(*solution):
        rects = ElementTree.fromstring(write_puzzle(PUZZLE, "svg", *solution)).findall(
            "{*}g/{*}rect"
        )
        side = float(rects[0].get("width"))
        return {tuple(round(float(r.get(n)) / side) for n in "yx"): r.get("fill") for r in rects}

    red, blue = PUZZLE.colours[1:]
    clues = {(0, 2): red, (0, 3): blue, (1, 0): red, (1, 1): blue, (2, 1): blue}
    assert squares() == clues | {(3, 0): red, (3, 1): blue, (3, 2): "#ffffff"}  # and the key
    assert squares(PUZZLE.goal) == clues | {(1, 2): red, (1, 3): blue, (2, 3): blue}


def test_in_a_pack_a_named_clue_is_no_title_and_a_numbered_title_is_no_clue():
    plain = "width 1\nheight 1\nrows\n1\ncolumns\n1\n"
    titles = [each.puzzle.title for each in read_all(f"Puzzle 1\n{plain}\nPuzzle 2\n{plain}")]
    assert titles == ["Puzzle 1", "Puzzle 2"]
    assert [each.puzzle for each in read_all(SAMPLES["nonny"] * 2)] == [PUZZLE] * 2
