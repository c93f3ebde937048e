"""The edits that a MathDoku's keys make to the cursor's cell, or to the selection."""

from collections.abc import Collection

from puzzles.grid import Cell
from puzzles.mathdoku import Mathdoku
from tui.game.mathdoku import rules
from tui.game.mathdoku.notes import colour_toggles, corner_note
from tui.game.move_log import Edit, MoveLog
from tui.screens.mathdoku.positions import edit_to_enter
from tui.screens.mathdoku.selection import Selection
from tui.screens.outcomes import Notice, Outcome
from tui.screens.play.pad import PlayPad

_IS_GIVEN = Notice("That digit is given, so it stays.", "muted")


class Writer:
    """With `replaces_last`, a digit is a longer version of the one in the last move."""

    def __init__(self, pad: PlayPad, puzzle: Mathdoku, selection: Selection) -> None:
        self._pad, self._game, self._puzzle, self._selection = pad, pad.game, puzzle, selection
        self.settled: Collection[tuple[int, int, int]] = ()  # entered even with the pencil

    @property
    def chosen_cells(self) -> list[Cell]:
        return sorted(self._selection.cells or [self._pad.cursor])

    @property
    def tidies(self) -> bool:
        return self._pad.services.settings.tidy_marks

    def write_digit(
        self, digit: int, replaces_last: bool = False, as_mark: bool = False
    ) -> Outcome:
        moves = self._moves(replaces_last)
        position, cursor = moves.position, self._pad.cursor
        as_mark |= self._pad.has_pencil and (*cursor, digit) not in self.settled
        if as_mark or self._selection.cells:
            edits = rules.toggle_mark(position, self.chosen_cells, digit)
        elif cursor in self._puzzle.given_values:
            return _IS_GIVEN
        else:
            edits = rules.replace_digit(self._puzzle, moves, position, cursor, digit, self.tidies)
        return Edit(edits, replaces_last=replaces_last)

    def clear(self) -> Outcome:
        cells = [cell for cell in self.chosen_cells if cell not in self._puzzle.given_values]
        if not cells:
            return _IS_GIVEN
        if edits := rules.clear(self._puzzle, self._game.moves, cells, self.tidies):
            return Edit(edits)
        corners = (corner_note(cell, digit) for cell in cells for digit in self._puzzle.values)
        return Edit(toggled=self._game.moves.notes.intersection(corners))

    def strike(self, digit: int, replaces_last: bool) -> Outcome:
        position = self._moves(replaces_last).position
        edits = rules.strike_mark(position, self.chosen_cells, digit)
        return Edit(edits, replaces_last=replaces_last)

    def switch_corner(self, digit: int, replaces_last: bool) -> Outcome:
        notes = rules.toggle_corner(
            self._puzzle, self._moves(replaces_last), self.chosen_cells, digit
        )
        if notes or replaces_last:
            return Edit(toggled=notes, replaces_last=replaces_last)
        return Notice(f"The digits on the board leave no room for a {digit} there.", "muted")

    def _moves(self, without_last: bool) -> MoveLog:
        return self._game.moves.before_last() if without_last else self._game.moves

    def colour(self, cells: Collection[Cell], colour: int) -> Edit:
        self._selection.clear()  # which would hide its new colour
        return Edit(toggled=colour_toggles(self._game.moves.notes, cells, colour))

    def fill_marks(self) -> Edit:
        by_cage, notes = self._pad.services.settings.fill_by_cage, self._game.moves.notes
        edits = rules.fill_marks(self._puzzle, self._game.position, by_cage, notes)
        return Edit({cell: edits[cell] for cell in self._selection.cells or edits if cell in edits})

    def enter_lone_marks(self) -> Outcome:
        if not (lone := rules.certain_digits(self._puzzle, self._game.position)):
            key = self._pad.services.keys["fill_marks"]
            return Notice(f"No cell has a single mark. {key} fills in the marks.")
        return Edit(edit_to_enter(self._pad, self._game.position, lone).edits)
