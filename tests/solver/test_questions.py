"""What an answer may rest on, and what is said when there is none."""

import pytest

from puzzles import Nonogram, Position, read_puzzle
from solver import Level, Status, Verdict, about_cell, why_not
from tests.support import AMBIGUOUS, IMPOSSIBLE, TUTORIAL, colour_picture

UNKNOWN = Verdict(Status.UNKNOWN, (), "cpsat", 0, True)
GIVEN = Nonogram([[1], [1], []], [[1], [1]], [(0, 0, 1)])


def said(steps):
    [step] = steps
    return step.technique, step.text, step.cells


@pytest.mark.parametrize("written", [6, 4, 1], ids=["right", "asked about", "wrong"])
def test_what_is_written_in_the_cell_is_no_reason(written):
    position = Position({(0, 0): written})
    [step] = why_not(TUTORIAL, (0, 0), 4, position)
    assert step.text == "4 doesn't divide 30× at r1c1, so r1c1 isn't 4."
    [step] = about_cell(TUTORIAL, (0, 5), Position({(0, 5): 2}))
    assert step.text == "r1c6 is alone in its cage, so it is 2."


def test_the_other_entries_are_reasons():
    [step] = why_not(TUTORIAL, (0, 0), 5, Position({(0, 1): 5}))
    assert step.text == "Row 1 has a 5, so r1c1 isn't 5."


@pytest.mark.parametrize(
    ("values", "marks", "left_out"),
    [
        ({(5, 5): 2}, {}, "your wrong entries"),
        ({}, {(5, 5): {2}}, "your marks where they miss the right digit"),
        (
            {(5, 4): 1},
            {(5, 5): {2}},
            "your wrong entries and your marks where they miss the right digit",
        ),
    ],
)
def test_mistakes_are_left_out_and_that_is_said(values, marks, left_out):
    notice, step = about_cell(TUTORIAL, (0, 5), Position(values, marks))
    assert (notice.text, step.place) == (f"This leaves out {left_out}.", ((0, 5, 2),))


def test_what_cant_be_ruled_out():
    text = "It can't be ruled out that r1c2 is 5."
    assert said(why_not(TUTORIAL, (0, 1), 5)) == ("possible", text, ((0, 1),))
    puzzle, text = read_puzzle(AMBIGUOUS), "Nothing more can be worked out about r1c2."
    assert said(about_cell(puzzle, (0, 1))) == ("possible", text, ((0, 1),))
    text = "It can't be ruled out that r1c2 is 1: no reason against it was found."
    assert said(why_not(puzzle, (0, 1), 1, verdict=UNKNOWN)) == ("possible", text, ((0, 1),))


def test_a_given_is_its_own_reason():
    for [step] in why_not(GIVEN, (0, 0), 0), about_cell(GIVEN, (0, 0)):
        assert said([step]) == ("given", "r1c1 is given as filled.", ((0, 0),))
        assert (step.remove, step.level, step.where) == (((0, 0, 0),), Level.EASY, step.text)
    [step] = about_cell(colour_picture("10", "02", given_cells=[(1, 1)]), (1, 1))
    assert (step.text, step.remove) == ("r2c2 is given as blue.", ((1, 1, 0), (1, 1, 1)))


def test_with_no_solution_or_none_known():
    text = "This puzzle has no solution, so no answer could be right."
    assert said(why_not(read_puzzle(IMPOSSIBLE), (0, 0), 1)) == ("no-solution", text, ())
    text = "No solution is known yet, so your work can't be checked."
    worked = Position({(1, 1): 1})
    assert said(about_cell(TUTORIAL, (0, 5), worked, UNKNOWN)) == ("unknown", text, ())
    assert about_cell(TUTORIAL, (0, 5), verdict=UNKNOWN)[-1].place == ((0, 5, 2),)
    assert (0, 1, 0) in about_cell(GIVEN, (0, 1), verdict=UNKNOWN)[-1].place


def test_when_time_runs_out():
    late = "unknown", "No answer was found in time.", ((0, 0),)
    assert said(about_cell(TUTORIAL, (0, 0), verdict=UNKNOWN, time_limit=0)) == late
    assert said(why_not(TUTORIAL, (0, 0), 5, verdict=UNKNOWN, time_limit=0)) == late


@pytest.mark.parametrize(
    ("cell", "value", "fault"),
    [
        ((3, 0), 0, "r4c1 is off the 2×3 grid"),
        ((2, 2), 0, "r3c3 is off the 2×3 grid"),
        ((2, 1), 2, "the values are 0 to 1, not 2"),
    ],
)
def test_a_question_must_be_about_the_puzzle(cell, value, fault):
    with pytest.raises(ValueError, match=f"^{fault}$"):
        why_not(GIVEN, cell, value)
    if not value:
        with pytest.raises(ValueError, match=f"^{fault}$"):
            about_cell(GIVEN, cell)
