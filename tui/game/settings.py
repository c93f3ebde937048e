"""The player's choices, which outlast a game."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum, auto
from typing import Any

from puzzles.kinds import KINDS
from puzzles.nonogram import COLOUR_KIND
from solver.engines import DEFAULT_ENGINE, ENGINE_NAMES, ENGINES
from solver.generation import Recipe
from solver.steps import Level

THEMES = ("dark", "light", "terminal")


class Zoom(StrEnum):
    BESIDE = auto()  # the board fits beside the panel
    WIDE = auto()  # it takes the window's width, and the panel folds below
    LARGE = auto()  # each mark has its own place, though the board may scroll


@dataclass(frozen=True)
class Settings:
    theme: str = "auto"
    tidy_marks: bool = True
    fill_by_cage: bool = True
    show_combinations: bool = True
    show_errors: bool = True
    show_clock: bool = True
    tint_cages: bool = True
    cross_finished: bool = True
    engine: str = DEFAULT_ENGINE
    kind: str = "mathdoku"
    size: int = 6
    nonogram_size: int = 15
    colour_size: int = 15
    pictures: bool = True
    level: str = "medium"
    operators: str = "+-x/"
    hide_operators: bool = False
    zooms: Mapping[str, Zoom] = field(default_factory=dict)  # by kind and size: "mathdoku 9×9"

    @classmethod
    def restored(cls, stored: Mapping[str, object]) -> "Settings":
        """Whatever is missing, unknown or out of range takes its default."""
        choices = {
            "theme": ("auto", *THEMES),
            "engine": ENGINE_NAMES,
            "kind": list(ENGINES),
            "level": list(map(str, Level)),
        }
        plain: dict[str, Any] = {
            each.name: value
            for each in fields(cls)
            if type(value := stored.get(each.name)) is type(each.default)
            and value in choices.get(each.name, [value])
        }
        zooms = stored.get("zooms")
        chosen = zooms.items() if isinstance(zooms, dict) else ()
        return cls(**plain, zooms={grid: Zoom(name) for grid, name in chosen if name in list(Zoom)})

    @property
    def recipe(self) -> Recipe:
        kind, level = self.kind, Level.named(self.level)
        if KINDS[kind].is_picture:
            side = self.colour_size if kind == COLOUR_KIND else self.nonogram_size
            return Recipe(kind, side, side, level, pictures=self.pictures)
        return Recipe(kind, self.size, self.size, level, self.operators, self.hide_operators)
