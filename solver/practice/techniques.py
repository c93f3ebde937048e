"""The techniques in the order of the course, and the puzzles that suit each."""

from functools import partial
from typing import NamedTuple

from puzzles.kinds import family, kind_spelled
from puzzles.mathdoku import KILLER_KIND
from solver.generation.recipes import GenerationError, Recipe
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


_killer = partial(Technique, made_at=Level.HARD, kind=KILLER_KIND)
TECHNIQUES = (
    Technique("naked-single", Level.EASY, 5, 3),
    Technique("hidden-single", Level.EASY, 6, 3),
    Technique("cage-combinations", Level.EASY, 5, 3),
    Technique("cage-shape", Level.MEDIUM, 5, 3),
    Technique("cage-claims-digit", Level.MEDIUM, 5, 3),
    Technique("cage-bounds", Level.MEDIUM, 6, 5),
    Technique("naked-pair", Level.MEDIUM, 6, 4, seeds=(114, 118, 122, 141, 146, 170, 254, 294)),
    Technique("line-needs-cage", Level.MEDIUM, 6, 4, seeds=(16, 18, 24, 25, 26, 27, 43, 45)),
    Technique(
        "hidden-pair",
        Level.MEDIUM,
        6,
        5,
        seeds=(43, 46, 75, 92, 169, 172, 298, 330),
        made_at=Level.HARD,
    ),
    Technique(
        "naked-triple",
        Level.MEDIUM,
        6,
        6,
        seeds=(11, 67, 143, 346, 354, 358, 372, 476),
        made_at=Level.HARD,
    ),
    Technique(
        "hidden-triple",
        Level.MEDIUM,
        7,
        7,
        seeds=(35, 178, 257, 390, 451, 487, 510, 668),
        made_at=Level.HARD,
    ),
    Technique("blocked-combination", Level.HARD, 6, 5),
    Technique("killer-pair", Level.HARD, 6, 5),
    Technique("line-sum", Level.HARD, 6, 4, seeds=(0, 1, 3, 5, 8, 20, 26, 29)),
    Technique("line-product", Level.HARD, 6, 4, seeds=(3, 30, 62, 71, 73, 81, 85, 97)),
    Technique("x-wing", Level.HARD, 6, 5, seeds=(0, 7, 12, 19, 34, 43, 47, 51)),
    Technique("naked-subset", Level.HARD, 9, 8, seeds=(14, 29, 30, 84, 97, 98, 182, 225)),
    Technique("hidden-subset", Level.HARD, 9, 9, seeds=(9, 54, 69, 236, 443, 472, 545, 638)),
    Technique("line-parity", Level.HARD, 6, 4, seeds=(0, 2, 4, 9, 14, 15, 16, 17)),
    Technique("line-bounds", Level.HARD, 6, 4, seeds=(0, 2, 6, 8, 10, 11, 13, 20)),
    Technique("swordfish", Level.HARD, 7, 6, seeds=(57, 81, 98, 128, 171, 205, 298, 723)),
    Technique("large-fish", Level.HARD, 9, 8, seeds=(46, 56, 224, 302, 323, 505, 676, 677)),
    Technique("two-cages", Level.EXPERT, 6, 4, seeds=(0, 1, 2, 3, 5, 6, 7, 9)),
    Technique("killer-triple", Level.EXPERT, 6, 6, seeds=(7, 17, 21, 22, 24, 26, 27, 29)),
    Technique("forcing-chain", Level.EXPERT, 6, 4, seeds=(0, 9, 15, 21, 30, 40, 49, 52)),
    Technique("what-if", Level.EXTREME, 6, 4, seeds=(1, 3, 4, 5, 7, 8, 9, 10)),
    _killer("pointing", Level.MEDIUM, 6, 6, seeds=(44, 130, 293, 560, 597, 757, 819, 845)),
    _killer("box-and-line", Level.MEDIUM, 6, 6, seeds=(119, 385, 700, 778, 899, 1125, 1682, 1713)),
    _killer("innies", Level.HARD, 6, 6),
    _killer("outies", Level.HARD, 6, 6),
    _killer("hidden-cage", Level.HARD, 6, 6),
    _killer("innie-less-outie", Level.HARD, 6, 6),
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
