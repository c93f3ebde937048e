"""How play differs between MathDokus and nonograms, apart from their boards and keys."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from puzzles import Mathdoku, Nonogram
from puzzles.drafts import CageDraft
from puzzles.grid import Cell
from tui.game.mathdoku.notes import KeptSum, kept_sums

_FEWEST_CELLS = 12  # in the cages that a copy shares; small puzzles share fewer by chance
_SHARE_OF_LINES = 0.75  # that a copy exceeds; two simple pictures may share half


class Family(NamedTuple):
    # Whether most of a puzzle's clues are in their places, in some rotation or reflection.
    is_copy: Callable[..., bool]
    has_secret_picture: bool  # which its title and its editor would give away
    invites_newcomers: bool  # their first game offers a guide or a lesson
    has_lessons_by_level: bool  # the course has a section for each level, and not just one
    kept_sums: Callable[..., list[KeptSum]] = lambda puzzle, notes: []


def _symmetries() -> Iterator[tuple[bool, ...]]:
    """Yield whether to turn upside down, to mirror, and then to transpose."""
    return product((False, True), repeat=3)


def _shares_cages(subject: Mathdoku | CageDraft, puzzle: Mathdoku) -> bool:
    """Return whether most cages match. Operators are ignored, as a copy may hide or show them."""
    theirs = {(cage.target, frozenset(cage.cells)) for cage in subject.cages}
    shared = (sum(len(cells) for _, cells in ours & theirs) for ours in _turned_cages(puzzle))
    cells = puzzle.size**2
    return max(shared) >= min(cells, max(_FEWEST_CELLS, cells // 2 + 1))


@lru_cache(maxsize=32)  # as the editor asks at every change
def _turned_cages(puzzle: Mathdoku) -> list[set[tuple[int, frozenset[Cell]]]]:
    """Return each cage's target and cells, in each rotation and reflection."""

    def move(cell: Cell, upside_down: bool, mirrored: bool, transposed: bool) -> Cell:
        row = puzzle.size - 1 - cell[0] if upside_down else cell[0]
        col = puzzle.size - 1 - cell[1] if mirrored else cell[1]
        return (col, row) if transposed else (row, col)

    return [
        {(cage.target, frozenset(move(c, *symmetry) for c in cage.cells)) for cage in puzzle.cages}
        for symmetry in _symmetries()
    ]


def _shares_lines(subject: Nonogram, puzzle: Nonogram) -> bool:
    clued = sum(map(bool, puzzle.rows + puzzle.columns))
    for upside_down, mirrored, transposed in _symmetries():
        down, across = -1 if upside_down else 1, -1 if mirrored else 1
        rows = [clue[::across] for clue in puzzle.rows[::down]]
        columns = [clue[::down] for clue in puzzle.columns[::across]]
        if transposed:
            rows, columns = columns, rows
        pairs = [*zip(rows, subject.rows), *zip(columns, subject.columns)]
        if sum(bool(ours) and ours == theirs for ours, theirs in pairs) > _SHARE_OF_LINES * clued:
            return True
    return False


FAMILIES = {
    Mathdoku.family: Family(
        _shares_cages,
        has_secret_picture=False,
        invites_newcomers=False,
        has_lessons_by_level=True,
        kept_sums=kept_sums,
    ),
    Nonogram.family: Family(
        _shares_lines, has_secret_picture=True, invites_newcomers=True, has_lessons_by_level=False
    ),
}
