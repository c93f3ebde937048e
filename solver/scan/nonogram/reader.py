"""From an image to a nonogram, checked by its totals and by the solver."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from puzzles.errors import PuzzleError
from puzzles.nonogram import MAX_SIDE, Clue, Nonogram
from puzzles.nonogram_drafts import ClueDraft
from solver.engines import solve
from solver.english import a, counted
from solver.scan.ink import Pixels
from solver.scan.nonogram.clues import Line, column_line, gather_lines, row_lines
from solver.scan.nonogram.glyphs import cut_glyphs, read_glyphs
from solver.scan.nonogram.layout import Layout, find_layouts
from solver.scan.nonogram.mesh import find_meshes
from solver.scan.result import Doubt, PartlyRead, Scan, line_place
from solver.verdict import Deadline, Status

_MOST_GRIDS = 3
_LEAST_LEGIBLE = 0.4  # of the rows, and of the columns; with fewer, this is no nonogram
_LEAST_FITTING = 0.7  # of the lines, which must also be legible, if the clues don't solve
_MOST_CHANGES, _LIKELIEST_CHANGES, _MOST_TRIED = 3, 40, 30
_SOLVING, _REPAIRING = 10, 2  # seconds
_OTHER_COLOUR = 70  # levels of red, green or blue
_PLAYED = "the cells that were filled or crossed were left out"


def read_nonogram(rgb: Pixels, grey: Pixels) -> Scan | None:
    """Return the nonogram in an RGB image, or None if there is none.

    Raises `PuzzleError`, or its kind `PartlyRead`, for one that can't be read.
    """
    failures: list[PartlyRead] = []
    meshes = find_meshes(grey)[:_MOST_GRIDS]
    for mesh in *meshes, *(mesh.turn(quarters) for mesh in meshes[:1] for quarters in (1, 2, 3)):
        for layout in find_layouts(grey, mesh):
            if not (lines := _read_lines(rgb, layout)):
                break
            if _has_coloured_boxes(lines[0] + lines[1]) or _has_coloured_totals(*lines):
                raise PuzzleError("this is a colour nonogram, and only black and white is read")
            try:
                return _proofread(*lines, (_PLAYED,) if layout.is_played else ())
            except PartlyRead as failure:
                if _is_plausible(*lines):
                    failures.append(failure)
                    if all(side[0].glyphs for side in lines):
                        break  # the corner was right
        if failures:
            # A smaller grid is no stand-in for one that was read in part.
            raise min(failures, key=lambda failure: len(failure.doubts))
    return None


def _read_lines(rgb: Pixels, layout: Layout) -> tuple[list[Line], list[Line]] | None:
    """Return the rows and the columns, unless what is beside the grid is no clues."""
    height, width = len(layout.rows), len(layout.columns)
    if max(height, width) > MAX_SIDE:
        return None
    beside = gather_lines(cut_glyphs(rgb, layout, is_rows=True), height, is_rows=True)
    above = gather_lines(cut_glyphs(rgb, layout, is_rows=False), width, is_rows=False)
    if any(np.mean([bool(line) for line in side]) < _LEAST_LEGIBLE for side in (beside, above)):
        return None
    read_glyphs([glyph for line in beside + above for glyph in line])
    columns = [column_line(glyphs, height) for glyphs in above]
    rows = row_lines(beside, width, _total(columns), layout.is_boxed)
    for side in rows, columns:
        if np.mean([line.is_legible for line in side]) < _LEAST_LEGIBLE:
            return None
    return None if _are_labels(rows) and _are_labels(columns) else (rows, columns)


def _are_labels(lines: Sequence[Line]) -> bool:
    """Return whether each has a number of its own, as with a Sudoku's labels or its first row."""
    clues = [line.clue() for line in lines if line.glyphs]
    return len({clue for clue in clues if len(clue) == 1}) > 0.8 * len(clues)


def _is_plausible(rows: Sequence[Line], columns: Sequence[Line]) -> bool:
    """Return whether clues that don't solve are still a nonogram's, and not another puzzle's."""
    smaller, larger = sorted([_total(rows), _total(columns)])
    longer = [sum(len(line.clue()) > 1 for line in side) for side in (rows, columns)]
    fitting = np.mean([line.is_sure for line in (*rows, *columns)])
    return bool(smaller > 0.6 * larger and min(longer) >= 2 and fitting > _LEAST_FITTING)


def _total(lines: Sequence[Line]) -> int:
    return sum(sum(line.clue()) for line in lines)


def _has_coloured_boxes(lines: Sequence[Line]) -> bool:
    """Return whether the paper's hue changes within many lines. A highlight takes a whole line."""
    papers = [np.array([g.colours[1] for g in line.glyphs]) for line in lines if line.glyphs]
    changes = [np.ptp(paper - paper.mean(axis=1)[:, None], axis=0).max() for paper in papers]
    return bool(np.percentile(changes, 75) > _OTHER_COLOUR)


def _has_coloured_totals(rows: Sequence[Line], columns: Sequence[Line]) -> bool:
    """Return whether the clues have several colours, with the same totals across as down.

    Apps colour the clues of black and white puzzles too, but then the totals differ.
    """
    numbers = [
        (sign * number, glyph.colours)
        for sign, side in ((1, rows), (-1, columns))
        for line in side
        for number, glyph in line.numbers()
    ]
    signed, colours = (np.array(each) for each in zip(*numbers))
    is_left, totals = signed != 0, []
    while is_left.any():
        is_same = np.abs(colours - colours[is_left][0]).max(axis=(1, 2)) < _OTHER_COLOUR
        totals.append(signed[is_same & is_left].sum())
        is_left &= ~is_same
    return len(totals) > 1 and not any(totals)


def _proofread(rows: Sequence[Line], columns: Sequence[Line], notes: tuple[str, ...]) -> Scan:
    """Return the first reading if it solves, or else the likeliest that has one solution."""
    lines, height = [*rows, *columns], len(rows)
    first = [line.clue() for line in lines]

    def nonogram(clues: Sequence[Clue]) -> Nonogram:
        return Nonogram(tuple(clues[:height]), tuple(clues[height:]))

    def doubts(clues: Sequence[Clue], suspects: Sequence[int] = ()) -> tuple[Doubt, ...]:
        return tuple(
            Doubt(
                line_place(at, height),
                " ".join(map(str, first[at])),
                " ".join(map(str, clues[at])),
            )
            for at, line in enumerate(lines)
            if clues[at] != first[at] or not line.is_sure or at in suspects
        )

    status = solve(nonogram(first), time_limit=_SOLVING).status
    if status not in (Status.NONE, Status.UNKNOWN):
        return Scan(nonogram(first), status, doubts(first), notes)
    deadline = Deadline(_REPAIRING)
    for clues in islice(_corrections(rows, columns), _MOST_TRIED):
        if solve(nonogram(clues), time_limit=deadline.remaining).status is Status.UNIQUE:
            return Scan(nonogram(clues), Status.UNIQUE, doubts(clues), notes)
    least_sure = sorted(range(len(lines)), key=lambda at: lines[at].chance)[:_MOST_CHANGES]
    listed = doubts(first) or doubts(first, least_sure)
    error = PartlyRead(
        f"{a(len(columns))}×{height} nonogram was read with {counted(len(listed), 'doubt')}, "
        "but no likely reading was found to have one solution"
    )
    fitting = [clue if line.fits(clue) else None for line, clue in zip(lines, first)]
    error.draft, error.doubts = ClueDraft(tuple(fitting[:height]), tuple(fitting[height:])), listed
    raise error


def _corrections(rows: Sequence[Line], columns: Sequence[Line]) -> Iterator[list[Clue]]:
    """Yield the clues with a few changes that make the totals agree, the likeliest first."""
    lines = [*rows, *columns]
    changes = sorted(
        (cost, at, clue, (sum(clue) - sum(line.clue())) * (1 if at < len(rows) else -1))
        for at, line in enumerate(lines)
        for clue, cost in line.other_clues().items()
    )[:_LIKELIEST_CHANGES]
    missing = _total(columns) - _total(rows)
    # Enough changes would make a puzzle of anything, and of a small one the soonest.
    counts = range(1, min(_MOST_CHANGES, 1 + len(lines) // 15) + 1)
    balanced = [
        some
        for count in counts
        for some in combinations(changes, count)
        if sum(gain for *_, gain in some) == missing and len({at for _, at, *_ in some}) == count
    ]
    for some in sorted(balanced, key=lambda some: sum(1 + cost for cost, *_ in some)):
        changed = {at: clue for _, at, clue, _ in some}
        yield [changed.get(at, line.clue()) for at, line in enumerate(lines)]
