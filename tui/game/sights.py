"""What a screen shows of a puzzle, and what seeing that means for a game's time and its help."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import product

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft, Draft
from puzzles.grid import Cell
from puzzles.kinds import Loaded, Position, Puzzle
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from tui.game.design import Design
from tui.game.game import Game

_FEWEST_CELLS = 12  # in the cages that a copy shares; small puzzles share fewer by chance
_SHARE_OF_LINES = 0.75  # that a copy exceeds; two simple pictures may share half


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
        return cls(draft, isinstance(draft, PictureDraft), origin)

    @classmethod
    def of_design(cls, design: Design) -> "Sight":
        return cls.of_draft(design.draft, design.first_draft)

    @classmethod
    def of_loaded(cls, loaded: Loaded) -> "Sight":
        return cls(loaded.puzzle, loaded.progress != Position())

    @cached_property
    def puzzle(self) -> Puzzle | None:
        """The subject as a puzzle, or None if it is an unfinished draft."""
        return _puzzle_of(self.subject)

    @cached_property
    def _puzzles(self) -> list[Puzzle | None]:
        return [self.puzzle, self.origin.puzzle() if self.origin else None]

    @cached_property
    def _clues(self) -> list[Puzzle | CageDraft]:
        return [_clues_of(each) for each in (self.subject, self.origin) if each]

    def shows(self, puzzle: Puzzle, with_copies: bool) -> bool:
        """Whether it is this puzzle or was edited from it; or, if copies count, is much like it."""
        if puzzle in self._puzzles:
            return True
        return with_copies and any(is_copy(clues, puzzle) for clues in self._clues)

    def gives_away(self, puzzle: Puzzle) -> bool:
        """Whether it helps with a puzzle that it shows.

        A changed copy does: it may be easier, and its verdict tells whether a guess is right.
        """
        return self.has_answers or self.puzzle != puzzle


def _puzzle_of(subject: Puzzle | Draft) -> Puzzle | None:
    return subject if isinstance(subject, Mathdoku | Nonogram) else subject.puzzle()


def _clues_of(subject: Puzzle | Draft) -> Puzzle | CageDraft:
    if isinstance(subject, PictureDraft):
        return subject.as_painted()
    return subject.so_far() if isinstance(subject, ClueDraft) else subject


def is_copy(subject: Puzzle | CageDraft, puzzle: Puzzle) -> bool:
    """Whether most of the puzzle's clues are in their places, in some rotation or reflection."""
    if isinstance(subject, Mathdoku | CageDraft):
        return isinstance(puzzle, Mathdoku) and _shares_cages(subject, puzzle)
    return isinstance(puzzle, Nonogram) and _shares_lines(subject, puzzle)


def _symmetries() -> Iterator[tuple[bool, ...]]:
    """Yield whether to turn upside down, to mirror, and then to transpose."""
    return product((False, True), repeat=3)


def _shares_cages(subject: Mathdoku | CageDraft, puzzle: Mathdoku) -> bool:
    """Operators are ignored, as a copy may hide or show them."""
    theirs = {(cage.target, frozenset(cage.cells)) for cage in subject.cages}
    shared = (sum(len(cells) for _, cells in ours & theirs) for ours in _turned_cages(puzzle))
    cells = puzzle.size**2
    return max(shared) >= min(cells, max(_FEWEST_CELLS, cells // 2 + 1))


@lru_cache(maxsize=32)  # as the editor asks at every change
def _turned_cages(puzzle: Mathdoku) -> list[set[tuple[int, frozenset[Cell]]]]:
    """Return each cage's target and cells, in each rotation and reflection."""

    def move(cell: Cell, upside_down: bool, mirrored: bool, transposed: bool) -> Cell:
        row = puzzle.size - 1 - cell[0] if upside_down else cell[0]
        col = puzzle.size - 1 - cell[1] if mirrored else cell[1]
        return (col, row) if transposed else (row, col)

    return [
        {(cage.target, frozenset(move(c, *symmetry) for c in cage.cells)) for cage in puzzle.cages}
        for symmetry in _symmetries()
    ]


def _shares_lines(subject: Nonogram, puzzle: Nonogram) -> bool:
    clued = sum(map(bool, puzzle.rows + puzzle.columns))
    for upside_down, mirrored, transposed in _symmetries():
        down, across = -1 if upside_down else 1, -1 if mirrored else 1
        rows = [clue[::across] for clue in puzzle.rows[::down]]
        columns = [clue[::down] for clue in puzzle.columns[::across]]
        if transposed:
            rows, columns = columns, rows
        pairs = [*zip(rows, subject.rows), *zip(columns, subject.columns)]
        if sum(bool(ours) and ours == theirs for ours, theirs in pairs) > _SHARE_OF_LINES * clued:
            return True
    return False
