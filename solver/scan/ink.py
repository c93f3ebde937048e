"""Telling ink from paper, whatever the light and whichever of the two is darker."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]

_DIMMEST = 40  # paper darker than this is mostly noise


def ink_of(grey: Pixels, reach: int, is_dark: bool | None = None) -> tuple[Pixels, bool]:
    """Return each pixel's ink, from 0 for paper to 1, and whether ink is darker than paper.

    Strokes are under `reach` wide.
    """
    paper = cv2.medianBlur(grey, 2 * reach + 1).astype(np.float32)
    lighter = grey - paper
    if is_dark is None:
        is_dark = bool(np.mean(lighter * np.abs(lighter)) < 0)
    ink = (
        -lighter / np.maximum(paper, _DIMMEST)
        if is_dark
        else lighter / np.maximum(255 - paper, _DIMMEST)
    )
    return np.clip(ink, 0, 1), is_dark


def strokes(ink: Pixels, length: int) -> Pixels:
    """Return the ink that lies in level strokes at least this long. Dashes count as one stroke."""
    bridged = cv2.morphologyEx(ink, cv2.MORPH_CLOSE, np.ones((1, length // 6 | 1), np.uint8))
    return cv2.morphologyEx(bridged, cv2.MORPH_OPEN, np.ones((1, length | 1), np.uint8))


def runs(flags: Pixels) -> list[tuple[int, int]]:
    """Return the start and the end of each run of true values."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist()))


def stretch_contrast(ink: Pixels) -> Pixels:
    """Return the ink with the paper at 0 and the darkest ink at 1."""
    paper, darkest = np.percentile(ink, [28, 99])
    full: Pixels = ((ink - paper) / max(darkest - paper, 0.04)).clip(0, 1).astype(np.float32)
    return full


def sharpen(ink: Pixels, amount: float) -> Pixels:
    return (
        stretch_contrast(ink + amount * (ink - cv2.GaussianBlur(ink, (0, 0), 2.5)))
        if amount
        else ink
    )
