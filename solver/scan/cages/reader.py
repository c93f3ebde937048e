"""Reading each square grid in turn, until one gives a puzzle. A failure says what was found."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, cast

import cv2
import numpy as np

from puzzles.errors import PuzzleError
from puzzles.mathdoku import Mathdoku, grid_total
from puzzles.rules import BOXES, MAX_SIZE, Box
from solver.engines import solve
from solver.english import a, counted
from solver.scan.cages.boxes import box_shapes, find_box, has_only_boxes, may_be_walls
from solver.scan.cages.digits import read_digits
from solver.scan.cages.grid_reading import GridReading
from solver.scan.cages.killer_reading import KillerReading
from solver.scan.cages.page import Page
from solver.scan.cages.sums import TOP_LEFT
from solver.scan.ink import Pixels
from solver.scan.lattice import Lattice, lattices
from solver.scan.outlines import Outline
from solver.scan.result import Doubt, PartlyRead, Scan
from solver.verdict import Status

_MOST_GRIDS, _MOST_CLUELESS = 8, 3
_LEAST_CELL = 14  # pixels; no clue can be read in a smaller one
_SECONDS = 2
_LEGIBLE = 0.6  # of the cages; a grid with fewer clues than this has none to speak of
_MOST_FAULTS = 0.15  # a cage; with more, the picture may be on its side
_MOST_TURNED_FAULTS = 0.5
_HOPELESS = 0.8  # faults a cage
_NOISE = 0.08  # the clarity of what is no clue at all
_CLEAR = 0.6  # with less clarity than this, the picture may be mirrored
_FLAWLESS = 0.9
_PLAIN = 0.72  # a view of a Killer that is this likely is taken at once
_LEAST_CLARITY = 0.2  # with less, whatever solved would be invented
_LEAST_SHARPNESS = 0.12
_MOST_BLUR = 0.045
_VIEWS = [(turns, is_mirrored) for is_mirrored in (False, True) for turns in range(4)]
_UNSEEN = "no boxes were seen, but the sums have one solution only with them"
_MIRRORED = "the picture is mirrored, and was read the right way round"
_SEVERAL = "there are several grids, and this is the largest that has clues"


class _Attempt(NamedTuple):
    lattice: Lattice
    reading: GridReading
    is_mirrored: bool

    @property
    def has_clues(self) -> bool:
        reading = self.reading  # the quickest tests come first
        if not reading.has_cages or reading.fault_share > _HOPELESS or reading.clarity < _NOISE:
            return False
        return reading.legible_share >= _LEGIBLE

    @property
    def has_operators(self) -> bool:
        reading = self.reading
        return self.has_clues and reading.clarity >= _LEAST_CLARITY and not reading.lacks_operators

    def is_worth_solving(self, is_whole: bool) -> bool:
        """Return whether it is clear enough for what must be assumed, as noise solves too."""
        if not self.has_clues:
            return False
        if self.is_mirrored or self.reading.lacks_operators:
            return self.reading.clarity >= (_CLEAR if is_whole else _FLAWLESS)
        return self.reading.clarity >= _LEAST_CLARITY


def read_cages(rgb: Pixels, grey: Pixels, shapes: Sequence[Outline]) -> Scan:
    """Return the puzzle in an RGB image. Raises `PuzzleError`, or its kind `PartlyRead`."""
    # OpenCV and the recogniser release the interpreter, so the solver can load meanwhile.
    threading.Thread(target=_load_solver).start()
    failed: list[_Attempt] = []
    too_large: list[Lattice] = []
    for lattice in islice(lattices(grey, shapes), _MOST_GRIDS):
        clued = [earlier for earlier in failed if earlier.has_clues]
        whole = [
            earlier.lattice.outline for earlier in clued if not earlier.reading.page.is_cut_off
        ]
        if whole and not whole[0].overlaps(lattice.outline):
            continue  # a smaller grid is no stand-in for one that was read in part
        if lattice.size <= MAX_SIZE and lattice.outline.area**0.5 < _LEAST_CELL * lattice.size:
            continue
        boxed = [earlier.lattice for earlier in failed if earlier.reading.rules.box]
        if boxed and boxed[0].size != lattice.size:
            break  # a part of a Killer is no MathDoku
        if lattice.size > MAX_SIZE:
            too_large.append(lattice)
            continue
        better = (earlier for earlier in failed if earlier.lattice.fit > lattice.fit + 0.1)
        cageless = [earlier.lattice for earlier in better if not earlier.has_clues]
        if any(other.outline.overlaps(lattice.outline) for other in (*too_large, *cageless)):
            continue  # a part of a grid that is no MathDoku
        attempt = _attempt(lattice, rgb)
        # A part of a grid could be repaired into a puzzle that isn't there.
        is_new = all(lattice.fit > earlier.lattice.fit + 0.1 for earlier in clued)
        may_repair = (
            is_new or bool(attempt.reading.rules.box)
        ) and not attempt.reading.page.is_cut_off
        scan = _with_unseen_boxes(attempt, rgb)
        if not scan and attempt.is_worth_solving(may_repair):
            scan = attempt.reading.proofread(may_repair)
        if scan:
            apart = (shape for shape in shapes if not shape.overlaps(lattice.outline))
            remarks = {_SEVERAL: any(lattices(grey, apart)), _MIRRORED: attempt.is_mirrored}
            notes = (text for text, applies in remarks.items() if applies)
            doubts = *scan.doubts, *_lost_digits(attempt.reading, failed)
            return replace(scan, doubts=doubts, notes=(*notes, *scan.notes))
        failed.append(attempt)
        if sum(not earlier.has_clues for earlier in failed) == _MOST_CLUELESS:
            break
    if too_large and not any(attempt.has_clues for attempt in failed):
        found = _grid_name(too_large[0].size)
        raise PuzzleError(f"{found} was found, but the largest MathDoku is {MAX_SIZE}×{MAX_SIZE}")
    raise _failure(grey, failed)


def _lost_digits(reading: GridReading, attempts: Sequence[_Attempt]) -> list[Doubt]:
    """Return a doubt for each digit that only another outline of the same grid showed."""
    known = {*reading.digits.values, *(doubt.cell for doubt in reading.digits.doubts)}
    alike = (each.reading for each in attempts if each.lattice.size == reading.page.size)
    seen = {cell: digit for other in alike for cell, digit in other.digits.values.items()}
    return [Doubt(cell, str(seen[cell]), "", is_digit=True) for cell in sorted(seen.keys() - known)]


def _load_solver() -> None:
    with suppress(Exception):  # it is imported again when it is needed, and fails there
        import solver.scan.cages.proofreading  # noqa: F401


def _attempt(lattice: Lattice, rgb: Pixels) -> _Attempt:
    """Return the grid as the kind that it is. Raises `PuzzleError` for a plain Sudoku."""
    page = Page(lattice.flatten(rgb), lattice.is_dark)
    box, is_bent = find_box(page), not lattice.outline.is_upright
    unboxed = _upright(lattice, page) if box and may_be_walls(page, box) else None
    if unboxed and unboxed.has_operators:
        return unboxed
    if not box and not (is_bent and lattice.size in BOXES):
        return _upright(lattice, page)
    as_found, page = page, Page(lattice.flatten(rgb, has_outlines=True), lattice.is_dark)
    # Outlines may have drawn a photograph's lines astray, and hidden its boxes.
    if not box and (not (box := find_box(page)) or may_be_walls(page, box)):
        return _upright(lattice, as_found)
    reading, is_mirrored = _upright_killer(page, box)
    if not reading.is_killer:
        if has_only_boxes(page, box) and _has_many_digits(page):
            raise PuzzleError("this is a plain Sudoku, with no cages: only a Killer can be read")
        if unboxed:
            return unboxed
        if reading.has_sums and (unboxed := _upright(lattice, as_found)).has_operators:
            return unboxed
    return _Attempt(lattice, reading, is_mirrored)


def _has_many_digits(page: Page) -> bool:
    views = (page.turned(turns, False).flat for turns in range(4))
    counts = (len(read_digits(flat, page.size, page.is_dark).values) for flat in views)
    return any(count > page.size**2 / 6 for count in counts)


def _upright_killer(page: Page, box: Box) -> tuple[KillerReading, bool]:
    """Return the view with the most legible sums, and whether it is a mirror image."""
    views: list[tuple[float, KillerReading, bool]] = []
    for turns, is_mirrored in _VIEWS:
        rows, columns = box[::-1] if turns % 2 else box
        reading = KillerReading(page.turned(turns, is_mirrored), (rows, columns))
        oddness = 0.05 * (reading.corner != TOP_LEFT) + 0.1 * is_mirrored + 0.03 * bool(turns)
        views.append((reading.likelihood - oddness, reading, is_mirrored))
        if reading.corner == TOP_LEFT and (views[-1][0] > _PLAIN or reading.clarity > _FLAWLESS):
            break
        if len(views) == 2 and not any(view[1].has_sums for view in views):
            break
        if len(views) == 4 and max(view[0] for view in views) > _PLAIN:
            break  # with no need for a mirror
    return max(views, key=lambda view: view[0])[1:]


def _with_unseen_boxes(attempt: _Attempt, rgb: Pixels) -> Scan | None:
    """Return a Killer, if the clues are sums that have one solution with boxes and not without."""
    lattice = attempt.lattice
    if lattice.size not in BOXES or attempt.reading.rules.box or attempt.has_operators:
        return None
    if attempt.reading.page.is_cut_off:
        return None
    page = Page(lattice.flatten(rgb, has_outlines=True), lattice.is_dark)
    for reading in (KillerReading(page, box) for box in box_shapes(page.size)):
        scan = reading.proofread(may_repair=False) if reading.is_killer else None
        if scan and scan.status is Status.UNIQUE:
            plain = Mathdoku(page.size, cast(Mathdoku, scan.puzzle).cages)
            if solve(plain, time_limit=_SECONDS).status is not Status.UNIQUE:
                return replace(scan, notes=(_UNSEEN, *scan.notes))
    return None


def _upright(lattice: Lattice, page: Page) -> _Attempt:
    """Return the turn or the mirror image that has legible clues at the top left of their cages."""

    def turn(turns: int, is_mirrored: bool) -> _Attempt:
        return _Attempt(lattice, GridReading(page.turned(turns, is_mirrored)), is_mirrored)

    first = turn(0, False)
    is_plain = first.reading.fault_share < _MOST_FAULTS and first.reading.clarity >= _CLEAR
    if is_plain or page.is_cut_off:
        return first
    others = [turn(*view) for view in _VIEWS[1:] if page.has_writing_at(*view)]
    # The walls can't tell a grid from its reflection in the diagonal, so the clues must.
    most_faults = min(each.reading.fault_share for each in (first, *others)) + _MOST_FAULTS
    best = first
    for other in sorted(others, key=lambda attempt: attempt.reading.fault_share):
        if other.reading.fault_share < min(most_faults, _MOST_TURNED_FAULTS):
            best = other if other.reading.clarity > best.reading.clarity + 0.1 else best
    return best


def _grid_name(size: int) -> str:
    return f"{a(size)}×{size} grid"


def _failure(grey: Pixels, failed: Sequence[_Attempt]) -> PuzzleError:
    """Return the error to report. It names a cause only if that was measured."""
    if clued := [attempt for attempt in failed if attempt.has_clues]:
        best = max(attempt.lattice.fit for attempt in clued)
        reading = next(attempt for attempt in clued if attempt.lattice.fit > best - 0.2).reading
        if reading.page.is_cut_off:
            return PuzzleError("the grid seems to be cut off: take a picture with all of it in")
        draft, doubts = reading.draft()
        doubts = *doubts, *_lost_digits(reading, failed)
        is_blurred = reading.page.blur > _MOST_BLUR and reading.clarity < _CLEAR
        cause = "; the picture is blurred, or too small" if is_blurred else ""
        total, whole = sum(cage.target for cage in draft.cages), grid_total(draft.size)
        if draft.box and not draft.open_cells and total != whole:
            cause = f"; its sums total {total}, and not {whole}"
        error = PartlyRead(
            f"{_grid_name(draft.size)} was read with {counted(len(doubts), 'doubt')}, "
            f"but no likely reading was found to have one solution{cause}"
        )
        error.draft, error.doubts, error.entries = draft, doubts, reading.digits.values
        return error
    if 0 < _sharpness(grey) < _LEAST_SHARPNESS:
        return PuzzleError("no puzzle could be read: the picture seems to be blurred")
    if any(attempt.reading.rules.box for attempt in failed):
        return PuzzleError("a grid with boxes was found, but no cages with sums in it")
    if failed:
        return PuzzleError("a grid was found, but no cages with clues in it")
    return PuzzleError("no whole grid of a puzzle was found")


def _sharpness(grey: Pixels) -> float:
    """Return the steepest step between two pixels at a usual size, as a share of the contrast."""
    small = cv2.resize(grey, (800, 800), interpolation=cv2.INTER_AREA)
    steps = np.abs(np.diff(small.astype(np.int16)))
    return float(np.percentile(steps, 99.9) / max(1, np.ptp(np.percentile(small, [0.1, 99.9]))))
