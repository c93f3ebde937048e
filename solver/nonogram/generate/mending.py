"""Making a picture fair by changing a few of its cells, where givens aren't wanted."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product

from puzzles.colours import stock_for
from puzzles.grid import Grid
from puzzles.nonogram import Nonogram
from puzzles.nonogram_drafts import PictureDraft
from solver.nonogram.logic.state import State
from solver.steps import CellValue

_COMPARED = 4  # changes at a time
_MOST_TRIED = 24  # for one cell


def by_line_logic(picture: Grid) -> State:
    state = State(Nonogram.of_picture(picture, colours=stock_for(picture)))
    state.propagate(state.lines)
    return state


def mended(picture: Grid, most: int) -> tuple[Grid, int]:
    """With up to `most` cells changed; and how many cells line logic then leaves open."""
    state = by_line_logic(picture)
    for _ in range(most):
        if not (better := _with_one_change(picture, state)):
            break
        picture, state = better
    return picture, state.count_unknown()


def _with_one_change(picture: Grid, state: State) -> tuple[Grid, State] | None:
    changes, left = islice(_least_visible(picture, state), _MOST_TRIED), state.count_unknown()
    while facts := list(islice(changes, _COMPARED)):
        pictures = (PictureDraft(picture).painted([(r, c)], value).picture for r, c, value in facts)
        tried = [(each, by_line_logic(each)) for each in pictures]
        best = min(tried, key=lambda pair: pair[1].count_unknown())
        if best[1].count_unknown() < left:
            return best
    return None


def _least_visible(picture: Grid, state: State) -> Iterator[CellValue]:
    """Open cells, each with a value that is round it. The more of it there is, the earlier."""
    likeness = Counter[CellValue]()
    for (row, col), down, across in product(state.unknown_cells(), (-1, 0, 1), (-1, 0, 1)):
        if 0 <= row + down < state.height and 0 <= col + across < state.width:
            value = picture[row + down][col + across]
            if value != picture[row][col]:
                # Filling comes before emptying, as longer blocks are easier to place.
                likeness[row, col, value] += (1 if down and across else 2) * (2 if value else 1)
    return (fact for fact, _ in likeness.most_common())
