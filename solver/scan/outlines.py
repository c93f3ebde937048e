"""Finding the four-sided shapes that may be a grid, and flattening one into a square."""

from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np

from solver.scan.ink import Pixels, ink_of

_SEARCH_SIDE = 1100  # pixels
_SMALLEST = 0.08  # of the image's longer side
_MOST_SHAPES, _MOST_LINES = 4, 8
_UNIT_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], np.float32)
_STRAIGHT = np.zeros(1)


@dataclass(frozen=True, eq=False)
class Outline:
    corners: Pixels  # clockwise from the top left
    bends: tuple[Pixels, ...] = (_STRAIGHT,) * 4  # polynomials for the top, bottom, left and right

    @property
    def area(self) -> float:
        return float(cv2.contourArea(self.corners))

    @property
    def is_upright(self) -> bool:
        """Whether this is a rectangle along the image's own sides, as in a screenshot."""
        skew = np.abs(self.corners - np.roll(self.corners, 1, axis=0)).min(axis=1).max()
        return bool(skew < 0.005 * self.area**0.5)

    def overlaps(self, other: "Outline") -> bool:
        shared, _ = cv2.intersectConvexConvex(self.corners, other.corners)
        return bool(shared > 0.3 * min(self.area, other.area))

    def flatten(self, image: Pixels, across: Pixels, down: Pixels) -> Pixels:
        """Return the image at these places, where 0 and 1 are the outline's sides."""
        top, bottom = (np.polyval(bend, across.clip(0, 1)) for bend in self.bends[:2])
        left, right = (np.polyval(bend, down.clip(0, 1))[:, None] for bend in self.bends[2:])
        x = across + (1 - across) * left + across * right
        y = down[:, None] + (1 - down[:, None]) * top + down[:, None] * bottom
        warp = cv2.getPerspectiveTransform(_UNIT_SQUARE, self.corners)
        places = cv2.perspectiveTransform(np.dstack([x, y]).astype(np.float32), warp)
        # Shrinking first keeps thin lines, which sampling would step over.
        if (scale := len(across) / np.ptp(across) / self.area**0.5) < 0.75:
            image = cv2.resize(image, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
            places = (places + 0.5) * np.float32(scale) - 0.5
        x, y = cv2.split(places)
        return cv2.remap(image, x, y, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def outlines(grey: Pixels) -> list[Outline]:
    scale = _SEARCH_SIDE / max(grey.shape)
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_LINEAR)
    found: list[Outline] = []
    for outline in (*_inked_shapes(small), *_squares_on_lines(small), _box(0, 0, *size)):
        reach = 0.015 * outline.area**0.5
        if not any(np.abs(outline.corners - other.corners).max() < reach for other in found):
            found.append(outline)
    return [Outline((each.corners + 0.5) / np.float32(scale) - 0.5, each.bends) for each in found]


def _box(x: float, y: float, width: float, height: float) -> Outline:
    return Outline((_UNIT_SQUARE * (width, height) + (x, y)).astype(np.float32))


def _inked_shapes(grey: Pixels) -> Iterator[Outline]:
    """Yield outlines of connected ink: strong or faint, with or without small gaps bridged."""
    pad, smooth = 30, cv2.GaussianBlur(grey, (3, 3), 0)
    padded = np.pad(smooth, pad, constant_values=int(np.median(grey)))
    for is_dark in True, False:
        ink, _ = ink_of(padded, 20, is_dark)
        for least, gap in (0.25, 3), (0.1, 3), (0.1, 13):
            mask = (ink > least).astype(np.uint8)
            joined = cv2.morphologyEx(mask, cv2.MORPH_CLOSE, np.ones((gap, gap), np.uint8))
            contours, parents = cv2.findContours(joined, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_NONE)
            outer = [c for at, c in enumerate(contours) if parents[0, at, 3] < 0 and len(c) > 200]
            for contour in sorted(outer, key=lambda c: -min(cv2.boundingRect(c)[2:]))[
                :_MOST_SHAPES
            ]:
                if outline := _around((contour[:, 0] - pad).astype(np.float32)):
                    yield outline


def _around(points: Pixels) -> Outline | None:
    _, sides, angle = cv2.minAreaRect(points)
    if min(sides) < max(_SMALLEST * _SEARCH_SIDE, max(sides) / 2):
        return None
    turn = np.radians((angle + 45) % 90 - 45)
    upright = points @ np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    corners = points[[np.argmax(upright @ (2 * way - 1)) for way in _UNIT_SQUARE]]
    if not cv2.isContourConvex(corners) or cv2.contourArea(corners) < 0.6 * sides[0] * sides[1]:
        return None
    warp = cv2.getPerspectiveTransform(corners, _UNIT_SQUARE)
    x, y = cv2.perspectiveTransform(points[None], warp)[0].T
    return Outline(corners, (_bend(x, y), -_bend(x, 1 - y), _bend(y, x), -_bend(y, 1 - x)))


def _bend(along: Pixels, inward: Pixels) -> Pixels:
    """Return how a side bows, as on a book's page. One that is mostly missing is straight."""
    steps = 40
    outermost = np.ones(steps)
    np.minimum.at(outermost, (along * steps).astype(int).clip(0, steps - 1), inward)
    places, is_near = (np.arange(steps) + 0.5) / steps, np.abs(outermost) < 0.07
    bend = _STRAIGHT
    for tolerance in 0.02, 0.008, 0.004:
        if is_near.sum() < 0.6 * steps:
            return _STRAIGHT
        bend = np.polyfit(places[is_near], outermost[is_near], 4)
        is_near = np.abs(np.polyval(bend, places) - outermost) < tolerance
    return bend if is_near.sum() >= 0.6 * steps else _STRAIGHT


def _squares_on_lines(grey: Pixels) -> Iterator[Outline]:
    """Yield squares on long lines, for a screenshot whose grid has no separate frame."""
    edges = (cv2.morphologyEx(grey, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8)) > 40).astype(
        np.uint8
    )
    for is_level in True, False:
        view = edges if is_level else np.ascontiguousarray(edges.T)
        long = np.ones((1, int(_SMALLEST * _SEARCH_SIDE) | 1), np.uint8)
        boxes = cv2.connectedComponentsWithStats(cv2.morphologyEx(view, cv2.MORPH_OPEN, long))[2]
        for x, y, length, thickness, _ in sorted(boxes[1:].tolist(), key=lambda b: -b[2])[
            :_MOST_LINES
        ]:
            for top in y + thickness / 2, y + thickness / 2 - length:
                if -0.03 * length < top < len(view) - 0.97 * length:
                    yield _box(*((x, top) if is_level else (top, x)), length, length)
