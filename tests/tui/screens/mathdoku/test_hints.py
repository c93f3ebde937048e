import pytest

from puzzles import load_puzzle
from tests.solver.mathdoku.test_hints import ROW_NINES_SEVEN
from tests.support import TUTORIAL, TUTORIAL_SOLUTION
from tests.tui.driver import playing


async def test_a_hint_comes_in_stages():
    async with playing(TUTORIAL) as player:
        await player.type("H")
        await player.sees("What goes in")
        assert "→" not in player.text
        await player.type("H")
        await player.sees("A cage of one cell holds its clue")
        assert "→" in player.text and player.values == {}
        await player.press("enter")
        [((row, col), digit)] = player.values.items()
        assert TUTORIAL_SOLUTION[row][col] == digit


@pytest.mark.parametrize("no_color", ["", "1"])
async def test_the_board_shows_one_digits_places_and_the_cages_that_are_named(
    no_color, monkeypatch
):
    monkeypatch.setenv("NO_COLOR", no_color)
    async with playing(ROW_NINES_SEVEN) as player:
        await player.type("p123468pH")
        await player.sees("Where can row 9's 7 go?")
        assert "Cage " not in player.text and "¹" not in player.text
        await player.type("H")
        await player.sees("can hold a 7")
        assert player.lines[19].count("×7") >= 6 and "7?" in player.lines[19]
        strips = player.app.screen._compositor.render_strips()
        styles = [segment.style for strip in strips for segment in strip if segment.text == "60×"]
        assert len(styles) >= 2 and all(style.reverse for style in styles)
        assert len({style.color for style in styles}) == 1


async def test_enter_leaves_a_parts_result_on_the_board_and_goes_on():
    async with playing(load_puzzle("9x9-extreme")) as player:
        await player.type("H")
        await player.sees("part 1 of")
        await player.type("\n")
        await player.sees("part 2 of")
        assert player.marks and not player.values


async def test_a_mistake_is_pointed_out_and_mended():
    async with playing(TUTORIAL) as player:
        await player.type("6c")
        await player.sees("All right so far")
        await player.type("l1c")
        await player.sees("1 cell is wrong")
        await player.type("HH")
        await player.sees("r1c2 shouldn't be 1")
        await player.type("\np3HH")
        await player.sees("leave out 5")
        await player.press("enter")
        assert (player.values, player.marks) == ({(0, 0): 6}, {(0, 1): {3, 5}})


async def test_a_hint_for_an_old_position_is_dropped():
    async with playing(TUTORIAL) as player:
        await player.type("H\n6")
        await player.sees("Unique solution")
        await player.type("c")
        await player.sees("All right so far")
        assert player.values == {(0, 0): 6}


async def test_stepping_through_a_what_if():
    async with playing(load_puzzle("9x9-extreme")) as player:
        await player.type("w")
        await player.sees("Walk · part 1 of")
        pages = player.app.screen.hints.pages
        while not pages.page.step.text.startswith("Suppose"):
            pages.turn(True)
        await player.type("]")
        await player.sees("(1/")
        await player.type("[")
        await player.sees("Suppose that")
        assert player.values == {}
        await player.type("\nc")
        await player.sees("All right so far")
        assert player.marks
