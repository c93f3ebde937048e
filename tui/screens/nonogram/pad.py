"""Turning keys and the mouse into moves in a nonogram."""

from collections.abc import Sequence
from functools import partial
from typing import cast

from puzzles import Nonogram
from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from solver import Step
from solver.steps import Exercise
from tui.game.game import Game
from tui.game.move_log import Edit, Edits
from tui.game.nonogram import rules
from tui.game.settings import Zoom
from tui.keys.commands import Handlers
from tui.screens.base import Offer
from tui.screens.nonogram.block import BlockEntry
from tui.screens.nonogram.brush import Brush
from tui.screens.nonogram.pencil import Pencil
from tui.screens.outcomes import Notice, Outcome, Rearrange
from tui.screens.play.pad import PlayPad
from tui.screens.services import Services
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard


class NonogramPad(PlayPad):
    board: NonogramBoard

    def __init__(self, services: Services, game: Game) -> None:
        super().__init__(services, game)
        self.puzzle = cast(Nonogram, game.puzzle)
        self.board = NonogramBoard(self.puzzle)
        self.brush = Brush(self, self.board, lambda: game.position, self._paint)
        self.pencil = Pencil(game, self.puzzle)
        self._block = BlockEntry(self._fill_block)
        self.is_by_columns = False  # whether the line being worked on is the cursor's column
        self.hinted_cell: Cell | None = None  # what a hint has scrolled the board to
        self._stroke: Edit | None = None  # the latest
        self._crossed: tuple[Position, Position] | None = None  # without and with those crosses

    @property
    def position(self) -> Position:
        own = self.game.position
        if not (self.does_chores and self.services.settings.cross_finished):
            return own
        if not self._crossed or self._crossed[0] is not own:
            self._crossed = own, rules.cross_finished_lines(self.puzzle, own)
        return self._crossed[1]

    @property
    def is_busy(self) -> bool:
        return bool(self.pending_commands())

    @property
    def is_zoom_useful(self) -> bool:
        board = self.board
        return board.is_compact or (self.does_chores and board.scrolls and board.may_be_compact)

    def commands(self) -> Handlers:
        return super().commands() | self.brush.moving_commands(self.position)

    def writing_commands(self) -> Handlers:
        own: Handlers = {"cross": lambda: self.brush.toggle(0), "block": self._block.begin}
        return self.brush.painting_commands() | own

    def aid_commands(self) -> Handlers:
        pencil, (row, col) = self.pencil, self.cursor
        rule_out = partial(pencil.rule_out, self.cursor, self.brush.colour)
        return {
            "next_unfinished": partial(self._go_to_unfinished, 1),
            "previous_unfinished": partial(self._go_to_unfinished, -1),
            "tick_row": partial(pencil.choose_in, row, col),
            "tick_column": partial(pencil.choose_in, self.puzzle.height + col, row),
            **({"rule_out": rule_out} if self.puzzle.colours else {}),
        }

    def pending_commands(self) -> Handlers:
        return self.pencil.pending_commands() or self._block.pending_commands()

    def before_command(self, command: str) -> None:
        if command not in (*self.pending_commands(), "back"):
            self._cancel_pending()
        if self.hinted_cell and command in ("back", "apply"):  # or the view would jump back
            self._go_to(self.hinted_cell)
        self.hinted_cell = None

    def _cancel_pending(self) -> bool:
        return self.pencil.cancel() or self._block.cancel()

    def _go_to(self, cell: Cell) -> None:
        """Move the cursor without painting on the way."""
        self.brush.end_stroke()
        self.cursor = cell

    def _go_to_unfinished(self, way: int) -> None:
        """Go to the first open cell of an unfinished line. The columns follow the rows."""
        puzzle, values, count = self.puzzle, self.position.values, len(self.puzzle.lines)
        here = puzzle.height + self.cursor[1] if self.is_by_columns else self.cursor[0]
        lines = ((here + way * away) % count for away in range(1, count + 1))
        line = next((at for at in lines if not rules.is_finished(puzzle, values, at)), here)
        cells = rules.line_cells(puzzle, line)
        self._go_to(next((cell for cell in cells if cell not in values), cells[0]))
        self.is_by_columns = line >= puzzle.height

    def _fill_block(self, length: int, step: Cell) -> Outcome:
        """Fill so many cells from the cursor on, or none if they don't all take the colour."""
        cells, colour = rules.cells_from(self.cursor, step, self.size)[:length], self.brush.colour
        blocked = [cell for cell in cells if self.position.values.get(cell, colour) != colour]
        if blocked or len(cells) < length:
            obstacle = cell_name(blocked[0]) if blocked else "the edge"
            return Notice(f"A block of {length} doesn't fit: {obstacle} is in the way.")
        self._go_to(cells[-1])
        return self._paint(cells, colour, replaces_last=False)

    def press_clue(self, line: int, place: int) -> Outcome:
        return self.pencil.tick(line, place) if self.does_chores else None

    def zoom_commands(self) -> Handlers:
        return {"zoom": self._zoom}

    def restore_zoom(self) -> None:
        self.board.wants_compact = self.services.settings.zoom_for(self.puzzle) is Zoom.COMPACT

    def _zoom(self) -> Outcome:
        if not self.board.may_be_compact:
            lack = "Unicode" if self.services.ascii_only else "256 colours"
            return Notice(f"Zooming needs {lack}.")
        zoom = Zoom.BESIDE if self.board.is_compact else Zoom.COMPACT
        self.services.change_settings(self.services.settings.with_zoom(self.puzzle, zoom))
        self.restore_zoom()
        return [Notice(), Rearrange()]

    def offers(self) -> Sequence[Offer]:
        zoom = ["zoom"] if self.is_zoom_useful else []
        return [*self.brush.offers(), "cross", "block", *zoom, "pen", "next_unfinished"]

    def busy_offers(self) -> Sequence[Offer]:
        return self.pencil.offers() or self._block.offers()

    def cancel(self) -> bool:
        return self._cancel_pending() or self.brush.close_overview()

    def move(self, rows: int, cols: int) -> Outcome:
        return self.brush.move_to(self.cell_at_step(rows, cols))

    def point(self, event: Board.Pointed) -> Outcome:
        self._cancel_pending()
        if self.board.is_compact:  # a click can't tell which half of a character is meant
            return None if event.dragged else self.brush.move_to(event.cell)
        return self.brush.point(event)

    def practise(self, exercise: Exercise) -> str:
        keys = self.services.keys
        return f"to settle a cell. {keys['fill']} fills it, and {keys['cross']} crosses it out."

    def apply_step(self, position: Position, step: Step) -> Position:
        return rules.apply_step(self.puzzle, position, step)

    def part_to_keep(self, position: Position) -> Position:
        return Position(position.values)

    def edits_to_enter(self, position: Position, cell: Cell, value: int) -> Edits:
        return rules.paint(self.puzzle, [cell], value)

    def _paint(self, cells: Sequence[Cell], value: int | None, replaces_last: bool) -> Outcome:
        if not (edits := rules.paint(self.puzzle, cells, value)):
            return Notice("This cell is given, so it can't be changed.")
        if len(cells) > 1:
            self.is_by_columns = cells[-1][1] == cells[-2][1]
        self._stroke = Edit(edits, replaces_last=replaces_last)
        return self._stroke

    def after_write(self, edit: Edit, is_made: bool) -> None:
        if edit is self._stroke:
            self.brush.after_paint(is_made)
