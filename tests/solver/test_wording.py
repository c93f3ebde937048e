"""The words of steps, which the claim checker doesn't read, are those of release 0.2.0.

Deductions are told as they are found, so the choice among routes plays no part. A record has the
first step of each form in full, and a digest of them all.
"""

import random
import re
from dataclasses import replace
from itertools import islice

import pytest

from puzzles import Nonogram, Position
from solver import Recipe, generate
from solver.mathdoku.explain.narration import narrate
from solver.mathdoku.logic.board import Board
from solver.mathdoku.logic.deduction import Entry
from solver.mathdoku.logic.ladder import ELIMINATIONS, SINGLES, apply_easiest
from solver.mathdoku.logic.techniques.contradictions import contradictions
from solver.nonogram.explain.routes import findings_in
from solver.nonogram.explain.wording import broken_line, line_step
from solver.nonogram.logic.state import State
from tests.records import assert_as_recorded, digest_of
from tests.support import colour_picture, random_puzzle

RUNGS = [rung for rung in (*SINGLES, *ELIMINATIONS) if rung.weight is not None]


def in_full(step):
    said = step.technique, step.level, step.where, step.goal, step.text, step.detail, step.sketch
    return *said, step.place, step.remove, step.cells, step.digit, step.cages, step.goal_cells


def record_of(steps, form_of):
    firsts = {form_of(step): step for step in reversed(steps)}
    lines = sorted(" | ".join([step.text, *step.detail]) for step in firsts.values())
    return [*lines, f"{len(steps)} steps: {digest_of(map(in_full, steps))}"]


def one_of(removals, rng):
    cell = rng.choice(sorted(removals))
    return {cell: 1 << rng.choice([d for d in range(17) if removals[cell] >> d & 1])}


def each_technique_on(board, rng):
    """For all that it removes, and for one candidate that was asked about."""
    for rung in RUNGS:
        for deduction in islice(rung.find(board), 2):
            removals = {} if rung in SINGLES else deduction.removals(board)
            yield from narrate(board.copy(), [Entry(deduction, removals)])
            if removals:
                asked = Entry(deduction, one_of(removals, rng))
                yield from narrate(board.copy(), [asked], is_asked=rng.random() < 0.5)


def easiest_first(board, rounds):
    """One part, whose later steps rest on its earlier ones; and what is broken after it."""
    start, log = board.copy(), []
    for _ in range(rounds):
        if not contradictions(board):
            apply_easiest(board, [replace(rung, one_at_a_time=True) for rung in RUNGS], log)
    return narrate(start, log + [Entry(end, {}) for end in contradictions(board)[:1]])


def steps_of(puzzle, seed):
    rng, board, steps = random.Random(seed), Board.of(puzzle), []
    while told := easiest_first(before := board.copy(), rng.randint(3, 9)):
        steps += [*told, *each_technique_on(board, rng)]
        values = {divmod(n, puzzle.size): board.digit(n) for n, d in enumerate(board.written) if d}
        if rng.random() < 0.3:  # for a player who keeps no marks
            steps += each_technique_on(Board.of(puzzle, Position(values)), rng)
        cell = rng.choice([at for at, digit in enumerate(board.written) if not digit])
        board.place(cell, one_of({cell: board.candidates[cell]}, rng)[cell].bit_length() - 1)
        steps += easiest_first(board, 6)  # after a guess
        board = before
    return steps


def puzzle_of(kind, size, seed):
    if kind == "odd cages":
        return random_puzzle(random.Random(seed), size, 6)
    options = {"hidden": {"hide_operators": True}, "plain": {}}.get(kind, {"operators": kind})
    return generate(Recipe(width=size, height=size, level="hard", **options), seed)


PUZZLES = [  # between them they take every branch that a hundred others took
    *(("odd cages", *each) for each in ((4, 0), (4, 2), (5, 2), (6, 2), (7, 0), (7, 1), (8, 1))),
    *(("plain", 6, 0), ("plain", 7, 2), ("hidden", 4, 1), ("hidden", 5, 1), ("x/", 5, 0)),
    *(("+", 5, 0), ("+", 6, 0), ("+-", 4, 1), ("+-", 6, 1), ("+-", 7, 1)),
]


def test_mathdoku():
    steps = [step for each in PUZZLES for step in steps_of(puzzle_of(*each), each[-1])]
    assert_as_recorded(
        "mathdoku-words", record_of(steps, lambda step: frozenset(map(type, step.claims)))
    )


def random_line(rng, colours):
    """A state whose first row or column is partly marked, and now and then wrongly."""
    length, line = rng.choice([4, 7, 10, 15, 22]), []
    while len(line) < length:
        line += [rng.choice([0, 0, *range(1, colours + 1)])] * rng.choice([1, 1, 1, 2, 3, 5])
    rows = [line[:length], [colours] * length]
    is_row, known, wrong = rng.random() < 0.7, rng.choice([0, 0.15, 0.4, 0.7]), rng.random() < 0.2
    picture = tuple(map(tuple, rows if is_row else zip(*rows)))
    puzzle = colour_picture(*picture) if colours > 1 else Nonogram.of_picture(picture)
    values = {
        (0, at) if is_row else (at, 0): rng.choice(puzzle.values) if wrong else line[at]
        for at in range(length)
        if rng.random() < known
    }
    state = State(puzzle, values)
    for at in range(length) if colours > 1 and rng.random() < 0.4 else ():
        cell, value = (0, at) if is_row else (at, 0), rng.choice(puzzle.values)
        if cell not in values and (wrong or value != line[at]) and rng.random() < 0.5:
            state.rule_out(*cell, value)
    return state, 0 if is_row else puzzle.height


@pytest.mark.parametrize("colours", [1, 3])
def test_nonograms(colours):
    rng, steps = random.Random(colours), []
    for _ in range(1200):
        state, line = random_line(rng, colours)
        if (found := findings_in(state, line)) is None:
            steps.append(broken_line(state, line))
        for reason in dict.fromkeys(finding.reason for finding in found or ()):
            steps.append(line_step(state, line, [f for f in found if f.reason is reason]))

    def form_of(step):
        names = r"first|second|third|last|red|blue|yellow|rows?|columns?|and|the|or"
        return tuple(re.findall(rf"\b(?!(?:{names})\b)[a-z]+", step.text.split(". So")[0]))

    assert_as_recorded(f"nonogram-words-{colours}", record_of(steps, form_of))
