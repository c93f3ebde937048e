"""Finding a Killer's sums in whichever corner they stand, and cutting them out of the outlines."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import cv2
import numpy as np

from puzzles.grid import Cell, all_cells
from solver.scan.cages.cells import long_strokes
from solver.scan.cages.page import Page
from solver.scan.ink import Pixels, stretch_contrast
from solver.scan.lattice import CELL, MARGIN

_OUT = 8  # pixels of a cell's picture that lie beyond its lines
_LINE = CELL * 3 // 4 + 1  # a stroke this long is no part of a sum
_HEIGHTS = range(CELL // 10, CELL * 2 // 5)
_CORNER = _OUT + CELL * 3 // 10  # a sum starts within this many pixels, both ways
_USUAL_CORNER = 12  # pixels: how much nearer to its corner other writing must be, to be the sums


class Corner(NamedTuple):
    is_low: bool
    is_right: bool

    def flip(self, image: Pixels) -> Pixels:
        """Return the image with this corner and the top left changing places."""
        return image[:: -1 if self.is_low else 1, :: -1 if self.is_right else 1]


TOP_LEFT = Corner(False, False)


class _Place(NamedTuple):
    """Where the sums start in their cells, measured from their corner."""

    corner: Corner
    left: int
    top: int
    height: int


class Sums:
    def __init__(self, page: Page) -> None:
        ink = page.fine_ink
        lines = np.maximum(long_strokes(ink, (1, _LINE)), long_strokes(ink, (_LINE, 1)))
        writing = ((ink - lines) / (1 - lines.clip(0, 0.9) / 2)).clip(0, 1)
        side, start = CELL + 2 * _OUT, MARGIN - _OUT
        self._writing = {
            (row, col): writing[start + CELL * row :, start + CELL * col :][:side, :side]
            for row, col in all_cells(page.size, page.size)
        }
        self._strength = max(0.05, float(np.percentile(writing, 99.5)))
        self._place = self._find_place()
        self.corner = self._place.corner if self._place else TOP_LEFT
        self._found = {cell: self._cut_out(cell) for cell in self._writing}

    def clue_chance(self, cell: Cell) -> float:
        return self._found[cell][0]

    def clue_pictures(self, cell: Cell, past_gap: bool = False) -> list[Pixels]:
        """Return the sum as ink from 0 to 1. No part of a sum follows a gap."""
        return [] if past_gap else self._found[cell][1]

    def _digit_boxes(self, ink: Pixels) -> Iterator[tuple[int, int, int, int]]:
        """Yield the boxes of small digits: blots with ink in the middle, unlike a dashed corner."""
        mask = (ink > 0.45 * self._strength).astype(np.uint8)
        for x, y, width, height, _ in cv2.connectedComponentsWithStats(mask)[2][1:].tolist():
            if height in _HEIGHTS and 0.4 * height < width < 1.8 * height:
                middle = mask[y + height // 3 : y + height - height // 3]
                if middle[:, x + width // 3 : x + width - width // 3].mean() > 0.15:
                    yield x, y, width, height

    def _find_place(self) -> _Place | None:
        """Return the place nearest a corner at which many cells have digits alike in height."""
        side, places = CELL + 2 * _OUT, list[tuple[float, _Place]]()
        boxes = [list(self._digit_boxes(ink)) for ink in self._writing.values()]
        for corner in map(Corner._make, product((False, True), repeat=2)):
            starts = np.array(
                [
                    (owner, left, top, height)
                    for owner, own in enumerate(boxes)
                    for x, y, width, height in own
                    if (left := side - x - width if corner.is_right else x) < _CORNER + height / 2
                    if (top := side - y - height if corner.is_low else y) < _CORNER
                ]
            )
            for _, _, top, height in starts:
                alike = starts[np.abs(starts[:, 2:] - (top, height)).max(axis=1) <= 2]
                if (count := len(set(alike[:, 0]))) >= max(3, len(boxes) / 9):
                    left = np.percentile(alike[:, 1], 15)
                    place = _Place(corner, int(left), *map(int, np.median(alike[:, 2:], axis=0)))
                    far = left + place.top + _USUAL_CORNER * (corner != TOP_LEFT)
                    places.append((far - place.height - 20 * count / len(boxes), place))
        return min(places)[1] if places else None

    def _cut_out(self, cell: Cell) -> tuple[float, list[Pixels]]:
        """Return the chance that the cell has a sum, and its picture with nothing else in it."""
        if not self._place:
            return 0, []
        corner, left, top, height = self._place
        spare = height // 4
        first_row = max(0, top - spare)
        strip = corner.flip(self._writing[cell])[first_row : top + height + spare]
        mask = (strip > 0.4 * self._strength).astype(np.uint8)
        _, labels, boxes, _ = cv2.connectedComponentsWithStats(mask)
        kept, end, chance = list[int](), left + 0.6 * height, 0.0
        for label in sorted(range(1, len(boxes)), key=lambda label: boxes[label, 0]):
            x, y, width, tall, _ = boxes[label]
            late, early = y + first_row - top, top + height - (y + first_row + tall)
            is_thin, strays = width < 0.28 * height, max(abs(late), abs(early)) / height
            if x + width <= left or x > min(end, left + 1.3 * height) or tall < 0.7 * height:
                continue
            if late > 0.25 * height or (is_thin and strays > 0.15):
                continue  # a large digit, or a dash
            kept.append(label)
            end = x + width + 0.55 * height
            chance = max(chance, 0.4 if is_thin else 1 if strays < 0.2 else 0.7)
        if not kept:
            return 0, []
        near = cv2.dilate(np.isin(labels, kept).astype(np.uint8), np.ones((5, 5), np.uint8))
        own = strip * near * (np.isin(labels, [0, *kept]))
        columns = np.flatnonzero(near.any(axis=0))
        rows = slice(max(0, top - first_row - height // 7), top - first_row + height + height // 7)
        picture = own[rows, columns[0] : min(columns[-1] + 1, left + 2 * height + spare)]
        return chance, [stretch_contrast(corner.flip(picture))]
