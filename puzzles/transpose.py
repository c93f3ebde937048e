"""Swapping rows and columns, for files that name a cell's column first."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from puzzles.drafts import CageDraft, Draft
from puzzles.grid import Cell, Grid
from puzzles.kinds import Loaded, Position, Puzzle
from puzzles.mathdoku import Givens, Mathdoku
from puzzles.nonogram_drafts import ClueDraft
from puzzles.rules import Box

T = TypeVar("T")

SUGGESTION = "--transpose swaps rows and columns"


def transposed(loaded: Loaded) -> Loaded:
    """The puzzle and its progress, without any note that suggests doing this."""
    progress = Position(_by_cell(loaded.progress.values), _by_cell(loaded.progress.marks))
    notes = tuple(note for note in loaded.notes if not note.endswith(SUGGESTION))
    return replace(loaded, puzzle=_puzzle(loaded.puzzle), progress=progress, notes=notes)


def transposed_draft(draft: Draft) -> Draft:
    if isinstance(draft, CageDraft):
        clues = {_cells(shape): clue for shape, clue in draft.clues.items()}
        return replace(draft, clues=clues, box=_box(draft.box), givens=_givens(draft.givens))
    if isinstance(draft, ClueDraft):
        draft = replace(draft, row_colours=draft.column_colours, column_colours=draft.row_colours)
        return replace(draft, rows=draft.columns, columns=draft.rows, givens=_givens(draft.givens))
    given_cells = frozenset(_cells(draft.given_cells))
    return replace(draft, picture=_grid(draft.picture), given_cells=given_cells)


def _puzzle(puzzle: Puzzle) -> Puzzle:
    if isinstance(puzzle, Mathdoku):
        cages = tuple(replace(cage, cells=_cells(cage.cells)) for cage in puzzle.cages)
        return replace(puzzle, cages=cages, box=_box(puzzle.box), givens=_givens(puzzle.givens))
    return replace(
        puzzle,
        rows=puzzle.columns,
        columns=puzzle.rows,
        row_colours=puzzle.column_colours,
        column_colours=puzzle.row_colours,
        givens=_givens(puzzle.givens),
        goal=puzzle.goal and _grid(puzzle.goal),
    )


def _cells(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    return tuple(sorted((col, row) for row, col in cells))


def _box(box: Box | None) -> Box | None:
    return box and (box[1], box[0])


def _givens(givens: Givens) -> Givens:
    return tuple((col, row, value) for row, col, value in givens)


def _by_cell(held: Mapping[Cell, T]) -> dict[Cell, T]:
    return {(col, row): value for (row, col), value in held.items()}


def _grid(grid: Grid) -> Grid:
    return tuple(zip(*grid))
