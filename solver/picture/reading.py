"""From an image file to its pixels: in colour, or as greys from 0 for black to 255 for white."""

import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

import numpy as np
from PIL import Image, ImageOps, ImageStat, UnidentifiedImageError

from puzzles.errors import PuzzleError
from puzzles.formats.reading import pdf_advice
from puzzles.sources import MAX_IMAGE_BYTES, piped_image
from solver.scan.result import missing_extra
from solver.verdict import is_out_of_memory

Convert = Callable[[Image.Image], Image.Image]

MAX_PIXELS = 100_000_000
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_TOO_LARGE = f"is over the limit of {MAX_PIXELS // 10**6} megapixels for an image"
_BYTES_TO_DECODE, _BYTES_TO_OPEN_WEBP = 16, 8  # for a pixel, at most
_ENOUGH = 1600  # a JPEG needn't be decoded finer than this
_LONGEST_COLOUR_SIDE = 4200
_LIGHT = 128
_ONE_SHADE = 16  # lossy compression spreads a flat colour about this far
_PNG_PIXELS = (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND")
_JPEG_METADATA = {*range(0xE0, 0xF0), 0xFE} - {0xEE}  # Adobe's segment says how colours are coded


def open_image(source: str, in_colour: bool = False) -> Image.Image:
    """Return the image upright: RGBA, or grey with transparency as white. Raises `PuzzleError`."""
    return _open(source, "RGB", _to_rgba) if in_colour else _open(source, "L", _to_grey)


def open_colour(source: str | bytes) -> Image.Image:
    """Return the image upright, RGB and no larger than small print needs. Raises `PuzzleError`."""
    return _open(source, "RGB", _to_colour)


def _open(source: str | bytes, mode: str, convert: Convert) -> Image.Image:
    """Return the image, upright and converted. A JPEG is decoded straight to the `mode`."""
    name = None if isinstance(source, bytes) else "standard input" if source == "-" else source
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if isinstance(source, bytes) or source == "-":
                data = source if isinstance(source, bytes) else piped_image()
                return _decode(io.BytesIO(data), mode, convert)
            with Path(source).open("rb") as file:
                whole = file if file.seekable() else io.BytesIO(file.read(MAX_IMAGE_BYTES))
                return _decode(whole, mode, convert)
    except PuzzleError as error:
        cause = error.cause
    except Image.DecompressionBombError:
        cause = f"it {_TOO_LARGE}"
    except UnidentifiedImageError:
        cause = "this is not a PNG, JPEG, GIF, WebP, BMP or HEIC image, or its start is damaged"
    except Exception as error:  # Pillow's decoders raise errors of many kinds on bad data
        if is_out_of_memory(error):
            raise MemoryError from error
        cause = (
            getattr(error, "strerror", "") or f"the image is cut off or damaged ({error})"
        ).lower()
    raise PuzzleError(cause, source=name)


def _decode(file: BinaryIO, mode: str, convert: Convert) -> Image.Image:
    try:
        return _read_upright(file, mode, convert)
    except (PuzzleError, MemoryError, Image.DecompressionBombError):
        raise
    except Exception:  # Pillow gives up on some bad metadata, though the pixels are sound
        _check_room_to_decode(file)
        file.seek(0)
        pixels, exif = _without_metadata(file.read(MAX_IMAGE_BYTES))
        return _read_upright(io.BytesIO(pixels), mode, convert, exif)


def _check_room_to_decode(file: BinaryIO) -> None:
    """Raise `MemoryError` if memory is short, which some decoders report as damage."""
    file.seek(0)
    try:
        with Image.open(file, formats=_FORMATS) as image:
            room = min(image.width * image.height, MAX_PIXELS) * _BYTES_TO_DECODE
    except (OSError, ValueError) as error:
        # Pillow can't tell a WebP's size without the memory for its canvases, so assume the most.
        room = MAX_PIXELS * _BYTES_TO_OPEN_WEBP if "create decoder" in str(error) else 0
    np.empty(room, np.uint8)


def _read_upright(file: BinaryIO, mode: str, convert: Convert, exif: bytes = b"") -> Image.Image:
    with Image.open(file, formats=_formats_to_try(file)) as image:
        if image.width * image.height > MAX_PIXELS:
            raise PuzzleError(f"{image.width}×{image.height} {_TOO_LARGE}")
        image.draft(mode, (_ENOUGH, _ENOUGH))
        image.load()
        if exif:
            image.info["exif"] = exif
        try:
            ImageOps.exif_transpose(image, in_place=True)
        except Exception as error:  # bad EXIF; the image is turned if its orientation was legible
            if is_out_of_memory(error):
                raise
        return convert(image)


def _formats_to_try(file: BinaryIO) -> tuple[str, ...]:
    """Return the formats to try. An iPhone's HEIC needs a decoder from the extra `scan`."""
    start = file.read(32)
    file.seek(0)
    if cause := pdf_advice(start):
        raise PuzzleError(cause)
    if start[4:8] != b"ftyp":
        return _FORMATS
    try:
        from pi_heif import register_heif_opener
    except ModuleNotFoundError:
        raise missing_extra("reading HEIC") from None
    register_heif_opener()
    return ("HEIF",)


def _without_metadata(data: bytes) -> tuple[bytes, bytes]:
    """Return a PNG or JPEG with only what its pixels need, and the EXIF that was taken out."""
    exif, kept = b"", bytearray()
    if data.startswith(b"\x89PNG"):
        kept += data[: (at := 8)]
        while at + 12 <= len(data):
            chunk = data[at : at + 12 + int.from_bytes(data[at : at + 4])]
            if chunk[4:8] in _PNG_PIXELS:
                kept += chunk
            elif chunk[4:8] == b"eXIf":
                exif = chunk[8:-4]
            at += len(chunk)
    else:
        kept += data[: (at := 2)]
        while data.startswith(b"\xff", at) and data[at + 1 : at + 2] not in (b"", b"\xda"):
            segment = data[at : at + 2 + int.from_bytes(data[at + 2 : at + 4])]
            if segment[1] not in _JPEG_METADATA:
                kept += segment
            elif segment.startswith(b"Exif", 4):
                exif = segment[4:]
            at += len(segment)
    return bytes(kept) + data[at:], exif


def _to_colour(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        image = _to_grey(image)
    mode = "RGBA" if image.has_transparency_data else "RGB"
    image = image if image.mode == mode else image.convert(mode)
    if (factor := -(-max(image.size) // _LONGEST_COLOUR_SIDE)) > 1:
        image = image.reduce(factor)
    if mode == "RGB":
        return image.copy()  # the file's own image is about to be closed
    page = Image.new("RGB", image.size, "black" if _is_light_ink(image) else "white")
    page.paste(image, mask=image)
    return page


def _to_rgba(image: Image.Image) -> Image.Image:
    return (_to_grey(image) if image.mode.startswith("I") else image).convert("RGBA")


def _is_light_ink(image: Image.Image) -> bool:
    """Return whether an RGBA image is mostly clear, with strokes that would be lost on white."""
    alpha = image.getchannel("A")
    strokes = ImageStat.Stat(image.convert("L"), alpha.point(lambda opacity: opacity >= _LIGHT))
    return 0 < strokes.count[0] < image.width * image.height / 2 and strokes.mean[0] > _LIGHT


def _to_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits, which `convert` would clip instead of scaling
        wide = np.asarray(image)
        opaque = wide != image.info.get("transparency", -1)
        grey = Image.fromarray((wide >> 8).astype(np.uint8))
        return _on_white(grey, Image.fromarray(opaque).convert("L"))
    if not image.has_transparency_data:
        return image.convert("L")
    coloured = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
    return _on_white(coloured.convert("L"), coloured.getchannel("A"))


def _on_white(grey: Image.Image, alpha: Image.Image) -> Image.Image:
    """Return the image on white. A shape of one light colour would vanish, so it turns black."""
    opacity = np.asarray(alpha)
    solid = opacity > opacity.max() // 2
    shades = np.asarray(grey)[solid]
    is_shape = 0 < shades.size < solid.size
    is_light = is_shape and shades.min() >= _LIGHT and np.ptp(shades) <= _ONE_SHADE
    white = Image.new("L", grey.size, 255)
    white.paste(0 if is_light else grey, mask=alpha)
    return white
