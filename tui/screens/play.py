"""The base class of both play screens: moves, clock, verdict and settings."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from puzzles.drafts import draft_of
from puzzles.grid import Cell
from puzzles.kinds import KIND_NAMES, Puzzle
from solver import Step
from solver.engines import DEFAULT_ENGINE, ENGINES
from solver.english import counted
from solver.practice.techniques import TECHNIQUES
from solver.verdict import EngineError
from tui.game.clock import duration
from tui.game.design import Design
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.move_log import Edits
from tui.screens import keys
from tui.screens.hint_text import page_paragraphs
from tui.screens.hinting import HintScreen
from tui.screens.pages.paused import Paused
from tui.screens.review import obstacle, review
from tui.screens.verdict_task import VerdictTask
from tui.widgets.bars import Shortcut
from tui.widgets.panel import BLANK, Fit, Paragraph
from tui.workers.jobs import techniques_needed, warm_up

_CLOCK_SAVED_EVERY = 20  # seconds, besides at every move


class Play(HintScreen):
    BINDINGS = keys.bindings(keys.MOVE, keys.EDGES, *keys.GAME)
    OWN_KEYS: Sequence[keys.Key]

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        self.solved, self.kind = game.solved, game.puzzle.kind
        self._needed: set[str] = set()  # the puzzle's techniques, found once it is solved
        self._names_engine = self.verdict_task.engine != DEFAULT_ENGINE  # a newcomer is spared it
        self._followed: tuple[Step | None, Cell | None] = None, None
        if game.daily and (game.solved or game.solved_in is not None):
            how = "revealed" if game.solved_in is None else "solved"
            self.notice = Paragraph(f"You have {how} this daily puzzle already.")

    def about_cursor(self) -> list[Paragraph]:
        raise NotImplementedError

    @property
    def grid_size(self) -> tuple[int, int]:
        return self.game.puzzle.height, self.game.puzzle.width

    @property
    def shown_title(self) -> str:
        return f"Daily, {self.game.daily}" if self.game.daily else self.game.puzzle.title

    def on_mount(self) -> None:
        self.set_interval(0.5, self.draw_title)
        self.set_interval(_CLOCK_SAVED_EVERY, self._save_clock)
        self.call_after_refresh(self._start_workers)

    def _save_clock(self) -> None:
        if self.is_current and not self.solved:
            self.save()

    def _start_workers(self) -> None:
        """Workers start once the board is up, so that they don't slow its first paint."""

        async def find_verdict_and_prefetch() -> None:
            await self._find_verdict()
            self.host.prefetcher.prepare(replace(self.host.settings, kind=self.kind).recipe)

        self.start("verdict_task", find_verdict_and_prefetch)
        if self.solved:
            self.start("needed", self._find_needed)
        self.run_worker(self.host.queues.hints.run(warm_up, self.game.puzzle), exit_on_error=False)
        self.save()

    async def _find_verdict(self) -> None:
        await self.verdict_task.run(self.host.queues, self.post_message)

    def on_verdict_task_changed(self) -> None:
        self.game.level = self.game.level or self.verdict_task.level
        self.redraw()

    def on_screen_resume(self) -> None:
        self.game.clock.run(not self.solved)

    def on_screen_suspend(self) -> None:
        self.game.clock.run(False)
        self.save()

    def save(self) -> None:
        self.host.store.save(self.game)

    def shared(self) -> Puzzle | None:
        return self.game.puzzle

    def action_edit(self) -> None:
        design = self.game.design
        if not design or design.draft.puzzle() != self.game.puzzle:
            verdict = self.verdict_task.verdict
            design = Design.of(draft_of(self.game.puzzle, verdict.solutions if verdict else ()))
            design.doubts = dict(self.game.doubts)
        self.host.edit(design, self.game)

    def draw_title(self) -> None:
        game, puzzle = self.game, self.game.puzzle
        details = [f" {puzzle.width}×{puzzle.height}", str(game.level or ""), self.shown_title]
        shows_clock = self.host.settings.show_clock or self.solved
        clock = duration(game.clock.seconds) if shows_clock else ""
        name = KIND_NAMES[puzzle.kind]
        self.show_title(name, " · ".join(filter(None, details)), clock)

    def paragraphs(self) -> list[Paragraph]:
        lines = self.verdict_task.paragraphs(self._names_engine)
        if self.pages:
            hint = page_paragraphs(self.pages.heading, self.pages.page)
            if self.pages.page.is_nudge:
                hint += [BLANK, Paragraph("tells why", "muted", "H")]
            verdict = [replace(line, fit=Fit.SPARE) for line in (BLANK, lines[0])]
            return [*hint, *self.notice_lines(), *verdict]
        if not self.solved:
            thinking = [BLANK, Paragraph("Thinking…", "muted")] * self.is_thinking
            if count := len(self.game.doubts):
                lines.append(Paragraph(f"shows the scan's {counted(count, 'doubt')}", "warn", "e"))
            return [*lines, BLANK, *self.about_cursor(), *self.notice_lines(), *thinking]
        return [*lines, *self.notice_lines(), BLANK, *review(self.game, self._needed)]

    def shortcuts(self) -> Sequence[Shortcut]:
        if for_hint := self.hint_shortcuts():
            return [*for_hint, keys.HELP.shortcut, keys.QUIT.shortcut]
        shown = (
            keys.HINT,
            *self.OWN_KEYS,
            keys.UNDO,
            keys.CHECK,
            keys.LEARN,
            keys.NEW,
            keys.OPEN,
            keys.EDIT,
            keys.HELP,
            keys.QUIT,
        )
        useful = shown[shown.index(keys.LEARN) :] if self.solved else shown
        return [key.shortcut for key in useful if key.label]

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

    def help_pages(self) -> keys.HelpPages:
        kind = self.game.puzzle.kind
        return {
            "Rules and keys": [
                f"{kind}-rules",
                ("Writing", (keys.MOVE, *self.OWN_KEYS, keys.EDGES)),
                ("Help with the puzzle", keys.HINTS),
                ("The game", keys.GAME),
            ],
            "Techniques": [f"{kind}-techniques"],
        }

    def write(self, edits: Edits) -> bool:
        """A move by the player. A finished board stays as it is."""
        moved = not self.solved and self.game.moves.write(edits)
        if moved:
            self.moved()
        return moved

    def moved(self, notice: str = "") -> None:
        self.close_hint()
        self.notice = Paragraph(notice) if notice else None
        self.position_changed()
        self.redraw()

    def position_changed(self) -> None:
        game = self.game
        self.solved = game.solved
        game.clock.run(not self.solved and self.is_current)
        if self.solved and game.solved_in is None and not game.revealed:
            game.solved_in = game.clock.seconds
        if self.solved and not self._needed:
            self.start("needed", self._find_needed)
        self.save()

    async def _find_needed(self) -> None:
        verdict = await self.verdict_task.decided()
        with suppress(EngineError):
            self._needed = await self.host.queues.hints.run(
                techniques_needed, self.game.puzzle, verdict
            )
            self.redraw()

    def action_learn(self) -> None:
        stopper = obstacle(self.game) if self.solved else None
        first = next(t for t in TECHNIQUES if t.kind == self.game.puzzle.kind)
        self.host.learn(stopper or (first if first.kind == "nonogram" else None), bool(stopper))

    def action_undo(self) -> None:
        self.moved("" if self.game.moves.undo() else "There is nothing to undo.")

    def action_redo(self) -> None:
        self.moved("" if self.game.moves.redo() else "There is nothing to redo.")

    def action_restart(self) -> None:
        if self.game.moves.restart():
            self.moved("Restarted. u brings your work back.")

    def action_bookmark(self) -> None:
        self.game.bookmark = self.game.position
        self.save()
        self.tell("Bookmark set. B comes back here.")

    def action_to_bookmark(self) -> None:
        if self.game.bookmark is None:
            self.tell("There is no bookmark yet: b sets one.")
        else:
            self.game.moves.go_to(self.game.bookmark)
            self.moved("Back at the bookmark.")

    def action_statistics(self) -> None:
        from tui.screens.pages.statistics import Statistics

        self.app.push_screen(Statistics())

    def action_pause(self) -> None:
        self.app.push_screen(Paused(duration(self.game.clock.seconds)))

    def action_next_engine(self) -> None:
        names = list(ENGINES[self.game.puzzle.kind])
        self.host.choose_engine(names[(names.index(self.verdict_task.engine) + 1) % len(names)])
        self._follow_engine()
        self.tell("This engine is saved for later games too.", "muted")

    def action_settings(self) -> None:
        from tui.screens.dialogs.settings import SettingsDialog

        self.app.push_screen(SettingsDialog(self.game.puzzle.kind), lambda _: self._follow_engine())

    def _follow_engine(self) -> None:
        engine = self.host.engine_for(self.game.puzzle.kind)
        if engine != self.verdict_task.engine:
            self._names_engine = True
            self.verdict_task = VerdictTask(self.game.puzzle, engine, self.game.level)
            self.hints.verdict_task = self.verdict_task
            self.start("verdict_task", self._find_verdict)
        self.redraw()
