"""Puzzles in the making. Like puzzles they are immutable, so undo is a list of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from puzzles.colours import STOCK, Colours
from puzzles.errors import PuzzleError
from puzzles.grid import Cell, Grid, all_cells, regions
from puzzles.kinds import KINDS, Puzzle
from puzzles.mathdoku import KILLER_KIND, Cage, Givens, Mathdoku, Operation, checked_givens, kind_of
from puzzles.nonogram import COLOUR_KIND, Nonogram, check_sides
from puzzles.rules import Box, Digits, Rules, usual_box

Shape = tuple[Cell, ...]
Clue = tuple[Operation, int]
Blocks = tuple[int, ...]
BY_CLUES = "clues"  # in place of a kind, for a nonogram that is typed in


@dataclass(frozen=True)
class CageDraft:
    """Some cells may be in no cage, and some cages may have no clue."""

    size: int
    clues: Mapping[Shape, Clue | None] = field(default_factory=dict)
    title: str = ""
    digits: Digits = ()
    box: Box | None = None
    givens: Givens = ()

    @classmethod
    def of(cls, puzzle: "Mathdoku | CageDraft", cages: Iterable[Cage] | None = None) -> "CageDraft":
        """With all of its cages, or only these."""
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
        """Those that no clue covers yet."""
        clued = {cell for shape, clue in self.clues.items() if clue for cell in shape}
        return [cell for cell in all_cells(self.size, self.size) if cell not in clued]

    def puzzle(self) -> Mathdoku | None:
        if self.open_cells:
            return None
        return Mathdoku(self.size, self.cages, self.title, self.digits, self.box, self.givens)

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
            cage.check_under(self.rules)
            clue = cage.operation, cage.target
        elif len(regions(shape)) != 1:
            raise PuzzleError("a cage's cells must be joined side to side")
        return replace(self, clues={**self.without(shape).clues, shape: clue})

    def with_given(self, cell: Cell, digit: int | None) -> "CageDraft":
        """Raises `PuzzleError` if the puzzle can't have it."""
        givens = [given for given in self.givens if given[:2] != cell]
        givens += [] if digit is None else [(*cell, digit)]
        return replace(self, givens=checked_givens(self.rules, givens))

    def resized(self, width: int, height: int) -> "CageDraft":
        """At another size, its digits are 1 to that."""
        if width != height:
            raise PuzzleError("a MathDoku is square")
        if width == self.size:
            return self
        return self.under(Rules.of(width, box=self.box and usual_box(width)))

    def under(self, rules: Rules) -> "CageDraft":
        """Without whatever is outside the rules' grid, or has no place under them."""
        size, digits = rules.size, () if rules.has_usual_digits else rules.digits
        kept = self.without(cell for shape in self.clues for cell in shape if max(cell) >= size)
        clues = dict(kept.clues)
        for cage in kept.cages:
            try:
                cage.check_under(rules)
            except PuzzleError:
                clues[cage.cells] = None
        givens = tuple(g for g in self.givens if rules.box and max(g[:2]) < size and g[2] <= size)
        return CageDraft(size, clues, self.title, digits, rules.box, givens)


@dataclass(frozen=True)
class PictureDraft:
    """A picture, whose clues make a nonogram at every stage."""

    picture: Grid
    given_cells: frozenset[Cell] = frozenset()
    title: str = ""
    colours: Colours = ()

    @property
    def kind(self) -> str:
        return COLOUR_KIND if self.colours else Nonogram.kind

    @property
    def height(self) -> int:
        return len(self.picture)

    @property
    def width(self) -> int:
        return len(self.picture[0])

    def puzzle(self) -> Nonogram:
        return self.as_painted().plain_if_one_colour()

    def as_painted(self) -> Nonogram:
        """With all of its colours, even if only one is used so far."""
        return Nonogram.of_picture(self.picture, self.given_cells, self.title, self.colours)

    def with_another_colour(self) -> "PictureDraft":
        colours = self.colours or STOCK[:2]
        return replace(self, colours=(*colours, next(c for c in STOCK[1:] if c not in colours)))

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


@dataclass(frozen=True)
class ClueDraft:
    """A nonogram that is typed in by its clues. Lines count the rows first, then the columns."""

    kind: ClassVar[str] = Nonogram.kind
    rows: tuple[Blocks | None, ...]  # None until it is typed
    columns: tuple[Blocks | None, ...]
    givens: tuple[tuple[int, int, int], ...] = ()
    title: str = ""

    @classmethod
    def blank(cls, width: int, height: int) -> "ClueDraft":
        return cls((), ()).resized(width, height)

    @classmethod
    def of(cls, puzzle: Nonogram) -> "ClueDraft":
        """Raises `PuzzleError` for a colour puzzle."""
        if puzzle.colours:
            raise PuzzleError("a colour nonogram can be edited only as a picture that solves it")
        return cls(puzzle.rows, puzzle.columns, puzzle.givens, puzzle.title)

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @property
    def lines(self) -> tuple[Blocks | None, ...]:
        return self.rows + self.columns

    def so_far(self) -> Nonogram:
        """With no blocks in the lines that aren't typed yet."""
        rows, columns = (tuple(clue or () for clue in side) for side in (self.rows, self.columns))
        return Nonogram(rows, columns, self.givens, self.title)

    def puzzle(self) -> Nonogram | None:
        return None if None in self.lines else self.so_far()

    def with_clue(self, line: int, clue: Blocks | None) -> "ClueDraft":
        """Raises `PuzzleError` if the clue doesn't fit its line."""
        room = self.width if line < self.height else self.height
        if clue and (needed := sum(clue) + len(clue) - 1) > room:
            raise PuzzleError(f"that clue needs {needed} cells, and the line has {room}")
        lines = (*self.lines[:line], clue, *self.lines[line + 1 :])
        return replace(self, rows=lines[: self.height], columns=lines[self.height :])

    def resized(self, width: int, height: int) -> "ClueDraft":
        check_sides(width, height)
        rows, columns = (*self.rows, *[None] * height), (*self.columns, *[None] * width)
        givens = tuple(given for given in self.givens if given[0] < height and given[1] < width)
        return ClueDraft(rows[:height], columns[:width], givens, self.title)


Draft = CageDraft | PictureDraft | ClueDraft


class Unfinished(PuzzleError):
    """The file holds a draft, which only the editor can open."""

    draft: Draft


def blank_draft(kind: str, size: tuple[int, int] | None = None) -> Draft:
    if kind == BY_CLUES:
        return ClueDraft.blank(*size or (10, 10))
    picture = PictureDraft(((0,) * 10,) * 10, colours=STOCK[:6] if kind == COLOUR_KIND else ())
    draft: Draft = picture if KINDS[kind].is_picture else CageDraft(6)
    draft = CageDraft(9, box=usual_box(9)) if kind == KILLER_KIND else draft
    return draft.resized(*size) if size else draft


def draft_of(puzzle: Puzzle, solutions: Sequence[Grid] = ()) -> Draft:
    """A nonogram is edited as a picture if one is known, and else by its clues."""
    if isinstance(puzzle, Mathdoku):
        return CageDraft.of(puzzle)
    if not (picture := puzzle.goal or next(iter(solutions), None)):
        return ClueDraft.of(puzzle)
    return PictureDraft(picture, frozenset(puzzle.given_values), puzzle.title, puzzle.colours)
