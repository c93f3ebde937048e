"""Making a picture fair, so that line logic alone reaches it: by givens, or by changing cells."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from puzzles.colours import stock_for
from puzzles.grid import Cell, Grid
from puzzles.nonogram import Nonogram
from puzzles.nonogram_drafts import PictureDraft
from solver.bits import bits_of
from solver.nonogram.logic.state import State
from solver.steps import CellValue

_COMPARED = 4  # changes at a time
_MOST_TRIED = 24  # for one cell
_TRIED = 6  # cells compared for each given


def state_after_line_logic(picture: Grid) -> State:
    state = State(Nonogram.of_picture(picture, colours=stock_for(picture)))
    state.propagate(state.lines)
    return state


def mend(picture: Grid, most: int) -> tuple[Grid, int]:
    """Return the picture with up to `most` cells changed, and how many line logic leaves open."""
    state = state_after_line_logic(picture)
    for _ in range(most):
        if not (better := _with_one_change(picture, state)):
            break
        picture, state = better
    return picture, state.count_unknown()


def _with_one_change(picture: Grid, state: State) -> tuple[Grid, State] | None:
    changes, left = (
        islice(_least_visible_changes(picture, state), _MOST_TRIED),
        state.count_unknown(),
    )
    while facts := list(islice(changes, _COMPARED)):
        pictures = (PictureDraft(picture).painted([(r, c)], value).picture for r, c, value in facts)
        tried = [(each, state_after_line_logic(each)) for each in pictures]
        best = min(tried, key=lambda pair: pair[1].count_unknown())
        if best[1].count_unknown() < left:
            return best
    return None


def _least_visible_changes(picture: Grid, state: State) -> Iterator[CellValue]:
    """Return open cells, each with a value that is round it; the most surrounded first."""
    likeness = Counter[CellValue]()
    for (row, col), down, across in product(state.unknown_cells(), (-1, 0, 1), (-1, 0, 1)):
        if 0 <= row + down < state.height and 0 <= col + across < state.width:
            value = picture[row + down][col + across]
            if value != picture[row][col]:
                # Filling comes before emptying, as longer blocks are easier to place.
                likeness[row, col, value] += (1 if down and across else 2) * (2 if value else 1)
    return (fact for fact, _ in likeness.most_common())


def fair_givens(picture: Grid, progress: Callable[[str], None] = lambda _: None) -> list[Cell]:
    """Return givens with which line logic finishes the picture, with none to spare."""
    start = state_after_line_logic(picture)
    state, chosen = start, list[Cell]()
    while left := state.count_unknown():
        progress(f"{len(chosen)} givens, {left} cells open")
        tries = [
            (_with_givens(state, picture, [cell]), cell)
            for cell in _cells_to_try(state, picture, len(chosen))
        ]
        state, cell = min(tries, key=lambda tried: tried[0].count_unknown())
        chosen.append(cell)
    return sorted(_needed_givens(start, picture, chosen, progress))


def _with_givens(state: State, picture: Grid, cells: Sequence[Cell]) -> State:
    told = state.copy()
    unknown = [(row, col) for row, col in cells if told.value(row, col) is None]
    told.propagate({line: None for r, c in unknown for line in told.set(r, c, picture[r][c])})
    return told


def _cells_to_try(state: State, picture: Grid, turn: int) -> list[Cell]:
    """Return a few open cells that are filled, and so pin a block, spread evenly."""
    cells = [
        (r, c) for r in range(state.height) for c in bits_of(state.unknown(r)) if picture[r][c]
    ]
    stride = max(1, len(cells) // _TRIED)
    return cells[turn * 7919 % stride :: stride][:_TRIED]


def _needed_givens(
    state: State, picture: Grid, cells: Sequence[Cell], progress: Callable[[str], None]
) -> list[Cell]:
    """Return a minimal part of `cells` that finishes `state`, by halves so that work is shared."""
    cells = [cell for cell in cells if state.value(*cell) is None]
    if len(cells) <= 1:
        return cells
    progress("dropping spare givens")
    early, late = cells[: len(cells) // 2], cells[len(cells) // 2 :]
    # Late givens were chosen knowing the early ones, so it is the early that are often spare.
    kept = _needed_givens(_with_givens(state, picture, late), picture, early, progress)
    return kept + _needed_givens(_with_givens(state, picture, kept), picture, late, progress)
