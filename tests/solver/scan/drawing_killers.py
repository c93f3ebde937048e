"""Drawing Killers as apps and newspapers show them, and printing our own sheets."""

import cv2
import numpy as np
import pypdfium2
from PIL import Image, ImageDraw, ImageFont

from puzzles.grid import all_cells
from puzzles.sheets.pdf import booklet
from solver import Recipe, generate
from tests.solver.scan.drawing import DARK, FONTS, LIGHT, encoded, on_screen, photographed

TINTS = ("#fdf3b0", "#c5ecc9", "#cfd8fb", "#fbcfdc", "#fdd9b5", "#c4eef2", "#e3e3e3")
STYLES = {
    "dashed": {},
    "dotted": {"cages": "dotted"},
    "solid": {"cages": "solid"},
    "in a gap": {"in_gap": True},
    "coloured": {"cages": "coloured"},
    "dark": {"colours": DARK, "in_gap": True},
    "walls, shaded boxes": {"cages": "walls", "boxes": "shaded"},
    "low right": {"cages": "coloured", "corner": (1, 1)},
    "solid, in a gap, dark": {"cages": "solid", "in_gap": True, "colours": DARK},
    "dotted, shaded boxes": {"cages": "dotted", "boxes": "shaded", "in_gap": True},
    "top right": {"corner": (0, 1)},
    "walls, marked boxes": {"cages": "walls", "boxes": "marked"},
}


def killer_of(size, seed=1):
    """Every other 6×6 has upright boxes."""
    puzzle = generate(Recipe("killer-sudoku", size, size, "easy"), seed)
    return puzzle.transpose() if seed % 2 else puzzle


def drawn_killer(
    puzzle,
    rng,
    cages="dashed",
    boxes="heavy",
    colours=LIGHT,
    corner=(0, 0),
    in_gap=False,
    entries=None,
    marked=0,
):
    """`corner` is (1, 1) for the bottom right. A share `marked` of the empty cells has marks."""
    size, (high, wide), cell = puzzle.size, puzzle.box, 2 * rng.randint(55, 95)
    image = Image.new("RGB", ((size + 1) * cell,) * 2, colours["paper"])
    pen, path = ImageDraw.Draw(image), str(rng.choice(FONTS))
    entries, tints = entries or {}, _tints(puzzle)

    def at(row, col):
        return (col + 0.5) * cell, (row + 0.5) * cell

    papers = {}
    lit = rng.randrange(size) if entries else None
    for row, col in all_cells(size, size):
        is_shaded = boxes == "shaded" and (row // high + col // wide) % 2
        paper = "#ddd" if is_shaded else colours["lit"] if row == col == lit else colours["paper"]
        papers[row, col] = tints[puzzle.cage_at((row, col))] if cages == "coloured" else paper
        pen.rectangle([at(row, col), at(row + 1, col + 1)], papers[row, col], colours["line"])
    heavy = {"heavy": (colours["wall"], cell // 24), "marked": ("#59d", cell // 32)}.get(boxes)
    for row, col in all_cells(size // high, size // wide) if heavy else ():
        ends = [(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)]
        pen.line([at((row + r) * high, (col + c) * wide) for r, c in ends], *heavy)
    inset = 0 if cages in ("walls", "coloured") else int(cell * rng.uniform(0.06, 0.11))
    dash = {"dashed": int(cell * rng.uniform(0.05, 0.11)), "dotted": 4}.get(cages)
    if cages != "coloured":
        image.paste(colours["wall"], mask=_outlines(puzzle, cell, inset, dash))
    small, large, tiny = (
        ImageFont.truetype(path, cell * share) for share in (rng.uniform(0.2, 0.26), 0.55, 0.17)
    )
    away = (max(0.05 * cell, inset - 0.03 * cell) if in_gap else inset + 0.06 * cell) / cell
    for cage in puzzle.cages:
        row, col = place = min(
            cage.cells, key=lambda c: np.where(corner, np.negative(c), c).tolist()
        )
        where = at(row + abs(corner[0] - away), col + abs(corner[1] - away))
        text = {
            "text": str(cage.target),
            "font": small,
            "anchor": "lr"[corner[1]] + "tb"[corner[0]],
        }
        if in_gap:
            pen.rectangle(
                np.add(pen.textbbox(where, **text), [-1, -2, 4, 5]).tolist(), papers[place]
            )
        pen.text(where, fill=colours["clue"], **text)
    for row, col in all_cells(size, size):
        given = puzzle.given_values.get((row, col))
        if digit := given or entries.get((row, col)):
            ink = colours["wall"] if given else "#27e"
            pen.text(at(row + 0.54, col + 0.52), str(digit), ink, large, "mm")
        elif rng.random() < marked:
            for mark in rng.sample(range(size), 3):
                spot = at(row + 0.42 + 0.18 * (mark // 3), col + 0.28 + 0.22 * (mark % 3))
                pen.text(spot, str(mark + 1), "#888", tiny, "mm")
    return image.reduce(2)


def _tints(puzzle):
    """A colour for each cage, unlike those beside it."""
    chosen = {}
    for cage in puzzle.cages:
        beside = {
            tint
            for other, tint in chosen.items()
            if any(abs(r - y) + abs(c - x) == 1 for r, c in cage.cells for y, x in other.cells)
        }
        chosen[cage] = next(tint for tint in TINTS if tint not in beside)
    return chosen


def _outlines(puzzle, cell, inset, dash):
    edges = np.zeros(((puzzle.size + 1) * cell,) * 2, np.uint8)
    for cage in puzzle.cages:
        mask = np.zeros_like(edges)
        for row, col in cage.cells:
            mask[row * cell + cell // 2 :, col * cell + cell // 2 :][:cell, :cell] = 255
        mask = cv2.erode(mask, np.ones((2 * inset + 1,) * 2, np.uint8))
        width = 3 if inset else cell // 16 | 1
        edges |= cv2.morphologyEx(mask, cv2.MORPH_GRADIENT, np.ones((width, width), np.uint8))
    if dash:
        edges[np.add(*np.indices(edges.shape)) % (dash + max(4, dash * 2 // 3)) >= dash] = 0
    return Image.fromarray(edges)


def printed(puzzle):
    """The square about the grid on our own sheet."""
    page = pypdfium2.PdfDocument(booklet([puzzle], paper="a4"))[0].render(2.2).to_pil()
    rows = np.flatnonzero((np.asarray(page.convert("L")) < 128).mean(axis=1) > 0.6)
    top = (rows[0] + rows[-1] - page.width) // 2
    square = Image.new("RGB", (page.width,) * 2, "white")
    square.paste(page, (0, -top))
    return square


def killer_sample(puzzle, rng, style, entries=None):
    """A screenshot in one of the styles; or with no style, a photograph of our sheet."""
    if not style:
        return encoded(photographed(printed(puzzle), rng, turns=rng.choice([0, 0, 1, 3])), "JPEG")
    grid = drawn_killer(puzzle, rng, entries=entries, marked=0.3 * bool(entries), **STYLES[style])
    return encoded(on_screen(grid, rng), rng.choice(["PNG", "JPEG", "WEBP"]))


def is_as_expected(scan, entry):
    """Whether a scan has the cages, sums and digits of a line of `expected.jsonl`."""
    puzzle, cells = scan.puzzle, all_cells(scan.puzzle.height, scan.puzzle.width)
    digits = {**scan.entries, **puzzle.given_values}
    return (
        puzzle.kind == "killer-sudoku"
        and [puzzle.cages.index(puzzle.cage_at(cell)) for cell in cells] == entry["layout"]
        and [cage.target for cage in puzzle.cages] == entry["targets"]
        and "".join(str(digits.get(cell, ".")) for cell in cells) == entry["digits"]
    )
