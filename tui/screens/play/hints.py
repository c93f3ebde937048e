"""Hints, checks and reveals: asking a worker, and turning the pages of its answer."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from puzzles.grid import Cell, Grid
from puzzles.kinds import Position, Puzzle
from solver import Status, Step, Verdict
from solver.english import counted, sentence
from solver.verdict import EngineError
from tui.game import answering
from tui.game.hint_pages import Answer, HintPages, Page
from tui.game.move_log import Origin
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.play.hint_text import page_paragraphs
from tui.screens.play.pad import PlayPad
from tui.screens.verdict_task import VerdictTask
from tui.widgets.panel import BLANK, Paragraph

T = TypeVar("T")


def _hardest_and_where(steps: Sequence[Step]) -> list[tuple[str, Cell]]:
    cells = [(row, col) for row, col, _ in steps[-1].place] or steps[-1].cells
    return [(max(steps, key=lambda step: step.level).technique, cell) for cell in cells[:1]]


class Hints:
    """Hint keys that are pressed while an answer is on its way wait their turn."""

    def __init__(self, pad: PlayPad, position_changed: Callable[[], None]) -> None:
        self._pad, self._screen, self._game = pad, pad.screen, pad.game
        self._position_changed = position_changed
        engine = self._screen.host.engine_for(pad.game.puzzle.kind)
        self.verdict_task = VerdictTask(pad.game.puzzle, engine, pad.game.level)
        self.pages: HintPages | None = None
        self.is_thinking = False
        self.has_applied = self.has_asked = False
        self._waiting: deque[Callable[[], object]] = deque()

    @property
    def page(self) -> Page | None:
        return self.pages.page if self.pages else None

    def turning(self) -> Handlers:
        commands = {
            "apply": partial(self._in_turn, self._apply),
            "previous_step": partial(self._in_turn, partial(self.turn, False)),
            "next_step": partial(self._in_turn, partial(self.turn, True)),
        }
        return usable_if(self.pages or self.is_thinking, commands)

    def asking(self) -> Handlers:
        commands: Handlers = {
            "hint": partial(self._in_turn, self._hint),
            "why": self.begin_question,
            "check": partial(self._with_solution, self._report),
        }
        return usable_if(not self._game.solved, commands)

    def reveals(self) -> Handlers:
        question = "Show the whole solution? The game then won't count as solved."
        reveal_all = partial(self._with_solution, self._reveal_all)
        commands = {
            "walk": lambda: self._in_turn(partial(self._fetch_hint, is_walk=True)),
            "reveal_cell": lambda: self._with_solution(partial(self._reveal, self._pad.cursor)),
            "reveal_all": lambda: self._screen.confirm("Reveal", question, reveal_all),
        }
        return usable_if(not self._game.solved, commands)

    def offers(self) -> Sequence[Offer]:
        if not (pages := self.pages):
            return []
        useful: dict[Offer, bool] = {
            ("hint", "Why" if pages.page.is_nudge else "Next step"): pages.has_more,
            ("apply", "Go back" if pages.answer.goes_back else "Apply"): pages.changes_board,
            "previous_step": pages.has_earlier,
        }
        return [*filter(useful.get, useful), ("back", "Close"), "help", "quit"]

    def paragraphs(self) -> list[Paragraph]:
        if not (pages := self.pages):
            return []
        page, answer, keys = pages.page, pages.answer, self._screen.keys
        lines, offers = page_paragraphs(pages.heading, page, self._pad.inks()), {}
        if page.is_nudge or (page.step in answer.lead and pages.has_more):
            offers["hint"] = "tells why" if page.step.technique != "answer" else "goes on"
        if answer.goes_back and not page.is_nudge and (offers or not pages.has_more):
            offers["apply"] = "goes back to before that move"
        if offers:
            lines += [BLANK, *self._screen.key_lines(**offers)]
        if answer.easier and not pages.has_earlier:
            easier = f"There is an easier place to look: “{answer.easier}”"
            how = f"{keys['back']} and then {keys['hint']} takes you there."
            lines += [BLANK, Paragraph(easier), Paragraph(how, "muted")]
        return lines + self._screen.notice_lines()

    def show(self, answer: Answer) -> None:
        position, names = self._pad.position, self._game.puzzle.value_name
        room = self._screen.panel.room
        self.pages = HintPages(answer, position, self._pad.after_step, names, room)

    def turn(self, forward: bool) -> None:
        if self.pages:
            self.pages.turn(forward)

    def close(self) -> bool:
        """Also drops any answer that is on its way. False if there was nothing to close."""
        was_open = bool(self.pages) or self.is_thinking
        self._screen.workers.cancel_group(self._screen, "hint")
        self.pages, self.is_thinking = None, False
        self._waiting.clear()
        return was_open

    def _in_turn(self, *actions: Callable[[], object]) -> None:
        self._waiting += actions
        while self._waiting and not self.is_thinking:
            self._screen.notice = None
            self._waiting.popleft()()

    def _ask(
        self, job: Callable[[Puzzle, Position, Verdict], T], then: Callable[[T], object]
    ) -> None:
        position, queues = self._pad.position, self._screen.host.queues

        async def fetch() -> None:
            task = None
            while task is not self.verdict_task:  # which is replaced when the engine changes
                task = self.verdict_task
                verdict = await task.decided()
            # Among several solutions, finding the player's takes the solver.
            queue = queues.hints if verdict.status is Status.UNIQUE else queues.solver
            try:
                then(await queue.run(job, self._game.puzzle, position, verdict))
            except EngineError as error:
                self._screen.notice = Paragraph(sentence(str(error)), "bad")
            self.is_thinking = False
            self._in_turn()

        if not self._game.solved:
            self._pad.cancel()
            self.pages, self.is_thinking = None, True
            self._screen.start("hint", fetch)

    def _hint(self) -> None:
        if self.pages:
            self.turn(True)
        else:
            self._fetch_hint(is_walk=False)

    def _fetch_hint(self, is_walk: bool) -> None:
        history = self._game.moves.history
        job = partial(answering.hint, moves=history.entries[: history.done], is_walk=is_walk)
        self._ask(job, self._show_counted)

    def _show_counted(self, answer: Answer) -> None:
        if not (steps := answer.steps or answer.lead):
            return
        if answer.name == "Walk":
            self._game.count_reveal()
            self._screen.notice = Paragraph("A walk-through counts as a reveal.", "muted")
        else:
            self._game.count_hint(_hardest_and_where(answer.lead if answer.goes_back else steps))
        self._game.moves.note_asking()
        self.show(answer)
        self._screen.save()

    def fetch(self, job: Callable[[Puzzle, Position, Verdict], Answer]) -> None:
        """Show what a worker makes of the position."""
        self._in_turn(partial(self._ask, job, self.show))

    def begin_question(self) -> None:
        def ask(cell: Cell, value: int | None) -> None:
            self.close()
            self.has_asked = True
            self._ask(partial(answering.question, cell=cell, value=value), self._show_counted)

        self.close()
        self._screen.notice = None
        self._pad.question(ask)

    def refute(self, cell: Cell, value: int, opening: str) -> None:
        """Tell why a move that was refused is wrong: in a notice, or on pages if that is long."""

        def tell(answer: Answer) -> None:
            if len(answer.steps) == 1 and not answer.steps[0].chain:
                self._screen.tell(f"{opening} {answer.steps[0].text}", "warn")
            else:
                nothing = replace(answer.steps[-1], place=(), remove=())
                self.show(answer._replace(name=opening, lead=(), outcome=nothing, easier=""))
                self._screen.notice = None

        self._ask(partial(answering.question, cell=cell, value=value), tell)

    def _apply(self) -> None:
        if self.pages:
            position, goes_on = self.pages.apply()
            if self.pages.answer.goes_back:
                self._screen.tell(f"Back before it. {self._screen.keys['undo']} undoes this.")
            has_moved = self._game.moves.go_to(self._pad.kept(position), Origin.HINT)
            if not goes_on or self._game.solved:
                self.pages = None
            if has_moved:
                self.has_applied = True
                self._position_changed()

    def _with_solution(self, then: Callable[[Grid, list[Step]], None]) -> None:
        """`then` is given the solution that the position is measured by, and the mistakes."""

        def found(answer: tuple[Grid | None, list[Step]]) -> None:
            (solution, mistakes), verdict = answer, self.verdict_task.verdict
            if solution:
                then(solution, mistakes)
            elif verdict and verdict.status is Status.NONE:
                self._screen.tell("This puzzle has no solution to go by.", "warn")
            else:
                self._screen.tell("No solution is known to go by.", "warn")

        self._in_turn(partial(self._ask, answering.solution_and_mistakes, found))

    def _report(self, _: Grid, mistakes: list[Step]) -> None:
        tell, where = self._screen.tell, f"{self._screen.keys['hint']} shows where."
        if wrong := sum(bool(mistake.remove) for mistake in mistakes):
            tell(
                f"✗ {counted(wrong, 'cell')} {'is' if wrong == 1 else 'are'} wrong. {where}", "bad"
            )
        elif mistakes:
            tell(f"! No digit is wrong, but some marks leave out the right one. {where}", "warn")
        else:
            tell("✓ All right so far.", "good")

    def _reveal(self, cell: Cell, solution: Grid, _: object) -> None:
        game = self._game
        edits = self._pad.entering(game.position, cell, solution[cell[0]][cell[1]])
        if game.moves.write(edits, origin=Origin.REVEAL):
            game.count_hint()
            self._position_changed()

    def _reveal_all(self, solution: Grid, _: object) -> None:
        self._game.count_reveal()
        solved = Position({(row, col): solution[row][col] for row, col in self._game.cells})
        self._game.moves.go_to(solved, Origin.REVEAL)
        self._position_changed()
