"""A host's names, results and standings."""

import os
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from itertools import islice

import pytest

from puzzles import Nonogram
from tests.tui.game.moves import finish
from tui.game.game import Game
from tui.storage.dailies import Series
from tui.storage.guests import NoRoom, Register, is_name, look_of, names_from
from tui.storage.store import Store

MONDAY, TODAY = date(2027, 3, 8), date.today()
NONOGRAM = Series("nonogram")


@pytest.fixture
def register(tmp_path):
    register = Register(tmp_path)
    for name in "ada", "Bob", "eve":
        register.admit(name, name, 3)
    return register


def change(register, statement, *values):
    with closing(sqlite3.connect(register.database.path)) as db, db:
        db.execute(statement, values)


def enter(register, key, day, seconds, is_unaided=True):
    row = day.isoformat(), key, seconds, is_unaided
    change(register, "INSERT INTO results VALUES (?, 'mathdoku', '', ?, ?, ?, 1)", *row)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *(("tom", "torn"), ("tom", "TOR_N"), ("walt", "vvalt"), ("bob", "b0b"), ("al", "a1")),
        *(("al", "aI"), ("sam", "5am"), ("a-b", "a_b"), ("ab", "A-B")),
    ],
)
def test_names_that_look_alike(one, other):
    assert look_of(one) == look_of(other) != look_of(f"{one}x")


def test_looks_are_as_released_registers_hold_them():
    assert look_of("Xrn-vv_015Iab2") == "xmwolslab2"


def test_what_is_a_name():
    assert all(map(is_name, ["a", "Z-_9", "a" * 12]))
    assert not any(map(is_name, ["", "1a", "_a", "a b", "é", "a" * 13, "a\n"]))


def test_a_number_takes_the_place_of_a_long_names_end():
    offered = list(islice(names_from("9_-Xavierdupont1"), 10))
    assert offered[:3] == ["Xavierdupont", "Xavierdupon2", "Xavierdupon3"]
    assert offered[9] == "Xavierdupo10"


def test_a_guest_keeps_their_name_and_only_their_last_day_changes(register):
    change(register, "UPDATE guests SET last_seen = '2020-01-01'")
    assert register.admit("Bob", "other", 0) == ("Bob", False)
    with pytest.raises(NoRoom):
        register.admit("new", "new", 3)
    assert register.admit("new", "Abe", 4) == ("Abe", True)
    assert register.database.read_guests() == [
        ("Abe", "new", TODAY.isoformat()),
        ("ada", "ada", "2020-01-01"),
        ("Bob", "Bob", TODAY.isoformat()),
        ("eve", "eve", "2020-01-01"),
    ]


def test_renaming_takes_the_new_name_and_frees_the_old(register):
    rule = "A name starts with a letter, and has up to 12 of a-z, A-Z, digits, - and _."
    taken = "Another guest has that name, or one too like it."
    assert [register.rename("ada", name) for name in ("1", "b0b", "ADA", "Tom")] == [
        *(rule, taken, "", "")
    ]
    assert [register.rename("eve", name) for name in ("torn", "ada")] == [taken, ""]
    assert [guest.name for guest in register.database.read_guests()] == ["ada", "Bob", "Tom"]
    register.database.path.write_bytes(b"junk" * 1024)
    assert register.rename("ada", "Zoe") == "The name couldn't be stored just now."


@pytest.mark.parametrize(("days", "solved"), [(0, 1), (2, 3), (6, 7), (7, 1)])
def test_standings_run_from_monday_to_today(register, days, solved):
    for offset in range(-7, 9):
        enter(register, "ada", MONDAY + timedelta(offset), 10)
    assert register.standings(MONDAY + timedelta(days)) == [("ada", "ada", solved, 2 * solved)]


def test_standings_go_by_points_and_then_by_time(register):
    tuesday = MONDAY + timedelta(1)
    for row in ("ada", MONDAY, 1, False), ("eve", MONDAY, 20, False), ("eve", tuesday, 20, False):
        enter(register, *row)
    enter(register, "Bob", tuesday, 41)
    assert [each[1:] for each in register.standings(tuesday)] == [
        *(("eve", 2, 2), ("Bob", 1, 2), ("ada", 1, 1))
    ]
    assert [each.name for each in register.results(tuesday, Series())] == ["Bob", "eve"]


def test_the_last_weeks_solves_are_posted_once_with_that_days_streak(register):
    store = Store()
    for back in range(9):
        picture = ((1,) * (back + 1),)
        game = Game.new(Nonogram.of_picture(picture), daily=TODAY - timedelta(back))
        finish(game, picture)
        game.hints, game.off_day = int(back == 1), back == 3
        store.save(game)
    register.post("Bob", store)
    change(register, "UPDATE results SET key = 'eve' WHERE day < ?", TODAY.isoformat())
    register.post("ada", store)
    before = register.database.path.read_bytes()
    with closing(sqlite3.connect(register.database.path)) as holder:
        holder.execute("BEGIN IMMEDIATE")
        register.post("ada", store)  # which has nothing to write, so the lock is no matter
    assert register.database.path.read_bytes() == before and not register.database.failure
    found = [register.results(TODAY - timedelta(back), NONOGRAM) for back in range(9)]
    assert [[each[2:] for each in rows if each.key == "ada"] for rows in found] == [
        *([(1, True, 3)], [(2, False, 2)], [(3, True, 1)], []),
        *([(5, True, 5)], [(6, True, 4)], [(7, True, 3)], [(8, True, 2)], []),
    ]


def test_removing_a_guest_takes_their_times_and_nobody_elses(register):
    for key in "ada", "eve":
        enter(register, key, MONDAY, 10)
    register.remove("ada")
    assert register.admit("ada", "ada", 3) == ("ada", True)
    assert [each.name for each in register.results(MONDAY, Series())] == ["eve"]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="a host has to fork")
def test_a_folder_has_one_holder(register):
    assert [register.hold_folder(key) for key in ("ada", "eve", "ada")] == [True, True, False]


def test_it_is_known_whether_a_table_could_be_read(register):
    path = register.database.path
    whole = path.read_bytes()
    assert register.was_read is True
    for data, is_read in (b"junk" * 1024, False), (whole, True):
        path.write_bytes(data)
        assert (register.standings(MONDAY), register.was_read) == ([], is_read)
