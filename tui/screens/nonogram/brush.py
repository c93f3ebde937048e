"""Painting runs of cells by keys or by dragging, in play and in the editor."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.nonogram import EMPTY, FILLED
from tui.game.nonogram.rules import run_end
from tui.keys.commands import Handlers, for_directions
from tui.screens.base import Offer
from tui.screens.outcomes import Outcome
from tui.screens.pad import Pad
from tui.widgets.board import Board
from tui.widgets.nonogram_board import NonogramBoard
from tui.widgets.paragraph import BLANK, Button, Paragraph

# One move, perhaps in place of the last one. `Brush.after_paint` is told once it is made.
Paint = Callable[[Sequence[Cell], int | None, bool], Outcome]


@dataclass
class _Stroke:
    value: int | None
    like: int | None  # only cells that hold this are changed
    cells: list[Cell]
    end: Cell
    result: Position | None = None  # what its move left, if it has made one


class Brush:
    """A stroke changes only cells like the one where it began, and is undone as one move."""

    def __init__(
        self, pad: Pad, board: NonogramBoard, position: Callable[[], Position], paint: Paint
    ) -> None:
        """`position` gives what is painted so far, as a new object after each move or undo."""
        self._pad, self._board, self._position, self._paint = pad, board, position, paint
        self.pen_down, self.colour = False, FILLED
        self._stroke: _Stroke | None = None

    def states(self) -> list[str]:
        states = {"overview": self._board.shows_overview, "pen down": self.pen_down}
        return [name for name, is_on in states.items() if is_on]

    def moving_commands(self, shown: Position) -> Handlers:
        """Return the commands for getting about a board that shows this position."""

        def jump(rows: int, cols: int) -> Outcome:
            pad = self._pad
            return self.move_to(run_end(shown.values, pad.cursor, (rows, cols), pad.size))

        return {"overview": self._switch_overview, **for_directions(jump, "jump_")}

    def painting_commands(self) -> Handlers:
        return {
            "fill": lambda: self.toggle(self.colour),
            **{f"colour_{value}": partial(self.choose, value) for value in self._colours},
            "clear": lambda: self._begin_stroke(None),
            "pen": self._switch_pen,
            **for_directions(lambda *step: self._stroke_to(self._pad.cell_at_step(*step)), "drag_"),
        }

    @property
    def _colours(self) -> range:
        """The colours to choose from."""
        return range(1, len(self._board.puzzle.colours))

    def offers(self) -> list[Offer]:
        choosing = " ".join(f"colour_{value}" for value in self._colours)
        return [(choosing, "Colour"), "fill"] if choosing else ["fill"]

    def choose(self, colour: int, *_: object) -> None:
        self.colour = colour
        if self._stroke and self._stroke.value:  # the pen goes on in the new colour
            self._stroke = _Stroke(colour, self._stroke.like, [], self._stroke.end)

    def palette(self, is_short: bool = False) -> list[Paragraph]:
        """Return a button for each colour, with its key. The chosen one is in brackets."""
        puzzle, swatches, buttons = self._board.puzzle, self._board.swatches, []
        for value in self._colours:
            key, name = self._board.services.keys[f"colour_{value}"], puzzle.value_name(value)
            letter = swatches.letters[value]
            if is_short:
                label = f"{key}{letter}" if swatches.lettered else key
            else:
                label = f"{key} {name}" if name[0] == letter else f"{key} {name}, {letter}"
            label = f"[{label}]" if value == self.colour else f" {label} "
            buttons.append(Button(label, partial(self.choose, value), ink=swatches.labels[value]))
        return [Paragraph(buttons=buttons), BLANK] if buttons else []

    def _value_at(self, cell: Cell) -> int | None:
        return self._position().values.get(cell)

    def toggle(self, value: int) -> Outcome:
        return self._begin_stroke(None if self._value_at(self._pad.cursor) == value else value)

    def _begin_stroke(self, value: int | None) -> Outcome:
        cursor = self._pad.cursor
        self._stroke = _Stroke(value, self._value_at(cursor), [], cursor)
        return self._add(self._stroke, [cursor])

    def _add(self, stroke: _Stroke, cells: Sequence[Cell]) -> Outcome:
        if stroke.result and stroke.result is not self._position():  # an undo, say, came between
            self.end_stroke()
            stroke, cells = _Stroke(stroke.value, stroke.like, [], stroke.end), [stroke.end]
        stroke.cells += [cell for cell in cells if self._value_at(cell) == stroke.like]
        if not stroke.cells:
            return None
        return self._paint(stroke.cells, stroke.value, stroke.result is not None)

    def after_paint(self, has_moved: bool) -> None:
        if self._stroke:
            self._stroke.result = self._position() if has_moved else None

    def end_stroke(self) -> None:
        self._stroke, self.pen_down = None, False

    def _stroke_to(self, cell: Cell) -> Outcome:
        start, stroke = self._pad.cursor, self._stroke
        if not stroke or stroke.end != start:
            self._stroke = stroke = _Stroke(self._value_at(start), None, [start], start)
        (top, bottom), (left, right) = (sorted(pair) for pair in zip(start, cell))
        self._pad.cursor = stroke.end = cell
        cells = [(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)]
        return self._add(stroke, cells)

    def move_to(self, cell: Cell) -> Outcome:
        if self.pen_down:
            return self._stroke_to(cell)
        self._stroke, self._pad.cursor = None, cell
        return None

    def point(self, event: Board.Pointed) -> Outcome:
        if not event.dragged:
            self._pad.cursor = event.cell
            if event.button == 2:
                return self._begin_stroke(None)
            return self.toggle(self.colour if event.button == 1 else EMPTY)
        if self._stroke and self._stroke.cells:
            # A drag keeps to the line that it set out along.
            (row, col), (to_row, to_col), at = self._stroke.cells[0], event.cell, self._pad.cursor
            sideways = at[0] == row and (at[1] != col or to_col != col)
            return self._stroke_to((row, to_col) if sideways else (to_row, col))
        return None

    def _switch_pen(self) -> None:
        self.pen_down = not self.pen_down

    def _switch_overview(self) -> None:
        self._board.shows_overview = not self._board.shows_overview

    def close_overview(self) -> bool:
        was_shown, self._board.shows_overview = self._board.shows_overview, False
        return was_shown

    def overview_lines(self) -> list[Paragraph]:
        board = self._board
        text = "goes back to the clues" if board.shows_overview else "shows the whole picture"
        offer = Paragraph(text, "muted", board.services.keys["overview"])
        return [BLANK, offer] if board.shows_overview or board.scrolls else []
