"""Nonograms of named pictures, with one solution and no givens."""

from dataclasses import replace
from itertools import product

from puzzles.colours import Colours
from puzzles.grid import Grid
from puzzles.nonogram import COLOUR_KIND, Nonogram
from solver.generation.recipes import Recipe
from solver.nonogram.generate.picture_index import pictures_for
from solver.nonogram.logic.ladder import advance
from solver.nonogram.logic.state import State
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


def draw(kind: str, icon: str, size: int, variant: int) -> tuple[Grid, Colours, Level | None]:
    """Return the picture and its level, which is None if logic up to hard can't finish it."""
    if kind == COLOUR_KIND:
        from solver.nonogram.generate.emoji import draw_emoji

        picture, colours = draw_emoji(icon, size, *COLOUR_VARIANTS[variant])
        return picture, colours, _grade(picture, colours)[0]
    from solver.nonogram.generate.icons import SAMPLES, coverage

    spill, (across, down), least = VARIANTS[variant]
    covered = coverage(icon, size, spill, (across, down))
    cells = (covered >= least).astype(int)
    for changed in range(_MOST_CHANGED + 1):
        picture = tuple(map(tuple, cells.tolist()))
        level, state = _grade(picture, ())
        # Where logic is stuck, a cell that was a near thing can change without spoiling the look.
        near = [cell for cell in state.unknown_cells() if 0 < covered[cell] < SAMPLES**2]
        if not near or changed == _MOST_CHANGED:
            break
        cell = min(near, key=lambda cell: abs(covered[cell] - least))
        cells[cell], covered[cell] = 1 - cells[cell], 0
    return picture, (), level


def _grade(picture: Grid, colours: Colours) -> tuple[Level | None, State]:
    state = State(Nonogram.of_picture(picture, colours=colours))
    level = advance(state, Level.HARD, Deadline())
    return None if state.count_unknown() else level, state


def generate(recipe: Recipe, seed: int) -> Nonogram:
    """Return the seed's picture. Consecutive seeds give each once, and then each in a mirror."""
    entries = pictures_for(recipe)
    rounds, at = divmod(seed, len(entries))
    icon, title, variant = entries[at]
    if recipe.detailed:
        from solver.nonogram.generate import detailed

        draft, colours = detailed.draw(recipe.kind, icon, max(recipe.width, recipe.height), variant)
        picture = detailed.fit_to_level(draft, recipe.level)
    else:
        draft, colours, level = draw(recipe.kind, icon, recipe.width, variant)
        picture = draft if level is recipe.level else None
    if not picture:
        raise EngineError(f"the picture of {icon} isn't {recipe.level}, as the index has it")
    picture = tuple(row[::-1] for row in picture) if rounds % 2 else picture
    credits = CREDITS[COLOUR_KIND if recipe.detailed else recipe.kind]
    return replace(Nonogram.of_picture(picture, (), title, colours), credits=credits)
