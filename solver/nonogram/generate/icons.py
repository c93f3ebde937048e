"""Drawing an icon of Font Awesome's solid font on a grid of cells.

The outlines are filled here, in whole numbers, because font engines differ from machine to machine
and a seed must give the same picture on each.
"""

from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont
from numpy.typing import NDArray
from xstatic.pkg import font_awesome

SAMPLES = 8  # along each side of a cell

_PIECES = 8  # straight ones, for each curve
Point = tuple[float, float]


@cache
def _font() -> TTFont:
    return TTFont(Path(font_awesome.BASE_DIR) / "webfonts" / "fa-solid-900.ttf")


class _Edges(BasePen):  # type: ignore[misc]
    """Collects an outline as straight edges."""

    def __init__(self) -> None:
        super().__init__(_font().getGlyphSet())
        self.edges: list[tuple[Point, Point]] = []
        self._start: Point = 0, 0

    def _moveTo(self, point: Point) -> None:
        self._start = point

    def _lineTo(self, point: Point) -> None:
        self.edges.append((self._getCurrentPoint(), point))

    def _closePath(self) -> None:
        self._lineTo(self._start)

    def _qCurveToOne(self, control: Point, end: Point) -> None:
        shares = [(1 - n / _PIECES, n / _PIECES) for n in range(_PIECES + 1)]
        weights = np.array([(s * s, 2 * s * t, t * t) for s, t in shares])
        points = (weights @ np.array([self._getCurrentPoint(), control, end])).tolist()
        self.edges += pairwise(points)


@cache
def _edges(icon: str) -> NDArray[np.int64]:
    """Return each edge's two ends, from the icon's top left."""
    pen = _Edges()
    pen.glyphSet[icon].draw(pen)
    edges = (np.array(pen.edges) * (1, -1) * 2 * _PIECES**2).astype(np.int64)
    return np.asarray(edges - edges.min(axis=(0, 1)))


def coverage(icon: str, size: int, spill: int, shift: tuple[int, int]) -> NDArray[np.int64]:
    """Return how many of each cell's samples the icon covers.

    It is centred, made `spill` samples larger than the grid, and moved by `shift` samples.
    """
    edges, side = _edges(icon), size * SAMPLES
    extent = edges.max(axis=(0, 1))
    fine = 256  # steps in a sample
    edges = (2 * edges - extent) * (side + spill) * fine // (2 * extent.max())
    (x0, y0), (x1, y1) = (edges + np.array(shift) * fine + side * fine // 2).transpose(1, 2, 0)
    heights = np.arange(side)[:, None] * fine + fine // 2
    rows, crossing = np.nonzero((y0 <= heights) != (y1 <= heights))
    x0, y0, x1, y1 = (ends[crossing] for ends in (x0, y0, x1, y1))
    xs = x0 + (heights[rows, 0] - y0) * (x1 - x0) // (y1 - y0)
    winding = np.zeros((side, side + 1), np.int64)
    np.add.at(winding, (rows, ((xs + fine // 2) // fine).clip(0, side)), np.sign(y1 - y0))
    inside = winding.cumsum(axis=1)[:, :side] != 0
    return np.asarray(inside.reshape(size, SAMPLES, size, SAMPLES).sum(axis=(1, 3)))
