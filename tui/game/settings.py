"""The player's choices, which outlast a game."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from puzzles.kinds import KINDS
from puzzles.nonogram import COLOUR_KIND
from solver.engines import DEFAULT_ENGINE, ENGINE_NAMES, ENGINES
from solver.generation import Recipe
from solver.steps import Level

THEMES = ("dark", "light", "terminal")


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

    @classmethod
    def restored(cls, stored: Mapping[str, object]) -> "Settings":
        """Whatever is missing, unknown or out of range takes its default."""
        choices = {
            "theme": ("auto", *THEMES),
            "engine": ENGINE_NAMES,
            "kind": list(ENGINES),
            "level": list(map(str, Level)),
        }
        return cls(
            **{
                field.name: value  # type: ignore[arg-type]
                for field in fields(cls)
                if type(value := stored.get(field.name)) is type(field.default)
                and value in choices.get(field.name, [value])
            }
        )

    @property
    def recipe(self) -> Recipe:
        kind, level = self.kind, Level.named(self.level)
        if KINDS[kind].is_picture:
            side = self.colour_size if kind == COLOUR_KIND else self.nonogram_size
            return Recipe(kind, side, side, level, pictures=self.pictures)
        return Recipe(kind, self.size, self.size, level, self.operators, self.hide_operators)
