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
from solver.nonogram.generate.picture_index import (
    DETAILED_COLUMNS,
    DETAILED_INDEX,
    DETAILED_SIDES,
    INDEXES,
)
from solver.nonogram.generate.pictures import COLOUR_VARIANTS, VARIANTS, draw
from solver.nonogram.logic.switching import neighbour
from tests.crowding import clue_height

# For each size, the variants to try. Small grids have few faithful ones; large are slow to grade.
TRIED = {
    "nonogram": {10: 12, 15: len(VARIANTS), 20: 12, 25: 12, 30: 12},
    "colour-nonogram": {10: 12, 15: len(COLOUR_VARIANTS), 20: len(COLOUR_VARIANTS), 25: 12},
}
TALLEST_CLUES = {"nonogram": 6, "colour-nonogram": 7}  # at 15×15, so that the board fits 80×24
LARGEST_COLOUR = 0.85  # of the filled cells; with more, a colour picture is one big blob
LEAST_BLOCKS = 3  # to a line, on average, in a detailed picture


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


def detailed_way(kind, level, icon, side):
    """In colour, cutting the light areas away is only for making it hard."""
    variants = [detailed.WHOLE] if kind == "colour-nonogram" else []
    variants += range(len(detailed.CUTS)) if level is Level.HARD or not variants else []
    tried = set()
    for variant in variants:
        draft, colours = detailed.draw(kind, icon, side, variant)
        if draft in tried or not is_detailed(side, draft, colours):
            continue
        tried.add(draft)
        if level is Level.HARD and neighbour(draft, Nonogram.of_picture(draft).is_solution, 4000):
            continue  # it has two solutions, which this sees far sooner
        if (picture := detailed.fit_to_level(draft, level)) and is_detailed(side, picture, colours):
            return str(variant)
    return "."


def indexed_in_detail(line):
    """Its third column has b if it reads in black and white, and c if in colour."""
    icon, title, reads, *_ = line.split("\t")
    ways = dict.fromkeys(DETAILED_COLUMNS, "")
    for side, (kind, level) in product(DETAILED_SIDES, DETAILED_COLUMNS):
        is_wanted = ("c" if kind == "colour-nonogram" else "b") in reads
        ways[kind, level] += detailed_way(kind, level, icon, side) if is_wanted else "."
    return "\t".join([icon, title, reads, *(way.rstrip(".") or "." for way in ways.values())])


if __name__ == "__main__":
    builders = {kind: (path, partial(indexed, kind)) for kind, path in INDEXES.items()}
    builders["detailed"] = DETAILED_INDEX, indexed_in_detail
    for path, build in map(builders.get, sys.argv[1:] or builders):
        heading, *lines = path.read_text().splitlines()
        with Pool() as pool:
            lines = pool.map(build, lines, 1)
        path.write_text("\n".join([heading, *lines]) + "\n")
