"""`make pictures`: for each icon and size, find the most faithful drawing at each level."""

import sys
from collections import Counter
from functools import partial
from multiprocessing import Pool

from puzzles import Nonogram
from solver import Level
from solver.nonogram.generate.picture_index import INDEXES
from solver.nonogram.generate.pictures import COLOUR_VARIANTS, VARIANTS, drawn
from tui.drawing.nonogram.clues import clue_height

# For each size, the variants to try. Small grids have few faithful ones; large are slow to grade.
TRIED = {
    "nonogram": {10: 12, 15: len(VARIANTS), 20: 12, 25: 12, 30: 12},
    "colour-nonogram": {10: 12, 15: len(COLOUR_VARIANTS), 20: len(COLOUR_VARIANTS), 25: 12},
}
TALLEST_CLUES = {"nonogram": 6, "colour-nonogram": 7}  # at 15×15, so that the board fits 80×24
LARGEST_COLOUR = 0.85  # of the filled cells; with more, a colour picture is one big blob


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
            picture, colours, level = drawn(kind, icon, size, variant)
            if level and is_good(kind, picture, colours):
                ways.setdefault(f"{size}:{level.value}", variant)
            if all(f"{size}:{level.value}" in ways for level in (Level.EASY, Level.MEDIUM)):
                break
    return "\t".join([icon, title, least, " ".join(f"{k}:{v}" for k, v in sorted(ways.items()))])


if __name__ == "__main__":
    for kind in sys.argv[1:] or INDEXES:
        heading, *lines = INDEXES[kind].read_text().splitlines()
        with Pool() as pool:
            lines = pool.map(partial(indexed, kind), lines, 1)
        INDEXES[kind].write_text("\n".join([heading, *lines]) + "\n")
