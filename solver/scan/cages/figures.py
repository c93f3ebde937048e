"""Cutting what is written large out of a cell, apart from its clue, outlines and pencil marks."""

from typing import NamedTuple

import cv2
import numpy as np

from solver.scan.ink import Pixels
from solver.scan.lattice import CELL

# Lengths are in pixels of a cell's window, which leaves out its lines.
INSET = 4
SIDE = CELL - 2 * INSET
CLUE_LINE = 30  # a clue's middle is above this
LEAST_DIGIT, _MOST_MARK, _LEAST_MARK = 29, 23, 9  # heights; between the first two, it may be either
_MIDDLE = np.s_[36:60, 20:68]  # every digit has ink here, and no outline has
_RIM = 11  # an outline lies within this of the window's edge
_STROKE = np.ones((23, 23), np.uint8)  # wider than any stroke
_FAINTEST, _FAINT = 0.1, 0.2  # of ink
_DIMMEST = 60  # paper darker than this is mostly noise


class Figure(NamedTuple):
    """What is written large in a cell."""

    ink: Pixels
    top: int
    is_plain: bool  # well inked, and clear of other writing
    colour: Pixels  # from 0 to 1, as if on light paper
    weight: float  # half the width of its strokes


class _Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def is_large(self) -> bool:
        """Whether it is taller than a mark, and halfway up the cell, which no clue is."""
        return self.height > _MOST_MARK and 0.48 * SIDE - self.height < self.y < 0.55 * SIDE

    @property
    def is_mark(self) -> bool:
        """Whether it is small writing, where neither a clue nor a line would be."""
        across, down = self.x + self.width / 2, self.y + self.height / 2
        return (
            _LEAST_MARK <= self.height < LEAST_DIGIT
            and 4 < self.width < SIDE - self.x < SIDE  # so it reaches neither side
            and _RIM < across < SIDE - _RIM
            and CLUE_LINE < down < SIDE - _RIM
            and min(across, down) < 0.6 * SIDE  # some Killers have their sums at the bottom right
        )


def ink_in(window: Pixels) -> Pixels:
    """Return how far each pixel is from the cell's own paper, above the grain, from 0 to 1."""
    grey: Pixels = cv2.transform(window, np.full((1, 3), 1 / 3))
    ground = _quantile(grey[_RIM:-_RIM, _RIM:-_RIM], 0.5)
    darkest, lightest = (_quantile(grey[_MIDDLE], share) - ground for share in (0.03, 0.97))
    if lightest + 3 * darkest > 25:  # a highlight may swap light and dark
        grey = 255 - grey
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, _STROKE)
    darker = (paper - grey) / np.float32(max(paper.mean(), _DIMMEST))
    ink: Pixels = (darker - 1.5 * _quantile(darker, 0.4)).clip(0)
    return ink


def has_mark(ink: Pixels) -> bool:
    _, boxes = _blots(ink > max(_FAINT, 0.4 * ink[CLUE_LINE:-_RIM, _RIM:-_RIM].max()))
    return any(box.is_mark for box in boxes.values())


def figure_in(window: Pixels, ink: Pixels) -> Figure | None:
    """Return the tall writing across the middle of a cell, if there is any."""
    strength = _quantile(ink[_MIDDLE], 0.98)
    if strength < _FAINTEST:
        return None
    clue = _grow(ink > 1.8 * strength, 2)  # which may be bolder than a digit that touches it
    clue[_MIDDLE[0].start :] = False
    labels, boxes = _blots((ink > 0.35 * strength) & ~clue)
    large = [label for label, box in boxes.items() if box.is_large and label in labels[_MIDDLE]]
    if not large:
        return None
    mask, is_firm = np.isin(labels, large), ink > 0.6 * strength
    x, y, width, height = cv2.boundingRect(mask.astype(np.uint8))
    is_by_marks = any(box.is_mark and not x <= box.x < x + width / 2 for box in boxes.values())
    if is_by_marks and all(box.height <= LEAST_DIGIT for box in _blots(mask & is_firm)[1].values()):
        return None  # marks that touch, or a bar between two
    own = (ink / strength).clip(0, 1) * _grow(mask, 1)
    is_touched = min(x, y) == 0 or (_grow(mask, 2) & ~mask & is_firm).any()
    edges, _ = cv2.findContours(mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    light = max(_quantile(window, 0.9), _DIMMEST)  # so that a shadow makes no other colour
    return Figure(
        ink=own[y : y + height, x : x + width],
        top=y,
        is_plain=strength > _FAINT and not is_by_marks and not is_touched,
        colour=np.median(window[own > 0.85 * own.max()], axis=0) / light,
        weight=float(own.sum()) / sum(cv2.arcLength(edge, True) for edge in edges),
    )


def _quantile(pixels: Pixels, share: float) -> float:
    """Return roughly what `np.quantile` does, in a fraction of its time."""
    sample = np.sort(pixels[::2], axis=None)
    return float(sample[int(share * len(sample))])


def _blots(mask: Pixels) -> tuple[Pixels, dict[int, _Box]]:
    """Return the label of each pixel's blot, and the box of each label."""
    count, labels, boxes, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8))
    return labels, {label: _Box(*boxes[label, :4].tolist()) for label in range(1, count)}


def _grow(mask: Pixels, reach: int) -> Pixels:
    return cv2.dilate(mask.astype(np.uint8), np.ones((2 * reach + 1,) * 2, np.uint8)).astype(bool)
