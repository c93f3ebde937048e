"""The techniques in the order of the course, and the puzzles that suit each."""

from functools import partial
from typing import Any, NamedTuple

from puzzles.kinds import family, kind_spelled
from puzzles.mathdoku import KILLER_KIND
from solver.generation.recipes import GenerationError, Recipe
from solver.mathdoku.explain.levels import LEVELS
from solver.steps import Level, title_of


class Technique(NamedTuple):
    name: str
    level: Level
    size: int  # that suits it
    least_size: int
    seeds: tuple[int, ...] = ()  # that need it, with `recipe`, if such puzzles are slow to turn up
    made_at: Level | None = None  # a higher level, if it is rare at its own
    kind: str = "mathdoku"

    @property
    def title(self) -> str:
        return title_of(self.name)

    def puzzle_title(self, seed: int | str) -> str:
        return f"{self.title.capitalize()}, seed {seed}"

    @property
    def recipe(self) -> Recipe:
        return Recipe(self.kind, self.size, self.size, self.made_at or self.level)


def _mathdoku(name: str, size: int, least_size: int, **others: Any) -> Technique:
    """Return a technique of cage puzzles, at the level that their hints give it."""
    return Technique(name, LEVELS[name], size, least_size, **others)


_rare = partial(_mathdoku, made_at=Level.HARD)
_killer = partial(_rare, kind=KILLER_KIND)
TECHNIQUES = (
    _mathdoku("naked-single", 5, 3),
    _mathdoku("hidden-single", 6, 3),
    _mathdoku("cage-combinations", 5, 3),
    _mathdoku("cage-shape", 5, 3),
    _mathdoku("cage-claims-digit", 5, 3),
    _mathdoku("cage-bounds", 6, 5),
    _mathdoku("naked-pair", 6, 4, seeds=(114, 118, 122, 141, 146, 170, 254, 294)),
    _mathdoku("line-needs-cage", 6, 4, seeds=(16, 18, 24, 25, 26, 27, 43, 45)),
    _rare("hidden-pair", 6, 5, seeds=(43, 46, 75, 92, 169, 172, 298, 330)),
    _rare("naked-triple", 6, 6, seeds=(11, 67, 143, 346, 354, 358, 372, 476)),
    _rare("hidden-triple", 7, 7, seeds=(35, 178, 257, 390, 451, 487, 510, 668)),
    _mathdoku("blocked-combination", 6, 5),
    _mathdoku("killer-pair", 6, 5),
    _mathdoku("line-sum", 6, 4, seeds=(0, 1, 3, 5, 8, 20, 26, 29)),
    _mathdoku("line-product", 6, 4, seeds=(3, 30, 62, 71, 73, 81, 85, 97)),
    _mathdoku("x-wing", 6, 5, seeds=(0, 7, 12, 19, 34, 43, 47, 51)),
    _mathdoku("naked-subset", 9, 8, seeds=(14, 29, 30, 84, 97, 98, 182, 225)),
    _mathdoku("hidden-subset", 9, 9, seeds=(9, 54, 69, 236, 443, 472, 545, 638)),
    _mathdoku("line-parity", 6, 4, seeds=(0, 2, 4, 9, 14, 15, 16, 17)),
    _mathdoku("line-bounds", 6, 4, seeds=(0, 2, 6, 8, 10, 11, 13, 20)),
    _mathdoku("swordfish", 7, 6, seeds=(57, 81, 98, 128, 171, 205, 298, 723)),
    _mathdoku("large-fish", 9, 8, seeds=(46, 56, 224, 302, 323, 505, 676, 677)),
    _mathdoku("two-cages", 6, 4, seeds=(0, 1, 2, 3, 5, 6, 8, 12)),
    _mathdoku("killer-triple", 6, 6, seeds=(0, 3, 6, 7, 8, 11, 13, 16)),
    _mathdoku("forcing-chain", 6, 4, seeds=(1, 8, 16, 18, 26, 33, 39, 40)),
    _mathdoku("what-if", 6, 4, seeds=(0, 1, 2, 3, 4, 5, 6, 7)),
    _killer("pointing", 6, 6, seeds=(1, 3, 5, 10, 17, 28, 34, 41)),
    _killer("box-and-line", 6, 6, seeds=(6, 10, 25, 26, 38, 43, 47, 59)),
    _killer("innies", 6, 6),
    _killer("outies", 6, 6),
    _killer("hidden-cage", 6, 6),
    _killer("innie-less-outie", 6, 6),
    Technique("overlap", Level.EASY, 10, 3, kind="nonogram"),
    Technique("edge-block", Level.EASY, 10, 3, kind="nonogram"),
    Technique("finished-line", Level.EASY, 10, 3, kind="nonogram"),
    Technique("finished-block", Level.EASY, 10, 5, made_at=Level.MEDIUM, kind="nonogram"),
    Technique("gap-too-small", Level.EASY, 10, 5, made_at=Level.MEDIUM, kind="nonogram"),
    Technique("out-of-reach", Level.MEDIUM, 10, 5, kind="nonogram"),
    Technique("every-fit", Level.MEDIUM, 10, 6, (44, 60, 72, 99, 104, 122, 148), kind="nonogram"),
    Technique("edge-logic", Level.HARD, 10, 5, kind="nonogram"),
    Technique("what-if", Level.EXPERT, 10, 5, kind="nonogram"),
    Technique("colour-crossing", Level.EASY, 10, 10, kind="colour-nonogram"),
)


def technique_named(name: str, kind: str | None = None) -> Technique:
    """Return the technique, or raise `GenerationError` with the names. Both kinds have what-if."""
    wanted = "-".join(kind_spelled(name).replace("_", " ").split())
    known = [each for each in TECHNIQUES if not kind or each.kind in (kind, family(kind))]
    for technique in known:
        if technique.name == wanted:
            return technique
    names = ", ".join(dict.fromkeys(technique.name for technique in known))
    raise GenerationError(
        f"there is no {kind + ' ' if kind else ''}technique {name}. There are: {names}"
    )
