"""Cutting the digits out of the clues, and reading those that look alike only once."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import cv2
import numpy as np

from solver.scan import recogniser
from solver.scan.ink import Pixels, ink_of, sharpen
from solver.scan.nonogram.layout import Layout

CELL = 48  # pixels, in the flattened clues

_DEEPEST = 22  # cells of clues
_FAINTEST = 0.14  # of the strongest clues' ink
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
    is_faint: bool
    readings: dict[str, float] = field(default_factory=dict)  # digits and their chances

    @property
    def height(self) -> int:
        return len(self.ink)

    @property
    def width(self) -> int:
        return int(self.ink.shape[1])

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
    edge = band.shape[1] - CELL
    ink, ruled, band = (each[CELL:-CELL, :edge] for each in (*_writing(band), band))
    strength = np.percentile(ink[:, -CELL:].reshape(len(lines), -1).max(axis=1), 75)
    peaks = cv2.dilate(ink, np.ones((CELL // 4 | 1,) * 2, np.uint8))
    mask = ((ink > 0.45 * peaks) & (peaks > _FAINTEST * strength)).astype(np.uint8)
    if not is_rows:
        mask[::CELL] = 0  # wide numbers may touch those of the next column
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(mask)
    glyphs = []
    for label, (x, y, width, height, _) in enumerate(boxes.tolist()):
        tall, wide = (height, width) if is_rows else (width, height)
        if not (label and 0.18 * CELL < tall < CELL and 0.08 * tall < wide < 2.2 * tall):
            continue
        box = slice(y, y + height), slice(x, x + width)
        is_own = labels[box] == label
        own = ink[box] * cv2.dilate(is_own.astype(np.uint8), np.ones((7, 7), np.uint8))
        peak = np.percentile(own[is_own], 85)
        line, across = divmod(y + height / 2, CELL)
        depth = edge - x - width / 2
        is_on_border = min(depth, CELL - across, across) < 0.12 * CELL and wide < 0.3 * tall
        if is_on_border or np.median(ruled[box][is_own]) > 0.8 * peak:
            continue  # what is left of a line
        around = band[max(0, y - 3) : y + height + 3, max(0, x - 3) : x + width + 3]
        paper = np.median(np.concatenate([around[0], around[-1]]), axis=0)
        colours = np.array([np.median(band[box][own >= peak], axis=0), paper])
        picture = ((own if is_rows else own.T) / peak).clip(0, 1).astype(np.float32)
        glyphs.append(Glyph(int(line), depth, across, picture, colours, peak < 0.4 * strength))
    near = [glyph for glyph in glyphs if glyph.depth < CELL and not glyph.is_faint]
    if not near:
        return []
    usual = np.median(np.repeat([g.height for g in near], [int(g.ink.sum()) + 1 for g in near]))
    # What is faint may be a clue that the player has ticked off, but is more often noise.
    return [g for g in glyphs if abs(g.height / usual - 1) < (0.18 if g.is_faint else 0.38)]


def _writing(band: Pixels) -> tuple[Pixels, Pixels]:
    """Return the ink of any colour that is in no line or box, and the ink that is."""
    grey = cv2.cvtColor(band[CELL:-CELL, -2 * CELL : -CELL - CELL // 8], cv2.COLOR_RGB2GRAY)
    _, is_dark = ink_of(grey, CELL // 2)
    smooth = cv2.GaussianBlur(band, (3, 3), 0)
    thin = cv2.MORPH_BLACKHAT if is_dark else cv2.MORPH_TOPHAT
    red, green, blue = cv2.split(
        cv2.morphologyEx(smooth, thin, np.ones((CELL * 3 // 5 | 1,) * 2, np.uint8))
    )
    ink = cv2.max(cv2.max(red, green), blue)
    lines = np.zeros_like(ink)
    for long, wide in ((1, CELL * 5 // 4 + 1), (3, 1)), ((CELL * 5 // 4 + 1, 1), (1, 3)):
        widened = cv2.dilate(ink, np.ones(wide, np.uint8))  # for a line that isn't quite straight
        opened = cv2.morphologyEx(widened, cv2.MORPH_OPEN, np.ones(long, np.uint8))
        lines = np.maximum(lines, opened)
    return cv2.subtract(ink, lines), lines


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
