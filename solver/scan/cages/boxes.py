"""Finding a Sudoku's boxes, by their heavier lines or their shading."""

import numpy as np

from puzzles.rules import BOXES, Box
from solver.scan.cages.page import REACH, Edge, Page
from solver.scan.ink import Pixels

_HEAVIER = 1.25
_LEAST_SHADE = 4  # in CIELAB, out of 255


def box_shapes(size: int) -> list[Box]:
    return list(dict.fromkeys([BOXES[size], BOXES[size][::-1]])) if size in BOXES else []


def parts_boxes(edges: list[Edge], box: Box) -> Pixels:
    """Return whether each edge lies between two boxes."""
    return np.array(
        [(np.array(one) // box != np.array(other) // box).any() for one, other in edges]
    )


def find_box(page: Page) -> Box | None:
    """Return the shape of the boxes, if lines or shades mark them all."""
    if page.size not in BOXES:
        return None
    solid = np.percentile(page.bands(page.fine_ink), 20, axis=2)
    # Only the ink that is joined to the line counts, and not that of an outline beside it.
    middles = solid[:, REACH - 3 : REACH + 3].argmax(axis=1) + REACH - 3
    weights = np.array(
        [
            np.minimum.accumulate(across[at:]).sum() + np.minimum.accumulate(across[at::-1]).sum()
            for across, at in zip(solid, middles)
        ]
    )
    shades = np.linalg.norm(page.colour_steps, axis=1)
    for box in box_shapes(page.size):
        between = parts_boxes(page.edges, box)
        lightest, usual = np.percentile(weights[between], 10), np.percentile(weights[~between], 35)
        faintest, within = np.percentile(shades[between], 20), np.percentile(shades[~between], 75)
        if lightest > _HEAVIER * usual + 0.1 or faintest > max(_LEAST_SHADE, 2 * within):
            return box
    return None


def has_only_boxes(page: Page, box: Box) -> bool:
    """Return whether the lines within the boxes are all alike, with no outline beside any."""
    weights = (
        page.bands(page.fine_ink).mean(axis=2)[~parts_boxes(page.edges, box), 3:-3].sum(axis=1)
    )
    light, heavy = np.percentile(weights, [20, 75])
    return bool(heavy < 1.4 * light + 0.15)
