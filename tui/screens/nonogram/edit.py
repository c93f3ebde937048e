"""The nonogram editor, in which a picture is painted and its clues are derived."""

from collections.abc import Sequence
from dataclasses import replace

from puzzles.drafts import ClueDraft, PictureDraft
from puzzles.grid import Cell, all_cells
from puzzles.kinds import Position
from solver.english import counted, sentence
from solver.nonogram.generate.givens import fair_givens
from solver.verdict import EngineError
from tui.drawing.nonogram import Scene
from tui.game.design import Design
from tui.game.game import Game
from tui.screens.edit import Editor
from tui.screens.keys import EDITOR_BAR, bindings
from tui.screens.nonogram import keys
from tui.screens.nonogram.paint import PaintScreen
from tui.screens.nonogram.play import about_lines
from tui.widgets.bars import Shortcut
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.panel import BLANK, Paragraph


class EditNonogram(Editor, PaintScreen):
    BINDINGS = bindings(*keys.EDITOR)
    OWN_KEYS = (*keys.BRUSH, *keys.EDITOR)
    board: NonogramBoard

    def __init__(self, design: Design, came_from: Game | None) -> None:
        super().__init__(design, came_from)
        self.board = NonogramBoard(self.draft.puzzle(), growing_clues=True)
        self._read_draft()

    @property
    def draft(self) -> PictureDraft:
        assert isinstance(self.design.draft, PictureDraft)
        return self.design.draft

    def _read_draft(self) -> None:
        picture, self.board.puzzle = self.draft.picture, self.draft.puzzle()
        filled = {(r, c): 1 for r, c in all_cells(*self.grid_size) if picture[r][c]}
        self._position = Position({**self.board.puzzle.given_values, **filled})

    def changed(self, notice: str = "") -> None:
        self.workers.cancel_group(self, "givens")
        if self.grid_size != (self.board.puzzle.height, self.board.puzzle.width):
            self.end_stroke()  # its cells may be gone
        self._read_draft()
        super().changed(notice)

    def value_at(self, cell: Cell) -> int | None:
        return self.draft.picture[cell[0]][cell[1]] or None

    @property
    def painted(self) -> PictureDraft:
        return self.draft

    def paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> bool:
        if replaces_last:
            self.design.undo()
        moved = self.design.change(self.draft.painted(cells, value or 0))
        self.changed()
        return moved

    def action_by_clues(self) -> None:
        draft, puzzle = self.draft, self.draft.puzzle()
        clues = (
            ClueDraft.of(puzzle)
            if puzzle.cells_to_fill
            else ClueDraft.blank(draft.width, draft.height)
        )
        self.may_leave(lambda: self.host.edit(Design.of(clues), self.came_from))

    def action_back(self) -> None:
        if self.board.shows_overview:
            self.action_overview()
        else:
            super().action_back()

    def action_given(self) -> None:
        self.change(replace(self.draft, given_cells=self.draft.given_cells ^ {self.cursor}))

    def action_make_fair(self) -> None:
        async def find() -> None:
            try:
                cells = await self.host.queues.hints.run(fair_givens, self.draft.picture)
            except EngineError as error:
                self.tell(sentence(str(error)), "bad")
                return
            self.design.change(replace(self.draft, given_cells=frozenset(cells)))
            self.call_later(
                self.changed, f"Line logic finishes it with {counted(len(cells), 'given')}."
            )

        self.tell("Choosing givens…", "muted")
        self.start("givens", find)

    def draw_board(self) -> None:
        doubtful = set(self.verdict_task.differing) if self.verdict_task else set()
        scene = Scene(
            self.board.puzzle, self._position.values, doubtful=doubtful, cursor=self.cursor
        )
        self.board.show(replace(scene, pen_down=self.pen_down), self.cursor)

    def paragraphs(self) -> list[Paragraph]:
        mend = (
            [Paragraph("adds givens to settle it", "muted", "f")]
            if self.verdict_task and self.verdict_task.differing
            else []
        )
        about = about_lines(self.board.puzzle, self._position, self.cursor)
        return [
            *self.verdict_lines(),
            *mend,
            *self.notice_lines(),
            BLANK,
            *about,
            *self.overview_lines(),
        ]

    def shortcuts(self) -> Sequence[Shortcut]:
        return [*(key.shortcut for key in (*keys.BRUSH, keys.BY_CLUES) if key.label), *EDITOR_BAR]
