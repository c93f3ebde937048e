"""What the play screen needs of a kind of puzzle."""

from abc import abstractmethod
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
from tui.widgets.panel import Paragraph

Ask = Callable[[Cell, int | None], Outcome]  # why not this value; or, with none, what of this cell
Start = Callable[[str, Callable[[], Awaitable[object]]], None]  # runs a group's background work


class PlayPad(Pad):
    """Its commands change nothing but itself: they return an `Outcome` for the screen."""

    has_pencil = False
    has_working = False  # its hints are worksheets
    spotlight: Cell | None = None  # a cell that the player is asked to fill
    flourish: float | None = None  # how far the animation of a win has got, from 0 to 1
    does_chores = False  # such as crossing out finished lines, which a lesson leaves to the player
    _followed: tuple[Step | None, Cell | None] = None, None

    def __init__(self, services: Services, game: Game, start: Start) -> None:
        self.services, self.game = services, game

    @property
    def is_busy(self) -> bool:
        """Whether something half done has taken over the keys and the panel."""
        return False

    @property
    def needs_panel(self) -> bool:
        """Whether it has more to say than a folded panel holds."""
        return False

    @property
    def size(self) -> tuple[int, int]:
        return self.game.puzzle.height, self.game.puzzle.width

    @property
    def position(self) -> Position:
        """The board as the player sees it, which is what a hint starts from."""
        return self.game.position

    @abstractmethod
    def writing(self) -> Handlers:
        """The commands that write in the cursor's cell."""

    def aids(self) -> Handlers:
        """The commands that do some of the player's work."""
        return {}

    def panel_commands(self) -> Handlers:
        """The commands that act on what `about_cursor` lists."""
        return {}

    def zooming(self) -> Handlers:
        return {}

    def restore_zoom(self) -> None:
        """For a mode that has `zooming`: take the zoom that was last chosen."""

    def pending(self) -> Handlers:
        """The commands that something half done takes over."""
        return {}

    def question(self, ask: Ask) -> Outcome:
        return ask(self.cursor, None)

    def before_command(self, command: str) -> None:
        """Drop what only the very next key could have continued."""

    def written(self, edit: Edit, is_made: bool) -> None:
        """The position has changed. `is_made` is False if a move was only taken back."""

    @abstractmethod
    def apply_step(self, position: Position, step: Step) -> Position: ...

    def kept(self, position: Position) -> Position:
        """What stays on the board of a position that a hint has led to."""
        return position

    def inks(self) -> dict[str, str]:
        """For words of a hint, and single signs of its sketch, that have an ink of their own."""
        return {}

    @abstractmethod
    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        """What writing a value in a cell changes."""

    @abstractmethod
    def practise(self, exercise: Exercise) -> str:
        """Get ready for the exercise, and say what the technique is to be used for, and how."""

    @abstractmethod
    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None: ...

    @abstractmethod
    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]: ...

    @abstractmethod
    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        """The part of `about_cursor` that an exercise needs."""

    def practice_offers(self) -> Sequence[Offer]:
        """Its part of an exercise's key bar."""
        return []

    def zoom_offer(self) -> list[Paragraph]:
        """For the panel, while the board hides something."""
        return []

    def beside_hint(self) -> list[Paragraph]:
        """What the page of a hint needs, and the board has no room for."""
        return []

    def focus_cell(self, page: Page | None) -> Cell:
        """What a scrolling board keeps in view: a hint as it turns up, then the cursor again."""
        step = page.step if page else None
        if step != self._followed[0]:
            self._followed = step, self.cursor
        if not step or self.cursor != self._followed[1]:
            self._followed = step, None
            return self.cursor
        changed = [(row, col) for row, col, _ in step.place + step.remove]
        return (changed or list(step.cells) or [self.cursor])[0]
