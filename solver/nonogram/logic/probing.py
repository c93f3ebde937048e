"""Probing: try each value of a cell with line logic, and rule out those that fail."""

from puzzles.grid import Cell
from solver.bits import bits_of
from solver.nonogram.logic.lines import open_cells
from solver.nonogram.logic.state import State
from solver.verdict import Deadline


def frontier(state: State) -> list[Cell]:
    """Return the unknown cells with two or more sides known or on the edge.

    A guess there has the most consequences.
    """
    every, cells = (1 << state.width) - 1, []
    unknown = [0, *(state.unknown(row) for row in range(state.height)), 0]
    for row in range(state.height):
        above, here, below = unknown[row : row + 3]
        up, down, left, right = (every & ~side for side in (above, below, here << 1, here >> 1))
        cornered = ((up | down) & (left | right)) | (up & down) | (left & right)
        cells += [(row, col) for col in bits_of(here & cornered)]
    return cells


def trial(state: State, row: int, col: int, value: int) -> State | None:
    """Return what follows if the cell has this value; None on a contradiction."""
    assumed = state.copy()
    return assumed if assumed.propagate(assumed.set(row, col, value)) else None


def probe(state: State, deadline: Deadline, patience: int) -> State | None:
    """Probe until `patience` cells in a row give nothing. None if there is no solution."""
    misses, tried = 0, set[Cell]()
    harmless = _Harmless(state)
    while True:
        cells = frontier(state)
        fresh = [cell for cell in cells if cell not in tried]
        gained = False
        for row, col in fresh or cells:
            if state.value(row, col) is not None:
                continue
            deadline.check()
            tried.add((row, col))
            choices = state.choices(row, col)
            failed = [value for value in choices if not harmless.holds(row, col, value)]
            if failed:
                state, gained, misses = state.copy(), True, 0
                lines = [line for value in failed for line in state.rule_out(row, col, value)]
                if failed == choices or not state.propagate(lines):
                    return None
                harmless = _Harmless(state)
            elif (misses := misses + 1) > patience:
                return state
        if not gained and not fresh:
            return state


class _Harmless:
    """A test of assumptions, which skips any that followed from one that did no harm."""

    def __init__(self, state: State) -> None:
        self._state, self._known = state, [0] * state.height  # for each row, as its options are

    def holds(self, row: int, col: int, value: int) -> bool:
        state, width = self._state, self._state.width
        if self._known[row] >> value * width + col & 1:
            return True
        if not (assumed := trial(state, row, col, value)):
            return False
        for at, (before, after) in enumerate(zip(state.options, assumed.options[: state.height])):
            if before != after:
                self._known[at] |= after & ~(open_cells(after, width) * state.first_cell[0])
        return True
