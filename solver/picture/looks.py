"""Cropping a photograph, and bringing out its features where one threshold would lose them."""

from typing import Literal

import numpy as np
from PIL import Image

from solver.picture.options import Crop
from solver.picture.shading import Array

CUT = 128  # what a look would have filled is darker than this

_FINE = 4  # pixels a cell, while filtering
_SAME_SHADE = 32  # of 255
_SPECKS = 0.005  # of a line of pixels
_INK = 30  # percent of the cells


def subject(image: Image.Image) -> tuple[int, int, int, int]:
    """The box, in pixels, inside any margins of one shade. Specks don't count as the subject."""
    # With their opacity multiplied in, all clear pixels are alike.
    pixels = np.atleast_3d(np.asarray(image.convert("RGBa") if image.mode == "RGBA" else image))
    corners = np.sort(pixels[[0, 0, -1, -1], [0, -1, 0, -1]], axis=0).astype(np.int16)
    differs = (abs(pixels - corners[1]) > _SAME_SHADE).any(axis=2)
    cols, rows = (np.flatnonzero(differs.mean(axis=axis) > _SPECKS) for axis in (0, 1))
    if not (cols.size and rows.size):
        return 0, 0, *image.size
    return int(cols[0]), int(rows[0]), int(cols[-1]) + 1, int(rows[-1]) + 1


def cropped(image: Image.Image, crop: Crop | Literal["auto"]) -> Image.Image:
    if crop == "auto":
        return image.crop(subject(image))
    left, top, right, bottom = (share * side // 100 for share, side in zip(crop, image.size * 2))
    return image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))


def filtered(image: Image.Image, look: str, sides: tuple[int, int], invert: bool) -> Array:
    """`contrast` inks what is darker than its surroundings, and `outlines` the edges."""
    width, height = sides
    fine = np.asarray(image.resize((width * _FINE, height * _FINE), Image.Resampling.BOX), float)
    smooth = _blurred(fine, _FINE / 2)
    if look == "contrast":
        lightness = (smooth - _blurred(fine, _FINE * 1.5)) * (-1 if invert else 1)
    else:
        lightness = -np.hypot(*np.gradient(smooth))
    cells = lightness.reshape(height, _FINE, width, _FINE).mean(axis=(1, 3))
    # On a flat background the share would fall among specks, so a floor keeps those out.
    cut = min(np.percentile(cells, _INK), cells.min() / 20)
    greys = (CUT + (cells - cut) * 64 / max(cells.std(), 1e-3)).round().clip(0, 255).astype(int)
    return np.asarray(255 - greys if invert and look == "outlines" else greys)


def _blurred(image: Array, sigma: float) -> Array:
    reach = round(3 * sigma)
    weights = np.exp(-((np.arange(-reach, reach + 1) / sigma) ** 2) / 2)
    for _ in range(2):
        padded = np.pad(image, ((0, 0), (reach, reach)), mode="edge")
        image = np.array([np.convolve(row, weights / weights.sum(), "valid") for row in padded]).T
    return image
