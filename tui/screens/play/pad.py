"""What the play screen needs of a family of puzzles: a pad for input, and a view for output."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Sequence

from puzzles.grid import Cell
from puzzles.kinds import Position
from solver import Step
from solver.steps import Exercise
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.move_log import Edit, Edits
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.outcomes import Outcome
from tui.screens.pad import Pad
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask
from tui.widgets.paragraph import Paragraph

Ask = Callable[[Cell, int | None], Outcome]  # why not this value; or, with none, what of this cell
Start = Callable[[str, Callable[[], Awaitable[object]]], None]  # runs a group's background work


class PlayPad(Pad):
    """A pad for play. Its commands change only the pad, and return an `Outcome` for the screen."""

    has_pencil = False
    has_working = False  # its hints are worksheets
    does_chores = False  # such as crossing out finished lines, which a lesson leaves to the player

    def __init__(self, services: Services, game: Game) -> None:
        self.services, self.game = services, game

    @property
    def is_busy(self) -> bool:
        """Whether something half done has taken over the keys and the panel."""
        return False

    @property
    def size(self) -> tuple[int, int]:
        return self.game.puzzle.height, self.game.puzzle.width

    @property
    def position(self) -> Position:
        """The board as the player sees it, which is what a hint starts from."""
        return self.game.position

    @abstractmethod
    def writing_commands(self) -> Handlers:
        """Return the commands that write in the cursor's cell."""

    def aid_commands(self) -> Handlers:
        """Return the commands that do some of the player's work."""
        return {}

    def free_play_commands(self) -> Handlers:
        """Return the commands that lessons and guides don't have."""
        return {}

    def take_paste(self, text: str) -> Outcome:
        """Return what pasting the text does to the position, or None if it is no position."""
        return None

    def hint_commands(self, page: Page) -> Handlers:
        """Return the commands that act on what this page of a hint shows."""
        return {}

    def zoom_commands(self) -> Handlers:
        return {}

    def restore_zoom(self) -> None:
        """Take the zoom that was last chosen, in a mode that has `zoom_commands`."""

    def pending_commands(self) -> Handlers:
        """Return the commands that something half done takes over."""
        return {}

    def begin_question(self, ask: Ask) -> Outcome:
        return ask(self.cursor, None)

    def before_command(self, command: str) -> None:
        """Drop what only the very next key could have continued."""

    def after_write(self, edit: Edit, is_made: bool) -> None:
        """Follow a change of position. `is_made` is False if a move was only taken back."""

    @abstractmethod
    def apply_step(self, position: Position, step: Step) -> Position: ...

    def part_to_keep(self, position: Position) -> Position:
        """Return what stays on the board of a position that a hint has led to."""
        return position

    @abstractmethod
    def edits_to_enter(self, position: Position, cell: Cell, value: int) -> Edits:
        """Return what writing a value in a cell changes."""

    @abstractmethod
    def practise(self, exercise: Exercise) -> str:
        """Get ready for the exercise, and say what the technique is to be used for, and how."""

    def practice_offers(self) -> Sequence[Offer]:
        """Return the pad's part of an exercise's key bar."""
        return []


class PlayView(ABC):
    """Draws the position on its pad's board, and composes the panel's text about it."""

    spotlight: Cell | None = None  # a cell that the player is asked to fill
    flourish: float | None = None  # how far the animation of a win has got, from 0 to 1
    _followed: tuple[Step | None, Cell | None] = None, None

    def __init__(self, pad: PlayPad) -> None:
        self.pad, self.services, self.game = pad, pad.services, pad.game

    @property
    def needs_panel(self) -> bool:
        """Whether it has more to say than a folded panel holds."""
        return False

    @abstractmethod
    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None: ...

    @abstractmethod
    def states(self) -> list[str]:
        """Return the title bar's words for what the keys do now, if that isn't the usual."""

    @abstractmethod
    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]: ...

    @abstractmethod
    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        """Return the part of `about_cursor` that an exercise needs."""

    @abstractmethod
    def zoom_offer(self) -> list[Paragraph]:
        """Return a line that offers the zoom, if the board hides something."""

    def beside_hint(self) -> list[Paragraph]:
        """Return what the page of a hint needs and the board has no room for."""
        return []

    def inks(self) -> dict[str, str]:
        """Return the words of a hint, and the signs of its sketch, that have their own inks."""
        return {}

    def focus_cell(self, page: Page | None) -> Cell:
        """Return the cell to keep in view: a new page's, and once the cursor moves, its own."""
        step, cursor = page.step if page else None, self.pad.cursor
        if step != self._followed[0]:
            self._followed = step, cursor
        if not step or cursor != self._followed[1]:
            self._followed = step, None
            return cursor
        changed = [(row, col) for row, col, _ in step.place + step.remove]
        return (changed or list(step.cells) or [cursor])[0]


MakeView = Callable[[Services, Game, Start], PlayView]  # which also makes the view's pad
