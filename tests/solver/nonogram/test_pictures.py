import hashlib

import pytest

from puzzles import read_puzzle
from solver import Level, Recipe, Status, generate, grade, solve
from solver.nonogram.generate.picture_index import INDEX, pictures_for
from solver.nonogram.generate.pictures import drawn
from tests.support import ROOT, json_lines, run

SIZES, LEVELS = (10, 15, 20, 25, 30), (Level.EASY, Level.MEDIUM, Level.HARD)


def recipe(size=15, level=Level.MEDIUM):
    return Recipe("nonogram", size, size, level, pictures=True)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("size", SIZES)
def test_each_has_a_name_one_solution_and_its_level_in_a_mirror_too(size, level):
    count = len(pictures_for(recipe(size, level)))
    for seed in range(0, 2 * count, max(1, count // 5)):
        puzzle = generate(recipe(size, level), seed)
        assert puzzle.title and not puzzle.givens and puzzle.width == puzzle.height == size
        assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is level


def test_the_whole_index_and_its_table_in_the_manual_are_true():
    manual = (ROOT / "docs/nonograms.md").read_text()
    for level in LEVELS:
        lists = [pictures_for(recipe(size, level)) for size in SIZES]
        assert f"| {' | '.join(str(len(entries)) for entries in lists)} |" in manual
        for icon, _, variant in lists[1]:
            assert drawn(icon, 15, variant)[1] is level
    assert len(INDEX.read_text().splitlines()) > 300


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
