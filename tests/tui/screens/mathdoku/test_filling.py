"""Drawing cages with no clues, mirrored or not, and having the clues filled in."""

import json

from puzzles import read_puzzle
from puzzles.drafts import CageDraft, draft_of
from puzzles.formats.json_format import draft_from_json, write_draft
from puzzles.operations import Operation
from solver import Level, Status, grade, solve
from tests.solver.mathdoku.test_clue_search import KILLER, SIX, layout
from tests.support import TUTORIAL, run
from tests.tui.screens.mathdoku.test_edit import draft, editing


def picture(player):
    """Return the cages as rows of letters, in the order of their first cells."""
    shapes, size = sorted(draft(player).clues), draft(player).size
    letters = {cell: "abcdefghijklmnop"[at] for at, shape in enumerate(shapes) for cell in shape}
    return " ".join("".join(letters.get((r, c), ".") for c in range(size)) for r in range(size))


async def fill(player, keys="f\n"):
    await player.type(keys)
    await player.sees("Filled in")
    return draft(player)


async def test_from_an_empty_grid_to_a_puzzle():
    async with editing(CageDraft(4)) as player:
        await player.type("M lj f")
        await player.sees("Draw every cage first: 10 cells to go")
        await player.type(" l  j   ")
        assert picture(player) == "aabb cade cfge hhgg"
        await player.sees("f fills in the clues")
        puzzle = (await fill(player, "fh\n")).puzzle()
        assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is Level.EASY
        assert (await fill(player)).puzzle() != puzzle
        await player.sees("Level: easy")
        await player.type("u")
        assert draft(player).puzzle() == puzzle
        await player.type("u")
        assert not draft(player).cages


async def test_a_retyped_clue_is_kept_even_after_undo_and_storing():
    async with editing(layout(SIX + KILLER)) as player:
        first = (await fill(player)).puzzle().cages[0]
        await player.type(f"{first.target}\nur")
        assert draft(player).typed_cages == [first]
        for _ in range(3):
            assert (await fill(player)).typed_cages == [first]
        assert draft_from_json(json.loads(write_draft(draft(player)))) == draft(player)


async def test_typed_clues_are_replaced_only_on_request():
    async with editing(draft_of(TUTORIAL)) as player:
        await player.type("f\n")
        await player.sees("Replace them all?")
        await player.type("n")
        assert draft(player).puzzle() == TUTORIAL
        assert not (await fill(player, "f\ny")).typed_cages
        await player.type("u")
        assert len(draft(player).typed_cages) == len(TUTORIAL.cages)
        assert not (await fill(player, "fjl\n")).typed_cages


async def test_a_search_can_be_cancelled_and_says_why_it_failed():
    async with editing(layout("aab\ncdb\ncee\n")) as player:
        await player.type("fll\n")
        await player.sees("Finding expert clues")
        await player.press("escape")
        assert "Finding" not in player.text and not draft(player).cages
        await player.type("f\n")
        await player.sees("No expert clues turned up: the nearest were")


async def test_mirrored_drawing_copies_shapes_but_no_clues():
    async with editing(CageDraft(5)) as player:
        await player.type("MM j3+")
        assert "mirror" in player.lines[0]
        assert picture(player) == "a...b a...b ..... ..... ....."
        assert [cage.name for cage in draft(player).cages] == ["3+ at r1c1"]
        await player.type(" l9+")
        assert picture(player) == "abbbc a...c ..... ..... ....."
        await player.type("hs")
        assert picture(player) == "abbbc d...e ..... ..... ....."
        await player.press("delete")
        assert picture(player) == "abbbc ..... ..... ..... ....."
        await player.type("uu")
        assert picture(player) == "abbbc a...c ..... ..... ....."
        await player.type("Mjj j ")
        assert picture(player) == "abbbc a...c ..... d.... d...."


async def test_a_mirrored_merge_adds_each_side_s_own_sums():
    async with editing(
        layout("abcd\neeff\ngghh\ngihh\n" + KILLER + "a 1\nb 2\nc 3\nd 4")
    ) as player:
        await player.type("MMmlm")
        assert picture(player).startswith("aabb ccdd")
        assert sorted(cage.name for cage in draft(player).cages) == ["3+ at r1c1", "7+ at r1c3"]


def test_generate_gives_a_finished_puzzle_new_clues_and_keeps_a_draft_s(tmp_path):
    flags = "--level", "easy..hard", "--seed", "4", "--json"
    lines = run("generate", "--layout", "tutorial", *flags).stdout.splitlines()
    for line, level in zip(lines, (Level.EASY, Level.MEDIUM, Level.HARD), strict=True):
        puzzle = read_puzzle(line)
        assert [c.cells for c in puzzle.cages] == [c.cells for c in TUTORIAL.cages]
        assert puzzle != TUTORIAL and grade(puzzle) is level
    (path := tmp_path / "draft.txt").write_text(write_draft(layout(SIX + "k 5-\n")))
    puzzle = read_puzzle(run("generate", "--layout", str(path), "--seed", "1").stdout)
    assert puzzle.title == "Medium, seed 1"
    assert puzzle.cage_at((3, 2)).clue == "5" + Operation.SUBTRACT.sign


def test_generate_reads_a_grid_of_letters_and_reports_failures():
    assert read_puzzle(run("generate", "--layout", SIX, "--kind", "killer").stdout).box == (2, 3)
    for arguments, status, words in [
        ((SIX + "b 3+\nc 2x",), 1, "there is no solution"),
        ((SIX, "--max-cage", "3"), 2, "--max-cage has no effect with --layout"),
        ((SIX + KILLER, "--ops", "x"), 2, "--ops has no effect on a Killer"),
        (("aab\ncdb\ncee", "--level", "expert"), 3, "no expert clues turned up"),
    ]:
        result = run("generate", "--layout", *arguments)
        assert result.returncode == status and words in result.stderr
