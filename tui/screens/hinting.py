"""The part of a play screen that gives hints, checks and reveals."""

from collections import deque
from collections.abc import Awaitable, Callable
from functools import partial

from puzzles.grid import Cell, Grid
from puzzles.kinds import Position
from solver import Status, Step
from solver.english import counted, sentence, value_name
from tui.game.game import Game
from tui.game.hint_pages import HintPages, Page
from tui.game.move_log import Edits
from tui.screens import keys
from tui.screens.board_screen import BoardScreen
from tui.screens.hint_controller import HintController
from tui.screens.verdict_task import VerdictTask
from tui.widgets.bars import Shortcut
from tui.widgets.panel import Paragraph

Answer = HintController.Answered


def _hardest_and_where(steps: list[Step]) -> list[tuple[str, Cell]]:
    cells = [(row, col) for row, col, _ in steps[-1].place] or steps[-1].cells
    return [(max(steps, key=lambda step: step.level).technique, cell) for cell in cells[:1]]


class HintScreen(BoardScreen):
    """Hint keys that are pressed while an answer is on its way wait their turn."""

    BINDINGS = keys.bindings(*keys.HINTS)

    def __init__(self, game: Game) -> None:
        super().__init__()
        self.game = game
        self.verdict_task = VerdictTask(
            game.puzzle, self.host.engine_for(game.puzzle.kind), game.level
        )
        self.hints = HintController(self.verdict_task, self.host.queues, self.post_message)
        self.pages: HintPages | None = None
        self._request = 0
        self._on_answer: Callable[[Answer], None] | None = None
        self._waiting: deque[Callable[[], None]] = deque()

    def after_step(self, position: Position, step: Step) -> Position:
        raise NotImplementedError

    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        """What writing a value in a cell changes."""
        raise NotImplementedError

    def position_changed(self) -> None:
        raise NotImplementedError

    @property
    def page(self) -> Page | None:
        return self.pages.page if self.pages else None

    @property
    def is_thinking(self) -> bool:
        return self._on_answer is not None

    def close_hint(self) -> None:
        """Also drops any answer that is on its way."""
        self.workers.cancel_group(self, "hint")
        self.pages = self._on_answer = None
        self._waiting.clear()

    def _in_turn(self, *actions: Callable[[], None]) -> None:
        self._waiting += actions
        while self._waiting and not self.is_thinking:
            self.notice = None
            self._waiting.popleft()()
        self.redraw()

    def _ask(
        self, fetch: Callable[[int, Position], Awaitable[None]], then: Callable[[Answer], None]
    ) -> None:
        self._request += 1
        self.pages, self._on_answer = None, then
        self.start("hint", partial(fetch, self._request, self.game.position))

    def on_hint_controller_answered(self, answer: Answer) -> None:
        if answer.request != self._request or not (then := self._on_answer):
            return
        self._on_answer = None
        if answer.failure:
            self.notice = Paragraph(sentence(answer.failure), "bad")
        else:
            then(answer)
        self._in_turn()

    def _ask_for_steps(self, whole_way: bool) -> None:
        def show(answer: Answer) -> None:
            if answer.steps:
                game, names = self.game, partial(value_name, self.game.puzzle)
                if whole_way and any(step.goal for step in answer.steps):
                    game.count_reveal()
                    self.notice = Paragraph("A walk-through counts as a reveal.", "muted")
                else:
                    game.count_hint(_hardest_and_where(answer.steps))
                self.pages = HintPages(
                    answer.steps, game.position, self.after_step, names, whole_way
                )
                self.save()

        if not self.game.solved:
            self._ask(partial(self.hints.fetch_hint, whole_way=whole_way), show)

    def _ask_for_solution(self, then: Callable[[Grid, list[Step]], None]) -> None:
        def found(answer: Answer) -> None:
            verdict = self.verdict_task.verdict
            if answer.solution:
                then(answer.solution, answer.steps)
            elif verdict and verdict.status is Status.NONE:
                self.notice = Paragraph("This puzzle has no solution to go by.", "warn")
            else:
                self.notice = Paragraph("No solution is known to go by.", "warn")

        self._in_turn(lambda: self._ask(self.hints.fetch_solution, found))

    def action_hint(self) -> None:
        self._in_turn(lambda: self.pages.turn(True) if self.pages else self._ask_for_steps(False))

    def action_walk(self) -> None:
        self._in_turn(lambda: self._ask_for_steps(True))

    def action_turn(self, forward: bool) -> None:
        self._in_turn(lambda: self.pages.turn(forward) if self.pages else None)

    def action_apply(self) -> None:
        self._in_turn(self._apply)

    def _apply(self) -> None:
        if self.pages:
            position, goes_on = self.pages.apply()
            self.game.moves.go_to(position)
            if not goes_on or self.game.solved:
                self.pages = None
            self.position_changed()

    def action_close_hint(self) -> None:
        self.close_hint()
        self.notice = None
        self.redraw()

    def action_check(self) -> None:
        self._ask_for_solution(self._report_mistakes)

    def _report_mistakes(self, _: Grid, mistakes: list[Step]) -> None:
        wrong = sum(bool(mistake.remove) for mistake in mistakes)
        if wrong:
            text = (
                f"✗ {counted(wrong, 'cell')} {'is' if wrong == 1 else 'are'} wrong. H shows where."
            )
        elif mistakes:
            text = "! No digit is wrong, but some marks leave out the right one. H shows where."
        else:
            text = "✓ All right so far."
        self.notice = Paragraph(text, "bad" if wrong else "warn" if mistakes else "good")

    def action_reveal_cell(self) -> None:
        row, col = cell = self.cursor

        def reveal(solution: Grid, _: object) -> None:
            if self.game.moves.write(self.entering(self.game.position, cell, solution[row][col])):
                self.game.count_hint()
                self.position_changed()

        self._ask_for_solution(reveal)

    def action_reveal_all(self) -> None:
        def reveal(solution: Grid, _: object) -> None:
            self.game.count_reveal()
            self.game.moves.go_to(Position({(r, c): solution[r][c] for r, c in self.game.cells}))
            self.position_changed()

        if not self.game.solved:
            question = "Show the whole solution? The game then won't count as solved."
            self.confirm("Reveal", question, lambda: self._ask_for_solution(reveal))

    def hint_shortcuts(self) -> list[Shortcut]:
        """For the key bar, while a hint is open."""
        if not (pages := self.pages):
            return []
        offered = (
            (pages.has_more, Shortcut("H", "Why" if pages.page.is_nudge else "Next step", "hint")),
            (pages.changes_board, Shortcut("Enter", "Apply", "apply")),
            (pages.has_earlier, Shortcut("[", "Back", "turn(False)")),
            (True, Shortcut("Esc", "Close", "close_hint")),
        )
        return [shortcut for is_useful, shortcut in offered if is_useful]
