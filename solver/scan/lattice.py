"""Finding the size of the grid in an outline, and where each of its lines lies."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from puzzles.rules import BOXES
from solver.scan.ink import Pixels, ink_of, strokes
from solver.scan.outlines import Outline

SIZES = range(3, 31)  # past the largest MathDoku, so that a larger grid is known for what it is
CELL, MARGIN = 96, 24  # pixels, in the flattened grid

_SIDE, _EDGE = 480, 24  # pixels, while the lines are looked for
_PLACES = (np.arange(-_EDGE, _SIDE + _EDGE) + 0.5) / _SIDE
_LEAST_FIT, _BOXED_FIT, _SURE_FIT = 0.55, 0.75, 0.85
_SETTLED_FIT = 0.95  # outlines near one that fits so well have the same size
_FAINT = 0.12  # of ink
_BAND, _WIDE_BAND = 1 / 9, 1 / 5.5  # of a cell, beside a line: for its own ink, or outlines too
_STRAY = 0.3  # of a cell: how far a line may lie from its even place, on a curved page


@dataclass(frozen=True, eq=False)
class Lattice:
    outline: Outline
    rows: Pixels  # the places of the level lines, from 0 to 1
    columns: Pixels
    fit: float  # from 0 to 1
    is_dark: bool  # the ink
    straightness: float = 1  # of the strokes, which an outline that is a little off would bend

    @property
    def size(self) -> int:
        return len(self.rows) - 1

    def flatten(self, image: Pixels, has_outlines: bool = False) -> Pixels:
        """Return an RGB image, with each cell `CELL` pixels wide and a `MARGIN` all round.

        If it `has_outlines`, those may be bolder than the line that lies midway between them.
        """
        cells = (np.arange(-MARGIN, self.size * CELL + MARGIN) + 0.5) / CELL
        across, down = (
            np.interp(
                cells,
                np.arange(-1, self.size + 2),
                [2 * lines[0] - lines[1], *lines, 2 * lines[-1] - lines[-2]],
            )
            for lines in (self.columns, self.rows)
        )
        flat = self.outline.flatten(image, across, down)
        is_straight = self.outline.is_upright
        if is_straight and not has_outlines:
            return flat
        ink, _ = ink_of(cv2.cvtColor(flat, cv2.COLOR_RGB2GRAY), CELL // 4, self.is_dark)
        pixels = np.arange(len(ink), dtype=np.float32)
        across, down = (_drift(view, self.size, is_straight, has_outlines) for view in (ink.T, ink))
        x, y = pixels + across.T.copy(), pixels[:, None] + down
        return cv2.remap(flat, x, y, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def _drift(ink: Pixels, size: int, is_straight: bool, has_outlines: bool) -> Pixels:
    """Return, for each pixel, how far the level lines near it still are from their places."""
    reach, pixels = CELL // 5, np.arange(len(ink))
    starts = MARGIN + CELL * np.arange(size + 1)
    middles, degree = starts[:-1] + CELL / 2, 1 + (size > 4)
    drifts = np.zeros((size + 1, len(ink)))
    for line, y in enumerate(starts):
        band = ink[y - reach : y + reach, MARGIN:-MARGIN].reshape(2 * reach, size, CELL)
        if has_outlines:
            profiles = cv2.GaussianBlur(_symmetry(np.percentile(band, 60, axis=2)), (1, 5), 0)
        else:
            profiles = cv2.GaussianBlur(np.median(band, axis=2), (1, 15), 0)
        if is_straight:
            drifts[line] = profiles.sum(axis=1).argmax() - reach + 0.5
            continue
        offsets, weights = profiles.argmax(axis=0) - reach + 0.5, profiles.max(axis=0) + 1e-4
        for _ in range(3):  # a stretch that is far from the curve is no part of the line
            curve = np.polyfit(middles, offsets, degree, w=weights**0.5)
            weights /= 1 + (np.polyval(curve, middles) - offsets) ** 2 / 9
        drifts[line] = np.polyval(curve, pixels).clip(-reach, reach)
    if is_straight:  # a frame may be thick on its outer side alone
        drifts[[0, -1]] = 0
    shares = np.array([np.interp(pixels, starts, one) for one in np.eye(size + 1)])
    drift: Pixels = (shares.T @ drifts).astype(np.float32)
    return drift


def _symmetry(profiles: Pixels) -> Pixels:
    """Return how much ink is mirrored about each row: a line, and the outlines on its two sides."""
    reach = CELL // 6
    about = sliding_window_view(np.pad(profiles, ((reach, reach), (0, 0))), 2 * reach + 1, axis=0)
    mirrored: Pixels = np.minimum(about, about[..., ::-1]).sum(axis=2)
    return mirrored


def lattices(grey: Pixels, outlines: Iterable[Outline]) -> Iterator[Lattice]:
    """Yield the lattices that fit: the largest first, and of those alike in area, the best."""
    waiting = sorted(outlines, key=lambda outline: -outline.area)
    while waiting:
        first = lattice_in(grey, outline := waiting.pop(0))
        if first.fit >= _LEAST_FIT:
            # What fits poorly may be only a frame, with the grid some way inside it.
            least = (0.85 if first.fit > _SURE_FIT else 0.7) * outline.area
            near = [other for other in waiting if other.area > least]
            waiting = [other for other in waiting if other not in near]
            is_settled = first.fit > _SETTLED_FIT and first.size > 3
            sizes = range(first.size, first.size + 1) if is_settled else SIZES
            found = [first, *(lattice_in(grey, other, sizes) for other in near)]
            found.sort(key=lambda f: -f.fit - (f.size in BOXES and f.straightness - 1))
            yield from [f for f in found if f.fit >= _LEAST_FIT][:3]


def lattice_in(grey: Pixels, outline: Outline, sizes: range = SIZES) -> Lattice:
    flat = outline.flatten(grey, _PLACES, _PLACES)
    inner = flat[2 * _EDGE : -2 * _EDGE, 2 * _EDGE : -2 * _EDGE]
    _, is_dark = ink_of(inner[::2, ::2].copy(), 8)
    ink, _ = ink_of(flat, 14, is_dark)
    found = [
        strokes(cv2.dilate(np.ascontiguousarray(view), np.ones((2, 1), np.uint8)), 30)[
            :, _EDGE:-_EDGE
        ]
        for view in (ink, ink.T)
    ]

    def best_for(
        level: Pixels, upright: Pixels, sizes: Iterable[int], band: float = _BAND
    ) -> Lattice:
        best = Lattice(outline, np.zeros(1), np.zeros(1), -1, is_dark)
        ways = [(each, each.mean(axis=1)) for each in (level, upright)]
        for size in sizes:
            rows, row_fit = _lines(*ways[0], size, band)
            if row_fit**0.5 <= best.fit:
                continue  # whatever the columns are like
            columns, column_fit = _lines(*ways[1], size, band)
            if (fit := (row_fit * column_fit) ** 0.5) > best.fit:
                best = Lattice(outline, rows, columns, fit, is_dark)
        return best

    best = best_for(found[0], found[1], sizes)
    # Beside heavy walls, faint lines count for too little, and a grid passes for a coarser one.
    level, upright = (np.minimum(each, _FAINT) for each in found)
    if _LEAST_FIT / 2 < best.fit < _SURE_FIT:
        faint = best_for(level, upright, range(best.size, sizes.stop))
        best = faint if faint.fit > max(_SURE_FIT, best.fit + 0.1) else best
    # A Killer's outlines lie well off its lines, and its boxes may pass for the cells of a 3×3.
    if best.fit < _SURE_FIT or best.size == 3:
        boxed = best_for(level, upright, sorted(BOXES.keys() & sizes), _WIDE_BAND)
        best = boxed if boxed.fit > max(_BOXED_FIT, min(best.fit, _SURE_FIT)) else best
    even = sum(np.square(each.mean(axis=1)).sum() for each in found)
    whole = sum(np.square(each).mean(axis=1).sum() for each in found)
    return replace(best, straightness=float(even / max(whole, 1e-6)))


def _lines(level: Pixels, profile: Pixels, size: int, band: float) -> tuple[Pixels, float]:
    """Return the level lines for this size, and how well they fit. `profile` is each row's mean.

    They fit if they take in most of the strokes, each has strokes, and they are evenly spaced.
    """
    pitch = _SIDE / size
    smooth = np.convolve(profile, np.hanning(2 * int(pitch * band * 0.9) + 5), "same")
    pixels, half = np.arange(len(profile)), max(3, round(pitch * band))
    lines = _EDGE + np.arange(size + 1) * pitch - 0.5
    strays = pitch * _STRAY * np.array([0.5, *[1] * (size - 1), 0.5])
    squares = np.square((pixels - lines[:, None]) / strays[:, None])
    weights = smooth * np.clip(1 - squares * squares, 0, 1)
    lines = np.where(weights.max(axis=1) > 0.03 * smooth.max(), weights.argmax(axis=1), lines)
    inside = profile[_EDGE + 2 * half : -_EDGE - 2 * half].sum()
    strips = [level[round(line) - half : round(line) + half + 1] for line in lines[1:-1]]
    taken = sum(strip.sum() for strip in strips) / _SIDE / max(inside, 1e-3)
    if taken < _LEAST_FIT**2:
        return lines, 0
    peaks = np.array([strip.max(axis=0) for strip in strips])
    is_inked = peaks > max(0.03, 0.2 * np.percentile(peaks, 90))
    inked = is_inked.mean(axis=1)
    supported = np.minimum(inked / 0.3, 1).mean() ** 2 * min(1, inked.mean() / 0.45)
    # An outline that is a cell too wide has no line in its first or its last cell.
    for end in is_inked[:, : int(pitch * 0.8)], is_inked[:, -int(pitch * 0.8) :]:
        supported *= 1 if end.mean(axis=1).max() > 0.5 else 0.55
    evenness = np.exp(-((np.abs(np.diff(lines, 2)).mean() / pitch / 0.25) ** 2))
    return (lines + 0.5 - _EDGE) / _SIDE, float(min(taken, 1) * supported * evenness)
