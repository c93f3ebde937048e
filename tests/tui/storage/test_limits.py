"""How long the store waits, how far it looks, and what it says when it fails."""

import sqlite3
from dataclasses import replace
from datetime import date, timedelta

import pytest

from puzzles import Nonogram
from puzzles.drafts import CageDraft
from puzzles.kinds import Challenge, Loaded
from solver import Recipe, generate
from tests.support import KEEN_SOLUTION, TUTORIAL
from tests.tui.driver import playing
from tests.tui.game.moves import finish, move
from tests.tui.storage.test_keeping import KEEN, begun, change
from tests.tui.storage.test_store import lock
from tui.game.design import Design
from tui.game.game import Game
from tui.game.settings import Settings
from tui.storage.catalogue import game_label
from tui.storage.dailies import SERIES, dailies, daily_streak
from tui.storage.database import set_aside
from tui.storage.guests import Register
from tui.storage.statistics import Tally, blocking_techniques
from tui.storage.store import Listed, Store

DAY = date(2027, 3, 9)


@pytest.fixture
def waits(monkeypatch):
    """The milliseconds that each transaction was to wait for a lock. None does wait."""
    asked, connect = [], sqlite3.connect

    class Impatient(sqlite3.Connection):
        def execute(self, statement, *values):
            if statement.startswith("PRAGMA busy_timeout"):
                asked.append(int(statement.split()[-1]))
                statement = "PRAGMA busy_timeout = 0"
            return super().execute(statement, *values)

    monkeypatch.setattr(sqlite3, "connect", lambda *a, **o: connect(*a, factory=Impatient, **o))
    return asked


def test_a_held_lock_is_waited_for_once_and_then_on_leaving(home, waits):
    game = begun(store := Store())
    move(game, r1c2=2)
    with lock(home, "IMMEDIATE"):
        assert not (store.save(game) or store.save(game)) and store.last_attempt()
    assert store.save(game) and store.save(game)
    assert waits == [500, 500, 0, 2000, 0, 500]


def test_the_register_waits_longest_to_let_a_guest_in(tmp_path, waits):
    register = Register(tmp_path)
    register.admit("ada", "ada", 1)
    register.standings(DAY)
    assert waits == [10_000, 2000]


def test_reading_needs_no_write_lock_and_ends_no_spell_of_failure(home, waits):
    game = begun(store := Store())
    with lock(home, "IMMEDIATE"):
        move(game, r1c2=2)
        store.save(game)
        assert store.query("SELECT id FROM games") and store.database.failure
        assert store.unsaved() == ["last moves"]


async def test_an_engine_is_called_saved_only_if_it_is(home, waits):
    async with playing(TUTORIAL) as player:
        with lock(home, "IMMEDIATE"):
            for _ in range(2):
                await player.type("E")
                assert "is saved" not in player.words
        await player.type("E")
        await player.sees("This engine is saved")


def test_each_spell_of_failure_is_reported_once(home):
    begun(store := Store())
    store.database.report = (reports := []).append
    change(home, "PRAGMA user_version = 99")
    assert store.settings() == Settings() and not store.is_unused()
    assert reports == [f"{home}/games.sqlite3: it is from a newer version"]


def test_a_journal_is_set_aside_with_its_store(home):
    home.mkdir()
    for name in "games.sqlite3", "games.sqlite3-journal":
        (home / name).write_text(name)
    aside = set_aside(home / "games.sqlite3")
    assert {path.name: path.read_text() for path in home.iterdir()} == {
        aside.name: "games.sqlite3",
        f"{aside.name}-journal": "games.sqlite3-journal",
    }


def test_damage_in_the_middle_of_a_store_is_found(home):
    begun(Store())
    [(page,)] = change(home, "SELECT rootpage FROM sqlite_master WHERE name = 'moves'")
    with (home / "games.sqlite3").open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)
    store = Store()
    assert store.last_game() is None and "set aside" in store.database.take_warning()


@pytest.mark.parametrize(("damaged", "is_found"), [(4, True), (5, False)])
def test_five_games_are_tried_for_the_last(home, damaged, is_found):
    for _ in range(1 + damaged):
        begun(Store())
    change(home, "UPDATE games SET state = '{}' WHERE id > 1")
    assert bool(Store().last_game()) == is_found


def test_a_game_keeps_its_length_and_its_challenge_until_it_is_given_others():
    first, second = Challenge(61, 0, False, ()), Challenge(30, 1, False, ())
    begun(Store(), length="short", challenge=first)
    game = Store().game_for(Loaded(KEEN))
    assert (game.length, game.challenge) == ("short", first)
    game = Store().game_for(Loaded(KEEN, challenge=second), length="long")
    assert (game.length, game.challenge) == ("long", second)


def test_a_list_has_no_more_than_is_asked_for_with_unsaved_work_too(home, waits):
    store = Store()
    for size in 3, 4:
        store.save(Design.of(CageDraft(size)))
    with lock(home, "IMMEDIATE"):
        store.save(Design.of(CageDraft(5)))
        assert [row.width for row in store.in_progress("edit", 2)] == [5, 4]


def test_a_seed_gives_a_picture_that_has_been_seen_the_least(monkeypatch):
    monkeypatch.setattr("tui.storage.store.new_seed", lambda: 7)
    store, recipe = Store(), Recipe("colour-nonogram", 10, 10, "easy")
    assert store.seed_for(Recipe()) == store.seed_for(recipe) == 7
    for seed in 7, 8:
        begun(store, generate(recipe, seed))
        assert store.seed_for(recipe) == seed + 1


def test_a_streak_has_no_greatest_length():
    store = Store()
    for back in range(130):
        store.save(replace(Game.new(KEEN), daily=DAY - timedelta(back), solved_in=1))
    assert daily_streak(store, DAY) == 130


@pytest.mark.parametrize("fields", [{}, {"hints": 1}, {"revealed": True}], ids=str)
def test_a_daily_is_unaided_unless_an_earlier_game_gave_some_of_it_away(fields):
    begun(store := Store(), **fields)
    store.save(finish(Game.new(KEEN, daily=DAY), KEEN_SOLUTION))
    begun(store, TUTORIAL, daily=DAY, length="long")
    found = {series.length: each for (_, series), each in dailies(store, DAY, DAY).items()}
    assert (found[""].is_unaided, found["long"].is_unaided) == (not fields, False)


def test_every_days_puzzles():
    assert [series.name for series in SERIES] == [
        *("MathDoku", "Short MathDoku", "Long MathDoku"),
        *("Nonogram", "Colour nonogram", "Killer Sudoku"),
    ]


@pytest.mark.parametrize(
    ("kind", "level", "label"),
    [
        ("killer-sudoku", "hard", "Mine         6×6 hard Killer"),
        ("killer-sudoku", None, "Mine         6×6 Killer"),
        ("mathdoku-variant", None, "Mine         6×6 variant"),
        ("from-the-future", None, "01:01        6×6 from-the-future"),
    ],
)
def test_a_games_label_names_its_rules(kind, level, label):
    assert game_label(Listed(1, kind, 6, 6, "Mine", level, None, 61, "")) == label


def test_a_tally_has_its_best_and_a_trend_from_four_times():
    tally = Tally("mathdoku", 4, 4, "", True, {1: 30, 2: 10, 3: 5, 4: 15}, 0)
    assert (tally.solved, tally.best, tally.median, tally.change) == (4, 5, 12.5, -0.5)


def test_techniques_are_counted_over_ten_games_and_a_damaged_one_is_passed_over(home):
    store = Store()
    for _ in range(11):
        game = finish(Game.new(Nonogram.of_picture(((1,),))), ((1,),))
        game.blocking_techniques = ["what-if"]
        store.save(game)
    assert [count for _, count in blocking_techniques(store)] == [10]
    change(home, "UPDATE games SET state = '[' WHERE id = 11")
    assert [count for _, count in blocking_techniques(store)] == [9]
