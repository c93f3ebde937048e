"""Detailed pictures. A plain line solver, which shares no code with ours, judges them."""

from functools import cache

import pytest

from solver import GenerationError, Recipe, Status, explain, generate, solve
from solver.nonogram.generate.picture_index import pictures_for
from tests.support import json_lines, run, sampled

KINDS = "nonogram", "colour-nonogram"


def settled(blocks, cells):
    """The values that each cell has in some way to meet the clue."""
    used = [set() for _ in cells]

    @cache
    def fits(block, at):
        if at >= len(cells):
            return block == len(blocks)
        ways = [([0], block)]
        if block < len(blocks):
            size, colour, gap = blocks[block]
            ways.append(([colour] * size + [0] * (gap and at + size < len(cells)), block + 1))
        found = False
        for values, following in ways:
            end = at + len(values)
            is_allowed = end <= len(cells) and all(v in c for v, c in zip(values, cells[at:end]))
            if is_allowed and fits(following, end):
                found = True
                for place, value in enumerate(values, at):
                    used[place].add(value)
        return found

    fits(0, 0)
    return used


def share_left_open(puzzle):
    rows = [[(r, c) for c in range(puzzle.width)] for r in range(puzzle.height)]
    lines = list(zip([*rows, *zip(*rows)], puzzle.lines))
    cells = {cell: set(puzzle.values) for row in rows for cell in row}
    waiting = set(range(len(lines)))
    while waiting:
        line, blocks = lines[waiting.pop()]
        for cell, left in zip(line, settled(blocks, [cells[cell] for cell in line])):
            if left != cells[cell]:
                cells[cell] = left
                waiting |= {cell[0], puzzle.height + cell[1]}
    return sum(len(left) > 1 for left in cells.values()) / len(cells)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("level", "least"), [("medium", 150), ("hard", 30)])
def test_at_forty_cells_there_are_enough_and_each_is_detailed(kind, level, least):
    recipe = Recipe(kind, 40, 40, level, detailed=True)
    count = len(pictures_for(recipe))
    puzzles = [generate(recipe, seed) for seed in range(sampled(10, count))]
    assert count >= least and len({puzzle.title for puzzle in puzzles}) == len(puzzles)
    for puzzle in puzzles:
        assert puzzle.kind == kind and not puzzle.givens and "Twemoji" in dict(puzzle.credits)["by"]
        assert sum(map(len, puzzle.lines)) >= 3 * len(puzzle.lines)
        assert all(clues[at] for clues in (puzzle.rows, puzzle.columns) for at in (0, -1))
    for puzzle in puzzles[: sampled(2, 6)]:
        assert solve(puzzle).status is Status.UNIQUE
        left = share_left_open(puzzle)
        assert left >= 0.1 if level == "hard" else left == 0


@pytest.mark.parametrize("kind", KINDS)
def test_every_side_from_30_to_50_has_both_levels(kind):
    for side in range(30, 51, sampled(7, 1)):
        for level in "medium", "hard":
            puzzle = generate(Recipe(kind, side, side, level, detailed=True), side)
            assert max(puzzle.width, puzzle.height) == side


def test_hints_finish_a_hard_one_with_edge_logic():
    explanation = explain(generate(Recipe("nonogram", 30, 30, "hard", detailed=True), 0))
    assert explanation.solved
    assert {step.technique for step in explanation.steps if step.chain} == {"edge-logic"}


def test_the_option():
    [made] = json_lines(run("generate", "--detailed", "--json"))
    assert made["kind"] == "nonogram" and max(len(made["rows"]), len(made["columns"])) == 40
    for words in (
        ["--size", 29],
        ["--size", 51],
        ["--level", "easy"],
        ["--kind", "mathdoku"],
        ["--daily"],
    ):
        assert run("generate", "--detailed", *words).returncode == 2
    with pytest.raises(GenerationError, match="medium or hard"):
        generate(Recipe("nonogram", 40, 40, "expert", detailed=True), 1)
