"""The panel's account of the digits: how many are left, the marks, and what two lines lack."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from puzzles.grid import Cell, cell_name
from puzzles.kinds import Position
from solver.english import listed
from tui.game.mathdoku_rules import unseen_digits
from tui.widgets.panel import BLANK, Button, Fit, Paragraph


def digit_pad(
    size: int, position: Position, press: Callable[[int, bool], object], others: Sequence[Button]
) -> list[Paragraph]:
    """`press` is given the digit, and whether it was a right click."""
    placed, buttons = Counter(position.values.values()), []
    for digit in range(1, size + 1):
        left = size - placed[digit]
        note, ink = (str(left), "digit") if left > 0 else ("!" if left else "✓", "done")
        buttons.append(Button(str(digit), partial(press, digit), note, ink))
    lines = [Paragraph("Digits, how many left", "muted"), Paragraph(buttons=buttons)]
    return [replace(line, fit=Fit.SPARE) for line in (*lines, Paragraph(buttons=others), BLANK)]


def marks_of(size: int, position: Position, cell: Cell, shows_errors: bool) -> list[Paragraph]:
    if not (marks := position.marks.get(cell)):
        return []
    lines = [BLANK, Paragraph(f"Marks in {cell_name(cell)}: {listed(sorted(marks))}", "mark")]
    if shows_errors and (clashing := marks - unseen_digits(size, position, cell)):
        lines.append(Paragraph(f"Its row or column has {listed(sorted(clashing))}", "bad"))
    return lines


def lacking(size: int, position: Position, cursor: Cell) -> list[Paragraph]:
    lines = [Paragraph(fit=Fit.ASIDE)]
    for axis, noun in enumerate(("Row", "Column")):
        held = {digit for cell, digit in position.values.items() if cell[axis] == cursor[axis]}
        lacks = [digit for digit in range(1, size + 1) if digit not in held]
        text = f"lacks {'+'.join(map(str, lacks))}" if lacks else "is full"
        text += f"={sum(lacks)}" if len(lacks) > 1 else ""
        lines.append(Paragraph(f"{noun} {cursor[axis] + 1} {text}", fit=Fit.ASIDE))
    return lines
