"""All that a nonogram's board shows, in any zoom."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from puzzles.grid import Cell
from puzzles.nonogram import Nonogram
from solver.steps import Step
from tui.drawing.canvas import Canvas
from tui.drawing.colours.swatches import Swatches
from tui.drawing.nonogram.cells import Role
from tui.drawing.nonogram.clues import Number, numbers_of, window
from tui.game.nonogram.notes import ClueNumber, PencilNotes
from tui.game.nonogram.rules import LineStatus

Spots = dict[tuple[int, int], ClueNumber]  # what is drawn at each x and y, for a click


@dataclass(frozen=True)
class Scene:
    """Everything that a nonogram's board shows."""

    puzzle: Nonogram
    values: Mapping[Cell, int]
    statuses: Mapping[int, LineStatus] = field(default_factory=dict)  # rows first, then columns
    ghosts: Collection[Cell] = ()
    doubtful: Collection[Cell] = ()
    step: Step | None = None
    cursor: Cell | None = None
    pen_down: bool = False
    unset: Collection[int] = ()  # lines whose clue hasn't been typed yet
    line: int | None = None  # the one whose clue is being typed
    marks: Mapping[Cell, frozenset[int]] = field(default_factory=dict)  # what a hint has left
    swatches: Swatches = field(default_factory=Swatches)
    guesses: Collection[Cell] = ()
    notes: PencilNotes = field(default_factory=PencilNotes)
    chosen: ClueNumber | None = None  # to be ticked off
    keeps_apart: bool = True  # whether columns' numbers step up so as not to touch

    def numbers_in(self, line: int) -> list[Number]:
        if line in self.unset:
            return [Number("?", "done")]
        blocks = self.puzzle.lines[line]
        ticked = [at for at in range(len(blocks)) if (line, at) in self.notes.ticks]
        numbers = numbers_of(blocks, self.statuses.get(line), self.swatches, ticked)
        return [n._replace(ink="cage1") if (line, n.at) == self.chosen else n for n in numbers]

    def row_clue(self, row: int, room: int, first_col: int) -> list[Number]:
        """Return as much of the row's clue as fits."""
        numbers = self.numbers_in(row)
        costs = [len(number.text) + 1 for number in numbers]
        return window(numbers, costs, room, 2, self.statuses.get(row), first_col)

    def put_row_clue(self, canvas: Canvas, row: int, shown: list[Number], x: int, y: int) -> Spots:
        spots: Spots = {}
        is_solid = self.swatches.colours and not self.swatches.lettered
        for text, ink, at in shown:
            canvas.put(x, y, f"{text} " if is_solid and ink in self.swatches.labels else text, ink)
            spots |= {(x + n, y): (row, at) for n in range(len(text) + 1) if at is not None}
            x += len(text) + 1
        return spots

    @property
    def offered(self) -> dict[Cell, int]:
        return {(row, col): value for row, col, value in self.step.place} if self.step else {}

    def roles(self) -> dict[Cell, Role]:
        """Return the role of each cell that isn't plain. A later role here outranks an earlier."""
        struck = [(row, col) for row, col, _ in self.step.remove] if self.step else []
        ranked = {
            Role.GIVEN: self.puzzle.given_values,
            Role.GUESS: self.guesses,
            Role.GHOST: self.ghosts,
            Role.DOUBTFUL: self.doubtful,
            Role.PEN if self.pen_down else Role.CURSOR: [self.cursor] if self.cursor else [],
            Role.STRUCK: struck,
            Role.OFFERED: self.offered,
        }
        return {cell: role for role, cells in ranked.items() for cell in cells}

    @property
    def lit_lines(self) -> Cell | None:
        """Return the row and the column that a hint's step is about, with -1 for neither."""
        step = self.step
        if not step or not step.cells or step.chain or step.technique == "ambiguity":
            return None
        (row, col), (last_row, last_col) = step.cells[0], step.cells[-1]
        return row if row == last_row else -1, col if col == last_col else -1
