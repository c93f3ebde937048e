"""A technique's lesson: one position that shows the idea, and then positions to practise on."""

from collections.abc import Callable, Sequence
from functools import partial

from textual.binding import Binding

from puzzles import Mathdoku
from solver.english import value_name
from solver.practice.exercise import Exercise
from solver.practice.techniques import Technique
from tui.game.game import Game
from tui.game.hint_pages import HintPages
from tui.game.judging import fault_in
from tui.game.lessons import lesson_on, progress_name
from tui.game.move_log import MoveLog
from tui.screens import keys
from tui.screens.hint_text import step_paragraphs
from tui.screens.learn.tutored import Tutored
from tui.screens.mathdoku.play import PlayMathdoku
from tui.screens.nonogram.play import PlayNonogram
from tui.widgets.bars import Shortcut
from tui.widgets.panel import BLANK, Fit, Paragraph

_WRITING = {"digit", "clear", "toggle_cell", "pen", "drag"}
_UNUSED = {"fill_marks", "enter_lone_marks", "check", "undo", "redo"}


class LessonScreen(Tutored):
    BINDINGS = [Binding("tab", "next_lesson", priority=True)]

    def __init__(
        self,
        technique: Technique,
        exercise: Exercise,
        is_example: bool,
        go_on: Callable[[bool], None],
    ) -> None:
        """`go_on` is told whether the next technique is wanted, or more of this one."""
        super().__init__(Game(exercise.puzzle, MoveLog(exercise.position)))
        self.technique, self.exercise = technique, exercise
        self.is_example, self.is_done = is_example, False
        self._go_on, self._was_helped = go_on, False
        self._idea = lesson_on(technique).idea
        self.pencil = bool(exercise.remove) and not is_example

    def on_mount(self) -> None:
        if self.is_example:
            self._show_answer()

    def _show_answer(self) -> None:
        steps, names = self.exercise.steps, partial(value_name, self.game.puzzle)
        self.pages = HintPages(steps, self.game.position, self.after_step, names, self.is_example)
        self._was_helped = True

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_locked = action in _WRITING and (self.is_example or self.is_done)
        return not is_locked and action not in _UNUSED and super().check_action(action, parameters)

    def draw_title(self) -> None:
        stage = "the idea" if self.is_example else "practice"
        self.show_title("Learn", f" · {self.technique.title} · {stage}")

    def paragraphs(self) -> list[Paragraph]:
        title = self.technique.title
        if self.is_example and self.page:
            lines = [Paragraph(title.capitalize(), "heading"), Paragraph(self._idea), BLANK]
            label = self.page.label if self.page.step.technique != self.technique.name else "Here"
            return [*lines, *step_paragraphs(label, self.page)]
        if self.pages:
            return super().paragraphs()
        if self.is_done:
            praise = (
                "Now try one with no hint, to tick the lesson off."
                if self._was_helped
                else "You found it yourself."
            )
            onwards = ("Enter", "another position"), ("Tab  ", "next lesson")
            lines = [Paragraph("✓ Right", "good"), Paragraph(praise), BLANK]
            return lines + [Paragraph(text, "muted", key) for key, text in onwards]
        if self.exercise.remove:
            task = (
                "to rule out a pencil mark. Go to its cell and type the digit, to strike it out. "
            )
            task += "If it settles a cell, type that digit instead."
        elif isinstance(self.game.puzzle, Mathdoku):
            task = "to settle a cell. Go there and type its digit."
        else:
            task = "to settle a cell. Space fills it, and x crosses it out."
        lines = [Paragraph("Your move", "heading"), Paragraph(f"Use “{title}” {task}")]
        reminder = Paragraph(self._idea, "muted", fit=Fit.SPARE)
        return [*lines, *self.notice_lines(), BLANK, *self.about_cursor()[:3], BLANK, reminder]

    def shortcuts(self) -> Sequence[Shortcut]:
        shown = [keys.HINT.shortcut]
        if self.is_example or self.is_done:
            more = (
                [Shortcut("H", "Next step", "hint")] if self.pages and self.pages.has_more else []
            )
            shown = [
                *more,
                Shortcut("Enter", "Practise" if self.is_example else "Another", "apply"),
            ]
        elif self.pages:
            return super().shortcuts()
        shown += [Shortcut("Tab", "Next lesson", "next_lesson")]
        return [*shown, Shortcut("Esc", "Course", "close_hint"), keys.QUIT.shortcut]

    def action_hint(self) -> None:
        if self.pages:
            self.pages.turn(True)
        elif not self.is_done:
            self._show_answer()
        self.redraw()

    def action_apply(self) -> None:
        if self.is_example or self.is_done:
            self._go_on(False)
        elif self.pages:
            self.is_done = True
            super().action_apply()

    def action_next_lesson(self) -> None:
        self._go_on(True)

    def action_close_hint(self) -> None:
        if self.is_example:
            self.leave()
        else:
            super().action_close_hint()

    def position_changed(self) -> None:
        history = self.game.moves.history
        if self.is_example and history.done:  # the mouse can write, though the keys can't
            self.game.moves.retract()
            self._show_answer()
        elif history.done and not self.is_done:
            title = f"“{self.technique.title}”"
            if fault := fault_in(self.exercise, title, history.entries[history.done - 1]):
                self.take_back(f"Not that one. {fault} H helps.")
                return
            self.is_done = True
            if not self._was_helped:
                self.host.store.add_progress(progress_name(self.technique))


class MathdokuLesson(LessonScreen, PlayMathdoku):
    def action_digit(self, digit: int) -> None:
        """A digit that the technique settles is entered, not struck out."""
        self.pencil &= (*self.cursor, digit) not in self.exercise.place
        super().action_digit(digit)


class NonogramLesson(LessonScreen, PlayNonogram):
    pass
