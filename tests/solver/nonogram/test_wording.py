"""The words of a nonogram's steps. A record has the first of each form, and a digest of all."""

import random
import re

import pytest

from puzzles import Nonogram
from solver import Recipe, explain, generate
from solver.nonogram.explain.routes import findings_in
from solver.nonogram.explain.wording import broken_line, line_step
from solver.nonogram.logic.state import State
from tests.records import assert_as_recorded, digest_of
from tests.support import colour_picture


def in_full(step):
    said = step.technique, step.level, step.where, step.goal, step.text, step.sketch
    return *said, step.place, step.remove, step.cells, step.digit, step.cages, step.goal_cells


def record_of(steps, form_of):
    firsts = {form_of(step): step for step in reversed(steps)}
    lines = sorted(step.text for step in firsts.values())
    return [*lines, f"{len(steps)} steps: {digest_of(map(in_full, steps))}"]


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


def test_each_line_of_an_explanation_has_its_own_id():
    steps = explain(generate(Recipe("nonogram", 10, 10, "hard"), 1)).steps
    ids = [line.id for step in steps for each in (step, *step.chain) for line in each.working]
    assert any(step.chain for step in steps) and len(set(ids)) == len(ids)
