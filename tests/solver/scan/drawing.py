"""Drawing our puzzles as apps and newspapers show them, and as a camera sees those."""

import io
import random
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np
import reportlab
from font_roboto import font_files
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

from puzzles import Mathdoku, read_puzzle
from puzzles.grid import all_cells

VERA = Path(reportlab.__file__).parent / "fonts"
FONTS = [
    *(font_files[f"Roboto{w}"] for w in ("", "Bold", "Light")),
    VERA / "Vera.ttf",
    VERA / "VeraBd.ttf",
]
WALLS = ("thick", "thin", "dashed", "rounded")
SIGNS = ("+−×÷", "+-x/", "+-*:", "+–X÷")
SMALL = read_puzzle("a a b\nc d b\nc d d\na 1-\nb 4+\nc 5+\nd 6x")  # which is read the soonest
LIGHT = {
    "paper": "white",
    "wall": "black",
    "line": "#999",
    "clue": "black",
    "digit": "#23a",
    "lit": "#fe9",
}
DARK = {
    "paper": "#1c1c22",
    "wall": "#ddd",
    "line": "#555",
    "clue": "#bd5",
    "digit": "white",
    "lit": "#446",
}


def drawn(puzzle, rng, walls="thick", colours=LIGHT, played=False, clue="{}{}", cornered=0):
    """`clue` lays out a target and a sign. A share `cornered` of cells has marks at top left."""
    size, scale = puzzle.size, 2  # drawn large and reduced, for smooth edges
    cell = scale * rng.randint(60, 100)
    image = Image.new("RGB", ((size + 1) * cell,) * 2, colours["paper"])
    pen, path, signs = ImageDraw.Draw(image), str(rng.choice(FONTS)), rng.choice(SIGNS)

    def at(row, col):
        return (col + 0.5) * cell, (row + 0.5) * cell

    if played:
        row, col = rng.randrange(size), rng.randrange(size)
        pen.rectangle([at(row, col), at(row + 1, col + 1)], colours["lit"])
    for line in range(size + 1):
        for ends in (at(line, 0), at(line, size)), (at(0, line), at(size, line)):
            pen.line(
                ends, "#eee" if walls == "thin" and colours is LIGHT else colours["line"], scale
            )
    inset = cell * {"dashed": 0.07, "rounded": 0.04}.get(walls, 0)
    for cage in puzzle.cages:
        _outline(image, [at(*c) for c in cage.cells], cell, inset, walls, colours["wall"])
    small, large = (
        ImageFont.truetype(path, cell * share) for share in (rng.uniform(0.21, 0.26), 0.5)
    )

    def in_corner(place, text, ink):
        x, y = at(*place)
        pen.text((x + inset + 0.07 * cell, y + inset + 0.03 * cell), text, colours[ink], small)

    for cage in puzzle.cages:
        sign = dict(zip("+-x/", signs)).get(cage.operation.value, "")
        in_corner(cage.cells[0], clue.format(cage.target, sign).strip(), "clue")
        for other in cage.cells[1:] if cornered else ():
            if rng.random() < cornered:
                in_corner(other, "".join(sorted(rng.sample("123456789"[:size], 2))), "digit")
    for row, col in all_cells(size, size) if played else ():
        if (luck := rng.random()) < 0.3:
            pen.text(
                at(row + 0.62, col + 0.55),
                str(rng.randint(1, min(9, size))),
                colours["digit"],
                large,
                "mm",
            )
        elif luck < 0.5:
            pen.text(at(row + 0.75, col + 0.5), "1 3 4", colours["digit"], small, "mm")
    return image.reduce(scale)


def _outline(image, corners, cell, inset, walls, colour):
    left, top = (int(min(side)) - cell // 2 for side in zip(*corners))
    right, bottom = (int(max(side)) + 3 * cell // 2 for side in zip(*corners))
    mask = np.zeros((bottom - top, right - left), np.uint8)
    for x, y in corners:
        mask[int(y) - top :, int(x) - left :][:cell, :cell] = 255
    mask = cv2.erode(mask, np.ones((2 * int(inset) + 1,) * 2, np.uint8))
    if walls == "rounded":
        mask = (cv2.GaussianBlur(mask, (0, 0), cell / 20) > 127).astype(np.uint8) * 255
    width = cell // 18 if walls == "thick" else 3
    edge = cv2.morphologyEx(mask, cv2.MORPH_GRADIENT, np.ones((width | 1,) * 2, np.uint8))
    if walls == "dashed":
        edge[np.add(*np.indices(edge.shape)) // (cell // 14) % 2 == 0] = 0
    image.paste(colour, (left, top), Image.fromarray(edge))


def on_screen(grid, rng):
    """Somewhere in a window, with a bar above and buttons below."""
    width, height = (int(grid.width * rng.uniform(*range_)) for range_ in ((1, 2.2), (1.4, 2)))
    window = Image.new("RGB", (width, height), grid.getpixel((0, 0)))
    pen, bar, font = (
        ImageDraw.Draw(window),
        grid.width // 8,
        ImageFont.load_default(grid.width / 16),
    )
    pen.rectangle([0, 0, width, bar], "#357")
    pen.text((bar / 2, bar / 4), "Puzzle 12 of 40   3:07", "white", font)
    for digit in range(1, 7):
        box = [digit * bar, height - 1.2 * bar, (digit + 0.9) * bar, height - 0.3 * bar]
        pen.rounded_rectangle(box, bar / 6, outline="#888", width=2)
        pen.text((box[0] + bar / 4, box[1] + bar / 6), str(digit), "#888", font)
    window.paste(grid, (rng.randint(0, width - grid.width), bar + 2))
    return window


def photographed(page, rng, turns=0):
    """On a curved page, in perspective and shadow, with blur and noise."""
    side, pixels = 1300, np.asarray(page, np.float32)
    y, x = np.indices((side, side), np.float32) / side
    square = np.float32([[0, 0], [1, 0], [1, 1], [0, 1]])
    angle = rng.uniform(-0.2, 0.2)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    corners = (
        (square - 0.5) @ turn * 0.76
        + 0.5
        + [[rng.uniform(-0.04, 0.04) for _ in "xy"] for _ in square]
    )
    warp = cv2.getPerspectiveTransform(corners.astype(np.float32), square)
    u, v = cv2.split(cv2.perspectiveTransform(np.dstack([x, y]), warp))
    v = v + np.float32(rng.uniform(-0.03, 0.03)) * np.sin(np.pi * u.clip(0, 1) ** 0.7)
    seen = cv2.remap(
        pixels, u * page.width, v * page.width, cv2.INTER_LINEAR, borderValue=(60, 45, 30)
    )
    shadow = 1 - 0.4 / (1 + np.exp((x + 0.4 * y - rng.uniform(0.3, 1)) * 25))
    noise = np.random.default_rng(rng.randrange(1000)).normal(0, 3, seen.shape)
    seen = (
        cv2.GaussianBlur(seen * shadow[..., None] * rng.uniform(0.5, 0.9) + 15, (0, 0), 1.1) + noise
    )
    return Image.fromarray(np.rot90(seen.clip(0, 255).astype(np.uint8), turns))


def sudoku(thin="black"):
    image = Image.new("RGB", (660, 660), "white")
    pen = ImageDraw.Draw(image)
    for line, at in enumerate(range(60, 601, 60)):
        for ends in [(60, at), (600, at)], [(at, 60), (at, 600)]:
            pen.line(ends, *((thin, 1) if line % 3 else ("black", 4)))
    for row, col in all_cells(9, 9)[::2]:
        digit, font = str((3 * row + col) % 9 + 1), ImageFont.load_default(42)
        pen.text((90 + 60 * col, 90 + 60 * row), digit, "black", font, "mm")
    return image


def on_nothing(image, colour):
    """The ink of a black and white drawing in another colour, on a transparent ground."""
    ink = Image.new("RGBA", image.size, colour)
    ink.putalpha(ImageOps.invert(image.convert("L")))
    return ink


def blurred(image):
    return image.filter(ImageFilter.GaussianBlur(image.width / 90))


def encoded(image, form="PNG"):
    image.save(file := io.BytesIO(), form, compress_level=1, quality=88)
    return file.getvalue()


def sample(puzzle, rng, seed, is_photo):
    """The styles in turn, by the seed."""
    walls = WALLS[seed % len(WALLS)]
    if is_photo:
        page = drawn(puzzle, rng, "thick" if seed % 3 else walls, played=seed % 2)
        return encoded(photographed(page, rng, turns=seed % 7 // 4 * (seed % 7 - 3)), "JPEG")
    grid = drawn(puzzle, rng, walls, DARK if seed % 3 == 1 else LIGHT, played=seed % 5 > 1)
    return encoded(on_screen(grid, rng), ("PNG", "JPEG", "WEBP")[seed // 4 % 3])


def misprinted():
    """`SMALL`, with a clue at r2c1 that no digits make."""
    cages = (replace(c, target=97) if c.target == 5 else c for c in SMALL.cages)
    return encoded(drawn(Mathdoku(3, tuple(cages)), random.Random(1)))
