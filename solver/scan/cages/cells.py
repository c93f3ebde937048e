"""The ink of each cell of a flattened grid, and cutting its clue out of it."""

from typing import NamedTuple

import cv2
import numpy as np

from puzzles.grid import Cell, all_cells
from solver.scan.cages.page import Page
from solver.scan.ink import Pixels, runs, stretch_contrast
from solver.scan.lattice import CELL, MARGIN

_OUT = 10  # pixels of a cell's picture that lie beyond its top and its left line
_WALL = _OUT + CELL // 7  # a wall ends within this many
_RIGHT_WALL = _OUT + CELL - CELL // 7  # and the next may start here
_LINE = CELL * 2 // 3 + 1  # a stroke this long is a line, and no part of a clue
_FAINTEST = 0.04


class _Glyph(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int
    area: int

    @property
    def height(self) -> int:
        return self.bottom - self.top


def long_strokes(ink: Pixels, shape: tuple[int, int]) -> Pixels:
    return cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8), borderValue=0)


def _join(first: Pixels, second: Pixels) -> Pixels:
    return stretch_contrast(np.hstack([first, second]))


class Cells:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._writing = {
            cell: self._without_lines(cell) for cell in all_cells(page.size, page.size)
        }
        corners = [
            ink[_OUT : _OUT + CELL * 2 // 5, _OUT : _OUT + CELL // 2]
            for ink in self._writing.values()
        ]
        darkest = sorted(np.percentile(corner, 98.5) for corner in corners)
        # At least a fifth of the cells have a clue, so this one is the strength of some clue.
        self.strength = max(_FAINTEST, float(darkest[-1 - len(darkest) // 7]))
        self._glyphs = {cell: self._glyphs_in(ink) for cell, ink in self._writing.items()}
        self._line = self._clue_line()

    def _window(self, image: Pixels, cell: Cell) -> Pixels:
        top, left = (MARGIN + CELL * at - _OUT for at in cell)
        return image[top : top + CELL + _OUT, left : left + CELL + _OUT + 4]

    def _without_lines(self, cell: Cell) -> Pixels:
        """Return a cell's writing against its own paper, which a shadow or highlight may tint."""
        grey = self._window(self._page.grey, cell)
        paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((45, 45), np.uint8))
        ink = 1 - grey / np.maximum(cv2.blur(paper, (5, 5)), 1)
        level = long_strokes(ink, (1, _LINE))
        bridged = ink.copy()  # or a dash of the left wall would be read as a 1
        if not self._page.is_grainy:
            bridged[:, :_WALL] = cv2.morphologyEx(
                ink[:, :_WALL], cv2.MORPH_CLOSE, np.ones((11, 1), np.uint8)
            )
        upright = long_strokes(bridged, (_LINE, 1))
        lines = cv2.dilate(np.maximum(level, upright), np.ones((2, 2), np.uint8)).clip(0, 0.9)
        writing: Pixels = ((ink - lines) / (1 - lines / 2)).clip(0, 1)
        return writing

    def _glyphs_in(self, ink: Pixels) -> list[_Glyph]:
        """Return each blot that isn't a scrap of a wall."""
        mask = (ink > 0.45 * self.strength).astype(np.uint8)
        return [
            _Glyph(x, y, x + width, y + height, area)
            for x, y, width, height, area in cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
            if area >= 6 and x + width > _OUT + 6 and y + height > _OUT + 6 and x < CELL + _OUT - 6
        ]

    def _first_glyph(self, cell: Cell) -> _Glyph | None:
        """Return the boldest of what look like small digits at the top left."""
        glyphs = [
            glyph
            for glyph in self._glyphs[cell]
            if max(glyph.left, glyph.top) < _OUT + 0.28 * CELL and 0.08 < glyph.height / CELL < 0.45
        ]
        return max(glyphs, key=lambda glyph: glyph.area, default=None)

    def _clue_line(self) -> tuple[int, int]:
        """Return the top and the height that the clues share. Bold glyphs count the most."""
        glyphs = [glyph for cell in self._glyphs if (glyph := self._first_glyph(cell))]
        if not glyphs:
            return _OUT + CELL // 16, CELL // 5
        lines = np.repeat([(g.top, g.height) for g in glyphs], [g.area for g in glyphs], axis=0)
        top, height = np.median(lines, axis=0)
        return int(top), int(height)

    def clue_chance(self, cell: Cell) -> float:
        """Return the chance that the cell has a clue, by the ink where one would start."""
        top, height = self._line
        start = self._writing[cell][top + height // 4 : top + height, _OUT + 2 : _OUT + CELL // 3]
        rows = np.sort(start, axis=1)[:, -2]
        return float(np.clip((np.percentile(rows, 30) / self.strength - 0.16) / 0.24, 0, 1))

    def clue_pictures(self, cell: Cell, past_gap: bool = False) -> list[Pixels]:
        """Return the clue as ink from 0 to 1; cut out in several ways, if something is near it.

        With `past_gap`, the next word on its line is joined to it; if there is one.
        """
        ink, (top, height) = self._writing[cell], self._line
        first = self._first_glyph(cell)
        if first and max(abs(first.height - height), abs(first.top - top)) < 0.35 * height:
            top = (first.top + first.bottom - height) // 2
        rows = slice(max(0, top - height // 7), top + height + height // 7)
        intruders = [
            glyph
            for glyph in self._glyphs[cell]
            if glyph.top < rows.stop < glyph.bottom - height / 2
            and glyph.right - glyph.left > CELL / 12
            and _OUT < glyph.left < _OUT + 0.8 * CELL
        ]
        views = [ink]
        if (
            any(glyph.top < top - height / 3 for glyph in self._glyphs[cell])
            and not self._page.is_grainy
        ):
            views.append(ink * self._like_clues(cell))  # a rounded corner may be in the way
        if intruders:
            clear = ink.copy()
            for glyph in intruders:
                clear[:, glyph.left - 1 : glyph.right + 1] = 0
            views += [clear] if self._page.is_grainy else [clear, ink * self._like_clues(cell)]
        lines = (self._words(view[rows], height) for view in views)
        if past_gap:
            return [_join(*words[:2]) for words in lines if len(words) > 1]
        return [stretch_contrast(words[0]) for words in lines if words]

    def _words(self, strip: Pixels, height: int) -> list[Pixels]:
        """Return the parts of the strip between its wide gaps, if it starts where a clue would."""
        middle = strip[height // 7 : height // 7 + height].max(axis=0)
        middle[: _OUT - 1] = 0
        spans = runs(middle > 0.35 * min(self.strength, max(_FAINTEST, middle.max())))
        spans = [(start, end) for start, end in spans if end > _OUT + 4 and start < CELL + _OUT - 4]
        if not spans or spans[0][0] > _OUT + 0.45 * CELL:
            return []
        words = [spans[0]]
        for start, end in spans[1:]:
            is_joined = start - words[-1][1] <= 0.9 * height
            words.append((words.pop()[0] if is_joined else start, end))
        words[1:] = [word for word in words[1:] if word[0] < _RIGHT_WALL]
        return [strip[:, max(0, start - 2) : end + 2] for start, end in words]

    def _like_clues(self, cell: Cell) -> Pixels:
        """Return how near each pixel is to a blend of its paper and the clues' colour, 0 to 1."""
        top, height = self._line
        start = slice(top, top + height), slice(_OUT, _OUT + CELL // 5)
        samples = [
            self._window(self._page.flat, other)[start][ink[start] > 0.8 * self.strength]
            for other, ink in self._writing.items()
        ]
        window = self._window(self._page.flat, cell).astype(np.float32)
        paper = np.median(window[_WALL:, _WALL:], axis=(0, 1))
        colour = np.median(np.concatenate([*samples, paper[None]]), axis=0) - paper
        share = ((window - paper) @ colour / max(colour @ colour, 1)).clip(0, 1.1)
        off = np.linalg.norm(window - paper - share[..., None] * colour, axis=2)
        likeness: Pixels = np.exp(-((off / (0.12 * np.linalg.norm(colour) + 1)) ** 2))
        return likeness
