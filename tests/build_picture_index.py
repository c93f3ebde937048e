"""`make pictures`: for each icon and size, find the most faithful drawing at each level."""

import sys
from collections import Counter
from functools import partial
from itertools import product
from multiprocessing import Pool

from puzzles import Nonogram
from puzzles.nonogram import runs
from solver import Level
from solver.nonogram.generate import detailed
from solver.nonogram.generate.fairness import state_after_line_logic
from solver.nonogram.generate.picture_index import (
    DETAILED_COLUMNS,
    DETAILED_INDEX,
    DETAILED_LEVELS,
    DETAILED_SIDES,
    INDEXES,
    VARIANT_SIGNS,
)
from solver.nonogram.generate.pictures import COLOUR_VARIANTS, VARIANTS, draw
from solver.nonogram.logic.edges import exhaust_edges
from solver.nonogram.logic.ladder import advance, grade
from solver.nonogram.logic.switching import neighbour
from solver.verdict import Deadline
from tests.crowding import clue_height

# For each size, the variants to try. Small grids have few faithful ones; large are slow to grade.
TRIED = {
    "nonogram": {10: 12, 15: len(VARIANTS), 20: 12, 25: 12, 30: 12},
    "colour-nonogram": {10: 12, 15: len(COLOUR_VARIANTS), 20: len(COLOUR_VARIANTS), 25: 12},
}
TALLEST_CLUES = {"nonogram": 6, "colour-nonogram": 7}  # at 15×15, so that the board fits 80×24
LARGEST_COLOUR = 0.85  # of the filled cells; with more, a colour picture is one big blob
LEAST_BLOCKS = 3  # to a line, on average, in a detailed picture
MOST_MENDED = 400  # cells that line logic leaves open
MOST_EDGE_STEPS, MOST_OPEN = 15, 400  # and cells left for what-ifs; more would be a slog


def is_good(kind, picture, colours):
    columns = Nonogram.of_picture(picture, colours=colours).columns
    height = max(clue_height(each) for each in (columns, columns[::-1]))
    areas = Counter(value for row in picture for value in row if value)
    is_blob = colours and max(areas.values()) > LARGEST_COLOUR * areas.total()
    return not is_blob and (len(picture) != 15 or height <= TALLEST_CLUES[kind])


def indexed(kind, line):
    icon, title, least, _ = line.split("\t")
    ways = {}
    for size in (size for size in TRIED[kind] if size >= int(least)):
        for variant in range(TRIED[kind][size]):
            picture, colours, level = draw(kind, icon, size, variant)
            if level and is_good(kind, picture, colours):
                ways.setdefault(f"{size}:{level.value}", variant)
            if all(f"{size}:{level.value}" in ways for level in (Level.EASY, Level.MEDIUM)):
                break
    return "\t".join([icon, title, least, " ".join(f"{k}:{v}" for k, v in sorted(ways.items()))])


def is_detailed(side, picture, colours):
    rows, columns = ([runs(line) for line in lines] for lines in (picture, zip(*picture)))
    sides = sorted((len(rows), len(columns)))
    return (
        side == sides[1] <= 2 * sides[0]
        and all([rows[0], rows[-1], columns[0], columns[-1]])
        and sum(map(len, rows + columns)) >= LEAST_BLOCKS * sum(sides)
        and (not colours or len({value for row in picture for value in row} - {0}) > 1)
    )


def level_by_lines(picture, colours):
    return grade(Nonogram.of_picture(picture, colours=colours), Deadline())


def level_beyond_lines(picture, state, ceiling):
    """Return hard or expert, or None if the picture is ambiguous, harder, or a slog."""
    if neighbour(picture, state.puzzle.is_solution, 4000):
        return None  # it has two solutions, which this sees far sooner
    if exhaust_edges(state, Deadline()) > MOST_EDGE_STEPS or state.count_unknown() > MOST_OPEN:
        return None
    level = advance(state, ceiling, Deadline()) if state.count_unknown() else Level.HARD
    return None if state.count_unknown() else level


def at_levels(picture, colours, wanted):
    """Yield the levels that a drawing has, each with its picture, which may be mended."""
    state = state_after_line_logic(picture)
    left = state.count_unknown()
    if left and max(wanted) > Level.MEDIUM:
        yield level_beyond_lines(picture, state, max(wanted)), picture
    if 0 < left <= MOST_MENDED and Level.MEDIUM in wanted:
        picture = detailed.mended(picture)
        left = state_after_line_logic(picture).count_unknown()
    if not left and min(wanted) <= Level.MEDIUM:
        yield level_by_lines(picture, colours), picture


def detailed_ways(kind, icon, side):
    """Return the first variant at each level.

    Those that add or take lines are only for medium in black and white, which is scarce.
    """
    ways, tried, is_colour = {}, set(), kind == "colour-nonogram"
    for variant, (added, cut) in enumerate(detailed.VARIANTS):
        wanted = set([Level.MEDIUM] if added else DETAILED_LEVELS) - set(ways)
        if not wanted or (added if is_colour else not cut):
            continue
        draft, colours = detailed.draw(kind, icon, side, variant)
        if draft not in tried and is_detailed(side, draft, colours):
            for level, picture in at_levels(draft, colours, wanted):
                if level in wanted and is_detailed(side, picture, colours):
                    ways[level] = variant
        tried.add(draft)
    return ways


def indexed_in_detail(line):
    """Its third column has b if it reads in black and white, and c if in colour."""
    icon, title, reads, *_ = line.split("\t")
    signs = dict.fromkeys(DETAILED_COLUMNS, "")
    for side, kind in product(DETAILED_SIDES, INDEXES):
        is_wanted = ("c" if kind == "colour-nonogram" else "b") in reads
        ways = detailed_ways(kind, icon, side) if is_wanted else {}
        for level in DETAILED_LEVELS:
            signs[kind, level] += VARIANT_SIGNS[ways[level]] if level in ways else "."
    return "\t".join([icon, title, reads, *(each.rstrip(".") or "." for each in signs.values())])


if __name__ == "__main__":
    builders = {kind: (path, partial(indexed, kind)) for kind, path in INDEXES.items()}
    builders["detailed"] = DETAILED_INDEX, indexed_in_detail
    for path, build in map(builders.get, sys.argv[1:] or builders):
        heading, *lines = path.read_text().splitlines()
        with Pool() as pool:
            lines = pool.map(build, lines, 1)
        path.write_text("\n".join([heading, *lines]) + "\n")
