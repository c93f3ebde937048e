"""Hints, checks and reveals: what to ask a worker, and turning the pages of its answer."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from puzzles.grid import Cell, Grid
from puzzles.kinds import Position, Puzzle
from solver import Status, Step, Verdict
from solver.english import counted
from solver.facts import Fact
from solver.steps import only_line
from tui.game import answers
from tui.game.hint_pages import Answer, HintPages, Page, Purpose
from tui.game.move_log import Edit, Origin, edits_between
from tui.keys.commands import Handlers, usable_if
from tui.screens.base import Offer
from tui.screens.outcomes import Confirmation, Job, Notice, Outcome
from tui.screens.play.hint_text import page_paragraphs
from tui.screens.play.pad import PlayPad
from tui.screens.verdict_task import VerdictTask
from tui.widgets.paragraph import BLANK, Paragraph

Action = Callable[[], Outcome]


def _hardest_and_where(steps: Sequence[Step]) -> list[tuple[str, Cell]]:
    cells = [(row, col) for row, col, _ in steps[-1].place] or steps[-1].cells
    return [(max(steps, key=lambda step: step.level).technique, cell) for cell in cells[:1]]


class Hints:
    """Hint keys that are pressed while an answer is on its way wait their turn."""

    def __init__(self, pad: PlayPad) -> None:
        self._pad, self._game, self._keys = pad, pad.game, pad.services.keys
        engine = pad.services.engine_for(pad.game.puzzle.kind)
        self.verdict_task = VerdictTask(pad.game.puzzle, engine, pad.game.level)
        self.pages: HintPages | None = None
        self.job: Job | None = None  # whose answer is awaited
        self.has_applied = self.has_asked = False
        self._waiting: deque[Action] = deque()
        self._is_counted = False  # the latest question
        # Each fact that was shown, and the cells that were filled by then.
        self._shown: dict[Fact, frozenset[Cell]] = {}

    @property
    def page(self) -> Page | None:
        return self.pages.page if self.pages else None

    @property
    def is_thinking(self) -> bool:
        return self.job is not None

    def page_commands(self) -> Handlers:
        commands: Handlers = {
            "apply": partial(self._in_turn, self._apply),
            "previous_step": partial(self._in_turn, partial(self.turn, False)),
            "next_step": partial(self._in_turn, partial(self.turn, True)),
        }
        own = self._pad.hint_commands(self.page) if self.page else {}
        return usable_if(self.pages or self.is_thinking, commands | self.reason_commands()) | own

    def reason_commands(self) -> Handlers:
        return (
            {"reason": partial(self._in_turn, self._open_reason)} if self._pad.has_working else {}
        )

    def question_commands(self) -> Handlers:
        commands: Handlers = {
            "hint": partial(self._in_turn, self._hint),
            "why": self.begin_question,
            "check": partial(self._with_solution, self._report),
        }
        return usable_if(not self._game.solved, commands)

    def reveal_commands(self) -> Handlers:
        def ask_first(heading: str, question: str, then: Action) -> Action:
            return lambda: Confirmation(heading, f"{question} {consequence}", then)

        consequence = "The game then won't count as solved."
        walk = partial(self._in_turn, partial(self._fetch_hint, is_walk=True))
        reveal_all = partial(self._with_solution, self._reveal_all)
        commands = {
            "walk": ask_first("Walk through", "Show the rest of the solution, step by step?", walk),
            "reveal_cell": lambda: self._with_solution(partial(self._reveal, self._pad.cursor)),
            "reveal_all": ask_first("Reveal", "Show the whole solution?", reveal_all),
        }
        return usable_if(not self._game.solved, commands)

    def offers(self) -> Sequence[Offer]:
        if not (pages := self.pages):
            return []
        useful: dict[Offer, bool] = {
            ("hint", "Why" if pages.page.is_nudge else "Next step"): pages.has_more,
            "reason": pages.has_reason,
            ("apply", "Go back" if pages.answer.goes_back else "Apply"): pages.changes_board,
            **dict.fromkeys(self._pad.hint_commands(pages.page), True),
            "previous_step": pages.has_earlier,
        }
        return [*filter(useful.get, useful), ("back", "Close"), "help", "quit"]

    def reading_offers(self) -> list[Offer]:
        """Return the key bar's part for pages that are only read, and never applied."""
        pages = self.pages
        more: list[Offer] = [("hint", "Next step")] if pages and pages.has_more else []
        return [*more, "reason"] if pages and pages.has_reason else more

    def paragraphs(self, inks: Mapping[str, str]) -> list[Paragraph]:
        if not (pages := self.pages):
            return []
        page, answer, keys = pages.page, pages.answer, self._keys
        lines, offers = page_paragraphs(pages.heading, page, inks), {}
        if page.is_nudge or (page.step in answer.lead and pages.has_more):
            offers["hint"] = "goes on" if answer.purpose is Purpose.ANSWER else "tells why"
        if answer.goes_back and not page.is_nudge and (offers or not pages.has_more):
            offers["apply"] = "goes back to before that move"
        elif answer.purpose is Purpose.MISTAKE and not page.is_nudge and answer.outcome:
            offers |= {"apply": "takes it off"} if answer.drops or answer.outcome.remove else {}
        if offers:
            lines += [
                BLANK,
                *(Paragraph(text, "muted", keys[name]) for name, text in offers.items()),
            ]
        if answer.easier and not pages.has_earlier:
            easier = f"There is an easier place to look: “{answer.easier}”"
            how = f"{keys['back']} and then {keys['hint']} takes you there."
            lines += [BLANK, Paragraph(easier), Paragraph(how, "muted")]
        return lines

    def show(self, answer: Answer) -> None:
        position, names = self._pad.position, self._game.puzzle.value_name
        self.pages = HintPages(answer, position, self._pad.apply_step, names)
        self._remember()

    def turn(self, forward: bool) -> None:
        if self.pages:
            self.pages.turn(forward)
            self._remember()

    def _remember(self) -> None:
        """Note the fact that is being shown, so that a later hint can cite it."""
        page = self.page
        if page and page.line and page.line.fact and page.line.lasts:
            self._shown.setdefault(page.line.fact, frozenset(self._game.position.values))

    def _open_reason(self) -> Outcome:
        if not self.pages or not self.pages.page.line or self.pages.open_reason():
            return None
        return Notice("This line needs only the lit cells and the lines above it.", "muted")

    def close(self) -> bool:
        """Close the pages, and drop any answer on its way. Return False if there was neither."""
        was_open = bool(self.pages) or self.is_thinking
        self.pages = self.job = None
        self._waiting.clear()
        return was_open

    def _in_turn(self, action: Action) -> Outcome:
        if self.is_thinking:
            self._waiting.append(action)
            return None
        return [Notice(), action()]

    def next_in_turn(self) -> Action | None:
        """Return the next action that waited, unless another answer is now on its way."""
        return self._waiting.popleft() if self._waiting and not self.is_thinking else None

    def _ask(
        self, work: Callable[[Puzzle, Position, Verdict], Any], then: Callable[[Any], Outcome]
    ) -> Job | None:
        if self._game.solved:
            return None
        self._pad.cancel()
        self.pages, self.job = None, Job(work, then)
        return self.job

    def _hint(self) -> Outcome:
        if not self.pages:
            return self._fetch_hint(is_walk=False)
        self.turn(True)
        return None

    def _fetch_hint(self, is_walk: bool) -> Outcome:
        self._is_counted = False
        # Only once a digit has gone in since, so that the same hint can be read again.
        filled = frozenset(self._game.position.values)
        shown = [fact for fact, before in self._shown.items() if before < filled]
        moves = self._game.moves
        work = partial(
            answers.hint, moves=moves.made, is_walk=is_walk, shown=shown, imported=moves.imported
        )
        return self._ask(work, self._show_counted)

    def _show_counted(self, answer: Answer) -> Outcome:
        if not (steps := answer.steps or answer.lead):
            return None
        self.show(answer)
        if answer.purpose is Purpose.WALK:
            self._game.count_reveal()
        elif not self._is_counted:
            self._game.count_hint(_hardest_and_where(answer.lead if answer.goes_back else steps))
        self._is_counted = True
        return Edit(origin=Origin.ASKED)

    def fetch(self, work: Callable[[Puzzle, Position, Verdict], Answer]) -> Outcome:
        """Show what a worker makes of the position."""
        return self._in_turn(partial(self._ask, work, self.show))

    def begin_question(self) -> Outcome:
        """Let the pad ask why. If it asks twice, as for 1 and then 12, that is one question."""

        def ask(cell: Cell, value: int | None) -> Outcome:
            self.close()
            self.has_asked = True
            work = partial(answers.question, cell=cell, value=value)
            return self._ask(work, self._show_counted)

        self.close()
        self._is_counted = False
        return [Notice(), self._pad.begin_question(ask)]

    def refute(self, cell: Cell, value: int, opening: str) -> Outcome:
        """Tell why a move that was refused is wrong: in a notice, or on pages if that is long."""

        def tell(answer: Answer) -> Outcome:
            if text := only_line(answer.steps):
                return Notice(f"{opening} {text}", "warn")
            nothing = replace(answer.steps[-1], place=(), remove=())
            self.show(answer._replace(heading=opening, lead=(), outcome=nothing, easier=""))
            return Notice()

        work = partial(answers.question, cell=cell, value=value)
        return [Notice(opening, "warn"), self._ask(work, tell)]

    def _apply(self) -> Outcome:
        if not (pages := self.pages):
            return None
        position, goes_on = pages.apply()
        edits = edits_between(self._game.position, self._pad.part_to_keep(position))
        self.pages = pages if goes_on else None
        self.has_applied |= bool(edits)
        went_back = Notice(f"Back before it. {self._keys['undo']} undoes this.")
        return [
            Edit(edits, Origin.HINT, pages.answer.drops),
            went_back if pages.answer.goes_back else None,
        ]

    def _with_solution(self, then: Callable[[Grid, list[Step]], Outcome]) -> Outcome:
        """Find the solution that the position is measured by, and the mistakes, for `then`."""

        def found(answer: tuple[Grid | None, list[Step]]) -> Outcome:
            (solution, mistakes), verdict = answer, self.verdict_task.verdict
            if solution:
                return then(solution, mistakes)
            if verdict and verdict.status is Status.NONE:
                return Notice("This puzzle has no solution to go by.", "warn")
            return Notice("No solution is known to go by.", "warn")

        work = partial(answers.solution_and_mistakes, notes=self._game.moves.notes)
        return self._in_turn(partial(self._ask, work, found))

    def _report(self, _: Grid, mistakes: list[Step]) -> Outcome:
        if not mistakes:
            return Notice("✓ All right so far.", "good")
        self._game.count_failed_check()
        where = f"{self._keys['hint']} shows where."
        if wrong := sum(bool(mistake.remove) for mistake in mistakes):
            verb = "is" if wrong == 1 else "are"
            return Notice(f"✗ {counted(wrong, 'cell')} {verb} wrong. {where}", "bad")
        has_marks = any(mistake.restore for mistake in mistakes)
        what = "some marks leave out the right one" if has_marks else "a kept sum is"
        return Notice(f"! No digit is wrong, but {what}. {where}", "warn")

    def _reveal(self, cell: Cell, solution: Grid, _: object) -> Outcome:
        edits = self._pad.edits_to_enter(self._game.position, cell, solution[cell[0]][cell[1]])
        if any(self._game.moves.move_for(edits)):
            self._game.count_hint()
        return Edit(edits, Origin.REVEAL)

    def _reveal_all(self, solution: Grid, _: object) -> Outcome:
        self._game.count_reveal()
        solved = Position({(row, col): solution[row][col] for row, col in self._game.cells})
        return Edit(edits_between(self._game.position, solved), Origin.REVEAL)
