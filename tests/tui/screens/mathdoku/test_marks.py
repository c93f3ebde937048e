import random
import re
from itertools import combinations, product
from unicodedata import normalize

import pytest

from puzzles import Cage, Position, load_puzzle
from puzzles.rules import Rules
from tests.support import TUTORIAL, random_puzzle
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing
from tui.drawing.colours.palette import DARK
from tui.drawing.mathdoku.board import Scene, draw
from tui.drawing.mathdoku.geometry import Geometry
from tui.screens.mathdoku.cage_list import rule_in_words

LOW = 80, 18  # the tutorial's cells then have one line


def looks(player, sign):
    strips = player.app.screen._compositor.render_strips()
    return {segment.style for strip in strips for segment in strip if sign in segment.text}


def cell_lines(geometry, marks, **scene):
    lines = draw(geometry, Scene((), {}, Position({}, {(0, 0): marks}), **scene)).segments(DARK)
    inside = lines[1 : 1 + geometry.cell_height]
    return ["".join(part.text for part in line)[1 : 1 + geometry.cell_width] for line in inside]


def read_marks(text):
    """As a player would. None if some are hidden."""
    text = normalize("NFKC", text).replace("−", "-").strip()
    if "..." in text:
        return None
    digits = set(map(int, re.findall(r"\d", text)))
    for low, high in re.findall(r"(\d)-(?=(\d))", text):
        digits |= set(range(int(low), int(high)))
    return set(range(1, 10)) - digits if text.startswith("≠") else digits


@pytest.mark.parametrize("ascii_only", [True, False])
def test_a_cell_of_one_line_shows_just_its_marks_or_a_sign_for_many(ascii_only):
    for marks in (
        frozenset(c) for count in range(1, 10) for c in combinations(range(1, 10), count)
    ):
        [narrow], [wide], [examined] = (
            cell_lines(Geometry(Rules.of(9), width), marks, ascii_only=ascii_only, examined=cells)
            for width, cells in ((5, ()), (7, ()), (5, [(0, 0)]))
        )
        assert read_marks(wide) == read_marks(examined) == marks
        assert read_marks(narrow) == marks or (read_marks(narrow) is None and len(marks) > 5)
        assert narrow.strip() not in set("123456789")
        assert len(marks) > 7 or not set("-⁻") & set(wide)
    scattered = frozenset([1, 2, 4, 5, 7, 8])
    assert cell_lines(Geometry(Rules.of(9)), frozenset(range(1, 9))) == [" ¹⁻⁸ "]
    assert cell_lines(Geometry(Rules.of(9)), scattered, twin=7) == ["  ⁷… "]
    assert cell_lines(Geometry(Rules.of(9)), scattered, twin=9) == ["  …  "]


@pytest.mark.parametrize("size", range(3, 17))
def test_in_any_taller_cell_each_mark_has_a_place_of_its_own(size):
    digits = frozenset(range(1, size + 1))
    rooms = product(range(30, 200, 7), range(12, 56))
    for geometry in {Geometry.fitting(Rules.of(size), *room) for room in rooms}:
        if geometry.cell_height > 1:
            every, odd = (cell_lines(geometry, m) for m in (digits, digits - {*range(2, 17, 2)}))
            shown = re.findall(r"\d+" if size > 9 else r"\d", normalize("NFKC", " ".join(every)))
            assert shown == [str(digit) for digit in sorted(digits)]
            assert ("1" in "".join(every)) == (geometry.cell_height > 2)  # else it is raised
            assert all(a in (" ", b) for a, b in zip("".join(odd), "".join(every)))


async def test_m_gives_what_the_cage_allows_unless_a_setting_says_otherwise():
    async with playing(TUTORIAL) as player:
        await player.type("m")
        assert player.marks[0, 0] == {1, 2, 3, 5, 6} and player.marks[0, 5] == {2}
        assert "Marks in" not in player.words  # as the board shows them
        await player.press("u", "s", "down", "right", "enter", "m")
        assert player.marks[0, 5] == {1, 2, 3, 4, 5, 6}


async def test_a_enters_every_single_mark_as_one_move():
    async with playing(TUTORIAL) as player:
        await player.type("a")
        assert player.values == {(0, 5): 2, (3, 3): 3, (4, 0): 1}
        await player.type("a")
        await player.sees("No cell has a single mark")
        await player.type("um")
        marks = player.marks
        await player.type("a")
        assert player.values == {cell: min(held) for cell, held in marks.items() if len(held) == 1}
        assert len(player.values) >= 3 and 2 not in player.marks[0, 0]
        await player.type("u")
        assert (player.values, player.marks) == ({}, marks)


async def test_f_shows_one_digits_places():
    async with playing(TUTORIAL, size=LOW) as player:
        await player.type("6ljp16pf6")
        assert player.values == {(0, 0): 6} and "only 6s" in player.lines[0]
        assert player.text.count("6?") == 24 and "⁶" in player.text and "¹" not in player.text
        await player.type("f")
        assert "6?" not in player.text and "¹" in player.text
    async with playing(random_puzzle(random.Random(1), 12)) as player:
        await player.type("f12")
        assert "only 12s" in player.lines[0] and not player.values


@pytest.mark.parametrize("no_color", ["", "1"])
async def test_marks_show_the_cursors_digit_and_a_clash(no_color, monkeypatch):
    monkeypatch.setenv("NO_COLOR", no_color)
    async with playing(TUTORIAL, size=LOW) as player:
        await player.type("jjlp15pkkh")
        assert looks(player, "⁵") == looks(player, "¹")
        await player.type("5")
        assert looks(player, "⁵") != looks(player, "¹")
        await player.type("lp25")
        await player.sees("This cell's row or column has 5")
        await player.type("jjj")
        assert any(style.underline for style in looks(player, "⁵"))


async def test_combinations_are_crossed_off_saved_and_undone():
    async with playing(TUTORIAL) as player:
        await player.type("xlx\n")
        await player.sees("1·5·6 ×2·3·5")
        assert player.app.screen.pad.cursor == (0, 0)
    async with playing(TUTORIAL) as player:
        await player.sees("×2·3·5")
        for key, is_crossed in zip("urRu", (False, True, False, True)):
            await player.type(key)
            assert ("×2·3·5" in player.text) == is_crossed
        await player.press("s", "down", "down", "right", "enter")
        assert "2·3·5" not in player.text and "Multiplies to 30" in player.text


async def test_keys_typed_while_a_puzzle_is_made_reach_it():
    async with playing(load_puzzle("4x4-easy")) as player:
        await player.press(
            "n", "right", "right", "right", "down", "right", "enter", "l", "2", "j", "3"
        )
        await player.sees("9×9 · hard")
        await player.sees(lambda: player.values == {(0, 1): 2, (1, 1): 3})


def test_keys_typed_before_the_first_board_reach_it():
    with ForkedTerminal("--size", 9, "--level", "hard", "--seed", 1) as terminal:
        terminal.send("p13")
        terminal.wait_for("¹³")


@pytest.mark.parametrize(
    ("clue", "cells", "rule"),
    [
        ("+", 2, "Adds up to 2"),
        ("x", 3, "Multiplies to 2"),
        ("-", 2, "Two that differ by 2"),
        ("-", 3, "The largest less the rest is 2"),
        ("/", 2, "One is 2 times the other"),
        ("/", 3, "The largest over the rest is 2"),
        ("?", 2, "Some operator makes 2"),
        ("=", 1, "This cell is 2"),
    ],
)
def test_a_cages_rule_in_words(clue, cells, rule):
    assert (
        rule_in_words(Cage(clue, 2, tuple((0, col) for col in range(cells))), Rules.of(6)) == rule
    )
