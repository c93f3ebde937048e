"""The guided first game: the rules, and a few prompted moves on a 4×4."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from puzzles import read_puzzle
from puzzles.grid import Cell
from tui.drawing.mathdoku import Scene
from tui.game.game import Game
from tui.game.judging import wrong_digit
from tui.game.move_log import Content, content
from tui.screens import keys
from tui.screens.learn.tutored import Tutored
from tui.screens.mathdoku.keys import PENCIL
from tui.screens.mathdoku.play import PlayMathdoku
from tui.widgets.bars import Shortcut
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
        "note both. Move to the ?, press p for the pencil, and type 1 and 2.",
        (1, 0),
        Content(marks=frozenset([1, 2])),
    ),
)
_PENCIL_AWAY = "Pencil marks", "Press p again, to put the pencil away."
_HINT = (
    "A hint",
    "When you are stuck, press H. It asks you a question, and H again tells you why. "
    "Enter then makes the move. Try it; r1c4 means row 1, column 4.",
)
_ALONE = (
    "Over to you",
    "Fill in the rest. 2/ means that one digit is twice the other. "
    "m fills in all the marks for you, and c checks your work.",
)


class Guide(Tutored, PlayMathdoku):
    def __init__(self) -> None:
        super().__init__(Game.new(read_puzzle(_PUZZLE)))
        self._has_begun = self._has_marked = self._has_used_hint = False

    def on_mount(self) -> None:
        self.host.store.add_progress(SHOWN)

    @property
    def _prompt(self) -> _Prompt | None:
        for prompt in _PROMPTS:
            held = content(self.game.position, prompt.cell)
            if not held.value and not (prompt.wanted.marks and self._has_marked):
                return prompt
        return None

    def draw_title(self) -> None:
        self.show_title("MathDoku", " · a guided first game")

    def decorated(self, scene: Scene) -> Scene:
        if not self._has_begun or self.page or not (prompt := self._prompt):
            return scene
        is_blank = prompt.cell not in self.game.position.marks
        labels = {prompt.cell: ("?", "offer")} if is_blank else {}
        return replace(scene, papers=[([prompt.cell], "target")], labels=labels)

    def paragraphs(self) -> list[Paragraph]:
        if self.pages:
            return super().paragraphs()
        if self.solved:
            praise = "That is the whole game. Larger grids use more digits, by the same rules."
            lines = [Paragraph("★ Solved", "good"), Paragraph(praise), BLANK]
            onwards = ("n", "choose a new game"), ("L", "learn the techniques"), ("?", "all keys")
            return lines + [Paragraph(text, "muted", key) for key, text in onwards]
        if not self._has_begun:
            lines = [Paragraph("Welcome to MathDoku", "heading")]
            lines += [line for rule in _RULES for line in (BLANK, Paragraph(rule))]
            offer = Paragraph("shows you how, in two minutes", "muted", "Enter")
            return [*lines, BLANK, offer, Paragraph("skips this", "muted", "Esc  ")]
        heading, text = _ALONE if self._has_used_hint else _HINT
        if prompt := self._prompt:
            heading, text = prompt.heading, prompt.text
        elif self.pencil and not self._has_used_hint:
            heading, text = _PENCIL_AWAY
        return [Paragraph(heading, "heading"), Paragraph(text), *self.notice_lines()]

    def shortcuts(self) -> Sequence[Shortcut]:
        if self.pages or self.solved:
            return super().shortcuts()
        moves = [Shortcut("←↓↑→", "Move"), PENCIL.shortcut, keys.HINT.shortcut, keys.UNDO.shortcut]
        first = moves if self._has_begun else [Shortcut("Enter", "Begin", "apply")]
        return [
            *first,
            Shortcut("Esc", "Skip", "close_hint"),
            keys.HELP.shortcut,
            keys.QUIT.shortcut,
        ]

    def action_apply(self) -> None:
        self._has_begun = True
        self._has_used_hint |= bool(self.pages) or self.is_thinking
        super().action_apply()

    def position_changed(self) -> None:
        self._has_begun, position = True, self.game.position
        for cell, digit in position.values.items():
            if fault := wrong_digit(self.puzzle, position, SOLUTION, cell, digit):
                self.take_back(f"Not quite, and no harm done. {fault}")
                break
        else:
            prompt = self._prompt
            if prompt and prompt.wanted.marks:
                self._has_marked = content(position, prompt.cell) == prompt.wanted
            elif prompt and self.pencil:
                self.notice = Paragraph("That is a pencil mark. p puts the pencil away.", "warn")
        super().position_changed()
        if self.solved:
            self.host.store.add_progress(FINISHED)
