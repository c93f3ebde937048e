"""From an image file to a grid of grey values, 0 for black to 255 for white."""

import io
import sys
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from puzzles.errors import PuzzleError
from puzzles.nonogram import check_sides
from solver.picture.options import PIXEL_ART_SIDE, USUAL_SIDE, Size
from solver.picture.shading import Array

MAX_PIXELS = 100_000_000
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_MAX_PIPED_BYTES = 256 * 2**20
_ENOUGH = 1600  # a JPEG needn't be decoded finer than this


def open_grey(source: str) -> Image.Image:
    """Upright, with transparency as white. Raises `PuzzleError`."""
    name = "standard input" if source == "-" else source
    too_large = f"is over the limit of {MAX_PIXELS // 10**6} megapixels for an image"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            file = (
                io.BytesIO(sys.stdin.buffer.read(_MAX_PIPED_BYTES))
                if source == "-"
                else Path(source)
            )
            with Image.open(file, formats=_FORMATS) as image:
                if image.width * image.height > MAX_PIXELS:
                    raise PuzzleError(f"{image.width}×{image.height} {too_large}", source=name)
                image.draft("L", (_ENOUGH, _ENOUGH))
                ImageOps.exif_transpose(image, in_place=True)
                return _grey(image)
    except PuzzleError:
        raise
    except Image.DecompressionBombError:
        cause = f"it {too_large}"
    except UnidentifiedImageError:
        cause = "this is not a PNG, JPEG, GIF, WebP or BMP image, or its start is damaged"
    except Exception as error:  # Pillow's decoders raise errors of many kinds on bad data
        cause = (
            getattr(error, "strerror", "") or f"the image is cut off or damaged ({error})"
        ).lower()
    raise PuzzleError(cause, source=name)


def _grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits, which `convert` would clip instead of scaling
        wide = np.asarray(image)
        narrow = (wide >> 8).astype(np.uint8)
        narrow[wide == image.info.get("transparency", -1)] = 255
        return Image.fromarray(narrow)
    if not image.has_transparency_data:
        return image.convert("L")
    coloured = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
    white = Image.new("L", image.size, 255)
    white.paste(coloured.convert("L"), mask=coloured.getchannel("A"))
    return white


def sides_for(image_size: tuple[int, int], size: Size) -> tuple[int, int]:
    """The aspect ratio is kept unless both sides are given."""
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


def resized(image: Image.Image, size: Size, invert: bool = False) -> Array:
    """Each cell is the mean of the pixels that it covers."""
    grey = np.asarray(image.resize(sides_for(image.size, size), Image.Resampling.BOX))
    return 255 - grey if invert else grey
