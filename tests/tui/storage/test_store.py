import shutil
import sqlite3
from contextlib import closing
from datetime import date, timedelta

import pytest

from puzzles import load_puzzle, read_puzzle
from puzzles.kinds import Loaded, Position
from solver import Level, Recipe, generate
from tests.support import KEEN_ID, KEEN_SOLUTION, ROOT, TUTORIAL, fill_store
from tests.terminal import ForkedTerminal
from tests.tui.driver import playing, running
from tui.game.clock import duration
from tui.game.move_log import Content, Edit, Origin
from tui.game.settings import Settings
from tui.screens.learn.course import Course
from tui.storage import schema
from tui.storage.dailies import daily_streak
from tui.storage.statistics import tallies
from tui.storage.store import Store


def write(store, game, cell, value):
    game.moves.write(Edit({cell: Content(value)}))
    return store.save(game)


def one_saved_game():
    store = Store()
    game = store.game_for(Loaded(TUTORIAL))
    write(store, game, (0, 0), 6)
    return store, game


async def test_a_game_comes_back_with_its_marks_undo_bookmark_and_clock():
    async with playing(TUTORIAL) as player:
        await player.type("6blp15plj2u")
    async with playing(TUTORIAL) as player:
        assert (player.values, player.marks) == ({(0, 0): 6}, {(0, 1): {1, 5}})
        assert Store().last_game().clock.seconds > 0
        await player.type("r")
        assert player.values == {(0, 0): 6, (1, 2): 2}
        await player.type("B")
        assert (player.values, player.marks) == ({(0, 0): 6}, {})
        await player.type("uuuuu")
        assert (player.values, player.marks) == ({}, {})


async def test_the_browser_lists_games_in_progress():
    async with playing(load_puzzle("nonogram-01")) as player:
        await player.type("x")
    async with playing(TUTORIAL) as player:
        await player.type("o")
        await player.sees("In progress")
        assert "Boat" not in player.text
        await player.press("enter")
        assert player.values == {(0, 0): 0}


async def test_a_solved_game_is_counted_and_not_resumed():
    async with playing(KEEN_ID) as player:
        await player.sees("· hard")
        await player.type("H\n")
        await player.sees(lambda: player.values)
        await player.fill_in(KEEN_SOLUTION)
        await player.type("uri")
        await player.sees("1 game solved, with 1 hint")
        await player.sees("MathDoku 4×4 hard 1")
    assert Store().last_game() is None
    async with playing(KEEN_ID) as player:
        await player.type("Vy")
        await player.sees("Solved")
    assert [tally.solved for tally in tallies(Store())] == [1]


def test_times_and_the_daily_streak():
    store, today = Store(), date(2027, 1, 2)
    for days_ago, seconds in (1, 50), (2, 10), (3, 20), (5, 99), (6, 30):
        puzzle = generate(Recipe(level="easy"), days_ago)
        game = store.game_for(Loaded(puzzle), Level.EASY, today - timedelta(days_ago))
        game.solved_in = seconds
        store.save(game)
    assert [(t.solved, t.best, t.median) for t in tallies(store)] == [(5, 10, 30)]
    assert [daily_streak(store, today + timedelta(n)) for n in (-1, 0, 1)] == [3, 3, 0]


def test_two_windows_never_overwrite_each_other():
    one, mine = one_saved_game()
    other = Store()
    theirs = other.last_game()
    other.save(theirs)
    write(one, mine, (0, 1), 5)
    other.save(theirs)
    assert len(one.in_progress("play")) == 1
    write(other, theirs, (5, 5), 1)
    write(one, mine, (0, 2), 1)
    assert "saved as a copy" in other.database.take_warning() and not one.database.take_warning()
    saved = [one.game(row.key).position for row in one.in_progress("play")]
    assert saved == [mine.position, theirs.position]


async def test_play_goes_on_with_one_warning_when_nothing_can_be_saved(home):
    home.write_text("a file where the folder should be")
    async with playing(TUTORIAL) as player:
        await player.sees("moves are not being saved")
        await player.type("6l5")
        assert len(player.values) == 2 and "not being saved" not in player.words


@pytest.mark.parametrize(
    ("trouble", "cure"),
    [("query_only = 1", "query_only = 0"), ("max_page_count = 1", "max_page_count = 99999")],
    ids=["read-only", "full"],
)
def test_moves_made_while_the_disk_refused_are_saved_once_it_relents(trouble, cure, monkeypatch):
    store, game = one_saved_game()
    store.database.close()
    connect, pragma = sqlite3.connect, [trouble]

    def troubled(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute(f"PRAGMA {pragma[0]}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", troubled)
    assert False in {write(store, game, (1, 1), 1 + n % 6) for n in range(300)}
    assert store.database.take_warning() and not store.database.take_warning()
    pragma[0] = cure
    assert write(store, game, (2, 2), 4)
    assert Store().last_game().moves.history.entries == game.moves.history.entries


@pytest.mark.parametrize("damage", [lambda data: b"junk" * 999, lambda data: data[:5000]])
def test_a_damaged_store_is_set_aside(home, damage):
    one_saved_game()[0].database.close()
    damaged = damage((home / "games.sqlite3").read_bytes())
    (home / "games.sqlite3").write_bytes(damaged)
    store, _ = one_saved_game()
    assert "set aside" in store.database.take_warning()
    assert [path.read_bytes() for path in home.glob("damaged-*")] == [damaged]
    assert Store().last_game().position.values == {(0, 0): 6}


def test_a_damaged_game_is_passed_over(home):
    store, _ = one_saved_game()
    write(store, store.game_for(Loaded(read_puzzle(KEEN_ID))), (0, 0), 2)
    with closing(sqlite3.connect(home / "games.sqlite3")) as db, db:
        db.execute("UPDATE moves SET move = '[[99,0,null,0,1,0]]' WHERE game = 2")
    assert Store().last_game().puzzle == TUTORIAL


def test_a_store_from_a_newer_version_is_left_untouched(home):
    one_saved_game()[0].database.close()
    with closing(sqlite3.connect(home / "games.sqlite3")) as db:
        db.execute("PRAGMA user_version = 99")
    before = (home / "games.sqlite3").read_bytes()
    store, game = one_saved_game()
    assert "newer version" in store.database.take_warning() and game.position.values
    assert [path.read_bytes() for path in home.iterdir()] == [before]


def test_the_store_of_version_1_opens_whole(home):
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v1.sqlite3", home / "games.sqlite3")
    store = Store()
    assert (store.settings().theme, store.settings().tidy_marks) == ("light", False)
    game = store.game_for(Loaded(TUTORIAL))
    assert game.position == Position({(0, 0): 6}, {(0, 1): {1, 5}})
    assert game.bookmark == Position({(0, 0): 6}) and game.clock.seconds > 0
    assert game.moves.write(Edit(origin=Origin.REDO)) and game.position.values[1, 2] == 2
    assert store.last_game().position.values == {(0, 0): 0, (0, 2): 1}
    drafts = [store.design(row.key).draft for row in store.in_progress("edit")]
    assert drafts[0].picture[0][:2] == (1, 0) and drafts[1].cages[0].name == "30× at r1c1"
    assert [(tally.width, tally.solved) for tally in tallies(store)] == [(4, 1)]
    assert store.database.take_warning() is None


def test_start_up_does_no_more_work_with_10000_games(home):
    def work():
        store, steps = Store(), []
        store.database.run(lambda db: db.set_progress_handler(lambda: steps.append(1), 1))
        assert store.last_game().position.values and store.game_for(Loaded(TUTORIAL)).stored_row.row
        return len(steps)

    one_saved_game()
    few = work()
    fill_store(home, 10_000)
    assert work() < 5 * few


def test_a_faulty_migration_leaves_the_store_as_it_was(home, monkeypatch):
    one_saved_game()[0].database.close()
    before = (home / "games.sqlite3").read_bytes()
    typo = ("CREATE TABLE more (x)", "ALTER TABLE gmaes ADD x")
    with monkeypatch.context() as patch:
        patch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, typo))
        store, _ = one_saved_game()
        assert "no such table: gmaes" in store.database.take_warning()
    assert [path.read_bytes() for path in home.iterdir()] == [before]


def test_a_store_restored_from_a_dump_is_adopted(home):
    home.mkdir()
    old = sqlite3.connect(f"file:{ROOT}/tests/fixtures/store-v1.sqlite3?mode=ro", uri=True)
    with closing(old), closing(sqlite3.connect(home / "games.sqlite3")) as new:
        new.executescript("\n".join(old.iterdump()))
    store = Store()
    game = store.game_for(Loaded(TUTORIAL))
    assert game.position.values == {(0, 0): 6} and write(store, game, (0, 1), 5)
    assert store.database.take_warning() is None and not list(home.glob("damaged-*"))


def test_two_windows_on_a_damaged_store_set_it_aside_once(home):
    first, mine = one_saved_game()
    second = Store()
    theirs = second.game_for(Loaded(read_puzzle(KEEN_ID)))
    write(second, theirs, (0, 0), 2)
    with (home / "games.sqlite3").open("r+b") as file:
        file.write(b"junk" * 999)
    assert write(second, theirs, (0, 1), 1) and write(first, mine, (0, 1), 5)
    first.database._set_aside_if_corrupt()  # as a window that met the damage a moment later
    assert len(list(home.glob("damaged-*"))) == 1 and first.database.take_warning() is None
    saved = [Store().game(row.key) for row in Store().in_progress("play")]
    assert [(g.puzzle, g.position) for g in saved] == [
        (g.puzzle, g.position) for g in (mine, theirs)
    ]


def lock(home, how="EXCLUSIVE"):
    """With IMMEDIATE, other windows can still read."""
    connection = sqlite3.connect(home / "games.sqlite3", isolation_level=None)
    connection.execute(f"BEGIN {how}")
    return closing(connection)


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr("tui.storage.database._LOCK_WAIT", 0.01)
    monkeypatch.setattr("tui.storage.database._LAST_LOCK_WAIT", 0.02)


async def test_every_spell_of_failing_to_save_is_shown(home, impatient):
    async with playing(TUTORIAL) as player:
        for digit in "12":
            with lock(home):
                await player.type(digit)
                await player.sees("moves are not being saved")
                await player.type("3")
                assert "not saved" in player.lines[0]
            await player.type("4")
            assert "saved" not in player.words


async def test_a_game_that_was_left_unsaved_is_saved_later(home, impatient):
    async with playing(TUTORIAL) as player:
        with lock(home):
            await player.type("6tnd")
            await player.sees("Daily, ")
    assert Store().game_for(Loaded(TUTORIAL)).position.values == {(0, 0): 6}
    assert Store().settings().theme == "light"


@pytest.mark.parametrize("released", [True, False])
def test_quitting_tries_once_more_and_then_says_so(home, released):
    one_saved_game()
    with ForkedTerminal("tutorial") as terminal:
        terminal.wait_for("Unique solution")
        with lock(home) as holder:
            terminal.send("l5")
            terminal.wait_for("not saved")
            if released:
                holder.rollback()
            terminal.send("q")
            assert terminal.exit_status() == 0
        assert (b"Your last moves were not saved" in terminal.received) != released
    assert len(Store().last_game().position.values) == 1 + released


@pytest.mark.parametrize("released", [True, False])
async def test_a_tick_and_a_setting_outlast_a_lock_or_are_reported(home, released, impatient):
    async with running(Course) as player:
        holder = lock(home).thing
        player.app.store.add_progress("guide")
        player.app.change_settings(Settings(theme="light"))
        assert player.app.store.progress() == {"guide": 1}
        if released:
            holder.rollback()
    holder.close()
    assert (Store().progress()["guide"], Store().settings().theme == "light") == (released,) * 2
    assert ("Your lessons and settings were not saved" in player.app.exit_message) != released


def test_a_store_that_is_locked_at_launch_is_waited_for_once(home, monkeypatch):
    one_saved_game()
    connect, waits = sqlite3.connect, []
    with lock(home):
        monkeypatch.setattr(
            sqlite3, "connect", lambda *a, **o: waits.append(o["timeout"]) or connect(*a, **o)
        )
        store, game = one_saved_game()
        assert not any(write(store, game, (0, 0), digit) for digit in range(1, 6))
    assert len(waits) > 5 and sum(waits) <= 0.5


def test_progress_is_kept_in_a_store_that_was_version_1(home):
    home.mkdir()
    shutil.copy(ROOT / "tests/fixtures/store-v1.sqlite3", home / "games.sqlite3")
    for store in Store(), Store():
        store.add_progress("mathdoku x-wing")
    assert Store().progress() == {"mathdoku x-wing": 2} and Store().last_game()


def test_settings_that_make_no_sense_take_their_defaults():
    stored = {"theme": "plaid", "level": "trivial", "size": "6", "show_clock": False}
    assert Settings.from_stored(stored) == Settings(show_clock=False)


def test_a_long_game_shows_its_hours():
    assert [duration(59.9), duration(3725)] == ["00:59", "1:02:05"]


@pytest.mark.parametrize("how", ["IMMEDIATE", "EXCLUSIVE"])
@pytest.mark.parametrize("way", ["D\n", "o\n", "o/tutorial\n"])
async def test_every_way_back_finds_the_moves_that_are_unsaved(home, how, way, impatient):
    async with playing(TUTORIAL) as player:
        await player.type("6")
        first = player.app.screen
        with lock(home, how):
            await player.type(f"l5{way}")
            await player.sees(lambda: len(player.app.screen_stack) == 2)
            assert player.app.screen is not first and player.values == {(0, 0): 6, (0, 1): 5}
        await player.type("j3")
        assert "Another window" not in player.words
    [listed] = Store().in_progress("play")
    assert Store().game(listed.key).position.values == {(0, 0): 6, (0, 1): 5, (1, 0): 3}


def test_a_game_that_was_never_saved_is_listed_and_is_the_last(home, impatient):
    store, _ = one_saved_game()
    with lock(home, "IMMEDIATE"):
        write(store, game := store.game_for(Loaded(read_puzzle(KEEN_ID))), (0, 0), 2)
        listed = store.in_progress("play")
        assert [each.width for each in listed] == [4, 6]
        assert store.game(listed[0].key) is store.last_game() is game


def test_an_open_game_gives_way_to_another_windows_later_moves():
    store, game = one_saved_game()
    assert store.last_game() is store.game(1) is store.game_for(Loaded(TUTORIAL)) is game
    other = Store()
    write(other, other.game(1), (0, 1), 5)
    assert store.last_game().position.values == {(0, 0): 6, (0, 1): 5}


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_an_older_store_that_cant_be_written_still_opens(home, version, monkeypatch):
    home.mkdir()
    shutil.copy(ROOT / f"tests/fixtures/store-v{version}.sqlite3", home / "games.sqlite3")
    before, connect = (home / "games.sqlite3").read_bytes(), sqlite3.connect

    def read_only(path, **options):
        return connect(f"file:{path}?mode=ro", uri=True, **options)

    store = Store()
    with monkeypatch.context() as patch:
        patch.setattr(
            sqlite3, "connect", lambda p, **o: (connect if p == ":memory:" else read_only)(p, **o)
        )
        game = store.game_for(Loaded(TUTORIAL))
        assert game.position.values == {(0, 0): 6} and store.last_game()
        assert not write(store, game, (5, 5), 1)
        assert "not being saved" in store.database.take_warning()
    assert (home / "games.sqlite3").read_bytes() == before
    assert store.catch_up() and store.database.take_warning() is None
    assert Store().game(game.stored_row.row).position.values == {(0, 0): 6, (5, 5): 1}
