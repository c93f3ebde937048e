"""The page Today, and what dates do to the streak."""

import json
import sys
import time
from dataclasses import replace
from datetime import date, timedelta

import pytest

from puzzles import read_puzzle
from puzzles.kinds import Loaded
from solver import Recipe, generate, solve
from solver.generation.daily import daily
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, play_out, run
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.app.opening import game_screen
from tui.screens.pages.today import Today
from tui.screens.routes import play_screen
from tui.storage.dailies import daily_streak
from tui.storage.guests import Guest, Register
from tui.storage.store import Store

THURSDAY = date(2027, 1, 7)


@pytest.fixture
def set_date(monkeypatch):
    class Date(date):
        now = THURSDAY
        today = classmethod(lambda cls: cls.now)

    for name, module in list(sys.modules.items()):
        if name.startswith(("tui.", "tests.support")) and getattr(module, "date", None) is date:
            monkeypatch.setattr(module, "date", Date)
    return lambda days: setattr(Date, "now", THURSDAY + timedelta(days))


def solve_daily(days):
    store, loaded = Store(), Loaded(generate(Recipe(width=3, height=3, level="easy"), 1))
    store.save(play_out(store.game_for(loaded, day=THURSDAY + timedelta(days))))


def streak(days=0):
    return daily_streak(Store(), THURSDAY + timedelta(days))


async def test_the_page_shows_the_week_and_opens_an_earlier_day(set_date):
    for today, day in (-2, -2), (-1, -1), (-1, -3):
        set_date(today)
        solve_daily(day)
    set_date(0)
    async with playing(TUTORIAL) as player:
        await player.type("6D")
        await player.sees("Daily streak: 2 days Week Mo Tu We Th Fr Sa Su MathDoku ✓ ★ ★ ·")
        await player.sees("Today · Thursday 7 January 2027")
        assert "Tutorial" in player.lines[3] and "MathDoku 6×6 hard" in player.lines[6]
        await player.press("end", "enter")
        assert "Wed  6  Killer" in player.text and "Wed  6  MathDoku" not in player.text
        rows = player.app.screen._list
        while "Sun  3  MathDoku" not in str(rows.highlighted_option.prompt):
            await player.press("down")
        await player.press("enter")
        await player.sees("MathDoku 9×9 · hard · Daily, 2027-01-03")
        await player.sees("earns no streak")


async def test_earlier_days_are_folded_until_they_are_asked_for(set_date):
    set_date(0)
    solve_daily(-2)
    async with running(Today) as player:
        await player.sees("Show the last two weeks: 83 puzzles")  # 14 days of six, less one
        folded = player.text
        assert "Wed  6" not in folded
        await player.press("end", "enter")
        assert "Wed  6  MathDoku" in player.text and "Hide the last two weeks" in player.text
        await player.press("enter")
        assert player.text == folded


@pytest.mark.parametrize(("sits_down", "ends", "expected"), [(0, 1, 1), (1, 1, 0), (0, 2, 0)])
async def test_a_sitting_may_run_past_midnight(set_date, sits_down, ends, expected):
    set_date(sits_down)
    store = Store()
    game = store.game_for(Loaded(read_puzzle(KEEN_ID)), day=THURSDAY)
    async with running(lambda: play_screen(game), store) as player:
        set_date(ends)
        await player.fill_in(KEEN_SOLUTION)
    assert streak() == expected


async def test_the_page_turns_at_midnight(set_date):
    async with running(Today) as player:
        await player.sees("Thursday 7")
        await player.press("end", "enter")
        set_date(1)
        await player.sees("Friday 8")
        await player.sees("Thu 7 MathDoku 6×6 hard")


def test_a_clock_set_back_loses_nothing_and_earns_nothing_twice(set_date):
    for day in range(-70, 1):
        set_date(day)
        solve_daily(day)
    assert [streak(days) for days in (-1, 0, 1, 2)] == [71, 71, 71, 0]
    set_date(-5)
    assert Store().game_for(Loaded(Store().game(1).puzzle), day=THURSDAY - timedelta(5)).solved
    assert streak() == 71


def test_the_day_is_the_local_one_in_any_time_zone(monkeypatch):
    """These two zones are 26 hours apart, so their dates always differ."""
    seeds = []
    for zone in "WEST+12", "EAST-14":
        with monkeypatch.context() as patch:
            patch.setenv("TZ", zone)
            time.tzset()
            seeds.append(json.loads(run("generate", "--daily", "--json").stdout)["seed"])
            assert seeds[-1] == int(time.strftime("%Y%m%d"))
        time.tzset()
    assert seeds[0] < seeds[1]


def test_a_date_gives_that_days_puzzle():
    dated = json.loads(run("generate", "--daily", "--date", "2026-12-01", "--json").stdout)
    seeded = run("generate", "--size", 6, "--level", "medium", "--seed", 20261201, "--json")
    assert dated == json.loads(seeded.stdout)
    for words, said in (
        (["--date", "2026-12-01"], "--daily"),
        (["--daily", "--date", "1"], "such as"),
    ):
        result = run("generate", *words)
        assert result.returncode == 2 and said in result.stderr


def test_launching_reminds_until_todays_puzzle_is_over():
    Store().save(Store().game_for(Loaded(replace(TUTORIAL, title="Begun"))))
    with ForkedTerminal() as terminal:
        terminal.wait_for("Today's puzzle is waiting")
    with ForkedTerminal("today") as terminal:
        terminal.wait_for("Today's puzzles")
        terminal.send("\r")
        terminal.wait_for("Unique solution")
        terminal.send("Vy")
        terminal.wait_for("Solved")
    with ForkedTerminal() as terminal:
        terminal.wait_for("Unique solution")
        assert "Begun" in terminal.text and "waiting" not in terminal.text


async def test_a_sitting_goes_on_past_midnight_by_way_of_today(set_date):
    store = Store()
    game = store.game_for(Loaded(read_puzzle(KEEN_ID)), day=THURSDAY)
    async with running(lambda: play_screen(game), store) as player:
        await player.type("2D")
        set_date(1)
        await player.sees("Friday 8 January")
        await player.press("enter")
        assert "no streak" not in player.words
        await player.fill_in(KEEN_SOLUTION)
        await player.sees("Daily streak: 1 day")


def test_each_day_has_a_shorter_and_a_longer_mathdoku():
    for day in (THURSDAY + timedelta(count) for count in range(7)):
        short, usual, long = (daily(day, length=length)[0] for length in ("short", "", "long"))
        assert short.width <= usual.width <= long.width and len({short, usual, long}) == 3
    short = run("generate", "--daily", "--date", "2027-01-07", "--length", "short", "--json")
    assert json.loads(short.stdout)["size"] == 5
    for words in ["--length", "short"], ["--daily", "--length", "long", "--kind", "killer"]:
        assert run("generate", *words).returncode == 2


async def test_the_short_puzzle_has_a_row_of_its_own_and_earns_the_streak(set_date):
    async with running(Today) as player:
        await player.press("j", "enter")
        await player.sees("MathDoku 5×5 · easy · Short daily, 2027-01-07")
        await player.fill_in(solve(player.game.puzzle).solutions[0])
        await player.sees("Daily streak: 1 day")
        await player.type("D")
        await player.sees("MathDoku 6×6 hard new")
        await player.sees("Short MathDoku 5×5 easy solved")


async def test_a_hidden_kind_is_left_out_of_today_and_of_new_games():
    async with playing(TUTORIAL) as player:
        await player.press("s", "up", "up", "right", "up", "right", "enter")
    async with playing(TUTORIAL) as player:
        await player.type("D")
        assert "Killer" in player.text and "onogram" not in player.text
        await player.press("n", "up", "right")
        await player.sees("◀ Killer Sudoku ▶")


async def test_the_clock_runs_on_when_the_open_game_is_opened_again():
    async with playing(KEEN_ID) as player:
        first = player.app.screen
        await player.press("2", "D", "enter")
        await player.sees(lambda: not first.is_attached)
        seconds = player.game.clock.seconds
        await player.sees(lambda: player.game.clock.seconds > seconds, timeout=2)


async def test_the_last_kind_cannot_be_hidden():
    async with playing(KEEN_ID) as player:
        await player.press("s", *["up", "right"] * 4)
        assert (player.text.count("hidden"), player.text.count("offered")) == (3, 1)


@pytest.mark.parametrize("is_solved", [False, True])
async def test_on_a_host_it_opens_on_the_table_of_the_daily_being_played(tmp_path, is_solved):
    register, store = Register(tmp_path / "host"), Store()
    guest = Guest("key", register.admit("key", "ada", 1).name, "ssh host", register)
    game = store.game_for(Loaded(read_puzzle(KEEN_ID)), day=date.today(), length="short")
    async with running(lambda: play_screen(game), store, guest=guest) as player:
        await (player.fill_in(KEEN_SOLUTION) if is_solved else player.type("2"))
        await player.type("D")
        await player.sees(f"Short MathDoku, today {'1 solved it' if is_solved else 'Nobody'}")
        await player.type("j" if is_solved else "jjj")
        await player.sees("Long MathDoku, today")


@pytest.mark.parametrize(("solved", "is_lost"), [((-2, -1), True), ((-1, 0), False), ((), False)])
async def test_coming_back_after_midnight_says_at_once_what_is_lost(set_date, solved, is_lost):
    for day in solved:
        set_date(day)
        solve_daily(day)
    set_date(1)
    store = Store()
    game = store.game_for(Loaded(TUTORIAL), day=THURSDAY, length="long")
    async with running(lambda: game_screen(game, reminds=True), store) as player:
        await player.sees("so it earns no streak.")
        await player.sees("Today's puzzle is waiting")
        assert ("Your streak of 2 days is lost" in player.words) == is_lost
        assert ("lost" in player.words) == is_lost
