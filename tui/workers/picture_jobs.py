"""The picture screen's worker function. Only the worker loads Pillow and NumPy."""

import os
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from puzzles.grid import Grid
from solver.picture.options import Options

if TYPE_CHECKING:
    from PIL import Image


@dataclass(frozen=True)
class PicturePreview:
    board: Grid
    views: tuple[tuple[str, Grid], ...]
    threshold: int | None
    advice: str


@lru_cache(maxsize=1)
def _image(path: str, modified: float) -> "Image.Image":
    """Decoded once, and again only if the file is `modified`."""
    from solver.picture.reading import open_grey

    return open_grey(path)


def make_preview(path: str, options: Options) -> PicturePreview:
    from solver.picture.convert import convert

    made = convert(_image(path, os.path.getmtime(path) if os.path.exists(path) else 0), options)
    views = ("Original", made.grey), ("Board", made.look_of(made.board))
    return PicturePreview(made.board, views, made.threshold, made.advice)
