"""A game's log and record, a draft's history, the clock and the settings."""

from dataclasses import asdict, replace
from datetime import date, timedelta
from types import SimpleNamespace

import pytest

from puzzles import read_puzzle
from puzzles.drafts import CageDraft
from solver import Level, Recipe, Scan, Status
from solver.scan.result import Doubt
from tests.support import KEEN_ID, KEEN_SOLUTION, TUTORIAL, colour_picture
from tests.tui.game.moves import edits, finish, move, position
from tui.game.clock import Clock, duration
from tui.game.design import Design
from tui.game.game import Game
from tui.game.move_log import Edit, Origin, edits_between
from tui.game.settings import Settings
from tui.storage.store import Store

KEEN = read_puzzle(KEEN_ID)


def origins(game):
    return [event.origin for event in game.moves.record.entries]


def test_only_a_change_or_a_question_is_recorded():
    game = Game.new(KEEN)
    assert not any([move(game, Origin.UNDO), move(game, Origin.REDO), move(game, r1c1=None)])
    assert not game.has_unsaved_moves
    assert all([move(game, r1c1=1, r1c2=None), move(game, Origin.ASKED), move(game, Origin.UNDO)])
    assert all([move(game, r1c1=2), not move(game, Origin.REDO), move(game, r1c2="12")])
    assert origins(game) == ["player", "asked", "undo", "player", "player"]
    assert len(game.moves.record.entries[0].move.changes) == 1
    assert game.moves.before_last().position == position(r1c1=2)


def test_a_longer_move_replaces_the_last_in_the_record_too_unless_something_came_between():
    for between, expected in (
        ([], ["player", "player"]),
        ([Origin.ASKED], ["player", "player", "asked", "undo", "player"]),
    ):
        game = Game.new(KEEN)
        move(game, r4c4=3)
        move(game, r1c1=1)
        for origin in between:
            move(game, origin)
        game.moves.write(Edit(edits(r1c2=1), replaces_last=True))
        assert (origins(game), game.position) == (expected, position(r4c4=3, r1c2=1))
        game.moves.write(Edit(replaces_last=True))
        assert not move(game, Origin.REDO) and game.position == position(r4c4=3)
    assert len(game.moves.history.entries) == 1


def test_the_edits_between_two_positions():
    old, new = position(r1c1=1, r1c2="1", r1c3=3, r2c1="2"), position(r1c3=3, r1c4=4, r2c2="1")
    changed = edits(r1c1=None, r1c2=None, r1c4=4, r2c1=None, r2c2="1")
    assert edits_between(old, new) == changed


@pytest.mark.parametrize("act", ["count_hint", "count_failed_check", "count_reveal"])
def test_help_is_counted_and_saved_until_the_first_finish(act):
    def record(game):
        return game.hints, game.failed_checks, game.revealed, game.has_unsaved_moves

    store, game = Store(), Game.new(KEEN)
    for _ in range(2):
        store.save(game)
        getattr(game, act)()
    counts = {"count_hint": (2, 0, 0), "count_failed_check": (0, 2, 0), "count_reveal": (0, 0, 1)}
    assert record(game) == (*counts[act], True)
    store.save(solved := finish(Game.new(KEEN), KEEN_SOLUTION))
    getattr(solved, act)()
    assert record(solved) == (0, 0, False, False)


def test_the_first_finish_sets_the_time_and_the_day():
    game = finish(Game.new(KEEN, Level.HARD), KEEN_SOLUTION)
    move(game, r1c1=1)
    assert not game.solved
    assert (finish(game, KEEN_SOLUTION).solved_in, game.off_day, game.level) == (16, False, 3)
    late = Game.new(KEEN, daily=date.today() - timedelta(2))
    assert finish(late, KEEN_SOLUTION).off_day


def test_crosses_are_not_needed_to_win_and_do_no_harm():
    game = Game.new(colour_picture("100", "020"))
    move(game, r1c1=1, r1c2=0, r2c2=1)
    assert not game.solved
    move(game, r2c2=2)
    assert game.solved


def test_the_clock_counts_only_while_it_runs(monkeypatch):
    time = SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr("tui.game.clock.time", time)
    clock, readings = Clock(), []
    for now, running in (100, True), (103, True), (105, False), (200, True), (201, False):  # noqa: B007
        readings.append(clock.seconds)
        clock.run(running)
    assert readings == [0, 3, 5, 5, 6]
    assert list(map(duration, (0, 60, 3599, 3600))) == ["00:00", "01:00", "59:59", "1:00:00"]


def test_a_draft_is_undone_as_far_as_its_start():
    design, larger = Design.of(CageDraft(4)), CageDraft(5)
    assert not any([design.change(CageDraft(4)), design.undo(), design.redo()])
    assert not (design.is_touched or design.has_unsaved_moves or design.file_name)
    assert design.change(larger) and design.has_unsaved_moves
    assert design.undo() and not design.undo() and design.draft.size == 4 and design.is_touched
    assert design.redo() and design.draft == larger
    design.saved_draft = larger
    assert not design.has_unsaved_moves


def test_a_draft_with_doubts_or_in_the_store_is_worth_keeping():
    doubts = Doubt((0, 0), "3x", "30x"), Doubt((0, 0), "a wall", "no wall")
    design = Design.of_scan(Scan(TUTORIAL, Status.UNIQUE, doubts))
    text = "r1c1: read 3x, but took 30x. r1c1: read a wall, but took no wall."
    assert design.doubts == {(0, 0): text} and design.is_touched
    Store().save(stored := Design.of(CageDraft(4)))
    assert stored.is_touched


def test_the_default_settings():
    assert (
        asdict(Settings()).items()
        >= {
            **dict.fromkeys(
                ("tidy_marks", "fill_by_cage", "show_combinations", "show_errors"), True
            ),
            **dict.fromkeys(("show_clock", "tint_cages", "cross_finished", "pictures"), True),
            "theme": "auto",
            "engine": "cpsat",
            "kind": "mathdoku",
            "level": "medium",
            "size": 6,
            "nonogram_size": 15,
            "colour_size": 15,
            "operators": "+-x/",
            "hide_operators": False,
        }.items()
    )


def test_each_setting_with_choices_takes_only_those():
    for name, known in (
        ("theme", ["dark", "light", "terminal"]),
        ("engine", ["mip", "bosch-sat"]),
        ("kind", ["nonogram", "colour-nonogram"]),
        ("level", ["easy", "extreme"]),
    ):
        assert [getattr(Settings.from_stored({name: each}), name) for each in known] == known
        assert Settings.from_stored({name: "other"}) == Settings()


def test_each_kind_has_its_own_size_for_a_new_game():
    chosen = Settings(size=4, nonogram_size=10, colour_size=20, level="hard", operators="+")
    kinds = [replace(chosen, kind=kind) for kind in ("nonogram", "colour-nonogram")]
    assert [each.recipe for each in (replace(chosen, hide_operators=True), *kinds)] == [
        Recipe("mathdoku", 4, 4, Level.HARD, "+", hide_operators=True),
        Recipe("nonogram", 10, 10, Level.HARD, pictures=True),
        Recipe("colour-nonogram", 20, 20, Level.HARD, pictures=True),
    ]
