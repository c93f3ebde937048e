"""What a nonogram player's actions do to a position, and what each line's clue says of it."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from puzzles.grid import Cell
from puzzles.kinds import Position
from puzzles.nonogram import Blocks, Nonogram, blocks_of, run_colours, runs
from solver.nonogram.logic.lines import open_cells, placements
from solver.nonogram.logic.state import State
from solver.steps import Step
from tui.game.move_log import EMPTY, Content, Edits, apply_edits


class LineStatus(NamedTuple):
    broken: bool
    done: frozenset[int]  # blocks that can lie in one place only, and are filled there
    ends: tuple[int, ...]  # the furthest cell that each block can reach


def line_statuses(puzzle: Nonogram, values: Mapping[Cell, int]) -> dict[int, LineStatus]:
    state = State(puzzle, values)
    return {n: _status(state.clues[n], state.length(n), state.options[n]) for n in state.lines}


@lru_cache(maxsize=2048)
def _status(blocks: Blocks, length: int, options: int) -> LineStatus:
    if (found := placements(blocks, length, options)) is None:
        return LineStatus(True, frozenset(), ())
    unknown, spans = open_cells(options, length), list(zip(blocks, found.starts))
    done = frozenset(
        index
        for index, (block, starts) in enumerate(spans)
        if starts.bit_count() == 1 and not ((starts << block.length) - starts) & unknown
    )
    return LineStatus(False, done, tuple(s.bit_length() + block.length - 2 for block, s in spans))


def paint(puzzle: Nonogram, cells: Iterable[Cell], value: int | None) -> Edits:
    """Return the edits that give the cells a value. Givens are left alone."""
    return {cell: Content(value) for cell in cells if cell not in puzzle.given_values}


def apply_step(puzzle: Nonogram, position: Position, step: Step) -> Position:
    """Return the position after a step. In colour, an open cell's values become its marks."""
    edits: dict[Cell, Content] = {}
    for row, col, value in step.remove:
        cell = row, col
        if position.values.get(cell) == value:
            edits[cell] = EMPTY
        elif cell not in position.values and puzzle.colours:
            left = edits[cell].marks if cell in edits else position.marks.get(cell)
            edits[cell] = Content(None, (left or frozenset(puzzle.values)) - {value})
    return apply_edits(position, edits | {(r, c): Content(value) for r, c, value in step.place})


def cells_from(cell: Cell, step: Cell, size: tuple[int, int]) -> list[Cell]:
    """Return the cell and those beyond it, as far as the edge."""
    cells, (row, col) = [], cell
    while 0 <= row < size[0] and 0 <= col < size[1]:
        cells.append((row, col))
        row, col = row + step[0], col + step[1]
    return cells


def _first_run(values: Mapping[Cell, int], cells: list[Cell]) -> list[Cell]:
    return list(takewhile(lambda cell: values.get(cell) == values.get(cells[0]), cells))


def run_length(values: Mapping[Cell, int], cell: Cell, step: Cell, size: tuple[int, int]) -> int:
    """Return the length of the run of like cells that passes through a cell."""
    ways = step, (-step[0], -step[1])
    return sum(len(_first_run(values, cells_from(cell, way, size))) for way in ways) - 1


def run_end(values: Mapping[Cell, int], cell: Cell, step: Cell, size: tuple[int, int]) -> Cell:
    """Return the last cell of this run of like cells, or from there, of the next run."""
    return _first_run(values, cells_from(cell, step, size)[1:] or [cell])[-1]


def line_cells(puzzle: Nonogram, line: int) -> list[Cell]:
    if line < puzzle.height:
        return [(line, col) for col in range(puzzle.width)]
    return [(row, line - puzzle.height) for row in range(puzzle.height)]


def blocks_that_may_cover(
    puzzle: Nonogram, values: Mapping[Cell, int], line: int, place: int
) -> list[int]:
    state, blocks = State(puzzle, values), puzzle.lines[line]
    if not (found := placements(blocks, state.length(line), state.options[line])):
        return []
    return [
        at
        for at, (block, starts) in enumerate(zip(blocks, found.starts))
        if any(starts >> place - back & 1 for back in range(min(block.length, place + 1)))
    ]


def is_finished(puzzle: Nonogram, values: Mapping[Cell, int], line: int) -> bool:
    """Return whether a line's filled cells are just what its clue asks for."""
    held, blocks = [values.get(cell, 0) for cell in line_cells(puzzle, line)], puzzle.lines[line]
    return len(sizes := runs(held)) == len(blocks) and blocks_of(sizes, run_colours(held)) == blocks


def cross_finished_lines(puzzle: Nonogram, position: Position) -> Position:
    """Cross out the rest of each finished line."""
    values = position.values
    finished = (line for line in range(len(puzzle.lines)) if is_finished(puzzle, values, line))
    return Position(
        {cell: 0 for line in finished for cell in line_cells(puzzle, line)} | {**values}
    )
