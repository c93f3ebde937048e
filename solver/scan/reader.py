"""From an image to a puzzle: each grid in turn, until one reads. A failure gets a likely cause."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image

from puzzles.errors import PuzzleError
from solver.english import a, counted
from solver.scan.grid_reading import GridReading
from solver.scan.ink import Pixels
from solver.scan.lattice import Lattice, lattices
from solver.scan.outlines import outlines
from solver.scan.result import PartlyRead, Scan

_MOST_GRIDS = 8
_LEGIBLE = 0.6  # of the cages; a grid with fewer clues than this has none to speak of
_MOST_FAULTS = 0.15  # a cage; with more, the picture may be on its side
_LEAST_SHARPNESS = 0.12
_SEVERAL = "there are several grids, and this is the largest that has clues"


class _Attempt(NamedTuple):
    lattice: Lattice
    reading: GridReading

    @property
    def has_clues(self) -> bool:
        return self.reading.legible_share >= _LEGIBLE


def read_image(image: Image.Image) -> Scan:
    """The image is RGB. Raises `PuzzleError`, or its kind `PartlyRead`."""
    # OpenCV and the recogniser release the interpreter, so the solver can load meanwhile.
    threading.Thread(target=_load_solver).start()
    rgb = np.asarray(image)
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    shapes, failed = outlines(grey), list[_Attempt]()
    for lattice in islice(lattices(grey, shapes), _MOST_GRIDS):
        clued = [earlier for earlier in failed if earlier.has_clues]
        whole = [earlier.lattice.outline for earlier in clued if not earlier.reading.is_cut_off]
        if whole and not whole[0].overlaps(lattice.outline):
            continue  # a smaller grid is no stand-in for one that was read in part
        attempt = _Attempt(lattice, _upright(lattice.flattened(rgb), lattice.is_dark))
        # A part of a grid could be repaired into a puzzle that isn't there.
        is_new = all(lattice.fit > earlier.lattice.fit + 0.1 for earlier in clued)
        may_repair = is_new and not attempt.reading.is_cut_off
        if attempt.has_clues and (scan := attempt.reading.proofread(may_repair)):
            apart = (shape for shape in shapes if not shape.overlaps(lattice.outline))
            return replace(scan, notes=(_SEVERAL,)) if any(lattices(grey, apart)) else scan
        failed.append(attempt)
    raise _failure(grey, failed)


def _load_solver() -> None:
    with suppress(Exception):  # it is imported again when it is needed, and fails there
        import solver.scan.proofreading  # noqa: F401


def _upright(flat: Pixels, is_dark: bool) -> GridReading:
    """The turn that puts the clues at the top left of their cages."""
    first = GridReading(flat, is_dark)
    if first.fault_share < _MOST_FAULTS:
        return first
    turned = (GridReading(np.ascontiguousarray(np.rot90(flat, k)), is_dark) for k in (1, 2, 3))
    best = min(turned, key=lambda reading: reading.fault_share)
    return best if best.fault_share < first.fault_share / 2 else first


def _failure(grey: Pixels, failed: Sequence[_Attempt]) -> PuzzleError:
    if clued := [attempt for attempt in failed if attempt.has_clues]:
        best = max(attempt.lattice.fit for attempt in clued)
        reading = next(attempt for attempt in clued if attempt.lattice.fit > best - 0.2).reading
        if reading.is_cut_off:
            return PuzzleError("the grid seems to be cut off: take a picture with all of it in")
        draft, doubts = reading.draft()
        cause = "it may be blurred" if doubts[2:] else "it may be cut off, or have a misprint"
        error = PartlyRead(
            f"{a(draft.size)}×{draft.size} grid was read with {counted(len(doubts), 'doubt')}, "
            f"but no likely reading has one solution: {cause}"
        )
        error.draft, error.doubts = draft, doubts
        return error
    if 0 < _sharpness(grey) < _LEAST_SHARPNESS:
        return PuzzleError("no MathDoku could be read: the picture seems to be blurred")
    if failed:
        return PuzzleError(
            "there is a grid, but no cage clues in it: is it a Sudoku, or too small?"
        )
    return PuzzleError("no whole MathDoku grid was found: there is none, or it is cut off")


def _sharpness(grey: Pixels) -> float:
    """The steepest step between two pixels at a usual size, as a share of all the contrast."""
    small = cv2.resize(grey, (800, 800), interpolation=cv2.INTER_AREA)
    steps = np.abs(np.diff(small.astype(np.int16)))
    return float(np.percentile(steps, 99.9) / max(1, np.ptp(np.percentile(small, [0.1, 99.9]))))
