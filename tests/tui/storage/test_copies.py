"""Which stored games and drafts count as having shown a puzzle, and how a clock is saved."""

import time
from dataclasses import replace
from datetime import date, timedelta

import pytest

from puzzles import Nonogram, read_puzzle
from puzzles.drafts import CageDraft
from puzzles.kinds import Challenge
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL
from tests.tui.game.moves import finish
from tests.tui.storage.test_keeping import begun, change
from tui.game.clock import Clock
from tui.game.design import Design
from tui.game.game import Game
from tui.game.sights import Sight
from tui.storage.copies import count_earlier_sights, unfinished_rows_shown
from tui.storage.statistics import has_seen_solution, seconds_played
from tui.storage.store import Store

KEEN, TODAY = read_puzzle(KEEN_ID), date.today()
TURNED = replace(
    KEEN, cages=tuple(replace(c, cells=tuple(at[::-1] for at in c.cells)) for c in KEEN.cages)
)
RACE = {"challenge": Challenge(61, 0, False, ())}
DRAFT = CageDraft.of(TURNED)


def rows_shown(store, puzzle):
    return sorted(unfinished_rows_shown(store.database, Sight(puzzle)))


def counted(store, **fields):
    """Return the time and the head start that a new game of KEEN is given."""
    game = replace(Game.new(KEEN), **fields)
    count_earlier_sights(store.database, game)
    return game.clock.seconds, game.head_start


def test_a_puzzle_shows_its_own_games_and_a_copy_only_recent_races(home):
    store = Store()
    for fields in {}, RACE, *({"daily": TODAY - timedelta(back)} for back in range(3)):
        begun(store, **fields)
    begun(store, revealed=True, daily=TODAY)
    begun(store, TUTORIAL, daily=TODAY)
    assert (rows_shown(store, KEEN), rows_shown(store, TURNED)) == ([1, 2, 3, 4, 5], [2, 3, 4])
    change(home, "UPDATE games SET puzzle = '{' WHERE id = 3")
    assert rows_shown(store, TURNED) == [2, 4]


def test_thirty_unfinished_games_are_looked_at():
    store = Store()
    for _ in range(31):
        begun(store)
    assert rows_shown(store, KEEN) == list(range(2, 32))


@pytest.mark.parametrize(
    ("puzzle", "fields", "ordinary", "race"),
    [
        (KEEN, {}, (10, False), (10, False)),
        (KEEN, {"hints": 1}, (10, True), (10, True)),
        (KEEN, {"revealed": True}, (0, False), (0, True)),
        (TURNED, {}, (0, False), (10, True)),
        (TUTORIAL, {"hints": 1}, (0, False), (0, False)),
    ],
    ids=["same", "hinted", "revealed", "copy", "another"],
)
def test_a_game_takes_the_time_and_the_help_of_another(puzzle, fields, ordinary, race):
    begun(store := Store(), puzzle, clock=Clock(9), **fields)
    assert (counted(store), counted(store, **RACE)) == (ordinary, race)
    assert counted(store, hints=1, **RACE) == (race[0], False)  # which is help already
    assert counted(store, head_start=True, **RACE) == (race[0], True)


def test_a_row_that_doesnt_count_hides_no_later_one(home):
    store = Store()
    begun(store, revealed=True)
    begun(store)
    begun(store, clock=Clock(9))
    begun(store, revealed=True)
    change(home, "UPDATE games SET puzzle = '{' WHERE id = 2")
    assert counted(store) == (10, False)


def test_a_solved_race_is_no_help_to_itself_but_an_earlier_game_is():
    store = Store()
    store.save(game := finish(Game.new(KEEN, daily=TODAY), KEEN_SOLUTION))
    count_earlier_sights(store.database, game)
    assert not game.head_start
    begun(store, TURNED)
    count_earlier_sights(store.database, game)
    assert game.head_start


@pytest.mark.parametrize("is_draft", [False, True], ids=["game", "draft"])
def test_a_copy_counts_for_two_days_among_the_latest_hundred(home, is_draft):
    def save(is_copy):
        if is_draft:
            store.save(Design.of(DRAFT if is_copy else CageDraft(4)))
        else:
            begun(store, TURNED if is_copy else Nonogram.of_picture(((1,) * 7,)))

    store = Store()
    save(is_copy=True)
    for _ in range(99):
        save(is_copy=False)
    for seconds, is_help in (48 * 3600 + 1, False), (48 * 3600 - 30, True):
        change(home, "UPDATE games SET updated = ? WHERE id = 1", time.time() - seconds)
        assert (counted(store, **RACE)[1], counted(store)[1]) == (is_help, False)
    save(is_copy=False)
    assert not counted(store, **RACE)[1]


def test_a_draft_is_help_only_if_it_differs_from_the_puzzle(home):
    store, design = Store(), Design.of(CageDraft.of(KEEN))
    store.save(design)
    store.save(Design.of(CageDraft(5)))
    change(home, "UPDATE moves SET move = '{' WHERE game = 2")
    assert counted(store, **RACE) == (0, False)
    design.change(CageDraft(4))
    store.save(design)
    assert counted(store, **RACE) == (0, True)


def test_saving_a_clock_only_ever_adds_time_and_keeps_the_order_of_games():
    store = Store()
    old, _ = begun(store), begun(store, TUTORIAL)
    for seconds in 50, 20:
        old.clock = Clock(seconds)
        store.save_clock(old)
    assert [(row.key, row.seconds) for row in store.in_progress("play")] == [(2, 1), (1, 50)]
    store.save(old)
    store.save_clock(Game.new(KEEN))
    assert seconds_played(store) == 51


def test_a_clock_is_not_saved_into_a_file_that_replaced_its_own(home):
    old = begun(store := Store(), clock=Clock(99))
    (home / "games.sqlite3").rename(home / "moved")
    begun(Store(), TUTORIAL)
    store.save_clock(old)
    assert seconds_played(store) == 1


def test_a_solution_was_seen_only_in_an_earlier_game_that_is_over():
    store = Store()
    games = [begun(store), begun(store, revealed=True), begun(store), Game.new(KEEN)]
    seen = [has_seen_solution(store, game) for game in (*games, Game.new(TUTORIAL))]
    assert seen == [False, False, True, True, False]
