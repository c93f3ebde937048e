"""Large pictures with several blocks to a line, from Twemoji."""

from operator import mul

from puzzles.colours import Colours
from puzzles.grid import Grid
from puzzles.nonogram import COLOUR_KIND
from solver.nonogram.generate.emoji import in_detail
from solver.nonogram.generate.mending import by_line_logic, mended
from solver.nonogram.generate.woodcut import woodcut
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


def drawn(kind: str, icon: str, side: int, variant: int) -> tuple[Grid, Colours]:
    picture, colours = in_detail(icon, side)
    if variant == WHOLE:
        return picture, colours
    cut = woodcut(picture, colours, *CUTS[variant])
    if kind != COLOUR_KIND:
        return cut, ()
    kept = [list(map(mul, *rows)) for rows in zip(cut, picture)]
    used = sorted({0}.union(*kept))
    return tuple(tuple(map(used.index, row)) for row in kept), tuple(colours[n] for n in used)


def at_level(picture: Grid, level: Level) -> Grid | None:
    """The picture, perhaps mended, if it is then medium or hard, and so has one solution."""
    state = by_line_logic(picture)
    if level is Level.HARD:
        is_stalled = 10 * state.count_unknown() >= state.width * state.height
        return picture if is_stalled and _yields_to_what_ifs(state) else None
    if 0 < (left := state.count_unknown()) <= _MOST_MENDED:
        picture, left = mended(picture, _MOST_CHANGED)
    return None if left else picture


def _yields_to_what_ifs(state: State) -> bool:
    """To the shortest, at corners of what is open, where a player looks for them."""
    used, used_before = 0, -1
    while used_before < used <= _MOST_WHAT_IFS:
        used_before = used
        tried = ((cell, value) for cell in frontier(state) for value in state.choices(*cell))
        for trial in refutations(state, MOST_ROUNDS[Level.HARD], Deadline(), tried):
            state.propagate(state.rule_out(*trial.cell, trial.value))
            used += 1
    return used <= _MOST_WHAT_IFS and not state.count_unknown()
