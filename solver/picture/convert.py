"""From an image to a board, by either method."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from puzzles import Nonogram, PuzzleError
from puzzles.grid import Grid
from solver.nonogram.generate.givens import fair_givens
from solver.picture import looks, threshold
from solver.picture.options import LOOKS, METHODS, Options
from solver.picture.reading import open_grey, resized
from solver.picture.shading import DARKEST, Array, darkness, shade
from solver.picture.translucent import Shading, shade_like


@dataclass(frozen=True)
class Conversion:
    """In plain tuples, so that the app can hold one without NumPy."""

    grey: Grid
    board: Grid
    threshold: int | None = None
    cost: float | None = None  # translucent squares only, as is the bound
    bound: float | None = None

    @property
    def advice(self) -> str:
        """What to try if the board is blank or solid, and so no puzzle at all."""
        values, greys = ({v for row in grid for v in row} for grid in (self.board, self.grey))
        if len(values) > 1:
            return ""
        colour = "black" if 1 in values else "white"
        if len(greys) == 1:
            return f"the board is all {colour}, as the image is one flat shade: try another"
        if self.threshold is None:
            return f"the board is all {colour}: try stretching the greys, or the threshold method"
        return f"the board is all {colour}: try a threshold from {min(greys) + 1} to {max(greys)}"

    def look_of(self, board: Grid) -> Grid:
        """A board in greys, as this method means it to be seen."""
        cells = np.array(board)
        return _grid(255 - (255 * cells if self.cost is None else shade(cells) * 255 // DARKEST))


def _grid(array: Array) -> Grid:
    return tuple(map(tuple, array.tolist()))


def convert(
    image: Image.Image, options: Options, carry_on: Callable[[Shading], bool] = lambda _: True
) -> Conversion:
    image, level = looks.cropped(image, options.crop), options.threshold
    original = grey = resized(image, options.size, options.invert)
    if options.look != LOOKS[0]:
        grey = looks.filtered(image, options.look, (grey.shape[1], grey.shape[0]), options.invert)
        level = looks.CUT if level is None else level
    elif options.stretch and (spread := int(grey.max()) - int(grey.min())):
        original = grey = (grey.astype(int) - grey.min()) * 255 // spread
    if options.method == "threshold":
        level = threshold.automatic(grey) if level is None else level
        return Conversion(_grid(original), _grid(threshold.board(grey, level)), level)
    best = shade_like(darkness(grey), options.time_limit, options.gap, carry_on)
    return Conversion(_grid(original), _grid(best.board), None, best.cost, best.bound)


def to_nonogram(path: str, options: Options, with_givens: bool) -> Nonogram:
    if options.method not in METHODS:
        raise ValueError(f"the methods are {' and '.join(METHODS)}, not {options.method}")
    if options.look not in LOOKS:
        raise ValueError(f"the looks are {', '.join(LOOKS)}, not {options.look}")
    made = convert(open_grey(path), options)
    if made.advice:
        raise PuzzleError(made.advice, source=path)
    cells = fair_givens(made.board) if with_givens else []
    return Nonogram.of_picture(made.board, cells, Path(path).stem)
