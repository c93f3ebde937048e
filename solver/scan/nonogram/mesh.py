"""Finding cells that lie side by side, and the map from their rows and columns to the image.

A nonogram may have no frame, or one around its clues too, so its grid is grown from the inside.
"""

from collections import deque
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import hypot

import cv2
import numpy as np

from puzzles.grid import Cell
from solver.scan.ink import Pixels

_SEARCH_SIDES = 900, 1600  # pixels, at least and at most
_CONTRASTS = 5, 14, 40  # grey levels across an edge
_FEWEST_CELLS, _FEWEST_LINES = 9, 3
_SMALLEST = 25  # pixels in a cell
_STEPS = sorted(product(range(-3, 4), repeat=2), key=lambda step: hypot(*step))[1:29]
_STRAY = 0.22  # of a cell: how far one may lie from where its neighbour expects it
_BENT = 1.25  # half grids from the middle; past this, a page's bend is carried on straight


@dataclass(frozen=True, eq=False)
class Mesh:
    places: Pixels  # each cell's column and row, from 0
    centres: Pixels  # and its x and y in the image

    @cached_property
    def _warp(self) -> Pixels:
        warp: Pixels = cv2.findHomography(self.places + 0.5, self.centres)[0]
        return warp

    @property
    def pitch(self) -> float:
        """The side of a cell, in the image's pixels."""
        steps = self._flat(self.places + 1.0) - self._flat(self.places + 0.0)
        return float(np.median(np.linalg.norm(steps, axis=1)) / 2**0.5)

    def turn(self, quarters: int) -> "Mesh":
        """Return the same cells, numbered for a picture that lies on its side or upside down."""
        places = self.places @ np.linalg.matrix_power([[0, 1], [-1, 0]], quarters)
        return Mesh(places - places.min(axis=0), self.centres)

    def _flat(self, places: Pixels) -> Pixels:
        """Return where these places would be in the image if the page were flat."""
        return cv2.perspectiveTransform(places[None], self._warp).reshape(-1, 2)

    def _terms(self, places: Pixels) -> Pixels:
        """Return, for each place, the terms of the polynomial that follows the page's bend."""
        size = self.places.max(axis=0) + 1
        degree = min(4, size.min() // 4)
        far = 2 * places / size - 1
        near = far.clip(-_BENT, _BENT)
        values = np.polynomial.polynomial.polyvander(near, degree)
        values[..., 1:] += (far - near)[..., None] * np.arange(1, degree + 1) * values[..., :-1]
        across, down = np.nonzero(np.add(*np.indices((degree + 1, degree + 1))) <= degree)
        return np.asarray(values[:, 0, across] * values[:, 1, down])

    def flatten(self, image: Pixels, rows: range, columns: range, cell: int) -> Pixels:
        """Return these rows and columns, which may lie past the grid, at `cell` pixels each."""
        middles = self.places + 0.5
        bend = np.linalg.lstsq(self._terms(middles), self.centres - self._flat(middles))[0]
        across, down = (np.arange(s.start - 0.25, s.stop + 0.5, 0.5) for s in (columns, rows))
        places = np.dstack(np.meshgrid(across, down)).reshape(-1, 2)
        points = self._flat(places) + self._terms(places) @ bend
        # Shrinking first keeps thin lines, which sampling would step over.
        if (shrink := int(self.pitch / cell + 0.3)) > 1:
            scale = 1 / shrink
            image = cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
            points = (points + 0.5) * scale - 0.5
        coarse = points.reshape(len(down), len(across), 2).astype(np.float32)
        half = cell // 2
        x, y = cv2.split(cv2.resize(coarse, None, fx=half, fy=half)[half:-half, half:-half])
        return cv2.remap(image, x, y, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def find_meshes(grey: Pixels) -> list[Mesh]:
    """Return the grids in the image, the largest first."""
    scale = float(np.clip(max(grey.shape), *_SEARCH_SIDES)) / max(grey.shape)
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    smooth = cv2.GaussianBlur(small, (3, 3), 0)
    edges = cv2.morphologyEx(smooth, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8))
    found = []
    for contrast in _CONTRASTS:
        for group in _Squares((edges < contrast).astype(np.uint8)).groups():
            places = np.array(list(group))[:, ::-1]
            places -= places.min(axis=0)
            centres = (np.array(list(group.values())) + 0.5) / scale - 0.5
            if all((np.bincount(lines) > 1).sum() >= _FEWEST_LINES for lines in places.T):
                found.append(Mesh(places, centres))
    kept: list[Mesh] = []
    for mesh in sorted(found, key=_prominence, reverse=True):
        if not any(_is_same(mesh, other) for other in kept):
            kept.append(mesh)
    return kept


def _prominence(mesh: Mesh) -> float:
    """Return the area of the cells; less for a long grid, which may be a banner."""
    shorter, longer = sorted(mesh.places.max(axis=0) + 1)
    return float(len(mesh.places) * mesh.pitch**2 * shorter / longer)


def _is_same(mesh: Mesh, other: Mesh) -> bool:
    apart = np.linalg.norm(mesh.centres[:40, None] - other.centres, axis=2).min(axis=1)
    return bool(np.median(apart) < _STRAY * min(mesh.pitch, other.pitch))


class _Squares:
    """The patches without an edge that are nearly square. Points are complex numbers, x + yj."""

    def __init__(self, plain: Pixels) -> None:
        self._centres: list[complex] = []
        self._sides: list[complex] = []  # one side, the one that points most nearly right
        self._owners: Pixels = np.full(plain.shape, -1, np.int32)
        contours, family = cv2.findContours(plain, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
        outer = [c for at, c in enumerate(contours) if len(c) >= 4 and family[0, at, 3] < 0]
        # A page may be a square too, and must not cover the cells on it.
        for contour in sorted(outer, key=cv2.contourArea, reverse=True):
            if cv2.contourArea(contour) < _SMALLEST:
                break
            hull = cv2.convexHull(contour)
            (x, y), (width, height), angle = cv2.minAreaRect(hull)
            if 0.65 < width / height < 1 / 0.65 and cv2.contourArea(hull) > 0.75 * width * height:
                cv2.fillConvexPoly(self._owners, hull, [len(self._centres)])
                turn = np.exp(1j * np.radians((angle + 45) % 90 - 45))
                self._centres.append(complex(x, y))
                self._sides.append(complex((width * height) ** 0.5 * turn))

    def _like(self, square: int, point: complex) -> int | None:
        """Return the other square at this point, if it is about as large as this one."""
        height, width = self._owners.shape
        if not (0 <= point.real < width and 0 <= point.imag < height):
            return None
        other: int = self._owners.item(int(point.imag), int(point.real))
        if other in (-1, square) or not 0.75 < abs(self._sides[other] / self._sides[square]) < 1.33:
            return None
        return other

    def _step(self, square: int, way: complex) -> complex | None:
        """Return the step to the next square that way, where 1 is right and 1j is down."""
        centre, side = self._centres[square], self._sides[square] * way
        for reach in 1.1, 1.6:
            if (other := self._like(square, centre + reach * side)) is not None:
                step = self._centres[other] - centre
                return step if abs((step / side).imag) < _STRAY else None
        return None

    def groups(self) -> list[dict[Cell, tuple[float, float]]]:
        """Return the centres of each set of squares that lie in rows and columns."""
        taken: set[int] = set()
        groups = []
        for seed in range(len(self._centres)):
            if seed in taken or not (right := self._step(seed, 1)):
                continue
            if down := self._step(seed, 1j) or -(self._step(seed, -1j) or 0):
                group = self._grow(seed, right, down, taken)
                if len(group) < _FEWEST_CELLS:
                    continue
                groups.append({cell: (at.real, at.imag) for cell, at in group.items()})
        return groups

    def _grow(
        self, seed: int, right: complex, down: complex, taken: set[int]
    ) -> dict[Cell, complex]:
        group = {(0, 0): self._centres[seed]}
        taken.add(seed)
        waiting = deque([(seed, 0, 0, right, down)])
        while waiting:
            square, row, col, right, down = waiting.popleft()
            for rows, cols in _STEPS:
                if (cell := (row + rows, col + cols)) in group:
                    continue
                expected = self._centres[square] + cols * right + rows * down
                if (other := self._like(square, expected)) is None or other in taken:
                    continue
                if abs(error := self._centres[other] - expected) < _STRAY * abs(right):
                    taken.add(other)
                    group[cell] = self._centres[other]
                    # The steps follow the perspective, but slowly, as a bold line shifts a centre.
                    pull = 0.3 * error / (rows**2 + cols**2)
                    waiting.append((other, *cell, right + cols * pull, down + rows * pull))
        return group
