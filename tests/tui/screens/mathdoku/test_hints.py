import pytest

from puzzles import load_puzzle
from solver import Recipe, generate
from tests.solver.mathdoku.test_hints import ONE_PLACE_FOR_A_7
from tests.support import TUTORIAL, TUTORIAL_SOLUTION
from tests.tui.driver import playing
from tests.worksheets import lines_out_of_view


async def test_a_hint_comes_in_stages():
    async with playing(TUTORIAL) as player:
        await player.type("H")
        await player.sees("What goes in")
        assert "→" not in player.text
        await player.type("H")
        await player.sees("is alone in its cage")
        assert "→" in player.text and player.values == {}
        await player.press("enter")
        [((row, col), digit)] = player.values.items()
        assert TUTORIAL_SOLUTION[row][col] == digit


@pytest.mark.parametrize("no_color", ["", "1"])
async def test_the_board_shows_one_digits_places_and_the_cages_that_are_named(
    no_color, monkeypatch
):
    monkeypatch.setenv("NO_COLOR", no_color)
    async with playing(ONE_PLACE_FOR_A_7) as player:
        await player.type("p123468pH")
        await player.sees("Where can column 7's 7 go?")
        assert "Cage " not in player.text and player.text.count("¹") == 1
        while "60×" not in player.app.screen.hints.page.step.text:
            await player.type("H")
        assert player.text.count(" × ") + player.text.count("×7") >= 7
        strips = player.app.screen._compositor.render_strips()
        styles = [segment.style for strip in strips for segment in strip if segment.text == "60×"]
        assert len(styles) >= 2 and all(style.reverse for style in styles)
        assert len({style.color for style in styles}) == 1


async def test_enter_leaves_a_parts_result_on_the_board_and_goes_on():
    async with playing(generate(Recipe(width=7, height=7, level="expert"), 48176)) as player:
        await player.type("H")
        await player.sees("part 1 of")
        await player.type("\n\n\n")
        await player.sees("part 4 of")
        assert player.marks and not player.values


async def test_the_earliest_mistake_is_refuted_and_can_be_gone_back_to():
    async with playing(TUTORIAL) as player:
        await player.type("6c")
        await player.sees("All right so far")
        await player.type("j4kl1c")  # r2c1 is 3, and r1c2 is 5
        await player.sees("2 cells are wrong")
        await player.type("HH")
        await player.sees("r2c1 shouldn't be 4. It is the earliest")
        await player.type("H")
        await player.sees("4 doesn't divide 30× at r2c1, so r2c1 isn't 4")
        await player.press("enter")
        assert player.values == {(0, 0): 6}
        await player.type("u")
        assert player.values == {(0, 0): 6, (1, 0): 4, (0, 1): 1}


async def test_wrong_marks_get_a_nudge_before_their_digit():
    async with playing(TUTORIAL) as player:
        await player.type("lp3HH")
        await player.sees("Look again at the marks in r1c2")
        assert "out 5" not in player.words and "⁵" not in player.text
        await player.type("H")
        await player.sees("leave out 5")
        await player.press("enter")
        assert player.marks == {(0, 1): {3, 5}}


async def test_why_not_a_digit():
    async with playing(TUTORIAL) as player:
        await player.type("p456py4")
        await player.sees("4 doesn't divide 30× at r1c1, so r1c1 isn't 4.")
        await player.press("enter")
        assert (player.values, player.marks, player.game.hints) == ({}, {(0, 0): {5, 6}}, 1)
        await player.type("y6")
        await player.sees("It can't be ruled out that r1c1 is 6")
        await player.press("enter", "y", "escape", "6")
        assert player.values == {(0, 0): 6}


@pytest.mark.parametrize("keys", ["yy", "y\n"])
async def test_what_can_be_worked_out_about_a_cell(keys):
    async with playing(TUTORIAL) as player:
        await player.type(f"lllll{keys}")
        await player.sees("r1c6 is alone in its cage, so it is 2")
        await player.press("enter")
        assert player.values == {(0, 5): 2}


async def test_a_long_answer_says_so_and_no_conclusion_is_below_the_fold():
    async with playing(load_puzzle("9x9-hard")) as player:
        await player.sees("Unique solution")
        await player.type("y9")
        await player.sees("The answer is long")
        await player.sees("There is an easier place to look")
        assert not [line.text async for line in lines_out_of_view(player)]
        assert (0, 0, 9) in player.app.screen.hints.page.line.remove


async def test_a_hint_for_an_old_position_is_dropped():
    async with playing(TUTORIAL) as player:
        await player.type("H\n6")
        await player.sees("Unique solution")
        await player.type("c")
        await player.sees("All right so far")
        assert player.values == {(0, 0): 6}


async def test_stepping_through_a_what_if():
    async with playing(load_puzzle("9x9-extreme")) as player:
        await player.type("wy")
        await player.sees("Walk · part 1 of")
        pages = player.app.screen.hints.pages
        while not pages.page.step.text.startswith("Suppose"):
            pages.turn(True)
        await player.type("]")
        assert "▸" in player.text and "▸Suppose" not in player.text
        await player.type("[")
        await player.sees("▸Suppose")
        assert player.values == {}
        await player.type("\nc")
        await player.sees("All right so far")
        assert player.marks


@pytest.mark.parametrize(("between", "values"), [(["escape"], {(0, 0): 2}), ([], {})])
async def test_a_2_makes_a_question_about_1_one_about_12_only_at_once(between, values):
    async with playing(generate(Recipe(width=12, height=12, level="easy"), 1)) as player:
        await player.type("y1")
        await player.sees("Answer")
        await player.press(*between, "2")
        await player.sees(lambda: not player.app.screen.hints.is_thinking)
        assert (player.values, player.game.hints) == (values, 1)


async def test_an_answer_says_when_it_leaves_out_wrong_marks():
    async with playing(TUTORIAL) as player:
        await player.type("jjj!l!kkkyy")
        await player.sees("This leaves out your marks where they miss the right digit.")


async def test_the_verdict_keeps_away_from_a_hints_lines():
    async with playing(TUTORIAL) as player:
        await player.type("HH")
        await player.sees("so it is 2.")
        assert "Unique solution" in player.lines[-2]
        await player.resize(80, 9)  # the hint takes five of the panel's seven lines
        await player.sees(lambda: "so it is 2." in player.words and "Unique" not in player.words)
