"""The panel's account of the digits: how many are left, and the marks."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from puzzles.mathdoku import Mathdoku
from solver.english import either, listed
from tui.game.mathdoku.rules import unseen_digits
from tui.widgets.panel import BLANK, Button, Fit, Paragraph


def digit_buttons(
    puzzle: Mathdoku, position: Position, press: Callable[[int, bool], object]
) -> list[Button]:
    """`press` is given the digit, and whether it was a right click."""
    placed, buttons = Counter(position.values.values()), []
    for digit in puzzle.values:
        left = puzzle.size - placed[digit]
        note, ink = (str(left), "digit") if left > 0 else ("!" if left else "✓", "done")
        buttons.append(Button(str(digit), partial(press, digit), note, ink))
    return buttons


def digit_pad(digits: Sequence[Button], others: Sequence[Button]) -> list[Paragraph]:
    lines = [Paragraph("Digits, how many left", "muted"), Paragraph(buttons=digits)]
    return [replace(line, fit=Fit.SPARE) for line in (*lines, Paragraph(buttons=others), BLANK)]


def in_one_line(buttons: Sequence[Button]) -> Paragraph:
    """For the folded panel, which puts no gaps between them."""
    return Paragraph(buttons=[replace(each, label=f"{each.label} ") for each in buttons])


def marks_of(
    puzzle: Mathdoku, position: Position, cell: Cell, shows_errors: bool
) -> list[Paragraph]:
    if not (marks := position.marks.get(cell)):
        return []
    lines = [BLANK, Paragraph(f"Marks in {cell_name(cell)}: {listed(sorted(marks))}", "mark")]
    if shows_errors and (clashing := marks - unseen_digits(puzzle, position, cell)):
        lines.append(
            Paragraph(
                f"Its {either(puzzle.rules.peer_nouns)} has {listed(sorted(clashing))}", "bad"
            )
        )
    return lines


def listed_marks(
    cells: Sequence[Cell], letters: Mapping[Cell, str], hidden: Mapping[Cell, frozenset[int]]
) -> list[Paragraph]:
    """Of those of the cells whose marks the board has no room for."""
    lines = [
        f"{letters.get(cell) or cell_name(cell)} has {' '.join(map(str, sorted(hidden[cell])))}"
        for cell in cells
        if cell in hidden
    ]
    if not lines:
        return []
    marks = (Paragraph(line, "mark", fit=Fit.CITED) for line in ("Marks:", *lines))
    return [Paragraph(fit=Fit.SPARE), *marks]
