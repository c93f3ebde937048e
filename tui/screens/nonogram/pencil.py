"""A nonogram player's pencil: ticking off a clue's numbers, and noting "not this colour"."""

from collections.abc import Sequence
from functools import partial

from puzzles import Nonogram
from puzzles.grid import Cell
from tui.game.game import Game
from tui.game.move_log import Edit, Notes
from tui.game.nonogram import notes
from tui.game.nonogram.rules import blocks_that_may_cover
from tui.keys.commands import ARROWS, Handlers, for_directions
from tui.screens.base import Offer
from tui.screens.outcomes import Notice, Outcome

_TICKING = "tick_row", "tick_column", "apply", "fill"


class Pencil:
    def __init__(self, game: Game, puzzle: Nonogram) -> None:
        self._game, self._puzzle = game, puzzle
        self._read: tuple[Notes, notes.PencilNotes] = frozenset(), notes.PencilNotes()
        self.chosen: notes.ClueNumber | None = None  # while a number is being chosen

    @property
    def notes(self) -> notes.PencilNotes:
        if self._read[0] is not (held := self._game.moves.notes):
            self._read = held, notes.read_notes(held, self._puzzle.values)
        return self._read[1]

    def rule_out(self, cell: Cell, colour: int) -> Outcome:
        if cell in self._game.position.values:
            return Notice("Only an open cell takes a note.")
        return Edit(toggled=notes.not_colour_note(cell, colour))

    def choose_in(self, line: int, place: int) -> Outcome:
        """Start choosing a line's number, at one whose block may cover that place."""
        if not (every := range(len(self._puzzle.lines[line]))):
            return Notice("That line has no numbers.")
        here = blocks_that_may_cover(self._puzzle, self._game.position.values, line, place)
        unticked = (at for at in here or every if (line, at) not in self.notes.ticks)
        self.chosen = line, next(unticked, (here or every)[0])
        return Notice()

    def pending_commands(self) -> Handlers:
        if not self.chosen:
            return {}
        choosing = for_directions(partial(self._move, *self.chosen))
        return choosing | dict.fromkeys(_TICKING, partial(self.tick, *self.chosen))

    def offers(self) -> Sequence[Offer]:
        if not self.chosen:
            return []
        doing = "Untick" if self.chosen in self.notes.ticks else "Tick it off"
        return [(ARROWS, "Choose a number"), ("apply", doing), ("back", "Cancel")]

    def _move(self, line: int, at: int, rows: int, cols: int) -> None:
        self.chosen = line, (at + rows + cols) % len(self._puzzle.lines[line])

    def tick(self, line: int, at: int) -> Outcome:
        self.chosen = None
        return Edit(toggled=notes.tick_note((line, at)))

    def cancel(self) -> bool:
        was_choosing, self.chosen = self.chosen, None
        return bool(was_choosing)
