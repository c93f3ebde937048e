"""What decides a generated puzzle: a recipe, a seed, and the random numbers that they give."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from puzzles.symmetry import Symmetry
from solver.steps import Level

T = TypeVar("T")


class GenerationError(ValueError):
    """The puzzle that was asked for can't be made."""


@dataclass(frozen=True)
class Recipe:
    """The choices that, together with a seed, decide a puzzle completely."""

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
    symmetry: Symmetry | None = None  # of the cages; a Killer's seed chooses one by default

    def __post_init__(self) -> None:
        if isinstance(self.level, str):
            object.__setattr__(self, "level", Level.named(self.level))
        if self.symmetry is not None:
            object.__setattr__(self, "symmetry", Symmetry(self.symmetry))
        object.__setattr__(self, "digits", tuple(self.digits))
        if self.digits:
            object.__setattr__(self, "width", len(self.digits))
            object.__setattr__(self, "height", len(self.digits))


def new_seed() -> int:
    return random.SystemRandom().randrange(10**9)


class SeededRandom:
    """Random choices built on `random()` alone, whose sequence Python promises to keep."""

    def __init__(self, recipe: Recipe, seed: int) -> None:
        key = f"{recipe.kind} {recipe.width}x{recipe.height} {recipe.level} {seed}"
        self.fraction = random.Random(key).random

    def below(self, limit: int) -> int:
        return int(self.fraction() * limit)

    def pick(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def pick_by_weight(self, items: Sequence[T], weights: Iterable[int]) -> T:
        """Return one item. Weights are whole, so no rounding can differ between machines."""
        shares = list(weights)
        roll = self.below(sum(shares))
        for item, share in zip(items, shares):
            roll -= share
            if roll < 0:
                return item
        raise ValueError("no item has any weight")

    def shuffle(self, items: Iterable[T]) -> list[T]:
        """Return the items as a new list, in a random order."""
        return sorted(items, key=lambda _: self.fraction())
