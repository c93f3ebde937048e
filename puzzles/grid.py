"""Cells and grids, for every kind of puzzle. Rows and columns count from 0."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")
Cell = tuple[int, int]
Grid = tuple[tuple[int, ...], ...]
Givens = tuple[tuple[int, int, int], ...]  # row, column, value


def cell_name(cell: Cell) -> str:
    """The name that people see, counted from 1: `r1c1` is the top left."""
    return f"r{cell[0] + 1}c{cell[1] + 1}"


def all_cells(height: int, width: int) -> list[Cell]:
    return [(row, col) for row in range(height) for col in range(width)]


def neighbours(cell: Cell) -> tuple[Cell, ...]:
    row, col = cell
    return (row - 1, col), (row, col - 1), (row, col + 1), (row + 1, col)


def regions(cells: Iterable[Cell]) -> list[list[Cell]]:
    """The groups of cells that are joined side to side, all in reading order."""
    left = set(cells)
    found = []
    for start in sorted(left):
        if start in left:
            left.remove(start)
            region = [start]
            for cell in region:
                joined = left.intersection(neighbours(cell))
                left -= joined
                region.extend(joined)
            found.append(sorted(region))
    return found


def to_grid(values: Sequence[int], width: int) -> Grid:
    return tuple(tuple(values[start : start + width]) for start in range(0, len(values), width))


def cells_by_label(labels: Iterable[T], width: int) -> dict[T, list[Cell]]:
    """Return the cells that have each label, given every cell's label in reading order."""
    cells: dict[T, list[Cell]] = {}
    for at, label in enumerate(labels):
        cells.setdefault(label, []).append(divmod(at, width))
    return cells


def differences(first: Grid, second: Grid) -> list[Cell]:
    return [(r, c) for r, c in all_cells(len(first), len(first[0])) if first[r][c] != second[r][c]]


def transpose_cells(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    return tuple(sorted((col, row) for row, col in cells))


def transpose_givens(givens: Givens) -> Givens:
    return tuple((col, row, value) for row, col, value in givens)
