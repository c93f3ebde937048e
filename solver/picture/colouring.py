"""Choosing a few colours for a photograph, and one of them for each cell."""

import numpy as np
from numpy.typing import NDArray

from puzzles.colours import Colours, to_rgb
from puzzles.grid import Grid
from solver.nonogram.generate import few_colours
from solver.nonogram.generate.few_colours import OPAQUE, SAMPLES, Array

Floats = NDArray[np.float64]

_CANDIDATES = 1000
_RARITY = 0.25  # a shade counts by this power of its area, so that small parts have a say
_LEAST_CELLS = 4  # a colour with fewer is noise, or the blend at an edge
# Weights in a distance, against lightness. A wrong hue spoils a picture the most.
_CHROMA, _HUE = 0.7, 3
_APART = 8  # colours closer than this are hard to tell apart
_TO_XYZ = np.array([(0.434, 0.376, 0.190), (0.213, 0.715, 0.072), (0.018, 0.109, 0.873)])


def choose_colours(samples: Array, most: int, uncropped: Array) -> tuple[Grid, Colours]:
    """Return a photograph's cells and colours. Pixel art is left to `reduce_colours`."""
    rgb, solid = samples[..., :3], samples[..., 3] >= OPAQUE
    packed = rgb[solid] @ np.array([1 << 16, 1 << 8, 1])
    _, first, which = np.unique(packed, return_index=True, return_inverse=True)
    shades, is_opaque = rgb[solid][first], bool(solid.all() and (uncropped[..., 3] >= OPAQUE).all())
    if len(shades) <= most + is_opaque:
        return few_colours.reduce_colours(samples, most, faithful=True, uncropped=uncropped)
    taken = [few_colours.border_colour(uncropped[..., :3], exact=False)] if is_opaque else []
    palette = _palette(_typical_of_cells(samples), taken, most)
    values = np.zeros(solid.shape, np.int64)
    values[solid] = _distances(shades, np.array(palette)).argmin(axis=1)[which]
    return few_colours.vote_on_cells(values, solid, palette, is_opaque)


def _typical_of_cells(samples: Array) -> Array:
    """Return, for each cell that is partly solid, the sample nearest to its median."""
    height, width = samples.shape[0] // SAMPLES, samples.shape[1] // SAMPLES
    cells = (
        samples.reshape(height, SAMPLES, width, SAMPLES, 4)
        .swapaxes(1, 2)
        .reshape(-1, SAMPLES**2, 4)
    )
    cells = cells[(cells[..., 3] >= OPAQUE).any(axis=1)]
    off = np.abs(cells - np.median(cells, axis=1, keepdims=True)).sum(axis=2)
    off[cells[..., 3] < OPAQUE] = np.inf
    return np.asarray(cells[np.arange(len(cells)), off.argmin(axis=1), :3])


def _palette(shades: Array, taken: list[Array], most: int) -> list[Array]:
    """Return a few of the shades, choosing each time the one that brings all others nearest."""
    typical, areas = few_colours.group_shades(
        *np.unique(shades, axis=0, return_counts=True), _CANDIDATES
    )
    everyone = np.array([*typical, *taken])
    between, weights = _distances(everyone, typical), areas**_RARITY
    is_like = _distances(everyone, typical, hue=1) < _APART**2
    with_like = (between[: len(typical)] < _APART**2) @ areas
    is_common = with_like >= min(_LEAST_CELLS, with_like.max())
    chosen: list[int] = []
    for turn in range(3 * most):  # then each is chosen again, twice, given the others
        others = [each for at, each in enumerate(chosen) if at != turn % most]
        others += range(len(typical), len(everyone))
        if not (free := np.flatnonzero(is_common & ~is_like[others].any(axis=0))).size:
            break
        nearest = between[others].min(axis=0, initial=np.inf)
        costs = np.minimum(between[free], nearest) @ weights
        chosen[turn % most : turn % most + 1] = [free[costs.argmin()]]
    return [*taken, *typical[chosen]]


def nearest(colour: str, colours: Colours) -> int:
    """Return the index of the nearest of the colours."""
    return int(
        _distances(np.array([to_rgb(colour)]), np.array(list(map(to_rgb, colours)))).argmin()
    )


def _distances(shades: Array, others: Array, hue: float = _HUE) -> Floats:
    """Return the squared distance in CIELAB from each shade to each of the others."""
    one, other = _lab(shades)[:, None], _lab(others)[None]
    lightness, across = one[..., 0] - other[..., 0], one[..., 1:] - other[..., 1:]
    chroma = np.hypot(one[..., 1], one[..., 2]) - np.hypot(other[..., 1], other[..., 2])
    hue_squared = (across**2).sum(axis=2) - chroma**2
    return np.asarray(lightness**2 + (_CHROMA * chroma) ** 2 + hue**2 * hue_squared)


def _lab(rgb: Array) -> Floats:
    x, y, z = np.cbrt((rgb / 255) ** 2.2 @ _TO_XYZ.T + 0.003).T
    return np.stack([116 * y, 500 * (x - y), 200 * (y - z)], axis=1)
