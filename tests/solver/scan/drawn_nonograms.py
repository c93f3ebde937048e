"""Drawing nonograms as apps and magazines show them, and printing our own sheets."""

import random

import pypdfium2
from PIL import Image, ImageDraw, ImageFont

from puzzles import Nonogram
from puzzles.formats.writing import write_puzzles
from solver import Status, solve
from tests.solver.scan.drawing import DARK, FONTS, LIGHT, encoded, on_screen, photographed

STYLES = ("boxes", "strips", "bare", "tight")


def picture_of(width, height, seed):
    """Random blocks, some long, whose clues have one solution."""
    rng = random.Random(seed)
    while True:
        rows = [[int(rng.random() < 0.55) for _ in range(width)] for _ in range(height)]
        for _ in range((width + height) // 5):
            top, left = rng.randrange(height), rng.randrange(width)
            tall, wide = rng.sample([2, rng.randint(2, 14)], 2)
            for row in rows[top : top + tall]:
                row[left : left + wide] = [1] * len(row[left : left + wide])
        picture = tuple(map(tuple, rows))
        if solve(Nonogram.of_picture(picture)).status is Status.UNIQUE:
            return picture


def drawn(puzzle, rng, style="boxes", colours=LIGHT, played=None):
    """With `played`, a picture, some of its cells are filled or crossed and some clues dimmed."""
    cell = 2 * rng.randint(24, 44)  # drawn large and reduced, for smooth edges
    left, top = (max(map(len, side)) + 1 for side in (puzzle.rows, puzzle.columns))
    size = (left + puzzle.width + 1) * cell, (top + puzzle.height + 1) * cell
    image = Image.new("RGB", size, colours["paper"])
    pen = ImageDraw.Draw(image)
    font = ImageFont.truetype(str(rng.choice(FONTS)), cell * rng.uniform(0.48, 0.6))

    def at(row, col):
        return (left + col) * cell, (top + row) * cell

    for row, values in enumerate(played or ()):
        for col, value in enumerate(values):
            if (is_known := rng.random() < 0.5) and value:
                pen.rectangle([at(row, col), at(row + 1, col + 1)], colours["wall"])
            elif is_known:
                pen.text(at(row + 0.5, col + 0.5), "×", colours["digit"], font, "mm")
    first_row, first_col = (1 - top, 1 - left) if style in ("boxes", "strips") else (0, 0)
    for row in range(first_row if style == "boxes" else 0, puzzle.height + 1):
        ends = at(row, first_col if row >= 0 else 0), at(row, puzzle.width)
        pen.line(ends, *((colours["line"], 2) if row % 5 else (colours["wall"], 5)))
    for col in range(first_col if style == "boxes" else 0, puzzle.width + 1):
        ends = at(first_row if col >= 0 else 0, col), at(puzzle.height, col)
        pen.line(ends, *((colours["line"], 2) if col % 5 else (colours["wall"], 5)))

    def write(place, text, anchor="mm"):
        is_done = played and rng.random() < 0.2
        pen.text(at(*place), text, colours["line" if is_done else "clue"], font, anchor)

    for row, clue in enumerate(puzzle.rows):
        if style == "tight":
            write((row + 0.5, -0.2), " ".join(map(str, clue or [0])), "rm")
            continue
        for back, number in enumerate(reversed(clue or [0])):
            write((row + 0.5, -0.5 - back), str(number))
    for col, clue in enumerate(puzzle.columns):
        for back, number in enumerate(reversed(clue or [0])):
            write((-0.5 - back * (0.65 if style == "tight" else 1), col + 0.5), str(number))
    return image.reduce(2)


def printed(puzzle):
    return pypdfium2.PdfDocument(write_puzzles([puzzle], "pdf"))[0].render(2).to_pil()


def on_a_square(page):
    square = Image.new("RGB", (max(page.size),) * 2, page.getpixel((0, 0)))
    square.paste(page, [(square.width - side) // 2 for side in page.size])
    return square


def photograph(page, rng, turns=0):
    return encoded(photographed(on_a_square(page), rng, turns), "JPEG")


def sample(picture, seed, is_photo):
    """The styles in turn, by the seed."""
    rng, puzzle, style = random.Random(seed), Nonogram.of_picture(picture), STYLES[seed % 4]
    played = picture if seed % 5 > 2 else None
    if is_photo:
        return photograph(drawn(puzzle, rng, style, played=played), rng)
    grid = drawn(puzzle, rng, style, DARK if seed % 3 == 1 else LIGHT, played)
    return encoded(on_screen(on_a_square(grid), rng), ("PNG", "JPEG")[seed // 4 % 2])
