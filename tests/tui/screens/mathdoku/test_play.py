import asyncio
import random
import re
from dataclasses import replace

import pytest

from puzzles.grid import all_cells
from solver import Level, generate, solve
from tests.support import (
    AMBIGUOUS,
    IMPOSSIBLE,
    KEEN_ID,
    TUTORIAL,
    TUTORIAL_SOLUTION,
    keen_puzzles,
    one_cage_among_givens,
    random_puzzle,
    shuffled_square,
)
from tests.tui.driver import playing
from tui.game.settings import Settings
from tui.storage.store import Store
from tui.widgets.board import Board


async def test_a_whole_game_by_keys():
    async with playing(TUTORIAL) as player:
        await player.sees("Unique solution")
        assert "Solved" not in player.text
        await player.fill_in(TUTORIAL_SOLUTION)
        await player.sees("Solved in")
        await player.press("0", "backspace")
        assert player.game.solved


async def test_a_keen_9x9_fits_80x24_and_is_solved_by_hints():
    [puzzle] = keen_puzzles("9dn", 1)
    async with playing(puzzle) as player:
        assert all(cage.clue in player.text for cage in puzzle.cages)
        assert "┛" in player.lines[19]
        await player.follow_hints()
        await player.sees("Solved")
        assert player.app.screen.pad.cursor == (0, 0)


@pytest.mark.parametrize("grid", [((1, 2), (2, 1)), ((2, 1), (1, 2))])
async def test_any_grid_that_meets_the_rules_wins(grid):
    async with playing(AMBIGUOUS) as player:
        await player.sees("Several solutions")
        await player.fill_in(grid)
        await player.sees("Solved")


async def test_no_solution_names_the_clashing_cages():
    async with playing(IMPOSSIBLE) as player:
        await player.sees("No solution")
        await player.sees("These can't all hold")


async def test_cursor_digits_and_clearing():
    async with playing(TUTORIAL) as player:
        await player.press("up", "left", "3", "3", "9", *["right"] * 9, "down", "2")
        assert player.values == {(0, 0): 3, (1, 5): 2}
        for key in "0", "backspace", "delete":
            await player.press("4", key)
            assert player.values == {(0, 0): 3}


async def test_marks_are_tidied_and_undone_with_their_digit():
    async with playing(TUTORIAL) as player:
        await player.type("p1252l5pj5")
        assert player.marks == {(0, 0): {1, 5}}
        assert "┃ ¹ " in player.lines[3]
        await player.type("u")
        assert (player.values, player.marks) == ({}, {(0, 0): {1, 5}, (0, 1): {5}})
        await player.type("rm")
        assert player.marks[0, 0] == {1, 5} and player.marks[1, 0] == {1, 2, 3, 6}


async def test_settings_switch_off_tidying_and_errors_and_persist():
    async with playing(TUTORIAL) as player:
        await player.type("3j3")
        assert player.text.count("3!") == 2 and "30×!" not in player.text
        await player.type("4")
        assert "30×!" in player.text
        await player.press("s", "right", *["down"] * 3, "right", "enter")
        await player.type("jp2pj2")
        assert "!" not in player.text and player.marks == {(2, 0): {2}}
    async with playing(KEEN_ID) as player:
        await player.type("3l3")
        assert "!" not in player.text


@pytest.mark.parametrize("taking_back", ["0", "6", "H\n"])
async def test_a_digit_that_goes_gives_back_the_marks_that_it_cleared(taking_back):
    async with playing(TUTORIAL) as player:
        await player.type("lp35l1phh3")
        assert player.marks == {(0, 1): {5}, (0, 2): {1}}
        await player.type(taking_back)
        await player.sees(lambda: player.marks == {(0, 1): {3, 5}, (0, 2): {1}})


async def test_bookmark_and_restart_can_be_undone():
    async with playing(TUTORIAL) as player:
        await player.type("6bl1l2B")
        assert player.values == {(0, 0): 6}
        await player.type("R")
        assert player.values == {}
        await player.type("uu")
        assert len(player.values) == 3


@pytest.mark.parametrize(("there", "back"), [("P", "space"), ("?", "escape"), ("D", "escape")])
async def test_the_clock_stops_while_away(there, back):
    async with playing(TUTORIAL) as player:
        clock = player.game.clock
        await player.press(there)
        stopped = clock.seconds
        await asyncio.sleep(0.05)
        assert clock.seconds == stopped > 0
        assert "90×" not in player.text
        await player.press(back)
        await player.sees(lambda: clock.seconds > stopped)


async def test_reveals():
    async with playing(TUTORIAL) as player:
        await player.type("lv")
        await player.sees(lambda: player.values == {(0, 1): 5})
        assert player.game.hints == 1
        await player.type("Vn")
        assert len(player.values) == 1
        await player.type("Vy")
        await player.sees("Solved by a reveal")
    assert Store().game(1).revealed


async def test_the_panel_lists_what_the_cage_can_still_be():
    async with playing(TUTORIAL) as player:
        await player.sees("Cage 30× at r1c1 Multiplies to 30 1·5·6 2·3·5")
        await player.type("6")
        assert "1·5·6" in player.text and "2·3·5" not in player.text


async def test_switching_engines():
    async with playing(TUTORIAL) as player:
        await player.sees("Unique solution Digits")
        for label in "MIP,", "MIP combos,", "CP-SAT,":
            await player.type("E")
            await player.sees(f"Unique solution {label}")


async def test_two_digit_numbers_and_scrolling():
    async with playing(random_puzzle(random.Random(1), 16, largest=3)) as player:
        await player.type("12l10l1l2l17")
        assert player.values == {(0, 0): 12, (0, 1): 10, (0, 2): 1, (0, 3): 2, (0, 4): 7}
        await player.type("lp13")
        assert player.marks == {(0, 5): {13}}
        await player.press("p", "end", *"j" * 20, "1", "6")
        assert "[16 ]" in player.text and "◀" in player.text


async def test_a_long_clue_is_marked_as_cut_and_whole_in_the_panel():
    solution = shuffled_square(random.Random(2), 9)
    puzzle = one_cage_among_givens(solution, all_cells(9, 1), "x", 362880)
    async with playing(puzzle) as player:
        await player.type("zz")  # round to the narrowest cells
        assert "362…×" in player.text
        await player.sees("Cage 362880× at r1c1 Multiplies to 362880 1·2·3·4·5·6·7·8·9")


async def test_scrolling_never_crops_a_clue_to_another_number():
    solution = shuffled_square(random.Random(2), 12)
    puzzle = one_cage_among_givens(solution, [(0, col) for col in range(8, 12)], "x", 1234567)
    async with playing(puzzle) as player:
        assert "123…×" in player.text
        await player.press("end")
        assert "1234567×" in player.text


async def test_the_theme_key_repaints_every_part():
    async with playing(TUTORIAL) as player:
        await player.type("t")
        strips = player.app.screen._compositor.render_strips()
        papers = [
            segment.style.bgcolor
            for strip in strips
            for segment in strip
            if not segment.style.reverse
        ]
        assert min(sum(paper.get_truecolor()) for paper in papers) > 600


async def test_the_mouse():
    async with playing(TUTORIAL) as player:
        await player.pilot.click(Board, offset=(2 + 8 * 2 + 4, 1 + 3 + 1))
        await player.type("2")
        assert player.values == {(1, 2): 2}
        await player.pilot.click(offset=(player.lines[-1].index("Undo"), 23))
        assert player.values == {}


@pytest.mark.parametrize("size", [(140, 45), (60, 20), (40, 24), (12, 5)])
async def test_resizing_in_mid_game(size):
    async with playing(TUTORIAL) as player:
        await player.type("6")
        await player.resize(*size)
        await player.type("lllll2H")
        await player.resize(80, 24)
        await player.sees("Unique solution")
        assert player.values == {(0, 0): 6, (0, 5): 2} and "120×" in player.text


async def test_a_title_is_only_text():
    async with playing(replace(TUTORIAL, title="[/] [@click=app.quit]x\x1b[31m 数")) as player:
        assert "[/] [@click=app.quit]x 数" in player.text


@pytest.mark.parametrize(
    ("settings", "offered"),
    [
        ({"size": 3}, "easy medium"),
        ({"size": 4}, "easy medium hard"),
        ({"size": 5}, "easy medium hard expert extreme"),
        ({"kind": "killer-sudoku", "killer_size": 4}, "easy"),
        ({"kind": "killer-sudoku", "killer_size": 6}, "easy medium hard"),
        ({"kind": "killer-sudoku", "more_options": True, "max_cage": 2}, "easy medium"),
    ],
)
async def test_new_game_offers_only_the_levels_that_a_size_has_plenty_of(settings, offered):
    Store().save_settings(Settings(), chosen := Settings(level="easy", **settings))
    async with playing(generate(chosen.recipe, 1)) as player:
        await player.press("n", "down")
        seen = set()
        for _ in Level:
            seen.add(re.search(r"Level ◀ (\w+) ▶", player.words)[1])
            await player.press("right")
        assert seen == set(offered.split())


async def test_the_new_game_dialog_remembers():
    async with playing(TUTORIAL) as player:
        await player.press("n", "left", "down", "right")
        await player.sees("Hard: the sums and products of whole lines.")
        await player.press("enter")
        await player.sees("MathDoku 5×5 · hard")
        first = player.game.puzzle
    async with playing(TUTORIAL) as player:
        await player.type("n\n")
        await player.sees("MathDoku 5×5 · hard")
        assert player.game.puzzle != first
        await player.fill_in(solve(player.game.puzzle).solutions[0])
        await player.sees("Solved")


async def test_the_daily_puzzle_is_the_same_for_everyone(home, monkeypatch):
    puzzles = []
    for person in "ab":
        monkeypatch.setenv("MATHDOKU_HOME", str(home / person))
        async with playing(TUTORIAL) as player:
            await player.type("nd")
            await player.sees("Daily, ")
            puzzles.append(player.game.puzzle)
    assert puzzles[0] == puzzles[1]


async def test_a_clash_in_a_row_and_a_sum_past_saving_are_marked():
    async with playing(TUTORIAL) as player:
        await player.type("1lll1")
        assert player.text.count("1!") == 2
        await player.type("j1l1")
        assert "21+!" in player.text


async def test_the_clock_can_be_hidden():
    async with playing(TUTORIAL) as player:
        assert "00:0" in player.lines[0]
        await player.press("s", *["down"] * 4, "right", "enter")
        assert ":" not in player.lines[0]


async def test_a_panel_that_is_too_long_scrolls():
    async with playing(TUTORIAL, size=(60, 6)) as player:
        await player.sees("Unique solution")  # which would scroll the panel back
        await player.type("m")
        await player.sees("PgDn for the rest")
        await player.press("pagedown", "pagedown")
        assert "add up lines" in player.words and "PgDn" not in player.text


async def test_a_new_engine_is_said_to_be_saved():
    async with playing(TUTORIAL) as player:
        await player.type("E")
        await player.sees("saved for later games")


async def test_a_narrow_dialog_still_says_how_to_start():
    async with playing(TUTORIAL, size=(45, 30)) as player:
        await player.type("n")
        await player.sees("Enter Start")
