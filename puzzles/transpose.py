"""Swapping rows and columns, for files that name a cell's column first."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from puzzles.drafts import CageDraft, ClueDraft, Draft
from puzzles.grid import Cell, Grid
from puzzles.kinds import Loaded, Position, Puzzle
from puzzles.mathdoku import Mathdoku

T = TypeVar("T")

SUGGESTION = "--transpose swaps rows and columns"


def transposed(loaded: Loaded) -> Loaded:
    """The puzzle and its progress, without any note that suggests doing this."""
    progress = Position(_by_cell(loaded.progress.values), _by_cell(loaded.progress.marks))
    notes = tuple(note for note in loaded.notes if not note.endswith(SUGGESTION))
    return Loaded(_puzzle(loaded.puzzle), progress, notes)


def transposed_draft(draft: Draft) -> Draft:
    if isinstance(draft, CageDraft):
        return replace(draft, clues={_cells(shape): clue for shape, clue in draft.clues.items()})
    if isinstance(draft, ClueDraft):
        givens = tuple((col, row, value) for row, col, value in draft.givens)
        return replace(draft, rows=draft.columns, columns=draft.rows, givens=givens)
    given_cells = frozenset(_cells(draft.given_cells))
    return replace(draft, picture=_grid(draft.picture), given_cells=given_cells)


def _puzzle(puzzle: Puzzle) -> Puzzle:
    if isinstance(puzzle, Mathdoku):
        return replace(puzzle, cages=tuple(replace(c, cells=_cells(c.cells)) for c in puzzle.cages))
    return replace(
        puzzle,
        rows=puzzle.columns,
        columns=puzzle.rows,
        row_colours=puzzle.column_colours,
        column_colours=puzzle.row_colours,
        givens=tuple((col, row, value) for row, col, value in puzzle.givens),
        goal=puzzle.goal and _grid(puzzle.goal),
    )


def _cells(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    return tuple(sorted((col, row) for row, col in cells))


def _by_cell(held: Mapping[Cell, T]) -> dict[Cell, T]:
    return {(col, row): value for (row, col), value in held.items()}


def _grid(grid: Grid) -> Grid:
    return tuple(zip(*grid))
