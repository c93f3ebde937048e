"""Bringing in a position from elsewhere: pasted as one text, or typed cell by cell."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from string import ascii_uppercase

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, all_cells, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from puzzles.rules import digits_text
from tui.game.move_log import Edit, Origin, apply_edits, edits_between
from tui.keys.commands import DIGITS, Handlers, for_digits
from tui.screens.base import Offer
from tui.screens.mathdoku.input_modes import InputMode
from tui.screens.outcomes import Outcome
from tui.screens.play.pad import PlayPad
from tui.widgets.paragraph import Paragraph

_FRAME = re.compile(r"[|+,;\[\]\u2500-\u257f]|[-=]{2,}")  # separators, and drawn lines
_CELL = re.compile(r"-?[0-9]{1,3}|[-._*·A-G]")


def pasted_digits(text: str, puzzle: Mathdoku) -> dict[Cell, int] | None:
    """Return the digits of a text that has a digit or a dot for each cell; None if it has not.

    A cell is a word, or else one character, with A for 10. Raises `PuzzleError`.
    """
    cells, words = all_cells(puzzle.size, puzzle.size), _FRAME.sub(" ", text.upper()).split()
    signs = words if len(words) == len(cells) else list("".join(words))
    if not all(map(_CELL.fullmatch, signs)):
        return None
    if len(signs) != len(cells):
        if set(signs) <= set(".0123456789") and "." in signs:
            raise PuzzleError(f"that has {len(signs)} cells, and this grid has {len(cells)}")
        return None
    letters = {letter: n for n, letter in enumerate(ascii_uppercase, 10)}
    numbers = {cell: int(sign) for cell, sign in zip(cells, signs) if sign[-1].isdigit()}
    numbers |= {cell: letters[sign] for cell, sign in zip(cells, signs) if sign in letters}
    digits = {cell: n for cell, n in sorted(numbers.items()) if n != 0 or 0 in puzzle.values}
    for cell, digit in digits.items():
        if digit not in puzzle.values:
            allowed = digits_text(puzzle.rules.digits)
            raise PuzzleError(f"{cell_name(cell)} would be {digit}, and the digits are {allowed}")
        if (given := puzzle.given_values.get(cell, digit)) != digit:
            raise PuzzleError(f"{cell_name(cell)} would be {digit}, but it is given as {given}")
    return digits


def edit_to_enter(pad: PlayPad, start: Position, digits: Mapping[Cell, int]) -> Edit:
    """Return one edit that writes the digits, which come from outside the game."""
    position = start
    for cell, digit in digits.items():
        position = apply_edits(position, pad.edits_to_enter(position, cell, digit))
    return Edit(edits_between(start, position), Origin.FILE)


class TypingPosition(InputMode):
    """Each digit fills a cell, and the cursor goes on to the next. All of it is one move."""

    state = "typing a position"
    is_busy = hides_digit_pad = True

    def __init__(self, pad: PlayPad) -> None:
        self._pad, self._puzzle, self._start = pad, pad.game.puzzle, pad.game.position
        self._names = list(map(str, self._puzzle.values))
        self._digits: dict[Cell, int] = {}
        self._typed = ""  # while a further key could make a longer digit
        self.take_digit = self._type

    def commands(self) -> Handlers:
        return {
            **for_digits(self._type),
            "minus": partial(self._type, "-"),
            **dict.fromkeys(["skip_cell", "pick"], partial(self._step, 1)),
            "clear": self._take_back,
            "apply": self._pad.cancel,
        }

    def outlasts(self, command: str) -> bool:
        if command in ("left", "right", "up", "down", "home", "end"):
            self._typed = ""
            return True
        return command in (*self.commands(), "back")

    def offers(self) -> Sequence[Offer]:
        return [(DIGITS, "Digit"), ("skip_cell pick", "Skip"), ("clear", "Back"), ("apply", "Done")]

    def paragraphs(self) -> list[Paragraph]:
        keys = self._pad.services.keys
        told = f"Type it row by row, with {keys['skip_cell']} for an empty cell."
        if any(len(name) > 1 for name in self._names):
            told += f" If the cursor waits for a longer digit, {keys['pick']} goes on."
        return [Paragraph("Your position", "heading"), Paragraph(told)]

    def _type(self, sign: int | str) -> Outcome:
        typed, cell = f"{self._typed}{sign}", self._pad.cursor
        names = [name for name in self._names if name.startswith(typed)]
        if not names and self._typed in self._names:  # the key is the next cell's
            self._step(1)
            return self._type(sign)
        if typed in names and cell not in self._puzzle.given_values:
            self._digits[cell] = int(typed)
        self._typed = typed if names else ""
        if names == [typed] or (typed == "0" and not names):
            self._step(1)
        return self._edit()

    def _step(self, step: int) -> None:
        cells = self._pad.game.cells
        at = cells.index(self._pad.cursor) + step
        self._pad.cursor, self._typed = cells[max(0, min(len(cells) - 1, at))], ""

    def _take_back(self) -> Outcome:
        if self._pad.cursor not in self._digits:
            self._step(-1)
        self._digits.pop(self._pad.cursor, None)
        self._typed = ""
        return self._edit()

    def _edit(self) -> Edit:
        edit = edit_to_enter(self._pad, self._start, self._digits)
        return edit._replace(replaces_last=self._pad.game.position != self._start)
