"""Turning keys and the mouse into moves in a MathDoku."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import cast

from puzzles.errors import PuzzleError
from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.mathdoku import Cage, Mathdoku
from puzzles.rules import digits_text
from solver import Step
from solver.steps import Exercise
from tui.game.game import Game
from tui.game.hint_pages import Page
from tui.game.mathdoku import rules
from tui.game.mathdoku.ledger import Ledger, make_ledger
from tui.game.move_log import Edit, Edits, Origin, apply_edits
from tui.keys.commands import Handlers, for_digits, for_directions
from tui.screens.base import Offer
from tui.screens.mathdoku.cage_list import CageList
from tui.screens.mathdoku.digit_keys import DigitKeys, Take, digit_commands
from tui.screens.mathdoku.input_modes import (
    WRITING,
    Asking,
    ChoosingDigit,
    Colouring,
    CrossingOff,
    TakingDigit,
)
from tui.screens.mathdoku.keeping import KeptSums, TypingSum
from tui.screens.mathdoku.positions import TypingPosition, edit_to_enter, pasted_digits
from tui.screens.mathdoku.selection import Selection
from tui.screens.mathdoku.writing import Writer
from tui.screens.outcomes import Notice, Outcome, Rearrange, Run
from tui.screens.play.pad import Ask, PlayPad, Start
from tui.screens.services import Services
from tui.widgets.board import Board
from tui.widgets.mathdoku_board import MathdokuBoard


class MathdokuPad(PlayPad):
    board: MathdokuBoard
    has_working = True

    def __init__(self, services: Services, game: Game, start: Start) -> None:
        super().__init__(services, game)
        self.puzzle = puzzle = cast(Mathdoku, game.puzzle)
        self.board = MathdokuBoard(puzzle.rules, services.settings.zoom_for(puzzle))
        self.input_mode = WRITING
        self.selection = Selection(puzzle.rules)
        self._writer = Writer(self, puzzle, self.selection)
        self.digit_keys = DigitKeys(puzzle.rules)
        self.cage_list = CageList(game, puzzle, services.queues.hints, start)
        self.sums = KeptSums(game, puzzle)
        self.only_digit: int | None = None  # the one whose places are shown
        self.unit_commands = {f"select_{name.noun}": name.noun for name in puzzle.rules.units}
        self._clicked: Cell | None = None  # while the cursor stays there
        self._ledger: tuple[object, Ledger] | None = None  # after what it was made from

    @property
    def is_busy(self) -> bool:
        return self.input_mode.is_busy or self.selection.has_units

    @property
    def cages(self) -> list[Cage]:
        """The cursor's cage, and the kept sums that it is in."""
        return [self.puzzle.cage_at(self.cursor), *self.sums.at(self.cursor)]

    @property
    def ledger(self) -> Ledger | None:
        """The selection's ledger, which is kept, as the key bar and the panel both need it."""
        if not self.selection.cells:
            return None
        inputs = self.game.position, self.game.moves.notes, sorted(self.selection.cells)
        if not self._ledger or self._ledger[0] != inputs:
            self._ledger = inputs, make_ledger(self.puzzle, *inputs)
        return self._ledger[1]

    def writing_commands(self) -> Handlers:
        has_zero = not self.puzzle.rules.has_usual_digits and "0" in str(self.puzzle.values)
        return {
            **self._typing_commands(),
            **{f"mark_{n}": partial(self._read_key, n, True) for n in range(1 - has_zero, 10)},
            **for_directions(self._extend_selection, "select_"),
            **{name: partial(self._select_unit, noun) for name, noun in self.unit_commands.items()},
            "pick": lambda: self.selection.pick(self.cursor),
            "keep_sum": self._keep_sum,
            "strike": partial(self._take_next_digit, "strike which mark?", self._writer.strike),
            "corner": partial(
                self._take_next_digit, "which corner mark?", self._writer.switch_corner
            ),
            "colour": self._begin_colouring,
            "clear_colours": lambda: self._writer.colour(self.game.cells, 0),
            "clear": self._writer.clear,
            "pencil": self._switch_pencil,
            "one_digit": self._switch_one_digit,
        }

    def _typing_commands(self) -> Handlers:
        minus: Handlers = {"minus": partial(self._read_key, "-")}
        return for_digits(self._read_key) | (minus if self.puzzle.values[0] < 0 else {})

    def aid_commands(self) -> Handlers:
        return {
            "fill_marks": self._writer.fill_marks,
            "enter_lone_marks": self._writer.enter_lone_marks,
            "next_cage": self._go_to_next_cage,
        }

    def free_play_commands(self) -> Handlers:
        return {"cross_off": self._begin_crossing_off, "type_position": self._begin_position}

    def take_paste(self, text: str) -> Outcome:
        try:
            if (digits := pasted_digits(text, self.puzzle)) is None:
                return None
        except PuzzleError as error:
            return Notice(f"Not filled in: {error.cause}.", "warn")
        self.cancel()
        edit, undo = edit_to_enter(self, self.game.position, digits), self.services.keys["undo"]
        told = (
            f"Your position is filled in. {undo} undoes this." if edit.edits else "No digit is new."
        )
        return [edit, Notice(told)]

    def hint_commands(self, page: Page) -> Handlers:
        fact = self.sums.first_to_keep(line.fact for line in page.sheet[::-1] if line.lasts)
        return {"keep_sum": partial(self.sums.keep, fact, Origin.HINT)} if fact else {}

    def zoom_commands(self) -> Handlers:
        return {"zoom": self._zoom}

    def pending_commands(self) -> Handlers:
        # The second key of "why not 12?" comes when the answer about 1 is already open.
        following = [n for n in range(10) if self.digit_keys.goes_on_with(str(n))]
        commands: Handlers = {f"digit_{n}": partial(self._lengthen_digit, n) for n in following}
        return commands | self.input_mode.commands()

    def offers(self) -> Sequence[Offer]:
        return ["pencil", "fill_marks", *["zoom"] * bool(self.board.next_zoom)]

    def practice_offers(self) -> Sequence[Offer]:
        return [*self.unit_commands, "zoom" if self.board.next_zoom else "colour"]

    def busy_offers(self) -> Sequence[Offer]:
        selection, ledger = self.selection, self.ledger
        if self.input_mode.is_busy or not ledger:
            return self.input_mode.offers()
        more = f"select_{selection.noun}" if selection.has_units else "pick"
        offers: list[Offer] = [(more, "More"), (digit_commands(self.puzzle.rules), "Mark all")]
        if fact := self.sums.first_to_keep(ledger.results):
            offers.insert(1, ("keep_sum", f"Keep the {min(fact.values)}"))
        elif not selection.has_units:
            offers.insert(1, ("keep_sum", "Type a sum"))
        offers += ["strike"] * (not selection.cells.isdisjoint(self.game.position.marks))
        offers += [("fill_marks", "Marks")] if selection.has_units else ["corner"]
        return [*offers, "colour", ("back", "Done"), "help"]

    def practise(self, exercise: Exercise) -> str:
        self.has_pencil, self._writer.settled = bool(exercise.remove), exercise.place
        if not exercise.remove:
            return "to settle a cell. Go there and type its digit."
        return (
            "to rule out a pencil mark. Go to its cell and type the digit, to strike it out. "
            "If it settles a cell, type that digit instead."
        )

    # Changing mode

    def begin_question(self, ask: Ask) -> None:
        self.selection.clear()
        self.input_mode = Asking(self, self.puzzle.rules, self._typing_commands(), ask)

    def _begin_position(self) -> Outcome:
        self.cancel()
        self.move_to((0, 0))
        self.input_mode = TypingPosition(self)
        return Notice()

    def _take_next_digit(self, state: str, take: Take) -> None:
        self.input_mode = TakingDigit(state, take, self._end_mode)

    def _keep_sum(self) -> Outcome:
        """Keep the ledger's result. Without one, ask for a sum, or for a change to the cursor's."""
        if (ledger := self.ledger) and (fact := self.sums.first_to_keep(ledger.results)):
            self._show(fact.cells)
            return self.sums.keep(fact)
        if self.selection.has_units:
            return Notice("There is no new sum of a few cells to keep here.", "muted")
        old = self.sums.on_cells(self.selection.cells)
        if not ledger and not (old := next(iter(self.sums.at(self.cursor)), None)):
            return Notice(f"First select the cells, with {self.services.keys['pick']}.", "muted")
        cells = self.selection.cells = set(old.cells if old else self.selection.cells)
        self.input_mode = TypingSum(self.puzzle, cells, old, self.sums, self.cage_list, self._show)
        return Notice()

    def _show(self, cells: Collection[Cell]) -> None:
        """End the mode and the selection, with the cursor on one of the cells."""
        self.cancel()
        self.move_to(self.cursor if self.cursor in cells else min(cells))

    def _begin_colouring(self) -> Outcome:
        self.input_mode = Colouring(
            self,
            lambda colour: self._writer.colour(self._writer.chosen_cells, colour),
            self._end_mode,
        )
        return Notice()

    def _begin_crossing_off(self) -> Outcome:
        if not self.services.settings.show_combinations:
            key = self.services.keys["settings"]
            return Notice(f"The list of combinations is switched off: {key} opens the settings.")
        if not (cages := [cage for cage in self.cages if self.cage_list.ways(cage)]):
            return None
        self.selection.clear()
        self.input_mode = CrossingOff(self, self.cage_list, cages)
        return Notice()

    def _switch_one_digit(self) -> None:
        if self.only_digit is None:
            self.input_mode = ChoosingDigit(self._show_only)
        else:
            self._show_only(None)

    def _show_only(self, digit: int | None) -> None:
        self.only_digit, self.input_mode = digit, WRITING

    def _switch_pencil(self) -> None:
        self.has_pencil = not self.has_pencil

    def _end_mode(self) -> None:
        self.input_mode = WRITING

    def cancel(self) -> bool:
        was_busy = self.input_mode is not WRITING or bool(self.selection.cells)
        self._end_mode()
        self.selection.clear()
        return was_busy

    def before_command(self, command: str) -> None:
        if not command.startswith(("digit_", "mark_")):
            self.digit_keys.forget()
        if not self.input_mode.outlasts(command):
            self._end_mode()

    def after_write(self, edit: Edit, is_made: bool) -> None:
        if self.digit_keys.after_write(edit, is_made):
            return
        if not (edit.toggled and edit.origin is Origin.PLAYER):  # crossing off goes on
            self._leave_cell()

    def _leave_cell(self) -> None:
        self.digit_keys.forget()
        if self.input_mode.ends_on_move or self.game.solved:
            self._end_mode()

    # The cursor, the selection and the zoom

    def move_to(self, cell: Cell) -> None:
        self._leave_cell()
        if not self.selection.stays:
            self.selection.clear()
        self.cursor, self._clicked = cell, None

    def _go_to_next_cage(self) -> None:
        self.move_to(rules.next_open_cell(self.puzzle, self.game.position, self.cursor))

    def point(self, event: Board.Pointed) -> Outcome:
        cell = event.cell
        if event.dragged:
            self._leave_cell()
            self.cursor = self.selection.add_cell(self.cursor, cell)
        elif event.with_ctrl:
            if not self.selection.cells and self._clicked and self._clicked != cell:
                self.selection.pick(self._clicked)
            self.selection.pick(cell)
            self.move_to(cell)
        else:
            self.selection.clear()
            self.move_to(cell)
            self._clicked = cell
            if self.only_digit is not None and cell not in self.game.position.values:
                return self.click_digit(self.only_digit, as_mark=event.button == 3)
            if event.button == 3:
                self._switch_pencil()
        return None

    def _extend_selection(self, *step: int) -> None:
        self.cursor = self.selection.extend(self.cursor, self.cell_at_step(*step), step)

    def _select_unit(self, noun: str) -> Outcome:
        self.cursor = self.selection.add_unit(self.cursor, noun)
        return Notice()

    def _zoom(self) -> Outcome:
        if not (zoom := self.board.next_zoom):
            return Notice("Every mark has its own place already.", "muted")
        if self.selection.has_units:  # their ledger keeps the panel beside the board
            self.selection.clear()
        self.board.zoom = zoom
        self.services.change_settings(self.services.settings.with_zoom(self.puzzle, zoom))
        return [Notice(), Rearrange()]

    # Digits

    def click_digit(self, digit: int, as_mark: bool) -> Outcome:
        """Take a whole digit at once, from the panel."""
        self.digit_keys.forget()
        return self._digit_taker(as_mark)(digit)

    def _read_key(self, sign: str | int, as_mark: bool = False) -> Outcome:
        if self.digit_keys.accepts(str(sign)):
            return self.digit_keys.read(str(sign), self._digit_taker(as_mark), not as_mark)
        was_waiting = self.digit_keys.is_waiting
        self.digit_keys.forget()
        if sign or was_waiting:
            return Notice(f"The digits here are {digits_text(self.puzzle.rules.digits)}.")
        return None if self.input_mode.take_digit else self._writer.clear()

    def _lengthen_digit(self, sign: int) -> Outcome:
        """Go on with the digit being typed. After a pause, the key has its usual meaning."""
        is_in_time = self.digit_keys.goes_on_with(str(sign))
        return self._read_key(sign) if is_in_time else Run(f"digit_{sign}")

    def _digit_taker(self, as_mark: bool) -> Take:
        return self.input_mode.take_digit or partial(self._writer.write_digit, as_mark=as_mark)

    # Edits

    def edits_to_enter(self, position: Position, cell: Cell, value: int) -> Edits:
        moves = self.game.moves
        return rules.replace_digit(self.puzzle, moves, position, cell, value, self._writer.tidies)

    def apply_step(self, position: Position, step: Step) -> Position:
        if step.technique == "mistake":
            for row, col, _ in step.remove:
                marks = rules.marks_to_restore(self.puzzle, self.game.moves, position, (row, col))
                position = apply_edits(position, marks)
        return rules.apply_step(self.puzzle, position, step, self._writer.tidies)
