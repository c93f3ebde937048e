"""A game's pace, its standing against a challenge, and what it offers to share."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from puzzles import Nonogram, Position, PuzzleError, read_puzzle
from puzzles.formats import codes
from puzzles.kinds import Challenge, Loaded
from tests.other_rules import KILLER
from tests.puzzles.test_codes import packed, unpacked
from tests.puzzles.test_other_rules import VARIANT
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, colour_picture
from tests.tui.game.moves import finish, move
from tui.game.challenges import challenge_status, pace, time_slice
from tui.game.clock import Clock
from tui.game.game import Game
from tui.game.move_log import Event, Move, Origin
from tui.screens.play.results import things_to_share
from tui.storage.store import Store

PUZZLE = read_puzzle(KEEN_ID)
TULIP = Nonogram.of_picture(((1, 0), (1, 1)), title="Tulip")


def ending_at(*times):
    return [Event(Move(), Origin.PLAYER, seconds) for seconds in times]


def test_a_moment_is_in_one_of_the_equal_slices():
    times = -30, 0, 24.9, 25, 74, 75, 100, 500
    assert [time_slice(t, ending_at(1, 2, 100), 4) for t in times] == [0, 0, 0, 1, 2, 3, 3, 3]
    assert time_slice(0.5, ending_at(0), 4) == 2  # a game of no length counts as one second


def test_the_pace_counts_the_cells_that_stood_filled():
    game = Game.new(PUZZLE)
    move(game, after=0, r1c1=2, r1c2=1)
    move(game, after=1, r1c1=3, r1c3="12")
    move(game, after=1, r1c2=None)
    move(game, after=2, r4c4=3)
    assert pace(PUZZLE, game.moves.record.entries, 4) == (2, 2, 1, 2)
    assert pace(PUZZLE, [], 4) == pace(PUZZLE, ending_at(1, None), 4) == ()
    move(picture := Game.new(TULIP), r1c1=1, r1c2=0)
    assert pace(TULIP, picture.moves.record.entries, 1) == (1,)  # a cross fills nothing


@pytest.mark.parametrize(
    ("seconds", "their_pace", "said"),
    [
        (0, (4, 16), "to beat 01:40, 2 ahead"),
        (12.5, (4, 16), "to beat 01:40, 1 ahead"),
        (25, (4, 16), "to beat 01:40, even"),
        (37.5, (4, 16), "to beat 01:40, 1 behind"),
        (75, (4, 16), "to beat 01:40, 8 behind"),
        (100.9, (4, 16), "to beat 01:40, 14 behind"),
        (101, (4, 16), "past 01:40"),
        (50, (), "to beat 01:40"),
    ],
)
def test_the_standing_counts_the_players_own_cells(seconds, their_pace, said):
    move(game := Game.new(KILLER), r1c2=2, r4c4=4)  # beside three givens
    game.clock = Clock(seconds)
    assert challenge_status(game, Challenge(100, 0, False, their_pace)) == said


def test_crosses_give_no_lead():
    move(game := Game.new(TULIP), after=0, r1c1=1, r1c2=0)
    assert challenge_status(game, Challenge(9, 0, False, (3,))) == "to beat 00:09, 1 ahead"


def shared(game, command=None):
    services = SimpleNamespace(store=Store(), guest=command and SimpleNamespace(command=command))
    return {item.name: item for item in things_to_share(services, game)}


def test_what_is_shared_follows_the_state_of_the_game():
    game = Game.new(PUZZLE)
    assert list(shared(game)) == ["Keen game ID", "Link"]
    move(game, r1c1=2, r1c2="13")
    items = shared(game, "ssh -t host")
    assert list(items) == ["Keen game ID", "Position", "Link"]
    _, line, remark, is_command = items["Position"]
    assert line.startswith("ssh -t host mdk1") and is_command
    assert remark == "a friend runs this line, to see your entries and marks"
    assert codes.read(line.split()[-1]) == Loaded(PUZZLE, game.position)

    items = shared(finish(game, KEEN_SOLUTION, after=5))
    assert list(items) == ["Challenge", "Result", "Keen game ID", "Link"]
    assert [item.is_command for item in items.values()] == [True, False, False, False]
    assert items["Challenge"].text.startswith("mathdoku-tui mdk1")
    assert items["Challenge"].remark == "a friend runs this line, to play against your 01:16"
    assert "Solved in 01:16, with no hints" in items["Result"].text
    assert items["Result"].remark == "it gives nothing away"
    game.solved_in = None
    assert list(shared(game)) == ["Result", "Keen game ID", "Link"]


@pytest.mark.parametrize("had_head_start", [False, True])
def test_a_challenge_carries_its_help_to_the_friends_game(had_head_start):
    game = Game.new(PUZZLE)
    game.hints, game.head_start = 2, had_head_start
    loaded = codes.read(shared(finish(game, KEEN_SOLUTION))["Challenge"].text.split()[-1])
    store = Store()
    store.save(store.game_for(loaded))
    assert Store().last_game().challenge[:3] == loaded.challenge[:3] == (16, 2, had_head_start)


def test_only_an_unsolved_picture_hides_its_title():
    game = Game.new(replace(colour_picture("10", "22"), title="Tulip"))
    assert "title" not in shared(game)["Text"].text
    move(game, r1c1=1, r2c1=2, r2c2=2)
    assert "Tulip" in shared(game)["Text"].text
    assert "Named" in shared(Game.new(replace(VARIANT, title="Named")))["Text"].text


def test_a_code_is_in_lower_case_and_holds_a_title_once():
    code = codes.write(replace(VARIANT, title="Named"))
    assert code.islower() and code.isalnum() and unpacked(code)[1:] == ["", None, None]
    assert unpacked(codes.write(TUTORIAL))[1] == "Tutorial"
    credited = replace(TULIP, credits=(("license", "CC0"),))
    assert codes.read(codes.write(credited)).puzzle.credits == credited.credits


def test_a_position_in_a_code_leaves_out_givens_and_empty_cells():
    text = unpacked(codes.write(KILLER))[0]
    loaded = codes.read(packed([text, "", None, [4, [], [2], 4, [3, 4], *[[]] * 11]]))
    assert loaded.progress == Position({(0, 3): 4}, {(1, 0): {3, 4}})


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("mdk1", "this challenge is damaged or cut off: ask for it again, and copy all of it"),
        ("mdk2aaaa", "this challenge is from a newer version of mathdoku-tui, or is damaged"),
    ],
)
def test_a_code_that_cannot_be_read_says_why(code, said):
    with pytest.raises(PuzzleError) as refusal:
        codes.read(code)
    assert refusal.value.cause == said


def test_a_code_may_hold_a_megabyte():
    spare = 2**20 - len(f'["{KEEN_ID}", "", null, null]')
    assert codes.read(packed([KEEN_ID, "x" * spare, None, None])).puzzle == PUZZLE
    with pytest.raises(PuzzleError):
        codes.read(packed([KEEN_ID, "x" * (spare + 1), None, None]))
