"""Probing: try each value of a cell with line logic, and rule out those that fail."""

from puzzles.grid import Cell
from solver.bits import bits_of
from solver.nonogram.logic.state import State
from solver.verdict import Deadline


def frontier(state: State) -> list[Cell]:
    """Unknown cells with two or more sides known or on the edge, where a guess travels furthest."""
    every, cells = (1 << state.width) - 1, []
    unknown = [0, *(state.unknown(row) for row in range(state.height)), 0]
    for row in range(state.height):
        above, here, below = unknown[row : row + 3]
        up, down, left, right = (every & ~side for side in (above, below, here << 1, here >> 1))
        cornered = ((up | down) & (left | right)) | (up & down) | (left & right)
        cells += [(row, col) for col in bits_of(here & cornered)]
    return cells


def trial(state: State, row: int, col: int, value: int) -> State | None:
    """What follows if the cell has this value; None on a contradiction."""
    assumed = state.copy()
    return assumed if assumed.propagate(assumed.set(row, col, value)) else None


def probe(state: State, deadline: Deadline, patience: int) -> State | None:
    """Probe until `patience` cells in a row give nothing. None if there is no solution."""
    misses, tried = 0, set[Cell]()
    while True:
        cells = frontier(state)
        fresh = [cell for cell in cells if cell not in tried]
        gained = False
        for row, col in fresh or cells:
            if state.value(row, col) is not None:
                continue
            deadline.check()
            tried.add((row, col))
            tries = {value: trial(state, row, col, value) for value in state.choices(row, col)}
            survivors = list(filter(None, tries.values()))
            if len(survivors) == 1:
                state, gained, misses = survivors[0], True, 0
            elif len(survivors) < len(tries):
                state, gained, misses = state.copy(), True, 0
                for value in (value for value, result in tries.items() if not result):
                    if not state.propagate(state.rule_out(row, col, value)):
                        return None
            elif (misses := misses + 1) > patience:
                return state
        if not gained and not fresh:
            return state
