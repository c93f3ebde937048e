"""The panel's account of the digits: how many of each are left, and what two lines lack."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from puzzles.grid import Cell
from puzzles.kinds import Position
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


def lacking(size: int, position: Position, cursor: Cell) -> list[Paragraph]:
    lines = [Paragraph(fit=Fit.ASIDE)]
    for axis, noun in enumerate(("Row", "Column")):
        held = {digit for cell, digit in position.values.items() if cell[axis] == cursor[axis]}
        lacks = [digit for digit in range(1, size + 1) if digit not in held]
        text = f"lacks {'+'.join(map(str, lacks))}" if lacks else "is full"
        text += f"={sum(lacks)}" if len(lacks) > 1 else ""
        lines.append(Paragraph(f"{noun} {cursor[axis] + 1} {text}", fit=Fit.ASIDE))
    return lines
