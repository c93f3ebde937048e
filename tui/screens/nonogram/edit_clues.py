"""The nonogram editor for clues: numbers, and Enter for the next line."""

from collections.abc import Callable, Sequence

from puzzles import PuzzleError
from puzzles.drafts import ClueDraft
from solver.english import counted, either, sentence
from solver.nonogram.logic.state import State
from tui.drawing.nonogram import Scene
from tui.game.design import Design
from tui.game.game import Game
from tui.game.nonogram_rules import LineStatus
from tui.screens.edit import Editor
from tui.screens.keys import EDITOR_BAR, bindings
from tui.screens.nonogram import keys
from tui.widgets.bars import Shortcut
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph

_MOST_SUSPECTS = 8  # more than this point nowhere
_LONGEST_TYPED = 400


class EditClues(Editor):
    BINDINGS = bindings(*keys.CLUES)
    OWN_KEYS = keys.CLUES
    MANUAL = "nonogram-clues"
    board: NonogramBoard

    def __init__(self, design: Design, came_from: Game | None) -> None:
        super().__init__(design, came_from)
        self.board = NonogramBoard(self.draft.so_far(), growing_clues=True)
        self._line = self.draft.lines.index(None) if None in self.draft.lines else 0
        self._typed = ""

    @property
    def draft(self) -> ClueDraft:
        assert isinstance(self.design.draft, ClueDraft)
        return self.design.draft

    @property
    def _suspects(self) -> list[int]:
        found = self.verdict_task.suspects if self.verdict_task else None
        return found if found and len(found) <= _MOST_SUSPECTS else []

    def changed(self, notice: str = "") -> None:
        self.board.puzzle, self._typed = self.draft.so_far(), ""
        self._line = min(self._line, len(self.draft.lines) - 1)
        super().changed(notice)

    def _keep_typed(self) -> bool:
        """False if it is no clue for its line. It then stays, to be mended."""
        try:
            if self._typed:
                blocks = tuple(filter(None, map(int, self._typed.split())))
                self.change(self.draft.with_clue(self._line, blocks))
        except PuzzleError as error:
            self.tell(sentence(error.cause), "warn")
        return not self._typed

    def _go_to(self, line: int) -> None:
        if self._keep_typed():
            self._line, self.notice = max(0, min(len(self.draft.lines) - 1, line)), None
            self.redraw()

    def may_leave(self, leave: Callable[[], object]) -> None:
        self._keep_typed()
        super().may_leave(leave)

    def action_play(self) -> None:
        if self._keep_typed():
            super().action_play()

    def action_write(self) -> None:
        if self._keep_typed():
            super().action_write()

    def action_type(self, sign: str) -> None:
        self._typed = (self._typed + sign).lstrip().replace("  ", " ")[:_LONGEST_TYPED]
        self.notice = None
        self.redraw()

    def action_accept(self) -> None:
        if not self._typed and self.draft.lines[self._line] is None:
            self._typed = "0"
        self._go_to(self._line + 1)

    def action_erase(self) -> None:
        if self._typed:
            self._typed, self.notice = self._typed[:-1], None
            self.redraw()
        elif self.draft.lines[self._line] is None:
            self._go_to(self._line - 1)
        else:
            self.change(self.draft.with_clue(self._line, None))

    def action_move(self, rows: int, cols: int) -> None:
        self._go_to(self._line + rows + cols)

    def action_other_side(self) -> None:
        self._go_to(self.draft.height if self._line < self.draft.height else 0)

    def on_board_pointed(self, event: Board.Pointed) -> None:
        (row, col), height = event.cell, self.draft.height
        self._go_to(row if self._line < height else height + col)

    def action_back(self) -> None:
        if self._typed:
            self.changed()
        else:
            super().action_back()

    def draw_board(self) -> None:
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
            *self.notice_lines(),
            BLANK,
        ]
        lines += [Paragraph(f"Rows fill {by_rows}"), Paragraph(f"Columns fill {by_columns}"), BLANK]
        if left := draft.lines.count(None):
            how = "Type the numbers, with Space between them, and Enter."
            return [
                *lines,
                Paragraph(f"{counted(left, 'line')} to go", "heading"),
                Paragraph(how, "muted"),
            ]
        lines += self.verdict_lines()
        if self._suspects:
            text = f"If one clue is mistyped, it is that of {either(map(name, self._suspects))}."
            lines.append(Paragraph(text, "warn"))
        elif self.verdict_task and self.verdict_task.suspects is not None:
            is_many = not self.verdict_task.suspects
            lines.append(
                Paragraph("Several clues are wrong." if is_many else "No line stands out.")
            )
        return lines

    def shortcuts(self) -> Sequence[Shortcut]:
        return [*(key.shortcut for key in keys.CLUES if key.label), *EDITOR_BAR]
