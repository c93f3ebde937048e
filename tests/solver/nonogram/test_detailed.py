"""Detailed pictures. A plain line solver, which shares no code with ours, judges them."""

from functools import cache
from itertools import product

import pytest

from puzzles import read_puzzle, write_puzzle
from solver import GenerationError, Level, Recipe, Status, explain, generate, grade, solve
from solver.nonogram.generate.picture_index import DETAILED_INDEX, pictures_for
from tests.build_picture_index import detailed_ways
from tests.support import ROOT, json_lines, run, sampled

KINDS = "nonogram", "colour-nonogram"
LEVELS = "easy", "medium", "hard", "expert"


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
@pytest.mark.parametrize(("level", "least"), list(zip(LEVELS, (100, 150, 25, 5))))
def test_at_forty_cells_there_are_enough_and_each_is_detailed(kind, level, least):
    recipe = Recipe(kind, 40, 40, level, detailed=True)
    count = len(pictures_for(recipe))
    puzzles = [generate(recipe, seed) for seed in range(sampled(4, count))]
    assert count >= least and len({puzzle.title for puzzle in puzzles}) == len(puzzles)
    for puzzle in puzzles:
        assert puzzle.kind == kind and not puzzle.givens and "Twemoji" in dict(puzzle.credits)["by"]
        assert sum(map(len, puzzle.lines)) >= 3 * len(puzzle.lines)
        assert all(clues[at] for clues in (puzzle.rows, puzzle.columns) for at in (0, -1))
    for puzzle in puzzles[: sampled(1, 4)]:
        assert solve(puzzle).status is Status.UNIQUE
        assert (share_left_open(puzzle) > 0) == (level in ("hard", "expert"))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("level", LEVELS)
def test_a_file_and_its_explanation_have_the_level_that_was_asked_for(kind, level):
    recipe = Recipe(kind, 30, 30, level, detailed=True)
    mirrored = len(pictures_for(recipe))
    puzzle = read_puzzle(write_puzzle(generate(recipe, mirrored), "non"))
    explanation = explain(puzzle)
    techniques = {step.technique for step in explanation.steps}
    assert explanation.solved and str(explanation.level) == str(grade(puzzle)) == level
    assert ("what-if" in techniques) == (level == "expert")
    assert level == "expert" or ("edge-logic" in techniques) == (level == "hard")


@pytest.mark.parametrize("kind", KINDS)
def test_every_side_from_30_to_50_has_each_level(kind):
    for side, level in product(range(30, 51, sampled(20, 1)), LEVELS):
        puzzle = generate(Recipe(kind, side, side, level, detailed=True), side)
        assert max(puzzle.width, puzzle.height) == side


def test_the_manual_has_the_counts():
    for level in LEVELS:
        counts = (len(pictures_for(Recipe(kind, 40, 40, level, detailed=True))) for kind in KINDS)
        row = " | ".join([level.capitalize(), *map(str, counts)])
        assert f"| {row} |" in (ROOT / "docs/nonograms.md").read_text()


def test_the_index_is_what_its_builder_gives():
    for line in DETAILED_INDEX.read_text().splitlines()[1 :: sampled(300, 40)]:
        icon, _, reads, *_ = line.split("\t")
        for kind in (kind for kind, letter in zip(KINDS, "bc") if letter in reads):
            assert detailed_ways(kind, icon, 35) == {
                level: entry.variant
                for level in Level
                for entry in pictures_for(Recipe(kind, 35, 35, level, detailed=True))
                if entry.icon == icon
            }


def test_the_option():
    [made] = json_lines(run("generate", "--detailed", "--json"))
    assert made["kind"] == "nonogram" and max(len(made["rows"]), len(made["columns"])) == 40
    for words in (
        ["--size", 29],
        ["--size", 51],
        ["--level", "extreme"],
        ["--kind", "mathdoku"],
        ["--daily"],
    ):
        assert run("generate", "--detailed", *words).returncode == 2
    with pytest.raises(GenerationError, match="easy, medium, hard or expert"):
        generate(Recipe("nonogram", 40, 40, "extreme", detailed=True), 1)
