"""The player's choices, which outlast a game."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum, auto
from typing import Any

from puzzles.kinds import KINDS, OFFERED_KINDS, Puzzle
from puzzles.mathdoku import KILLER_KIND
from puzzles.nonogram import COLOUR_KIND
from puzzles.operations import LEAST_DIGIT
from puzzles.rules import DIGIT_SETS
from solver.engines import DEFAULT_ENGINE, ENGINE_NAMES
from solver.generation.recipes import Recipe
from solver.steps import Level

THEMES = ("dark", "light", "terminal")


class Zoom(StrEnum):
    BESIDE = auto()  # the board fits beside the panel
    WIDE = auto()  # it takes the window's width, and the panel folds below
    LARGE = auto()  # each mark has its own place, though the board may scroll
    COMPACT = auto()  # a nonogram, with two rows to a line


def _grid_name(puzzle: Puzzle) -> str:
    return f"{puzzle.kind} {puzzle.width}×{puzzle.height}"


@dataclass(frozen=True)
class Settings:
    """The player's preferences, and the last choices in New game."""

    theme: str = "auto"
    tidy_marks: bool = True
    fill_by_cage: bool = True
    show_combinations: bool = True
    show_errors: bool = True
    show_clock: bool = True
    pause_when_away: bool = False  # when the terminal reports that it has lost focus
    tint_cages: bool = True
    cross_finished: bool = True
    engine: str = DEFAULT_ENGINE
    kind: str = "mathdoku"
    size: int = 6
    killer_size: int = 9
    nonogram_size: int = 15
    colour_size: int = 15
    pictures: bool = True
    detailed: bool = False
    detailed_size: int = 40
    level: str = "medium"
    operators: str = "+-x/"
    hide_operators: bool = False
    more_options: bool = False  # without it, the next three and % ^ | are kept but not used
    digit_set: str = "from 1"
    max_cage: int = 0  # for no limit
    singles: bool = True
    clue_level: str = "medium"  # the last that the editor filled in
    hidden_kinds: str = ""  # with spaces between them
    zooms: Mapping[str, Zoom] = field(default_factory=dict)  # by kind and size: "mathdoku 9×9"

    @classmethod
    def from_stored(cls, stored: Mapping[str, object]) -> "Settings":
        """Return stored settings. Any that is missing, unknown or out of range is the default."""
        choices = {
            "theme": ("auto", *THEMES),
            "engine": ENGINE_NAMES,
            "kind": OFFERED_KINDS,
            "digit_set": list(DIGIT_SETS),
            "level": list(map(str, Level)),
            "clue_level": list(map(str, Level)),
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

    def zoom_for(self, puzzle: Puzzle) -> Zoom | None:
        return self.zooms.get(_grid_name(puzzle))

    def with_zoom(self, puzzle: Puzzle, zoom: Zoom) -> "Settings":
        return replace(self, zooms={**self.zooms, _grid_name(puzzle): zoom})

    @property
    def shown_kinds(self) -> list[str]:
        """The kinds that aren't hidden, or all if every one is."""
        shown = [kind for kind in OFFERED_KINDS if kind not in self.hidden_kinds.split()]
        return shown or OFFERED_KINDS

    @property
    def recipe(self) -> Recipe:
        kind, level = self.kind, Level.named(self.level)
        if KINDS[kind].is_nonogram:
            if self.detailed:
                return Recipe(kind, self.detailed_size, self.detailed_size, level, detailed=True)
            side = self.colour_size if kind == COLOUR_KIND else self.nonogram_size
            return Recipe(kind, side, side, level, pictures=self.pictures)
        size, operators = self.size, self.operators
        if not self.more_options:
            operators = "".join(sign for sign in operators if sign not in LEAST_DIGIT)
        recipe = Recipe(kind, size, size, level, operators, self.hide_operators)
        if kind == KILLER_KIND:
            recipe = Recipe(kind, self.killer_size, self.killer_size, level)
        elif self.more_options and self.digit_set != Settings.digit_set:
            recipe = replace(recipe, digits=DIGIT_SETS[self.digit_set][:size])
        if self.more_options:
            recipe = replace(recipe, max_cage=self.max_cage or None, singles=self.singles)
        return recipe
