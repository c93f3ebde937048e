from dataclasses import replace

import pytest

from puzzles import write_puzzle
from solver import GenerationError, Level, Recipe, explain, generate, hint, solve
from solver.practice.mathdoku import exercise_in
from solver.practice.search import SHOWN_BY, exercise_for, puzzle_using
from solver.practice.techniques import TECHNIQUES, technique_named
from tests.gate.hints import faults_in
from tests.support import json_lines, run

each_technique = pytest.mark.parametrize("technique", TECHNIQUES, ids=lambda t: t.kind[0] + t.name)


@each_technique
def test_an_exercise_is_sound_and_its_hint_is_a_right_answer(technique):
    exercise, other = exercise_for(technique, 11), exercise_for(technique, 12)
    puzzle, position, grid = exercise.puzzle, exercise.position, exercise.solution
    assert solve(puzzle).solutions == (grid,) and other.puzzle != puzzle
    assert all(grid[r][c] == value for r, c, value in exercise.place)
    assert all(grid[r][c] != digit for r, c, digit in exercise.remove)
    assert hint(puzzle, position)[0].technique != "mistake"
    assert technique.name in [step.technique for step in exercise.steps]
    last = exercise.steps[-1]
    if technique.kind in ("mathdoku", "killer-sudoku"):
        assert not faults_in(puzzle, position, exercise.steps)
        assert set(last.remove) <= exercise.remove
    assert set(last.place) <= exercise.place


@pytest.mark.parametrize("name", SHOWN_BY)
def test_a_rare_technique_has_a_seed_whose_explanation_uses_it(name):
    puzzle = generate(technique_named(name).recipe, SHOWN_BY[name][0])
    assert name in {step.technique for step in explain(puzzle).steps}


@pytest.mark.parametrize("name", ["hidden-pair", "killer-pair", "pointing"])
def test_a_puzzle_made_for_a_technique_is_explained_with_it_whatever_its_title(name):
    technique = technique_named(name)
    puzzle = replace(puzzle_using(technique, technique.recipe, 5), title="")
    assert name in {step.technique for step in explain(puzzle).steps}


def test_a_hidden_subset_comes_from_its_lessons_puzzles():
    technique = technique_named("hidden-subset")
    assert exercise_in(puzzle_using(technique, technique.recipe, 1), technique.name)


def test_generating_by_technique():
    made = run("generate", "--technique", "X-Wing", "--count", 2, "--seed", 3, "--json")
    assert [(line["size"], line["level"]) for line in json_lines(made)] == [(6, "hard")] * 2
    for line in json_lines(run("explain", "-", "--json", stdin=made.stdout)):
        assert "x-wing" in {step["technique"] for step in line["steps"]}
    again = run("generate", "--technique", "x-wing", "--seed", 4, "--json")
    assert json_lines(again) == json_lines(made)[1:]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["jellyfish"], "There are: naked-single, hidden-single"),
        (["swordfish", "--size", 4], "sizes of 6×6 and up"),
        (["x-wing", "--level", "easy"], "level hard and up"),
        (["overlap", "--kind", "mathdoku"], "no mathdoku technique overlap"),
    ],
)
def test_what_cant_be_made_is_refused(options, said):
    result = run("generate", "--technique", *options)
    assert result.returncode == 2 and said in result.stderr


def test_the_search_gives_up(monkeypatch):
    monkeypatch.setattr("solver.practice.search._MOST_TRIED", 2)
    with pytest.raises(GenerationError, match="turned up"):
        puzzle_using(technique_named("swordfish"), Recipe(level=Level.HARD), 1)


def test_another_title_with_a_seed_changes_no_hint():
    puzzle = puzzle_using(x_wing := technique_named("x-wing"), x_wing.recipe, 4)
    plain, titled = (
        run("explain", "-", "--json", stdin=write_puzzle(replace(puzzle, title=title))).stdout
        for title in ("", "Holiday, seed 4")
    )
    assert titled == plain
