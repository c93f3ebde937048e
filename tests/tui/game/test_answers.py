"""What the player is told of a mistake, a question, and a move in a lesson."""

import pytest

from puzzles import Position, read_puzzle
from solver import Level, Recipe, Status, Verdict, generate, solve
from solver.practice.search import exercise_for
from solver.practice.techniques import technique_named
from solver.steps import Exercise, parts_of
from tests.gate.hints import faults_in
from tests.support import AMBIGUOUS, IMPOSSIBLE, TUTORIAL, TUTORIAL_SOLUTION
from tests.tui.game.moves import edits, move, position
from tui.game import answers, lessons
from tui.game.game import Game
from tui.game.hint_pages import Purpose
from tui.game.lessons import DEMANDS
from tui.game.move_log import MoveLog
from tui.workers.jobs import reason_in_lesson

KNOWN = Verdict(Status.UNIQUE, (TUTORIAL_SOLUTION,), "cpsat", 0)


def hint_after(*moves, puzzle=TUTORIAL, known=KNOWN, is_walk=False):
    game = Game.new(puzzle)
    for cells in moves:
        move(game, **cells)
    return answers.hint(puzzle, game.position, known, game.moves.history.entries, is_walk)


@pytest.mark.parametrize(
    ("moves", "earliest"),
    [
        ([{"r6c6": 2}, {"r1c1": 4}], (5, 5)),
        ([{"r6c6": 2}, {"r1c1": 4}, {"r6c6": 3}], (0, 0)),
        ([{"r6c6": "2"}, {"r1c1": 4}, {"r6c6": "23"}], (5, 5)),
        ([{"r6c6": "12"}, {"r1c1": 4}, {"r6c6": "2"}], (0, 0)),
        ([{"r6c6": "2"}, {"r1c1": 4}, {"r6c6": 2}], (0, 0)),
        ([{"r1c1": 4}, {"r6c6": "2"}], (0, 0)),
    ],
)
def test_the_mistake_that_is_shown_is_the_one_that_has_stood_longest(moves, earliest):
    answer = hint_after(*moves)
    assert (answer.purpose, answer.lead[1].cells) == (Purpose.MISTAKE, (earliest,))


def test_a_wrong_digit_is_refuted_on_the_board_as_it_was():
    answer = hint_after({"r1c2": 5}, {"r6c6": 2}, {"r1c1": 5}, {"r6c6": None}, {"r1c3": 1})
    nudge, told = answer.lead
    assert (nudge.technique, nudge.level, nudge.text) == ("mistake", Level.EASY, "")
    assert nudge.where == "There is a mistake in row 1."
    assert told.text.startswith("r1c1 shouldn't be 5. The reason takes 1 ")
    assert told.text.endswith(", on the board as it was.")
    assert answer.steps[0].text == "Row 1 has a 5, so r1c1 isn't 5."
    assert answer.goes_back and answer.start == position(r1c2=5)
    told = hint_after({"r1c1": 4}, {"r1c2": 4}).lead[1]
    assert told.text.startswith("r1c1 shouldn't be 4. It is the earliest of your wrong moves. The ")


def test_marks_that_miss_the_digit_are_mended_where_they_are():
    answer = hint_after({"r1c1": "12"})
    text = "Look again at the marks in r1c1: its digit isn't among them."
    assert (answer.lead[1].technique, answer.lead[1].text) == ("mistake", text)
    assert answer.outcome.restore == ((0, 0, 6),) and not answer.goes_back


def test_among_several_solutions_a_mistake_is_one_against_the_rest_of_the_work():
    puzzle = read_puzzle(AMBIGUOUS)
    moves = {"r1c1": 2}, {"r1c2": 2}, {"r2c1": 2}, {"r2c2": 1}
    answer = hint_after(*moves, puzzle=puzzle, known=solve(puzzle))
    assert answer.lead[1].text == "r1c1 shouldn't be 2. It doesn't go with the rest of your work."
    assert answer.steps == []


def test_a_walk_goes_to_the_end_or_says_why_it_stops():
    walk = hint_after({"r1c6": 2}, is_walk=True)
    assert walk.purpose is Purpose.WALK and sum(len(step.place) for step in walk.steps) == 35
    assert walk.steps[-1].place and len(hint_after({"r1c6": 2}).steps) == 1
    several, none = read_puzzle(AMBIGUOUS), read_puzzle(IMPOSSIBLE)
    one_known = Verdict(Status.SOLVED, (((1, 2), (2, 1)),), "cpsat", 0)
    ends = [
        hint_after(puzzle=puzzle, known=known, is_walk=True).steps[-1]
        for puzzle, known in ((several, solve(several)), (none, solve(none)), (several, one_known))
    ]
    assert [step.technique for step in ends] == ["ambiguity", "no-solution", "unknown"]
    assert ends[-1].text == "No further deduction was found."


def test_applying_an_answer_does_only_what_was_asked_about():
    answer = answers.question(TUTORIAL, position(r1c1=1, r6c6=2, r6c1=4), KNOWN, (0, 0), 4)
    assert (answer.outcome.place, answer.outcome.remove) == ((), ((0, 0, 4),))
    assert (answer.purpose, answer.start) == (Purpose.ANSWER, position(r6c1=4))
    assert [remark.text for remark in answer.lead] == ["This leaves out your wrong entries."]
    about = answers.question(TUTORIAL, Position(), KNOWN, (0, 5), None).outcome
    assert (about.place, about.remove) == (((0, 5, 2),), ())
    refuted = answers.question(TUTORIAL, Position(), KNOWN, (0, 5), 3).outcome
    assert (refuted.place, refuted.remove) == ((), ((0, 5, 3),))


def test_the_reason_for_a_digit_goes_on_until_it_is_placed():
    steps = answers.reason_for(TUTORIAL, position(r1c6=2), KNOWN, (1, 1), None)
    assert len(steps) > 1 and steps[-1].place == ((1, 1, 1),)
    [step] = answers.reason_for(TUTORIAL, position(r1c6=2), KNOWN, (0, 0), 2)
    assert step.text == "Row 1 has a 2, so r1c1 isn't 2."


START = position(r1c1="1356", r1c2="15", r1c3="16", r1c6=2)
EXERCISE = Exercise(TUTORIAL, START, TUTORIAL_SOLUTION, (), {(0, 1, 5)}, {(0, 0, 1), (0, 0, 5)})


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"r1c1": "136", "r1c2": 5}, ""),
        ({"r1c1": "36"}, ""),
        ({"r1c6": None}, "r1c6 is settled already."),
        ({"r1c3": "6", "r1c1": 6}, "r1c1 is 6 in the end, but a pair doesn't show it yet."),
        ({"r1c2": 5, "r1c3": 1}, "r1c3 is 1 in the end, but a pair doesn't show it yet."),
        ({"r1c2": "1345"}, "r1c2 has no mark 3 to strike out."),
        ({"r6c6": "1"}, "That made a pencil mark. p puts the pencil away."),
        (
            {"r1c1": "15"},
            "r1c1 is 6 in the solution, so nothing can rule that mark out, "
            "and a pair doesn't settle it yet.",
        ),
        (
            {"r1c2": "1"},
            "r1c2 is 5 in the solution, so nothing can rule that mark out.",
        ),
        ({"r1c1": "56"}, "r1c1 isn't 3 in the end, but a pair doesn't show that yet."),
    ],
)
def test_a_move_in_a_lesson(cells, fault):
    made = MoveLog(START).move_for(edits(**cells))
    assert lessons.wrong_value(made, TUTORIAL_SOLUTION) is None
    assert lessons.describe_fault(EXERCISE, "a pair", made, "p") == fault


def test_a_wrong_value_in_a_lesson():
    made = MoveLog(START).move_for(edits(r1c1=6, r1c2=1))
    assert lessons.wrong_value(made, TUTORIAL_SOLUTION) == ((0, 1), 1)


def test_what_each_level_asks():
    assert [[DEMANDS[kind][level] for kind in ("mathdoku", "nonogram")] for level in Level] == [
        ["One cage or one line at a time.", "Overlaps and edges, one line at a time."],
        ["Marks, pairs, and cages against lines.", "Every way that a line's blocks can fit."],
        ["The sums and products of whole lines.", "Edge logic: a block against the next line."],
        ["Two cages at once, and short chains.", "Short what-ifs too."],
        ["Supposing a digit until it goes wrong.", "Long what-ifs."],
    ]


def test_an_answer_that_places_digits_on_its_way_has_a_question_for_each_part():
    puzzle = generate(Recipe(width=6, height=6, level="hard"), 77)
    known = solve(puzzle)
    wrong = [digit for digit in puzzle.values if digit != known.solutions[0][0][0]]
    told = [answers.question(puzzle, Position(), known, (0, 0), digit).steps for digit in wrong]
    assert any(step.place for steps in told for step in steps[:-1])
    assert all(part[0].goal for steps in told for part in parts_of(steps))


@pytest.mark.parametrize("name", ["hidden-cage", "killer-pair", "innie-less-outie"])
def test_a_right_move_in_a_lesson_is_explained_by_its_technique(name):
    for seed in range(3):
        exercise = exercise_for(technique_named(name), seed)
        row, col, digit = exercise.steps[-1].remove[0]
        steps = reason_in_lesson(exercise, name, solve(exercise.puzzle), (row, col), digit)
        assert name in {step.technique for step in steps}
        assert not faults_in(exercise.puzzle, exercise.position, steps)
        assert (row, col, digit) in steps[-1].remove or steps[-1].place[0][:2] == (row, col)
