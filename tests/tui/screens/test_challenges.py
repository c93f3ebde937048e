"""One player sends a challenge or a position, and another plays it."""

import subprocess
from dataclasses import replace
from datetime import date

import pytest
from textual import events

from puzzles import Position, load_puzzle, read_puzzle
from puzzles.formats import codes, read_all
from puzzles.kinds import Challenge, Loaded
from solver import generate, solve
from solver.generation.daily import daily
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, colour_picture, program
from tests.tui.driver import playing, running
from tui.game.clock import Clock
from tui.screens.routes import play_screen
from tui.storage.store import Store

THEIRS = Challenge(100, 2, False, (4, 8, 12, 16))


def challenged(challenge=THEIRS):
    store, [loaded] = Store(), read_all(codes.write(read_puzzle(KEEN_ID), challenge))
    game = store.game_for(loaded)
    return running(lambda: play_screen(game), store)


async def test_a_win_gives_a_line_that_opens_the_empty_puzzle_with_its_time(monkeypatch, tmp_path):
    async with playing(KEEN_ID) as player:
        player.game.clock = Clock(200)
        await player.fill_in(KEEN_SOLUTION)
        await player.type("S")
        line, shown = player.app.clipboard, player.lines
    assert line.startswith("mathdoku-tui mdk1") and len(line.split()) == 2
    start = next(at for at, each in enumerate(shown) if each.startswith("mathdoku-tui"))
    selected = "\n".join(shown[start:]).partition("Result")[0]
    assert "\\\n" in selected
    assert subprocess.check_output(["sh", "-c", f"echo {selected}"], text=True).strip() == line

    monkeypatch.setenv("MATHDOKU_HOME", str(tmp_path / "friend"))
    async with playing(TUTORIAL) as friend:
        friend.app.post_message(events.Paste(selected))
        await friend.sees("the time to beat is 03:20")
        assert friend.game.puzzle == read_puzzle(KEEN_ID) and friend.game.position == Position()
        assert friend.game.challenge.pace[-1] == 16


@pytest.mark.parametrize(
    ("seconds", "said"),
    [(3, "01:40, 2 ahead"), (19, "01:40, even"), (50, "01:40, 5 behind"), (101, "past 01:40")],
)
async def test_the_title_says_who_is_ahead_whether_or_not_the_digits_are_right(seconds, said):
    async with challenged() as player:
        player.game.clock = Clock(seconds)
        await player.type("1l1l1")
        await player.sees(lambda: said in player.lines[0])


@pytest.mark.parametrize(
    ("seconds", "said"), [(70, "You won by 00:30"), (100, "A tie"), (165, "They won by 01:05")]
)
async def test_the_win_compares_the_two(seconds, said):
    async with challenged() as player:
        player.game.clock = Clock(seconds)
        await player.fill_in(KEEN_SOLUTION)
        await player.sees(said)
        await player.sees("They 01:40, 2 hints")


async def test_a_challenge_is_kept_with_its_game():
    async with challenged() as player:
        await player.type("2")
    assert Store().last_game().challenge == THEIRS


async def test_a_revealed_game_is_no_challenge():
    async with playing(KEEN_ID) as player:
        await player.type("Vy")
        await player.sees("Solved")
        await player.type("S")
        assert "mdk1" not in player.text and "Result" in player.text


async def test_in_mid_game_the_position_is_a_tab_away():
    async with playing(KEEN_ID) as player:
        await player.type("2lp13S")
        await player.press("tab")
        [loaded] = read_all(player.app.clipboard)
    assert loaded.progress == Position({(0, 0): 2}, {(0, 1): {1, 3}}) and not loaded.challenge


async def test_sharing_an_unsolved_picture_does_not_name_it():
    async with playing(replace(colour_picture("12", "30"), title="Tulip")) as player:
        await player.type(" S")
        assert "rows" in player.text and "Tulip" not in player.text


async def test_the_link_is_there_only_for_what_keen_can_play():
    async with playing(TUTORIAL) as player:
        await player.type("S")
        await player.press("tab")
        page, _, game_id = player.app.clipboard.partition("#")
    assert page.endswith("/puzzles/js/keen.html") and read_puzzle(game_id).cages == TUTORIAL.cages
    keen = [program("sgt-keen", "sgt-puzzles"), "--print", "1x1", "--with-solutions"]
    subprocess.run(keen, input=game_id.encode(), capture_output=True, check=True)
    async with playing(load_puzzle("6x6-hidden")) as player:
        await player.type("S")
        assert "http" not in player.text


async def test_a_challenge_that_is_todays_puzzle_counts_as_the_daily():
    store, puzzle = Store(), generate(*daily(date.today(), length="short"))
    game = store.game_for(Loaded(puzzle, challenge=THEIRS))
    async with running(lambda: play_screen(game), store) as player:
        await player.sees("Short daily")
        await player.fill_in(solve(puzzle).solutions[0])
        await player.sees("Daily streak: 1 day")


async def test_a_win_from_a_position_says_so():
    store = Store()
    game = store.game_for(Loaded(read_puzzle(KEEN_ID), Position({(3, 3): 3})))
    async with running(lambda: play_screen(game), store) as player:
        await player.fill_in(KEEN_SOLUTION)
        await player.press("S", "tab")
        assert "Solved from a head start in" in player.app.clipboard
