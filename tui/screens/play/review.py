"""The review of a solved game: working it out in the background, and the mode that shows it."""

import asyncio
from collections.abc import Sequence
from functools import partial

from puzzles.grid import cell_name
from solver import Status
from solver.english import counted, sentence
from solver.practice.techniques import Technique
from solver.verdict import EngineError
from tui.drawing.chart import pace_chart
from tui.game.challenges import pace, time_slice
from tui.game.clock import duration
from tui.game.game import Game
from tui.game.move_log import MoveLog, Origin, colours_in
from tui.game.review import (
    LEADING,
    Moment,
    Replay,
    Review,
    events_until_solved,
    explain_moment,
    lesson_for,
    review,
)
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.outcomes import Outcome
from tui.screens.play.pad import MakeView
from tui.screens.play.screen import Mode, PlayScreen
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask
from tui.widgets.paragraph import BLANK, Fit, Paragraph

_WIDEST_CHART = 32
_HOW = {
    Origin.HINT: "from a hint",
    Origin.REVEAL: "revealed",
    Origin.ASKED: "You asked for help",
    Origin.TRIAL: "You set the bookmark",
    Origin.KEPT: "You kept your guesses",
    Origin.UNDO: "by undo",
    Origin.REDO: "by redo",
    Origin.RETURN: "going back",
    Origin.FILE: "from the file",
}


class ReviewTask:
    def __init__(
        self, services: Services, game: Game, verdict_task: VerdictTask | None = None
    ) -> None:
        """A `verdict_task` that is given is run by its owner."""
        self._services, self.game, self.events = services, game, events_until_solved(game)
        engine = services.engine_for(game.puzzle.kind)
        self.verdict_task = verdict_task or VerdictTask(game.puzzle, engine, game.level)
        self._finds_verdict = verdict_task is None
        self._hints_taken = list(game.hints_taken)
        self._running = asyncio.Lock()
        self.review: Review | None = None
        self.status = "Looking through your game…"  # what to say while there are no moments

    async def run(self) -> None:
        """Work out the review, only once however many screens ask for it."""
        async with self._running:
            if self.review:
                return
            if self._finds_verdict:
                await self.verdict_task.run(self._services.queues, lambda: None)
            verdict, game = await self.verdict_task.wait_for_verdict(), self.game
            try:
                job = review, game.puzzle, verdict, self.events, self._hints_taken
                self.review = found = await self._services.queues.solver.run(*job)
            except EngineError as error:
                self.status = sentence(str(error))
                return
            self.status = "No mistake, long pause or unaided step to show."
            if verdict.status is not Status.UNIQUE:
                self.status = "Moves are judged only where there is proved to be one solution."
            if game.blocking_techniques != found.blocking_techniques:
                game.blocking_techniques = found.blocking_techniques
                self._services.store.save(game)

    @property
    def lesson(self) -> Technique | None:
        hinted = [name for name, _ in self._hints_taken]
        names = self.review.blocking_techniques if self.review else hinted
        return lesson_for(self.game.puzzle.kind, names)

    def open_lesson(self) -> None:
        self._services.learn(self.lesson or self.game.puzzle.kind, opens=bool(self.lesson))


class ReviewMode(Mode):
    """The screen's own game is only a board to show positions on."""

    def __init__(self, screen: PlayScreen, task: ReviewTask) -> None:
        super().__init__(screen)
        self._task, self._events = task, task.events
        self._positions = Replay(self.game.puzzle, self._events)
        self._at = 0  # how many events have been replayed
        self._chosen: Moment | None = None
        self.hints.verdict_task = task.verdict_task
        self.pad.does_chores = True

    def start(self) -> None:
        async def find_moments() -> None:
            await self._task.run()
            if self._moments and not self._at and not self.hints.pages:
                self._go_to(self._moments[0])

        self.screen.start("review", find_moments)

    def position_changed(self) -> None:
        """Do nothing, as a review writes no moves."""

    @property
    def _moments(self) -> list[Moment]:
        return self._task.review.moments if self._task.review else []

    def commands(self) -> Handlers:
        leading = enumerate(self._moments[:LEADING], 1)
        turns = {"next": partial(self._turn, 1), "previous": partial(self._turn, -1)}
        explains = dict.fromkeys(["hint", "apply"], self._explain)
        return {
            **{f"digit_{number}": partial(self._open, moment) for number, moment in leading},
            **usable_if(self._moments, turns),
            **usable_if(self._chosen or self.hints.pages, explains),
            **usable_if(self.hints.pages, self.hints.reason_commands()),
            "previous_step": lambda: self._replay(self._at - 1),
            "next_step": lambda: self._replay(self._at + 1),
            "why": self._ask_why,
            "learn": self._task.open_lesson,
            "back": self.screen.put_away_or_close,
            "review": self.screen.close,
        }

    def offers(self) -> Sequence[Offer]:
        replay = "previous_step next_step", "Replay"
        turn = "next", f"Next of {counted(len(self._moments), 'moment')}"
        if self.hints.pages:
            return [*self.hints.reading_offers(), turn, replay, ("back", "Close"), "quit"]
        return [("apply", "Explain"), turn, replay, "why", "back", "help"]

    def title(self) -> tuple[str, str, str]:
        event = self._events[self._at - 1] if self._at else None
        seconds = event.seconds if event else 0
        clock = "" if seconds is None else duration(seconds)
        return "Review", f" · move {self._at} of {len(self._events)}", clock

    def _replay(self, at: int) -> None:
        self._at, self._chosen = max(0, min(len(self._events), at)), None
        self.hints.close()
        self.screen.put_away()
        self.game.bookmark = self._positions.bookmark_after(self._at)
        self.game.moves = MoveLog(self._positions.after(self._at))
        self.game.moves.notes = self._positions.notes_after(self._at)
        if self._at and (changes := self._events[self._at - 1].move.changes):
            self.pad.move_to(changes[0].cell)

    def _go_to(self, moment: Moment) -> None:
        self._replay(moment.at)
        self._chosen = moment
        self.pad.move_to(moment.cell)

    def _open(self, moment: Moment) -> Outcome:
        self._go_to(moment)
        return self._explain()

    def _turn(self, step: int) -> None:
        at = self._moments.index(self._chosen) + step if self._chosen else 0
        self._go_to(self._moments[at % len(self._moments)])

    def _explain(self) -> Outcome:
        if self.hints.pages:
            self.hints.turn(True)
        elif self._chosen:
            return self.hints.fetch(partial(explain_moment, moment=self._chosen))
        return None

    def _ask_why(self) -> Outcome:
        if self.game.solved:  # a full board leaves nothing to ask
            self._replay(self._at - 1)
        return self.hints.begin_question()

    def paragraphs(self) -> list[Paragraph]:
        if hint := self.screen.hint_paragraphs():
            return hint
        if self.pad.is_busy:
            return self.view.about_cursor()
        lines = [*self._chart(), *self._last_move(), *self._listing()]
        if lesson := self._task.lesson:
            lines += [BLANK, *self.screen.key_lines(learn=f"practise {lesson.title}")]
        return lines + self.screen.notice_lines()

    def _chart(self) -> list[Paragraph]:
        width = min(_WIDEST_CHART, self.screen.panel.room[0])
        if not (chart := pace_chart(pace(self.pad.game.puzzle, self._events, width))):
            return [Paragraph("This game was stored without its moves' times.", "muted")]
        seconds = self._events[self._at - 1].seconds if self._at else 0
        marker = "▲".rjust(1 + time_slice(seconds or 0, self._events, width), "─").ljust(width, "─")
        heading = Paragraph(f"Pace, over {duration(self._events[-1].seconds or 0)}", "muted")
        return [heading, Paragraph(chart, "fill"), Paragraph(marker, "muted")]

    def _last_move(self) -> list[Paragraph]:
        if self._chosen or not self._at:
            return []
        move, origin, _ = self._events[self._at - 1]
        written = [change for change in move.changes if change.before.value != change.after.value]
        what = "Colours" if colours_in(move.toggled) else "Marks" if any(move) else ""
        if any(str(note).startswith(("sum", "product")) for _, note in move.toggled):
            what = "Kept sums"
        if len(written) > 1:
            what = counted(len(written), "cell")
        elif written:
            cell, _, (value, _) = written[0]
            name = "cleared" if value is None else f"set to {self.game.puzzle.value_name(value)}"
            what = f"{cell_name(cell)} {name}"
        return [Paragraph(", ".join(filter(None, [what, _HOW.get(origin)])), "mark")]

    def _listing(self) -> list[Paragraph]:
        if not self._moments:
            return [BLANK, Paragraph(self._task.status, "muted")]
        shown, lines = self._moments[:LEADING], []
        if self._chosen and self._chosen not in shown:
            shown = [self._chosen]
        for moment in shown:
            number, is_chosen = self._moments.index(moment) + 1, moment is self._chosen
            key = self.keys[f"digit_{number}"] if number <= LEADING else ""
            text = Paragraph(moment.text, "text" if is_chosen else "muted")
            heading = Paragraph(moment.title, "twin" if is_chosen else "digit", key)
            lines += [BLANK, heading, text if is_chosen else text._replace(fit=Fit.SPARE)]
        return lines


def review_screen(task: ReviewTask, make_view: MakeView) -> PlayScreen:
    return PlayScreen(Game.new(task.game.puzzle), make_view, partial(ReviewMode, task=task))
