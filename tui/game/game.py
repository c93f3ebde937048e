"""A game in progress, of either kind."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta

from puzzles.grid import Cell, all_cells
from puzzles.kinds import Challenge, Position, Puzzle
from solver.steps import Level
from tui.game.clock import Clock
from tui.game.design import Design
from tui.game.history import StoredRow
from tui.game.move_log import MoveLog, Notes, grid_of


@dataclass
class Game:
    """One attempt at a puzzle: its moves, its clock and the help that it has had."""

    puzzle: Puzzle
    moves: MoveLog
    level: Level | None = None
    daily: date | None = None
    clock: Clock = field(default_factory=Clock)
    bookmark: Position | None = None  # while there is one, later entries are guesses
    hints: int = 0
    hints_taken: list[tuple[str, Cell]] = field(
        default_factory=list
    )  # the hardest technique, and where
    revealed: bool = False  # the solution was shown or walked through, so it won't count as solved
    solved_in: float | None = None  # the time of the first finish
    head_start: bool = False  # some of it was given or seen elsewhere, so no time is a record
    off_day: bool = False  # a daily puzzle that was solved on another day, so it earns no streak
    blocking_techniques: list[str] | None = (
        None  # the techniques that held the player up, once reviewed
    )
    doubts: dict[Cell, str] = field(default_factory=dict)  # of the scan that it came from
    design: Design | None = None  # the draft that it came from, while the app runs
    stored_row: StoredRow = field(default_factory=StoredRow)
    failed_checks: int = 0  # that found a mistake
    bookmark_notes: Notes | None = None  # None if version 0.2 or older set the bookmark
    was_opened_on_its_day: bool = False  # a daily puzzle, in this run of the app
    length: str = ""  # of a daily MathDoku that is not the usual one: "short" or "long"
    challenge: Challenge | None = None  # a friend's result, to beat
    _judged: tuple[Position, bool] | None = field(default=None, init=False, compare=False)

    def __post_init__(self) -> None:
        self.moves.now = lambda: self.clock.seconds

    @classmethod
    def new(cls, puzzle: Puzzle, level: Level | None = None, daily: date | None = None) -> "Game":
        return cls(puzzle, MoveLog(Position(puzzle.given_values)), level, daily)

    @property
    def position(self) -> Position:
        return self.moves.position

    @property
    def guesses(self) -> set[Cell]:
        if self.bookmark is None or self.solved:
            return set()
        return {cell for cell, _ in self.position.values.items() - self.bookmark.values.items()}

    @property
    def is_over(self) -> bool:
        """Whether its result is settled: it was solved once, or revealed."""
        return self.solved_in is not None or self.revealed

    @property
    def is_race(self) -> bool:
        """Whether its time is set against other people's."""
        return bool(self.daily or self.challenge)

    def is_same_as(self, other: "Game") -> bool:
        row = self.stored_row.row
        return self is other or (row is not None and row == other.stored_row.row)

    @property
    def has_unsaved_moves(self) -> bool:
        return self.moves.history.is_unsaved

    def count_hint(self, taught: Iterable[tuple[str, Cell]] = ()) -> None:
        """Count a hint, unless the game has been solved before."""
        if self.solved_in is None:
            self.hints += 1
            self.hints_taken += taught
            self.moves.history.is_unsaved = True

    def count_failed_check(self) -> None:
        if self.solved_in is None:
            self.failed_checks += 1
            self.moves.history.is_unsaved = True

    def count_reveal(self) -> None:
        if self.solved_in is None:
            self.revealed = self.moves.history.is_unsaved = True

    @property
    def cells(self) -> list[Cell]:
        return all_cells(self.puzzle.height, self.puzzle.width)

    @property
    def solved(self) -> bool:
        if not self._judged or self._judged[0] is not self.position:
            self._judged = self.position, self._meets_the_rules()
        return self._judged[1]

    def _meets_the_rules(self) -> bool:
        """Return whether the grid is a solution. A cell left empty counts as 0."""
        values, blank = self.position.values, self.puzzle.blank
        if sum(value != blank for value in values.values()) != self.puzzle.cells_to_fill:
            return False
        return self.puzzle.is_solution(grid_of(self.puzzle, values))

    @property
    def daily_name(self) -> str:
        return f"{self.length} daily, {self.daily}".strip()

    @property
    def is_on_its_day(self) -> bool:
        """Whether it is the daily puzzle's day, or a sitting from that day ran past midnight."""
        today = date.today()
        ran_over = self.was_opened_on_its_day and self.daily == today - timedelta(1)
        return self.daily == today or ran_over

    def record_finish(self) -> None:
        if self.solved and not self.is_over:
            self.solved_in = self.clock.seconds
            self.off_day = self.daily is not None and not self.is_on_its_day
