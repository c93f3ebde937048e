"""The mode of an ordinary game, which is timed and saved."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from puzzles.drafts import draft_of
from puzzles.errors import PuzzleError
from puzzles.kinds import KINDS, offered_as
from puzzles.mathdoku import Mathdoku
from solver import generate
from solver.engines import DEFAULT_ENGINE
from solver.english import counted, sentence
from solver.generation.daily import daily
from solver.verdict import EngineError
from tui.game.challenges import challenge_status
from tui.game.clock import duration
from tui.game.design import Design
from tui.game.families import FAMILIES
from tui.game.move_log import Edit, Origin, edits_between
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.screen import Mode, PlayScreen
from tui.screens.play.trial import Trial
from tui.storage.dailies import SERIES
from tui.widgets.paragraph import BLANK, Fit, Paragraph
from tui.workers.jobs import warm_up

if TYPE_CHECKING:
    from tui.screens.play.review import ReviewTask


class FreePlay(Mode):
    is_saved = True

    def __init__(self, screen: PlayScreen) -> None:
        super().__init__(screen)
        game = self.game
        self._family = FAMILIES[game.puzzle.family]
        self._review: ReviewTask | None = None  # while the game is solved
        self._win: tuple[object, list[Paragraph]] | None = None  # and what it was made from
        self._was_solved = game.solved
        self._trial = Trial(game, self.keys, self.hints, screen.save)
        game.was_opened_on_its_day |= game.daily == date.today()
        self.pad.does_chores = True
        self.pad.restore_zoom()
        self._first_task = self.hints.verdict_task
        if game.daily and (game.solved or game.solved_in is not None):
            how = "revealed" if game.solved_in is None else "solved"
            screen.tell(f"You have {how} this daily puzzle already.")
        elif game.daily and not game.is_on_its_day:
            screen.tell("This is another day's puzzle, so it earns no streak.", "muted")
        elif game.challenge and not game.solved:
            from tui.storage.statistics import has_seen_solution

            told = f"A challenge: the time to beat is {duration(game.challenge.seconds)}."
            if has_seen_solution(self.services.store, game):
                told += " You have seen this puzzle's solution before."
            screen.tell(told, "muted")
        elif self._family.invites_newcomers and self.services.store.is_new_to(game.puzzle.kind):
            what = "a guided first game" if game.puzzle.kind == game.puzzle.family else "a lesson"
            screen.tell(f"New to these? {self.keys['learn']} has {what}.", "muted")

    def start(self) -> None:
        self.screen.set_interval(0.5, self.screen.draw_title)
        # Workers would slow the first paint. The app takes messages only once it can paint.
        self.screen.app.call_later(self.screen.call_after_refresh, self._start_workers)

    def _start_workers(self) -> None:
        services, puzzle = self.services, self.game.puzzle

        works_ahead = not services.guest  # a host has many guests, and its workers start at once

        async def find_verdict_and_prefetch() -> None:
            await self.screen.find_verdict()
            if works_ahead:
                settings = replace(services.settings, kind=offered_as(puzzle.kind))
                services.prefetcher.prepare(settings.recipe)

        self.screen.start("verdict", find_verdict_and_prefetch)
        if self.game.challenge and not self.game.daily:
            self.screen.start("daily", self._recognise_daily)
        if works_ahead:
            self.screen.run_worker(services.queues.hints.run(warm_up, puzzle), exit_on_error=False)
        self.position_changed()
        self.screen.save()

    async def _recognise_daily(self) -> None:
        """Find out if a challenge is one of today's puzzles. Its code isn't trusted to say."""
        game, puzzle, today = self.game, self.game.puzzle, date.today()
        for series in SERIES:
            recipe, seed = daily(today, *series)
            if (recipe.kind, recipe.width) == (puzzle.kind, puzzle.width):
                with suppress(EngineError):
                    if await self.services.queues.generator.run(generate, recipe, seed) == puzzle:
                        game.daily, game.length = today, series.length
                        game.was_opened_on_its_day = True
                        self.screen.save()
                        self._post_time()
                        self.screen.redraw()

    def _post_time(self) -> None:
        if self.game.daily and (guest := self.services.guest):
            self.screen.save()
            guest.register.post(guest.key, self.services.store)

    def position_changed(self) -> None:
        if not self.game.solved:
            self._review = self._win = None
        elif not self._review:
            from tui.screens.play.review import ReviewTask

            self._review = ReviewTask(self.services, self.game, self.hints.verdict_task)
            self.screen.start("review", self._review.run)
            self._post_time()
            self.screen.redraw()
            if not self._was_solved and not self.game.revealed:
                self.screen.celebrate()
        self._was_solved = self.game.solved

    def commands(self) -> Handlers:
        screen = self.screen
        return {
            **screen.editing_commands(),
            **screen.zoom_commands(),
            **self.hints.reveal_commands(),
            **usable_if(not self.game.solved, self.pad.free_play_commands()),
            "back": screen.put_away,
            **self._trial.commands(),
            "restart": self._restart,
            "pause": None if self.game.solved else self._pause,
            "learn": self._learn,
            "edit": self._edit,
            "share": self._share,
            "review": self._open_review if self._review else None,
            "today": lambda: self.services.today(self.game),
            "next_engine": screen.next_engine,
        }

    def offers(self) -> Sequence[Offer]:
        playing = ["hint", *self._trial.offers(), "why", *self.pad.offers(), "undo", "check"]
        first = ["review", "share"] if self.game.solved else playing
        others = ["today", "learn", "new", "open", "edit", "help", "quit"]
        return self.hints.offers() or [*first, *others]

    def title(self) -> tuple[str, str, str]:
        game, puzzle = self.game, self.game.puzzle
        title = puzzle.title
        if game.daily:
            title = game.daily_name.capitalize()
        if self._family.has_secret_picture and (game.solved or not game.daily):
            title = puzzle.title if game.solved else ""  # which would give the picture away
        details = [f" {puzzle.width}×{puzzle.height}", str(game.level or ""), title]
        shows_clock = self.services.settings.show_clock or game.solved
        clock = duration(game.clock.seconds) if shows_clock else ""
        if clock and game.challenge and not game.is_over:
            clock = f"{challenge_status(game, game.challenge)} · {clock}"
        return KINDS[puzzle.kind].name, " · ".join(filter(None, details)), clock

    def paragraphs(self) -> list[Paragraph]:
        screen, task = self.screen, self.hints.verdict_task
        # A newcomer is spared the engine's name, until they choose one.
        with_engine = task.engine != DEFAULT_ENGINE or task is not self._first_task
        lines = task.paragraphs(with_engine, in_play=True)
        if hint := screen.hint_paragraphs():
            return [*hint, lines[0]._replace(fit=Fit.FOOT)]
        if self.game.solved:
            return [*lines, *screen.notice_lines(), BLANK, *self._solved_paragraphs()]
        if count := len(self.game.doubts):
            offer = screen.key_lines(edit=f"shows the scan's {counted(count, 'doubt')}")
            lines += [line._replace(ink="warn") for line in offer]
        news = screen.notice_lines()
        news += [BLANK, Paragraph("Thinking…", "muted")] if self.hints.is_thinking else []
        about = self.view.about_cursor(screen.panel.is_folded)
        about = [line for line in about if not (news and line.fit is Fit.ASIDE)]
        if not screen.panel.is_folded:
            return [*lines, BLANK, *about, *news]
        last_line = len(about) - about[::-1].index(BLANK) if BLANK in about else 0
        if not self.pad.board.notice_lines:
            return [*about[:last_line], *news, *lines, *about[last_line:]]
        return [*news, BLANK, *about[:last_line], *lines, *about[last_line:]]

    def _solved_paragraphs(self) -> list[Paragraph]:
        from tui.screens.play.results import win_paragraphs

        game = self.game
        if not self._win or self._win[0] != (game.level, game.stored_row.revision):
            self._win = (
                (game.level, game.stored_row.revision),
                win_paragraphs(self.services.store, game, self.services.guest),
            )
        lesson = self._review and self._review.lesson
        offers = self.screen.key_lines(
            review="review this game",
            learn=f"practise {lesson.title}" if lesson else "learn more",
            share="share the result" if game.solved_in is None else "challenge a friend",
            today="today's puzzles",
            new="new game",
        )
        return [*self._win[1], BLANK, *offers]

    def _open_review(self) -> None:
        from tui.screens.play.review import review_screen

        if self._review:
            self.screen.app.push_screen(review_screen(self._review, self.screen.make_view))

    def _share(self) -> None:
        from tui.screens.pages.share import Share
        from tui.screens.play.results import things_to_share

        game = self.game
        self.screen.app.push_screen(
            Share(game.puzzle, things_to_share(self.services, game), game.level)
        )

    def has_little_to_say(self) -> bool:
        notice, verdict = self.screen.notice, self.hints.verdict_task.verdict
        is_long = notice and len(notice.text) >= self.screen.folded_room
        return not (self.hints.pages or self.game.solved or is_long or (verdict and verdict.reason))

    def _restart(self) -> Outcome:
        moves = self.game.moves
        edit = Edit(edits_between(moves.position, moves.start), Origin.RETURN, moves.notes)
        told = Notice(f"Restarted. {self.keys['undo']} brings your work back.")
        return [edit, told] if edit.edits or edit.toggled else None

    def _pause(self) -> None:
        from tui.screens.pages.paused import Paused

        self.screen.app.push_screen(Paused(duration(self.game.clock.seconds)))

    def _learn(self) -> None:
        if self._review and self._review.lesson:
            self._review.open_lesson()
        else:
            kind = offered_as(self.game.puzzle.kind)
            self.services.learn(None if kind == Mathdoku.kind else kind)

    def _edit(self) -> None:
        game = self.game
        own = game.design if game.design and game.design.draft.puzzle() == game.puzzle else None
        reveals = self._family.has_secret_picture and not (game.solved or own or game.doubts)

        def edit() -> None:
            design, verdict = own, self.hints.verdict_task.verdict
            if not design:
                solutions = verdict.solutions if verdict and not game.doubts else ()
                try:
                    design = Design.of(draft_of(game.puzzle, solutions))
                except PuzzleError as error:
                    self.screen.tell(sentence(error.cause), "warn")
                    return
                design.doubts = dict(game.doubts)
            if reveals:
                game.count_reveal()
            self.services.edit(design, game)

        if reveals:
            question = "The editor shows the solution, so the game won't count as solved. Go on?"
            self.screen.confirm("Edit", question, edit)
        else:
            edit()
