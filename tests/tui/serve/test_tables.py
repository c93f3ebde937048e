"""Guests' names and the tables that they share, in the real app but with no SSH."""

from datetime import date, timedelta

import pytest
from textual import events

from puzzles import read_puzzle
from puzzles.kinds import Loaded
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, play_out
from tests.tui.driver import running
from tui.game.clock import Clock
from tui.screens.pages.today import Today
from tui.screens.routes import play_screen
from tui.storage.dailies import Series
from tui.storage.guests import Guest, Register
from tui.storage.store import Store

PUZZLE = Loaded(read_puzzle(KEEN_ID))


@pytest.fixture
def register(tmp_path):
    return Register(tmp_path / "host")


def come_in(register, name):
    key = f"SHA256:{name}"
    guest = Guest(key, register.admit(key, name, 99).name, "ssh -t games.example.org", register)
    return guest, Store(register.folder_of(key), 50)


def solves(register, name, extra_seconds, hints=0, length="", day=None):
    """In 02:40 and the extra seconds."""
    guest, store = come_in(register, name)
    game = store.game_for(PUZZLE, day=day or date.today(), length=length)
    game.clock, game.hints = Clock(extra_seconds), hints
    store.save(play_out(game))
    register.post(guest.key, store)


def as_guest(register, name, opening=Today, **options):
    guest, store = come_in(register, name)
    if isinstance(opening, Loaded):
        game = store.game_for(opening, **options)
        return running(lambda: play_screen(game), store, guest=guest)
    return running(opening, store, guest=guest)


@pytest.mark.parametrize(
    ("wanted", "given"),
    [
        ("carol", "carol"),
        ("Bob", "Bob2"),
        ("b0b", "b0b2"),
        ("b_o-b", "b_o-b2"),
        ("wllly", "wllly2"),
        ("vviIly", "vviIly2"),
        ("Zoë", "Zoe"),
        ("[b]x\x1b[2J", "bx2J"),
        ("../../etc", "etc"),
        ("боб", "guest"),
        ("", "guest"),
        ("a" * 500, "a" * 12),
    ],
    ids=lambda text: text[:12],
)
def test_a_name_is_short_plain_and_like_no_other(register, wanted, given):
    for name in "bob", "willy":
        come_in(register, name)
    assert register.admit("SHA256:new", wanted, 99) == (given, True)
    assert register.admit("SHA256:new", "another", 99) == (given, False)


async def test_renaming(register):
    come_in(register, "bob")
    solves(register, "ada", 0)
    async with as_guest(register, "ada") as player:
        await player.press("N")
        for name, said in (
            ("B0B", "has that name"),
            ("[b]", "Not changed. A name"),
            ("Eve", "1 Eve"),
        ):
            await player.press(*name, "enter")
            await player.sees(said)
    assert come_in(register, "ada")[0].name == "Eve"


async def test_the_unaided_come_first_by_time_and_then_the_rest(register):
    solves(register, "slow", 100)
    solves(register, "helped", 0, hints=1)
    solves(register, "late", 0, day=date.today() - timedelta(1))
    solves(register, "short", 5, length="short")
    async with as_guest(register, "ada") as player:
        await player.sees("1 slow 04:20 1 2 helped 02:40* 1")
        solves(register, "quick", 20)  # while the page is open
        await player.sees("3 solved it Time Streak 1 quick 03:00 1 2 slow 04:20 1 3 helped")
        await player.press("j")
        await player.sees("Short MathDoku, today 1 solved it Time Streak 1 short 02:45")
        await player.press("tab")
        await player.sees("1 short 1 2 2 quick 1 2 3 slow 1 2 4 helped 1 1")
        assert "late" not in player.text


async def test_a_table_has_the_top_ten_and_your_own_row(register):
    for at, letter in enumerate("abcdefghjkmn"):
        solves(register, f"guest{letter}", at)
    solves(register, "ada", 60)
    async with as_guest(register, "ada") as player:
        await player.sees("10 guestk 02:49 1 ▶ 13 ada 03:40 1")
        assert "13 solved it" in player.text and "guestm" not in player.text


async def test_a_win_is_posted_at_once_and_only_the_first_counts(register):
    solves(register, "bob", 0)
    async with as_guest(register, "ada", PUZZLE, day=date.today()) as player:
        player.game.clock = Clock(500)
        await player.fill_in(KEEN_SOLUTION)
        await player.sees("Place 2 of 2")
        await player.type("S")
        assert player.app.clipboard.startswith("ssh -t games.example.org mdk1")
        await player.press("escape", "R")
        player.game.clock = Clock(1)
        await player.fill_in(KEEN_SOLUTION)
    results = register.results(date.today(), Series())
    assert [(each.name, int(each.seconds)) for each in results] == [("bob", 160), ("ada", 500)]


async def test_a_revealed_daily_is_in_no_table(register):
    async with as_guest(register, "ada", PUZZLE, day=date.today()) as player:
        await player.type("Vy")
        await player.sees("Solved")
        await player.type("D")
        await player.sees("Nobody has solved it yet")


async def test_tables_that_cant_be_read_are_not_called_empty(register):
    solves(register, "bob", 0)
    async with as_guest(register, "ada") as player:
        await player.sees("1 bob")
        register.database.path.write_bytes(b"junk" * 1024)
        await player.sees("MathDoku, today This host can't read its tables")
        await player.press("tab")
        await player.sees("standings This host can't read its tables")


async def test_a_guest_is_offered_no_file_and_can_probe_for_none(register, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.txt").write_text(KEEN_ID)
    async with as_guest(register, "ada", Loaded(TUTORIAL)) as player:
        answers = set()
        for name in "secret.txt", "absent.txt", tmp_path / "secret.txt", "~", "/":
            player.app.post_message(events.Paste(str(name)))
            await player.sees("Not opened")
            answers.add(player.app.screen.notice.text)
            await player.press("escape")
        assert len(answers) == 1 and player.game.puzzle == TUTORIAL
        for keys in ("o", "end"), ("escape", "S", "w"), ("escape", "?"), ("escape", "e", "w"):
            await player.press(*keys)
            assert not any(word in player.text for word in ("secret", "Save", tmp_path.name))
        player.app.post_message(events.Paste(KEEN_ID))
        await player.sees("MathDoku 4×4")
    assert {path.name for path in tmp_path.iterdir()} == {"secret.txt", "host"}
