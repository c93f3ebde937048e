"""A hint's working: every line is true, and follows from what it cites."""

import random
import re
from dataclasses import replace
from functools import cache

import pytest

from puzzles import Operation, Position
from solver import Recipe, about_cell, explain, generate, hint, solve, why_not
from solver.loaders import load_hints
from solver.practice.search import exercise_for
from solver.practice.techniques import TECHNIQUES
from solver.steps import Role
from tests.claim_checker import FalseClaim
from tests.support import (
    TUTORIAL,
    json_lines,
    one_cage_among_givens,
    random_puzzle,
    run,
    shuffled_square,
)
from tests.working_checker import Incomplete, WorkingChecker
from tests.worksheets import every_line, faults_in_working, hints_in_play, pressed


@cache
def solved(size, level, seed):
    puzzle = generate(Recipe(width=size, height=size, level=level), seed)
    return puzzle, solve(puzzle)


@cache
def exercise(name):
    return exercise_for(next(each for each in TECHNIQUES if each.name == name), 1)


@pytest.mark.parametrize(
    ("size", "level", "seed", "keeps_marks"),
    [
        (7, "hard", 1, False),
        (6, "expert", 1, True),
        (6, "extreme", 1, True),
        (7, "expert", 3001, False),  # has a clash on the last digit of a cell
        (7, "expert", 4001, False),  # has a bound that could be tighter
    ],
)
def test_hints_in_play(size, level, seed, keeps_marks):
    puzzle, verdict = solved(size, level, seed)
    for position, shown, steps in hints_in_play(puzzle, verdict, keeps_marks):
        assert not faults_in_working(puzzle, position, steps, shown)
        assert steps[-1].place[0] in pressed(steps)[-1].place


@pytest.mark.parametrize("seed", range(12))
def test_any_cages_explained_and_asked_about(seed):
    rng = random.Random(seed)
    puzzle = random_puzzle(rng, 5, largest=5)
    verdict = solve(puzzle)
    assert not faults_in_working(puzzle, Position(), explain(puzzle, verdict=verdict).steps)
    cell = rng.randrange(5), rng.randrange(5)
    for steps in about_cell(puzzle, cell), *(why_not(puzzle, cell, d) for d in puzzle.values):
        assert not faults_in_working(puzzle, Position(), steps)
        asked = {fact for fact in steps[-1].remove if fact[:2] == cell}
        assert not asked or any(f[:2] == cell for n in pressed(steps) for f in n.remove + n.place)


@pytest.mark.parametrize(
    "name", [t.name for t in TECHNIQUES if "nonogram" not in t.kind and t.size < 9]
)
def test_each_lesson(name):
    puzzle, position, _, steps, *_ = exercise(name)
    assert steps[0].lines and not faults_in_working(puzzle, position, steps)


def test_a_cage_too_large_to_list_still_has_its_line():
    solution = shuffled_square(random.Random(1), 9)
    cells = [(row, col) for row in range(3) for col in range(5)]
    total = sum(solution[row][col] for row, col in cells)
    puzzle = one_cage_among_givens(solution, cells, Operation.ADD, total)
    assert all(step.lines for step in explain(puzzle).steps if step.place)


def test_an_easy_hint_is_one_line_with_no_letters():
    [step] = hint(TUTORIAL)
    assert [line.text for line in step.working] == [
        "A cage of one cell holds its clue, so r1c6 is 2."
    ]
    assert not step.letters


def test_what_an_earlier_hint_showed_is_cited_and_not_proved_again():
    """Column 1's 4/ is 1 and 4, which both the first hint and the second need."""
    puzzle, verdict = solved(7, "expert", 48172)
    first = hint(puzzle, None, verdict)
    position = Position({fact[:2]: fact[2] for fact in first[-1].place})
    shown = {fact for line in pressed(first) for fact in line.remove}
    anew, citing = (
        " ".join(n.text for n in pressed(hint(puzzle, position, verdict, hints_from=finder)))
        for finder in (None, load_hints(puzzle, shown))
    )
    assert "4/ is 4/1" in anew and "4/ is 4/1" not in citing and "(as before)" in citing


def test_two_cages_that_would_take_two_suppositions_take_one_case():
    """Row 2 has a 6- of two cells, and a 48× of three, which has a 2 or an 8 in any case."""
    puzzle, verdict = solved(9, "expert", 3001)
    position = Position(
        {(row, col): verdict.solutions[0][row][col] for row, col in [(5, 4), (5, 7), (5, 8)]}
    )
    told = " ".join(line.text for line in pressed(hint(puzzle, position, verdict)))
    assert "48× is 1·6·8, 2·3·8 or 2·4·6, so it takes row 2's 2 or 8." in told
    assert "6- would be 8-2, but 48× takes row 2's 2 or 8." in told and "Suppose" not in told


def reworded(lines, old, new, made):
    """The same lines, with the first match of a pattern changed."""
    for line in lines:
        why = tuple(reworded(line.why, old, new, made))
        text = line.text if "changed" in made else re.sub(old, new, line.text, count=1)
        made |= {"changed": True} if text != line.text else {}
        cites = tuple(made[cited] for cited in line.cites)
        amount = line.amount and text.rpartition(" ")[2] if text != line.text else line.amount
        made[line] = replace(line, text=text, why=why, cites=cites, amount=amount)
        yield made[line]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("line-bounds", r"at (least|most)", lambda m: "at most" if m[1] == "least" else "at least"),
        ("line-sum", r"−(\d+)$", lambda m: f"−{int(m[1]) + 1}"),
        ("line-parity", r"is (odd|even)$", lambda m: "is odd" if m[1] == "even" else "is even"),
        ("two-cages", r"So A isn't", "So A is"),
        ("two-cages", r"Suppose A", "Suppose B"),
        ("what-if", r"\bB\b", "A"),
        ("x-wing", r"(row|column)s (\d)", lambda m: f"{m[1]}s {int(m[2]) % 6 + 1}"),
        ("hidden-single", r"'s (\d)", lambda m: f"'s {int(m[1]) % 6 + 1}"),
    ],
)
def test_a_wrong_word_is_noticed(name, old, new):
    puzzle, position, _, [step], *_ = exercise(name)
    made = {}
    broken = replace(step, lines=tuple(reworded(step.lines, old, new, made)))
    assert made["changed"]
    with pytest.raises(FalseClaim):
        WorkingChecker(puzzle, position.values, position.marks).check([broken])


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("line-sum", slice(-1)),
        ("two-cages", slice(1, None)),
        ("x-wing", slice(-1)),
        ("forcing-chain", slice(-1)),
    ],
)
def test_a_line_that_cites_too_little_is_noticed(name, kept):
    puzzle, position, _, [step], *_ = exercise(name)
    at = max(
        at
        for at, line in enumerate(step.lines)
        if len(line.cites) > 1 and line.role is not Role.REFUTED
    )
    lines = (*step.lines[:at], replace(step.lines[at], cites=step.lines[at].cites[kept]))
    with pytest.raises((Incomplete, FalseClaim)):
        WorkingChecker(puzzle, position.values, position.marks).check([replace(step, lines=lines)])


def test_json_has_the_working_with_its_letters_counted_from_1():
    puzzle = run("generate", "--size", 6, "--level", "hard", "--seed", 4).stdout
    [told] = json_lines(run("explain", "-", "--json", stdin=puzzle))

    def lines_of(lines):
        return [each for line in lines for each in (line, *lines_of(line.get("why", ())))]

    for step in told["steps"]:
        assert step["text"] and step["working"] and step["toward"]
        for line in lines_of(step["working"]):
            letters = re.findall(r"\b[A-Z]\b", line["text"])
            assert all(step["letters"][letter] in line["cells"] for letter in letters)
            assert all(1 <= at <= 6 for cell in line["cells"] for at in cell)
    assert any("why" in line for step in told["steps"] for line in step["working"])


def test_explain_prints_every_line_and_says_what_the_letters_are():
    puzzle, verdict = solved(7, "hard", 1)
    made = run("generate", "--size", 7, "--level", "hard", "--seed", 1).stdout
    printed = re.sub(r"[\s|:]", "", run("explain", "-", stdin=made).stdout)
    for step in explain(puzzle, verdict=verdict).steps:
        if step.technique.startswith("line-"):
            assert all(re.sub(r"[\s:]", "", n.text) in printed for n in every_line(step.lines))
            assert all(f"{k}isr{r + 1}c{c + 1}" in printed for k, (r, c) in step.letters.items())
