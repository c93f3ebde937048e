"""Cropping a photograph, and bringing out its features where one threshold would lose them."""

import numpy as np
from PIL import Image

from solver.picture.options import Crop
from solver.picture.shading import Array

CUT = 128  # what a look would have filled is darker than this

_FINE = 4  # pixels a cell, while filtering
_INK = 30  # percent of the cells


def cropped(image: Image.Image, crop: Crop) -> Image.Image:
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
