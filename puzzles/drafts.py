"""Puzzles in the making. Like puzzles they are immutable, so undo is a list of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from puzzles.colours import STOCK
from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Givens, Grid, all_cells, regions, transpose_cells, transpose_givens
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import KILLER_KIND, Cage, Mathdoku, checked_givens, kind_of
from puzzles.nonogram import COLOUR_KIND
from puzzles.nonogram_drafts import ClueDraft, PictureDraft
from puzzles.operations import Operation
from puzzles.rules import Box, Digits, Rules, usual_box
from puzzles.symmetry import Symmetry

Shape = tuple[Cell, ...]
Clue = tuple[Operation, int]
# In place of a kind, for a nonogram that is typed in.
BY_CLUES, BY_COLOUR_CLUES = "clues", "colour clues"


@dataclass(frozen=True)
class CageDraft:
    """Some cells may be in no cage, and some cages may have no clue."""

    family: ClassVar[str] = Mathdoku.family
    shows_solution: ClassVar[bool] = False
    size: int
    clues: Mapping[Shape, Clue | None] = field(default_factory=dict)
    title: str = ""
    digits: Digits = ()
    box: Box | None = None
    givens: Givens = ()
    filled: frozenset[Shape] = frozenset()  # cages whose clues were chosen for the setter

    @classmethod
    def of(cls, puzzle: "Mathdoku | CageDraft", cages: Iterable[Cage] | None = None) -> "CageDraft":
        """Return a draft with all of the puzzle's cages, or only these."""
        chosen = puzzle.cages if cages is None else cages
        clues = {cage.cells: (cage.operation, cage.target) for cage in chosen}
        return cls(puzzle.size, clues, puzzle.title, puzzle.digits, puzzle.box, puzzle.givens)

    @property
    def rules(self) -> Rules:
        return Rules.of(self.size, self.digits, self.box)

    @property
    def kind(self) -> str:
        return kind_of(self.rules, self.cages)

    @property
    def given_values(self) -> Mapping[Cell, int]:
        return {(row, col): digit for row, col, digit in self.givens}

    @property
    def height(self) -> int:
        return self.size

    @property
    def width(self) -> int:
        return self.size

    @cached_property
    def cages(self) -> tuple[Cage, ...]:
        return tuple(Cage(*clue, shape) for shape, clue in self.clues.items() if clue)

    @property
    def open_cells(self) -> list[Cell]:
        """Return the cells that no clue covers yet."""
        clued = {cell for shape, clue in self.clues.items() if clue for cell in shape}
        return [cell for cell in all_cells(self.size, self.size) if cell not in clued]

    @property
    def uncaged_cells(self) -> list[Cell]:
        caged = {cell for shape in self.clues for cell in shape}
        return [cell for cell in all_cells(self.size, self.size) if cell not in caged]

    @property
    def typed_cages(self) -> list[Cage]:
        return [cage for cage in self.cages if cage.cells not in self.filled]

    def so_far(self) -> "CageDraft":
        """Return the clues so far. Unlike a nonogram's, they may not make a puzzle."""
        return self

    def puzzle(self) -> Mathdoku | None:
        if self.open_cells:
            return None
        return Mathdoku(self.size, self.cages, self.title, self.digits, self.box, self.givens)

    def shape_at(self, cell: Cell) -> Shape | None:
        return next((shape for shape in self.clues if cell in shape), None)

    def without(self, cells: Iterable[Cell]) -> "CageDraft":
        """Return the draft with these cells in no cage. The rest of their cages need new clues."""
        taken, clues = set(cells), dict[Shape, Clue | None]()
        for shape, clue in self.clues.items():
            if taken.isdisjoint(shape):
                clues[shape] = clue
            else:
                clues |= dict.fromkeys(map(tuple, regions(set(shape) - taken)))
        return replace(self, clues=clues, filled=self.filled.intersection(clues))

    def with_cage(self, cells: Iterable[Cell], clue: Clue | None) -> "CageDraft":
        """Raises `PuzzleError` if the clue can't be that of such a cage."""
        shape = tuple(sorted(set(cells)))
        if clue:
            cage = Cage(*clue, shape)
            cage.check_under(self.rules)
            clue = cage.operation, cage.target
        elif len(regions(shape)) != 1:
            raise PuzzleError("a cage's cells must be joined side to side")
        rest = self.without(shape)
        return replace(rest, clues={**rest.clues, shape: clue})

    def with_filled(self, cages: Iterable[Cage]) -> "CageDraft":
        """Return the draft with these clues for cages that it has, as clues that weren't typed."""
        clues = {cage.cells: (cage.operation, cage.target) for cage in cages}
        return replace(self, clues={**self.clues, **clues}, filled=self.filled.union(clues))

    def joint_sum(self, cells: Sequence[Cell]) -> Clue | None:
        """Return the clue of cells that are several whole cages of a Killer, or else None."""
        cages = [cage for cage in self.cages if set(cage.cells) <= set(cells)]
        if self.box and len(cages) > 1 and sum(len(cage.cells) for cage in cages) == len(cells):
            return Operation.ADD, sum(cage.target for cage in cages)
        return None

    def merged(self, cells: Sequence[Cell]) -> "CageDraft":
        """Return the draft with a cage of these cells, which has their joint sum if they have one.

        The sum counts as typed only if all of its parts were. Raises `PuzzleError`.
        """
        draft = self.with_cage(cells, clue := self.joint_sum(cells))
        is_filled = clue and any(shape[0] in cells for shape in self.filled)
        return draft.with_filled(draft.cages[-1:]) if is_filled else draft

    def with_image(self, cells: Sequence[Cell], symmetry: Symmetry) -> "CageDraft":
        """Return the draft with a cage on the image of these cells, unless they overlap it."""
        image = tuple(sorted(symmetry.image(cells, self.size)))
        is_wanted = image not in self.clues and set(cells).isdisjoint(image)
        return self.merged(image) if is_wanted else self

    def with_given(self, cell: Cell, digit: int | None) -> "CageDraft":
        """Raises `PuzzleError` if the puzzle can't have it."""
        givens = [given for given in self.givens if given[:2] != cell]
        givens += [] if digit is None else [(*cell, digit)]
        return replace(self, givens=checked_givens(self.rules, givens))

    def transpose(self) -> "CageDraft":
        clues = {transpose_cells(shape): clue for shape, clue in self.clues.items()}
        box = self.box and self.box[::-1]
        filled, givens = frozenset(map(transpose_cells, self.filled)), transpose_givens(self.givens)
        return replace(self, clues=clues, box=box, givens=givens, filled=filled)

    def resized(self, width: int, height: int) -> "CageDraft":
        """Return the draft at this size. A new size has the usual digits."""
        if width != height:
            raise PuzzleError("a MathDoku is square")
        if width == self.size:
            return self
        return self.under(Rules.of(width, box=self.box and usual_box(width)))

    def under(self, rules: Rules) -> "CageDraft":
        """Return the draft under these rules, without whatever they have no place for."""
        size, digits = rules.size, () if rules.has_usual_digits else rules.digits
        kept = self.without(cell for shape in self.clues for cell in shape if max(cell) >= size)
        clues = dict(kept.clues)
        for cage in kept.cages:
            try:
                cage.check_under(rules)
            except PuzzleError:
                clues[cage.cells] = None
        givens = tuple(g for g in self.givens if rules.box and max(g[:2]) < size and g[2] <= size)
        filled = frozenset(shape for shape in kept.filled if clues[shape])
        return CageDraft(size, clues, self.title, digits, rules.box, givens, filled)


Draft = CageDraft | PictureDraft | ClueDraft


class Unfinished(PuzzleError):
    """The file holds a draft, which only the editor can open."""

    draft: Draft


class MissingClues(PuzzleError):
    """The file's cages lack clues. That is a fault, unless only their layout is wanted."""

    draft: CageDraft


def blank_draft(kind: str, size: tuple[int, int] | None = None) -> Draft:
    if kind in (BY_CLUES, BY_COLOUR_CLUES):
        return ClueDraft.blank(*size or (10, 10), STOCK[:6] if kind == BY_COLOUR_CLUES else ())
    picture = PictureDraft(((0,) * 10,) * 10, colours=STOCK[:6] if kind == COLOUR_KIND else ())
    draft: Draft = picture if KINDS[kind].is_nonogram else CageDraft(6)
    draft = CageDraft(9, box=usual_box(9)) if kind == KILLER_KIND else draft
    return draft.resized(*size) if size else draft


def draft_of(puzzle: Puzzle, solutions: Sequence[Grid] = ()) -> Draft:
    """A nonogram is edited as a picture if one is known, and else by its clues."""
    if isinstance(puzzle, Mathdoku):
        return CageDraft.of(puzzle)
    if not (picture := puzzle.goal or next(iter(solutions), None)):
        return ClueDraft.of(puzzle)
    return PictureDraft(picture, frozenset(puzzle.given_values), puzzle.title, puzzle.colours)
