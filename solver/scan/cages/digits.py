"""Reading the large digits in a flattened grid, from the picture alone: a wrong one stays wrong."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import cv2
import numpy as np

from puzzles.grid import Cell, all_cells
from solver.scan import recogniser
from solver.scan.ink import Pixels
from solver.scan.lattice import CELL, MARGIN
from solver.scan.result import Doubt

# Lengths are in pixels of a cell's window, which leaves out its lines.
_INSET = 4
_SIDE = CELL - 2 * _INSET
_MIDDLE = np.s_[32:62, 24:64]  # every digit has ink here, and no clue or outline has
_RIM = 10  # an outline lies within this of the window's edge
_STROKE = np.ones((23, 23), np.uint8)  # wider than any stroke
_LEAST_MARK, _MOST_MARK, _LEAST_DIGIT = 9, 26, 30  # heights
_FAINTEST = 0.13  # of ink
_SURE, _LIKELY = 0.9, 0.5
_STRETCHES = (1, 1.3)


class Digits(NamedTuple):
    values: dict[Cell, int]
    doubts: tuple[Doubt, ...]
    has_marks: bool  # small pencil marks were seen, and left out
    styles: dict[Cell, int]  # one number for a colour and weight, from 0 for the darkest or boldest


class _Figure(NamedTuple):
    """What is written large in a cell."""

    picture: Pixels
    is_plain: bool  # of a digit's size, and clear of other writing
    colour: Pixels
    weight: float  # the width of its strokes


def read_digits(flat: Pixels, size: int, is_dark: bool) -> Digits:
    """Return the digits in an upright grid from `Lattice.flatten`. Any unsure one is a doubt."""
    figures, has_marks = {}, False
    for cell in all_cells(size, size):
        top, left = (MARGIN + CELL * at + _INSET for at in cell)
        window = cv2.GaussianBlur(flat[top : top + _SIDE, left : left + _SIDE], (0, 0), 0.8)
        ink = _ink(window, is_dark)
        if figure := _figure(window, ink, size):
            figures[cell] = figure
        else:
            has_marks = has_marks or _has_mark(ink)
    values, doubts = {}, []
    for cell, (text, chance) in _recognise(figures).items():
        is_taken = text in map(str, range(1, size + 1)) and chance > _LIKELY
        if is_taken:
            values[cell] = int(text)
        if not (is_taken and chance > _SURE and figures[cell].is_plain):
            doubts.append(Doubt(cell, text, text if is_taken else "", is_digit=True))
    styles = _styles({cell: figures[cell] for cell in values}, is_dark)
    return Digits(values, tuple(doubts), has_marks, styles)


def _ink(window: Pixels, is_dark: bool) -> Pixels:
    """Return how far each pixel is from the cell's own paper, above the grain, from 0 to 1."""
    window = window if is_dark else ~window
    paper = cv2.morphologyEx(window, cv2.MORPH_CLOSE, _STROKE)
    darker = cv2.transform((paper - window).astype(np.float32), np.full((1, 3), 1 / 3))
    grain = np.median(darker[::3, ::3])
    ink: Pixels = (darker - 1.5 * grain).clip(0) / max(float(paper.mean()), 60)
    return ink


def _figure(window: Pixels, ink: Pixels, size: int) -> _Figure | None:
    """Return the tall writing across the middle of a cell, if there is any."""
    strength = float(np.percentile(ink[_MIDDLE], 98))
    if strength < _FAINTEST:
        return None
    _, labels, boxes, _ = cv2.connectedComponentsWithStats((ink > 0.4 * strength).astype(np.uint8))
    tall = [at for at in np.unique(labels[_MIDDLE]) if at and boxes[at, 3] > _MOST_MARK]
    if not tall:
        return None
    mask = np.isin(labels, tall).astype(np.uint8)
    x, y, width, height = cv2.boundingRect(mask)
    own = (ink / strength).clip(0, 1) * cv2.dilate(mask, np.ones((3, 3), np.uint8))
    picture = np.pad(own[y : y + height, x : x + width], height // 6)
    is_plain = height >= _LEAST_DIGIT and min(x, y) > 0 and (size > 9 or width < height)
    colour = np.median(window[own > 0.85], axis=0) if own.max() > 0.85 else window[0, 0]
    edge = cv2.morphologyEx(mask, cv2.MORPH_GRADIENT, np.ones((2, 2), np.uint8))
    return _Figure(picture, is_plain, colour, 2 * float(own.sum() / edge.sum()))


def _has_mark(ink: Pixels) -> bool:
    """Return whether there is small writing below the clue's line, and clear of the outlines."""
    mask = (ink > max(_FAINTEST, 0.4 * ink.max())).astype(np.uint8)
    return any(
        _LEAST_MARK <= height <= _MOST_MARK
        and 4 < width < 1.2 * height
        and _RIM < x + width / 2 < _SIDE - _RIM
        and _SIDE / 3 < y + height / 2 < _SIDE - _RIM
        for x, y, width, height, _ in cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
    )


def _recognise(figures: Mapping[Cell, _Figure]) -> dict[Cell, tuple[str, float]]:
    """Return each figure's likeliest text and its chance. An unsure one gets a second look."""
    totals: dict[Cell, Counter[str]] = {cell: Counter() for cell in figures}
    best, waiting = {}, list(figures)
    for looks, stretch in enumerate(_STRETCHES, 1):
        if not waiting:
            break
        pictures = [figures[cell].picture for cell in waiting]
        for cell, readings in zip(waiting, recogniser.read_repeated(pictures, stretch)):
            totals[cell].update(readings)
            [(text, total)] = totals[cell].most_common(1)
            best[cell] = text, total / looks
        waiting = [cell for cell in waiting if best[cell][1] <= _SURE]
    return best


def _styles(figures: Mapping[Cell, _Figure], is_dark: bool) -> dict[Cell, int]:
    """Return a number for each figure's colour and weight, from 0 for the darkest or boldest."""
    firsts: list[_Figure] = []
    styles = {}
    for cell in sorted(figures, key=lambda c: figures[c].colour.sum() * (1 if is_dark else -1)):
        figure = figures[cell]
        alike = (at for at, f in enumerate(firsts) if np.abs(f.colour - figure.colour).max() < 50)
        styles[cell] = next(alike, len(firsts))
        if styles[cell] == len(firsts):
            firsts.append(figure)
    return styles
