"""Reading the large digits in a flattened grid, from the picture alone: a wrong one stays wrong."""

from collections import Counter
from collections.abc import Collection, Mapping
from statistics import mean, median_low
from typing import NamedTuple

import cv2
import numpy as np

from puzzles.grid import Cell, all_cells
from solver.scan import recogniser
from solver.scan.cages.figures import (
    CLUE_LINE,
    INSET,
    LEAST_DIGIT,
    SIDE,
    Figure,
    figure_in,
    has_mark,
    ink_in,
)
from solver.scan.ink import Pixels
from solver.scan.lattice import CELL, MARGIN
from solver.scan.result import Doubt

_TALLER = 1.25  # than the others: such a digit may have a clue joined to it
_SURE, _LIKELY = 0.9, 0.5
_STRETCHES = (1, 1.3)


class Digits(NamedTuple):
    values: dict[Cell, int]
    doubts: tuple[Doubt, ...]
    has_marks: bool  # small pencil marks were seen, and left out
    styles: dict[Cell, int]  # one number for a colour and weight, from 0 for the darkest or boldest


def read_digits(flat: Pixels, size: int, is_dark: bool) -> Digits:
    """Return the digits in an upright grid from `Lattice.flatten`. Any unsure one is a doubt."""
    smooth = cv2.GaussianBlur(flat if is_dark else ~flat, (0, 0), 0.8)
    figures, has_marks = {}, False
    for cell in all_cells(size, size):
        top, left = (MARGIN + CELL * at + INSET for at in cell)
        window = smooth[top : top + SIDE, left : left + SIDE]
        ink = ink_in(window)
        if figure := figure_in(window, ink):
            figures[cell] = figure
        else:
            has_marks = has_marks or has_mark(ink)
    heights = [len(figure.ink) for figure in figures.values() if len(figure.ink) >= LEAST_DIGIT]
    usual = median_low(heights or [LEAST_DIGIT])
    pictures = {cell: _picture(figure, usual) for cell, figure in figures.items()}
    values, doubts = {}, []
    for cell, (text, chance) in _recognise(pictures).items():
        height, width = figures[cell].ink.shape
        is_too_narrow = text != "1" and width < 0.4 * height  # as one mark above another is
        is_number = text in map(str, range(1, size + 1)) and chance > _LIKELY
        if is_number and height >= LEAST_DIGIT and not is_too_narrow:
            values[cell] = int(text)
        is_plain = figures[cell].is_plain and 1 / _TALLER < height / usual < _TALLER
        if not (cell in values and chance > _SURE and is_plain):
            doubts.append(Doubt(cell, text, text if cell in values else "", is_digit=True))
    styles = _styles({cell: figures[cell] for cell in values})
    return Digits(values, tuple(doubts), has_marks, styles)


def _picture(figure: Figure, usual_height: int) -> Pixels:
    """Return a figure with a margin, and without what is above it on the clue's line."""
    ink = figure.ink
    if figure.top < CLUE_LINE / 2 and len(ink) >= _TALLER * usual_height:
        ink = ink[-usual_height:]
    return np.pad(ink, len(ink) // 6)


def _recognise(pictures: Mapping[Cell, Pixels]) -> dict[Cell, tuple[str, float]]:
    """Return each picture's likeliest text and its chance. An unsure one gets a second look."""
    totals: dict[Cell, Counter[str]] = {cell: Counter() for cell in pictures}
    best, waiting = {}, list(pictures)
    for looks, stretch in enumerate(_STRETCHES, 1):
        if not waiting:
            break
        found = recogniser.read_repeated([pictures[cell] for cell in waiting], stretch)
        for cell, readings in zip(waiting, found):
            totals[cell].update(readings)
            [(text, total)] = totals[cell].most_common(1)
            best[cell] = text, total / looks
        waiting = [cell for cell in waiting if best[cell][1] <= _SURE]
    return best


def _styles(figures: Mapping[Cell, Figure]) -> dict[Cell, int]:
    """Return a number for each figure's colour and weight, from 0 for the darkest or boldest."""
    groups: list[dict[Cell, Figure]] = []
    for cell, figure in figures.items():
        alike = next((group for group in groups if _is_alike(figure, group.values())), None)
        if alike is None:
            groups.append(alike := {})
        alike[cell] = figure
    groups.sort(key=lambda group: mean(f.weight * (f.colour.mean() - 1) for f in group.values()))
    return {cell: style for style, group in enumerate(groups) for cell in group}


def _is_alike(figure: Figure, others: Collection[Figure]) -> bool:
    colour = sum(other.colour for other in others) / len(others)
    weight = sum(other.weight for other in others) / len(others)
    return bool(
        np.abs(figure.colour - colour).max() < 0.22 and 0.75 < figure.weight / weight < 1.33
    )
