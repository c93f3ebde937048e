"""The nonogram editor for clues: numbers, and Enter for the next line."""

from collections.abc import Sequence
from typing import cast

from puzzles import PuzzleError
from puzzles.drafts import ClueDraft
from solver.english import counted, either, sentence
from solver.nonogram.logic.state import State
from tui.drawing.nonogram.board import Scene
from tui.game.nonogram_rules import LineStatus
from tui.keys.commands import Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.edit import EditScreen, Tool
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph

_MOST_SUSPECTS = 8  # more than this point nowhere
_LONGEST_TYPED = 400


class ClueTool(Tool):
    manual, file_name = "nonogram-clues", "puzzle.non"
    board: NonogramBoard

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        self.board = NonogramBoard(self.draft.so_far(), growing_clues=True)
        self._line = self.draft.lines.index(None) if None in self.draft.lines else 0
        self._typed = ""

    @property
    def draft(self) -> ClueDraft:
        return cast(ClueDraft, self.design.draft)

    @property
    def _suspects(self) -> list[int]:
        found = self.screen.verdict_task.suspects if self.screen.verdict_task else None
        return found if found and len(found) <= _MOST_SUSPECTS else []

    def commands(self) -> Handlers:
        return {
            **super().commands(),
            **for_digits(lambda digit: self._type(str(digit))),
            "next_number": lambda: self._type(" "),
            "next_line": self._accept,
            "clear": self._erase,
            "other_side": self._other_side,
        }

    def offers(self) -> Sequence[Offer]:
        return ["next_line", "other_side"]

    def cancel(self) -> bool:
        typed, self._typed, self.screen.notice = self._typed, "", None
        return bool(typed)

    def draft_changed(self) -> None:
        self.board.puzzle, self._typed = self.draft.so_far(), ""
        self._line = min(self._line, len(self.draft.lines) - 1)

    def keep_input(self, leaving: bool = False) -> bool:
        try:
            if self._typed:
                blocks = tuple(filter(None, map(int, self._typed.split())))
                self.screen.change(self.draft.with_clue(self._line, blocks))
        except PuzzleError as error:
            self.screen.tell(sentence(error.cause), "warn")
        return not self._typed

    def _go_to(self, line: int) -> None:
        if self.keep_input():
            self._line, self.screen.notice = max(0, min(len(self.draft.lines) - 1, line)), None

    def _type(self, sign: str) -> None:
        self._typed = (self._typed + sign).lstrip().replace("  ", " ")[:_LONGEST_TYPED]
        self.screen.notice = None

    def _accept(self) -> None:
        if not self._typed and self.draft.lines[self._line] is None:
            self._typed = "0"
        self._go_to(self._line + 1)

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
        broken = dict.fromkeys(self._suspects, LineStatus(True, frozenset(), ()))
        unset = [at for at, clue in enumerate(self.draft.lines) if clue is None]
        scene = Scene(puzzle, puzzle.given_values, broken, unset=unset, line=line)
        self.board.show(scene, (line, 0) if line < height else (0, line - height))

    def paragraphs(self) -> list[Paragraph]:
        draft, puzzle = self.draft, self.board.puzzle
        name, clue = State(puzzle).line_name, draft.lines[self._line]
        held = "" if clue is None else " ".join(map(str, clue or [0]))
        entry = (
            Paragraph(f"{self._typed}_", "offer") if self._typed or not held else Paragraph(held)
        )
        by_rows, by_columns = (sum(map(sum, side)) for side in (puzzle.rows, puzzle.columns))
        lines = [
            Paragraph(name(self._line).capitalize(), "heading"),
            entry,
            *self.screen.notice_lines(),
            BLANK,
        ]
        lines += [Paragraph(f"Rows fill {by_rows}"), Paragraph(f"Columns fill {by_columns}"), BLANK]
        if left := draft.lines.count(None):
            between, end = self.keys["next_number"], self.keys["next_line"]
            how = f"Type the numbers, with {between} between them, and {end}."
            return [
                *lines,
                Paragraph(f"{counted(left, 'line')} to go", "heading"),
                Paragraph(how, "muted"),
            ]
        lines += self.screen.verdict_lines(marks_differences=False)
        if self._suspects:
            text = f"If one clue is mistyped, it is that of {either(map(name, self._suspects))}."
            lines.append(Paragraph(text, "warn"))
        elif self.screen.verdict_task and self.screen.verdict_task.suspects is not None:
            is_many = not self.screen.verdict_task.suspects
            lines.append(
                Paragraph("Several clues are wrong." if is_many else "No line stands out.")
            )
        return lines
