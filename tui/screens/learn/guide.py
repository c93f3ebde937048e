"""The mode of a guided first game: the rules, and a few prompted moves."""

from collections.abc import Sequence

from puzzles.grid import Cell
from puzzles.kinds import KINDS
from tui.game.game import Game
from tui.game.lessons import wrong_value
from tui.game.move_log import Move, content
from tui.keys.commands import ARROWS, Handlers
from tui.screens.base import Offer
from tui.screens.learn.guides import SCRIPTS, Prompt
from tui.screens.outcomes import Outcome
from tui.screens.play.screen import Mode, PlayScreen
from tui.screens.routes import play_screen
from tui.widgets.paragraph import BLANK, Paragraph

_NOT_QUITE = "Not quite, and no harm done."
_PENCIL_AWAY = "Pencil marks", "Press {pencil} again, to put the pencil away."
_HINT = (
    "A hint",
    "When you are stuck, press {hint}. It asks you a question, and {hint} again tells you why. "
    "{apply} then makes the move. Try it; r1c4 means row 1, column 4.",
)


def guide_screen(kind: str = "mathdoku") -> PlayScreen:
    return play_screen(Game.new(SCRIPTS[kind].puzzle), Guide)


class Guide(Mode):
    _has_begun = _has_marked = False

    def __init__(self, screen: PlayScreen) -> None:
        super().__init__(screen)
        self._script = SCRIPTS[self.game.puzzle.kind]
        self._name = KINDS[self.game.puzzle.kind].name

    def start(self) -> None:
        self.services.store.add_progress(f"{self._script.name} shown")
        self.hints.verdict_task.settle(self._script.solution)

    def _next_prompt(self) -> tuple[Prompt, Cell] | tuple[None, None]:
        """Return the first prompt that isn't done, and its next cell."""
        for prompt in self._script.prompts:
            if prompt.wanted.marks and self._has_marked:
                continue
            for cell in prompt.cells:
                if cell not in self.game.position.values:
                    return prompt, cell
        return None, None

    def commands(self) -> Handlers:
        screen = self.screen
        commands = screen.editing_commands() | {
            "back": screen.put_away_or_close,
            "learn": self._learn,
            "today": self.services.today,
            "new": lambda: self.services.new_game(self.game.puzzle.kind, **self._script.next_game),
        }
        if not (self._has_begun or commands["apply"]):
            commands["apply"] = self.position_changed
        return commands

    def _learn(self) -> None:
        if len(self.screen.app.screen_stack) > 2:
            self.screen.close()
        else:
            self.services.learn(None)

    def offers(self) -> Sequence[Offer]:
        if self.game.solved:
            return ["learn", "new", "open", "help", "quit"]
        moves: list[Offer] = [(ARROWS, "Move"), *self.pad.offers()[:2], "hint", "why", "undo"]
        first = moves if self._has_begun else [("apply", "Begin")]
        return self.hints.offers() or [*first, ("back", "Skip"), "help", "quit"]

    def title(self) -> tuple[str, str, str]:
        return self._name, " · a guided first game", ""

    def paragraphs(self) -> list[Paragraph]:
        screen = self.screen
        if hint := screen.hint_paragraphs():
            return hint
        if self.game.solved:
            praise = "That is the whole game. Larger grids go by the same rules."
            onwards = screen.key_lines(
                new="an easy game of your own", learn="learn the techniques", help="all keys"
            )
            return [Paragraph("★ Solved", "good"), Paragraph(praise), BLANK, *onwards]
        if not self._has_begun:
            lines = [*screen.notice_lines()[::-1], Paragraph(f"Welcome to {self._name}", "heading")]
            lines += [line for rule in self._script.rules for line in (BLANK, Paragraph(rule))]
            offers = screen.key_lines(apply="shows you how", back="skips this")
            return [*lines, BLANK, *offers]
        prompt, _ = self._next_prompt()
        if self.pad.is_busy:
            return self.view.about_cursor()
        if prompt:
            heading, text = prompt.heading, prompt.text
        elif not self.hints.has_applied:
            heading, text = _PENCIL_AWAY if self.pad.has_pencil else _HINT
        elif not self.hints.has_asked:
            heading, text = "Ask why", self._script.question
        else:
            heading, text = "Over to you", self._script.alone
        text = text.format_map(self.keys)
        return [Paragraph(heading, "heading"), Paragraph(text), *screen.notice_lines()]

    def refusal(self, move: Move) -> Outcome:
        if not self._has_begun:
            self.position_changed()
        wrong = wrong_value(move, self._script.solution)
        return self.hints.refute(*wrong, _NOT_QUITE) if wrong else None

    def position_changed(self) -> None:
        (prompt, cell), self._has_begun = self._next_prompt(), True
        if prompt and cell and prompt.wanted.marks:
            self._has_marked = content(self.game.position, cell) == prompt.wanted
        elif prompt and self.pad.has_pencil:
            notice = f"That is a pencil mark. {self.keys['pencil']} puts the pencil away."
            self.screen.tell(notice, "warn")
        _, self.view.spotlight = self._next_prompt()
        if self.game.solved:
            self.services.store.add_progress(self._script.name)
