"""`make pictures`: for each icon and size, find the most faithful drawing at each level."""

from multiprocessing import Pool

from puzzles import Nonogram
from solver import Level
from solver.nonogram.generate.picture_index import INDEX
from solver.nonogram.generate.pictures import VARIANTS, drawn
from tui.drawing.nonogram_clues import clue_height

SIZES = (10, 15, 20, 25, 30)
TALLEST_CLUES = 6  # at 15×15, so that the board fits 80×24


def indexed(line):
    icon, title, least, _ = line.split("\t")
    ways = {}
    for size in (size for size in SIZES if size >= int(least)):
        # Small grids have few faithful variants, and large ones are slow to grade.
        for variant in range({10: 12, 15: len(VARIANTS)}.get(size, 12)):
            picture, level = drawn(icon, size, variant)
            columns = Nonogram.of_picture(picture).columns
            fits = all(clue_height(each) <= TALLEST_CLUES for each in (columns, columns[::-1]))
            if level and (fits or size != 15):
                ways.setdefault(f"{size}:{level.value}", variant)
            if all(f"{size}:{level.value}" in ways for level in (Level.EASY, Level.MEDIUM)):
                break
    return "\t".join([icon, title, least, " ".join(f"{k}:{v}" for k, v in sorted(ways.items()))])


if __name__ == "__main__":
    heading, *lines = INDEX.read_text().splitlines()
    with Pool() as pool:
        INDEX.write_text("\n".join([heading, *pool.map(indexed, lines, 1)]) + "\n")
