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

_OUT = 12  # pixels of a cell's picture that lie beyond its lines
_LINE = CELL * 3 // 4 + 1  # a stroke this long is no part of a sum
_HEIGHTS = range(CELL // 11, CELL * 2 // 5)
_CORNER = _OUT + CELL * 3 // 10  # a sum starts within this many pixels, both ways
_MIDDLE = _OUT + CELL * 3 // 8  # writing that is centred beyond this is no sum
_ASTRAY = 9  # pixels: how far a thick line or a bent page may move a sum
_USUAL_HEIGHT = CELL // 5  # smaller writing may be a mark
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
        strength = max(0.05, float(np.percentile(writing, 99.5)))
        # In a photograph, blur joins a digit to the outline unless only the darkest ink is taken.
        self._least = strength * (0.55 if page.is_grainy else 0.43)
        self._boxes = {cell: list(self._digit_boxes(ink)) for cell, ink in self._writing.items()}
        self._place = self._find_place()
        self.corner = self._place.corner if self._place else TOP_LEFT
        self._found = dict.fromkeys(self._writing, (0.0, list[Pixels]()))
        if place := self._place:
            starts = self._starts(place.corner)
            self._found = {
                c: self._cut_out(c, self._own_place(c, place, starts)) for c in self._found
            }

    @property
    def lie_sideways(self) -> bool:
        """Whether most digits are wider than tall. The recogniser reads a lone one either way."""
        shapes = [box[2:] for boxes in self._boxes.values() for box in boxes]
        return sum(width > height for width, height in shapes) > 0.6 * len(shapes)

    def clue_chance(self, cell: Cell) -> float:
        return self._found[cell][0]

    def clue_pictures(self, cell: Cell, past_gap: bool = False) -> list[Pixels]:
        """Return the sum as ink from 0 to 1. No part of a sum follows a gap."""
        return [] if past_gap else self._found[cell][1]

    def _digit_boxes(self, ink: Pixels) -> Iterator[tuple[int, int, int, int]]:
        """Yield the boxes of small digits: blots with ink in the middle, unlike a dashed corner."""
        mask = (ink > self._least).astype(np.uint8)
        for x, y, width, height, _ in cv2.connectedComponentsWithStats(mask)[2][1:].tolist():
            if height in _HEIGHTS and 0.4 * height < width < 1.8 * height:
                middle = mask[y + height // 3 : y + height - height // 3]
                if middle[:, x + width // 3 : x + width - width // 3].mean() > 0.15:
                    yield x, y, width, height

    def _starts(self, corner: Corner) -> Pixels:
        """Return the row, column, left, top and height of each small digit near this corner."""
        side = CELL + 2 * _OUT
        starts = [
            (*cell, left, top, height)
            for cell, boxes in self._boxes.items()
            for x, y, width, height in boxes
            if _OUT - 3
            < (left := side - x - width if corner.is_right else x)
            < _CORNER + height / 2
            if _OUT - 3 < (top := side - y - height if corner.is_low else y) < _CORNER
            if top + height / 2 < _MIDDLE
        ]
        return np.array(starts, int).reshape(-1, 5)

    def _find_place(self) -> _Place | None:
        """Return the place near a corner at which many cells have digits alike in height."""
        cells, places = len(self._boxes), list[tuple[float, _Place]]()
        for corner in map(Corner._make, product((False, True), repeat=2)):
            starts = self._starts(corner)
            for top, height in np.unique(starts[:, 3:], axis=0):
                alike = starts[
                    (np.abs(starts[:, 3:] - (top, height)) <= (4, height / 8)).all(axis=1)
                ]
                if (count := len({(row, col) for row, col, *_ in alike.tolist()})) >= max(
                    3, cells / 9
                ):
                    left = np.percentile(alike[:, 2], 20)
                    place = _Place(corner, int(left), *map(int, np.median(alike[:, 3:], axis=0)))
                    far = left + place.top + _USUAL_CORNER * (corner != TOP_LEFT)
                    places.append(
                        (
                            far / 2
                            - min(place.height, _USUAL_HEIGHT)
                            - 40 * min(0.4, count / cells),
                            place,
                        )
                    )
        return min(places)[1] if places else None

    def _own_place(self, cell: Cell, usual: _Place, starts: Pixels) -> _Place:
        """Return the place as the nearest digits have it, in this cell or else along its lines."""
        off = np.abs(starts[:, 2:] - usual[1:])
        alike = starts[(off <= (usual.height, _ASTRAY, usual.height / 5)).all(axis=1)]
        in_row, in_column = (alike[:, :2] == cell).T
        own = alike[in_row & in_column]
        tops = own if len(own) else alike[in_row]
        top = np.median(tops[:, 3]) if len(tops) else usual.top
        left = max(usual.left - _ASTRAY, alike[in_column, 2].min(initial=usual.left))
        return usual._replace(left=int(left), top=int(top))

    def _cut_out(self, cell: Cell, place: _Place) -> tuple[float, list[Pixels]]:
        """Return the chance that the cell has a sum, and its picture with nothing else in it."""
        corner, left, top, height = place
        spare = height // 4
        first_row = max(0, top - spare)
        strip = corner.flip(self._writing[cell])[first_row : top + height + spare]
        mask = (strip > 0.93 * self._least).astype(np.uint8)
        _, labels, boxes, _ = cv2.connectedComponentsWithStats(mask)
        kept, end, chance = list[int](), left + _ASTRAY + 0.3 * height, 0.0
        for label in sorted(range(1, len(boxes)), key=lambda label: boxes[label, 0]):
            x, y, width, tall, _ = boxes[label]
            late, early = y + first_row - top, top + height - (y + first_row + tall)
            is_thin, strays = width < 0.28 * height, max(abs(late), abs(early)) / height
            if x + width <= left or x > end or tall < 0.7 * height:
                continue
            if late > 0.25 * height or (is_thin and strays > 0.15):
                continue  # a large digit, or a dash
            kept.append(label)
            end = min(x + width + 0.55 * height, boxes[kept[0], 0] + 1.1 * height)
            chance = max(chance, 0.4 if is_thin else 1 if strays < 0.2 else 0.7)
        if not kept:
            return 0, []
        near = cv2.dilate(np.isin(labels, kept).astype(np.uint8), np.ones((5, 5), np.uint8))
        own = strip * near * (np.isin(labels, [0, *kept]))
        columns = np.flatnonzero(near.any(axis=0))
        rows = slice(max(0, top - first_row - height // 7), top - first_row + height + height // 7)
        picture = own[rows, columns[0] : min(columns[-1] + 1, columns[0] + 2 * height + spare)]
        return chance, [stretch_contrast(corner.flip(picture))]
