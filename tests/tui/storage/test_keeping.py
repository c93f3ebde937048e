"""All of a game comes back, whatever its age, and damage costs no more than it must."""

import re
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta

import pytest

from puzzles import Nonogram, Position, read_puzzle
from puzzles.drafts import CageDraft
from puzzles.kinds import Loaded
from solver import Level
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, run
from tests.tui.game.moves import edits, finish, move, position
from tests.tui.storage.test_store import impatient, lock  # noqa: F401
from tui.game.design import Design
from tui.game.game import Game
from tui.game.move_log import Content, Edit, Origin
from tui.game.settings import Settings
from tui.storage.database import data_folder
from tui.storage.store import Store

KEEN, DAY = read_puzzle(KEEN_ID), date(2027, 3, 9)
pytestmark = pytest.mark.usefixtures("impatient")


def change(home, statement, *values):
    with closing(sqlite3.connect(home / "games.sqlite3")) as db, db:
        return db.execute(statement, values).fetchall()


def begun(store, puzzle=KEEN, **fields):
    game = replace(Game.new(puzzle), **fields)
    move(game, r1c1=1)
    store.save(game)
    return game


def line_of(width):
    return Nonogram.of_picture(((1,) * width,))


FIELDS = {
    "level": Level.HARD,
    "daily": DAY,
    "bookmark": position(r1c1=2, r2c2="13"),
    "bookmark_notes": frozenset({((0, 0), "1+2+3"), ((0, 0), 2)}),
    "hints": 2,
    "hints_taken": [("x-wing", (1, 2))],
    "revealed": True,
    "solved_in": 4.5,
    "head_start": True,
    "off_day": True,
    "blocking_techniques": [],
    "doubts": {(0, 1): "Why?"},
    "failed_checks": 3,
}


@pytest.mark.parametrize("name", FIELDS)
def test_each_part_of_a_game_comes_back_by_itself(name):
    begun(Store(), **{name: FIELDS[name]})
    game, new = Store().game(1), Game.new(KEEN)
    expected = {each: getattr(new, each) for each in FIELDS} | {name: FIELDS[name]}
    assert {each: getattr(game, each) for each in FIELDS} == expected
    assert not game.has_unsaved_moves and game.clock.seconds == 1


def test_rows_are_written_as_earlier_releases_wrote_them(home):
    game = Game.new(KEEN)
    move(game, after=1.239, r1c2="13")
    game.moves.write(Edit(edits(r1c2=3), Origin.HINT, frozenset({((0, 0), "1+2+3")})))
    Store().save(game)
    second = '[[0,1,null,10,3,0],[0,0,"1+2+3"]]'
    assert change(home, "SELECT * FROM moves") == [(1, 0, "[[0,1,null,0,null,10]]"), (1, 1, second)]
    assert change(home, "SELECT event FROM events")[1] == (f'[1.24,"hint",{second}]',)
    [(state, purpose)] = change(home, "SELECT state, purpose FROM games")
    assert (state, purpose) == ('{"done":2,"bookmark":null}', "play")


def test_a_draft_comes_back_with_its_file_and_is_finished_once_it_is_written():
    store, design = Store(), Design.of(CageDraft(4))
    design.file_name = "a.txt"
    design.change(CageDraft(5))
    store.save(design)
    assert (Store().last_design().file_name, Store().design(1).saved_draft) == ("a.txt", None)
    assert [row[:4] + row[7:8] for row in Store().in_progress("edit")] == [(1, "mathdoku", 5, 5, 0)]
    design.saved_draft = design.draft
    store.save(design)
    assert Store().last_design() is None and Store().design(1).saved_draft == CageDraft(5)


@pytest.mark.parametrize(
    ("fields", "origins"),
    [
        ({}, ["player", "player"]),
        ({"hints": 1}, ["unknown", "unknown"]),
        ({"revealed": True}, ["unknown", "unknown"]),
        ({"head_start": True}, ["file", "player"]),
    ],
    ids=str,
)
def test_the_moves_of_a_game_without_events_are_the_players_only_if_it_had_no_help(
    home, fields, origins
):
    game = begun(store := Store(), **fields)
    for cells in {"r1c2": 2}, {"r1c3": 3}:
        move(game, **cells)
    move(game, Origin.UNDO)
    store.save(game)
    change(home, "DELETE FROM events")
    events = Store().game(1).moves.record.entries
    assert [(event.origin, event.seconds) for event in events] == [(o, None) for o in origins]


def test_events_that_lead_elsewhere_give_way_to_the_moves(home):
    Store().save(finish(Game.new(KEEN), KEEN_SOLUTION))
    change(home, "DELETE FROM events WHERE number = 3")
    assert [event.seconds for event in Store().game(1).moves.record.entries] == [None] * 16


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE moves SET move = '[[0,4,null,0,1,0]]'",
        "UPDATE moves SET move = '[[4,0,null,0,1,0]]'",
        "UPDATE moves SET move = '[[0,0,null,0,5,0]]'",
        "UPDATE moves SET move = '[[0,0,null,32,1,0]]'",
        "UPDATE moves SET move = '7'",
        "DELETE FROM moves",
        "UPDATE games SET state = '{}'",
        "UPDATE games SET state = json_set(state, '$.done', -1)",
    ],
)
def test_a_game_that_makes_no_sense_is_not_opened(home, damage):
    begun(Store())
    change(home, damage)
    assert Store().last_game() is None


def test_a_draft_needs_its_start_and_a_damaged_setting_costs_only_itself(home):
    store = Store()
    store.save(Design.of(CageDraft(4)))
    store.save_settings(Settings(), Settings(theme="light", size=4))
    change(home, "UPDATE games SET state = json_set(state, '$.done', 0)")
    change(home, "UPDATE settings SET value = '[' WHERE name = 'theme'")
    assert Store().last_design() is None and Store().settings() == Settings(size=4)


def test_two_windows_keep_each_others_settings():
    Store().save_settings(Settings(), Settings(theme="light"))
    Store().save_settings(Settings(), Settings(size=4))
    assert Store().settings() == Settings(theme="light", size=4)


def test_a_files_progress_finds_only_the_game_that_began_with_it():
    store, progress = Store(), Loaded(KEEN, position(r1c1=2))
    begun(store)
    game = store.game_for(progress)
    assert (game.position, game.head_start) == (progress.progress, True)
    assert game.moves.record.entries[0].origin is Origin.FILE
    move(game, r1c2=1)
    store.save(game)
    assert Store().game_for(progress).position == position(r1c1=2, r1c2=1)
    assert Store().game_for(Loaded(KEEN, position(r1c1=3))).position == position(r1c1=3)


def test_a_daily_takes_over_a_game_of_its_puzzle_but_not_another_days():
    begun(Store(), level=Level.EASY, daily=DAY)
    game = Store().game_for(Loaded(KEEN))
    assert (game.level, game.daily, game.position) == (Level.EASY, DAY, position(r1c1=1))
    assert Store().game_for(Loaded(KEEN), Level.HARD, DAY).level is Level.HARD
    assert Store().game_for(Loaded(KEEN), day=DAY + timedelta(1)).position == Position()
    Store().save(finish(Game.new(KEEN), KEEN_SOLUTION))
    for day, off_day in (date.today(), False), (date.today() - timedelta(9), True):
        game = Store().game_for(Loaded(KEEN), day=day)
        assert (game.solved, game.daily, game.off_day) == (True, day, off_day)


def test_what_is_new_to_a_store():
    store = Store()
    assert store.is_unused() and store.is_new_to("nonogram")
    begun(store)
    assert (store.is_unused(), store.is_new_to("mathdoku")) == (False, False)
    assert store.is_new_to("nonogram")


def test_the_gallery_has_each_solved_picture_once_and_the_latest_first():
    store = Store()
    for width in 1, 2, 1:
        store.save(finish(Game.new(line_of(width)), ((1,) * width,)))
    store.save(finish(replace(Game.new(line_of(3)), revealed=True), ((1, 1, 1),)))
    store.save(finish(Game.new(KEEN), KEEN_SOLUTION))
    assert store.gallery() == [3, 2] and len(store.solved_puzzles()) == 3


def test_lists_hold_the_latest_forty_and_twenty_games_stay_open():
    store = Store()
    games = [begun(store, line_of(width)) for width in range(2, 43)]
    assert [row.width for row in store.in_progress("play")] == list(range(42, 2, -1))
    assert [store.game(row) is game for row, game in enumerate(games, 1)] == [
        *[False] * 21,
        *[True] * 20,
    ]


def test_unsaved_work_is_in_every_list_and_is_never_let_go(home):
    store = Store()
    old = begun(store, TUTORIAL)
    with lock(home, "IMMEDIATE"):
        move(old, r1c2=5)
        store.save(old)
        store.save(solved := finish(Game.new(KEEN, daily=DAY), KEEN_SOLUTION))
        store.save(design := Design.of(CageDraft(5)))
        for width in range(1, 22):
            store.save(Game.new(line_of(width)))
        [[game], [over], [draft]] = (
            store.in_progress("play"),
            store.solved_games(),
            store.in_progress("edit"),
        )
        assert (store.game(game.key), store.game(over.key)) == (old, solved)
        assert store.design(draft.key) is design and store.game(draft.key) is None
        assert store.game_for(Loaded(KEEN), day=DAY) is solved
        assert store.game_for(Loaded(KEEN)).position == Position()
        store.add_progress("guide")
        store.save_settings(Settings(), Settings(size=4))
        lost = "Your last moves, lessons and settings were not saved"
        assert store.last_attempt() == f"{lost}: database is locked ({home}/games.sqlite3)."
    assert store.last_attempt() == "" and not store.database.failure
    assert Store().game(1).position == old.position and Store().progress() == {"guide": 1}


def test_a_clock_that_could_not_be_saved_is_not_worth_a_word(home):
    game = begun(store := Store())
    with lock(home):
        assert not store.save(game) and store.last_attempt() == ""


def test_undoing_and_moving_again_replaces_the_stored_moves():
    game = begun(store := Store())
    for origin, cells in (Origin.PLAYER, {"r1c2": 2}), (Origin.UNDO, {}), (Origin.UNDO, {}):
        move(game, origin, **cells)
        store.save(game)
    move(game, r4c4=3)
    store.save(game)
    again = Store().game(1)
    assert again.position == position(r4c4=3) and not move(again, Origin.REDO)


def test_a_copy_has_all_of_the_moves_and_a_bookmark_is_enough_to_make_one():
    begun(Store())
    (one, mine), (other, theirs) = ((store, store.game(1)) for store in (Store(), Store()))
    move(mine, r1c2=2)
    one.save(mine)
    theirs.bookmark = theirs.position
    other.save(theirs)
    warning = "Another window changed this one, so yours is saved as a copy."
    assert other.database.take_warning() == warning
    assert Store().game(2).position == Store().game(2).bookmark == position(r1c1=1)


def test_each_warning_is_told_in_full_and_in_order(home):
    begun(Store())
    path = home / "games.sqlite3"
    path.write_bytes(b"junk" * 999)
    begun(store := Store())
    [aside] = home.glob("damaged-*")
    assert re.fullmatch(r"damaged-20\d{6}-\d{6}-\d+\.sqlite3", aside.name)
    change(home, "PRAGMA user_version = 99")
    begun(store, TUTORIAL)
    newer = "your saved games are from a newer version, and are left untouched"
    assert list(iter(store.database.take_warning, None)) == [
        f"Your saved games were damaged. They are set aside as {aside}.",
        f"You can play, but moves are not being saved: {newer}.",
    ]


def test_a_folder_that_cant_be_made_is_named(home):
    home.touch()
    begun(store := Store(home / "inner"))
    assert store.database.failure == f"Not a directory ({home}/inner/games.sqlite3)"


def test_the_store_is_where_the_manual_says(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("MATHDOKU_HOME", "~/one/two")
    begun(Store())
    assert (tmp_path / "one/two/games.sqlite3").exists()
    for name in "MATHDOKU_HOME", "XDG_DATA_HOME":
        monkeypatch.delenv(name, raising=False)
    assert data_folder() == tmp_path / ".local/share/mathdoku-tui"


def test_marks_that_fit_no_mask_come_back():
    game = Game.new(
        read_puzzle(run("generate", "--size", 3, "--digits", "-1..1", "--seed", 1).stdout)
    )
    game.moves.write(Edit({(0, 0): Content(marks=frozenset({-1, 0}))}))
    Store().save(game)
    assert Store().game(1).position.marks == {(0, 0): {-1, 0}}
