"""Playing a MathDoku: digits, pencil marks, and the cursor's cage."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from typing import cast

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.rules import digits_text
from solver import Step
from solver.steps import Exercise
from tui.drawing.mathdoku.board import Scene, outline
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.mathdoku import rules
from tui.game.move_log import EMPTY, Edit, Edits, MoveLog, Origin, apply_edits, edits_between
from tui.keys.commands import DIGITS, Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.mathdoku import scenes
from tui.screens.mathdoku.cage_list import CageList
from tui.screens.mathdoku.desk import Desk
from tui.screens.mathdoku.digit_keys import DigitKeys, Take, digit_keys
from tui.screens.mathdoku.digits_left import digit_buttons, digit_pad, in_one_line, marks_of
from tui.screens.mathdoku.hint_scene import cited_marks, hint_scene
from tui.screens.outcomes import Notice, Outcome, Run
from tui.screens.play.pad import Ask, PlayPad, Start
from tui.screens.services import Services
from tui.screens.verdict_task import VerdictTask
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard
from tui.widgets.panel import BLANK, Button, Fit, Paragraph

_IS_GIVEN = Notice("That digit is given, so it stays.", "muted")


class Input(Enum):
    """What the next keys are for."""

    WRITING = auto()
    CHOOSING_DIGIT = auto()  # the one whose places are shown
    ASKING = auto()
    CROSSING_OFF = auto()


class MathdokuPad(PlayPad):
    board: MathdokuBoard
    has_working = True
    _ask: Ask

    def __init__(self, services: Services, game: Game, start: Start) -> None:
        super().__init__(services, game, start)
        self.puzzle = cast(Mathdoku, game.puzzle)
        self._desk = Desk(self, self.puzzle)
        self.board, self._selection = self._desk.board, self._desk.selection
        self._input = Input.WRITING
        self._page: Page | None = None
        self._only: int | None = None  # the one digit that is shown
        self._digit_keys = DigitKeys(self.puzzle.rules)
        self._cage_list = CageList(game, self.puzzle, services.queues.hints, start)
        self._settled: Collection[tuple[int, int, int]] = ()  # entered even with the pencil

    def states(self) -> list[str]:
        states = ["pencil"] * self.has_pencil + self._desk.states()
        if self._input is Input.CHOOSING_DIGIT:
            states.append("which digit?")
        elif self._input is Input.ASKING:
            states.append("why not which digit?")
        elif self._only is not None and not self._page:
            states.append(f"only {self._only}s")
        return states + [f"typing {self._digit_keys.typed}"] * self._digit_keys.is_waiting

    @property
    def is_busy(self) -> bool:
        return self._desk.is_busy or self._input in (Input.ASKING, Input.CROSSING_OFF)

    @property
    def needs_panel(self) -> bool:
        return self._desk.has_units

    @property
    def cage(self) -> Cage:
        return self.puzzle.cage_at(self.cursor)

    def apply_step(self, position: Position, step: Step) -> Position:
        for row, col, _ in step.remove if step.technique == "mistake" else ():
            position = apply_edits(position, self._given_back(position, (row, col)))
        return rules.apply_step(self.puzzle, position, step, self.services.settings.tidy_marks)

    def entering(self, position: Position, cell: Cell, value: int) -> Edits:
        return self._entering(self.game.moves, position, cell, value)

    def _entering(self, moves: MoveLog, position: Position, cell: Cell, value: int) -> Edits:
        puzzle, tidy, back = self.puzzle, self.services.settings.tidy_marks, {}
        if position.values.get(cell) not in (None, value):
            back = dict(rules.marks_to_restore(puzzle, moves, position, cell))
        return {**back, **rules.enter(puzzle, apply_edits(position, back), cell, value, tidy)}

    def _given_back(self, position: Position, cell: Cell) -> Edits:
        if cell not in position.values:
            return {}
        return rules.marks_to_restore(self.puzzle, self.game.moves, position, cell)

    def _typing(self) -> Handlers:
        minus: Handlers = {"minus": partial(self._read_key, "-")}
        return for_digits(self._read_key) | (minus if self.puzzle.values[0] < 0 else {})

    def writing(self) -> Handlers:
        has_zero = not self.puzzle.rules.has_usual_digits and "0" in str(self.puzzle.values)
        return {
            **self._typing(),
            **{f"mark_{n}": partial(self._read_key, n, True) for n in range(1 - has_zero, 10)},
            **self._desk.commands(),
            "clear": self._clear,
            "pencil": self._switch_pencil,
            "one_digit": self._switch_one_digit,
        }

    def aids(self) -> Handlers:
        return {
            "fill_marks": self._fill_marks,
            "enter_lone_marks": self._enter_lone_marks,
            "next_cage": self._go_to_next_cage,
        }

    def panel_commands(self) -> Handlers:
        return {"cross_off": self._begin_crossing}

    def pending(self) -> Handlers:
        if self._input is Input.CROSSING_OFF:
            cross_off = partial(self._cage_list.cross_off, self.cage)
            return {"cross_off": cross_off, "select": cross_off, "apply": self.cancel}
        if self._input is Input.ASKING:
            about_cell = dict.fromkeys(["why", "apply"], lambda: self._ask(self.cursor, None))
            return {**self._typing(), **about_cell}
        # The second key of "why not 12?" comes when the answer about 1 is already open.
        if following := [n for n in range(10) if self._digit_keys.goes_on_with(str(n))]:
            return {f"digit_{n}": partial(self._read_key, n) for n in following}
        return self._desk.pending()

    def question(self, ask: Ask) -> None:
        self._desk.cancel()
        self._ask, self._input = ask, Input.ASKING

    def before_command(self, command: str) -> None:
        if not command.startswith(("digit_", "mark_")):
            self._digit_keys.forget()
        if command not in DIGITS.split():
            self._desk.is_colouring &= command in ("colour", "back")
        if command.startswith("select_") or command == "colour":
            self._input = Input.WRITING

    def offers(self) -> Sequence[Offer]:
        return ["pencil", "fill_marks", *["zoom"] * bool(self.board.next_zoom)]

    def practice_offers(self) -> Sequence[Offer]:
        return [*self._desk.adders, "zoom" if self.board.next_zoom else "colour"]

    def busy_offers(self) -> Sequence[Offer]:
        if self._input is Input.ASKING:
            return [
                (digit_keys(self.puzzle.rules), "Why not?"),
                ("why", "Anything about this cell"),
                ("back", "Cancel"),
            ]
        if self._input is not Input.CROSSING_OFF:
            return self._desk.busy_offers()
        return [
            ("left right", "Choose"),
            ("cross_off", "Cross off, or put back"),
            ("apply", "Done"),
        ]

    def cancel(self) -> bool:
        was_busy, self._input = self._input is not Input.WRITING, Input.WRITING
        return self._desk.cancel() or was_busy

    def written(self, edit: Edit, is_made: bool) -> None:
        if self._digit_keys.written(edit, is_made, self._write_digit):
            return
        if not (edit.toggled and edit.origin is Origin.PLAYER):  # crossing off goes on
            self._leave_cell()

    def _leave_cell(self) -> None:
        self._digit_keys.forget()
        if self._input is Input.CROSSING_OFF:
            self.cancel()

    def practise(self, exercise: Exercise) -> str:
        self.has_pencil, self._settled = bool(exercise.remove), exercise.place
        if not exercise.remove:
            return "to settle a cell. Go there and type its digit."
        return (
            "to rule out a pencil mark. Go to its cell and type the digit, to strike it out. "
            "If it settles a cell, type that digit instead."
        )

    def move(self, rows: int, cols: int) -> None:
        if self._input is Input.CROSSING_OFF:
            self._cage_list.choose(self.cage, rows + cols)
        else:
            super().move(rows, cols)

    def move_to(self, cell: Cell) -> None:
        self._leave_cell()
        self._desk.cancel()
        self.cursor = cell

    def _go_to_next_cage(self) -> None:
        self.move_to(rules.next_open_cell(self.puzzle, self.game.position, self.cursor))

    def point(self, event: Board.Pointed) -> None:
        if event.dragged:
            self._leave_cell()
            self.cursor = self._selection.add_cell(self.cursor, event.cell)
            return
        if event.button == 3:
            self._switch_pencil()
        self.move_to(event.cell)

    def _click(self, digit: int, as_mark: bool) -> Outcome:
        """A whole digit at once, from the panel."""
        self._digit_keys.forget()
        if self._desk.is_colouring:
            return Run(f"digit_{digit}")
        return self._taker(as_mark)(digit)

    def _read_key(self, sign: str | int, as_mark: bool = False) -> Outcome:
        if self._digit_keys.accepts(str(sign)):
            return self._digit_keys.read(str(sign), self._taker(as_mark), lengthens=not as_mark)
        was_waiting = self._digit_keys.is_waiting
        self._digit_keys.forget()
        if sign or was_waiting:
            return Notice(f"The digits here are {digits_text(self.puzzle.rules.digits)}.")
        return None if self._input in (Input.CHOOSING_DIGIT, Input.ASKING) else self._clear()

    def _taker(self, as_mark: bool) -> Take:
        """What a digit is for just now."""
        if self._input is Input.CHOOSING_DIGIT:
            return self._show_only
        if self._input is Input.ASKING:
            return partial(self._ask, self.cursor)
        return partial(self._write_digit, as_mark=as_mark)

    def _write_digit(
        self, digit: int, replaces_last: bool = False, as_mark: bool = False
    ) -> Outcome:
        moves = self.game.moves.before_last() if replaces_last else self.game.moves
        as_mark |= self.has_pencil and (*self.cursor, digit) not in self._settled
        if as_mark or self._selection.cells:
            edits = rules.toggle_mark(moves.position, self._desk.chosen_cells, digit)
        elif self.cursor in self.puzzle.given_values:
            return _IS_GIVEN
        else:
            edits = self._entering(moves, moves.position, self.cursor, digit)
        return Edit(edits, replaces_last=replaces_last)

    def _clear(self) -> Outcome:
        """A digit gives way to the marks that the cell had. Marks give way to nothing."""
        position, tidy = self.game.position, self.services.settings.tidy_marks
        givens = self.puzzle.given_values
        if not (cells := [cell for cell in self._desk.chosen_cells if cell not in givens]):
            return _IS_GIVEN
        for cell in cells:
            left = EMPTY
            if cell in position.values:
                left = rules.earlier_marks(self.puzzle, self.game.moves, position, cell, tidy)
            position = apply_edits(position, {**self._given_back(position, cell), cell: left})
        return Edit(edits_between(self.game.position, position))

    def _switch_pencil(self) -> None:
        self.has_pencil = not self.has_pencil

    def _fill_marks(self) -> Edit:
        by_cage, notes = self.services.settings.fill_by_cage, self.game.moves.notes
        edits = rules.fill_marks(self.puzzle, self.game.position, by_cage, notes)
        return Edit({cell: edits[cell] for cell in self._selection.cells or edits if cell in edits})

    def _enter_lone_marks(self) -> Outcome:
        position = self.game.position
        if not (lone := rules.certain_digits(self.puzzle, position)):
            key = self.services.keys["fill_marks"]
            return Notice(f"No cell has a single mark. {key} fills in the marks.")
        for cell, digit in lone.items():
            position = apply_edits(position, self.entering(position, cell, digit))
        return Edit(edits_between(self.game.position, position))

    def _switch_one_digit(self) -> None:
        is_on = self._only is not None or self._input is Input.CHOOSING_DIGIT
        self._input = Input.WRITING if is_on else Input.CHOOSING_DIGIT
        self._only = None

    def _show_only(self, digit: int) -> None:
        self._only, self._input = digit, Input.WRITING

    def zooming(self) -> Handlers:
        return {"zoom": self._desk.zoom}

    def _begin_crossing(self) -> Outcome:
        if not self.services.settings.show_combinations:
            key = self.services.keys["settings"]
            return Notice(f"The list of combinations is switched off: {key} opens the settings.")
        if not self._cage_list.ways(self.cage):
            return None
        self._input, self._cage_list.chosen = Input.CROSSING_OFF, 0
        self._selection.clear()
        return Notice()

    def draw(self, page: Page | None, verdict_task: VerdictTask) -> None:
        puzzle, own, self._page = self.puzzle, self.game.position, page
        scene = Scene(*outline(puzzle.cages), own, ascii_only=self.services.ascii_only)
        tinted = self.services.settings.tint_cages
        if self.game.solved:
            scene = scenes.solved(replace(scene, tinted=tinted), puzzle.size, self.flourish)
            self.board.show(scene, self.cursor)
            return
        lights_cells = page or self.spotlight or self._only is not None
        scene = replace(
            scenes.in_play(scene, puzzle, self.cursor, self.game.guesses),
            pencil=self.has_pencil,
            tinted=tinted and not lights_cells,
        )
        scene = self._desk.highlight(scene)
        if page:
            scene = hint_scene(scene, puzzle, page)
        elif cell := self.spotlight:
            labels = {} if cell in own.marks else {cell: ("?", "offer")}
            scene = replace(scene, papers=[([cell], "target")], labels=labels)
        elif self._only is not None:
            scene = scenes.one_digit(scene, puzzle, self._only)
        alarming = list(verdict_task.conflict.cages) if verdict_task.conflict else []
        if self.services.settings.show_errors:
            scene = scenes.with_clashes(scene, puzzle, own)
            alarming += rules.broken_cages(puzzle, own)
        self.board.show(scenes.with_alarms(scene, alarming), self.focus_cell(page))

    def about_cursor(self, is_folded: bool = False) -> list[Paragraph]:
        puzzle, position, keys = self.puzzle, self.game.position, self.services.keys
        digits, others = digit_buttons(puzzle, position, self._click), self._buttons()
        lines = self.in_brief(is_folded)
        if self._input is Input.ASKING:
            offer = Paragraph("tells the simplest thing about it", "muted", keys["why"])
            lines = [Paragraph(f"Ask about {cell_name(self.cursor)}", "heading")]
            lines += [Paragraph("Type a digit to see why it can't go there."), BLANK, offer]
        elif not (self._selection.cells or self._desk.is_colouring):
            lines += marks_of(puzzle, position, self.cursor, self.services.settings.show_errors)
            adding = " ".join(keys[name] for name in self._desk.adders)
            lines += [*([] if is_folded else [Paragraph(fit=Fit.ASIDE)]), *self.zoom_offer()]
            what = "add up" if puzzle.box else "add up lines"
            lines.append(Paragraph(what, "muted", adding, fit=Fit.ASIDE))
        if is_folded:
            return [*lines, BLANK, in_one_line(digits), in_one_line(others)]
        return lines if self._desk.is_busy else digit_pad(digits, others) + lines

    def zoom_offer(self) -> list[Paragraph]:
        keys = self.services.keys
        is_hiding = self.board.next_zoom and self.board.hides_marks
        return [Paragraph("shows more marks", "warn", keys["zoom"])] if is_hiding else []

    def in_brief(self, is_folded: bool = False) -> list[Paragraph]:
        return self._desk.paragraphs(is_folded) or self._cage_list.paragraphs(
            self.cage, self.services.settings.show_combinations, self._input is Input.CROSSING_OFF
        )

    def beside_hint(self) -> list[Paragraph]:
        return cited_marks(self._page, self.board.hidden_marks) if self._page else []

    def _buttons(self) -> list[Button]:
        def button(name: str, ink: str = "text") -> Button:
            return Button(name.capitalize(), lambda _: Run(name), ink=ink)

        pencil = button("pencil", "twin" if self.has_pencil else "text")
        return [pencil, button("clear"), button("undo"), button("colour")]
