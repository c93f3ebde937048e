"""What a nonogram player's actions do to a position, and what each line's clue says of it."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.nonogram import Clue, Nonogram, runs
from solver.nonogram.logic.lines import placements
from solver.nonogram.logic.state import State
from solver.steps import Step
from tui.game.move_log import EMPTY, Content, Edits, edited


class LineStatus(NamedTuple):
    broken: bool
    done: frozenset[int]  # blocks that can lie in one place only, and are filled there
    ends: tuple[int, ...]  # the furthest cell that each block can reach


def statuses(puzzle: Nonogram, values: Mapping[Cell, int]) -> dict[int, LineStatus]:
    state = State(puzzle, values)
    return {
        line: _status(state.clues[line], state.length(line), state.filled[line], state.empty[line])
        for line in state.lines
    }


@lru_cache(maxsize=2048)
def _status(clue: Clue, length: int, filled: int, empty: int) -> LineStatus:
    found = placements(clue, length, filled, empty) if sum(clue) <= length else None
    if found is None:
        return LineStatus(True, frozenset(), ())
    done = frozenset(
        index
        for index, (block, starts) in enumerate(zip(clue, found.starts))
        if starts.bit_count() == 1 and not ((starts << block) - starts) & ~filled
    )
    return LineStatus(
        False, done, tuple(s.bit_length() + b - 2 for b, s in zip(clue, found.starts))
    )


def paint(puzzle: Nonogram, cells: Iterable[Cell], value: int | None) -> Edits:
    """Givens are locked."""
    return {cell: Content(value) for cell in cells if cell not in puzzle.given_values}


def after_step(position: Position, step: Step) -> Position:
    edits = {(r, c): EMPTY for r, c, value in step.remove if position.values.get((r, c)) == value}
    return edited(position, edits | {(r, c): Content(value) for r, c, value in step.place})


def run_length(values: Mapping[Cell, int], cell: Cell, step: Cell, size: tuple[int, int]) -> int:
    """How many cells in a line with this one, and touching it, are in the same state."""
    length = 1
    for sign in 1, -1:
        row, col = cell[0] + sign * step[0], cell[1] + sign * step[1]
        while (
            0 <= row < size[0] and 0 <= col < size[1] and values.get((row, col)) == values.get(cell)
        ):
            length, row, col = length + 1, row + sign * step[0], col + sign * step[1]
    return length


def with_finished_lines_crossed(puzzle: Nonogram, position: Position) -> Position:
    """Where a line's filled cells are just what its clue asks for, the rest of it is empty."""
    values = position.values
    rows = [[(row, col) for col in range(puzzle.width)] for row in range(puzzle.height)]
    crossed = {
        cell: 0
        for cells, clue in zip([*rows, *zip(*rows)], puzzle.rows + puzzle.columns)
        if runs([values.get(cell, 0) for cell in cells]) == clue
        for cell in cells
    }
    return Position({**crossed, **values})
