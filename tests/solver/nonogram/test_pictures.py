import hashlib

import pytest

from puzzles import read_puzzle
from solver import Level, Recipe, Status, generate, grade, solve
from solver.nonogram.generate.picture_index import INDEXES, pictures_for
from solver.nonogram.generate.pictures import draw
from tests.support import ROOT, json_lines, run, sampled

SIZES, LEVELS = (10, 15, 20, 25, 30), (Level.EASY, Level.MEDIUM, Level.HARD)


def recipe(size=15, level=Level.MEDIUM):
    return Recipe("nonogram", size, size, level, pictures=True)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("size", SIZES)
def test_each_has_a_name_one_solution_and_its_level_in_a_mirror_too(size, level):
    count = len(pictures_for(recipe(size, level)))
    for seed in range(0, 2 * count, max(1, count // sampled(1, 5))):
        puzzle = generate(recipe(size, level), seed)
        assert puzzle.title and not puzzle.givens and puzzle.width == puzzle.height == size
        assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is level


def test_the_whole_index_and_its_table_in_the_manual_are_true():
    manual = (ROOT / "docs/nonograms.md").read_text()
    for level in LEVELS:
        lists = [pictures_for(recipe(size, level)) for size in SIZES]
        assert f"| {' | '.join(str(len(entries)) for entries in lists)} |" in manual
        for icon, _, variant in lists[1][:: sampled(4, 1)]:
            assert draw("nonogram", icon, 15, variant)[2] is level
    assert len(INDEXES["nonogram"].read_text().splitlines()) > 300


def test_a_seed_gives_the_same_picture_everywhere_and_none_repeats():
    puzzles = [generate(recipe(), seed) for seed in range(len(pictures_for(recipe())))]
    assert len({puzzle.title for puzzle in puzzles}) == len(puzzles)
    digest = hashlib.sha256(repr([puzzle.goal for puzzle in puzzles]).encode()).hexdigest()
    assert digest[:16] == "8c219e8dc0fbe569"


def test_the_command():
    words = "generate", "--kind", "nonogram", "--seed", 3
    [named] = json_lines(run(*words, "--pictures", "--json"))
    assert named["title"] == "Anchor" and "title" not in json_lines(run(*words, "--json"))[0]
    assert "Font Awesome" in dict(read_puzzle(run(*words, "--pictures").stdout).credits)["by"]
    abstract = run(*words, "--pictures", "--size", 7)
    assert abstract.returncode == 0 and "no medium picture at 7×7" in abstract.stderr
    assert json_lines(run(*words[:3], "--daily", "--json"))[0]["title"]
    assert run("generate", "--pictures").returncode == 2


def colour_recipe(size, level):
    return Recipe("colour-nonogram", size, size, level)


@pytest.mark.parametrize("size", SIZES[:-1])
def test_colour_pictures_are_many_named_unique_and_at_their_level(size):
    lists = [pictures_for(colour_recipe(size, level)) for level in LEVELS]
    titles = {entry.title for entries in lists for entry in entries}
    assert len(titles) >= (150 if size == 10 else 300)
    row = " | ".join(map(str, (f"{size}×{size}", len(titles), *map(len, lists))))
    assert f"| {row} |" in (ROOT / "docs/nonograms.md").read_text()
    for level, entries in zip(LEVELS, lists):
        for seed in range(0, 2 * len(entries), max(1, len(entries) // sampled(1, 5))):
            puzzle = generate(colour_recipe(size, level), seed)
            assert 3 <= len(puzzle.colours) <= 6 and not puzzle.givens and puzzle.width == size
            assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is level


def test_a_seed_gives_the_same_colour_picture_everywhere():
    """Each is graded as it is made, so this also checks the index at the default size."""
    recipes = [colour_recipe(15, level) for level in LEVELS[:2]]
    puzzles = [generate(r, seed) for r in recipes for seed in range(len(pictures_for(r)))]
    digest = hashlib.sha256(repr([(each.goal, each.colours) for each in puzzles]).encode())
    assert digest.hexdigest()[:16] == "7953354aaa3f6d46"


def test_the_command_for_colour():
    words = "generate", "--kind", "color-nonogram"
    assert "Twemoji" in dict(read_puzzle(run(*words).stdout).credits)["by"]
    for day in range(1, 8):
        [made] = json_lines(run(*words, "--daily", "--date", f"2027-02-0{day}", "--json"))
        assert made["kind"] == "colour-nonogram" and made["title"]
    refused = run(*words, "--size", 7)
    assert refused.returncode == 2 and "no medium colour picture at 7×7" in refused.stderr
