"""Clues for drawn cages. CP-SAT and `grade` judge each result."""

from dataclasses import replace

import pytest

from puzzles import Operation, read_puzzle
from puzzles.drafts import CageDraft, MissingClues
from solver import GenerationError, Level, Recipe, Status, grade, solve
from solver.mathdoku.generate.clue_search import NoClues, puzzle_for
from solver.mathdoku.generate.layouts import NoSolution
from tests.support import TUTORIAL

SIX = "aabbcc\ndaeffg\ndhefig\njhkkil\njmmnnl\noomppl\n"
KILLER = "rules: killer\n"


def layout(text):
    with pytest.raises(MissingClues) as raised:
        read_puzzle(text)
    return raised.value.draft


def checked(draft, level, seed=1, **options):
    puzzle = puzzle_for(draft, Recipe(level=level, **options), seed)
    assert {cage.cells for cage in puzzle.cages} == set(draft.clues)
    assert (puzzle.rules, puzzle.givens) == (draft.rules, draft.givens)
    assert set(draft.typed_cages) <= set(puzzle.cages)
    assert solve(puzzle).status is Status.UNIQUE and grade(puzzle) is Level.named(str(level))
    return puzzle


@pytest.mark.parametrize("level", Level)
def test_every_level(level):
    checked(layout(SIX), level)


@pytest.mark.parametrize(
    "more", [KILLER, KILLER + "givens: r1c1=6 r4c4=2\na 11\n", "digits: -2..3\n", "a 120x\nk 5-\n"]
)
def test_rules_givens_and_typed_clues_are_kept(more):
    checked(layout(SIX + more), "medium")


def test_a_seed_gives_one_puzzle_and_other_seeds_give_others():
    puzzles = [checked(layout(SIX + KILLER), "easy", seed) for seed in (1, 1, 2, 3)]
    assert puzzles[0] == puzzles[1] and len(set(puzzles)) == 3


def test_only_new_clues_take_the_chosen_operators():
    draft = layout(SIX + "k 5-\n")
    assert {c.operation for c in checked(draft, "medium", operators="x").cages} == set("x-")
    hidden = checked(draft, "hard", hide_operators=True)
    assert {cage.operation for cage in hidden.cages} == {Operation.HIDDEN, Operation.SUBTRACT}


def test_the_last_few_clues_of_a_typed_puzzle():
    draft = CageDraft.of(TUTORIAL)
    draft = replace(draft, clues=draft.clues | dict.fromkeys(list(draft.clues)[:2]))
    checked(draft, "easy")


def test_the_clues_that_it_has_are_never_given_again():
    draft = CageDraft(2, {((row, col),): None for row in range(2) for col in range(2)})
    for seed in range(6):
        cages = checked(draft, "easy", seed).cages
        assert set(cages).isdisjoint(draft.cages)
        draft = draft.with_filled(cages)
    with pytest.raises(NoClues, match="no other easy clues"):
        checked(draft.with_cage([(0, 0)], draft.clues[(0, 0),]), "easy")


@pytest.mark.parametrize(
    ("text", "level", "error", "words"),
    [
        ("aab\ncdb\ncee\n", "expert", NoClues, "no expert clues turned up: the nearest were"),
        ("aaaa\naaaa\nbbcc\ndeec\n", "easy", GenerationError, "row 1 and row 2 could always"),
        ("aaab\ncaab\ncdde\nffee\n" + KILLER, "easy", GenerationError, "r1c1 has 5 cells"),
        (SIX + "b 3+\nc 2x\n", "easy", NoSolution, r"3\+ at r1c3 and 2× at r1c5 can't all hold"),
        (SIX + KILLER + "givens: r2c4=1 r3c4=1", "easy", NoSolution, "givens contradict"),
        (SIX + KILLER + "givens: r2c5=1 r3c4=1", "easy", NoSolution, "repeat a digit"),
    ],
)
def test_a_failure_says_why(text, level, error, words):
    with pytest.raises(error, match=words):
        checked(layout(text), level)


def test_the_cages_that_leave_a_doubt_are_named():
    with pytest.raises(NoClues, match=r"the doubt is in the cage at r1c1$"):
        checked(layout("aaaa\nabaa\naaca\naaad\n"), "hard")


def test_a_layout_that_is_too_loose_for_the_level_names_a_higher_one():
    with pytest.raises(NoClues, match=r"no easy clues turned up: the nearest were medium"):
        checked(layout("aabbcc\ndeefcc\ndffffc\nddghfi\njjghhi\njjggkk\n"), "easy", operators="+")
