"""What a review makes of a game: its mistakes, pauses and hardest step, and their order."""

import pytest

from puzzles import Nonogram, Position, load_puzzle
from solver import Status, Verdict
from tests.support import TUTORIAL, TUTORIAL_SOLUTION, colour_picture
from tests.tui.game.moves import finish, move, position
from tui.game.game import Game
from tui.game.hint_pages import Purpose
from tui.game.move_log import Origin
from tui.game.review import (
    Moment,
    MomentKind,
    Replay,
    events_until_solved,
    explain_moment,
    lesson_for,
    review,
)

MISTAKE, PAUSE, FIND = MomentKind
KNOWN = Verdict(Status.UNIQUE, (TUTORIAL_SOLUTION,), "cpsat", 0)


@pytest.fixture
def game():
    return Game.new(TUTORIAL)


def reviewed(game, hints=(), after=1):
    solution = game.puzzle.goal or TUTORIAL_SOLUTION
    known = Verdict(Status.UNIQUE, (solution,), "cpsat", 0)
    return review(game.puzzle, known, events_until_solved(finish(game, solution, after)), hints)


def only(what, game, **options):
    return [moment for moment in reviewed(game, **options).moments if moment.what is what]


def test_mistakes_that_stood_longest_come_first_and_then_the_earliest(game):
    for cells in (
        *({"r6c1": 1}, {"r6c1": 4}),
        *({"r6c2": 1}, {"r6c6": 1}, {"r6c2": 3}),
        *({"r6c3": 2}, {"r6c4": 2}, {"r5c1": 1}, {"r6c4": 5}, {"r6c3": 6}),
    ):
        move(game, after=10, **cells)
    assert [moment[1:6] for moment in only(MISTAKE, game)] == [
        (5, "Mistake at 01:00", "r6c3 isn't 2. It stood for 3 moves.", (5, 2), 2),
        (2, "Mistake at 00:30", "r6c2 isn't 1. It stood for 1 move.", (5, 1), 1),
        (6, "Mistake at 01:10", "r6c4 isn't 2. It stood for 1 move.", (5, 3), 2),
        (0, "Mistake at 00:10", "r6c1 isn't 1.", (5, 0), 1),
    ]


def test_striking_out_the_right_mark_is_a_mistake(game):
    move(game, r1c6="123")
    move(game, r1c6="13")
    move(game, r1c6=2)
    [mistake] = only(MISTAKE, game)
    text = "You struck out r1c6's 2, which was right."
    assert mistake == (MISTAKE, 1, "Mistake at 00:02", text, (0, 5), None, "cage-combinations")
    answer = explain_moment(TUTORIAL, position(r1c6="123", r6c6=2), KNOWN, mistake)
    assert answer.steps[-1].place == ((0, 5, 2),) and answer.start == position(r1c6="123")
    assert (answer.purpose, answer.heading) == (Purpose.REVIEW, "Mistake at 00:02")


@pytest.mark.parametrize(
    ("origin", "cells", "count"),
    [
        (Origin.PLAYER, {"r1c6": "12"}, 0),
        (Origin.PLAYER, {"r1c6": None}, 0),
        (Origin.PLAYER, {"r1c6": "1"}, 0),  # with others, as a restart or a crossing-off does
        (Origin.PLAYER, {"r1c6": "13", "r1c1": 2}, 1),  # the digit is the mistake
        (Origin.PLAYER, {"r1c1": 1, "r1c2": 1}, 1),
        (Origin.PLAYER, {"r1c1": 6, "r1c2": 1}, 1),
        (Origin.UNKNOWN, {"r1c1": 1}, 1),
        (Origin.RETURN, {"r1c1": 1}, 0),
    ],
)
def test_what_counts_as_a_mistake(game, origin, cells, count):
    move(game, r1c6="123")
    move(game, origin, **cells)
    mistakes = only(MISTAKE, game)
    assert len(mistakes) == count and all(moment.value for moment in mistakes)


def test_a_wrong_cross_is_a_mistake_and_a_game_of_old_has_no_times():
    game = Game.new(Nonogram.of_picture(((1, 1), (1, 0))))
    game.moves.now = lambda: None
    move(game, r1c1=0)
    [mistake] = only(MISTAKE, game)
    assert (mistake.title, mistake.text) == ("Mistake", "r1c1 isn't empty.")


def test_one_moment_of_each_kind_leads_and_the_first_three_mistakes_are_worked_out(game):
    for col, pause in zip("1234", (60, 1, 70, 1)):
        move(game, after=pause, **{f"r1c{col}": 4 if col < "4" else 2})
        move(game, Origin.UNDO)
    found = reviewed(game, hints=[("x-wing", (5, 5))])
    assert [(moment.what, moment.at) for moment in found.moments if moment.what is not FIND] == [
        *((MISTAKE, 0), (PAUSE, 4)),
        *((MISTAKE, 2), (MISTAKE, 4), (MISTAKE, 6), (PAUSE, 0)),
    ]
    assert found.moments[2].what is FIND
    assert found.blocking_techniques == ["x-wing", *["cage-combinations"] * 5]


@pytest.mark.parametrize(
    ("usual", "pause", "counts"), [(1, 4.9, False), (1, 5, True), (9, 17, False), (9, 18, True)]
)
def test_a_pause_is_five_seconds_and_twice_the_usual(game, usual, pause, counts):
    move(game, after=pause, r2c2=1)
    text = "Simplest there: r1c6 is 2, by cage combinations."
    expected = PAUSE, 0, f"Pause of 00:{int(pause):02}", text, (1, 1), None, "cage-combinations"
    assert only(PAUSE, game, after=usual) == [expected] * counts


def test_only_the_three_longest_pauses_and_none_spent_reading_a_hint(game):
    move(game, Origin.ASKED, after=20)
    move(game, Origin.HINT, after=99, r1c6=2)
    move(game, after=99, r6c6=3)
    move(game, after=40, r6c6=1)
    move(game, after=10, r6c5=2)
    move(game, after=30, r6c4=5)
    pauses = only(PAUSE, game)
    assert [(each.at, each.cell) for each in pauses] == [(3, (5, 5)), (5, (5, 3)), (0, (0, 0))]
    assert pauses[0].text.startswith("A wrong entry was on the board. Simplest there: ")
    assert pauses[1].text.startswith("Simplest there: ")


@pytest.mark.parametrize(
    ("before", "is_credited"),
    [
        ([], True),
        ([(Origin.ASKED, {})], False),
        ([(Origin.ASKED, {}), (Origin.PLAYER, {"r6c6": "12"})], False),
        ([(Origin.ASKED, {}), (Origin.PLAYER, {"r6c6": 2}), (Origin.UNDO, {})], True),
        ([(Origin.PLAYER, {"r1c6": "12"})], True),
        ([(Origin.PLAYER, {"r1c6": 1})], False),
    ],
)
def test_an_entry_is_unaided_at_the_first_try_with_no_recent_help(game, before, is_credited):
    for origin, cells in before:
        move(game, origin, **cells)
    move(game, r1c6=2)
    hints = [("any", cell) for cell in game.cells if cell != (0, 5)]
    text = "You got r1c6 unaided. The simplest way: cage combinations."
    expected = FIND, len(before), "Hardest step", text, (0, 5), None, "cage-combinations"
    assert only(FIND, game, hints=hints) == [expected] * is_credited


def test_a_find_that_was_not_the_simplest_move_names_that_move(game):
    move(game, r1c1=6)
    [find] = only(FIND, game, hints=[("any", cell) for cell in game.cells[1:]])
    assert find.text == "You got r1c1 unaided. Simplest there: r1c6 is 2, by cage combinations."


def test_a_pause_is_explained_with_the_marks_a_find_without_and_a_mistake_without_its_cell():
    noted = position(r1c1=6, r1c2="5", r1c3=2)
    for what, start in (
        (PAUSE, position(r1c1=6, r1c2="5")),
        (FIND, position(r1c1=6)),
        (MISTAKE, position(r1c2="5")),
    ):
        assert (
            explain_moment(TUTORIAL, noted, KNOWN, Moment(what, 0, "", "", (0, 0), 4)).start
            == start
        )


def test_a_nonograms_hardest_step_is_found_past_its_crosses():
    game = Game.new(load_puzzle("nonogram-01"))
    [find] = only(FIND, game)
    assert game.puzzle.goal[find.cell[0]][find.cell[1]] and find.technique


def test_what_comes_after_the_first_finish_is_no_part_of_the_game():
    game = Game.new(colour_picture("12", "00", given_cells=[(0, 0), (1, 0)]))
    for cells in {"r1c2": 1}, {"r1c2": 2}, {"r1c2": None}, {"r1c2": 2}:
        move(game, **cells)
    assert len(events_until_solved(game)) == 2


def test_a_replay_goes_both_ways(game):
    for cells in {"r1c1": "12"}, {"r1c1": 1, "r1c2": "3"}, {"r1c1": 2}:
        move(game, **cells)
    replay = Replay(TUTORIAL, events_until_solved(game))
    last, first = replay.after(3), replay.after(1)
    assert (last, first) == (position(r1c1=2, r1c2="3"), position(r1c1="12"))
    assert replay.after(0) == Position()
    assert [replay.holds(count, {(0, 0): 1}) for count in (2, 3, 1)] == [True, False, False]


def test_the_lesson_is_for_the_commonest_of_the_hardest():
    def lesson(kind, *blocking_techniques):
        return getattr(lesson_for(kind, blocking_techniques), "name", None)

    singles = ["naked-single"] * 3
    assert lesson("mathdoku", *singles, "line-sum", "x-wing", "line-sum") == "line-sum"
    assert lesson("mathdoku", *singles, "overlap", "reveal") == "naked-single"
    assert lesson("colour-nonogram", *singles, "overlap") == "overlap"
    assert lesson("nonogram", *singles) is None


def test_a_guess_that_was_taken_back_is_no_mistake(game):
    move(game, r6c6=2)
    move(game, Origin.TRIAL)
    move(game, r1c1=5, r1c6="12")
    move(game, r1c6="1")
    move(game, Origin.RETURN, r1c1=None, r1c6=None)
    move(game, r2c1=4)
    move(game, Origin.UNDO)
    move(game, r6c6=1)
    assert [moment.cell for moment in only(MISTAKE, game)] == [(5, 5)]


@pytest.mark.parametrize("ending", [Origin.KEPT, Origin.TRIAL, Origin.HINT])
def test_a_guess_is_a_mistake_if_it_was_kept_or_a_hint_took_it_back(game, ending):
    move(game, Origin.TRIAL)
    move(game, r1c1=5)
    move(game, ending, **({"r1c1": None} if ending is Origin.HINT else {}))
    assert [moment.text[:13] for moment in only(MISTAKE, game)] == ["r1c1 isn't 5."]
