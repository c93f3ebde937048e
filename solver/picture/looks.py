"""From an image to a grey for each cell: cropping, scaling, filtering and choosing a threshold."""

from typing import Literal

import numpy as np
from PIL import Image

from puzzles.nonogram import check_sides
from solver.picture.options import PIXEL_ART_SIDE, USUAL_SIDE, Crop, Size
from solver.picture.shading import Array

CUT = 128  # what a look would have filled is darker than this

_FINE = 4  # pixels a cell, while filtering
_SAME_SHADE = 32  # of 255
_SPECKS = 0.005  # of a line of pixels
_INK = 30  # percent of the cells
_MIDDLE = 128


def subject_box(image: Image.Image) -> tuple[int, int, int, int]:
    """Return the box, in pixels, inside any margins of one shade.

    Specks don't count as the subject.
    """
    # With their opacity multiplied in, all clear pixels are alike.
    pixels = np.atleast_3d(np.asarray(image.convert("RGBa") if image.mode == "RGBA" else image))
    corners = np.sort(pixels[[0, 0, -1, -1], [0, -1, 0, -1]], axis=0).astype(np.int16)
    differs = (abs(pixels - corners[1]) > _SAME_SHADE).any(axis=2)
    cols, rows = (np.flatnonzero(differs.mean(axis=axis) > _SPECKS) for axis in (0, 1))
    if not (cols.size and rows.size):
        return 0, 0, *image.size
    return int(cols[0]), int(rows[0]), int(cols[-1]) + 1, int(rows[-1]) + 1


def crop_image(image: Image.Image, crop: Crop | Literal["auto"]) -> Image.Image:
    if crop == "auto":
        return image.crop(subject_box(image))
    left, top, right, bottom = (share * side // 100 for share, side in zip(crop, image.size * 2))
    return image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))


def apply_look(image: Image.Image, look: str, sides: tuple[int, int], invert: bool) -> Array:
    """Return the greys of a look: `contrast` inks what is locally dark, and `outlines` edges."""
    width, height = sides
    fine = np.asarray(image.resize((width * _FINE, height * _FINE), Image.Resampling.BOX), float)
    smooth = _blur(fine, _FINE / 2)
    if look == "contrast":
        lightness = (smooth - _blur(fine, _FINE * 1.5)) * (-1 if invert else 1)
    else:
        lightness = -np.hypot(*np.gradient(smooth))
    cells = lightness.reshape(height, _FINE, width, _FINE).mean(axis=(1, 3))
    # On a flat background the share would fall among specks, so a floor keeps those out.
    cut = min(np.percentile(cells, _INK), cells.min() / 20)
    greys = (CUT + (cells - cut) * 64 / max(cells.std(), 1e-3)).round().clip(0, 255).astype(int)
    return np.asarray(255 - greys if invert and look == "outlines" else greys)


def _blur(image: Array, sigma: float) -> Array:
    reach = round(3 * sigma)
    weights = np.exp(-((np.arange(-reach, reach + 1) / sigma) ** 2) / 2)
    for _ in range(2):
        padded = np.pad(image, ((0, 0), (reach, reach)), mode="edge")
        image = np.array([np.convolve(row, weights / weights.sum(), "valid") for row in padded]).T
    return image


def automatic_threshold(grey: Array) -> int:
    """Return the cut that leaves the dark and the light cells furthest apart (Otsu's method)."""
    counts = np.bincount(grey.ravel(), minlength=256).astype(float)
    darker = counts.cumsum()[:-1]
    darker_sum = (counts * np.arange(256)).cumsum()[:-1]
    lighter = grey.size - darker
    apart = (float(grey.mean()) * darker - darker_sum) ** 2 / np.maximum(1, darker * lighter)
    apart[(darker == 0) | (lighter == 0)] = 0
    if not apart.any():
        return _MIDDLE
    best = np.flatnonzero(apart == apart.max())
    return int(best[len(best) // 2]) + 1


def sides_for(image_size: tuple[int, int], size: Size) -> tuple[int, int]:
    """Return the board's width and height. The aspect ratio is kept unless both are given."""
    width, height = image_size
    if size.width is not None and size.height is not None:
        check_sides(size.width, size.height)
        return size.width, size.height
    if size.width is not None:
        scale = size.width / width
    elif size.height is not None:
        scale = size.height / height
    else:
        longest = max(image_size)
        usual = longest if longest <= PIXEL_ART_SIDE else USUAL_SIDE
        scale = (usual if size.longest is None else size.longest) / longest
    least = 1 if scale else 0
    sides = max(least, round(width * scale)), max(least, round(height * scale))
    check_sides(*sides)
    return sides


def cell_greys(image: Image.Image, size: Size, invert: bool = False) -> Array:
    """Return each cell's grey: the mean of the pixels that it covers."""
    grey = np.asarray(image.resize(sides_for(image.size, size), Image.Resampling.BOX))
    return 255 - grey if invert else grey
