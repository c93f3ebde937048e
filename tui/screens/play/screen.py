"""The play screen. It holds a game, a pad for the game's kind, the hints, and a mode."""

import asyncio
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from datetime import date

from puzzles.kinds import family
from solver.engines import ENGINES
from tui.game.game import Game
from tui.game.move_log import Edits, Move
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.board_screen import BoardScreen
from tui.screens.play.hints import Hints
from tui.screens.play.pad import PlayPad, Write
from tui.screens.verdict_task import VerdictTask
from tui.widgets.panel import Paragraph

_FLOURISH_FRAMES, _FRAME_SECONDS = 14, 0.05


class Mode(ABC):
    """A way to play: which commands there are, what the panel says, and which moves are taken."""

    is_saved = False

    def __init__(self, screen: "PlayScreen") -> None:
        self.screen, self.host, self.keys = screen, screen.host, screen.keys
        self.game, self.pad, self.hints = screen.game, screen.pad, screen.hints

    @abstractmethod
    def start(self) -> None:
        """Called once, when the screen is mounted."""

    @abstractmethod
    def commands(self) -> Handlers:
        """Those that it adds to the screen's own."""

    @abstractmethod
    def offers(self) -> Sequence[Offer]: ...

    @abstractmethod
    def title(self) -> tuple[str, str, str]:
        """A name, details and a clock, for the title bar."""

    @abstractmethod
    def paragraphs(self) -> list[Paragraph]: ...

    def has_little_to_say(self) -> bool:
        """Whether the panel may fold to one line."""
        return False

    def fault_in(self, move: Move) -> str:
        """Why the player's move is refused; "" lets it be written."""
        return ""

    @abstractmethod
    def position_changed(self) -> None: ...


class PlayScreen(BoardScreen):
    pad: PlayPad

    def __init__(
        self,
        game: Game,
        make_pad: Callable[[BoardScreen, Game, Write], PlayPad],
        make_mode: Callable[["PlayScreen"], Mode],
    ) -> None:
        super().__init__()
        self.game, kind = game, family(game.puzzle.kind)
        self.manual = {"Rules": f"{kind}-rules", "Techniques": f"{kind}-techniques"}
        self.pad = make_pad(self, game, self.write)
        self.hints = Hints(self.pad, self.position_changed)
        self._sat_down = date.today()
        self.mode = make_mode(self)

    def on_mount(self) -> None:
        self.mode.start()

    def on_screen_resume(self) -> None:
        self.game.clock.run(not self.game.solved)

    def on_screen_suspend(self) -> None:
        self.game.clock.run(False)
        self.save()

    def save(self) -> None:
        if self.mode.is_saved:
            self.host.store.save(self.game)

    def commands(self) -> Handlers:
        return {
            **self.pad.commands(),
            **super().commands(),
            "new": lambda: self.host.new_game(self.game.puzzle.kind),
            "statistics": self.host.statistics,
            "settings": self._open_settings,
            **self.mode.commands(),
            **self.pad.pending(),
        }

    def editing(self) -> Handlers:
        """For a mode in which the player writes freely, with hints."""
        moves = self.game.moves
        return {
            **usable_if(not self.game.solved, self.pad.writing() | self.pad.aids()),
            **self.hints.asking(),
            **self.hints.turning(),
            "undo": lambda: self.moved("" if moves.undo() else "There is nothing to undo."),
            "redo": lambda: self.moved("" if moves.redo() else "There is nothing to redo."),
        }

    def offers(self) -> Sequence[Offer]:
        return self.pad.busy_offers() or self.mode.offers()

    def draw(self) -> None:
        super().draw()
        self.allow_folding(self.mode.has_little_to_say())
        self.pad.draw(self.hints.page, self.hints.verdict_task)
        self.draw_title()
        self.panel.show(self.mode.paragraphs())

    def draw_title(self) -> None:
        self.show_title(*self.mode.title())

    def write(self, edits: Edits, replaces_last: bool = False) -> bool:
        """A move by the player. A finished board stays as it is."""
        moves = self.game.moves
        if self.game.solved:
            return False
        move = moves.move_for(edits)
        if move.changes and (fault := self.mode.fault_in(move)):
            self.tell(fault, "warn")
            return False
        if replaces_last:
            moves.retract()
        is_made = moves.write(edits)
        if is_made or replaces_last:
            self.moved()
        return is_made

    def moved(self, notice: str = "") -> None:
        self.hints.close()
        self.tell(notice)
        self.position_changed()

    def position_changed(self) -> None:
        self.game.clock.run(not self.game.solved and self.is_current)
        self.game.note_finish(self._sat_down)
        self.pad.position_changed()
        self.mode.position_changed()
        self.save()

    def celebrate(self) -> None:
        """A flourish across the board, unless animations or colours are switched off."""
        if os.environ.get("TEXTUAL_ANIMATIONS", "").lower() == "none" or self.app.no_color:
            return

        async def animate() -> None:
            for frame in range(_FLOURISH_FRAMES):
                self.pad.flourish = frame / _FLOURISH_FRAMES
                self.redraw()
                await asyncio.sleep(_FRAME_SECONDS)
            self.pad.flourish = None

        self.start("flourish", animate)

    def press(self, key: str) -> bool:
        if self.pad.flourish is not None:
            self.workers.cancel_group(self, "flourish")
            self.pad.flourish = None
            self.redraw()
        return super().press(key)

    def put_away(self) -> bool:
        """Close the hint and the notice, and drop what is half done. False if nothing was open."""
        self.notice = None
        return any([self.pad.cancel(), self.hints.close()])

    def put_away_or_close(self) -> None:
        if not self.put_away():
            self.close()

    async def find_verdict(self) -> None:
        await self.hints.verdict_task.run(self.host.queues, self.redraw)
        self.game.level = self.game.level or self.hints.verdict_task.level

    def next_engine(self) -> None:
        names = list(ENGINES[self.game.puzzle.kind])
        at = names.index(self.hints.verdict_task.engine)
        self.host.choose_engine(names[(at + 1) % len(names)])
        self._follow_engine()
        self.tell("This engine is saved for later games too.", "muted")

    def _follow_engine(self) -> None:
        engine = self.host.engine_for(self.game.puzzle.kind)
        if engine != self.hints.verdict_task.engine:
            self.hints.verdict_task = VerdictTask(self.game.puzzle, engine, self.game.level)
            self.start("verdict", self.find_verdict)

    def _open_settings(self) -> None:
        from tui.screens.dialogs.settings import SettingsDialog

        self.app.push_screen(SettingsDialog(self.game.puzzle.kind), lambda _: self._follow_engine())
