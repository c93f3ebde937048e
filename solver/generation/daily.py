"""The recipe and the seed of each daily puzzle."""

from datetime import date

from puzzles.kinds import KINDS, offered_as
from solver.generation.recipes import GenerationError, Recipe
from solver.steps import Level

_WEEKS = {  # each day's size and level, from Monday
    "mathdoku": (
        (5, Level.EASY),
        (6, Level.MEDIUM),
        (7, Level.MEDIUM),
        (6, Level.HARD),
        (7, Level.HARD),
        (8, Level.EXPERT),
        (9, Level.HARD),
    ),
    "killer-sudoku": (
        (6, Level.EASY),
        (6, Level.MEDIUM),
        (9, Level.EASY),
        (6, Level.HARD),
        (9, Level.MEDIUM),
        (9, Level.EXPERT),
        (9, Level.HARD),
    ),
    "nonogram": (
        *((size, Level.EASY) for size in (10, 15)),
        *((size, Level.MEDIUM) for size in (15, 15, 15, 20, 20)),
    ),
    "colour-nonogram": (
        *((size, Level.EASY) for size in (10, 15, 15)),
        *((size, Level.MEDIUM) for size in (15, 15)),
        (20, Level.EASY),
        (20, Level.MEDIUM),
    ),
}
LENGTHS = {  # two more MathDokus a day: a smaller one, and a larger or harder one
    "short": (
        *((4, level) for level in (Level.EASY, Level.EASY, Level.MEDIUM)),
        *((5, level) for level in (Level.EASY, Level.EASY, Level.MEDIUM, Level.MEDIUM)),
    ),
    "long": (
        *((size, Level.MEDIUM) for size in (7, 8, 9)),
        *((size, Level.HARD) for size in (8, 9)),
        (9, Level.EXPERT),
        (9, Level.EXTREME),
    ),
}


def daily(day: date, kind: str = "mathdoku", length: str = "") -> tuple[Recipe, int]:
    """Return the day's recipe and seed. Puzzles grow through the week from Monday."""
    if length and kind != "mathdoku":
        raise GenerationError("only MathDoku has a short and a long daily puzzle")
    size, level = (LENGTHS[length] if length else _WEEKS[offered_as(kind)])[day.weekday()]
    return Recipe(kind, size, size, level, pictures=KINDS[kind].is_nonogram), int(f"{day:%Y%m%d}")
