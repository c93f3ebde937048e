"""Large pictures with several blocks to a line, from Twemoji."""

from itertools import product
from operator import mul

import numpy as np

from puzzles.colours import Colours, brightness
from puzzles.grid import Grid
from puzzles.nonogram import COLOUR_KIND
from solver.nonogram.generate.emoji import draw_in_detail
from solver.nonogram.generate.fairness import mend

# The percentage that is dark, and whether lines are thin. The best-looking come first.
CUTS = (
    *((55, False), (75, False), (55, True), (75, True), (35, False)),
    *((90, False), (90, True), (35, True), (15, False)),
)
# The lines to add after drawing it that much smaller, and the cut. The first is whole, in colour.
VARIANTS = ((0, None), *product((0, -1, 1, -2, 2, -3), CUTS))
_MOST_CHANGED = 12  # cells


def draw(kind: str, icon: str, side: int, variant: int) -> tuple[Grid, Colours]:
    added, way = VARIANTS[variant]
    picture, colours = draw_in_detail(icon, side - added)
    if not way:
        return picture, colours
    picture = _resized(picture, added)
    cut = _woodcut(picture, colours, *way)
    if kind != COLOUR_KIND:
        return cut, ()
    kept = [list(map(mul, *rows)) for rows in zip(cut, picture)]
    used = sorted({0}.union(*kept))
    return tuple(tuple(map(used.index, row)) for row in kept), tuple(colours[n] for n in used)


def mended(picture: Grid) -> Grid:
    """Return the picture with a few cells changed, if line logic needs that to finish it."""
    return mend(picture, _MOST_CHANGED)[0]


def _resized(picture: Grid, added: int) -> Grid:
    """Return it with so many more rows and columns, or fewer, where that shows the least."""
    cells = np.array(picture)
    for _ in range(2 * abs(added)):
        at = (cells[1:] != cells[:-1]).sum(axis=1).argmin()
        cells = (np.insert(cells, at, cells[at], 0) if added > 0 else np.delete(cells, at, 0)).T
    return tuple(map(tuple, cells.tolist()))


def _woodcut(picture: Grid, colours: Colours, dark_share: int, is_thin: bool) -> Grid:
    """Return a picture of flat colours in black and white, keeping its inner lines.

    The darker colours are filled, up to about `dark_share` percent of the picture. A white line
    parts two dark areas, and light ones are outlined. Thin lines go cornerwise.
    """
    cells = np.array(picture)
    order = sorted(range(1, len(colours)), key=lambda value: (brightness(colours[value]), value))
    ranks = np.array([len(order), *map(order.index, range(1, len(colours)))])[cells]
    covered = np.bincount(ranks.ravel(), minlength=len(order) + 1)[: len(order)].cumsum()
    is_dark = ranks <= np.abs(100 * covered - dark_share * covered[-1]).argmin()
    filled, (height, width) = is_dark.copy(), cells.shape
    padded_ranks, padded_dark = np.pad(ranks, 1, constant_values=len(order)), np.pad(is_dark, 1)
    for down, across in product(range(3), repeat=2):
        if not (is_thin and down != 1 != across):
            beside = np.s_[down : down + height, across : across + width]
            other, is_other_dark = padded_ranks[beside], padded_dark[beside]
            filled &= ~(is_dark & is_other_dark & (other < ranks))
            filled |= ~is_dark & ~is_other_dark & (other > ranks)
    return tuple(map(tuple, filled.astype(int).tolist()))
