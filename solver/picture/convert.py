"""From an image to a board: in black and white by either method, or in a few colours."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from puzzles import Nonogram, PuzzleError
from puzzles.colours import MAX_COLOURS, Colours, to_hex
from puzzles.grid import Grid
from puzzles.nonogram_drafts import PictureDraft
from solver.nonogram.generate import few_colours
from solver.nonogram.generate.fairness import fair_givens
from solver.picture import colouring, looks
from solver.picture.looks import cell_greys, sides_for
from solver.picture.options import LOOKS, METHODS, Options, View
from solver.picture.reading import open_image
from solver.picture.shading import DARKEST, Array, darkness, shade
from solver.picture.translucent import Shading, shade_like


@dataclass(frozen=True)
class Conversion:
    """An image and its board, in plain tuples, so that the app can hold them without NumPy."""

    grey: Grid  # in colour, each cell is an index into `original_colours`
    board: Grid
    threshold: int | None = None
    cost: float | None = None  # translucent squares only, as is the bound
    bound: float | None = None
    colours: Colours = ()
    original_colours: Colours = ()
    found_colours: Colours = ()  # before any was replaced or made the background

    @property
    def advice(self) -> str:
        """What to try if the board is blank or solid, and so no puzzle at all."""
        values, greys = ({v for row in grid for v in row} for grid in (self.board, self.grey))
        if len(values) > 1:
            return ""
        if self.colours:
            return "the board is blank, as the image is nearly all one colour: try cropping it"
        colour = "black" if 1 in values else "white"
        if len(greys) == 1:
            return f"the board is all {colour}, as the image is one flat shade: try another"
        if self.threshold is None:
            return f"the board is all {colour}: try stretching the greys, or the threshold method"
        return f"the board is all {colour}: try a threshold from {min(greys) + 1} to {max(greys)}"

    @property
    def original(self) -> View:
        return View("Original", self.grey, self.original_colours)

    def view_of(self, caption: str, board: Grid) -> View:
        """Return a board as this method means it to be seen."""
        if self.colours:
            return View(caption, board, self.colours)
        cells = np.array(board)
        dark = 255 * cells if self.cost is None else shade(cells) * 255 // DARKEST
        return View(caption, _grid(255 - dark))


def _grid(array: Array) -> Grid:
    return tuple(map(tuple, array.tolist()))


def convert(
    image: Image.Image, options: Options, carry_on: Callable[[Shading], bool] = lambda _: True
) -> Conversion:
    whole, image, level = image, looks.crop_image(image, options.crop), options.threshold
    if options.colours:
        # Trimming the margins must not change which colour they were.
        uncropped = whole if options.crop == "auto" else image
        return _in_colour(image, uncropped, sides_for(image.size, options.size), options)
    original = grey = cell_greys(image, options.size, options.invert)
    if options.look != LOOKS[0]:
        grey = looks.apply_look(image, options.look, (grey.shape[1], grey.shape[0]), options.invert)
        level = looks.CUT if level is None else level
    elif options.stretch and (spread := int(grey.max()) - int(grey.min())):
        original = grey = (grey.astype(int) - grey.min()) * 255 // spread
    if options.method == "threshold":
        level = looks.automatic_threshold(grey) if level is None else level
        return Conversion(_grid(original), _grid((grey.astype(int) < level).astype(int)), level)
    best = shade_like(darkness(grey), options.time_limit, options.gap, carry_on)
    return Conversion(_grid(original), _grid(best.board), None, best.cost, best.bound)


def _in_colour(
    image: Image.Image, uncropped: Image.Image, sides: tuple[int, int], options: Options
) -> Conversion:
    samples, whole = (
        few_colours.take_samples(np.asarray(each), *sides) for each in (image, uncropped)
    )
    board, found = colouring.choose_colours(samples, options.colours or 1, whole)
    replaced = {colouring.nearest(old, found): new for old, new in options.replaced}
    draft = PictureDraft(board).recoloured(
        tuple(replaced.get(value, colour) for value, colour in enumerate(found)),
        colouring.nearest(options.background, found) if options.background else 0,
    )
    page = Image.new("RGBA", sides, found[0])
    page.alpha_composite(image.resize(sides, Image.Resampling.BOX))
    shades, which = np.unique(np.asarray(page)[..., :3].reshape(-1, 3), axis=0, return_inverse=True)
    original = _grid(which.reshape(sides[::-1]))
    shown = tuple(map(to_hex, shades.tolist()))
    return Conversion(
        original, draft.picture, colours=draft.colours, original_colours=shown, found_colours=found
    )


def to_nonogram(path: str, options: Options, with_givens: bool) -> Nonogram:
    if options.method not in METHODS:
        raise ValueError(f"the methods are {' and '.join(METHODS)}, not {options.method}")
    if options.look not in LOOKS:
        raise ValueError(f"the looks are {', '.join(LOOKS)}, not {options.look}")
    if options.colours is not None and not 1 <= options.colours <= MAX_COLOURS:
        raise ValueError(f"the colours number 1 to {MAX_COLOURS}, not {options.colours}")
    made = convert(open_image(path, bool(options.colours)), options)
    if made.advice:
        raise PuzzleError(made.advice, source=path)
    cells = fair_givens(made.board) if with_givens else []
    return Nonogram.of_picture(made.board, cells, Path(path).stem, made.colours)
