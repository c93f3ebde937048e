"""Turning the pages of an answer, and applying it, for steps that are told in one text each."""

from dataclasses import replace
from functools import partial

from puzzles import read_puzzle
from solver.steps import Level, Step, notice
from tests.support import IMPOSSIBLE
from tests.tui.game.moves import position
from tui.game.hint_pages import Answer, HintPages, Purpose
from tui.game.mathdoku.rules import apply_step


def step(text, goal="", **fields):
    cells = ((0, 0),)
    return Step(
        "x-wing", Level.HARD, goal, text, cells=cells, goal=goal, goal_cells=cells, **fields
    )


STEPS = [
    step("One.", "First?", remove=((0, 0, 1),)),
    step("Two.", "Second?", remove=((1, 1, 1),)),
    step("Three.", place=((2, 2, 3),), digit=3),
]
OWN = position(r1c2="12")


def pages_of(*arguments, **fields):
    return HintPages(
        Answer(*arguments, **fields),
        OWN,
        partial(apply_step, read_puzzle(IMPOSSIBLE), tidy=True),
        "-abc".__getitem__,
    )


def read(pages, forward=True):
    seen = [(pages.heading, pages.page)]
    while pages.has_more if forward else pages.has_earlier:
        pages.turn(forward)
        seen.append((pages.heading, pages.page))
    pages.turn(forward)
    assert (pages.heading, pages.page) == seen[-1]
    return seen


def test_each_part_of_a_hint_opens_with_its_question_and_builds_on_those_before():
    pages = pages_of(STEPS)
    seen = read(pages)
    assert [(heading, p.goal, p.step.text, p.label, p.is_nudge) for heading, p in seen] == [
        ("Hint · part 1 of 2", "First?", "", "", True),
        ("Hint · part 1 of 2", "First?", "One.", "X-wing", False),
        ("Hint · part 2 of 2", "Second?", "", "", True),
        ("Hint · part 2 of 2", "Second?", "Two.", "X-wing", False),
        ("Hint · part 2 of 2", "Second?", "Three.", "X-wing", False),
    ]
    assert [len(page.position.marks) for _, page in seen] == [1, 1, 2, 2, 3]
    assert [list(page.earlier) for _, page in seen] == [[], [], [], [], STEPS[1:2]]
    assert all(page.goal_cells == page.step.cells == ((0, 0),) for _, page in seen)
    assert [page.step.digit for _, page in seen] == [None, None, 3, None, 3]
    assert read(pages, forward=False) == seen[::-1]
    assert pages_of([step("Alone.", "Where?", place=((2, 2, 3),), digit=3)]).page.step.digit is None


def test_only_a_hint_has_a_nudge_and_each_purpose_has_its_heading():
    seen = [
        (each.heading, each.page.is_nudge) for each in (pages_of(STEPS[:1], p) for p in Purpose)
    ]
    others = "Walk", "Answer", "Mistake", "Idea", "Review"
    assert seen == [("Hint", True), *((heading, False) for heading in others)]
    assert pages_of(STEPS[:1], heading="Pause").heading == "Pause"
    told = pages_of([notice("unknown", "Nothing.")])
    assert not (told.page.is_nudge or told.has_more or told.changes_board)


def test_applying_goes_part_by_part_and_the_last_leaves_only_its_digit():
    pages = pages_of(STEPS)
    pages.turn(True)
    assert pages.changes_board and pages.apply() == (position(r1c1="23", r1c2="12"), True)
    assert pages.page.goal == "Second?" and pages.page.is_nudge and not pages.has_earlier
    assert pages.apply() == (position(r1c1="23", r1c2="12", r3c3=3), False)
    read(whole := pages_of(STEPS))
    assert whole.apply() == (position(r1c2="12", r3c3=3), False)
    assert pages_of(STEPS[:1]).apply() == (position(r1c1="23", r1c2="12"), False)


def test_a_lead_is_on_the_players_own_board_and_the_steps_on_the_one_they_came_from():
    lead = [replace(notice("mistake", "Look.", ((1, 1),)), text=""), notice("mistake", "Wrong.")]
    pages = pages_of(STEPS, Purpose.MISTAKE, lead, position(r3c1=1), goes_back=True)
    assert [(h, p.goal, p.goal_cells, p.is_nudge, p.position) for h, p in read(pages)[:3]] == [
        ("Mistake", "Look.", ((1, 1),), True, OWN),
        ("Mistake", "", (), False, OWN),
        ("Mistake · part 1 of 2", "First?", ((0, 0),), False, position(r3c1=1)),
    ]
    assert pages.changes_board and pages.apply() == (position(r3c1=1), False)
    assert len(read(pages_of([], Purpose.MISTAKE, lead))) == 2


def test_an_outcome_is_all_that_applying_does():
    pages = pages_of(STEPS, outcome=step("", remove=((0, 1, 1),)))
    assert pages.changes_board and pages.apply() == (position(r1c2="2"), False)
    assert not pages_of(STEPS, outcome=step("")).changes_board


def test_a_what_if_has_a_page_for_its_supposition_and_one_for_each_link():
    chain = step("Link.", place=((2, 2, 3),)), step("Impossible.")
    what_if = step("So not.", "Can it?", assume=(1, 0, 2), chain=chain, remove=((1, 0, 2),))
    seen = [page for _, page in read(pages_of([what_if], Purpose.WALK))]
    assert [(p.goal, p.label, p.step.text, p.position.values, list(p.earlier)) for p in seen] == [
        ("Can it?", "X-wing", "Suppose that r2c1 is b. It goes wrong in 2 steps.", {}, []),
        ("Can it?", "If r2c1 is b (1/2)", "Link.", {(1, 0): 2}, []),
        ("Can it?", "If r2c1 is b (2/2)", "Impossible.", {(1, 0): 2, (2, 2): 3}, [chain[0]]),
        ("Can it?", "X-wing", "So not.", {}, []),
    ]
    assert (seen[0].step.place, seen[0].step.cells) == (((1, 0, 2),), ((1, 0),))
