"""What the board and the panel show of a MathDoku in play."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from puzzles.grid import Cell, cell_name
from solver.english import counted, either, listed
from solver.steps import Role
from tui.drawing.mathdoku.scene import Scene, outline
from tui.game.hint_pages import Page
from tui.game.mathdoku.ledger import Ledger
from tui.game.mathdoku.rules import broken_cages, shown_corners, unseen_digits
from tui.game.move_log import colours_in
from tui.screens.mathdoku import scenes
from tui.screens.mathdoku.pad import MathdokuPad
from tui.screens.outcomes import Run
from tui.screens.play.hint_text import row_paragraphs
from tui.screens.play.pad import PlayView
from tui.screens.verdict_task import VerdictTask
from tui.widgets.paragraph import BLANK, Button, Fit, Paragraph


class MathdokuView(PlayView):
    pad: MathdokuPad

    def __init__(self, pad: MathdokuPad) -> None:
        super().__init__(pad)
        self._puzzle, self._board, self._selection = pad.puzzle, pad.board, pad.selection
        self._page: Page | None = None  # as last drawn

    @property
    def needs_panel(self) -> bool:
        return self._selection.has_units

    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None:
        pad, puzzle, settings = self.pad, self._puzzle, self.services.settings
        own, notes, self._page = self.game.position, self.game.moves.notes, page
        scene = Scene(*outline(puzzle.cages), own, ascii_only=self.services.ascii_only)
        if self.game.solved:
            scene = replace(scene, tinted=settings.tint_cages)
            self._board.show(scenes.with_win(scene, puzzle.size, self.flourish), pad.cursor)
            return
        lights_cells = page or self.spotlight or pad.only_digit is not None
        scene = replace(
            scenes.with_cursor(scene, puzzle, pad.cursor, self.game.guesses),
            pencil=pad.has_pencil,
            tinted=settings.tint_cages and not lights_cells,
        )
        corners = shown_corners(puzzle, self.game.moves)
        if (only := pad.only_digit) is not None:
            corners = {cell: digits & {only} for cell, digits in corners.items() if only in digits}
        kept = [(each.cells, each.letter, each.target) for each in pad.sums.unfinished]
        scene = replace(scene, corners=corners, kept=kept)
        letters = ledger.letters if (ledger := pad.ledger) else {}
        scene = scenes.with_selection(scene, self._selection, colours_in(notes), letters)
        if page:
            scene = scenes.with_hint(scene, puzzle, page)
        elif cell := self.spotlight:
            labels = {} if cell in own.marks else {cell: ("?", "offer")}
            scene = replace(scene, papers=[([cell], "target")], labels=labels)
        elif pad.only_digit is not None:
            scene = scenes.with_one_digit(scene, puzzle, pad.only_digit)
        alarming = list(verdict_task.conflict.cages) if verdict_task.conflict else []
        if settings.show_errors:
            scene = scenes.with_clashes(scene, puzzle, own)
            alarming += broken_cages(puzzle, own)
        self._board.show(scenes.with_alarms(scene, alarming), self.focus_cell(page))

    def states(self) -> list[str]:
        pad, count = self.pad, len(self._selection.cells)
        shows_one = pad.only_digit is not None and not (
            self._page or pad.input_mode.hides_one_digit
        )
        states = {
            "pencil": pad.has_pencil,
            counted(count, "cell"): count,
            pad.input_mode.state: pad.input_mode.state,
            f"only {pad.only_digit}s": shows_one,
            f"typing {pad.digit_keys.typed}": pad.digit_keys.is_waiting,
        }
        return [state for state, holds in states.items() if holds]

    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]:
        mode, lines = self.pad.input_mode, self.in_brief(is_folded)
        if not (self._selection.cells or mode.paragraphs()):
            adding = " ".join(self.services.keys[name] for name in self.pad.unit_commands)
            what = "add up" if self._puzzle.box else "add up lines"
            lines += self._cursor_marks() + self._hidden_corners()
            lines += [*([] if is_folded else [Paragraph(fit=Fit.ASIDE)]), *self.zoom_offer()]
            lines.append(Paragraph(what, "muted", adding, fit=Fit.ASIDE))
        digits, others = self._digit_buttons(), self._command_buttons()
        if is_folded:
            return [*lines, BLANK, _in_one_line(digits), _in_one_line(others)]
        if mode.hides_digit_pad or self._selection.has_units:
            return lines
        heading = Paragraph("Digits, how many left", "muted")
        digit_pad = heading, Paragraph(buttons=digits), Paragraph(buttons=others), BLANK
        return [line._replace(fit=Fit.SPARE) for line in digit_pad] + lines

    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        pad, mode = self.pad, self.pad.input_mode
        if lines := mode.paragraphs():
            return lines
        if ledger := pad.ledger:
            return ledger_in_brief(ledger) if is_folded else self._full_ledger(ledger)
        shows_list = self.services.settings.show_combinations
        for cage in pad.cages:
            lines += [Paragraph(fit=Fit.SPARE)] if lines and not is_folded else []
            lines += pad.cage_list.paragraphs(cage, shows_list, mode.chosen_in(cage))
        return lines

    def zoom_offer(self) -> list[Paragraph]:
        offer = Paragraph("shows more marks", "warn", self.services.keys["zoom"])
        return [offer] if self._board.next_zoom and self._board.hides_marks else []

    def beside_hint(self) -> list[Paragraph]:
        page = self._page
        if not (page and page.line and page.line.marked):
            return []
        letters = {cell: letter for letter, cell in page.step.letters.items()}
        return self._hidden_marks(page.line.marked, letters)

    def _full_ledger(self, ledger: Ledger) -> list[Paragraph]:
        notes = self._hidden_marks(sorted(ledger.letters), ledger.letters)
        if self._board.scrolls and ledger.letters:  # some may be out of view
            places = (f"{letter}={cell_name(cell)}" for cell, letter in ledger.letters.items())
            notes = [BLANK, Paragraph(", ".join(places), "muted"), *notes]
        return ledger_paragraphs(ledger) + [line._replace(fit=Fit.ASIDE) for line in notes]

    def _hidden_marks(self, cells: Sequence[Cell], letters: Mapping[Cell, str]) -> list[Paragraph]:
        """List the marks of those of the cells where the board has no room for them."""
        hidden = self._board.hidden_marks()
        lines = [
            f"{letters.get(cell) or cell_name(cell)} has {' '.join(map(str, sorted(hidden[cell])))}"
            for cell in cells
            if cell in hidden
        ]
        marks = (Paragraph(line, "mark", fit=Fit.CITED) for line in ("Marks:", *lines))
        return [Paragraph(fit=Fit.SPARE), *marks] if lines else []

    def _cursor_marks(self) -> list[Paragraph]:
        puzzle, position, cell = self._puzzle, self.game.position, self.pad.cursor
        if not (marks := position.marks.get(cell)):
            return []
        lines = []
        if cell in self._board.hidden_marks():
            lines.append(Paragraph(f"Marks in {cell_name(cell)}: {listed(sorted(marks))}", "mark"))
        clashing = sorted(marks - unseen_digits(puzzle, position, cell))
        if clashing and self.services.settings.show_errors:
            units = either(puzzle.rules.peer_nouns)
            lines.append(Paragraph(f"This cell's {units} has {listed(clashing)}", "bad"))
        return lines and [BLANK, *lines]

    def _hidden_corners(self) -> list[Paragraph]:
        """List the corner marks that the board has no room for, with the cursor's first."""
        hidden = self._board.hidden_corners()
        cells = sorted(hidden, key=lambda cell: (cell != self.pad.cursor, cell))
        items = [f"{cell_name(c)}:{','.join(map(str, sorted(hidden[c])))}" for c in cells]
        return [Paragraph("Corner marks", "muted"), Paragraph(items=items)] if items else []

    def _digit_buttons(self) -> list[Button]:
        placed, buttons = Counter(self.game.position.values.values()), []
        for digit in self._puzzle.values:
            left = self._puzzle.size - placed[digit]
            note, ink = (str(left), "digit") if left > 0 else ("!" if left else "✓", "done")
            buttons.append(Button(str(digit), partial(self.pad.click_digit, digit), note, ink))
        return buttons

    def _command_buttons(self) -> list[Button]:
        def button(name: str, ink: str = "text") -> Button:
            return Button(name.capitalize(), lambda _: Run(name), ink=ink)

        pencil = button("pencil", "twin" if self.pad.has_pencil else "text")
        return [pencil, button("clear"), button("undo"), button("colour")]


def _in_one_line(buttons: Sequence[Button]) -> Paragraph:
    """Space the buttons for the folded panel, which puts no gaps between them."""
    return Paragraph(buttons=[replace(each, label=f"{each.label} ") for each in buttons])


def ledger_paragraphs(ledger: Ledger) -> list[Paragraph]:
    """Return every row, even where room is short: with a term left out, it wouldn't add up."""
    lines: list[Paragraph] = []
    names = dict.fromkeys(ledger.letters.values(), "heading")
    for before, row in zip([None, *ledger.rows], ledger.rows):
        follows_result = before and before.role is Role.SUM
        if row.role is Role.PLAIN:
            remark = Paragraph(f"{row.label} {row.amount}", "muted", names=names, fit=Fit.ASIDE)
            lines += [Paragraph(fit=Fit.ASIDE), remark] if follows_result else [remark]
            continue
        if follows_result and (row.opens or row.role is Role.SUM or not names):
            lines.append(BLANK)
        lines += (
            row_paragraphs(row, "digit", names) if row.role is Role.SUM else row_paragraphs(row)
        )
    return lines


def ledger_in_brief(ledger: Ledger) -> list[Paragraph]:
    """Return the results first, as the folded panel leaves out whatever comes too late to fit."""
    results = [row for row in ledger.rows if row.role is Role.SUM]
    terms = ledger.rows[: ledger.rows.index(results[0])]
    return [
        *(Paragraph(f"{row.label} {row.amount}", "digit") for row in results),
        *(Paragraph(f"{row.label}: {row.amount}") for row in terms),
    ]
