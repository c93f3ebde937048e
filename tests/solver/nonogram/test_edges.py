"""Edge logic, against a version that lists every way to fill each line."""

import random
from functools import cache
from itertools import groupby, product

import pytest

from puzzles import Nonogram
from solver.bits import bits_of
from solver.nonogram.logic.edges import edge_findings, exhaust_edges
from solver.nonogram.logic.state import State
from solver.verdict import Deadline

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


@cache
def fillings(clue, length):
    """Return each way to meet a clue: the values, and where each block starts."""
    ways = []
    for starts in product(range(length), repeat=len(clue)):
        values = []
        for start, (size, colour, _) in zip(starts, clue):
            values += [0] * (start - len(values)) + [colour] * size
            if len(values) != start + size:
                break
        else:
            values += [0] * (length - len(values))
            runs = [(len(list(run)), value) for value, run in groupby(values) if value]
            if len(values) == length and runs == [block[:2] for block in clue]:
                ways.append((values, starts))
    return ways


def fits(state, line, supposed=()):
    allowed = [state.choices(*state.cell(line, place)) for place in range(state.length(line))]
    return [
        (values, starts)
        for values, starts in fillings(state.clues[line], state.length(line))
        if all(value in choices for value, choices in zip(values, allowed))
        and all(values[place] == value for place, value in supposed)
    ]


def agreed(state, line, ways):
    """Return the open places on which all the ways agree, with their values."""
    columns = enumerate(map(set, zip(*(values for values, _ in ways))))
    return {
        place: min(seen)
        for place, seen in columns
        if len(seen) == 1 and state.value(*state.cell(line, place)) is None
    }


def forced(state, line, neighbour, block, start):
    clue = state.clues[line]
    size, colour, _ = clue[block]
    supposed = dict.fromkeys(range(start, start + size), colour)
    for place, other in (start - 1, block - 1), (start + size, block + 1):
        may_touch = 0 <= other < len(clue) and clue[other].colour != colour
        if 0 <= place < state.length(line) and not may_touch:
            supposed[place] = 0
    first, offset = (state.height, 0) if line < state.height else (0, state.height)
    cells = {}
    for place, own in supposed.items():
        ways = fits(state, first + place, [(line - offset, own)])
        if (value := agreed(state, first + place, ways).get(neighbour - offset)) is not None:
            cells[place] = value
    return cells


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
