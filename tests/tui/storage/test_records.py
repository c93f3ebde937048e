"""Which games count, for times and for the streak."""

import shutil
from datetime import date

import pytest

from puzzles import Position, load_puzzle, read_puzzle
from puzzles.kinds import Loaded
from solver import Recipe, generate
from tests.support import KEEN_ID, KEEN_SOLUTION, ROOT, TUTORIAL, play_out
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.game.clock import Clock
from tui.game.move_log import Edit, Origin
from tui.game.nonogram.notes import read_notes
from tui.screens.pages.statistics import Statistics
from tui.screens.routes import play_screen
from tui.storage.dailies import Series, daily_streak
from tui.storage.statistics import tallies
from tui.storage.store import Store

DAY = date.today()


def daily(progress=None, day=DAY):
    store = Store()
    game = store.game_for(Loaded(read_puzzle(KEEN_ID), progress or Position()), day=day)
    return running(lambda: play_screen(game), store)


def record():
    """Games solved, whether there is a best time, and the streak."""
    found = tallies(Store())
    is_timed = any(tally.is_unaided for tally in found)
    return sum(tally.solved for tally in found), is_timed, daily_streak(Store(), DAY)


@pytest.mark.parametrize(
    ("keys", "said", "expected"),
    [
        ("c", "All right so far", (1, True, 1)),
        ("H", "Hint", (1, False, 1)),
        ("vu", "Cage", (1, False, 1)),
        ("wy", "Walk", (0, False, 0)),
        ("wn", "Cage", (1, True, 1)),
    ],
)
async def test_help_costs_the_time_and_a_walk_through_the_game(keys, said, expected):
    async with daily() as player:
        await player.type(keys[0])
        await player.sees(lambda: keys[0] == "w" or not player.app.screen.hints.is_thinking)
        await player.type(keys[1:])
        await player.sees(said)
        await player.fill_in(KEEN_SOLUTION)
        await player.sees("Solved")
    assert record() == expected


async def test_a_solved_daily_says_so_and_counts_once():
    async with daily() as player:
        await player.fill_in(KEEN_SOLUTION)
        first = player.game.solved_in
        await player.type("uHwy")
        await player.sees("Walk")
        await player.type("r")
    async with daily() as player:
        await player.sees("You have solved this daily puzzle already")
        await player.sees("with no hints")
    async with playing(KEEN_ID) as player:
        player.game.clock = type(player.game.clock)(-99)
        await player.fill_in(KEEN_SOLUTION)
    assert [(tally.solved, tally.best) for tally in tallies(Store())] == [(1, first)]


async def test_a_solve_after_a_reveal_is_no_first_solve():
    async with daily() as player:
        await player.type("Vy")
        await player.sees("by a reveal")
    async with playing(KEEN_ID) as player:
        await player.fill_in(KEEN_SOLUTION)
    assert record() == (0, False, 0)


async def test_a_game_that_came_partly_done_sets_no_time():
    async with daily(Position({(0, 0): 2})) as player:
        await player.fill_in(KEEN_SOLUTION)
    assert record() == (1, False, 1)


async def test_seeing_a_nonogram_in_the_editor_is_a_reveal():
    async with playing(load_puzzle("nonogram-01")) as player:
        await player.sees("Unique solution")
        await player.type("ey")
        await player.sees("editor")
    assert Store().game(1).revealed


def test_the_command_brings_back_todays_finished_puzzle():
    with ForkedTerminal("play", "--daily") as terminal:
        terminal.wait_for("Unique solution")
        terminal.send("Vy")
        terminal.wait_for("Solved")
    with ForkedTerminal("play", "--daily") as terminal:
        terminal.wait_for("You have revealed")


def test_the_store_of_version_2_opens_whole_and_is_judged_by_the_same_rule(home):
    """It has a daily solved twice, one walked through, and one revealed and then solved."""
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v2.sqlite3", home / "games.sqlite3")
    store = Store()
    found = [
        (t.kind, t.width, t.solved, round(t.best, 1) if t.is_unaided else None)
        for t in tallies(store)
    ]
    assert found == [
        ("mathdoku", 4, 1, None),
        ("mathdoku", 5, 1, 3.9),
        ("mathdoku", 5, 1, None),
        ("nonogram", 5, 1, None),
    ]
    assert [daily_streak(store, date(2026, 12, day)) for day in (7, 21)] == [1, 0]
    assert all(store.game(row).solved for row in range(1, 8))
    game = store.game_for(Loaded(TUTORIAL))
    assert game.position == Position({(0, 0): 6}, {(0, 1): {1, 5}}) and game.moves.notes
    assert game.moves.write(Edit(origin=Origin.REDO)) and game.bookmark == Position({(0, 0): 6})
    assert store.progress() == {"mathdoku x-wing": 1, "guide": 1}
    assert store.last_design().doubts == {(1, 3): "r2c4: read 27+, but took 21+."}
    assert store.settings().theme == "light" and store.database.take_warning() is None


def test_the_store_of_version_3_opens_whole(home):
    """It has a daily solved on its day and one caught up; then games with a head start, a
    walk-through and a hint; and a colour nonogram, a MathDoku and a draft in progress."""
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v3.sqlite3", home / "games.sqlite3")
    store = Store()
    games = [store.game(row) for row in range(1, 8)]
    flags = [(game.off_day, game.head_start, game.revealed, game.hints) for game in games[:5]]
    assert flags == [(0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)]
    assert games[0].blocking_techniques == ["cage-combinations"]
    assert [event.origin for event in games[0].moves.record.entries[:2]] == ["player", "undo"]
    assert games[4].hints_taken == [("cage-combinations", (0, 0))]
    assert sum(t.solved for t in tallies(store)) == 4
    assert sorted(row for t in tallies(store) if t.is_unaided for row in t.times) == [1, 2]
    assert daily_streak(store, date(2026, 12, 24)) == 1
    assert (games[5].puzzle.title, games[5].position.values) == ("Hamster", {(0, 0): 2, (0, 1): 0})
    assert games[6].moves.notes == {((0, 0), "1·5·6")}
    assert games[6].bookmark == games[6].position == Position({(0, 0): 6})
    assert games[6].moves.write(Edit(origin=Origin.REDO))
    assert store.last_design().draft.title == "Mine" and store.settings().theme == "light"
    assert store.progress() == {"mathdoku x-wing": 1}
    hamster = generate(Recipe("colour-nonogram", 10, 10, "easy"), 1)  # which now has credits
    assert Store().game_for(Loaded(hamster)).position == games[5].position
    assert store.database.take_warning() is None


def test_the_store_of_version_4_opens_whole(home):
    """It has a daily solved on its day and one caught up; then games with a head start and a
    reveal; and a MathDoku and a draft in progress."""
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v4.sqlite3", home / "games.sqlite3")
    store = Store()
    games = [store.game(row) for row in range(1, 6)]
    flags = [(game.off_day, game.head_start, game.revealed) for game in games[:4]]
    assert flags == [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    assert (games[0].daily, games[0].length, games[0].failed_checks) == (date(2026, 12, 31), "", 1)
    assert [(tally.width, round(tally.best, 1)) for tally in tallies(store)] == [(3, 90), (4, 1.5)]
    assert [daily_streak(store, date(2026, 12, day)) for day in (29, 31)] == [0, 1]
    assert games[3].solved and games[3].puzzle.title == "Boat"
    assert games[4].position == Position({(0, 0): 6}, {(0, 1): {1, 5}})
    assert games[4].bookmark == Position({(0, 0): 6})
    assert games[4].moves.write(Edit(origin=Origin.REDO)) and games[4].position.values[1, 2] == 2
    assert store.last_design().draft.title == "Mine" and store.settings().theme == "light"
    assert store.progress() == {"guide": 1} and store.database.take_warning() is None


def test_the_store_of_version_5_opens_whole(home):
    """It has a short daily that was a challenge, a nonogram with notes, and colour clues."""
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v5.sqlite3", home / "games.sqlite3")
    store = Store()
    raced, noted = store.game(1), store.game(2)
    assert (raced.solved_in, raced.length, raced.challenge) == (
        160,
        "short",
        (100, 2, False, (4, 16)),
    )
    assert read_notes(noted.moves.notes, noted.puzzle.values) == ({(0, 1)}, {(1, 1): {2}})
    assert store.last_design().draft.row_colours == ((2, 1), ())
    assert store.settings().hidden_kinds == "killer-sudoku"
    assert store.settings().zooms == {"nonogram 40×40": "compact"}


async def test_the_store_of_version_6_opens_whole_and_its_daily_killers_keep_their_cages(home):
    """An earlier generator made them: one is solved, and one has a corner mark and a kept sum."""
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v6.sqlite3", home / "games.sqlite3")
    killers, solved_on, begun_on = Series("killer-sudoku"), date(2027, 1, 4), date(2027, 1, 5)
    async with playing(TUTORIAL) as player:
        player.app.play_daily(solved_on, killers)
        await player.sees("Daily, 2027-01-04")
        assert player.game.solved_in == 360
        assert [cage.target for cage in player.game.puzzle.cages][:6] == [7, 8, 6, 9, 8, 3]
        player.app.play_daily(begun_on, killers)
        await player.sees("Daily, 2027-01-05")
        assert [cage.target for cage in player.game.puzzle.cages][:6] == [10, 6, 7, 4, 9, 12]
        assert player.game.moves.notes == {((0, 1), "sum a 7 0,1 0,2"), ((0, 0), "corner 5")}
    assert daily_streak(Store(), begun_on) == 1


async def test_checks_that_found_a_mistake_are_in_the_result():
    async with daily() as player:
        for digit, said in ("1", "is wrong"), ("3", "is wrong"), ("2", "All right"):
            await player.type(f"{digit}c")
            await player.sees(said)
    async with daily() as player:
        await player.fill_in(KEEN_SOLUTION)
        await player.sees("with no hints and 2 checks that found a mistake")
        await player.press("S", "tab")
        assert "2 checks that found a mistake" in player.app.clipboard


async def test_statistics_keep_help_apart_and_add_up_all_the_time():
    store = Store()
    for seed, hints in (1, 0), (2, 3):
        game = store.game_for(Loaded(generate(Recipe(width=3, height=3, level="easy"), seed)))
        game.hints, game.clock = hints, Clock(60 * seed)
        store.save(play_out(game))  # which takes ten seconds for each of nine cells
    unfinished = store.game_for(Loaded(TUTORIAL))
    unfinished.clock = Clock(45)
    store.save(unfinished)
    async with running(Statistics) as player:
        await player.sees("Time played: 06:45")
        unaided, helped = player.words.split("With no help")[1].split("With help")
        assert "3×3 1 02:30 02:30" in unaided and "3×3 1 03:30 03:30 3" in helped
