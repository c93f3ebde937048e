"""Finding a Sudoku's boxes, by their heavier lines or their shading."""

import numpy as np

from puzzles.rules import BOXES, Box
from solver.scan.cages.page import Edge, Page
from solver.scan.ink import Pixels

_HEAVIER = 1.25
_LEAST_SHADE = 4  # in CIELAB, out of 255


def box_shapes(size: int) -> list[Box]:
    return list(dict.fromkeys([BOXES[size], BOXES[size][::-1]])) if size in BOXES else []


def parts_boxes(edges: list[Edge], box: Box) -> Pixels:
    """Return whether each edge lies between two boxes."""
    return np.asarray(np.diff(np.array(edges) // box, axis=1).any(axis=(1, 2)))


def find_box(page: Page) -> Box | None:
    """Return the shape of the boxes, if lines or shades mark them all."""
    for box in box_shapes(page.size):
        between = parts_boxes(page.edges, box)
        lightest = np.percentile(page.line_weights[between], 10, method="lower")
        if lightest > _HEAVIER * np.percentile(page.line_weights[~between], 35) + 0.1:
            return box
    return next((box for box in box_shapes(page.size) if _is_shaded(page, box)), None)


def _is_shaded(page: Page, box: Box) -> bool:
    steps, between = np.linalg.norm(page.colour_steps, axis=1), parts_boxes(page.edges, box)
    faintest, within = np.percentile(steps[between], 20), np.percentile(steps[~between], 75)
    return bool(faintest > max(_LEAST_SHADE, 2 * within))


def may_be_walls(page: Page, box: Box) -> bool:
    """Return whether nothing tells the boxes' lines from the heaviest of the others."""
    weights, between = page.line_weights, parts_boxes(page.edges, box)
    heavy = np.percentile(weights[~between], 88, method="higher")  # a cursor may be heavier still
    is_alike = np.median(weights[between]) < _HEAVIER * heavy
    return bool(is_alike) and not _is_shaded(page, box)


def has_only_boxes(page: Page, box: Box) -> bool:
    """Return whether the lines within the boxes are all alike, with no outline beside any."""
    within = page.bands(page.fine_ink)[~parts_boxes(page.edges, box)]
    light, heavy = np.percentile(np.percentile(within, 70, axis=2).sum(axis=1), [15, 70])
    return bool(heavy < 1.4 * light + 0.15)
