"""Which named pictures there are at each size and level. `make pictures` rebuilds the indexes."""

from functools import cache
from itertools import product
from pathlib import Path
from string import ascii_letters, digits
from typing import NamedTuple

from puzzles.nonogram import COLOUR_KIND, Nonogram
from solver.generation.recipes import Recipe, SeededRandom
from solver.steps import Level

INDEXES = {
    Nonogram.kind: Path(__file__).with_name("pictures.tsv"),
    COLOUR_KIND: Path(__file__).with_name("colour_pictures.tsv"),
}
# For each picture, kind and level it has a sign for each side: that of a variant, or a dot.
DETAILED_INDEX = Path(__file__).with_name("detailed_pictures.tsv")
VARIANT_SIGNS = digits + ascii_letters
DETAILED_SIDES, USUAL_DETAILED_SIDE = range(30, 51), 40
DETAILED_LEVELS = Level.EASY, Level.MEDIUM, Level.HARD, Level.EXPERT
DETAILED_COLUMNS = list(product(INDEXES, DETAILED_LEVELS))


class Entry(NamedTuple):
    icon: str
    title: str
    variant: int  # the way of drawing it that has the level


@cache
def pictures_for(recipe: Recipe) -> list[Entry]:
    """Return the recipe's pictures, in the order in which consecutive seeds give them.

    There are none unless it wants pictures, as a recipe for a colour puzzle always does.
    """
    wanted, found = f"{recipe.width}:{recipe.level.value}:", []
    wants = recipe.kind == COLOUR_KIND or (recipe.pictures and recipe.kind in INDEXES)
    if recipe.detailed:
        found = _detailed(recipe)
    elif wants and recipe.width == recipe.height:
        for line in INDEXES[recipe.kind].read_text(encoding="utf-8").splitlines()[1:]:
            icon, title, _, ways = line.split("\t")
            variants = (way.removeprefix(wanted) for way in ways.split() if way.startswith(wanted))
            found += [Entry(icon, title, int(variant)) for variant in variants]
    return SeededRandom(recipe, 0).shuffle(found)


def _detailed(recipe: Recipe) -> list[Entry]:
    column, side = (recipe.kind, recipe.level), max(recipe.width, recipe.height)
    if column not in DETAILED_COLUMNS or side not in DETAILED_SIDES:
        return []
    found = []
    for line in DETAILED_INDEX.read_text(encoding="utf-8").splitlines()[1:]:
        icon, title, _, *ways = line.split("\t")
        sign = ways[DETAILED_COLUMNS.index(column)][side - DETAILED_SIDES.start :][:1]
        found += [Entry(icon, title, VARIANT_SIGNS.index(sign))] if sign.isalnum() else []
    return found


def lack_of_pictures(recipe: Recipe) -> str:
    """Return what to tell someone who wants a picture and gets an abstract one, or else ""."""
    if not recipe.pictures or recipe.kind == COLOUR_KIND or pictures_for(recipe):
        return ""
    size = f"{recipe.width}×{recipe.height}"
    return f"there is no {recipe.level} picture at {size}, so the puzzle is abstract"
