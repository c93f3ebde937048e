"""What a guest asks for, who is taken in, and what they are told first. There is no SSH here."""

import shutil
from contextlib import closing
from datetime import date
from types import SimpleNamespace

import pytest

from puzzles import read_puzzle
from puzzles.formats import codes
from puzzles.kinds import Loaded
from tests.support import KEEN_ID, TUTORIAL, run
from tests.tui.driver import running
from tests.tui.game.moves import move
from tui.screens.learn.course import Course
from tui.screens.learn.guide import guide_screen
from tui.screens.pages.today import Today
from tui.serve.admission import Refusal, WantedGame, admit, first_screen, read_request
from tui.serve.limits import Limits
from tui.serve.visit import Visit
from tui.storage.store import Store
from tui.workers.worker import Worker

CHALLENGE = codes.write(TUTORIAL)


@pytest.fixture
def come(tmp_path):
    def admitted(login, owner=None, word="", **limits):
        key = f"SHA256:{owner or login}"
        return admit(Visit(key, login, "ssh -t host", tmp_path, Limits(**limits), word))

    return admitted


@pytest.fixture
def worker():
    with closing(Worker()) as worker:
        yield worker


def refusal_of(function, *arguments, **options):
    with pytest.raises(Refusal) as raised:
        function(*arguments, **options)
    return str(raised.value)


def test_each_word_asks_for_its_screen_or_puzzle(worker):
    assert [read_request(word, worker) for word in ("", "Today", "LEARN")] == [None, Today, Course]
    for word, puzzle in ("Tutorial", TUTORIAL), (CHALLENGE, TUTORIAL), (KEEN_ID, None):
        loaded, level, day = read_request(word, worker)
        assert (loaded.puzzle, level, day) == (puzzle or read_puzzle(word), None, None)
    loaded, level, day = read_request("daily", worker)
    assert loaded.puzzle == read_puzzle(run("generate", "--daily").stdout)
    assert level and day == date.today()


def test_any_other_word_is_refused_with_those_that_are_known(worker):
    assert refusal_of(read_request, "ls", worker) == (
        "this host has only the game, and doesn't know 'ls'. After the host's name, give nothing, "
        "or today, daily, learn, a bundled name such as tutorial, a game ID or a challenge"
    )
    assert "doesn't know" in refusal_of(read_request, f"solve {KEEN_ID}", worker)
    assert "damaged or cut off" in refusal_of(read_request, CHALLENGE[:-9], worker)


async def test_with_no_word_comes_the_guide_then_a_new_game_and_then_the_last(worker):
    store = Store()
    assert first_screen(None, store, worker) is guide_screen
    assert first_screen(Today, store, worker) is Today
    store.add_progress("guide")
    async with running(first_screen(None, store, worker), store) as player:
        await player.sees("Today's puzzle is waiting")
        await player.type("1")
        puzzle = player.game.puzzle
    async with running(first_screen(None, store := Store(), worker), store) as player:
        assert (player.game.puzzle, player.values) == (puzzle, {(0, 0): 1})


async def test_a_puzzle_opens_with_its_notes(worker):
    request, store = WantedGame(Loaded(TUTORIAL, notes=("look here",))), Store()
    async with running(first_screen(request, store, worker), store) as player:
        await player.sees("Note: look here.")


def test_a_guest_is_told_their_name_where_it_may_surprise_them(come, logged):
    new = "your name here is {}, which Today lets you change"
    guest, _, notes = come("ada")
    assert (guest.key, guest.name, guest.command, notes) == ("SHA256:ada", "ada", "ssh -t host", [])
    assert come("Ada", "other")[2] == [new.format("Ada2")]
    assert come("bob", word=CHALLENGE)[2] == [new.format("bob")]
    assert come("carol", "ada")[2] == ["this key is ada's, so you play as ada"]
    assert come("ADA", "ada", CHALLENGE)[2] == come("ada2", "other")[2] == []
    assert logged()[::3] == ["SHA256:ada is a new guest, ada", "SHA256:ada is ada"]


@pytest.mark.parametrize("word", ["", "today", "learn", "tutorial"])
async def test_every_first_screen_shows_whose_key_it_is(come, word, worker):
    come("ada")
    guest, store, notes = come("carol", "ada")
    opening = first_screen(read_request(word, worker), store, worker)
    async with running(lambda: opening().with_notes(notes), store, guest=guest) as player:
        await player.sees("this key is ada's")


def test_only_so_many_guests_are_stored(come, tmp_path):
    for name in "ada", "bob", "ada":
        come(name, max_stored=2)
    full = "this host keeps 2 guests at most, so it takes no new guests"
    assert refusal_of(come, "eve", max_stored=2) == full
    guest, *_ = come("bob", max_stored=1)
    assert [each.name for each in guest.register.database.read_guests()] == ["ada", "bob"]
    assert len(list(tmp_path.glob("guests/*"))) == 2


def test_a_new_guest_needs_room_for_two_stores(come, monkeypatch):
    disk = SimpleNamespace(free=6 * 2**20 - 1)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: folder.exists() and disk)
    full = "this host's disk is nearly full, so it takes no new guests"
    assert refusal_of(come, "ada", max_disk=3) == full
    disk.free += 1
    come("ada", max_disk=3)
    disk.free = 0
    assert come("ada", max_disk=3)[0].name == "ada"


def test_nobody_comes_in_while_the_register_is_damaged(come, tmp_path, logged):
    (path := tmp_path / "guests.sqlite3").write_bytes(b"junk" * 1024)
    later = "this host can't read its list of guests just now: try again later"
    assert refusal_of(come, "ada") == later
    assert logged() == [f"{path}: file is not a database"] and list(tmp_path.iterdir()) == [path]


def test_a_damaged_store_is_kept_told_and_logged(come, logged):
    path = come("ada")[1].database.path
    path.write_bytes(b"junk" * 1024)
    assert come("ada")[2] == ["Your saved games were damaged. They are set aside on this host"]
    [aside] = path.parent.glob("damaged-*")
    assert logged()[-1] == f"{path} was damaged, and is set aside as {aside.name}"


@pytest.mark.parametrize("is_deleted", [True, False])
def test_a_store_that_has_gone_is_told_and_logged(come, logged, is_deleted):
    path = come("ada")[1].database.path
    path.unlink() if is_deleted else path.write_bytes(b"")
    assert come("ada")[2] == ["this host knows your key, but has found no games of yours"]
    assert logged()[-1] == f"{path} is missing or empty, so ada starts afresh"


def test_a_store_holds_its_megabytes_and_no_more(come, logged):
    _, store, _ = come("ada", max_disk=2)
    game = store.game_for(Loaded(TUTORIAL))
    move(game, r1c1=6)
    for size, fits in (2**21 - 60_000, True), (2**21, False):
        game.doubts = {(0, 0): "x" * size}
        assert store.save(game) == fits
    assert store.database.failure == "your 2 MB on this host are full, or its disk is"
    assert logged()[-1] == f"{store.database.path}: database or disk is full"


def test_any_other_failure_of_a_store_names_no_file_to_its_guest(come, logged):
    path = come("ada")[1].database.path
    path.unlink()
    path.mkdir()
    failing = "You can play, but moves are not being saved: this host can't write them just now"
    assert come("ada")[2] == [failing]
    assert logged()[-1] == f"{path}: unable to open database file"
