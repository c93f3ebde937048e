"""Edge logic and its hints, against a version that lists every way to fill each line."""

import random
from itertools import product

import pytest

from puzzles import Nonogram
from puzzles.kinds import Position
from solver import about_cell, hint
from solver.bits import bits_of
from solver.nonogram.explain.edge_steps import edge_step
from solver.nonogram.explain.hints import steps_from
from solver.nonogram.explain.routes import apply_step
from solver.nonogram.logic.edges import edge_findings, exhaust_edges
from solver.nonogram.logic.state import State
from solver.verdict import Deadline
from tests.solver.nonogram.edge_checks import agreed, check_edge_step, fits, forced

PALETTE = ("#ffffff", "#ff0000", "#0000ff")


def stalled(colours, count):
    """Yield small pictures that line logic doesn't finish, each with the state that it leaves."""
    rng = random.Random(colours)
    while count:
        width, height = rng.randint(5, 9), rng.randint(5, 9)
        picture = [[0] * width for _ in range(height)]
        for _ in range(width * height // 6):
            row, col, colour = rng.randrange(height), rng.randrange(width), rng.randint(1, colours)
            for down, across in product(range(rng.randint(1, 2)), range(rng.randint(1, 3))):
                picture[(row + down) % height][(col + across) % width] = colour
        puzzle = Nonogram.of_picture(picture, colours=PALETTE if colours > 1 else ())
        state = State(puzzle)
        state.propagate(state.lines)
        if state.count_unknown():
            count -= 1
            yield picture, state


def brute_findings(state):
    for line, neighbour in product(state.lines, repeat=2):
        if abs(line - neighbour) == 1 and (line < state.height) == (neighbour < state.height):
            ways = fits(state, line)
            for block in range(len(state.clues[line])):
                failing = {
                    start
                    for start in {starts[block] for _, starts in ways}
                    if not fits(
                        state, neighbour, forced(state, line, neighbour, block, start).items()
                    )
                }
                left = [way for way in ways if way[1][block] not in failing]
                if cells := agreed(state, line, left):
                    yield (line, neighbour, block), (failing, cells)


@pytest.mark.parametrize("colours", [1, 2])
def test_findings_are_exactly_those_of_brute_force(colours):
    inner = 0
    for _, state in stalled(colours, 60):
        ours = {}
        for line, neighbour, block, failing, left, cells in edge_findings(state, Deadline()):
            after = state.copy()
            after.learn(line, left)
            values = {place: after.value(*state.cell(line, place)) for place in bits_of(cells)}
            ours[line, neighbour, block] = set(bits_of(failing)), values
            inner += 0 < line < state.height - 1
        assert ours == dict(brute_findings(state))
    assert inner


@pytest.mark.parametrize("colours", [1, 2])
def test_steps_keep_the_picture_and_end_alike_in_any_order(colours):
    steps = 0
    for picture, state in stalled(colours, 200):
        other = state.copy()
        steps += exhaust_edges(state, Deadline())
        while found := list(edge_findings(other, Deadline())):
            other.learn(found[-1].line, found[-1].left)
            other.propagate(other.lines)
        assert other.options == state.options
        for row, col in product(range(state.height), range(state.width)):
            assert picture[row][col] in state.choices(row, col)
    assert steps > 3


def test_a_block_with_no_start_left_is_a_contradiction():
    clues = [[2], [1, 1], [1, 1], [1, 1], [1, 1], [2]], [[2]] * 6
    state = State(Nonogram(*clues))
    assert state.propagate(state.lines)
    assert exhaust_edges(state, Deadline()) is None


def known_in(state):
    cells = product(range(state.height), range(state.width))
    return {cell: value for cell in cells if (value := state.value(*cell)) is not None}


@pytest.mark.parametrize("colours", [1, 2])
def test_each_claim_of_each_step_is_true(colours):
    forms = set()
    for _, state in stalled(colours, 400):
        for told in state, State(state.puzzle, known_in(state)):
            for found in edge_findings(told, Deadline()):
                forms |= check_edge_step(told, edge_step(told, found))
    assert forms >= {"run on", "clue", "gap", "misfit", "limit", "if", "unless", "can't", "it now"}


@pytest.mark.parametrize(("colours", "count"), [(1, 150), (2, 600)])
def test_hints_reach_just_what_grading_does_before_any_what_if(colours, count):
    lengths = set()
    for _, state in stalled(colours, count):
        told = State(state.puzzle, known_in(state))
        for steps in steps_from(state.puzzle, Position(known_in(state)), Deadline(), unique=False):
            if any(step.assume for step in steps):
                break
            for step in steps:
                if step.technique == "edge-logic":
                    check_edge_step(told, step)
                    lengths.add(len(steps))
                apply_step(told, step)
        exhaust_edges(state, Deadline())
        assert known_in(told) == known_in(state)
    assert min(lengths) == 1
    assert max(lengths) > 1 or colours == 1  # colours must be ruled out first


def test_a_hint_takes_the_largest_step_and_a_question_gets_one_about_its_cell():
    picture = ["0000111100", "0001100100", "0011000110", "0110000011", "1100000001"]
    puzzle = Nonogram.of_picture([list(map(int, row)) for row in picture])
    state = State(puzzle)
    state.propagate(state.lines)
    position, sizes = Position(known_in(state)), dict(brute_findings(state)).values()
    [step] = hint(puzzle, position)
    assert len(step.place) == max(len(cells) for _, cells in sizes) > 1
    assert [each.text for each in (*step.chain, step)] == [
        "Try the 4 of row 1 at columns 1–4. Then the blocks in columns 2–4 must run on into row 2.",
        "Now row 2 (2 1) has a run of 3 at columns 2–4, but the block at column 2 must be a 2. "
        "That is impossible.",
        "Slide the 4 along row 1: it breaks row 2 unless it starts in columns 4 or 5. So fill "
        "columns 5–7, which it now always covers, and cross out columns 1–3, 9 and 10, which no "
        "block can now cover.",
    ]
    row, col, value = step.place[-1]
    [answer] = about_cell(puzzle, (row, col), position)
    assert answer.technique == "edge-logic" and (row, col, value) in answer.place
