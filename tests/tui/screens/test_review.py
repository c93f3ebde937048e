"""The record of a game, its review, and the win."""

import asyncio
import re
import shutil
import sqlite3
import tracemalloc
from contextlib import closing

import pytest

from puzzles import Nonogram, load_puzzle, read_puzzle
from puzzles.kinds import Loaded
from solver import Level, Recipe, generate, solve
from tests.gate.hints import faults_in_answer
from tests.support import AMBIGUOUS, KEEN_ID, KEEN_SOLUTION, ROOT, TUTORIAL, play_out
from tests.tui.driver import playing, running
from tui.game.clock import Clock
from tui.game.game import Game
from tui.game.move_log import Content, Edit, Origin
from tui.game.review import MomentKind, Replay, events_until_solved, explain_moment, review
from tui.screens.routes import play_screen
from tui.storage.store import Store


def moments_of(game):
    return review(game.puzzle, solve(game.puzzle), events_until_solved(game), []).moments


def stored(puzzle, **habits):
    store = Store()
    store.save(game := play_out(store.game_for(Loaded(puzzle)), **habits))
    return running(lambda: play_screen(game), store)


async def test_every_move_is_stored_with_its_time_and_origin():
    async with playing(KEEN_ID) as player:
        player.game.clock = Clock(7)
        await player.type("3ur0")
        await player.type("H\n")
        await player.sees(lambda: player.values)
        await player.type("jjjv")
        await player.sees(lambda: len(player.values) == 2)
    events = Store().game(1).moves.record.entries
    origins = ["player", "undo", "redo", "player", "asked", "hint", "reveal"]
    assert [event.origin for event in events] == origins
    assert [event.move.changes[0].after.value for event in events[:4]] == [3, None, 3, None]
    times = [event.seconds for event in events]
    assert times == sorted(times) and times[0] == 7 and times[-1] < 60


async def test_a_stroke_is_one_event():
    async with playing(load_puzzle("nonogram-01")) as player:
        await player.type(" dlll")
    [event] = Store().game(1).moves.record.entries
    assert len(event.move.changes) == 4


def test_saving_a_move_costs_the_same_however_long_the_game():
    store, work = Store(), []
    game = store.game_for(Loaded(TUTORIAL))
    store.database.run(lambda db: db.set_progress_handler(lambda: work.append(1), 1))

    def cost(moves):
        for number in range(moves):
            work.clear()
            game.moves.write(Edit({(0, 0): Content(1 + number % 2)}))
            store.save(game)
        return len(work)

    assert cost(4) == cost(300)


def test_a_damaged_record_costs_the_times_and_not_the_game(home):
    Store().save(play_out(Game.new(TUTORIAL)))
    with closing(sqlite3.connect(home / "games.sqlite3")) as db, db:
        db.execute("UPDATE events SET event = '[' WHERE number = 3")
    game = Store().game(1)
    assert game.solved and [event.seconds for event in events_until_solved(game)] == [None] * 36


def test_each_mistake_is_refuted_from_the_position_at_the_time():
    puzzle = generate(Recipe(level="hard"), 1)
    game, verdict = play_out(Game.new(puzzle), slips=(2, 9, 20, 30)), solve(puzzle)
    mistakes = [moment for moment in moments_of(game) if moment.what is MomentKind.MISTAKE]
    assert [moment.at for moment in mistakes] == [2, 11, 24, 36]
    for moment, count in zip(mistakes, (2, 9, 20, 30)):
        answer = explain_moment(
            puzzle, Replay(puzzle, events_until_solved(game)).after(moment.at), verdict, moment
        )
        assert (
            len(answer.start.values) == count
            and (*moment.cell, moment.value) in answer.steps[-1].remove
        )
        assert not faults_in_answer(puzzle, answer.start, answer.steps, moment.cell, moment.value)


def test_only_the_longest_pauses_are_moments():
    moments = moments_of(play_out(Game.new(TUTORIAL), pauses=(4, 8)))
    pauses = [(m.at, m.title) for m in moments if m.what is MomentKind.PAUSE]
    assert pauses == [(4, "Pause of 05:00"), (8, "Pause of 05:00")]
    assert [m.what for m in moments_of(play_out(Game.new(TUTORIAL)))] == [MomentKind.FIND]


@pytest.mark.parametrize("help_", ["hint", "asked", "second try"])
def test_no_step_is_called_unaided_unless_the_record_shows_it(help_):
    game = Game.new(read_puzzle(KEEN_ID))
    for row, digits in enumerate(KEEN_SOLUTION):
        for col, digit in enumerate(digits):
            if help_ == "asked":
                game.moves.write(Edit(origin=Origin.ASKED))
            elif help_ == "second try":
                game.moves.write(Edit({(row, col): Content(digit % 4 + 1)}))
            origin = Origin.HINT if help_ == "hint" else Origin.PLAYER
            game.moves.write(Edit({(row, col): Content(digit)}, origin))
    assert MomentKind.FIND not in [moment.what for moment in moments_of(game)]


def test_the_hardest_step_of_a_hard_puzzle_is_a_hard_technique():
    [find] = moments_of(play_out(Game.new(generate(Recipe(level="hard"), 1))))
    assert find.technique.startswith("line-") or find.technique == "x-wing"


def test_with_several_solutions_no_move_is_called_a_mistake():
    game = Game.new(read_puzzle(AMBIGUOUS))
    for cell, digit in ((0, 0), 2), ((0, 0), 1), ((0, 1), 2), ((1, 0), 2), ((1, 1), 1):
        game.moves.write(Edit({cell: Content(digit)}))
    assert game.solved and moments_of(game) == []


@pytest.mark.parametrize("name", ["tutorial", "nonogram-04"])
async def test_the_review_explains_replays_and_leaves_the_game_alone(name):
    async with stored(load_puzzle(name), pauses=[6], slips=[3]) as player:
        game, solved = player.game, player.values
        await player.type("w")
        await player.sees("1 Mistake at 00:40")
        assert player.lines[0].startswith(" Review · move 3 ") and len(player.values) == 3
        await player.sees("2 Pause of 05:00 Simplest there:")
        await player.sees("3 Hardest step You got")
        assert "·····" in player.text and "PgDn" not in player.text
        await player.type("\n")
        await player.sees(lambda: player.app.screen.hints.pages)
        await player.type("]")
        assert len(player.values) == 4
        await player.type("]")
        await player.sees("cleared, by undo")
        await player.type("[[[y" + "y" * (name == "tutorial"))
        await player.sees("Answer")
        assert len(player.values) == 2
        await player.press("escape", "escape")
        await player.sees("★ Solved")
        assert player.game is game and (player.values, game.hints) == (solved, 0)


async def test_one_key_opens_the_lesson_and_today_suggests_it():
    puzzle = generate(Recipe(width=4, height=4, level="easy"), 1)
    async with stored(puzzle, pauses=[15]) as player:  # only one cell was left
        await player.sees("L practise naked single")
        await player.type("wL")
        await player.sees("the idea")
        await player.press("escape", "escape", "escape", "D")
        await player.sees("Naked single: held you up 1 time")
        await player.type("i")
        await player.sees("naked single (1)")


@pytest.mark.parametrize("version", [1, 2])
async def test_an_older_games_review_opens_from_the_list(version, home):
    home.mkdir()
    shutil.copy(ROOT / f"tests/fixtures/store-v{version}.sqlite3", home / "games.sqlite3")
    async with playing(KEEN_ID) as player:
        await player.type("o")
        while not player.lines[player.app.screen._at].startswith(" Solved"):
            await player.press("down")
        await player.sees("w Review")
        await player.type("w")
        await player.sees("stored without its moves' times")
        await player.sees(lambda: "Looking through" not in player.words)
        await player.type("[" * 99 + "]")
        assert "move 1 of" in player.lines[0] and "Pause" not in player.text


async def test_the_win_compares_the_time_and_the_result_gives_nothing_away():
    store = Store()
    for seed, pauses in enumerate(([1], [1, 2], [1, 2, 3], [])):  # 16 moves of 10 seconds or 300
        loaded = Loaded(generate(Recipe(width=4, height=4, level="easy"), seed))
        store.save(game := play_out(store.game_for(loaded, Level.EASY), pauses))
    async with running(lambda: play_screen(game), store) as player:
        await player.sees("Best 07:30 -04:50 Median 12:20 -09:40 A new best!")
        await player.press("S", "tab")
        first, second, chart = player.app.clipboard.splitlines()
        assert (first, second) == ("MathDoku · 4×4 easy", "Solved in 02:40, with no hints")
        assert not re.search(r"\w", chart)
        await player.press("tab")
        assert read_puzzle(player.app.clipboard) == game.puzzle


@pytest.mark.parametrize(
    ("times", "trend"),
    [
        ((100, 100, 80, 70), "25% faster"),
        ((9, 50, 50, 60, 60), "20% slower"),
        ((50,) * 4, "steady"),
    ],
)
async def test_statistics_show_the_trend(times, trend):
    store = Store()
    for seed, seconds in enumerate(times):
        game = play_out(store.game_for(Loaded(generate(Recipe(width=4, height=4), seed))))
        game.solved_in = seconds
        store.save(game)
    async with playing(TUTORIAL) as player:
        await player.type("i")
        await player.sees(trend)


@pytest.mark.parametrize("switch", ["", "TEXTUAL_ANIMATIONS", "NO_COLOR"])
async def test_a_key_ends_the_flourish_and_two_variables_switch_it_off(switch, monkeypatch):
    monkeypatch.delenv("TEXTUAL_ANIMATIONS")
    monkeypatch.setattr("tui.screens.play.screen._FRAME_SECONDS", 60)
    if switch:
        monkeypatch.setenv(switch, "none")
    async with playing(KEEN_ID) as player:
        await player.fill_in(KEEN_SOLUTION[:3])
        await player.type("l".join(map(str, KEEN_SOLUTION[3])))
        await asyncio.sleep(0.05)
        assert (player.app.screen.view.flourish is not None) == (not switch)
        await player.type("z")
        assert player.app.screen.view.flourish is None and "Solved" in player.text


def test_a_cell_that_a_hint_touched_earns_no_credit():
    """The hint restores a mark, another digit goes in, and only then the hinted one."""

    def credited(origin):
        game = Game.new(read_puzzle(KEEN_ID))
        game.moves.write(Edit({(0, 3): Content(marks=frozenset([2, 4]))}, origin))
        game.moves.write(Edit({(3, 3): Content(1)}))
        game.moves.write(Edit(origin=Origin.UNDO))
        for row, digits in enumerate(KEEN_SOLUTION):
            for col, digit in enumerate(digits):
                game.moves.write(Edit({(row, col): Content(digit)}))
        return [each.cell for each in moments_of(game) if each.what is MomentKind.FIND]

    assert credited(Origin.PLAYER) == [(0, 3)] and (0, 3) not in credited(Origin.HINT)


def test_a_review_takes_memory_in_step_with_the_moves():
    def peak(side):
        game = Game.new(Nonogram.of_picture(((1,) * side,) * side))
        for cell in game.cells:
            game.moves.write(Edit({cell: Content(1)}))
        verdict = solve(game.puzzle)
        tracemalloc.start()
        review(game.puzzle, verdict, events_until_solved(game), [])
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    peak(2)  # which imports what a review needs
    assert peak(40) < 6 * peak(20)  # four times the moves
