"""What the generators share: recipes, seeded random numbers, and the search loop."""

import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Generic, Protocol, TypeVar

from puzzles.grid import Cell
from puzzles.kinds import KINDS, offered_as
from solver.steps import Level
from solver.verdict import Deadline, OutOfTime

T = TypeVar("T")

_MOST_MISSES = 60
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


class GenerationError(ValueError):
    """The puzzle that was asked for can't be made."""


@dataclass(frozen=True)
class Recipe:
    """With a seed, this decides a puzzle completely."""

    kind: str = "mathdoku"
    width: int = 6
    height: int = 6
    level: Level = Level.MEDIUM
    operators: str = "+-x/"
    hide_operators: bool = False
    pictures: bool = False  # a nonogram shows a named picture, where its size and level have one
    digits: tuple[int, ...] = ()  # if not 1 to the size, which they then decide
    max_cage: int | None = None  # cells
    singles: bool = True  # whether a cage may have one cell
    detailed: bool = False  # a large named picture, whose longer side is the width or the height

    def __post_init__(self) -> None:
        if isinstance(self.level, str):
            object.__setattr__(self, "level", Level.named(self.level))
        object.__setattr__(self, "digits", tuple(self.digits))
        for side in ("width", "height") if self.digits else ():
            object.__setattr__(self, side, len(self.digits))


def daily(day: date, kind: str = "mathdoku", length: str = "") -> tuple[Recipe, int]:
    """The day's recipe and seed. Puzzles grow through the week from Monday."""
    if length and kind != "mathdoku":
        raise GenerationError("only MathDoku has a short and a long daily puzzle")
    size, level = (LENGTHS[length] if length else _WEEKS[offered_as(kind)])[day.weekday()]
    return Recipe(kind, size, size, level, pictures=KINDS[kind].is_nonogram), int(f"{day:%Y%m%d}")


def new_seed() -> int:
    return random.SystemRandom().randrange(10**9)


class SeededRandom:
    """Built on `random()` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, recipe: Recipe, seed: int) -> None:
        key = f"{recipe.kind} {recipe.width}x{recipe.height} {recipe.level} {seed}"
        self.fraction = random.Random(key).random

    def below(self, limit: int) -> int:
        return int(self.fraction() * limit)

    def pick(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def weighted(self, items: Sequence[T], weights: Iterable[int]) -> T:
        """Whole weights, so that no rounding can differ between machines."""
        shares = list(weights)
        roll = self.below(sum(shares))
        for item, share in zip(items, shares):
            roll -= share
            if roll < 0:
                return item
        raise ValueError("no item has any weight")

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.fraction())


class StepBudget(Deadline):
    """A deadline in steps. Effort is never counted in seconds, so load can't change a puzzle."""

    def __init__(self, steps: int) -> None:
        super().__init__()
        self._steps = steps

    def check(self) -> None:
        self._steps -= 1
        if self._steps < 0:
            raise OutOfTime


@dataclass(frozen=True)
class Graded(Generic[T]):
    """A draft puzzle, and how near it is to what was asked for."""

    subject: T
    trouble: list[Cell]  # where it is ambiguous, too hard or unpleasant
    level: Level
    merit: tuple[int, int]  # higher is nearer


class DraftMaker(Protocol[T]):
    def first(self) -> T: ...
    def changed(self, draft: Graded[T]) -> T: ...
    def graded(self, subject: T, /, rough: bool) -> Graded[T]: ...


def refine(new_maker: Callable[[], DraftMaker[T]], level: Level, most_drafts: int) -> T | None:
    """Keep each change that is no worse, until a draft is sound and at the level.

    Repairing a near miss beats starting again, which is done only after many changes in vain.
    """
    tried = 0
    while tried < most_drafts:
        maker = new_maker()
        draft = maker.graded(maker.first(), rough=True)
        last_gain = tried = tried + 1
        while draft.trouble or draft.level < level:
            if tried >= most_drafts or tried - last_gain > _MOST_MISSES:
                break
            changed = maker.graded(maker.changed(draft), rough=bool(draft.trouble))
            tried += 1
            last_gain = tried if changed.merit > draft.merit else last_gain
            draft = changed if changed.merit >= draft.merit else draft
        else:
            return draft.subject
    return None
