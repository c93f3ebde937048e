"""Puzzles in the making. Like puzzles they are immutable, so undo is a list of them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from puzzles.errors import PuzzleError
from puzzles.grid import Cell, all_cells, regions
from puzzles.mathdoku import Cage, Mathdoku, Operation, check_size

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


Draft = CageDraft


class Unfinished(PuzzleError):
    """The file holds a draft, which only the editor can open."""

    draft: Draft


def blank_draft(kind: str, size: tuple[int, int] | None = None) -> Draft:
    draft = CageDraft(6)
    return draft.resized(*size) if size else draft


def draft_of(puzzle: Mathdoku) -> Draft:
    return CageDraft.of(puzzle)
