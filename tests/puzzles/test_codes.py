"""The codes of challenges and positions. `packed` and `unpacked` spell out their format."""

import base64
import json
import textwrap
import zlib
from dataclasses import replace

import pytest

from puzzles import Nonogram, Position, PuzzleError, load_puzzle, read_puzzle
from puzzles.formats import codes, read_all
from puzzles.kinds import Challenge
from solver import Recipe, generate
from tests.support import KEEN_ID, TUTORIAL, colour_picture, run

RESULT = Challenge(95, 1, False, (3, 3, 20, 36))
PICTURE = Nonogram.of_picture(((1, 0, 1), (1, 1, 1), (0, 1, 0)))
PUZZLES = {
    "plain": lambda: TUTORIAL,
    "hidden": lambda: load_puzzle("6x6-hidden"),
    "killer": lambda: generate(Recipe("killer-sudoku", 4, 4, "easy"), 1),
    "variant": lambda: generate(Recipe(digits=(-1, 0, 1, 2)), 1),
    "nonogram": lambda: replace(PICTURE, title="A [b]tulip"),
    "credited": lambda: replace(PICTURE, credits=(("license", "CC BY 4.0"),)),
    "colour": lambda: colour_picture("120", "033", given_cells=[(0, 0)]),
}


def packed(items):
    data = json.dumps(items).encode()
    letters = base64.b32encode(zlib.crc32(data).to_bytes(4) + zlib.compress(data, wbits=-15))
    return "mdk1" + letters.decode().rstrip("=")


def unpacked(code):
    letters = code[4:].upper()
    data = base64.b32decode(letters + "=" * (-len(letters) % 8))
    return json.loads(zlib.decompress(data[4:], wbits=-15))


def read(text):
    [item] = read_all(text)
    return item


@pytest.mark.parametrize("name", PUZZLES)
def test_every_kind_goes_round_with_its_result_and_its_position(name):
    puzzle = PUZZLES[name]()
    loaded = read(codes.write(puzzle, RESULT))
    sent = replace(puzzle, goal=None) if isinstance(puzzle, Nonogram) else puzzle
    assert (loaded.puzzle, loaded.puzzle.title) == (sent, puzzle.title)
    assert (loaded.challenge, loaded.progress) == (RESULT, Position())
    first, second, *_ = puzzle.values
    marks = {} if isinstance(puzzle, Nonogram) else {(1, 1): frozenset({first, second})}
    position = Position({(0, 1): first, (1, 0): second}, marks)
    assert read(codes.write(puzzle, position=position)).progress == position


def test_a_challenge_holds_the_clues_and_the_result_and_nothing_else():
    code = codes.write(load_puzzle(KEEN_ID), RESULT)
    assert code.isalnum() and unpacked(code) == [KEEN_ID, "", [95, 1, False, [3, 3, 20, 36]], None]
    assert "goal" not in unpacked(codes.write(PUZZLES["credited"](), RESULT))[0]


@pytest.mark.parametrize(
    "passed_on",
    [
        str.upper,
        "mathdoku-tui {}".format,
        "Beat this!\r\n\r\n$ ssh -t -p 2222 games.example.org {}\r\nSee you".format,
        "`mathdoku-tui {}`.".format,
        lambda code: textwrap.fill(code, 40),
        lambda code: "\\\n".join(textwrap.wrap(code, 40)),
    ],
)
def test_it_reads_as_people_pass_it_on(passed_on):
    loaded = read(passed_on(codes.write(TUTORIAL, RESULT)))
    assert (loaded.puzzle, loaded.challenge) == (TUTORIAL, RESULT)


def test_no_slip_gives_another_puzzle_or_time():
    code = codes.write(TUTORIAL, RESULT)
    for at in range(6, len(code) - 2):  # the last letters hold padding
        other = "a" if code[at] != "a" else "b"
        for damaged in code[:at], code[:at] + code[at + 1 :], code[:at] + other + code[at + 1 :]:
            item = read(damaged)
            is_harmless = item == read(code)
            assert is_harmless or "damaged or cut off" in str(item), damaged


@pytest.mark.parametrize(
    "items",
    [
        7,
        [KEEN_ID, ""],
        [KEEN_ID, "", [-1, 0, False, []], None],
        [KEEN_ID, "", [1.5, 0, False, []], None],
        [KEEN_ID, "", [9, 0, False, [1] * 65], None],
        [KEEN_ID, "", None, [1] * 15],
        [KEEN_ID, "", None, [5] * 16],
        [KEEN_ID, "", None, [[True]] * 16],
        [KEEN_ID, "x" * 2**20, None, None],
        ["/etc/passwd", "", None, None],
        ["no\npuzzle", "", None, None],
    ],
    ids=lambda items: str(items)[-30:],
)
def test_a_whole_code_with_wrong_contents_is_an_error(items):
    assert isinstance(read(packed(items)), PuzzleError)


def test_a_title_is_only_text():
    assert "\x1b" not in read(packed([KEEN_ID, "a\x1b[2Jb", None, None])).puzzle.title


def test_commands_take_a_code_and_say_what_is_wrong_with_one():
    code = codes.write(TUTORIAL, RESULT)
    assert read_puzzle(run("convert", code, "--to", "text").stdout) == TUTORIAL
    for damaged, said in (code[:-9], "copy all of it"), ("mdk2" + code[4:], "newer version"):
        result = run("solve", damaged)
        assert result.returncode == 2 and said in result.stderr


@pytest.mark.parametrize("quote", ["> ", ">", "> > "])
def test_a_challenge_that_a_mail_client_quoted(quote):
    code = codes.write(TUTORIAL)
    lines = ["Beat this:", f"mathdoku-tui {code[:30]}", code[30:60], code[60:], "Good luck"]
    assert read_puzzle("".join(f"{quote}{line}\n" for line in lines)) == TUTORIAL
    assert read_puzzle(f"{quote}{code}") == TUTORIAL
