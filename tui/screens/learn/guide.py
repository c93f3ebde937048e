"""The guided first game: the rules, and a few prompted moves on a 4×4."""

from collections.abc import Sequence
from typing import NamedTuple, cast

from puzzles import Mathdoku, read_puzzle
from puzzles.grid import Cell
from tui.game.game import Game
from tui.game.judging import wrong_digit
from tui.game.move_log import Content, Move, content, edited
from tui.keys.commands import ARROWS, Handlers
from tui.screens.base import Offer
from tui.screens.play.screen import Mode, PlayScreen
from tui.screens.routes import play_screen
from tui.widgets.panel import BLANK, Paragraph

SHOWN, FINISHED = "guide shown", "guide"  # in the store's progress

_PUZZLE = "a b c d\ne b c d\ne f f g\nh h g g\na 3\nb 7+\nc 3-\nd 2/\ne 2x\nf 6x\ng 9+\nh 5+"
SOLUTION = ((3, 4, 1, 2), (2, 3, 4, 1), (1, 2, 3, 4), (4, 1, 2, 3))
_RULES = (
    "Fill the grid so that every row and every column has 1, 2, 3 and 4, once each.",
    "The thick walls make cages. The digits in a cage must make the clue at its top left.",
)


class _Prompt(NamedTuple):
    heading: str
    text: str
    cell: Cell
    wanted: Content


_PROMPTS = (
    _Prompt("A single", "A cage of one cell holds its clue. Type 3.", (0, 0), Content(3)),
    _Prompt(
        "A sum",
        "7+ means that the two cells add up to 7: a 3 and a 4. The top row has its 3 already. "
        "Move to the ? with the arrow keys, and type its digit.",
        (0, 1),
        Content(4),
    ),
    _Prompt("A sum", "Now the other cell of 7+.", (1, 1), Content(3)),
    _Prompt(
        "A difference",
        "3- means that the two cells differ by 3: a 4 and a 1, either way round. "
        "Which can go in the top row?",
        (0, 2),
        Content(1),
    ),
    _Prompt("A difference", "Now the other cell of 3-.", (1, 2), Content(4)),
    _Prompt(
        "Pencil marks",
        "2× means that the two cells multiply to 2: a 1 and a 2. Until you know which is which, "
        "note both. Move to the ?, press {pencil} for the pencil, and type 1 and 2.",
        (1, 0),
        Content(marks=frozenset([1, 2])),
    ),
)
_PENCIL_AWAY = "Pencil marks", "Press {pencil} again, to put the pencil away."
_HINT = (
    "A hint",
    "When you are stuck, press {hint}. It asks you a question, and {hint} again tells you why. "
    "{apply} then makes the move. Try it; r1c4 means row 1, column 4.",
)
_ALONE = (
    "Over to you",
    "Fill in the rest. 2/ means that one digit is twice the other. "
    "{fill_marks} fills in all the marks for you, and {check} checks your work.",
)


def guide_screen() -> PlayScreen:
    return play_screen(Game.new(read_puzzle(_PUZZLE)), Guide)


class Guide(Mode):
    _has_begun = _has_marked = _has_used_hint = False

    def start(self) -> None:
        self.host.store.add_progress(SHOWN)
        self.screen.call_after_refresh(self.screen.start, "verdict", self.screen.find_verdict)

    @property
    def _prompt(self) -> _Prompt | None:
        for prompt in _PROMPTS:
            held = content(self.game.position, prompt.cell)
            if not held.value and not (prompt.wanted.marks and self._has_marked):
                return prompt
        return None

    @property
    def _has_pencil(self) -> bool:
        return "pencil" in self.pad.states()

    def commands(self) -> Handlers:
        screen = self.screen
        commands = screen.editing() | {
            "back": screen.put_away_or_close,
            "learn": self._learn,
        }
        if not (self._has_begun or commands["apply"]):
            commands["apply"] = self.position_changed
        return commands

    def _learn(self) -> None:
        if len(self.screen.app.screen_stack) > 2:
            self.screen.close()
        else:
            self.host.learn(None)

    def offers(self) -> Sequence[Offer]:
        if self.game.solved:
            return ["learn", "new", "open", "help", "quit"]
        moves: list[Offer] = [(ARROWS, "Move"), "pencil", "hint", "undo"]
        first = moves if self._has_begun else [("apply", "Begin")]
        return self.hints.offers() or [*first, ("back", "Skip"), "help", "quit"]

    def title(self) -> tuple[str, str, str]:
        return "MathDoku", " · a guided first game", ""

    def paragraphs(self) -> list[Paragraph]:
        screen = self.screen
        if hint := self.hints.paragraphs():
            return hint
        if self.game.solved:
            praise = "That is the whole game. Larger grids use more digits, by the same rules."
            onwards = screen.key_lines(
                new="choose a new game", learn="learn the techniques", help="all keys"
            )
            return [Paragraph("★ Solved", "good"), Paragraph(praise), BLANK, *onwards]
        if not self._has_begun:
            lines = [*screen.notice_lines()[::-1], Paragraph("Welcome to MathDoku", "heading")]
            lines += [line for rule in _RULES for line in (BLANK, Paragraph(rule))]
            offers = screen.key_lines(apply="shows you how, in two minutes", back="skips this")
            return [*lines, BLANK, *offers]
        heading, text = _ALONE if self._has_used_hint else _HINT
        if prompt := self._prompt:
            heading, text = prompt.heading, prompt.text
        elif self._has_pencil and not self._has_used_hint:
            heading, text = _PENCIL_AWAY
        text = text.format_map(self.keys)
        return [Paragraph(heading, "heading"), Paragraph(text), *screen.notice_lines()]

    def fault_in(self, move: Move) -> str:
        if not self._has_begun:
            self.position_changed()
        puzzle = cast(Mathdoku, self.game.puzzle)
        position = edited(self.game.position, {cell: after for cell, _, after in move.changes})
        for cell, digit in position.values.items():
            if fault := wrong_digit(puzzle, position, SOLUTION, cell, digit):
                return f"Not quite, and no harm done. {fault}"
        return ""

    def position_changed(self) -> None:
        prompt, self._has_begun = self._prompt, True
        self._has_used_hint |= bool(self.hints.applied)
        if prompt and prompt.wanted.marks:
            self._has_marked = content(self.game.position, prompt.cell) == prompt.wanted
        elif prompt and self._has_pencil:
            notice = f"That is a pencil mark. {self.keys['pencil']} puts the pencil away."
            self.screen.tell(notice, "warn")
        self.pad.spotlight = self._prompt.cell if self._prompt else None
        if self.game.solved:
            self.host.store.add_progress(FINISHED)
