"""The picture screen's worker functions. Only the worker loads Pillow and NumPy."""

import os
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil
from typing import TYPE_CHECKING

from puzzles.colours import Colours
from puzzles.errors import PuzzleError
from puzzles.grid import Grid
from solver import puzzle_from_image
from solver.picture.options import LOOKS, Crop, Options, View
from solver.scan.result import PartlyRead, Scan

if TYPE_CHECKING:
    from PIL import Image


@dataclass(frozen=True)
class PicturePreview:
    board: Grid
    views: tuple[View, ...]
    threshold: int | None
    advice: str
    crop: Crop  # what was kept, to the percent
    colours: Colours
    found_colours: Colours


@lru_cache(maxsize=1)
def _image(path: str, modified: float, in_colour: bool) -> "Image.Image":
    """Return the image, which is decoded again only if the file is `modified`."""
    from solver.picture.reading import open_image

    return open_image(path, in_colour)


def make_preview(path: str, options: Options) -> PicturePreview:
    from solver.picture.convert import convert
    from solver.picture.looks import subject_box

    modified = os.path.getmtime(path) if os.path.exists(path) else 0
    image = _image(path, modified, bool(options.colours))
    made = convert(image, options)
    views = [made.original, made.view_of("Board", made.board)]
    if options.method == "threshold" and not options.colours:
        others = (convert(image, replace(options, look=look, threshold=None)) for look in LOOKS)
        views[1:] = [
            made.view_of(f"▶{look}", made.board)
            if look == options.look
            else other.view_of(look, other.board)
            for look, other in zip(LOOKS, others)
        ]
    if (crop := options.crop) == "auto":
        left, top, right, bottom = (
            100 * at / n for at, n in zip(subject_box(image), image.size * 2)
        )
        crop = int(left), int(top), ceil(right), ceil(bottom)
    return PicturePreview(
        made.board,
        tuple(views),
        made.threshold,
        made.advice,
        crop,
        made.colours,
        made.found_colours,
    )


def puzzle_in(path: str) -> Scan | PartlyRead | None:
    try:
        return puzzle_from_image(path)
    except PuzzleError as error:
        return error if isinstance(error, PartlyRead) else None
