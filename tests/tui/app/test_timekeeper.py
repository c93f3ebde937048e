"""A game's time and its help are true, whichever screen showed its puzzle."""

import asyncio
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest
from textual import events

from puzzles import Mathdoku, Nonogram, Position, load_puzzle, read_puzzle, write_puzzle
from puzzles.drafts import CageDraft, draft_of
from puzzles.formats import codes
from puzzles.grid import all_cells
from puzzles.kinds import Challenge, Loaded
from puzzles.mathdoku import Cage
from puzzles.nonogram_drafts import ClueDraft
from solver import Recipe, generate
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, TUTORIAL_SOLUTION, play_out
from tests.tui.driver import running
from tui.game.clock import Clock
from tui.game.design import Design
from tui.game.sights import Sight
from tui.screens.routes import edit_screen, play_screen
from tui.storage.dailies import dailies
from tui.storage.store import Store

PUZZLE = read_puzzle(KEEN_ID)
POSITION = codes.write(PUZZLE, position=Position({(0, 0): 2, (1, 1): 3}))


def turned(puzzle, move):
    cages = (replace(cage, cells=tuple(move(*c) for c in cage.cells)) for cage in puzzle.cages)
    return Mathdoku(puzzle.size, tuple(cages))


TRANSPOSED = turned(PUZZLE, lambda row, col: (col, row))


@pytest.fixture
def wait(monkeypatch):
    """Games' clocks move only by this."""
    spent = [0]
    monkeypatch.setattr("tui.game.clock.time", SimpleNamespace(monotonic=lambda: sum(spent)))
    return spent.append


def daily():
    store = Store()
    game = store.game_for(Loaded(PUZZLE), day=date.today())
    return running(lambda: play_screen(game), store)


def result():
    [found] = dailies(Store(), date.today(), date.today()).values()
    return found.seconds, found.is_unaided


async def paste(player, text):
    screen = player.app.screen
    player.app.post_message(events.Paste(text))
    await player.sees(lambda: player.app.screen is not screen)
    await player.settle()


async def finish_daily(player):
    player.app.play(player.app.store.game_for(Loaded(PUZZLE), day=date.today()))
    await player.settle()
    await player.fill_in(KEEN_SOLUTION)
    assert player.game.solved


@pytest.mark.parametrize(
    ("there", "back", "seconds"),
    [
        ("e", "p", 15),
        ("eS", ("escape", "escape"), 15),
        ("eT", "Mine\np", 15),
        ("S", ("escape",), 15),
        ("1o", ("escape",), 15),
        ("n", ("escape",), 15),
        ("V", "n", 15),
        (":", ("escape",), 15),
        ("1R", "", 15),
        ("P", " ", 0),
        ("e?", ("escape", "p"), 0),
        ("D", "D", 0),
        ("1oj", ("escape",), 0),
        ("en\n", ("escape",), 0),
    ],
)
async def test_the_clock_runs_just_while_the_puzzle_can_be_seen(wait, there, back, seconds):
    async with daily() as player:
        await player.type(there)
        wait(15)
        await player.press(*back)
        await player.fill_in(KEEN_SOLUTION)
    assert result() == (seconds, True)


PAUSING_ON = "s", *["down"] * 5, "right", "enter"


async def leave_window(player):
    player.app.post_message(events.AppBlur())
    await player.settle()


@pytest.mark.parametrize(
    ("there", "back", "seconds"),
    [
        ((), (), 15),
        (PAUSING_ON, ("4",), 0),
        ((*PAUSING_ON, "P"), ("4",), 0),
        ((*PAUSING_ON, "s"), ("4", "escape"), 0),
        ((*PAUSING_ON, ":"), ("4", "escape"), 0),
        ((*PAUSING_ON, "?"), ("escape",), 0),
        ((*PAUSING_ON, "S"), ("escape",), 15),
    ],
    ids=["off", "on", "paused", "in a dialog", "in the palette", "in the help", "sharing"],
)
async def test_a_setting_pauses_the_game_when_the_window_is_left(wait, there, back, seconds):
    async with daily() as player:
        await player.press(*there)
        await leave_window(player)
        await leave_window(player)
        wait(15)
        player.app.post_message(events.AppFocus())
        await player.press(*back)
        assert not player.values
        await player.fill_in(KEEN_SOLUTION)
        await leave_window(player)
        assert "Solved" in player.text
    assert result() == (seconds, True)


async def test_leaving_the_window_keeps_what_is_half_typed():
    async with daily() as player:
        await player.press(*PAUSING_ON, "C")
        await leave_window(player)
        assert "Paused" in player.text
        await player.type(" 2")
        assert player.game.moves.notes and not player.values  # a colour, not a digit


async def test_a_puzzle_that_is_being_made_still_opens_after_the_window_is_left(monkeypatch):
    async with daily() as player:
        made = asyncio.get_running_loop().create_future()
        monkeypatch.setattr(player.app.prefetcher, "take", lambda *_: made)
        await player.press(*PAUSING_ON, "n", "enter")
        await leave_window(player)
        assert "Making a" in player.text
        made.set_result(TUTORIAL)
        await player.sees("Tutorial")


async def test_time_in_the_editor_is_kept_on_quitting_and_in_a_draft_opened_later(wait):
    async with daily() as player:
        await player.type("eTMine\n")
        wait(15)
        await player.type("q")
    async with running(lambda: edit_screen(Store().last_design())) as player:
        wait(7)
        await finish_daily(player)
    assert result() == (22, True)


async def test_a_friends_position_is_help(wait):
    async with daily() as player:
        await player.type("2")
        await paste(player, POSITION)
        await player.sees("counts as help in your daily puzzle")
        wait(15)
        await player.type("oj\n")
        assert player.values == {(0, 0): 2}
        await player.fill_in(KEEN_SOLUTION)
    assert result() == (15, False)


@pytest.mark.parametrize(
    ("text", "keys"),
    [(write_puzzle(TRANSPOSED), ""), ("", "e7+"), ("", "e7+u"), ("", "e7+p"), ("", "e#0..3\n")],
    ids=["transposed", "edited", "undone", "played", "other digits"],
)
async def test_a_changed_copy_is_timed_and_is_help(wait, text, keys):
    async with daily() as player:
        await (paste(player, text) if text else player.type(keys))
        wait(15)
        await finish_daily(player)
    assert result() == (15, False)


@pytest.mark.parametrize("seen", ["copy", "position", "draft", "nothing like it"])
@pytest.mark.parametrize("is_solved_first", [False, True])
async def test_what_was_seen_before_it_was_a_daily_counts(wait, seen, is_solved_first):
    store = Store()
    if seen == "draft":
        design = Design.of(CageDraft.of(PUZZLE))
        design.change(design.draft.without([(0, 0)]))
        store.save(design)
    elif seen == "position":
        store.save(store.game_for(codes.read(POSITION)))
    else:
        other = TRANSPOSED if seen == "copy" else generate(Recipe(width=4, height=4), 1)
        store.save(store.game_for(Loaded(other)))
    if is_solved_first:
        store.save(play_out(store.game_for(Loaded(PUZZLE))))
    async with daily() as player:
        await player.fill_in(KEEN_SOLUTION)
    assert result()[1] == (seen == "nothing like it")


@pytest.mark.parametrize(("hours", "is_unaided"), [(47, False), (49, True)])
async def test_a_copy_is_forgotten_after_two_days(hours, is_unaided):
    store = Store()
    store.save(store.game_for(Loaded(TRANSPOSED)))
    store.save(Design.of(CageDraft.of(TRANSPOSED)))
    store.query("UPDATE games SET updated = updated - ?", 3600 * hours)
    async with daily() as player:
        await player.fill_in(KEEN_SOLUTION)
    assert result()[1] == is_unaided


@pytest.mark.parametrize("hints", [0, 1])
async def test_another_windows_time_and_help_count(wait, hints):
    async with daily() as player:
        await player.type("P")
        other = Store()
        game = other.last_game()
        game.clock = Clock(300)
        if hints:
            game.count_hint()
        other.save(game)
        player.app.save()
        await player.type(" ")
        await player.fill_in(KEEN_SOLUTION)
    assert result() == (300, not hints)


async def test_a_challenge_is_timed_by_a_copy_and_an_ordinary_game_is_not(wait):
    for challenge, seconds in (None, 0), (Challenge(9, 0, False, ()), 15):
        store = Store()
        game = store.game_for(Loaded(PUZZLE, challenge=challenge))
        store.save(game)
        copy = Design.of(CageDraft.of(TRANSPOSED))
        async with running(lambda copy=copy: edit_screen(copy)) as player:
            wait(15)
            await player.type("q")
        game = Store().game(1)
        assert (game.clock.seconds, game.head_start) == (seconds, bool(challenge))


async def test_a_preview_leaves_the_order_of_the_games_alone():
    store = Store()
    for puzzle in PUZZLE, TUTORIAL:
        store.save(play_out(store.game_for(Loaded(puzzle))))
        game = store.game_for(Loaded(puzzle))
        async with running(lambda game=game: play_screen(game), store) as player:
            await player.type("1ojk")
    assert Store().last_game().puzzle == TUTORIAL and not Store().last_game().head_start


async def test_a_typed_in_nonogram_does_not_show_its_picture_unasked():
    draft = ClueDraft.of(load_puzzle("nonogram-01"))
    async with running(lambda: edit_screen(Design.of(draft))) as player:
        await player.press(*"peTOther\n", "backspace", "escape", "e")
        await player.sees("The editor shows the solution")


def test_a_copy_has_most_of_the_clues_in_some_rotation_or_reflection():
    def is_copy(subject, puzzle):
        assert not Sight(subject).shows(puzzle, with_copies=False)
        return Sight(subject).shows(puzzle, with_copies=True)

    for move in (lambda r, c: (5 - r, c)), (lambda r, c: (r, 5 - c)), (lambda r, c: (c, 5 - r)):
        assert is_copy(turned(TUTORIAL, move), TUTORIAL)
    assert is_copy(CageDraft.of(TUTORIAL).resized(7, 7), TUTORIAL)
    assert is_copy(CageDraft.of(PUZZLE, PUZZLE.cages[:6]), PUZZLE)  # twelve cells of sixteen
    assert not is_copy(CageDraft.of(PUZZLE, PUZZLE.cages[:5]), PUZZLE)
    singles = [Cage("=", TUTORIAL_SOLUTION[r][c], ((r, c),)) for r, c in all_cells(6, 6)]
    given = Mathdoku(6, tuple(singles))
    assert is_copy(CageDraft.of(given, singles[:19]), given)
    assert not is_copy(CageDraft.of(given, singles[:18]), given)

    picture = generate(Recipe("nonogram", 10, 10), 1)
    rotated = Nonogram.of_picture(tuple(zip(*picture.goal[::-1])))
    mirrored = draft_of(picture).mirrored(top_to_bottom=False)
    assert is_copy(rotated, picture) and is_copy(mirrored, picture)
    assert is_copy(ClueDraft.of(picture).with_clue(0, None), picture)
    assert not is_copy(generate(Recipe("nonogram", 10, 10), 2), picture)
    assert not is_copy(TUTORIAL, picture) and not is_copy(picture, TUTORIAL)
