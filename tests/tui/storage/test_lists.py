"""What the browser, Today and the statistics list, and files that saving must not spoil."""

import os
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

from puzzles import Nonogram, PuzzleError, load_puzzle, read_puzzle, write_puzzle
from puzzles.drafts import CageDraft
from puzzles.formats import read_all
from solver import Level
from tests.support import KEEN_ID, KEEN_SOLUTION, ROOT, TUTORIAL, colour_picture
from tests.tui.game.moves import finish, move
from tui.game.design import Design
from tui.game.game import Game
from tui.game.settings import Settings
from tui.storage import files
from tui.storage.catalogue import EntryKind, files_in, first_page, puzzles_in
from tui.storage.dailies import State, dailies, daily_streak
from tui.storage.statistics import Tally, blocking_techniques, tallies
from tui.storage.store import Store

FILES = files.Files()
KEEN, DAY = read_puzzle(KEEN_ID), date(2027, 3, 9)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (folder := tmp_path / "files").mkdir()
    monkeypatch.chdir(folder)
    return folder


def line_of(width):
    return Nonogram.of_picture(((1,) * width,), title="Line")


def saved(puzzle, solution=None, **fields):
    """Solved, if there is a solution; and else begun."""
    game = Game.new(puzzle)
    finish(game, solution) if solution else move(game, after=65, r1c1=1)
    Store().save(game := replace(game, **fields))
    return game


def shown(entries):
    return [(entry.what.name.lower(), entry.label) for entry in entries]


def test_the_browsers_first_page(folder):
    boat = load_puzzle("nonogram-01")
    saved(replace(TUTORIAL, title="A title that is long"), level=Level.EASY)
    saved(line_of(3))
    saved(KEEN, daily=DAY)
    saved(boat, boat.goal, level=Level.EASY, daily=DAY)
    Store().save(Game.new(line_of(4)))  # which was only looked at
    for draft in CageDraft(5), CageDraft(4, title="Mine"):
        Store().save(Design.of(draft))
    entries = first_page(Store()) + files_in(FILES, folder)
    assert shown(entries[:13]) == [
        ("heading", "In progress"),
        ("game", "Daily 03-09  4×4 mathdoku"),
        ("game", "01:05        3×1 nonogram"),
        ("game", "A title that 6×6 easy"),
        *(("heading", "Drafts"), ("draft", "Mine"), ("draft", "5×5 mathdoku")),
        *(("heading", "Gallery"), ("gallery", "1 solved picture")),
        *(("heading", "Solved"), ("game", f"Daily 03-09  {boat.width}×{boat.height} easy")),
        *(("heading", "Bundled"), ("bundled", "tutorial     6×6 easy")),
    ]
    assert [entry.key for entry in entries if entry.key] == [3, 2, 1, 7, 6, 4]
    assert [(e.key, e.name) for e in entries if e.is_solved] == [(4, ""), (0, "nonogram-01")]
    assert shown(entries[-2:]) == [("heading", "Files in files"), ("parent", "../")]


def test_empty_sections_are_left_out(folder):
    headings = [
        e.label
        for e in first_page(Store()) + files_in(FILES, folder)
        if e.what is EntryKind.HEADING
    ]
    assert headings == ["Bundled", "Files in files"]


def test_folders_come_before_files_and_what_is_hidden_or_a_pipe_is_left_out(folder):
    for name in "B.txt", "a.txt", "_c", ".hidden":
        Path(name).touch()
    Path("z").mkdir()
    os.mkfifo("pipe")
    entries = files_in(FILES, folder)[1:]
    files_ = [("file", name) for name in ("_c", "a.txt", "B.txt")]
    assert shown(entries) == [("parent", "../"), ("folder", "z/"), *files_]
    paths = [folder.parent, *(folder / name for name in ("z", "_c", "a.txt", "B.txt"))]
    assert [entry.name for entry in entries] == list(map(str, paths))
    assert shown(files_in(FILES, folder / "gone"))[2:] == [
        ("heading", "(No such file or directory)")
    ]
    assert files_in(FILES, Path("/"))[0].label == "Files in /"


def test_the_puzzles_of_a_file(folder):
    items = list(read_all(f"{KEEN_ID}\n{KEEN_ID}"))
    entries = puzzles_in(folder / "two", items)
    puzzles = [("puzzle", "Puzzle 1"), ("puzzle", "Puzzle 2")]
    assert shown(entries) == [("heading", "two"), ("parent", "../"), *puzzles]
    assert entries[1].name == str(folder) and [entry.item for entry in entries[2:]] == items


@pytest.mark.parametrize(("count", "total"), [(1, ""), (2, "2"), (50, "50"), (51, "over 50")])
def test_opening_a_pack_says_how_many_it_holds(folder, count, total):
    Path("pack").write_text(f"{KEEN_ID}\n" * count)
    note = f"there are {total} puzzles, and this is the first; the list of files opens the others"
    assert files.open_first("pack", False).notes == ((note,) if total else ())


def test_opening_can_transpose_and_raises_the_first_puzzles_fault(folder):
    Path("line").write_text(write_puzzle(line_of(3)))
    assert [files.open_first("line", turned).puzzle.width for turned in (False, True)] == [3, 1]
    Path("bad").write_text(f"4:_a_7a4,a6m3\n{KEEN_ID}\n")
    with pytest.raises(PuzzleError, match="line 1"):
        files.open_first("bad", False)


def test_saving_goes_beside_a_file_that_holds_more(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    texts = {"one.txt": KEEN_ID, "junk": "4:a,b\n4:a,c", "game.sav": "", "pack-1.txt": ""}
    texts["game.sav"] = (ROOT / "tests/fixtures/saved-by-ksudoku.xml").read_text()
    endings = ".json", ".non", ".keen", ".xml"
    texts |= {f"pack{ending}": f"{KEEN_ID}\n{KEEN_ID}" for ending in ("", *endings)}
    for name, text in texts.items():
        Path(name).write_text(text)
    names = "none", "tutorial", "one.txt", "junk", "game.sav", "~/pack"
    losses = ["", "", "", "", "a game in progress", "several puzzles"]
    assert list(map(FILES.would_lose, names)) == losses
    assert list(map(FILES.safe_name, names)) == [*names[:4], "game-1.txt", "~/pack-2.txt"]
    assert [FILES.safe_name(f"pack{end}") for end in endings] == [f"pack-1{e}" for e in endings]
    assert FILES.credits_in("one.txt") == FILES.credits_in("none") == ()


def test_what_became_of_each_day():
    days = [DAY + timedelta(n) for n in range(7)]
    saved(KEEN, KEEN_SOLUTION, daily=days[0])
    saved(KEEN, daily=days[0], revealed=True)  # later, so the solve stands
    saved(KEEN, KEEN_SOLUTION, daily=days[1], off_day=True)
    saved(KEEN, daily=days[2])
    saved(line_of(2), daily=days[2], revealed=True)
    Store().save(Game.new(KEEN, daily=days[3]))
    saved(KEEN, daily=days[6])
    found = dailies(Store(), days[0], days[5])
    assert {
        (day, series.kind): (each.state.value, each.seconds)
        for (day, series), each in found.items()
    } == {
        ("2027-03-09", "mathdoku"): ("solved", 16),
        ("2027-03-10", "mathdoku"): ("caught up", 16),
        ("2027-03-11", "mathdoku"): ("begun", 65),
        ("2027-03-11", "nonogram"): ("revealed", 65),
    }
    assert [state.value for state in State if not state.is_over] == ["new", "begun"]


def test_a_gap_ends_a_streak_even_just_before_tomorrow():
    for offset in -2, -1, 1:
        saved(KEEN, KEEN_SOLUTION, daily=DAY + timedelta(offset))
    assert [daily_streak(Store(), DAY + timedelta(n)) for n in (-1, 0, 2, 3)] == [2, 1, 1, 0]


def test_tallies_are_by_kind_size_and_level_in_that_order():
    levels = None, Level.EXTREME, Level.HARD, Level.EASY, Level.EASY, Level.EASY
    for number, level in enumerate(levels, 1):
        picture = (tuple(number >> at & 1 for at in range(3)),)
        saved(Nonogram.of_picture(picture), picture, level=level, hints=max(0, number - 4))
    saved(line_of(2), ((1, 1),))
    saved(KEEN, KEEN_SOLUTION, level=Level.HARD)
    assert tallies(Store()) == [
        ("mathdoku", 4, 4, "hard", True, {8: 16}, 0),
        ("nonogram", 2, 1, "", True, {7: 2}, 0),
        ("nonogram", 3, 1, "easy", True, {4: 1}, 0),
        ("nonogram", 3, 1, "easy", False, {5: 2, 6: 2}, 3),
        ("nonogram", 3, 1, "hard", True, {3: 2}, 0),
        ("nonogram", 3, 1, "extreme", True, {2: 1}, 0),
        ("nonogram", 3, 1, "", True, {1: 1}, 0),
    ]


def test_a_trend_compares_at_most_five_times_with_the_five_before():
    def tally(*times):
        return Tally("mathdoku", 4, 4, "", True, dict(enumerate(times)), 0)

    assert tally(999, 999, 10, 10, 20, 30, 30, 5, 5, 30, 90, 90).change == 0.5
    assert tally(10, 20, 30).change is tally(0, 0, 1, 1).change is None
    assert (tally().best, tally().median, tally().change) == (None, None, None)


def test_blocking_techniques_come_from_the_review_or_else_the_hints_of_the_latest_games():
    def named(games):
        return [
            (each.kind, each.name, count) for each, count in blocking_techniques(Store(), games)
        ]

    saved(KEEN, KEEN_SOLUTION, blocking_techniques=["what-if"] * 3)
    saved(KEEN, KEEN_SOLUTION, blocking_techniques=[], hints_taken=[("x-wing", (0, 0))])
    saved(KEEN, KEEN_SOLUTION, hints_taken=[("naked-single", (0, 0)), ("line-sum", (0, 1))])
    saved(KEEN, KEEN_SOLUTION)
    saved(colour_picture("12"), ((1, 2),), blocking_techniques=["what-if"] * 2)
    latest = [("nonogram", "what-if", 2), ("mathdoku", "line-sum", 1)]
    assert named(4) == [*latest, ("mathdoku", "naked-single", 1)]
    assert named(5)[0] == ("mathdoku", "what-if", 3)


def test_the_tutorial_is_listed_even_if_its_kind_is_hidden():
    Store().save_settings(Settings(), Settings(hidden_kinds="mathdoku"))
    names = [entry.name for entry in first_page(Store())]
    assert {"tutorial", "nonogram-01"} <= set(names) and "9x9-hard" not in names
