"""Hints, checks and reveals during play. Keys pressed while one is on its way wait their turn."""

from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from puzzles.grid import Grid
from puzzles.kinds import Position, Puzzle
from solver import Status, Step, Verdict, hint
from solver.english import counted, sentence
from solver.verdict import EngineError
from tui.game.lesson import Lesson
from tui.widgets.panel import BLANK, Paragraph
from tui.workers import jobs

if TYPE_CHECKING:
    from tui.screens.play import Play

T = TypeVar("T")


class Coach:
    def __init__(self, screen: "Play") -> None:
        self._screen = screen
        self.lesson: Lesson | None = None
        self.busy = False
        self._waiting: deque[Callable[[], None]] = deque()

    def put_away(self) -> None:
        """The position has changed, so whatever was asked about the old one is dropped."""
        self._screen.workers.cancel_group(self._screen, "coach")
        self.lesson, self.busy = None, False
        self._waiting.clear()

    def in_turn(self, action: Callable[[], None]) -> None:
        self._waiting.append(action)
        self._catch_up()

    def _catch_up(self) -> None:
        while self._waiting and not self.busy:
            self._screen.notice = None
            self._waiting.popleft()()
        self._screen.redraw()

    def _ask(
        self, job: Callable[[Puzzle, Position, Verdict], T], then: Callable[[T], None]
    ) -> None:
        screen, game = self._screen, self._screen.game
        position = game.position
        self.busy = True

        async def ask() -> None:
            while True:
                judge = screen.judge
                verdict = await judge.decided()
                if judge is screen.judge:
                    break
            # Among several solutions, finding the player's takes the solver.
            lanes = screen.host.lanes
            lane = lanes.hints if verdict.status is Status.UNIQUE else lanes.solver
            try:
                then(await lane.run(job, game.puzzle, position, verdict))
            except EngineError as error:
                screen.notice = Paragraph(sentence(str(error)), "bad")
            self.busy = False
            self._catch_up()

        screen.start("coach", ask)

    def hint(self) -> None:
        if self.lesson:
            self.lesson.turn(1)
        elif not self._screen.game.solved:
            self._ask(hint, lambda steps: self._teach(steps, "Hint"))

    def walk(self) -> None:
        if not self._screen.game.solved:
            self._ask(jobs.walk_through, lambda steps: self._teach(steps, "Walk", skip_nudge=True))

    def _teach(self, steps: list[Step], name: str, skip_nudge: bool = False) -> None:
        screen = self._screen
        if steps:
            screen.game.hints += 1
            self.lesson = Lesson(
                steps, screen.game.position, screen.after_step, screen.value_name, name
            )
            if skip_nudge and self.lesson.is_nudge:
                self.lesson.turn(1)
            screen.save()

    def turn(self, pages: int) -> None:
        if self.lesson:
            self.lesson.turn(pages)

    def apply(self) -> None:
        if lesson := self.lesson:
            position, goes_on = lesson.apply()
            self._screen.game.sheet.go_to(position)
            self.lesson = lesson if goes_on and not self._screen.game.solved else None
            self._screen.position_changed()

    def check(self) -> None:
        self.with_solution(lambda _, mistakes: self._report(mistakes))

    def with_solution(self, then: Callable[[Grid, list[Step]], None]) -> None:
        def judged(result: tuple[Grid, list[Step]] | None) -> None:
            verdict = self._screen.judge.verdict
            if result:
                then(*result)
            elif verdict and verdict.status is Status.NONE:
                self._screen.notice = Paragraph("This puzzle has no solution to go by.", "warn")
            else:
                self._screen.notice = Paragraph("No solution is known to go by.", "warn")

        self.lesson = None
        self._ask(jobs.judged_against, judged)

    def _report(self, mistakes: list[Step]) -> None:
        wrong = sum(bool(mistake.remove) for mistake in mistakes)
        if wrong:
            verb = "is" if wrong == 1 else "are"
            text = f"✗ {counted(wrong, 'cell')} {verb} wrong. H shows where."
        elif mistakes:
            text = "! No digit is wrong, but some marks leave out the right one. H shows where."
        else:
            text = "✓ All right so far."
        self._screen.notice = Paragraph(text, "bad" if wrong else "warn" if mistakes else "good")

    def paragraphs(self) -> list[Paragraph]:
        if self.busy:
            return [BLANK, Paragraph("Thinking…", "muted")]
        if not (lesson := self.lesson):
            return []
        page = lesson.page()
        lines = [BLANK, Paragraph(page.heading, "heading")]
        lines += [Paragraph(page.progress, "muted")] if page.progress else []
        lines += [Paragraph(page.text), BLANK]
        if lesson.has_more:
            lines.append(Paragraph("tells why" if lesson.is_nudge else "next step", "muted", "H"))
        if lesson.has_earlier:
            lines.append(Paragraph("back; Esc closes", "muted", "["))
        if lesson.changes_board:
            lines.append(Paragraph("applies it", "muted", "Enter"))
        return lines
