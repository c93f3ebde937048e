"""The play screen. It holds a game, a pad and a view for its family, the hints, and a mode."""

import asyncio
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial

from textual import events

from solver.engines import ENGINES
from solver.english import sentence
from solver.verdict import EngineError, Status
from tui.game.game import Game
from tui.game.lessons import manual_pages
from tui.game.move_log import NOT_MOVES, Edit, Move, Origin
from tui.game.sights import Sight
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.board_screen import BoardScreen
from tui.screens.outcomes import Confirmation, Job, Notice, Outcome, Rearrange, Run
from tui.screens.play.hints import Hints
from tui.screens.play.pad import MakeView, PlayPad
from tui.screens.verdict_task import VerdictTask
from tui.storage.copies import count_earlier_sights
from tui.widgets.paragraph import Paragraph

_FLOURISH_FRAMES, _FRAME_SECONDS = 14, 0.05
_NOTHING_TO = {Origin.UNDO: "There is nothing to undo.", Origin.REDO: "There is nothing to redo."}


class Mode(ABC):
    """A way to play: which commands there are, what the panel says, and which moves are taken."""

    is_saved = False

    def __init__(self, screen: "PlayScreen") -> None:
        self.screen, self.services, self.keys = screen, screen.services, screen.keys
        self.game, self.hints = screen.game, screen.hints
        self.pad, self.view = screen.pad, screen.view

    @abstractmethod
    def start(self) -> None:
        """Begin, once the screen is mounted."""

    @abstractmethod
    def commands(self) -> Handlers:
        """Return the commands that this mode adds."""

    @abstractmethod
    def offers(self) -> Sequence[Offer]: ...

    @abstractmethod
    def title(self) -> tuple[str, str, str]:
        """Return a name, details and a clock, for the title bar."""

    @abstractmethod
    def paragraphs(self) -> list[Paragraph]: ...

    def has_little_to_say(self) -> bool:
        """Return whether the panel may fold below the board."""
        return False

    def refusal(self, move: Move) -> Outcome:
        """Return what happens in place of the player's move, or None to let it be written."""
        return None

    @abstractmethod
    def position_changed(self) -> None: ...


class PlayScreen(BoardScreen):
    pad: PlayPad

    def __init__(
        self, game: Game, make_view: MakeView, make_mode: Callable[["PlayScreen"], Mode]
    ) -> None:
        super().__init__()
        self.game, self.manual = game, manual_pages(game.puzzle.kind)
        self.make_view, self.view = make_view, make_view(self.services, game, self.start)
        self.pad = self.view.pad
        self.hints = Hints(self.pad)
        self._is_drawn_solved = False
        self.mode = make_mode(self)
        self.may_fold = self._can_fold()  # now, so that the board is laid out only once

    def _can_fold(self) -> bool:
        return self.mode.has_little_to_say() and not self.view.needs_panel

    def on_mount(self) -> None:
        self.mode.start()

    def on_screen_suspend(self) -> None:
        self.save()

    def sight(self) -> Sight:
        return Sight.of_game(self.game) if self.mode.is_saved else Sight(self.game.puzzle, True)

    def save(self) -> None:
        if self.mode.is_saved:
            self.services.store.save(self.game)

    def commands(self) -> Handlers:
        pending = self.pad.pending_commands()
        return {
            **pending,  # first, so that these win a shared key
            **self.pad.commands(),
            **super().commands(),
            "new": lambda: self.services.new_game(self.game.puzzle.kind),
            "statistics": self.services.statistics,
            "settings": self._open_settings,
            **self.mode.commands(),
            **pending,
        }

    def editing_commands(self) -> Handlers:
        """Return the commands for a mode in which the player writes freely, with hints."""
        return {
            **usable_if(
                not self.game.solved, self.pad.writing_commands() | self.pad.aid_commands()
            ),
            **self.hints.question_commands(),
            **self.hints.page_commands(),
            "undo": lambda: Edit(origin=Origin.UNDO),
            "redo": lambda: Edit(origin=Origin.REDO),
        }

    def zoom_commands(self) -> Handlers:
        """Return the commands for a mode whose panel folds."""
        commands = self.pad.zoom_commands()
        if self.hints.pages:
            told = Notice(f"A hint needs the panel. {self.keys['back']} puts it away.", "muted")
            commands = dict.fromkeys(commands, lambda: told)
        return usable_if(not self.game.solved, commands)

    def offers(self) -> Sequence[Offer]:
        return self.pad.busy_offers() or self.mode.offers()

    def draw(self) -> None:
        super().draw()
        self.allow_folding(self._can_fold())
        self.view.draw(self.hints.page, self.hints.verdict_task)
        if self._is_drawn_solved != self.game.solved:  # a finished picture takes other room
            self._is_drawn_solved = self.game.solved
            self.arrange_board(*self.app.size)
            self.board.redraw()
        self.draw_title()
        self.panel.show(self.mode.paragraphs())

    def draw_title(self) -> None:
        name, details, clock = self.mode.title()
        is_trial = self.game.bookmark is not None and not self.game.solved
        self.show_title(name, details, ["guessing"] * is_trial + self.view.states(), clock)

    def hint_paragraphs(self) -> list[Paragraph]:
        lines = self.hints.paragraphs(self.view.inks())
        return lines and lines + self.view.beside_hint() + self.notice_lines()

    def on_paste(self, event: events.Paste) -> None:
        if (
            self.mode.is_saved
            and not self.game.solved
            and (done := self.pad.take_paste(event.text))
        ):
            event.stop().prevent_default()  # which would open it as a puzzle
            self.act(lambda: done)

    def before_command(self, command: str) -> None:
        self.pad.before_command(command)

    def act(self, action: Callable[[], object]) -> None:
        """Do something, and carry out the outcome that it returns."""

        def act_in_full() -> None:
            self._carry_out(action())
            if self.pad.is_busy:  # a hint would hide what the pad has to show
                self.hints.close()

        super().act(act_in_full)
        if not self.hints.is_thinking:
            self.workers.cancel_group(self, "hint")

    def _carry_out(self, outcome: object) -> None:
        match outcome:
            case Edit():
                self.write(outcome)
            case Notice(text, ink):
                self.tell(text, ink)
            case Run(command):
                self.run(command)
            case Rearrange():
                self.arrange_board(*self.app.size)
            case Job():
                self.start("hint", partial(self._await_answer, outcome))
            case Confirmation(heading, question, then):
                self.confirm(heading, question, partial(self.act, then))
            case list():
                for each in outcome:
                    self._carry_out(each)

    async def _await_answer(self, job: Job) -> None:
        hints, queues, position, task = self.hints, self.services.queues, self.pad.position, None
        while task is not hints.verdict_task:  # which is replaced when the engine changes
            task = hints.verdict_task
            verdict = await task.wait_for_verdict()
        # Among several solutions, finding the player's takes the solver.
        queue = queues.hints if verdict.status is Status.UNIQUE else queues.solver
        try:
            result = await queue.run(job.work, self.game.puzzle, position, verdict)
            action: Callable[[], Outcome] | None = partial(job.then, result)
        except EngineError as error:
            action = partial(Notice, sentence(str(error)), "bad")
        if hints.job is job:
            hints.job = None
            while action:
                self._carry_out(action())
                action = hints.next_in_turn()
            if self.game.has_unsaved_moves:  # a check that found a mistake is counted
                self.save()

    def write(self, edit: Edit) -> None:
        """Change the position, which nothing else may do. A solved board refuses the player."""
        moves, is_help = self.game.moves, edit.origin in (Origin.HINT, Origin.REVEAL, Origin.ASKED)
        if edit.origin is Origin.PLAYER:
            if self.game.solved:
                return
            move = moves.move_for(edit.edits)
            if move.changes and (refusal := self.mode.refusal(move)):
                self._carry_out(refusal)
                return
        is_made = moves.write(edit)
        if edit.origin in NOT_MOVES:
            self.save()
        elif is_made or edit.replaces_last:
            self.game.head_start |= edit.origin is Origin.FILE and not self.game.is_over
            if not is_help or self.game.solved:
                self.hints.close()
                self.tell("")
            if self.mode.is_saved and self.game.solved and not self.game.is_over:
                count_earlier_sights(self.services.store.database, self.game)  # in another window
            self.services.keep_time()
            self.game.record_finish()
            self.pad.after_write(edit, is_made)
            self.mode.position_changed()
            self.save()
        elif edit.origin in _NOTHING_TO:
            self.tell(_NOTHING_TO[edit.origin])

    def celebrate(self) -> None:
        """Animate the win, unless animations or colours are switched off."""
        if os.environ.get("TEXTUAL_ANIMATIONS", "").lower() == "none" or self.app.no_color:
            return

        async def animate() -> None:
            for frame in range(_FLOURISH_FRAMES):
                self.view.flourish = frame / _FLOURISH_FRAMES
                self.redraw()
                await asyncio.sleep(_FRAME_SECONDS)
            self.view.flourish = None

        self.start("flourish", animate)

    def press(self, key: str) -> bool:
        if self.view.flourish is not None:
            self.workers.cancel_group(self, "flourish")
            self.view.flourish = None
            self.redraw()
        return super().press(key)

    def put_away(self) -> bool:
        """Close a line's reason, or else the hint and what is half done. False if none was open."""
        self.notice = None
        if self.hints.pages and self.hints.pages.close_reason():
            return True
        return any([self.pad.cancel(), self.hints.close()])

    def put_away_or_close(self) -> None:
        if not self.put_away():
            self.close()

    async def find_verdict(self) -> None:
        await self.hints.verdict_task.run(self.services.queues, self.redraw)
        self.game.level = self.game.level or self.hints.verdict_task.level

    def next_engine(self) -> None:
        names = list(ENGINES[self.game.puzzle.kind])
        at = names.index(self.hints.verdict_task.engine)
        self.services.choose_engine(names[(at + 1) % len(names)])
        self._follow_engine()
        if not self.services.store.database.failure:
            self.tell("This engine is saved for later games too.", "muted")

    def _follow_engine(self) -> None:
        engine = self.services.engine_for(self.game.puzzle.kind)
        if engine != self.hints.verdict_task.engine:
            self.hints.verdict_task = VerdictTask(self.game.puzzle, engine, self.game.level)
            self.start("verdict", self.find_verdict)

    def _open_settings(self) -> None:
        from tui.screens.dialogs.settings import SettingsDialog

        self.app.push_screen(SettingsDialog(self.game.puzzle.kind), lambda _: self._follow_engine())
