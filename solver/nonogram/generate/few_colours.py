"""Reducing an image to a few colours, one for each cell.

It is all in whole numbers, so that a seed gives the same picture on every machine.
"""

from itertools import combinations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from puzzles.colours import Colours, to_hex, to_rgb
from puzzles.grid import Grid

Array = NDArray[np.int64]

SAMPLES = 8  # along each side of a cell

_WEIGHTS = np.array([3, 4, 2])  # of red, green and blue in a squared distance
_NEAR = 9 * 14**2  # shades this close count as one flat colour
_APART = 9 * 36**2  # colours closer than this are hard to tell apart
_FAR = 9 * 80**2  # being further than this makes a colour no more worth having
# A colour covers at least one in so many of the samples that aren't background.
_LEAST_SHARE, _LEAST_DETAIL = 70, 250
_CANDIDATES = 400
_MOST_FRINGE = 20  # cells
OPAQUE = 128
_BACKDROPS = np.array([(255, 255, 255), (175, 215, 255), (28, 44, 64)])


def take_samples(pixels: Array, width: int, height: int) -> Array:
    """Return `SAMPLES` pixels along each side of each cell, evenly spread."""
    rows, cols = (
        (2 * np.arange(cells * SAMPLES) + 1) * side // (2 * cells * SAMPLES)
        for cells, side in zip((height, width), pixels.shape)
    )
    return np.asarray(pixels[np.ix_(rows, cols)], np.int64)


def reduce_colours(
    samples: Array, most: int, faithful: bool = False, uncropped: Array | None = None
) -> tuple[Grid, Colours]:
    """Return the cells and colours of RGBA samples, with at most so many besides the background.

    The background is what is transparent, or else the commonest colour of the border, which
    is that of the `uncropped` samples if there are any. If `faithful`, small details get colours
    too, and an image that has few enough keeps them all.
    """
    rgb, solid = samples[..., :3], samples[..., 3] >= OPAQUE
    packed = rgb @ np.array([1 << 16, 1 << 8, 1])
    shades, which, counts = np.unique(packed[solid], return_inverse=True, return_counts=True)
    shades = np.stack([shades >> 16, shades >> 8 & 255, shades & 255], axis=1)
    whole = samples if uncropped is None else uncropped
    is_opaque = bool(solid.all() and (whole[..., 3] >= OPAQUE).all())
    exact = faithful and len(shades) <= most + is_opaque
    palette = [border_colour(whole[..., :3], exact)] if is_opaque else []
    if palette and exact and not (shades == palette[0]).all(axis=1).any():
        exact = len(shades) <= most  # the crop has left none of the background
    if exact:
        others = shades[np.argsort(-counts, kind="stable")]
        palette += [shade for shade in others if not (palette and (shade == palette[0]).all())]
    else:
        palette += _leading_colours(
            shades, counts, palette, most, _LEAST_DETAIL if faithful else _LEAST_SHARE
        )
    values = np.zeros(solid.shape, np.int64)
    if palette:
        values[solid] = _distances(shades, np.array(palette)).argmin(axis=1)[which]
    return vote_on_cells(values, solid, palette, is_opaque)


def vote_on_cells(
    values: Array, solid: NDArray[np.bool_], palette: list[Array], is_opaque: bool
) -> tuple[Grid, Colours]:
    """Return the cells and colours, given each sample's place in the palette.

    The palette starts with the background, if that is opaque.
    """
    height, width = values.shape[0] // SAMPLES, values.shape[1] // SAMPLES
    if not is_opaque:
        values, palette = values + solid, [_backdrop(palette), *palette]
    cells = values.reshape(height, SAMPLES, width, SAMPLES)
    votes = np.stack([(cells == value).sum(axis=(1, 3)) for value in range(len(palette))])
    if len(palette) > 1:  # a cell that is mostly covered is filled, even by two colours
        votes[0] = np.where(2 * votes[0] > SAMPLES**2, SAMPLES**2, -1)
    return _without_unused(votes.argmax(axis=0), np.array(palette))


def merge_fringes(picture: Grid, colours: Colours, pixels: Array) -> tuple[Grid, Colours]:
    """Give each cell of a fringe the likest colour beside it.

    A fringe is what smoothing left along edges: a colour like a mix of two others, with one
    cell, or with a few and no flat patch in the pixels. So an eye or a pip stays.
    """
    cells, palette = np.array(picture), np.array(list(map(to_rgb, colours)))
    squares = sliding_window_view(pixels, (2, 2, 4)).reshape(-1, 4, 4)
    flat = squares[(squares == squares[:, :1]).all(axis=(1, 2)) & (squares[:, 0, 3] >= OPAQUE)]
    is_flat = (_distances(palette, flat[:, 0, :3]) <= _NEAR).sum(axis=1) > 1
    counts = np.bincount(cells.ravel(), minlength=len(palette))
    is_kept = counts > np.where(is_flat, 1, _MOST_FRINGE)
    is_kept[0] = False
    for value in range(1, len(palette)):
        others = np.delete(palette, [0, value], axis=0)
        mixes = [(n * a + (8 - n) * b) // 8 for a, b in combinations(others, 2) for n in range(9)]
        is_kept[value] |= not mixes or _distances(palette[[value]], np.array(mixes)).min() >= _APART
    apart, merged = _distances(palette, palette), cells.copy()
    for row, col in np.argwhere(~is_kept[cells] & (cells > 0)):
        around = cells[max(row - 1, 0) : row + 2, max(col - 1, 0) : col + 2]
        choices = around[is_kept[around]] if is_kept[around].any() else np.flatnonzero(is_kept)
        merged[row, col] = choices[apart[cells[row, col], choices].argmin()]
    return _without_unused(merged, palette)


def _without_unused(cells: Array, palette: Array) -> tuple[Grid, Colours]:
    used = np.union1d(cells, [0])
    grid = tuple(map(tuple, np.searchsorted(used, cells).tolist()))
    return grid, tuple(map(to_hex, palette[used].tolist()))


def _distances(shades: Array, others: Array) -> Array:
    """Return the squared distance from each shade to each of the others."""
    across = (shades * _WEIGHTS) @ others.T
    return np.asarray((shades**2 @ _WEIGHTS)[:, None] + others**2 @ _WEIGHTS - 2 * across)


def border_colour(rgb: Array, exact: bool) -> Array:
    border = np.concatenate([rgb[0], rgb[-1], rgb[:, 0], rgb[:, -1]])
    shades, counts = np.unique(border, axis=0, return_counts=True)
    return shades[counts.argmax()] if exact else _leading_colours(shades, counts, [], 1)[0]


def group_shades(shades: Array, counts: Array, most: int | None = None) -> tuple[Array, Array]:
    """Return the commonest shade and the area of each group of like shades, the largest first."""
    _, bins = np.unique((shades >> 3) @ np.array([1 << 10, 1 << 5, 1]), return_inverse=True)
    by_count = np.argsort(-counts, kind="stable")
    areas = np.bincount(bins, counts).astype(np.int64)
    typical = shades[by_count[np.unique(bins[by_count], return_index=True)[1]]]
    order = np.argsort(-areas, kind="stable")[:most]
    return typical[order], areas[order]


def _leading_colours(
    shades: Array, counts: Array, taken: list[Array], most: int, share: int = _LEAST_SHARE
) -> list[Array]:
    """Return colours that cover much, and are well apart from each other and those taken."""
    typical, weights = group_shades(shades, counts)
    candidates = typical[:_CANDIDATES]
    areas = (_distances(candidates, typical) <= _NEAR) @ weights
    apart = _distances(candidates, np.array(taken)).min(axis=1) if taken else _FAR + 0 * areas
    least = (weights.sum() - (areas[apart.argmin()] if taken else 0)) // share
    chosen: list[Array] = []
    while len(chosen) < most:
        worth = areas * np.minimum(apart, _FAR) * ((apart >= _APART) & (areas >= least))
        if not worth.any():
            break
        chosen.append(candidates[worth.argmax()])
        apart = np.minimum(apart, _distances(candidates, chosen[-1][None])[:, 0])
    return chosen


def _backdrop(colours: list[Array]) -> Array:
    """Return the colour for what was transparent: white, unless a colour would be lost on it."""
    room = _distances(_BACKDROPS, np.array(colours or _BACKDROPS[-1:])).min(axis=1)
    return np.asarray(_BACKDROPS[np.minimum(room, _APART).argmax()])
