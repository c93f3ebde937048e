import re
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from rich.color import Color

from puzzles import load_puzzle
from puzzles.drafts import blank_draft
from solver import Recipe, generate
from tests.support import colour_picture
from tests.tui.driver import playing, running
from tui.drawing.colours.palette import DARK, LIGHT, TERMINAL
from tui.drawing.colours.swatches import stand_ins, swatches_for
from tui.drawing.colours.vision import least_difference
from tui.game.design import Design
from tui.screens.learn.course import Course
from tui.screens.pages.picture import Picture
from tui.screens.pages.today import Today
from tui.screens.routes import edit_screen
from tui.storage.files import Files
from tui.storage.store import Store

FLAG = colour_picture("1120", "0320", "0332")


def papers_under(player, text):
    """The background colours of wherever the text is written."""
    segments = (s for strip in player.app.screen._compositor.render_strips() for s in strip)
    return {s.style.bgcolor.get_truecolor().hex for s in segments if text in s.text}


async def test_a_whole_game_by_keys_is_saved_reviewed_and_joins_the_gallery():
    async with playing(FLAG) as player:
        await player.sees("[1 red]")
        await player.type(" l l2 ")
        assert player.values == {(0, 0): 1, (0, 1): 1, (0, 2): 2} and "[2 blue]" in player.words
        await player.type("jh 3 c")  # a cell of another colour takes the chosen one
        await player.sees("All right so far")
        assert Store().game(1).position.values == player.values
        await player.type("j l 2l kh ")
        await player.sees("Solved")
        assert {"#cc2222", "#2244cc", "#ffdd00", "#ffffff"} <= papers_under(player, "█")
        await player.type("w")
        await player.sees("r2c2 isn't blue")
    assert Store().gallery() == [1]


async def test_a_clue_is_on_its_colour_and_the_palette_can_be_clicked():
    async with playing(FLAG) as player:
        [blue], [yellow] = papers_under(player, "2 blue"), papers_under(player, "3 yellow")
        red_level, _, blue_level = Color.parse(blue).triplet
        assert blue_level > red_level + 100 and {blue, yellow} <= papers_under(player, "1 ")
        y = next(y for y, line in enumerate(player.lines) if "3 yellow" in line)
        await player.drag((player.lines[y].index("3 yellow"), y))
        await player.type(" ")
        assert player.values == {(0, 0): 3}


@pytest.mark.parametrize("ascii_only", [False, True])
async def test_without_colour_each_has_its_letter(monkeypatch, ascii_only):
    if not ascii_only:
        monkeypatch.setenv("NO_COLOR", "1")
    async with playing(FLAG, ascii_only=ascii_only) as player:
        assert "2r 1b" in player.text and "2y 1b" in player.text
        await player.type(" ll2 j")
        assert "RR" in player.text and "BB" in player.text


@pytest.mark.parametrize("height", [2, 11])
async def test_lettered_clues_never_run_together_on_a_board_that_scrolls(height):
    async with playing(colour_picture(*["12" * 15] * height), ascii_only=True) as player:
        top = " ".join(player.lines[1:4]).split()
        assert top.count(f"{height}r") > 4 < top.count(f"{height}b")
        assert not re.search("[0-9][rb][0-9]", player.text)


def test_with_sixteen_colours_black_grey_and_white_differ():
    swatches = swatches_for(("#afd7ff", "#000000", "#808080", "#ffffff"), TERMINAL)
    for inks in swatches.solids, swatches.clues:
        shown = [TERMINAL.style(ink).color.name for ink in inks[1:]]  # reversed, so as paper
        assert shown == ["bright_black", "white", "bright_white"]


@settings(max_examples=25)
@given(st.lists(st.sampled_from("08f"), min_size=30, max_size=30))
def test_any_nine_colours_are_shown_apart_among_the_256(digits):
    colours = tuple("#" + "".join(2 * d for d in digits[at : at + 3]) for at in range(0, 30, 3))
    for palette in DARK, LIGHT:
        shown = stand_ins(colours, palette)
        assert all(least_difference(*pair) >= 11 for pair in combinations(shown, 2))
        for colour in map(Color.parse, shown):
            assert colour.downgrade(2).get_truecolor() == pytest.approx(colour.triplet, abs=2)


def test_red_and_green_that_the_colour_blind_confuse_are_moved_apart():
    red, green = "#d75f00", "#5f8700"
    assert least_difference(red, green) < 10 < least_difference(red, "#0087d7")
    assert {red, green} - set(stand_ins(("#ffffff", red, green), LIGHT))


async def test_a_hint_shows_what_it_has_ruled_out_and_leaves_only_cells_behind():
    async with playing(colour_picture("10", "02")) as player:
        await player.type("2 HHH")
        await player.sees("So r1c1 can't be blue")
        assert "≠b" in player.text
        await player.press("enter")
        assert "≠" not in player.text and not player.values and not player.marks


@pytest.mark.parametrize("level", ["medium", "hard"])
async def test_hints_alone_finish_a_game(level):
    async with playing(generate(Recipe("colour-nonogram", 10, 10, level), 1)) as player:
        await player.follow_hints()
        assert not player.marks


async def test_the_editor_adds_a_colour_paints_with_it_and_saves(tmp_path):
    async with running(lambda: edit_screen(Design.of(blank_draft("nonogram", (2, 2))))) as player:
        await player.type(" jl ")
        await player.sees("Several solutions")
        await player.type("2 ")
        await player.sees("Unique solution")
        await player.press("C", *["backspace"] * 30, *"navy white gold", "enter")
        await player.press("w", *["backspace"] * 12, *str(tmp_path / "it.xml"), "enter")
        await player.sees("Saved as")
        await player.type("uuu ")  # back to before there was a second colour
        assert player.app.screen.design.draft.picture == ((1, 0), (0, 0))
    saved = load_puzzle(tmp_path / "it.xml")
    assert saved.goal == ((1, 0), (0, 2)) and saved.colours == ("#000080", "#ffffff", "#ffd700")


async def test_a_colour_draft_is_stored_and_one_colour_plays_in_black_and_white():
    async with running(lambda: edit_screen(Design.of(blank_draft("colour-nonogram")))) as player:
        await player.type("3 p")
        await player.sees("Nonogram 10×10")
    assert Store().last_design().draft.picture[0][0] == 3


async def test_the_tuner_makes_one(tmp_path):
    image = Image.new("RGB", (9, 6), "white")
    image.paste("red", (1, 1, 4, 3))
    image.paste("blue", (5, 3, 8, 5))
    image.save(tmp_path / "art.png")
    async with running(lambda: Picture(Files(), str(tmp_path / "art.png"))) as player:
        await player.type("jlll")
        await player.sees("Board")
        await player.press("enter")
        await player.sees("Colour nonogram")


async def test_today_has_one_and_so_has_the_new_game_dialog():
    async with running(Today) as player:
        await player.press(*"jjjj", "enter")
        await player.sees("Colour nonogram")
        await player.sees("Daily")
        await player.press("n", "j", "l")
        await player.sees("Hard: edge logic")
        await player.press("l")
        await player.sees("Easy: overlaps")  # as there is no expert picture


async def test_the_lesson():
    async with running(lambda: Course("colour-nonogram", True)) as player:
        await player.sees("colour crossing · the idea")
        await player.press("enter")
        await player.sees("Your move")
        row, col, _ = min(player.app.screen.mode.exercise.steps[0].place)
        await player.type("j" * row + "l" * col + "x")
        await player.sees("You found it yourself")
