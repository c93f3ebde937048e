"""What a screen shows of a puzzle, and what seeing that means for a game's time and its help."""

from dataclasses import dataclass, field
from functools import cached_property

from puzzles.drafts import CageDraft, Draft
from puzzles.kinds import Loaded, Position, Puzzle
from tui.game.design import Design
from tui.game.families import FAMILIES
from tui.game.game import Game


@dataclass(frozen=True)
class Sight:
    """A puzzle or a draft in view."""

    subject: Puzzle | Draft
    has_answers: bool = False  # it shows digits or cells that aren't the player's own work
    origin: Draft | None = None  # what it was edited from
    game: Game | None = field(default=None, compare=False)  # whose board it is

    @classmethod
    def of_game(cls, game: Game) -> "Sight":
        has_answers = bool(game.hints or game.head_start or game.is_over)
        origin = game.design.first_draft if game.design else None
        return cls(game.puzzle, has_answers, origin, game)

    @classmethod
    def of_draft(cls, draft: Draft, origin: Draft | None = None) -> "Sight":
        return cls(draft, draft.shows_solution, origin)

    @classmethod
    def of_design(cls, design: Design) -> "Sight":
        return cls.of_draft(design.draft, design.first_draft)

    @classmethod
    def of_loaded(cls, loaded: Loaded) -> "Sight":
        return cls(loaded.puzzle, loaded.progress != Position())

    @cached_property
    def puzzle(self) -> Puzzle | None:
        """The subject as a puzzle, or None if it is an unfinished draft."""
        return self.subject.puzzle() if isinstance(self.subject, Draft) else self.subject

    @cached_property
    def _puzzles(self) -> list[Puzzle | None]:
        return [self.puzzle, self.origin.puzzle() if self.origin else None]

    @cached_property
    def _clues(self) -> list[Puzzle | CageDraft]:
        return [
            each.so_far() if isinstance(each, Draft) else each
            for each in (self.subject, self.origin)
            if each
        ]

    def shows(self, puzzle: Puzzle, with_copies: bool) -> bool:
        """Return whether it is this puzzle, was edited from it, or `with_copies`, is like it."""
        if puzzle in self._puzzles:
            return True
        if not with_copies:
            return False
        is_copy = FAMILIES[puzzle.family].is_copy
        return any(each.family == puzzle.family and is_copy(each, puzzle) for each in self._clues)

    def gives_away(self, puzzle: Puzzle) -> bool:
        """Return whether it helps with a puzzle that it shows.

        A changed copy does: it may be easier, and its verdict tells whether a guess is right.
        """
        return self.has_answers or self.puzzle != puzzle
