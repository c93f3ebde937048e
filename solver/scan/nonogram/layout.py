"""Telling a nonogram by its layout: a grid with writing beside each row and above each column."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import cv2
import numpy as np

from solver.scan.ink import Pixels
from solver.scan.nonogram.mesh import Mesh

_CELL, _RIM = 24, 4  # pixels; a cell's rim has its lines
_AROUND = 5  # cells past those that were found, as a player's filled cells may hide their lines
_SMALLEST = 3
_MOST_CORNERS, _NEAR_BEST = 3, 4  # the corners that are tried, and the clues that they may lack
_LEAST_CLUED = 0.6  # of the rows, and of the columns
_MOST_LOPSIDED = 0.15  # of the cells
_FAINTEST = 9  # grey levels


@dataclass(frozen=True)
class Layout:
    """The rows and columns of a mesh that are the nonogram's grid."""

    mesh: Mesh
    rows: range
    columns: range
    is_boxed: bool  # the cells go on into the rows' clues, and each holds one number
    is_played: bool


def find_layouts(grey: Pixels, mesh: Mesh) -> Iterator[Layout]:
    """Yield the parts of the mesh that have clues beside and above them, the likeliest first."""
    width, height = mesh.places.max(axis=0) + 1 + 2 * _AROUND
    rows, columns = range(-_AROUND, height - _AROUND), range(-_AROUND, width - _AROUND)
    flat = cv2.GaussianBlur(mesh.flatten(grey, rows, columns, _CELL), (3, 3), 0)
    is_found = np.zeros((height, width), bool)
    is_found[tuple(mesh.places.T[::-1] + _AROUND)] = True
    edges = cv2.morphologyEx(flat, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8))
    level, upright = (
        cv2.morphologyEx(edges, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
        for shape in ((1, _CELL + 1), (_CELL + 1, 1))
    )
    ruled = cv2.dilate(np.maximum(level, upright), np.ones((3, 3), np.uint8))
    insides = _insides(cv2.addWeighted(edges, 1, ruled, -1.2, 0))
    writing = _percentiles(insides, 0.97)
    noise, strongest = np.percentile(writing[is_found], 10), np.percentile(writing, 98)
    is_marked = writing > max(_FAINTEST, 2.5 * noise, 0.1 * strongest)
    # A player's crosses and dots are in the middle of their cells, unlike the clues of cages.
    if (is_marked & _is_lopsided(insides))[is_found].mean() > _MOST_LOPSIDED:
        return

    for top, left in _corners(is_marked):
        # A cage puzzle's first row and column may pass for clues, but it has more where they meet.
        in_corner = (is_marked & is_found)[:top, :left]
        if in_corner[-1, -1] or in_corner.sum() > 2:
            return
        has_level = _has_lines(level[:, left * _CELL : -_AROUND * _CELL])
        has_upright = _has_lines(upright[top * _CELL : -_AROUND * _CELL].T)
        bottom = _end(top, is_found[:, left:-_AROUND], is_marked[:, left - 1], has_level)
        right = _end(left, is_found[top:-_AROUND].T, is_marked[top - 1], has_upright)
        clued = is_marked[top:bottom, left - 1], is_marked[top - 1, left:right]
        if any(len(side) < _SMALLEST or side.mean() < _LEAST_CLUED for side in clued):
            return
        if (bottom - top) * (right - left) < 0.3 * len(mesh.places):
            return
        if is_found[:top, :left].any() and is_marked[top:bottom, left:right].mean() > 0.2:
            return  # cells in the corner, and writing all over: a Sudoku
        grid = slice(top, bottom), slice(left, right)
        shades = _percentiles(_insides(flat)[grid], 0.5)
        is_filled = np.abs(np.diff(shades)).max() > 0.3 * shades.max()
        is_played = bool(is_filled or (writing[grid] > 0.4 * strongest).any())
        is_boxed = bool(has_upright[left - 2])
        yield Layout(mesh, rows[top:bottom], columns[left:right], is_boxed, is_played)


def _insides(image: Pixels) -> Pixels:
    """Return each cell without its rim, by row and column."""
    cells = image.reshape(len(image) // _CELL, _CELL, -1, _CELL).swapaxes(1, 2)
    return cells[..., _RIM:-_RIM, _RIM:-_RIM]


def _percentiles(cells: Pixels, share: float) -> Pixels:
    """Return the level that this share of each cell is under."""
    ordered = np.sort(cells.reshape(*cells.shape[:2], -1), kind="stable")
    return ordered[..., int(share * ordered.shape[2])].astype(int)


def _is_lopsided(cells: Pixels) -> Pixels:
    """Return whether the middle of each cell's writing is far from the cell's own."""
    offsets = np.arange(cells.shape[2]) - (cells.shape[2] - 1) / 2
    weights = cells.astype(np.float32) ** 2
    moments = np.hypot(weights.sum(axis=2) @ offsets, weights.sum(axis=3) @ offsets)
    return np.asarray(moments > 0.17 * _CELL * weights.sum(axis=(2, 3)))


def _has_lines(level: Pixels) -> Pixels:
    """Return whether each row has a line below it."""
    bands = np.roll(level, _RIM - _CELL, axis=0).reshape(len(level) // _CELL, _CELL, -1)
    strengths = np.percentile(bands[:, : 2 * _RIM].max(axis=1), 25, axis=1)
    return np.asarray(strengths > 0.4 * np.median(strengths[_AROUND:-_AROUND]))


def _corners(is_marked: Pixels) -> list[tuple[int, int]]:
    """Return where the grid may start: at the longest lines of clues above and beside a cell."""
    bottom, right = (side - _AROUND for side in is_marked.shape)
    worth = np.where(is_marked, 1, -0.6)
    scores = {
        (top, left): worth[top - 1, left:right].sum()
        + worth[top:bottom, left - 1].sum()
        - 1.5 * (max(0, _AROUND - top) + max(0, _AROUND - left))  # lines with no cell found
        for top, left in product(range(2, bottom - 2), range(2, right - 2))
    }
    best = sorted(scores, key=lambda corner: -scores[corner])[:_MOST_CORNERS]
    return [corner for corner in best if scores[corner] > scores[best[0]] - _NEAR_BEST]


def _end(start: int, is_found: Pixels, has_clue: Pixels, has_line: Pixels) -> int:
    """Return the first row from `start` that has few cells, and no clue with a line or a cell."""
    shares = is_found.mean(axis=1)
    past = (row for row in range(start, len(shares)) if shares[row:].max() < 0.3)
    is_clued = has_clue & (has_line | (shares > 0) | (np.roll(shares, -1) > 0))
    return next((row for row in past if not is_clued[row]), len(shares))
