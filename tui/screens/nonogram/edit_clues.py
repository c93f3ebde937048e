"""The nonogram editor for clues: numbers, and Enter for the next line."""

import re
from collections.abc import Sequence
from functools import partial
from typing import cast

from puzzles import PuzzleError
from puzzles.colours import STOCK
from puzzles.grid import Cell
from puzzles.nonogram import Clue
from puzzles.nonogram_drafts import ClueDraft
from solver.english import counted, either, sentence
from solver.nonogram.logic.state import State
from solver.scan.result import line_place
from tui.drawing.nonogram.clues import numbers_of
from tui.drawing.nonogram.scene import Scene
from tui.game.nonogram.rules import LineStatus
from tui.keys.commands import Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.edit import EditScreen
from tui.screens.nonogram.edit import NonogramTool
from tui.widgets.board import Board
from tui.widgets.paragraph import BLANK, Fit, Paragraph

_MOST_SUSPECTS = 8  # more than this point nowhere
_LONGEST_TYPED = 400


class ClueTool(NonogramTool):
    manual = "nonogram-clues"

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        unset = (line for line, clue in enumerate(self.draft.lines) if clue is None)
        self._line = min([*unset, *self._doubtful], default=0)
        self._typed = ""

    @property
    def draft(self) -> ClueDraft:
        return cast(ClueDraft, self.design.draft)

    @property
    def _place(self) -> Cell:
        """The current line's key among a scan's doubts."""
        return line_place(self._line, self.draft.height)

    @property
    def _doubtful(self) -> list[int]:
        lines, height = range(len(self.draft.lines)), self.draft.height
        return [line for line in lines if line_place(line, height) in self.design.doubts]

    @property
    def _suspects(self) -> list[int]:
        found = self.screen.verdict_task.suspects if self.screen.verdict_task else None
        return found.lines if found and len(found.lines) <= _MOST_SUSPECTS else []

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            **for_digits(lambda digit: self._type(str(digit))),
            "next_number": lambda: self._type(" "),
            "next_line": self._accept,
            "clear": self._erase,
            "other_side": self._other_side,
            "recolour": partial(
                self.ask_for_colours, self.draft.colours or STOCK[:2], self.draft.recoloured
            ),
        }

    def offers(self) -> Sequence[Offer]:
        return ["next_line", "other_side", "recolour"]

    def cancel(self) -> bool:
        typed, self._typed, self.screen.notice = self._typed, "", None
        return bool(typed)

    def draft_changed(self) -> None:
        self.board.puzzle, self._typed = self.draft.so_far(), ""
        self._line = min(self._line, len(self.draft.lines) - 1)

    def keep_input(self, leaving: bool = False) -> bool:
        try:
            if self._typed:
                self.screen.change(self.draft.with_clue(self._line, *self._typed_clue()))
        except PuzzleError as error:
            self.screen.tell(sentence(error.cause), "warn")
        return not self._typed

    @property
    def _letters(self) -> tuple[str, ...]:
        return self.board.swatches.letters

    def take_key(self, key: str) -> bool:
        """Take any letter after a number in a colour clue, so a wrong one runs no command."""
        if not (self._letters and self._typed[-1:].isdigit() and len(key) == 1 and key.isalpha()):
            return False
        if key.lower() in self._letters:
            self._type(f"{key.lower()} ")
        else:
            self.screen.tell(f"No colour has the letter {key}.", "warn")
        return True

    def _typed_clue(self) -> tuple[Clue, Clue]:
        """Return the typed lengths, and their colours."""
        blocks = [
            (int(n), letter) for n, letter in re.findall("([0-9]+)([a-z]?)", self._typed) if int(n)
        ]
        lengths = tuple(length for length, _ in blocks)
        if not self._letters:
            return lengths, ()
        if length := next((length for length, letter in blocks if not letter), None):
            raise PuzzleError(
                f"the {length} needs its colour's letter, as in {length}{self._letters[1]}"
            )
        return lengths, tuple(self._letters.index(letter) for _, letter in blocks)

    def press_clue(self, line: int, place: int) -> None:
        self._go_to(line)

    def _go_to(self, line: int) -> None:
        if self.keep_input():
            self._line, self.screen.notice = max(0, min(len(self.draft.lines) - 1, line)), None

    def _type(self, sign: str) -> None:
        self._typed = (self._typed + sign).lstrip().replace("  ", " ")[:_LONGEST_TYPED]
        self.screen.notice = None

    def _accept(self) -> None:
        if not self._typed and self.draft.lines[self._line] is None:
            self._typed = "0"
        if not self.design.doubts:
            self._go_to(self._line + 1)
        elif self.keep_input():
            self.design.doubts.pop(self._place, None)
            self.screen.save()
            later = [line for line in self._doubtful if line > self._line]
            self._go_to([*later, *self._doubtful, self._line][0])

    def _erase(self) -> None:
        if self._typed:
            self._typed, self.screen.notice = self._typed[:-1], None
        elif self.draft.lines[self._line] is None:
            self._go_to(self._line - 1)
        else:
            self.screen.change(self.draft.with_clue(self._line, None))

    def move(self, rows: int, cols: int) -> None:
        self._go_to(self._line + rows + cols)

    def _other_side(self) -> None:
        self._go_to(self.draft.height if self._line < self.draft.height else 0)

    def point(self, event: Board.Pointed) -> None:
        (row, col), height = event.cell, self.draft.height
        self._go_to(row if self._line < height else height + col)

    def draw(self) -> None:
        puzzle, line, height = self.board.puzzle, self._line, self.draft.height
        broken = dict.fromkeys(
            [*self._suspects, *self._doubtful], LineStatus(True, frozenset(), ())
        )
        unset = [at for at, clue in enumerate(self.draft.lines) if clue is None]
        scene = Scene(puzzle, puzzle.given_values, broken, unset=unset, line=line)
        self.board.show(scene, (line, 0) if line < height else (0, line - height))

    def paragraphs(self) -> list[Paragraph]:
        draft, puzzle, swatches = self.draft, self.board.puzzle, self.board.swatches
        name, clue = State(puzzle).line_name, draft.lines[self._line]
        numbers = numbers_of(
            puzzle.lines[self._line], None, swatches._replace(lettered=bool(swatches.colours))
        )
        held = "" if clue is None else " ".join(number.text for number in numbers)
        entry = (
            Paragraph(f"{self._typed}_", "offer") if self._typed or not held else Paragraph(held)
        )
        by_rows, by_columns = (sum(map(sum, side)) for side in (puzzle.rows, puzzle.columns))
        lines = [
            Paragraph(name(self._line).capitalize(), "heading"),
            entry,
            *self.screen.notice_lines(),
            *self.doubt_lines([self._place], "next_line", next_line="goes to the next"),
            BLANK,
        ]
        for value in range(1, len(puzzle.colours)):
            text = f" {swatches.letters[value]}  {puzzle.value_name(value)}"
            lines.append(Paragraph(text, spans=[(0, 3, swatches.labels[value])], fit=Fit.SPARE))
        lines += [Paragraph(f"Rows fill {by_rows}"), Paragraph(f"Columns fill {by_columns}"), BLANK]
        if left := draft.lines.count(None):
            between, end = self.keys["next_number"], self.keys["next_line"]
            how = f"Type the numbers, with {between} between them, and {end}."
            if puzzle.colours:
                how = f"Type each number with its letter, as in 3{swatches.letters[1]}, and {end}."
            heading = Paragraph(f"{counted(left, 'line')} to go", "heading")
            return [*lines, heading, Paragraph(how, "muted")]
        lines += self.screen.verdict_lines(marks_differences=False)
        if not (found := self.screen.verdict_task and self.screen.verdict_task.suspects):
            return lines
        if not self._suspects:
            text = "No line stands out." if found.lines else "Several clues are wrong."
            return [*lines, Paragraph(text)]
        text = f"If {found.premise}, it is in {either(map(name, found.lines))}."
        return [*lines, Paragraph(text, "warn")]
