"""Puzzles in the making. Like puzzles they are immutable, so undo is a list of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Grid, all_cells, regions
from puzzles.kinds import Puzzle
from puzzles.mathdoku import Cage, Mathdoku, Operation, check_size
from puzzles.nonogram import Nonogram, check_sides

Shape = tuple[Cell, ...]
Clue = tuple[Operation, int]


@dataclass(frozen=True)
class CageDraft:
    """Some cells may be in no cage, and some cages may have no clue."""

    kind: ClassVar[str] = Mathdoku.kind
    size: int
    clues: Mapping[Shape, Clue | None] = field(default_factory=dict)
    title: str = ""

    @classmethod
    def of(cls, puzzle: Mathdoku) -> "CageDraft":
        clues = {cage.cells: (cage.operation, cage.target) for cage in puzzle.cages}
        return cls(puzzle.size, clues, puzzle.title)

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    @property
    def cages(self) -> tuple[Cage, ...]:
        return tuple(Cage(*clue, shape) for shape, clue in self.clues.items() if clue)

    @property
    def open_cells(self) -> list[Cell]:
        """Those that no clue covers yet."""
        clued = {cell for shape, clue in self.clues.items() if clue for cell in shape}
        return [cell for cell in all_cells(self.size, self.size) if cell not in clued]

    def puzzle(self) -> Mathdoku | None:
        return None if self.open_cells else Mathdoku(self.size, self.cages, self.title)

    def shape_at(self, cell: Cell) -> Shape | None:
        return next((shape for shape in self.clues if cell in shape), None)

    def without(self, cells: Iterable[Cell]) -> "CageDraft":
        """What is left of a cage that loses cells needs a new clue."""
        taken, clues = set(cells), dict[Shape, Clue | None]()
        for shape, clue in self.clues.items():
            if taken.isdisjoint(shape):
                clues[shape] = clue
            else:
                clues |= dict.fromkeys(map(tuple, regions(set(shape) - taken)))
        return replace(self, clues=clues)

    def with_cage(self, cells: Iterable[Cell], clue: Clue | None) -> "CageDraft":
        """Raises `PuzzleError` if the clue can't be that of such a cage."""
        shape = tuple(sorted(set(cells)))
        if clue:
            cage = Cage(*clue, shape)
            clue = cage.operation, cage.target
        elif len(regions(shape)) != 1:
            raise PuzzleError("a cage's cells must be joined side to side")
        return replace(self, clues={**self.without(shape).clues, shape: clue})

    def resized(self, width: int, height: int) -> "CageDraft":
        if width != height:
            raise PuzzleError("a MathDoku is square")
        check_size(width)
        outside = (cell for shape in self.clues for cell in shape if max(cell) >= width)
        return replace(self.without(outside), size=width)


@dataclass(frozen=True)
class PictureDraft:
    """A picture, whose clues make a nonogram at every stage."""

    kind: ClassVar[str] = Nonogram.kind
    picture: Grid
    given_cells: frozenset[Cell] = frozenset()
    title: str = ""

    @property
    def height(self) -> int:
        return len(self.picture)

    @property
    def width(self) -> int:
        return len(self.picture[0])

    def puzzle(self) -> Nonogram:
        return Nonogram.of_picture(self.picture, self.given_cells, self.title)

    def painted(self, cells: Iterable[Cell], value: int) -> "PictureDraft":
        rows = list(self.picture)
        for row, col in cells:
            rows[row] = (*rows[row][:col], value, *rows[row][col + 1 :])
        return replace(self, picture=tuple(rows))

    def resized(self, width: int, height: int) -> "PictureDraft":
        check_sides(width, height)
        rows = [*self.picture, *[()] * height][:height]
        picture = tuple((*row, *[0] * width)[:width] for row in rows)
        givens = frozenset((r, c) for r, c in self.given_cells if r < height and c < width)
        return replace(self, picture=picture, given_cells=givens)


Draft = CageDraft | PictureDraft


class Unfinished(PuzzleError):
    """The file holds a draft, which only the editor can open."""

    draft: Draft


def blank_draft(kind: str, size: tuple[int, int] | None = None) -> Draft:
    draft = CageDraft(6) if kind == Mathdoku.kind else PictureDraft(((0,) * 10,) * 10)
    return draft.resized(*size) if size else draft


def draft_of(puzzle: Puzzle, solutions: Sequence[Grid] = ()) -> Draft:
    """A nonogram is edited as a picture, so it needs a goal or a solution."""
    if isinstance(puzzle, Mathdoku):
        return CageDraft.of(puzzle)
    if not (picture := puzzle.goal or next(iter(solutions), None)):
        raise PuzzleError("no picture is known that meets these clues, so there is none to edit")
    return PictureDraft(picture, frozenset(puzzle.given_values), puzzle.title)
