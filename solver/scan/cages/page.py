"""A flattened grid, with what every later stage measures: its ink, its lines and its colours."""

from copy import copy
from functools import cached_property

import cv2
import numpy as np

from puzzles.grid import Cell, all_cells
from solver.scan.ink import Pixels, ink_of
from solver.scan.lattice import CELL, MARGIN

Edge = tuple[Cell, Cell]

REACH = CELL // 6  # pixels that are looked at, on each side of a line
_FAINTEST = 0.06  # of ink
_LEAST_CLUED = 0.12  # of the cells


def _turn(image: Pixels, turns: int, is_mirrored: bool) -> Pixels:
    return np.rot90(image[:, ::-1] if is_mirrored else image, turns)


class Page:
    def __init__(self, flat: Pixels, is_dark: bool) -> None:
        self.flat, self.is_dark = np.ascontiguousarray(flat), is_dark
        self.size = (len(flat) - 2 * MARGIN) // CELL
        grey = cv2.cvtColor(self.flat, cv2.COLOR_RGB2GRAY)
        self.ink, _ = ink_of(grey, CELL // 3, is_dark)
        grain = np.median(cv2.absdiff(grey, cv2.medianBlur(grey, 9))) / max(1, np.median(grey))
        self.is_grainy = bool(grain > 0.004)
        dark_on_light = (grey if is_dark else 255 - grey).astype(np.float32)
        self.grey = cv2.GaussianBlur(dark_on_light, (0, 0), 1.3 if self.is_grainy else 0.5)
        above = all_cells(self.size - 1, self.size)
        self.edges: list[Edge] = [((r, c), (r + 1, c)) for r, c in above]
        self.edges += [((c, r), (c, r + 1)) for r, c in above]

    def bands(self, ink: Pixels) -> Pixels:
        """Return the ink about each edge, turned level, and short of the corners."""
        span = slice(CELL // 5, CELL - CELL // 7)
        return np.array(
            [
                view[MARGIN + CELL * (row + 1) - REACH :, MARGIN + CELL * col :][: 2 * REACH, span]
                for view in (ink, ink.T)
                for row, col in all_cells(self.size - 1, self.size)
            ]
        )

    @cached_property
    def fine_ink(self) -> Pixels:
        """The ink against each cell's own paper, so that a cell's colour is no part of it."""
        paper = cv2.morphologyEx(self.grey, cv2.MORPH_CLOSE, np.ones((45, 45), np.uint8))
        ink: Pixels = 1 - self.grey / np.maximum(paper, 1)
        return ink

    @cached_property
    def line_weights(self) -> Pixels:
        """For each edge, the ink of its own line, without that of any outline beside it."""
        solid = np.percentile(self.bands(self.fine_ink), 20, axis=2)
        middles = solid[:, REACH - 3 : REACH + 3].argmax(axis=1) + REACH - 3
        joined = np.minimum.accumulate
        return np.array(
            [joined(ink[at:]).sum() + joined(ink[at::-1]).sum() for ink, at in zip(solid, middles)]
        )

    @cached_property
    def colour_steps(self) -> Pixels:
        """For each edge, how far the paper of its two cells differs in CIELAB's three ways."""
        lab = cv2.cvtColor(self.flat, cv2.COLOR_RGB2LAB)[MARGIN:-MARGIN, MARGIN:-MARGIN]
        inner = slice(REACH, -REACH, 4)
        cells = lab.reshape(self.size, CELL, self.size, CELL, 3)[:, inner, :, inner]
        papers = np.median(cells, axis=(1, 3))
        return np.array([papers[one] - papers[other] for one, other in self.edges])

    @property
    def blur(self) -> float:
        """How far the sharpest edges are smeared, as a share of a cell's side."""
        grey = self.grey[MARGIN:-MARGIN, MARGIN:-MARGIN]
        steepest = max(np.percentile(np.abs(np.diff(grey, axis=way)), 99.5) for way in (0, 1))
        return float(np.ptp(np.percentile(grey, [0.5, 80])) / max(steepest, 1e-3) / CELL)

    @property
    def is_cut_off(self) -> bool:
        """Whether the inner lines run on beyond some side."""
        ink, places = self.ink, MARGIN + CELL * np.arange(1, self.size)
        inside = np.percentile(ink[MARGIN:-MARGIN, MARGIN:-MARGIN], 98)
        for turns in range(4):
            beyond = np.rot90(ink, turns)[: MARGIN // 2].min(axis=0)
            stubs = [beyond[at - CELL // 8 : at + CELL // 8].max() > 0.25 * inside for at in places]
            if 3 * sum(stubs) > self.size - 1 and np.median(beyond) < 0.1 * inside:
                return True
        return False

    def has_writing_at(self, turns: int, is_mirrored: bool) -> bool:
        """Return whether many cells have ink at the corner that would turn to the top left."""
        ink = _turn(self.ink, turns, is_mirrored)[MARGIN:-MARGIN, MARGIN:-MARGIN]
        corner = slice(CELL // 8, CELL * 3 // 8)
        patches = ink.reshape(self.size, CELL, self.size, CELL)[:, corner, :, corner]
        inked = np.percentile(patches, 92, axis=(1, 3)) > _FAINTEST
        return bool(inked.mean() > _LEAST_CLUED)

    def turned(self, turns: int, is_mirrored: bool) -> "Page":
        """Return the page mirrored, and then turned anticlockwise. Its ink isn't measured again."""
        page = copy(self)
        for name in "fine_ink", "line_weights", "colour_steps":
            vars(page).pop(name, None)
        page.flat, page.ink, page.grey = (
            np.ascontiguousarray(_turn(image, turns, is_mirrored))
            for image in (self.flat, self.ink, self.grey)
        )
        return page
