"""Large pictures with several blocks to a line, from Twemoji."""

from itertools import product
from operator import mul

import numpy as np

from puzzles.colours import Colours, brightness
from puzzles.grid import Grid
from puzzles.nonogram import COLOUR_KIND
from solver.nonogram.generate.emoji import draw_in_detail
from solver.nonogram.generate.fairness import mend, state_after_line_logic
from solver.nonogram.logic.probing import frontier
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import MOST_ROUNDS, refutations
from solver.steps import Level
from solver.verdict import Deadline

# The percentage that is dark, and whether lines are thin. The best-looking come first.
CUTS = (
    *((55, False), (75, False), (55, True), (75, True), (35, False)),
    *((90, False), (90, True), (35, True), (15, False)),
)
WHOLE = len(CUTS)  # the variant that is in colour, with nothing cut away
_MOST_CHANGED = 8  # cells
_MOST_MENDED = 150  # open cells
_MOST_WHAT_IFS = 40  # more would be a slog


def draw(kind: str, icon: str, side: int, variant: int) -> tuple[Grid, Colours]:
    picture, colours = draw_in_detail(icon, side)
    if variant == WHOLE:
        return picture, colours
    cut = _woodcut(picture, colours, *CUTS[variant])
    if kind != COLOUR_KIND:
        return cut, ()
    kept = [list(map(mul, *rows)) for rows in zip(cut, picture)]
    used = sorted({0}.union(*kept))
    return tuple(tuple(map(used.index, row)) for row in kept), tuple(colours[n] for n in used)


def fit_to_level(picture: Grid, level: Level) -> Grid | None:
    """Return the picture, perhaps mended, if it is then medium or hard, and so has one solution."""
    state = state_after_line_logic(picture)
    if level is Level.HARD:
        is_stalled = 10 * state.count_unknown() >= state.width * state.height
        return picture if is_stalled and _yields_to_what_ifs(state) else None
    if 0 < (left := state.count_unknown()) <= _MOST_MENDED:
        picture, left = mend(picture, _MOST_CHANGED)
    return None if left else picture


def _yields_to_what_ifs(state: State) -> bool:
    """Return whether short what-ifs finish it, at the corners where a player looks for them."""
    used, used_before = 0, -1
    while used_before < used <= _MOST_WHAT_IFS:
        used_before = used
        tried = ((cell, value) for cell in frontier(state) for value in state.choices(*cell))
        for trial in refutations(state, MOST_ROUNDS[Level.HARD], Deadline(), tried):
            state.propagate(state.rule_out(*trial.cell, trial.value))
            used += 1
    return used <= _MOST_WHAT_IFS and not state.count_unknown()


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
