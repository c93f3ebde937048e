"""The cage editor: extend a selection, type its clue, and land on the next free cell."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import cast

from puzzles import Operation, PuzzleError
from puzzles.drafts import CageDraft, Clue
from puzzles.grid import Cell, neighbours
from puzzles.mathdoku import MAX_TARGET_DIGITS
from puzzles.rules import Rules, digits_from, digits_text
from puzzles.symmetry import Symmetry
from solver import Status
from solver.english import counted, either, listed, sentence
from solver.verdict import CageSet, EngineError
from tui.drawing.mathdoku.scene import Scene, outline
from tui.keys.commands import ARROWS, DIGITS, Handlers, for_digits, for_directions
from tui.screens.base import Offer
from tui.screens.dialogs.base import Prompt
from tui.screens.edit import EditScreen, Tool
from tui.screens.mathdoku.filling import ClueFiller
from tui.screens.verdict_task import conflict_text
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.paragraph import BLANK, Paragraph
from tui.workers import jobs

_OPERATORS = {"add": "+", "subtract": "-", "multiply": "x", "divide": "/"}
_RARE_OPERATORS = {"remainder": "%", "power": "^", "bitwise_or": "|"}
_SYMMETRIES = {Symmetry.NONE: "", Symmetry.HALF_TURN: "half turn", Symmetry.MIRROR: "mirror"}


class CageTool(Tool):
    manual, file_name = "mathdoku-editor", "puzzle.txt"
    board: MathdokuBoard

    def __init__(self, screen: EditScreen) -> None:
        super().__init__(screen)
        self.board = MathdokuBoard(self.draft.rules)
        self._selection: list[Cell] = []
        self._typed = ""
        self._early_conflict: CageSet | None = None
        self._spare: CageSet | None = None
        self._symmetry = Symmetry.NONE
        self._filler = ClueFiller(screen)

    @property
    def draft(self) -> CageDraft:
        return cast(CageDraft, self.design.draft)

    @property
    def _subject(self) -> Sequence[Cell]:
        """What a clue would be given to."""
        if not self._selection and (shape := self.draft.shape_at(self.cursor)):
            return shape
        return self._new_cage(self._selection or [self.cursor])

    def _image(self, cells: Sequence[Cell]) -> list[Cell]:
        return self._symmetry.image(cells, self.draft.size)

    def _new_cage(self, cells: Sequence[Cell]) -> Sequence[Cell]:
        """Return the cage that drawing these cells makes: with their image, if they overlap it."""
        image = self._image(cells)
        return cells if set(cells).isdisjoint(image) else sorted({*cells, *image})

    @property
    def _clue(self) -> Clue | None:
        return self.draft.clues.get(tuple(sorted(self._subject)))

    @property
    def _is_changing(self) -> bool:
        """Whether the board shows a cage or a clue that the draft doesn't have yet."""
        return bool(self._typed or (self._selection and not self._clue))

    def commands(self) -> Handlers:
        # Of two commands with one key, the first has it: ":" divides only if there is a number.
        first: Handlers = {} if self._typed or self._clue else {"palette": None}
        doubts: Handlers = {"next_doubt": self._next_doubt if self.design.doubts else None}
        return {
            **first,
            **super().commands(),
            **for_digits(self._type_digit),
            **for_directions(self._extend, "extend_"),
            **self._clue_commands(),
            "draw_cage": self._finish if self._selection else partial(self._extend, 0, 0),
            "finish_cage": self._finish,
            "clear": self._erase,
            "merge": self._merge,
            "split": self._split,
            "fill_clues": None if self._selection or self._typed else self._filler.ask,
            "symmetry": self._next_symmetry,
            "spare_clues": partial(self.screen.start, "tool", self._find_spare),
            **(doubts if self.screen.services.files else {}),  # with none, there are no scans
        }

    def _clue_commands(self) -> Handlers:
        if self.draft.box:
            return {"add": partial(self._set_operator, "+"), "give_digit": self._give_digit}
        operators = _OPERATORS | _RARE_OPERATORS
        return {
            **{name: partial(self._set_operator, sign) for name, sign in operators.items()},
            "hide_operator": partial(self._set_operator, "?") if self._typed else None,
            "digits": self._choose_digits,
        }

    def offers(self) -> Sequence[Offer]:
        return ["draw_cage", "symmetry" if self.draft.uncaged_cells else "fill_clues"]

    def states(self) -> list[str]:
        return [name] if (name := _SYMMETRIES[self._symmetry]) else []

    def _next_symmetry(self) -> None:
        order = list(_SYMMETRIES)
        self._symmetry = order[(order.index(self._symmetry) + 1) % len(order)]

    def busy_offers(self) -> Sequence[Offer]:
        if not (self._selection or self._typed):
            return [("back", "Cancel"), "help", "quit"] if self._filler.is_running else []
        ending: list[Offer] = [(" ".join(_OPERATORS), "Operator"), ("finish_cage", "Single")]
        if self.draft.box:
            ending = [("finish_cage", "Sum"), *["give_digit"] * (not self._selection)]
        if not self._typed and self._is_changing and not self.draft.joint_sum(self._subject):
            ending = [("draw_cage", "No clue yet")]
        typing: list[Offer] = [(ARROWS, "Add cells"), (DIGITS, "Clue")]
        return [*typing, *ending, ("clear", "Back"), ("back", "Cancel")]

    def cancel(self) -> bool:
        was_busy = bool(self._selection or self._typed)
        self._selection, self._typed = [], ""
        return was_busy or self._filler.cancel()

    def draft_changed(self) -> None:
        self.cancel()
        self._filler.cancel()
        self._early_conflict = self._spare = None
        self.board.set_rules(self.draft.rules)

    async def check_unfinished(self) -> None:
        with suppress(EngineError):
            job = jobs.early_conflict, self.draft
            self._early_conflict = await self.screen.services.queues.solver.run(*job)

    def keep_input(self, leaving: bool = False) -> bool:
        if leaving and len(self._selection) > 1:
            self._split()
        return True

    def move_to(self, cell: Cell) -> None:
        """Move the cursor. While a cage is being drawn, add the cell to it."""
        if self._selection and cell not in self._selection:
            if not any(beside in self._selection for beside in neighbours(cell)):
                return
            self._selection.append(cell)
        elif not self._selection:
            self._typed = ""
        self.screen.notice = None
        super().move_to(cell)

    def _extend(self, rows: int, cols: int) -> None:
        self._selection = self._selection or [self.cursor]
        self.move(rows, cols)

    def point(self, event: Board.Pointed) -> None:
        if event.dragged:
            self._selection = self._selection or [self.cursor]
        elif not any(cell in self._selection for cell in (event.cell, *neighbours(event.cell))):
            self._selection = []
        self.move_to(event.cell)

    def wheel(self, rows: int) -> None:
        if not self._selection:
            super().wheel(rows)

    def _type_digit(self, digit: int) -> None:
        self._typed, self.screen.notice = f"{self._typed}{digit}"[:MAX_TARGET_DIGITS], None

    def _set_operator(self, sign: str) -> None:
        """Finish the typed clue, or with no number typed, change the cage's operator.

        A minus starts a negative target instead, if there is no clue or some digit is negative.
        """
        if sign == "-" and not self._typed and (self.draft.rules.digits[0] < 0 or not self._clue):
            self._typed = sign
        elif self._typed.strip("-"):
            self._set((Operation(sign), int(self._typed)))
        elif self._clue and not self._typed:
            self._set((Operation(sign), self._clue[1]))
        else:
            self.screen.tell(f"Type the number first, as in {self._example}.", "warn")

    def _finish(self) -> None:
        if self._typed and len(self._subject) > 1 and not self.draft.box:
            self.screen.tell("This cage needs an operator.", "warn")
        elif self._typed:
            self._set_operator("+")
        elif self._selection:
            self._set(self._clue)
        elif self._settle_doubts(self._subject):
            self.screen.save()
            self._next_doubt()

    def _give_digit(self) -> None:
        """Make the typed number the cell's given, or with none typed, remove its given."""
        if not self._typed and self.cursor not in self.draft.given_values:
            self.screen.tell(f"Type the digit first, and then {self.keys['give_digit']}.", "warn")
            return
        digit = int(self._typed) if self._typed else None
        self._change(lambda: self.draft.with_given(self.cursor, digit))

    def _choose_digits(self) -> None:
        def choose(text: str) -> CageDraft:
            digits = digits_from(text)
            return self.draft.under(Rules.of(len(digits), digits))

        text = "Such as 0..5, -2..3 or 1,2,3,5,8. They also give the size."
        prompt = Prompt("Digits", text, digits_text(self.draft.rules.digits, "..", ","))
        prompt.ask(lambda text: self._change(partial(choose, text)))

    def _change(self, changed: Callable[[], CageDraft]) -> None:
        try:
            self.screen.change(changed())
        except PuzzleError as error:
            self.screen.tell(sentence(error.cause), "warn")

    @property
    def _example(self) -> str:
        return "7" if self.draft.box else "12x"

    def _settle_doubts(self, cells: Sequence[Cell]) -> bool:
        settled = [self.design.doubts.pop(cell) for cell in cells if cell in self.design.doubts]
        return bool(settled)

    def _next_doubt(self) -> None:
        cells = sorted(cell for cell in self.design.doubts if max(cell) < self.draft.size)
        self.cancel()
        self.move_to(
            next((cell for cell in cells if cell > self.cursor), (cells or [self.cursor])[0])
        )

    def _set(self, clue: Clue | None) -> None:
        cells = self._subject
        try:
            draft = self.draft.with_cage(cells, clue) if clue else self.draft.merged(cells)
            if self._selection or not self.draft.shape_at(self.cursor):
                draft = draft.with_image(cells, self._symmetry)
        except PuzzleError as error:
            self.screen.tell(sentence(error.cause), "warn")
            return
        if clue := draft.clues[tuple(sorted(cells))]:
            self._settle_doubts(cells)
        self.cursor = (draft.uncaged_cells or (draft.open_cells if clue else []) or [min(cells)])[0]
        self.screen.change(draft)

    def _erase(self) -> None:
        if self._typed:
            self._typed = self._typed[:-1]
        elif self._selection:
            self._selection.pop()
            self.cursor = self._selection[-1] if self._selection else self.cursor
        elif shape := self.draft.shape_at(self.cursor):
            self.screen.change(self.draft.without([*shape, *self._image(shape)]))

    def _merge(self) -> None:
        """Select the whole of the cursor's cage, and of every cage that the selection touches."""
        touched = self._selection or [self.cursor]
        whole = [cell for at in touched for cell in self.draft.shape_at(at) or [at]]
        self._selection = list(touched)
        for cell in self._selection:  # grown outwards, so that Backspace never parts it
            self._selection += [
                n for n in neighbours(cell) if n in whole and n not in self._selection
            ]
        cells = self._subject
        if self.draft.joint_sum(cells):
            self._change(lambda: self.draft.merged(cells).with_image(cells, self._symmetry))
            return
        how = f"To merge, move into another cage and press {self.keys['merge']} again."
        self.screen.tell(how if self.draft.box else f"{how} Then type the clue.")

    def _split(self) -> None:
        cells = self._new_cage(self._selection or [self.cursor])
        self._change(lambda: self.draft.with_cage(cells, None).with_image(cells, self._symmetry))

    async def _find_spare(self) -> None:
        task, tell = self.screen.verdict_task, self.screen.tell
        if not task or (verdict := await task.wait_for_verdict()).status is not Status.UNIQUE:
            tell("Only a puzzle with one solution has clues to spare.", "warn")
            return
        tell("Looking for clues that aren't needed…", "muted")
        job = jobs.spare_clues, task.puzzle, verdict.solutions[0]
        self._spare = spare = await self.screen.services.queues.solver.run(*job)
        names = listed(cage.name for cage in spare.cages) if spare.cages else ""
        text = f"Not needed, all together: {names}." if names else "No clue can be spared."
        tell(text if spare.minimal else f"Time ran out. So far: {names or 'none'}.")

    def draw(self) -> None:
        draft, verdict_task = self.draft, self.screen.verdict_task
        if self._selection:
            draft = draft.with_cage(self._subject, self._clue)
            with suppress(PuzzleError):  # the image is a Killer's cages, whose sums can't be joined
                draft = draft.with_image(self._subject, self._symmetry)
        clues = outline(draft.cages)[1]
        clues |= {shape[0]: (clues[shape[0]][0], "offer") for shape in draft.filled}
        clues |= {shape[0]: ("…", "warn") for shape, clue in draft.clues.items() if not clue}
        labels = dict.fromkeys(draft.uncaged_cells, ("·", "done"))
        for cell, digit in (givens := draft.given_values).items():
            is_repeated = digit in map(givens.get, draft.rules.peers(cell))
            labels[cell] = (f"{digit}!", "bad") if is_repeated else (str(digit), "clue")
        papers = [(self._subject, "chosen" if self._selection else "near")]
        is_judged = not (self._selection or self._typed)
        conflict = verdict_task.conflict if verdict_task else self._early_conflict
        for finding, label, ink, paper in (
            (conflict, "!", "bad", "alarm"),
            (self._spare, "spare", "muted", "lit"),
        ):
            if finding and is_judged:
                labels |= dict.fromkeys(finding.cells, (label, ink))
                papers.append((finding.cells, paper))
        if verdict_task and verdict_task.verdict and verdict_task.differing_cells and is_judged:
            first, second = verdict_task.verdict.solutions[:2]
            labels |= {
                (r, c): (f"{first[r][c]}|{second[r][c]}", "warn")
                for r, c in verdict_task.differing_cells
            }
            papers.append((verdict_task.differing_cells, "lit"))
        if not self._selection:
            papers += [(shape, "lit") for shape in self._filler.doubtful]
            labels |= dict.fromkeys(self.design.doubts, ("?", "warn"))
            papers += [(draft.shape_at(cell) or [cell], "target") for cell in self.design.doubts]
        if self._typed:
            clues[min(self._subject)] = f"{self._typed}_", "offer"
        scene = Scene(tuple(draft.clues), clues, papers=papers, labels=labels, cursor=self.cursor)
        self.board.show(scene, self.cursor)

    def paragraphs(self) -> list[Paragraph]:
        lines = [] if self._is_changing else self.screen.verdict_lines()
        if self.draft.open_cells:
            to_go = f"{counted(len(self.draft.uncaged_cells), 'cell')} to go"
            if not self.draft.uncaged_cells:
                to_go = f"{counted(len(self.draft.clues) - len(self.draft.cages), 'clue')} to go"
            lines = [Paragraph(to_go, "heading")]
            if self._early_conflict and not self._is_changing:
                problem = Paragraph(conflict_text(self._early_conflict))
                lines = [Paragraph("✗ No solution", "bad"), problem, BLANK, *lines]
        if digits := self.draft.digits:
            lines.append(Paragraph(f"Digits: {digits_text(digits)}", "muted"))
        doubts = self.doubt_lines(self._subject, "finish_cage", next_doubt="goes to the next")
        lines += [*self.screen.notice_lines(), *self._filler.paragraphs(), *doubts]
        return [*lines, BLANK, *self._guidance()]

    def _guidance(self) -> list[Paragraph]:
        keys = self.keys
        if self._typed:
            signs = either(keys[name] for name in _OPERATORS)
            finish = f"Finish with {signs}; {keys['hide_operator']} hides it."
            if len(self._subject) == 1 or self.draft.box:
                finish = f"{keys['finish_cage']} sets it."
            if self.draft.box and not self._selection:
                finish += f" {keys['give_digit']} makes it this cell's given."
            return [Paragraph(f"Clue: {self._typed}", "heading"), Paragraph(finish, "muted")]
        if self._selection:
            size = Paragraph(f"New cage: {counted(len(self._selection), 'cell')}", "heading")
            how = f"Move to add cells, then type the clue, such as {self._example}."
            how += f" {keys['draw_cage']} leaves the clue to be filled in." * self._is_changing
            return [size, Paragraph(how, "muted")]
        shape = self.draft.shape_at(self.cursor)
        if not shape:
            how = f"{keys['draw_cage']} starts a cage. For a single cell, type its digit and "
            how += f"{keys['finish_cage']}."
            how += f" For a given, its digit and {keys['give_digit']}." if self.draft.box else ""
            mirror = self.screen.key_lines(symmetry="mirrors what you draw")
            return [Paragraph(how, "muted"), *mirror]
        names = [cage.name for cage in self.draft.cages if cage.cells == shape]
        heading = Paragraph(f"Cage {names[0]}" if names else "Cage with no clue", "heading")
        spare = {"spare_clues": "finds spare clues"} if self.screen.verdict_task else {}
        offers = self.screen.key_lines(
            merge="merges", split="splits it here", clear="removes it", **spare
        )
        how = f"To set its clue, type one, such as {self._example}."
        return [heading, Paragraph(how, "muted"), *offers]
