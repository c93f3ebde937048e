"""Turning a picture of flat colours into black and white that keeps its inner lines."""

from itertools import product

import numpy as np

from puzzles.colours import Colours, brightness
from puzzles.grid import Grid


def woodcut(picture: Grid, colours: Colours, dark_share: int, is_thin: bool) -> Grid:
    """The darker colours are filled, up to about `dark_share` percent of the picture.

    A white line parts two dark areas, and light ones are outlined. Thin lines go cornerwise.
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
