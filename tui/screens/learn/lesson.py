"""A technique's lesson: one position that shows the idea, and then positions to practise on."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from functools import partial

from puzzles.kinds import family
from solver.practice.techniques import Technique
from solver.steps import Exercise, only_line
from solver.verdict import EngineError
from tui.game.hint_pages import Answer, Purpose
from tui.game.lessons import Drill, describe_fault, lesson_on, progress_name, wrong_value
from tui.game.move_log import Move
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.hint_text import step_paragraphs
from tui.screens.play.screen import Mode, PlayScreen
from tui.widgets.paragraph import BLANK, Fit, Paragraph
from tui.workers.jobs import reason_in_lesson


class Stage(Enum):
    EXAMPLE = "the idea"
    PRACTICE = "practice"
    MIXED = "mixed practice"  # the technique is named only afterwards


class Lesson(Mode):
    def __init__(
        self,
        screen: PlayScreen,
        technique: Technique,
        exercise: Exercise,
        stage: Stage,
        go_on: Callable[[bool], None],
    ) -> None:
        """`go_on` is told whether the next technique is wanted, or more of this one."""
        super().__init__(screen)
        self.technique, self.exercise = technique, exercise
        self._stage, self._go_on = stage, go_on
        self._is_example, self._is_mixed = stage is Stage.EXAMPLE, stage is Stage.MIXED
        self._is_done = self._was_helped = False
        self._reason: Answer | None = None  # for a right move
        self._idea = lesson_on(technique).idea.format_map(self.keys)
        self._task = "" if self._is_example else self.pad.practise(exercise)

    @property
    def _is_waiting(self) -> bool:
        """Whether the player has yet to make their move."""
        return not (self._is_example or self._is_done)

    def start(self) -> None:
        self.hints.verdict_task.settle(self.exercise.solution)
        if self._is_example:
            # The example waits until the panel has its size.
            self.screen.call_after_refresh(self.screen.act, self._help)

    def _help(self) -> None:
        self.pad.cancel()
        if self.hints.pages:
            self.hints.turn(True)
        elif self._is_done and self._reason:
            self.hints.show(self._reason)
        else:
            self.hints.show(
                Answer(self.exercise.steps, Purpose.EXAMPLE if self._is_example else Purpose.HINT)
            )
            self._was_helped, self.screen.notice = True, None

    def commands(self) -> Handlers:
        screen = self.screen
        commands = {
            **usable_if(self._is_waiting, self.pad.writing_commands()),
            **usable_if(self._is_waiting, screen.zoom_commands()),
            **self.hints.page_commands(),
            "hint": self._help if self.hints.pages or self._is_waiting or self._reason else None,
            "next_lesson": None if self._is_mixed else partial(self._go_on, True),
            "back": self._leave_example if self._is_example else screen.put_away_or_close,
            "learn": screen.close,
        }
        if self._is_example or (self._is_done and not self.hints.pages):
            commands["apply"] = partial(self._go_on, False)
        return commands

    def _leave_example(self) -> None:
        if not (self.hints.pages and self.hints.pages.close_reason()):
            self.screen.close()

    def offers(self) -> Sequence[Offer]:
        pages = self.hints.pages
        if pages and not self._is_example:
            return self.hints.offers()
        onwards = "apply", "Practise" if self._is_example else "Another"
        first = self.hints.reading_offers() if pages else ["hint", *self.pad.practice_offers()]
        return [*first, onwards, "next_lesson", ("back", "Course"), "quit"]

    def title(self) -> tuple[str, str, str]:
        technique = "" if self._is_mixed else f" · {self.technique.title}"
        return "Learn", f"{technique} · {self._stage.value}", ""

    def has_little_to_say(self) -> bool:
        """Return whether the panel may fold. A nonogram's one line couldn't hold the task."""
        return self._is_waiting and not self.hints.pages and self.pad.board.folded_lines > 1

    def paragraphs(self) -> list[Paragraph]:
        title, screen = self.technique.title, self.screen
        if self._is_example and (page := self.hints.page):
            lines = [
                Paragraph(title.capitalize(), "heading"),
                Paragraph(self._idea, fit=Fit.SPARE),
                BLANK,
            ]
            label = page.label if page.step.technique != self.technique.name else "Here"
            return [*lines, *step_paragraphs(label, page, self.view.inks())]
        if hint := screen.hint_paragraphs():
            return hint
        if self._is_done:
            praise = "You found it yourself."
            if self._was_helped:
                praise = "Now try one with no hint" + (
                    "." if self._is_mixed else ", to tick the lesson off."
                )
            praise = f"That was “{title}”. {praise}" if self._is_mixed else praise
            onwards = screen.key_lines(apply="another position", next_lesson="next lesson")
            right = Paragraph("✓ Right", "good")
            return [right, Paragraph(praise), BLANK, *onwards, BLANK, *self._why()]
        return self._task_paragraphs()

    def _task_paragraphs(self) -> list[Paragraph]:
        way = "Find the easiest way" if self._is_mixed else f"Use “{self.technique.title}”"
        task = [Paragraph("Your move", "heading"), Paragraph(f"{way} {self._task}")]
        notice, is_folded = self.screen.notice_lines(), self.screen.panel.is_folded
        about = self.view.in_brief(is_folded)
        if is_folded:
            return [*(notice or task[1:]), BLANK, task[0], *about]
        if self.view.needs_panel:
            return [task[0], *notice, BLANK, *about]
        reminder = [] if self._is_mixed else [BLANK, Paragraph(self._idea, "muted", fit=Fit.SPARE)]
        return [*task, *notice, BLANK, *about, *self.view.zoom_offer(), *reminder]

    def _why(self) -> list[Paragraph]:
        """Return a reason of one line, or else the key that shows a longer one."""
        if not self._reason:  # it is still being worked out
            return []
        if text := only_line(self._reason.steps):
            return [Paragraph(text)]
        return self.screen.key_lines(hint="shows the reasoning")

    def refusal(self, move: Move) -> Outcome:
        if not self._is_waiting:  # the mouse can write, though the keys can't
            return Notice(f"{self.keys['apply']} gives you a position to practise on.", "warn")
        if wrong := wrong_value(move, self.exercise.solution):
            return self.hints.refute(*wrong, "Not that one.")
        title = "the easiest step" if self._is_mixed else f"“{self.technique.title}”"
        fault = describe_fault(self.exercise, title, move, self.keys["pencil"])
        return (
            Notice(f"Not that one. {fault} {self.keys['hint']} helps.", "warn") if fault else None
        )

    def position_changed(self) -> None:
        if not self._is_waiting or self.game.position == self.exercise.position:  # only a colour
            return
        if not self._was_helped:
            self.services.store.add_progress(progress_name(self.technique))
            if self._is_mixed:
                self.services.store.add_progress(Drill(family(self.technique.kind)).name)
        self.pad.cancel()
        self.screen.start("why", self._find_reason)
        self._is_done = True

    async def _find_reason(self) -> None:
        cell, before, after = self.game.moves.history.entries[-1].main_change
        struck = min(before.marks - after.marks) if after.value is None else None
        position = self.exercise.position
        verdict = await self.hints.verdict_task.wait_for_verdict()
        with suppress(EngineError):
            steps = await self.services.queues.hints.run(
                reason_in_lesson, self.exercise, self.technique.name, verdict, cell, struck
            )
            nothing = replace(steps[-1], place=(), remove=())
            self._reason = Answer(steps, Purpose.ANSWER, start=position, outcome=nothing)
