"""Nonograms of named pictures, with one solution and no givens."""

from dataclasses import replace
from itertools import product

from puzzles.colours import Colours
from puzzles.grid import Grid
from puzzles.nonogram import COLOUR_KIND, Nonogram
from solver.generation.recipes import Recipe
from solver.nonogram.generate.fairness import state_after_line_logic
from solver.nonogram.generate.picture_index import pictures_for
from solver.nonogram.logic.ladder import advance, grade
from solver.nonogram.logic.state import State
from solver.nonogram.logic.what_if import exhaust_what_ifs
from solver.steps import Level
from solver.verdict import Deadline, EngineError

CREDITS = {
    Nonogram.kind: (("by", "Font Awesome, fontawesome.com"), ("license", "CC-BY-4.0")),
    COLOUR_KIND: (("by", "Twemoji, by Twitter and contributors"), ("license", "CC-BY-4.0")),
}
# How much larger, how far moved, and how many of a cell's 64 samples fill it. Faithful ones first.
VARIANTS = sorted(
    product((0, -4, -8, -12), product((0, 3, -3), repeat=2), (32, 38, 44)),
    key=lambda way: -way[0] + 2 * sum(map(abs, way[1])) + way[2],
)
COLOUR_VARIANTS = list(dict.fromkeys(way[:2] for way in VARIANTS))
_MOST_CHANGED = 2  # cells
# What-ifs this small come before a cell is changed. Seeds of every level depend on these numbers.
_FEW_OPEN, _FEW_ROUNDS = 50, 3


def draw(kind: str, icon: str, size: int, variant: int) -> tuple[Grid, Colours, Level | None]:
    """Return the picture and its level, which is None if logic up to hard can't finish it."""
    if kind == COLOUR_KIND:
        from solver.nonogram.generate.emoji import draw_emoji

        picture, colours = draw_emoji(icon, size, *COLOUR_VARIANTS[variant])
    else:
        picture, colours = _draw_icon(icon, size, variant), ()
    state = State(Nonogram.of_picture(picture, colours=colours))
    level = advance(state, Level.HARD, Deadline())
    return picture, colours, None if state.count_unknown() else level


def _draw_icon(icon: str, size: int, variant: int) -> Grid:
    from solver.nonogram.generate.icons import SAMPLES, coverage

    spill, (across, down), least = VARIANTS[variant]
    covered = coverage(icon, size, spill, (across, down))
    cells = (covered >= least).astype(int)
    for _ in range(_MOST_CHANGED):
        state = state_after_line_logic(tuple(map(tuple, cells.tolist())))
        if state.count_unknown() <= _FEW_OPEN:
            exhaust_what_ifs(state, _FEW_ROUNDS, Deadline())
        # Where logic is stuck, a cell that was a near thing can change without spoiling the look.
        if not (near := [cell for cell in state.unknown_cells() if 0 < covered[cell] < SAMPLES**2]):
            break
        cell = min(near, key=lambda cell: abs(covered[cell] - least))
        cells[cell], covered[cell] = 1 - cells[cell], 0
    return tuple(map(tuple, cells.tolist()))


def generate(recipe: Recipe, seed: int) -> Nonogram:
    """Return the seed's picture. Consecutive seeds give each once, and then each in a mirror."""
    entries = pictures_for(recipe)
    rounds, at = divmod(seed, len(entries))
    icon, title, variant = entries[at]
    if recipe.detailed:
        from solver.nonogram.generate import detailed

        side = max(recipe.width, recipe.height)
        picture, colours = detailed.draw(recipe.kind, icon, side, variant)
        picture = detailed.mended(picture) if recipe.level <= Level.MEDIUM else picture
        level = grade(Nonogram.of_picture(picture, colours=colours), Deadline())
    else:
        picture, colours, level = draw(recipe.kind, icon, recipe.width, variant)
    if level is not recipe.level:
        raise EngineError(f"the picture of {icon} isn't {recipe.level}, as the index has it")
    picture = tuple(row[::-1] for row in picture) if rounds % 2 else picture
    credits = CREDITS[COLOUR_KIND if recipe.detailed else recipe.kind]
    return replace(Nonogram.of_picture(picture, (), title, colours), credits=credits)
