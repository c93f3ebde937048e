"""Cutting the digits out of the clues, and reading those that look alike only once."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce

import cv2
import numpy as np

from solver.scan import recogniser
from solver.scan.ink import Pixels, sharpen
from solver.scan.nonogram.layout import Layout

CELL = 48  # pixels, in the flattened clues

_DEEPEST = 22  # cells of clues
_CLUES = np.s_[CELL:-CELL, :-CELL]  # of a band, which has a cell more on three sides
_BOLD, _HAIRLINE = 0.45, 0.25  # of a glyph's darkest ink, that its thinnest strokes may have
_FAINTEST = 0.14  # of the strongest clues' ink
_REVERSED = 110  # grey levels by which a line's paper is darker than the rest, if its ink is light
_HEIGHT = 32  # pixels, of a glyph as it is read
_LOOKS = (1.25, 1.5), (1.1, 0)  # how far to widen, and to sharpen
_SURE = 0.9


@dataclass(eq=False)
class Glyph:
    """A digit, or several that touch. Its place is in pixels from the grid's edge."""

    line: int
    depth: float  # of its middle
    across: float
    ink: Pixels
    colours: Pixels  # of its ink and its paper
    darkness: float  # as a share of most clues'
    readings: dict[str, float] = field(default_factory=dict)  # digits and their chances

    @property
    def height(self) -> int:
        return len(self.ink)

    @property
    def width(self) -> int:
        return int(self.ink.shape[1])

    @property
    def is_faint(self) -> bool:
        return self.darkness < 0.4

    @property
    def text(self) -> str:
        return max(self.readings, key=self.readings.__getitem__, default="")

    @property
    def chance(self) -> float:
        return self.readings.get(self.text, 0)


def cut_glyphs(rgb: Pixels, layout: Layout, is_rows: bool) -> list[Glyph]:
    """Return the marks beside the rows, or above the columns, that are of the clues' height."""
    along = layout.columns if is_rows else layout.rows
    beside = range(along.start - min(_DEEPEST, len(along) * 2 // 3 + 2), along.start + 1)
    lines = layout.rows if is_rows else layout.columns
    wider = range(lines.start - 1, lines.stop + 1)
    rows, columns = (wider, beside) if is_rows else (beside, wider)
    band = layout.mesh.flatten(rgb, rows, columns, CELL)
    # From here on, each line's clue runs from left to right, and ends a cell before the band.
    band = band if is_rows else np.ascontiguousarray(band.swapaxes(0, 1))
    ink = _ink_of_clues(band)
    long = CELL * 5 // 4
    ruled = np.maximum(
        _lines(ink, _ones(1, long), _ones(3, 1)), _lines(ink, _ones(long, 1), _ones(1, 3))
    )
    cutter = _Cutter(band, ink, is_rows)
    blots = cutter.cut(ruled, _BOLD)
    near = [blot for blot in blots if blot.depth < CELL and not blot.is_faint]
    if not near:
        return []
    usual = np.percentile(np.repeat([b.height for b in near], [b.width for b in near]), 35)
    cutter.keep(blots, usual)
    cutter.keep(cutter.cut(ruled, _HAIRLINE), usual)
    if any(min(blot.height, blot.width) > 1.3 * usual for blot in blots):
        slant = np.eye(int(1.25 * usual) | 1, dtype=np.uint8)  # of a stroke through a finished clue
        struck = (_lines(ink, way, _ones(3, 3)) for way in (slant, slant[::-1].copy()))
        cutter.keep(cutter.cut(reduce(np.maximum, struck, ruled), _BOLD), usual)
    return cutter.glyphs


class _Cutter:
    """The glyphs of one side. Each cut finds only what the glyphs that were kept don't cover."""

    def __init__(self, band: Pixels, ink: Pixels, is_rows: bool) -> None:
        self.glyphs: list[Glyph] = []
        self._band, self._ink, self._is_rows = band[_CLUES], ink[_CLUES], is_rows
        self._is_taken = np.zeros(self._ink.shape, bool)
        self._boxes: dict[Glyph, tuple[slice, slice]] = {}

    def keep(self, blots: Sequence[Glyph], height: float) -> None:
        for blot in blots:
            # What is faint may be a clue that the player has ticked off, but is more often noise.
            if abs(blot.height / height - 1) < (0.2 if blot.is_faint else 0.38):
                self.glyphs.append(blot)
                self._is_taken[self._boxes[blot]] = True

    def cut(self, ruled: Pixels, share: float) -> list[Glyph]:
        """Return the blots off the `ruled` lines that have this share of the ink around them."""
        ruled = ruled[_CLUES]
        writing = cv2.subtract(self._ink, ruled)
        # Where a line crosses a digit, the digit's strokes are joined again.
        mended = cv2.morphologyEx(writing, cv2.MORPH_CLOSE, _ones(9, 9))
        writing = np.maximum(writing, reduce(np.minimum, (mended, self._ink, ruled)))
        strength = np.percentile(writing[:, -CELL:].reshape(-1, CELL * CELL).max(axis=1), 75)
        peaks, far_peaks = (cv2.dilate(writing, _ones(side, side)) for side in (CELL // 4, CELL))
        faintest = min(max(_FAINTEST * strength, 3.5 * np.median(writing[:, -CELL:])), strength / 2)
        floor = np.maximum(far_peaks // 6, int(faintest))  # a JPEG has noise around what is dark
        mask = (writing > cv2.convertScaleAbs(peaks, alpha=share)) & (peaks > floor)
        if not self._is_rows:
            mask[::CELL] = False  # wide numbers may touch those of the next column
        _, labels, boxes, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8))
        blots = []
        for label, (x, y, width, height, _) in enumerate(boxes[1:].tolist(), 1):
            tall, wide = (height, width) if self._is_rows else (width, height)
            box = slice(y, y + height), slice(x, x + width)
            may_be_digits = 0.18 * CELL < tall < 1.1 * CELL and 0.08 * tall < wide < 2.2 * tall
            if not may_be_digits or self._is_taken[box].any():
                continue
            is_own = labels[box] == label
            own = writing[box] * cv2.dilate(is_own.astype(np.uint8), _ones(7, 7))
            peak = np.percentile(own[is_own], 85)
            line, across = divmod(y + height / 2, CELL)
            depth = mask.shape[1] - x - width / 2
            is_on_border = min(depth, CELL - across, across) < 0.12 * CELL and wide < 0.3 * tall
            if is_on_border or np.median(ruled[box][is_own]) > 0.8 * peak:
                continue  # what is left of a line
            paper = self._band[max(0, y - 3), x : x + width]
            colours = np.array([self._band[box][own >= peak].mean(axis=0), paper.mean(axis=0)])
            picture = ((own if self._is_rows else own.T) / peak).clip(0, 1).astype(np.float32)
            blots.append(Glyph(int(line), depth, across, picture, colours, peak / max(strength, 1)))
            self._boxes[blots[-1]] = box
        return blots


def _ink_of_clues(band: Pixels) -> Pixels:
    """Return ink of any colour, even where an app shows one line's clue light on dark."""
    nearest = cv2.cvtColor(band[_CLUES][:, -CELL:], cv2.COLOR_RGB2GRAY).reshape(-1, CELL, CELL)
    insides = nearest[:, CELL // 6 : -CELL // 6, CELL // 8 : -CELL // 8]
    darkest, papers, lightest = np.percentile(insides, [2, 50, 98], axis=(1, 2))
    is_dark = np.median(papers - darkest) > np.median(lightest - papers)
    is_reversed = (np.median(papers) - papers) * (1 if is_dark else -1) > _REVERSED
    is_light = np.repeat(np.pad(is_reversed, 1) == is_dark, CELL)[:, None, None]
    smooth = cv2.GaussianBlur(np.where(is_light, 255 - band, band), (3, 3), 0)
    thin = cv2.morphologyEx(smooth, cv2.MORPH_BLACKHAT, _ones(CELL * 3 // 5, CELL * 3 // 5))
    return reduce(np.maximum, cv2.split(thin))


def _lines(ink: Pixels, shape: Pixels, slack: Pixels) -> Pixels:
    """Return the ink in lines of this shape, which may stray from it by `slack`."""
    return cv2.morphologyEx(cv2.dilate(ink, slack), cv2.MORPH_OPEN, shape)


def _ones(height: int, width: int) -> Pixels:
    return np.ones((height | 1, width | 1), np.uint8)


def read_glyphs(glyphs: Sequence[Glyph]) -> None:
    """Set the readings of each glyph, with further looks at those that are unsure."""
    for look, (stretch, sharpening) in enumerate(_LOOKS, 1):
        pictures = [_framed(glyph.ink, sharpening) for glyph in glyphs]
        for glyph, readings in zip(glyphs, recogniser.read_repeated(pictures, stretch)):
            digits = {text: c for text, c in readings.items() if text.isdigit() and len(text) <= 2}
            glyph.readings = {
                text: (glyph.readings.get(text, 0) * (look - 1) + digits.get(text, 0)) / look
                for text in glyph.readings | digits
            }
        glyphs = [glyph for glyph in glyphs if glyph.chance < _SURE]
        if not glyphs:
            break


def _framed(ink: Pixels, sharpening: float) -> Pixels:
    """Return a glyph's ink at one height, with a margin."""
    width = max(2, round(_HEIGHT * ink.shape[1] / len(ink)))
    return sharpen(np.pad(cv2.resize(ink, (width, _HEIGHT)), ((4, 4), (2, 2))), sharpening)
