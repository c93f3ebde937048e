"""Writing a player's digits and pencil marks on a drawn grid, in print or by hand."""

from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFont

from puzzles.grid import all_cells


class Look(NamedTuple):
    ink: str
    lit: str  # the ground of a highlighted cell
    lit_ink: str
    is_dark: bool = False  # the theme


BLUE = Look("#23a", "#fe9", "#23a")
LOOKS = (
    BLUE,
    Look("black", "#fcc", "#e22"),
    Look("white", "#611", "#fd5", is_dark=True),
    Look("#888", "#bdf", "#345"),
    Look("#07f", "#258", "white"),
)
# The path of a pen for each digit, as x and y from 0 to 9. A comma lifts the pen.
PATHS = {
    "1": ("40 45 49", "22 50 50 55 59"),
    "2": ("12 30 60 72 55 19 19 49 89", "11 40 71 64 28 09 17 49 88"),
    "3": ("11 40 71 63 34 34 75 78 49 18", "10 70 70 34 34 75 77 49 08"),
    "4": ("20 13 05 05 45 85,61 65 69", "60 33 06 06 46 86,60 65 69"),
    "5": ("70 20 20 14 14 43 75 78 49 18", "20 14 14 54 76 68 39 08,20 50 80"),
    "6": ("60 31 14 17 39 68 76 54 25 17", "50 23 17 39 78 75 45 28"),
    "7": ("10 40 80 80 55 39", "11 40 70 70 55 49,25 55 85"),
    "8": ("71 40 11 23 66 78 49 18 26 63 71", "44 12 30 60 72 44 16 19 69 77 44"),
    "9": ("71 40 11 13 44 73 71 71 75 69", "71 40 11 14 44 72 72 76 59 18"),
}


def position(solution, rng, share, givens=()):
    """Return a share of the solution's digits, and the cell of the one that was made wrong."""
    size = len(solution)
    free = [cell for cell in all_cells(size, size) if cell not in givens]
    cells = rng.sample(free, max(1, round(share * len(free))))
    digits = {(row, col): solution[row][col] for row, col in cells}
    digits[cells[0]] = rng.choice([d for d in range(1, size + 1) if d != digits[cells[0]]])
    return digits, cells[0]


def written(grid, size, digits, rng, font, look=BLUE, marked=0.0, givens=()):
    """Return a drawn grid, which has half a cell of margin, with digits in it.

    With no `font` they are written by hand. A share `marked` of the other cells gets marks.
    """
    grid, cell = grid.copy(), grid.width / (size + 1)
    pen, paper = ImageDraw.Draw(grid), grid.getpixel((0, 0))
    scale, down = rng.uniform(0.48, 0.6 if size > 9 else 0.75), rng.uniform(0.52, 0.62)
    mark_font = ImageFont.load_default(cell * rng.uniform(0.18, 0.27))
    are_marks_in_line = rng.random() < 0.5
    for row, col in all_cells(size, size):
        left, top, ink = (col + 0.5) * cell, (row + 0.5) * cell, look.ink
        if digit := digits.get((row, col)):
            if rng.random() < 0.15 and font:
                ink = look.lit_ink
                _tint(grid, [round(v) for v in (left, top, left + cell, top + cell)], paper, look)
            middle = left + cell / 2, top + down * cell
            if font:
                pen.text(middle, str(digit), ink, ImageFont.truetype(font, scale * cell), "mm")
            else:
                _write_by_hand(grid, middle, digit, cell, ink, rng)
        elif rng.random() < marked and (row, col) not in givens:
            marks = sorted(rng.sample(range(min(size, 9)), rng.randint(1, 3)))
            for at, mark in enumerate(marks):
                x, y = 0.27 + 0.23 * (mark % 3), 0.42 + 0.2 * (mark // 3)
                if are_marks_in_line:
                    x, y = 0.5 + 0.17 * (at - (len(marks) - 1) / 2), down
                pen.text((left + x * cell, top + y * cell), str(mark + 1), ink, mark_font, "mm")
    return grid


def _tint(grid, box, paper, look):
    """Colour a cell's paper, and leave its clue and its lines."""
    part = grid.crop(box)
    inked = ImageChops.difference(part, Image.new("RGB", part.size, paper)).convert("L")
    grid.paste(Image.composite(part, Image.new("RGB", part.size, look.lit), inked), box)


def _write_by_hand(grid, middle, digit, cell, ink, rng):
    height = cell * rng.uniform(0.38, 0.55)
    shape = np.array([[rng.uniform(0.55, 0.85), 0], [rng.uniform(-0.25, 0.1), 1]]) * height / 9
    centre = np.add(middle, [rng.uniform(-0.07, 0.07) * cell for _ in "xy"])
    mask = np.zeros((grid.height, grid.width), np.uint8)
    for stroke in rng.choice(PATHS[str(digit)]).split(","):
        moved = {point: [int(v) + rng.gauss(0, 0.4) for v in point] for point in stroke.split()}
        points = np.array([moved[point] for point in stroke.split()])
        for _ in range(3):  # cutting the corners makes a curve
            near, far = (
                0.75 * points[:-1] + 0.25 * points[1:],
                0.25 * points[:-1] + 0.75 * points[1:],
            )
            points = np.vstack([points[0], np.hstack([near, far]).reshape(-1, 2), points[-1]])
        line = (16 * ((points - 4.5) @ shape + centre)).astype(np.int32)
        cv2.polylines(mask, [line], False, 255, max(1, round(cell / 35)), cv2.LINE_AA, 4)
    grid.paste(ink, (0, 0), Image.fromarray(mask))
