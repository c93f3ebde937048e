"""Making a picture fair: given cells with which line logic alone reaches exactly it."""

from collections.abc import Callable, Sequence

from puzzles.grid import Cell, Grid
from solver.bits import bits_of
from solver.nonogram.generate.mending import by_line_logic
from solver.nonogram.logic.state import State

_TRIED = 6  # cells compared for each given


def fair_givens(picture: Grid, progress: Callable[[str], None] = lambda _: None) -> list[Cell]:
    """Givens are added until line logic finishes, and then each that isn't needed is dropped."""
    start = by_line_logic(picture)
    state, chosen = start, list[Cell]()
    while left := state.count_unknown():
        progress(f"{len(chosen)} givens, {left} cells open")
        tries = [
            (_with_givens(state, picture, [cell]), cell)
            for cell in _worth_trying(state, picture, len(chosen))
        ]
        state, cell = min(tries, key=lambda tried: tried[0].count_unknown())
        chosen.append(cell)
    return sorted(_needed(start, picture, chosen, progress))


def _with_givens(state: State, picture: Grid, cells: Sequence[Cell]) -> State:
    told = state.copy()
    unknown = [(row, col) for row, col in cells if told.value(row, col) is None]
    told.propagate({line: None for r, c in unknown for line in told.set(r, c, picture[r][c])})
    return told


def _worth_trying(state: State, picture: Grid, turn: int) -> list[Cell]:
    """Open cells that are filled, which pin a block, spread evenly over what is open."""
    cells = [
        (r, c) for r in range(state.height) for c in bits_of(state.unknown(r)) if picture[r][c]
    ]
    stride = max(1, len(cells) // _TRIED)
    return cells[turn * 7919 % stride :: stride][:_TRIED]


def _needed(
    state: State, picture: Grid, cells: Sequence[Cell], progress: Callable[[str], None]
) -> list[Cell]:
    """A minimal part of `cells` that finishes `state`, by halves so that work is shared."""
    cells = [cell for cell in cells if state.value(*cell) is None]
    if len(cells) <= 1:
        return cells
    progress("dropping spare givens")
    early, late = cells[: len(cells) // 2], cells[len(cells) // 2 :]
    # Late givens were chosen knowing the early ones, so it is the early that are often spare.
    kept = _needed(_with_givens(state, picture, late), picture, early, progress)
    return kept + _needed(_with_givens(state, picture, kept), picture, late, progress)
