"""The cage editor: extend a selection, type its clue, and land on the next free cell."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from puzzles import Mathdoku, Operation, PuzzleError
from puzzles.drafts import CageDraft, Clue
from puzzles.grid import Cell, neighbours
from puzzles.mathdoku import MAX_TARGET_DIGITS
from solver import Status
from solver.english import counted, listed, sentence
from solver.verdict import CageSet, EngineError
from tui.drawing.mathdoku import Scene, outline
from tui.game.design import Design
from tui.game.game import Game
from tui.screens.edit import Editor
from tui.screens.keys import EDITOR_BAR, bindings
from tui.screens.mathdoku import keys
from tui.screens.verdict_task import conflict_text
from tui.widgets.bars import Shortcut
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.panel import BLANK, Paragraph
from tui.workers import jobs


class EditMathdoku(Editor):
    BINDINGS = bindings(*keys.EDITOR)
    OWN_KEYS = keys.EDITOR
    board: MathdokuBoard

    def __init__(self, design: Design, came_from: Game | None) -> None:
        super().__init__(design, came_from)
        self.board = MathdokuBoard(design.draft.width)
        self._selection: list[Cell] = []
        self._typed = ""
        self._early_conflict: CageSet | None = None
        self._spare: CageSet | None = None

    @property
    def draft(self) -> CageDraft:
        assert isinstance(self.design.draft, CageDraft)
        return self.design.draft

    @property
    def _subject(self) -> Sequence[Cell]:
        """What a clue would be given to."""
        return self._selection or self.draft.shape_at(self.cursor) or [self.cursor]

    def changed(self, notice: str = "") -> None:
        self._selection, self._typed = [], ""
        self._early_conflict = self._spare = None
        self.workers.cancel_group(self, "spare")
        self.board.set_size(self.draft.size)
        super().changed(notice)

    async def check_unfinished(self) -> None:
        with suppress(EngineError):
            job = jobs.early_conflict, self.draft.size, self.draft.cages
            self._early_conflict = await self.host.queues.solver.run(*job)
            self.redraw()

    def may_leave(self, leave: Callable[[], object]) -> None:
        if len(self._selection) > 1:
            self.change(self.draft.with_cage(self._selection, None))
        super().may_leave(leave)

    def move_to(self, cell: Cell) -> None:
        """While a cage is being drawn, the cursor adds each cell that it enters."""
        if self._selection and cell not in self._selection:
            if not any(beside in self._selection for beside in neighbours(cell)):
                return
            self._selection.append(cell)
        elif not self._selection:
            self._typed = ""
        self.notice = None
        super().move_to(cell)

    def action_extend(self, rows: int, cols: int) -> None:
        self._selection = self._selection or [self.cursor]
        self.action_move(rows, cols)

    def action_draw(self) -> None:
        if self._selection:
            self.action_accept()
        else:
            self.action_extend(0, 0)

    def on_board_pointed(self, event: Board.Pointed) -> None:
        if event.dragged:
            self._selection = self._selection or [self.cursor]
        elif not any(cell in self._selection for cell in (event.cell, *neighbours(event.cell))):
            self._selection = []
        self.move_to(event.cell)

    def on_board_wheeled(self, event: Board.Wheeled) -> None:
        if self._selection:
            event.prevent_default()

    def action_digit(self, digit: int) -> None:
        self._typed, self.notice = f"{self._typed}{digit}"[:MAX_TARGET_DIGITS], None
        self.redraw()

    def action_operator(self, sign: str) -> None:
        """With no number typed, it changes the operator of the clue that is there."""
        old = self.draft.clues.get(tuple(sorted(self._subject)))
        if self._typed or (old and sign != "?"):
            self._set((Operation(sign), int(self._typed or (old[1] if old else 0))))
        elif sign == "?":
            self.action_help()
        else:
            self.tell("Type the number first, as in 12x.", "warn")

    def action_accept(self) -> None:
        if self._typed and len(self._subject) > 1:
            self.tell("This cage needs an operator.", "warn")
        elif self._typed:
            self._set((Operation.GIVEN, int(self._typed)))
        elif self._selection:
            self._set(self.draft.clues.get(tuple(sorted(self._selection))))
        elif self._settle_doubts(self._subject):
            self.save()
            self.action_next_doubt()

    def _settle_doubts(self, cells: Sequence[Cell]) -> bool:
        settled = [self.design.doubts.pop(cell) for cell in cells if cell in self.design.doubts]
        return bool(settled)

    def action_next_doubt(self) -> None:
        cells = sorted(cell for cell in self.design.doubts if max(cell) < self.draft.size)
        self._selection, self._typed = [], ""
        self.move_to(
            next((cell for cell in cells if cell > self.cursor), (cells or [self.cursor])[0])
        )

    def _set(self, clue: Clue | None) -> None:
        cells = self._subject
        try:
            draft = self.draft.with_cage(cells, clue)
        except PuzzleError as error:
            self.tell(sentence(error.cause), "warn")
            return
        left = draft.open_cells
        free = [cell for cell in left if not draft.shape_at(cell)]
        if clue:
            self._settle_doubts(cells)
        self.cursor = ((left if clue else free) or [min(cells)])[0]
        self.change(draft)

    def action_erase(self) -> None:
        if self._typed:
            self._typed = self._typed[:-1]
        elif self._selection:
            self._selection.pop()
            self.cursor = self._selection[-1] if self._selection else self.cursor
        else:
            self.change(self.draft.without(self._subject))
        self.redraw()

    def action_merge(self) -> None:
        """Select the whole of the cursor's cage, and of every cage that the selection touches."""
        touched = self._selection or [self.cursor]
        whole = [cell for at in touched for cell in self.draft.shape_at(at) or [at]]
        self._selection = list(touched)
        for cell in self._selection:  # grown outwards, so that Backspace never parts it
            self._selection += [
                n for n in neighbours(cell) if n in whole and n not in self._selection
            ]
        self.tell("To merge, move into another cage and press m again. Then type the clue.")

    def action_split(self) -> None:
        self.change(self.draft.with_cage(self._selection or [self.cursor], None))

    def action_back(self) -> None:
        if self._selection or self._typed:
            self._selection, self._typed = [], ""
            self.redraw()
        else:
            super().action_back()

    def action_spare(self) -> None:
        verdict_task = self.verdict_task

        async def find() -> None:
            verdict = await verdict_task.decided() if verdict_task else None
            if not (verdict_task and verdict and verdict.status is Status.UNIQUE):
                self.tell("Only a puzzle with one solution has clues to spare.", "warn")
                return
            assert isinstance(verdict_task.puzzle, Mathdoku)
            self.tell("Looking for clues that aren't needed…", "muted")
            try:
                job = jobs.spare_clues, verdict_task.puzzle, verdict.solutions[0]
                self._spare = spare = await self.host.queues.solver.run(*job)
            except EngineError as error:
                self.tell(sentence(str(error)), "bad")
                return
            names = listed(cage.name for cage in spare.cages) if spare.cages else ""
            text = f"Not needed, all together: {names}." if names else "No clue can be spared."
            self.tell(text if spare.minimal else f"Time ran out. So far: {names or 'none'}.")

        self.start("spare", find)

    def draw_board(self) -> None:
        draft, verdict_task = self.draft, self.verdict_task
        if self._selection:
            draft = draft.with_cage(
                self._selection, draft.clues.get(tuple(sorted(self._selection)))
            )
        clues = outline(draft.cages)[1]
        clues |= {shape[0]: ("…", "warn") for shape, clue in draft.clues.items() if not clue}
        labels = {cell: ("·", "done") for cell in draft.open_cells if not draft.shape_at(cell)}
        papers = [(self._subject, "chosen" if self._selection else "near")]
        conflict = verdict_task.conflict if verdict_task else self._early_conflict
        for finding, label, ink, paper in (
            (conflict, "!", "bad", "alarm"),
            (self._spare, "spare", "muted", "lit"),
        ):
            if finding and not self._selection:
                labels |= dict.fromkeys(finding.cells, (label, ink))
                papers.append((finding.cells, paper))
        if verdict_task and verdict_task.verdict and verdict_task.differing and not self._selection:
            first, second = verdict_task.verdict.solutions[:2]
            labels |= {
                (r, c): (f"{first[r][c]}|{second[r][c]}", "warn") for r, c in verdict_task.differing
            }
            papers.append((verdict_task.differing, "lit"))
        for cell in () if self._selection else self.design.doubts:
            labels[cell] = "?", "warn"
            papers.append((draft.shape_at(cell) or [cell], "target"))
        if self._typed:
            clues[min(self._subject)] = f"{self._typed}_", "offer"
        scene = Scene(tuple(draft.clues), clues, papers=papers, labels=labels, cursor=self.cursor)
        self.board.show(scene, self.cursor)

    def paragraphs(self) -> list[Paragraph]:
        lines = self.verdict_lines()
        if left := self.draft.open_cells:
            lines = [Paragraph(f"{counted(len(left), 'cell')} to go", "heading")]
            if self._early_conflict:
                problem = Paragraph(conflict_text(self._early_conflict))
                lines = [Paragraph("✗ No solution", "bad"), problem, BLANK, *lines]
        return [*lines, *self.notice_lines(), *self._doubt_lines(), BLANK, *self._guidance()]

    def _doubt_lines(self) -> list[Paragraph]:
        if not (doubts := self.design.doubts):
            return []
        here = [Paragraph(doubts[cell], "warn") for cell in self._subject if cell in doubts]
        lines = [BLANK, Paragraph(f"{counted(len(doubts), 'doubt')} to check", "heading"), *here]
        lines += [Paragraph("says it is right", "muted", "Enter")] * bool(here)
        return [*lines, Paragraph("goes to the next", "muted", "Tab")]

    def _guidance(self) -> list[Paragraph]:
        if self._typed:
            finish = (
                "Enter sets it."
                if len(self._subject) == 1
                else "Finish with + - x or /, or ? to hide it."
            )
            return [Paragraph(f"Clue: {self._typed}", "heading"), Paragraph(finish, "muted")]
        if self._selection:
            size = Paragraph(f"New cage: {counted(len(self._selection), 'cell')}", "heading")
            return [size, Paragraph("Move to add cells, then type the clue, such as 12x.", "muted")]
        shape = self.draft.shape_at(self.cursor)
        if not shape:
            how = "Space starts a cage. For a single cell, type its digit and Enter."
            return [Paragraph(how, "muted")]
        names = [cage.name for cage in self.draft.cages if cage.cells == shape]
        options = [("12x", "sets its clue"), ("m", "merges"), ("s", "splits this cell off")]
        options += [
            ("Del", "removes it"),
            *([("c", "finds spare clues")] if self.verdict_task else []),
        ]
        heading = Paragraph(f"Cage {names[0]}" if names else "Cage with no clue", "heading")
        return [heading, *(Paragraph(text, "muted", key) for key, text in options)]

    def shortcuts(self) -> Sequence[Shortcut]:
        if self._selection or self._typed:
            return [
                Shortcut("←↓↑→", "Add cells"),
                Shortcut("12x", "Type the clue"),
                Shortcut("5 Enter", "Single"),
                Shortcut("Bksp", "Back", "erase"),
                Shortcut("Esc", "Cancel", "back"),
            ]
        return [Shortcut("Space", "Draw cage", "draw"), *EDITOR_BAR]
