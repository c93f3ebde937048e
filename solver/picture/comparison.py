"""Comparing an image, its board, and a solution found from the clues alone."""

import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from puzzles.colours import to_rgb
from puzzles.grid import differences
from puzzles.nonogram import Nonogram
from solver.engines import solve
from solver.picture.convert import Conversion
from solver.picture.options import View
from solver.verdict import Status

_PANEL = 400
_MARGIN = 20
_CAPTION = 30


class Comparison(NamedTuple):
    views: Sequence[View]
    differing: float | None  # the share of cells; None if the solver ran out of time
    summary: str


def compare(conversion: Conversion, seconds: float) -> Comparison:
    board = conversion.board
    verdict = solve(Nonogram.of_picture(board, colours=conversion.colours), time_limit=seconds)
    views = [conversion.original, conversion.view_of("Board", board)]
    if not verdict.solutions:
        views.append(View("Clues alone: out of time", None))
        return Comparison(views, None, "From the clues alone, the solver ran out of time.")
    found = next((grid for grid in verdict.solutions if grid != board), board)
    share = len(differences(found, board)) / (len(board) * len(board[0]))
    views.append(conversion.view_of(f"Clues alone: {share:.1%} differ", found))
    summary = {
        Status.UNIQUE: "The clues alone force the board.",
        Status.SOLVED: "The solver got the board back, but had no time to prove it unique.",
    }.get(verdict.status if found == board else Status.MULTIPLE)
    other = f"The clues alone also fit a picture in which {share:.1%} of the cells differ."
    return Comparison(views, share, summary or other)


def png(views: Sequence[View]) -> bytes:
    assert views[0].cells
    height, width = len(views[0].cells), len(views[0].cells[0])
    zoom = max(1, _PANEL // max(width, height))
    slot = max(width * zoom, 240) + _MARGIN
    sides = len(views) * slot + _MARGIN, height * zoom + _CAPTION + 2 * _MARGIN
    sheet = Image.new("RGB" if views[0].colours else "L", sides, "white")
    pen, top = ImageDraw.Draw(sheet), _MARGIN + _CAPTION
    for at, (caption, cells, colours) in enumerate(views):
        left = _MARGIN + at * slot
        pen.text((left, _MARGIN), caption, fill="black", font=ImageFont.load_default(18))
        pen.rectangle((left - 1, top - 1, left + width * zoom, top + height * zoom), outline="grey")
        if cells:
            shades = np.array(list(map(to_rgb, colours)) or range(256), np.uint8)
            pixels = shades[np.array(cells)].repeat(zoom, axis=0).repeat(zoom, axis=1)
            sheet.paste(Image.fromarray(pixels), (left, top))
    file = io.BytesIO()
    sheet.save(file, "PNG")
    return file.getvalue()
