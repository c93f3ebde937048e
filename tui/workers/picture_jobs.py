"""The picture screen's worker functions. Only the worker loads Pillow and NumPy."""

import os
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil
from typing import TYPE_CHECKING

from puzzles.errors import PuzzleError
from puzzles.grid import Grid
from solver import mathdoku_from_image
from solver.picture.options import LOOKS, Crop, Options
from solver.scan.result import PartlyRead, Scan

if TYPE_CHECKING:
    from PIL import Image


@dataclass(frozen=True)
class PicturePreview:
    board: Grid
    views: tuple[tuple[str, Grid], ...]
    threshold: int | None
    advice: str
    crop: Crop  # what was kept, to the percent


@lru_cache(maxsize=1)
def _image(path: str, modified: float) -> "Image.Image":
    """Decoded once, and again only if the file is `modified`."""
    from solver.picture.reading import open_grey

    return open_grey(path)


def make_preview(path: str, options: Options) -> PicturePreview:
    from solver.picture.convert import convert
    from solver.picture.looks import subject

    image = _image(path, os.path.getmtime(path) if os.path.exists(path) else 0)
    made = convert(image, options)
    views = [("Original", made.grey), ("Board", made.look_of(made.board))]
    if options.method == "threshold":
        others = (convert(image, replace(options, look=look, threshold=None)) for look in LOOKS)
        views[1:] = [
            (f"▶{look}", views[1][1])
            if look == options.look
            else (look, other.look_of(other.board))
            for look, other in zip(LOOKS, others)
        ]
    if (crop := options.crop) == "auto":
        left, top, right, bottom = (100 * at / n for at, n in zip(subject(image), image.size * 2))
        crop = int(left), int(top), ceil(right), ceil(bottom)
    return PicturePreview(made.board, tuple(views), made.threshold, made.advice, crop)


def mathdoku_in(path: str) -> Scan | PartlyRead | None:
    try:
        return mathdoku_from_image(path)
    except PuzzleError as error:
        return error if isinstance(error, PartlyRead) else None
