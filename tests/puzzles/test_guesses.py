"""A reader says what it guessed, and what it left unread."""

import json
from dataclasses import replace

import pypdfium2
import pytest

from puzzles import Nonogram, read_puzzle, write_puzzle
from puzzles.formats import read_all, write_puzzles
from solver import Recipe, generate
from tests.puzzles.checks import WAYS_TO_SAVE, assert_reads_or_refuses, assert_refused

# ###..
# .#.##
# ##...
BOOT = Nonogram(((3,), (1, 2), (2,)), ((1, 1), (3,), (1,), (1,), (1,)))
ROWS, COLUMNS = "3\n1 2\n2\n", "1 1\n3\n1\n1\n1\n"
LAYOUTS = {
    "nin": f"5 3\n{ROWS}{COLUMNS}",
    "columns first": f"5 3\n{COLUMNS}{ROWS}",
    "cwd": f"3\n5\n{ROWS}\n{COLUMNS}",
    "no size": f"{ROWS}\n{COLUMNS}",
    "FreeNono": '<FreeNono><Nonograms><Nonogram name="Boot" width="5" height="3">\n<line>x x x _ _'
    "</line>\n<line>_ x _ x x</line>\n<line>x x _ _ _</line></Nonogram></Nonograms></FreeNono>",
    "Picmi": '<picmi><board name="Boot"><row>111--</row>\n<row>-1-11</row>\n<row>11---</row>'
    "</board></picmi>",
}
CORNER = "2 2\n2\n0\n1\n1\n"
COLOUR_CLUES = "rows\n1a,1b\n1b\ncolumns\n1a\n2b\n"
RED_AND_BLUE = "color a #cc2222\ncolor b #2244cc\n"
TOO_MANY_COLOURS = "".join(f"color c{n} red\n" for n in range(300))
SQUARE = '"rows": [[1], [1]], "columns": [[1], [1]]'
XML_CLUES = "".join(
    f'<clues type="{side}"><line><count>1</count></line></clues>' for side in ("rows", "columns")
)


def read(text, name="it"):
    [loaded] = read_all(text, name)
    return loaded.puzzle, " ".join(loaded.notes)


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_however_it_is_saved(name):
    for save in (str, *WAYS_TO_SAVE):
        assert read_puzzle(save(LAYOUTS[name])) == BOOT
    for seed in range(40):
        assert_reads_or_refuses(LAYOUTS[name], seed)


def test_a_cwd_may_leave_an_empty_line_blank():
    assert read("3\n2\n2\n\n1\n\n1 1\n1\n")[0] == Nonogram(((2,), (), (1,)), ((1, 1), (1,)))


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (LAYOUTS["columns first"], "line 2: the first clues were read as the columns"),
        (LAYOUTS["no size"], "line 1: the first clues were read as the rows; --transpose"),
        (CORNER, "line 2: the first clues were read as the rows; --transpose"),
        ("3 2\n1\n1\n0\n2\n0\n", "though they would fit the columns too"),
        ("2\n\n2\n\n1 1\n1 1\n", "blank lines were read as lines with no blocks"),
        (f"color a #ffaa0\ncolor b navy\n{COLOUR_CLUES}", "line 1: the colour 'a' is '#ffaa0'"),
        (f"color b navy\n{COLOUR_CLUES}", "aren't described are shown as we chose: 'a' as black"),
        (f"{RED_AND_BLUE}background mud\n{COLOUR_CLUES}", "line 3: the background 'mud'"),
        (
            f"{RED_AND_BLUE}color a green\n{COLOUR_CLUES}",
            "line 3: the colour 'a' is declared again",
        ),
        (RED_AND_BLUE + COLOUR_CLUES.replace("2b", "2B"), "'b' and 'B' were read as one colour"),
        ("rows\n1\n1\n\n1\ncolumns\n3\n", "line 4: this blank line was passed over"),
        ("[Row clues]\n1\n1\n\n1\n[Column clues]\n3\n", "line 4: this blank line was passed over"),
        ("rows\n1\nnote to self\n1\ncolumns\n1\n", "line 4: '1' was not read"),
        ("width 1\nwidth 2\nrows\n1\ncolumns\n1\n", "line 2: 'width 2' was not read"),
        ('rows\n1\ncolumns\n1\nsaved "1"\n', "line 5: 'saved \"1\"' was not read"),
        ('rows\n1\ncolumns\n1\ngoal "0"\n', "the goal isn't a solution of the clues"),
        (": rows\n1\n: columns\n1\n: end\n2\n", "line 6: the clues end above this line"),
        (f'<puzzle>{XML_CLUES}<solution type="saved"/></puzzle>', "saved progress was not read"),
        (f"<puzzle>{XML_CLUES}<solution><image>|?|</image></solution></puzzle>", "can't be read"),
        (f'{{{SQUARE}, "locked": [[1, 1]]}}', "what is under 'locked' was not read"),
        (f'{{{SQUARE}, "width": 3}}', 'the clues make it 2×2, unlike "width"'),
        ('{"cages": [[6, "+", [1, 2, 3, 4]]], "givens": [[1, 1, 2]]}', "under 'givens'"),
        ("b b\na a\n2x\n3+\n", "line 3: the clues have no labels, and were taken in the order"),
        (
            LAYOUTS["Picmi"].replace(
                "<board", '<board name="Cat"><xpm>cat.xpm</xpm></board><board'
            ),
            "line 1: the board 'Cat' is kept in an XPM file",
        ),
    ],
)
def test_a_guess_or_what_is_unread_gets_a_note(text, remark):
    assert remark in read(text)[1]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (CORNER, "corner.NIN"),
        ("2 2\n2\n1\n2\n1\n", "its own transpose"),
        (LAYOUTS["nin"], "it"),
        (LAYOUTS["cwd"], "it"),
        (RED_AND_BLUE + COLOUR_CLUES.upper(), "it"),
        (f'{{{SQUARE}, "author": "me", "solution": [[1, 0], [0, 1]], "width": 2}}', "it"),
        ("a a\nb b\n2x\n3+\n", "it"),
    ],
)
def test_what_is_certain_gets_none(text, name):
    assert read(text, name)[1] == ""


def test_transposing_takes_the_other_reading_and_drops_the_note():
    [loaded] = read_all(CORNER, "it", transpose=True)
    assert (loaded.puzzle.columns, loaded.notes) == (((2,), ()), ())


@pytest.mark.parametrize(
    "text",
    [
        'color q #cc2222\ncolor Q #2244cc\nrows\n1q,1Q\n1Q\ncolumns\n1q\n2Q\ngoal "qQ0Q"\n',
        f"color a=#cc2222\ncolor b: rgb(34, 68, 204)\n{COLOUR_CLUES}",
        f"color a 204 34 34\ncolor b 0x2244CC sky\n{COLOUR_CLUES}",
        "#d\nq:q #cc2222\nQ:Q #2244cc\n: rows\n1q 1Q\n1Q\n: columns\n1q\n2Q\n",
        '<puzzle><color name="q" char="q">c22</color><color name="Q" char="Q">24c</color>'
        "<solution><image>|[q]Q||[.]Q|</image></solution></puzzle>",
    ],
)
def test_colours_are_those_that_are_written(text):
    puzzle, notes = read(text)
    assert puzzle.colours == ("#ffffff", "#cc2222", "#2244cc") and not notes
    assert puzzle.is_solution(((1, 2), (0, 2)))


@pytest.mark.parametrize("clue", ["1!,1*", "1,1 # 2 blocks", "1, 1. // the top"])
def test_non_ignores_signs_and_remarks_after_a_number(clue):
    assert read_puzzle(f"rows\n{clue}\ncolumns\n1\n0\n1\n").rows == ((1, 1),)


def test_non_quotes_free_text_and_no_licence_code():
    credits = {"license CC-BY-3.0": "CC-BY-3.0", 'license "Ask &quot;me&quot;"': 'Ask "me"'}
    for line, licence in credits.items():
        puzzle = replace(BOOT, credits=(("license", licence),))
        assert write_puzzle(puzzle).startswith(f"{line}\n")
        assert [item.puzzle.credits for item in read_all(write_puzzle(puzzle) * 2)] == [
            puzzle.credits
        ] * 2


def test_a_colour_of_several_words():
    assert read(f"color a dark green\ncolor b navy\n{COLOUR_CLUES}")[0].colours[1] == "#006400"


def test_labels_that_differ_by_case_are_two_cages_if_each_has_a_clue():
    assert len(read_puzzle("r1.3+,r1\nR1.3+,R1\n").cages) == 2
    assert len(read_puzzle("r1.6+,r1\nR1,R1\n").cages) == 1


@pytest.mark.parametrize(
    ("ending", "width"), [("", 1), ("\n", 1), ("\n\n\n", 3), ("\n\n: end\n\n", 2)]
)
def test_blank_last_lines_of_a_g_file_are_empty_columns(ending, width):
    text = f": rows\n1\n: columns\n1{ending}"
    assert read_puzzle(text).width == width
    assert read_puzzle(f"```\n{text.removesuffix(chr(10))}\n```\n").width == width


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (f'background "#000000"\n{RED_AND_BLUE}{COLOUR_CLUES}', ""),
        ('author "me"\nrows\n1\ncolumns\n1\n', ""),
        ("maxrule 2\nrows\n1\ncolumns\n1\n", ""),
        (
            "<puzzle><title><![CDATA[&copy; <b>]]> &copy;</title>" + XML_CLUES + "</puzzle>",
            "&copy; <b> ©",
        ),
        ("A dot\nrows\n1\ncolumns\n1\n", "A dot"),
        ("This file was made by a program.\n: rows\n1\n: columns\n1\n", ""),
        ("Made by a program.\nTitle: A dot\n: rows\n1\n: columns\n1\n", "A dot"),
    ],
)
def test_only_a_title_is_the_title(text, title):
    assert read_puzzle(text).title == title


@pytest.mark.parametrize("content", [[0, -1, 1, 0], [[0, -1], [1, 0]], '["0", "-1", "1", 0]'])
def test_json_content_holds_givens(content):
    assert read_puzzle(f'{{{SQUARE}, "content": {content}}}').givens == ((0, 1, 0), (1, 0, 1))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (f'{{{SQUARE}, "content": [1, 0, 2, 0]}}', 1, "2 rows of 2 cells, each 1, -1 or 0"),
        ('{"rows": [[1], null], "cols": [[1]]}', 1, "no clue isn't supported, and row 2"),
        ('{"cages": [{"op": "+", "aim": 6, "cells": [1, 2, 3, 4]}]}', 1, "cage 1 has no target"),
        ("<puzzle><solution><image>\n|[X.]X|</image></solution></puzzle>", 2, "colour open"),
        (f"<puzzle>{XML_CLUES}\n{XML_CLUES}</puzzle>", 2, "two sets of clues"),
        ("<picmi><board><xpm>a.xpm</xpm></board></picmi>", 1, "only boards that are kept in XPM"),
        (LAYOUTS["Picmi"].replace("-1-11", "-1-1"), 2, "this row has 4 cells, not 5"),
        (LAYOUTS["Picmi"].replace("-1-11", "-1-1?"), 2, "neither a filled nor an empty"),
        (LAYOUTS["FreeNono"].replace('height="3"', 'height="4"'), 1, "height is given as 4"),
        (LAYOUTS["no size"].replace("1 2", "1 1"), 1, "the rows fill 7 cells and the columns 8"),
        ("color Red red\ncolor RED blue\nrows\nred 1\ncolumns\nred 1\n", 1, "'Red' or 'RED'"),
        (f"width 1\n{TOO_MANY_COLOURS}rows\n1\ncolumns\n1", 258, "over 256"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cant_be_read_says_why(text, line, cause):
    assert_refused(text, line, cause)


@pytest.mark.parametrize("count", [2, 4, 7])
def test_cages_with_numbers_for_operators_are_no_nonogram(count):
    [error] = read_all(
        "3 4\n" + "1 3 2 1 1 2 1\n3 6 2 1 2 1 3\n" * (count // 2) + "1 3 2 1\n" * (count % 2)
    )
    assert "not a puzzle in any format" in error.cause


@pytest.mark.parametrize("kind", ["nonogram", "colour-nonogram"])
def test_a_named_picture_keeps_its_credit_in_every_format(kind):
    puzzle = generate(Recipe(kind, 10, 10, "easy", pictures=True), 1)
    artist = "Font Awesome" if kind == "nonogram" else "Twemoji"
    assert json.loads(write_puzzle(puzzle, "json"))["credits"]["license"] == "CC-BY-4.0"
    for name in "json", "webpbn", "non":
        assert read_puzzle(write_puzzle(puzzle, name)).credits == puzzle.credits
    page = pypdfium2.PdfDocument(write_puzzles([puzzle], "pdf"))[0].get_textpage()
    for text in write_puzzle(puzzle, "svg"), page.get_text_range():
        assert artist in text and "CC-BY-4.0" in text
